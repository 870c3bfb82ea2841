"""Whole trees side by side, all to one scale."""

from collections import defaultdict

from matplotlib.axes import Axes

from taktlab.orders.shapes import Tree, Trees
from taktlab.views import theme
from taktlab.views.layout import extent, tidy

MOST_TREES, MOST_LEVELS = 12, 100
MARKS = {  # a marker, its colour and its size, for each way in which a vertex is fathomed
    "new best": ("*", theme.GREEN, 14),
    "bounded": ("X", theme.ORANGE, 9),
    "leaf": ("o", "#999999", 6),
}

Places = dict[int, tuple[float, int]]


def plot_trees(ax: Axes, grown: Trees) -> None:
    trees = grown.trees[:MOST_TREES]
    layouts = [_layout(tree) for tree in trees]
    sizes = [extent(places) for places in layouts]
    lanes, levels = (max(*each, 4) for each in zip(*sizes, strict=True))
    across = len(trees) if len(trees) <= 3 else 2 if len(trees) == 4 else 4
    down = -(-len(trees) // across)
    theme.canvas(ax, (0, across), (down, 0))
    detailed = down == 1 and lanes * across <= 44 and levels <= 11
    key = "★ new incumbent"
    if detailed:
        key = f"ship on the left · {key} · ✖ bound too low · ● no better"
    elif levels == MOST_LEVELS:
        key += f" · the first {MOST_LEVELS} levels"
    cut = len(grown.trees) > MOST_TREES
    theme.title(ax, f"The first {MOST_TREES} trees" if cut else "Trees to one scale", key)
    top = 0.09 + 0.1 * down  # under the tree's name
    stroke = 1.1 if lanes * across < 200 else 0.4
    for k, (tree, places, (width, _)) in enumerate(zip(trees, layouts, sizes, strict=True)):
        x, y = k % across + 0.5, k // across
        name = theme.short(tree.name, theme.room(ax, 0.95))
        theme.label(ax, x, y + 0.02, f"{name}\n{tree.size}", va="top")
        points = {
            number: (
                x + 0.92 * (lane - (width - 1) / 2) / lanes,
                y + top + (0.94 - top) * level / (levels - 1),
            )
            for number, (lane, level) in places.items()
        }
        _draw(ax, tree, points, detailed, 1 / down, stroke)


def _layout(tree: Tree) -> Places:
    children, levels = defaultdict(list), {1: 1}
    for vertex in tree.vertices:
        if vertex.parent in levels and levels[vertex.parent] < MOST_LEVELS:
            levels[vertex.number] = levels[vertex.parent] + 1
            children[vertex.parent].append(vertex.number)
    return tidy([1], children.__getitem__)


def _draw(
    ax: Axes,
    tree: Tree,
    points: dict[int, theme.Point],
    detailed: bool,
    scale: float,
    stroke: float,
) -> None:
    shown = [vertex for vertex in tree.vertices if vertex.number in points]
    edges = [(points[v.parent], points[v.number]) for v in shown if v.parent]
    theme.lines(ax, edges, color=theme.INK, linewidth=stroke)
    for outcome, (marker, shade, size) in MARKS.items():
        spots = [points[v.number] for v in shown if v.outcome == outcome]
        if spots and (detailed or outcome == "new best"):
            xs, ys = zip(*spots, strict=True)
            ax.plot(xs, ys, marker, color=shade, markersize=size * scale**0.5, mec="white", mew=0.5)
    for vertex in shown if detailed else ():
        if vertex.branch is not None:
            box = theme.badge("white", theme.MUTED, 0.2)
            theme.label(ax, *points[vertex.number], theme.short(vertex.branch, 3), bbox=box)
