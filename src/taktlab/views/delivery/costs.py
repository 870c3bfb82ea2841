"""Cost against M and against R, and the map of where just-in-time is best."""

import math
from collections.abc import Sequence

from matplotlib.axes import Axes

from taktlab.delivery.curves import CostByDeliveries, CostByInterval, JustInTimeMap
from taktlab.delivery.plan import money
from taktlab.views import theme
from taktlab.views.delivery.timeline import scale, timed_in

MOST_LABELLED = 12  # cells along a side of the map


def by_deliveries(ax: Axes, counts: Sequence[int], bounds: Sequence[float]) -> None:
    """Axes of cost against M, with the bound on them."""
    theme.chart(ax, "deliveries per cycle, M", "cost per unit of time")
    ax.ticklabel_format(useOffset=False)
    ax.plot(counts, bounds, "s--", color=theme.MUTED, markersize=4)
    ax.set_xlim(counts[0] - 0.4, counts[-1] + 0.4)


def mark(ax: Axes, x: float, y: float, text: str, shade: str = theme.FOCUS, up: int = 1) -> None:
    """Ring a point, and name it on the side that has more room."""
    left, right = ax.get_xlim()
    side = ("left", "center", "center", "center", "right")[
        min(int(5 * (x - left) / (right - left)), 4)
    ]
    ax.plot(x, y, "o", markersize=11, markerfacecolor="none", color=shade, markeredgewidth=2)
    ax.annotate(
        text,
        (x, y),
        (0, 10 * up),
        textcoords="offset points",
        ha=side,
        va="bottom" if up > 0 else "top",
        color=shade,
        fontsize=theme.SMALL,
        bbox=theme.badge(pad=0.1, alpha=0.8),
    )


def pad(ax: Axes, costs: Sequence[float]) -> None:
    """Set the y axis so that there is room for a label above and below each of these costs."""
    room = 0.27 * (max(costs) - min(costs)) or 0.01 * max(costs) or 1
    ax.set_ylim(min(costs) - room, max(costs) + room)


def plot_by_deliveries(ax: Axes, table: CostByDeliveries) -> None:
    frame, best = table.to_frame(), table.best
    by_deliveries(ax, list(frame.index), list(frame["bound"]))
    ax.plot(frame.index, frame["paper"], "x", color=theme.INK, markersize=8)
    ax.plot(frame.index, frame["best"], "o-", color=theme.BLUE, markersize=5)
    pad(ax, [*frame["bound"], *frame["paper"]])
    mark(ax, best.deliveries, best.cost, f"best: {money(best.cost)}")
    least, star = min(zip(frame["bound"], frame.index, strict=True))
    mark(ax, star, least, f"bound: {money(least)}", theme.MUTED, up=-1)
    theme.title(ax, "Cost against M", "● best plan found · × the paper's plan · ■ bound")


def plot_by_interval(ax: Axes, table: CostByInterval) -> None:
    frame, best = table.to_frame(), table.best
    scale(ax, timed_in(table.supplier, "delivery interval, R"), "cost per unit of time")
    ax.plot(frame.index, frame["bound"], "--", color=theme.MUTED)
    ax.plot(frame.index, frame["best"], color=theme.BLUE, linewidth=2)
    ax.set_xlim(0.4 * best.interval, 2.05 * best.interval)
    pad(ax, [*frame["bound"], *frame["best"]])
    limits = table.supplier.tau / best.deliveries, table.supplier.longest_interval
    for limit, edge, why in zip(
        limits, ax.get_xlim(), ("line too busy", "truck full"), strict=True
    ):
        if ax.get_xlim()[0] < limit < ax.get_xlim()[1]:
            ax.axvspan(limit, edge, color=theme.PALE, linewidth=0)
            if theme.room(ax, abs(edge - limit)) >= len(why):
                y = 0.9 * ax.get_ylim()[1] + 0.1 * ax.get_ylim()[0]
                theme.label(ax, (limit + edge) / 2, y, why, color=theme.MUTED)
    mark(ax, best.interval, best.cost, f"M = {best.deliveries}: {money(best.cost)}")
    theme.title(ax, "Cost against R", "solid: best plan found · dashed: bound")


def plot_map(ax: Axes, table: JustInTimeMap) -> None:
    frame = table.to_frame()
    times, costs = (list(frame.index.unique(level)) for level in (0, 1))
    theme.chart(ax, "setup times, in % of today's", "setup costs, in % of today's")
    for factors, axis in ((times, ax.xaxis), (costs, ax.yaxis)):
        places = range(0, len(factors), math.ceil(len(factors) / MOST_LABELLED))
        axis.set_ticks(places, [f"{100 * factors[k]:.3g}" for k in places])
    ax.set(xlim=(-0.5, len(times) - 0.5), ylim=(-0.5, len(costs) - 0.5))
    cells = [(x, y) for x in range(len(times)) for y in range(len(costs))]
    most = frame["M"].max()
    shades = [
        theme.tint(theme.BLUE, 0.6 * (M - 1) / most) if M > 1 else "#f7cf77" for M in frame["M"]
    ]
    boxes = [(x - 0.5, x + 0.5, y, 1.0) for x, y in cells]
    theme.boxes(ax, boxes, facecolor=shades, edgecolor="white")
    if max(len(times), len(costs)) <= MOST_LABELLED:
        for (x, y), M, extra in zip(cells, frame["M"], frame["extra"], strict=True):
            price = f"\n+{extra:.0f} %" if M > 1 and extra < math.inf else ""
            theme.label(
                ax, x, y, f"M = {M}{price}", fontsize=9, weight="normal" if M > 1 else "bold"
            )
    theme.title(ax, "The best M", "below it: what insisting on M = 1 would add")
