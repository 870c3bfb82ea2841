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
NEAR = 4  # ancestors in the close-up


@dataclass(frozen=True)
class Node:
    """How a vertex looks. Vertices are numbered from 1, in the order of their visits."""

    parent: int | None
    edge: str  # the decision that leads here
    text: str
    fill: str
    verdict: str = ""  # why it is fathomed
    branches: tuple[str, ...] = ()  # the decisions that lead on, in the order they are tried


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
    for side, decision in zip((-1, 1), node(current).branches, strict=False):
        _edge(ax, (x, y), (x + 0.8 * side, y + 1), decision, visited=False)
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
        first = look.edge == decisions[0]
        above, beside = (x + (0.8 if first else -0.8), y - 1), (x + (1.6 if first else -1.6), y)
        _edge(ax, above, (x, y), look.edge, visited=True)
        _edge(ax, above, beside, decisions[-1 if first else 0], visited=not first)
        if not first:  # depth first: all vertices since the parent lie under its first branch
            done = plural(number - look.parent - 1, "vertex", "vertices")
            theme.label(
                ax,
                *beside,
                f"{done},\nall fathomed",
                color=theme.MUTED,
                bbox=theme.badge("#f2f2f2"),
            )
        number, (x, y) = look.parent, above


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
        ax.annotate(
            look.verdict,
            place,
            (0, -13),
            textcoords="offset points",
            ha="center",
            va="top",
            fontsize=9,
            color=theme.INK,
            parse_math=False,
        )
