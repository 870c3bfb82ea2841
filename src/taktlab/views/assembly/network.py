"""The operation network, with the final operations on the right."""

from itertools import pairwise

from matplotlib.axes import Axes

from taktlab.assembly.infinite import CriticalPath
from taktlab.assembly.iterations import Progress
from taktlab.assembly.model import Network
from taktlab.views import theme
from taktlab.views.layout import extent, tidy
from taktlab.words import figure, plural

MOST_LANES, MOST_LEVELS = 11, 8
HALF = 0.31  # of a node's width, in levels


def shades(network: Network) -> dict[str, str]:
    """Each work center's colour, the same in the network and in the Gantt chart."""
    return {center: theme.fill(i) for i, center in enumerate(network.machines)}


def brief(name: str, letters: int) -> str:
    """A name cut short. An operation keeps its number: "gearbox.20" becomes "gea.20"."""
    part, dot, step = str(name).rpartition(".")
    if part and letters < len(str(name)):
        ending = dot + step if len(step) + 2 <= letters else ""
        return theme.short(part[: max(letters - len(ending), 1)] + ending, letters)
    return theme.short(name, letters)


def plot_network(ax: Axes, network: Network) -> None:
    draw_network(ax, network, None)


def plot_critical_path(ax: Axes, path: CriticalPath) -> None:
    draw_network(ax, path.network, None, path)


def draw_network(
    ax: Axes, network: Network, progress: Progress | None, path: CriticalPath | None = None
) -> None:
    """The network as it stands; if it is too large to read, the head of its feasible list."""
    small = len(network.operations) <= MOST_LANES * MOST_LEVELS
    places = tidy(network.predecessors(None), network.predecessors) if small else {}
    if not small or extent(places)[0] > MOST_LANES or extent(places)[1] > MOST_LEVELS:
        _longest_paths(ax, network, progress)
        return
    (lanes, levels), inches = extent(places), float(ax.bbox.height / ax.figure.dpi)
    spare_x, spare_y = max(4 - levels, 0) / 2, max(int(inches / 0.62), 3, lanes) / 2 - lanes / 2
    roomy = inches / lanes > 0.385  # for two lines of text
    theme.canvas(
        ax, (0.6 - levels - spare_x, 0.62 + spare_x), (lanes - 0.5 + spare_y, -0.5 - spare_y)
    )
    key = "bold: feasible, with its path length · thick line: critical path · grey: done"
    if not progress:
        key = f"each box: operation{', work center' * roomy} and time"
    critical = network.longest_path(progress.chosen) if progress and progress.chosen else ()
    if path:
        key, critical = (
            f"thick line: critical path, of length {figure(path.length)}",
            path.operations,
        )
    elif progress and progress.start.rule != "LETSA":
        key = key.replace("thick line: critical path · ", "")
    theme.title(ax, "Network", key)
    at = {name: (-float(depth), lane) for name, (lane, depth) in places.items()}

    def arc(name: str, successor: str) -> list[theme.Point]:
        (x, y), (x2, y2) = at[name], at[successor]
        return [(x + HALF, y), (x + 0.56, y), (x + 0.56, y2), (x2 - HALF - 0.02, y2)]

    arcs = [arc(op.name, op.successor) for op in network.operations if op.successor is not None]
    theme.lines(ax, arcs, linewidth=1)
    theme.lines(ax, (arc(*pair) for pair in pairwise(critical)), color=theme.FOCUS, linewidth=3)
    heads = {path[-1] for path in arcs}
    ax.plot([x for x, _ in heads], [y for _, y in heads], ">", color=theme.MUTED, markersize=5)
    _nodes(ax, network, progress or Progress(), at, critical, roomy)


def _nodes(
    ax: Axes,
    network: Network,
    progress: Progress,
    at: dict[str, theme.Point],
    critical: tuple[str, ...],
    roomy: bool,
) -> None:
    fills, letters = shades(network), theme.room(ax, 2 * HALF)
    places, faces, edges, widths = [], [], [], []
    for op in network.operations:
        (x, y), feasible = at[op.name], op.name in progress.feasible
        gone = op.name in progress.slots and not feasible
        edge = theme.FOCUS if op.name in critical else theme.INK if feasible else theme.MUTED
        places.append((x - HALF, x + HALF, y, 0.76))
        faces.append(theme.PALE if gone else fills[op.work_center])
        edges.append(theme.FAINT if gone else edge)
        widths.append(3 if feasible else 1.8 if op.name in critical else 0.8)
        time = figure(op.time)
        if roomy:
            center = theme.short(op.work_center, letters - len(time) - 2)
            text = f"{brief(op.name, letters)}\n{center} · {time}"
        else:
            text = f"{brief(op.name, letters - len(time) - 2)} · {time}"
        weight = "bold" if feasible else "normal"
        theme.label(ax, x, y, text, color=theme.MUTED if gone else theme.INK, weight=weight)
        if feasible:
            length = figure(network.path_length(op.name))
            style = {"ha": "left", "color": "white", "weight": "bold", "bbox": theme.badge(edge)}
            theme.label(ax, x + HALF + 0.035, y, length, **style)
    theme.boxes(ax, places, facecolor=faces, edgecolor=edges, linewidth=widths)


def _longest_paths(ax: Axes, network: Network, progress: Progress | None) -> None:
    finals = sorted(network.predecessors(None), key=network.path_length, reverse=True)
    ranked = progress.ranked() if progress else finals
    shown, longest = ranked[:8], float(network.path_length(finals[0])) or 1
    theme.chart(ax, "length of the longest path that ends with the operation")
    theme.rows(ax, [*shown, *[""] * (8 - len(shown))])
    ax.set_xlim(0, 1.1 * longest)
    total = plural(len(network.operations), "operation")
    if progress:
        counts = f"{len(ranked):,} feasible · {len(progress.slots):,} of {total} scheduled"
        theme.title(ax, "Head of the feasible list", counts)
    else:
        theme.title(ax, "Final operations", f"{total}: too many to draw")
    fills, chosen = shades(network), progress and progress.chosen
    for row, name in enumerate(shown):
        length = float(network.path_length(name))
        style = {"edgecolor": theme.FOCUS, "linewidth": 3} if name == chosen else {}
        theme.boxes(
            ax, [(0, length, row, 0.7)], facecolor=fills[network[name].work_center], **style
        )
        theme.label(ax, length, row, f" {figure(length)}", ha="left")
