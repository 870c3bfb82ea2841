"""A depth-first search tree: whole while it is small, and around the current vertex if not."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from matplotlib.axes import Axes

from taktlab.views import theme
from taktlab.views.layout import extent, tidy
from taktlab.words import plural

MOST_LANES, MOST_LEVELS = 10, 7
MOST_VERTICES = MOST_LANES * MOST_LEVELS
NEAR, FAN = 4, 6  # ancestors, and branches of the current vertex, in the close-up


@dataclass(frozen=True)
class Node:
    """How a vertex looks. Vertices are numbered from 1, in the order of their visits."""

    parent: int | None
    edge: str  # the decision that leads here
    text: str
    fill: str
    verdict: str = ""  # why it is fathomed
    branches: tuple[str, ...] = ()  # the decisions that lead on, in the order they are tried
    rank: int | None = None  # which of its parent's branches it is, where `edge` might not tell


def whole_layout(parents: Sequence[int | None]) -> dict[int, tuple[float, int]] | None:
    """Places for vertices 1, 2, ... that have these parents, or None if they would not fit."""
    if not parents or len(parents) > MOST_VERTICES:
        return None
    children = defaultdict(list)
    for number, parent in enumerate(parents, 1):
        children[parent].append(number)
    places = tidy([1], children.__getitem__)
    lanes, levels = extent(places)
    return places if lanes <= MOST_LANES and levels <= MOST_LEVELS else None


def draw_whole(
    ax: Axes,
    places: dict[int, tuple[float, int]],
    node: Callable[[int], Node],
    current: int,
    marked: int,
) -> None:
    """The vertices up to `current`, each at the place that it keeps to the end."""
    lanes, levels = extent(places)
    spare = max(4 - lanes, 0) / 2
    theme.canvas(ax, (-0.55 - spare, lanes - 0.45 + spare), (max(levels, 4) - 0.35, -0.35))
    for number, place in places.items():
        look = node(number)
        if look.parent is not None and look.parent <= current:
            _edge(ax, places[look.parent], place, look.edge, visited=number <= current)
        if number <= current:
            _vertex(ax, place, look, number == marked)


def draw_near(ax: Axes, node: Callable[[int], Node], current: int) -> None:
    """The current vertex at a fixed place, under its nearest ancestors and their other branches."""
    theme.canvas(ax, (-4.6, 4.6), (1.25, -NEAR - 0.7))
    number, x, y = current, 0.0, 0
    _fan(ax, node(current).branches)
    while True:
        look = node(number)
        _vertex(ax, (x, y), look, number == current)
        if look.parent is None:
            return
        if y == -NEAR:
            theme.lines(ax, [[(x, y), (x, y - 0.45)]], linestyle=":")
            theme.label(
                ax, x, y - 0.58, f"{plural(_depth(node, number), 'level')} above", color=theme.MUTED
            )
            return
        decisions = node(look.parent).branches
        rank = decisions.index(look.edge) if look.rank is None else look.rank
        tried, untried = decisions[:rank], decisions[rank + 1 :]
        above = x + 0.8 * (bool(untried) - bool(tried)), y - 1
        aside = 2.2 if tried and untried else 1.6
        _edge(ax, above, (x, y), look.edge, visited=True)
        if untried:
            _edge(ax, above, (x + aside, y), _bundle(untried), visited=False)
        if tried:  # depth first: all vertices since the parent lie under its earlier branches
            _edge(ax, above, (x - aside, y), _bundle(tried), visited=True)
            done = f"{plural(number - look.parent - 1, 'vertex', 'vertices')},\nall fathomed"
            theme.label(ax, x - aside, y, done, color=theme.MUTED, bbox=theme.badge(theme.PALE))
        number, (x, y) = look.parent, above


def _fan(ax: Axes, decisions: Sequence[str]) -> None:
    """The branches under the current vertex. More than two have their names at their ends."""
    if len(decisions) > FAN:
        decisions = [*decisions[: FAN - 1], f"{len(decisions) - FAN + 1:,} more"]
    for position, decision in enumerate(decisions):
        offset = position - (len(decisions) - 1) / 2
        if len(decisions) <= 2:
            _edge(ax, (0, 0), (1.6 * offset, 1), decision, visited=False)
        else:
            _edge(ax, (0, 0), (1.3 * offset, 0.75), "", visited=False)
            theme.label(ax, 1.3 * offset, 1.08, decision, color=theme.MUTED, fontsize=9)


def _bundle(decisions: Sequence[str]) -> str:
    """The name of one line that stands for these branches."""
    return decisions[0] if len(decisions) == 1 else f"{len(decisions):,} branches"


def _depth(node: Callable[[int], Node], number: int) -> int:
    depth = 0
    while (parent := node(number).parent) is not None:
        number, depth = parent, depth + 1
    return depth


def _edge(ax: Axes, start: theme.Point, end: theme.Point, text: str, visited: bool) -> None:
    shade = theme.INK if visited else theme.MUTED
    theme.lines(ax, [[start, end]], color=shade, linewidth=1.2, linestyle="-" if visited else ":")
    if not visited:
        ax.plot(*end, "o", color="white", markeredgecolor=theme.MUTED, zorder=4)
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    left = end[0] < start[0]
    text = f"{text}   " if left else f"   {text}"
    theme.label(ax, x, y - 0.04, text, ha="right" if left else "left", color=shade, fontsize=9)


def _vertex(ax: Axes, place: theme.Point, look: Node, current: bool) -> None:
    edge, width = (theme.FOCUS, 3) if current else (theme.MUTED, 0.8)
    box = theme.badge(look.fill, edge, 0.3, linewidth=width)
    theme.label(ax, *place, look.text, bbox=box, fontsize=10)
    if look.verdict:
        theme.label(ax, *place, look.verdict, offset=(0, -13), va="top", fontsize=9)
