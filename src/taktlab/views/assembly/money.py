"""What plans cost: the value in process over time, and the batch-size curve."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import StrMethodFormatter

from taktlab.assembly import BatchCurve, Costs
from taktlab.views import theme

MOST_DATES = 400  # at which the value is worked out


def plot_costs(ax: Axes, costs: Costs) -> None:
    schedule, network = costs.schedule, costs.schedule.network
    first, last = schedule.start, max(schedule.until, float(network.latest_due))
    events = {last, *map(float, network.due_dates.values() if network.due is not None else ())}
    events.update(time for slot in schedule for time in (slot.start, slot.end))
    dates = (
        sorted(events)
        if len(events) <= MOST_DATES
        else np.linspace(first, last, MOST_DATES).tolist()
    )
    times = [
        time - blink for time in dates for blink in (1e-9 * (last - first), 0)
    ]  # for the jumps
    values = [costs.in_process(time) for time in times]
    theme.chart(ax, f"time ({network.time_unit})" if network.time_unit else "time", "value")
    ax.fill_between(times, values, color=theme.tint(theme.BLUE, 0.3), linewidth=0)
    ax.plot(times, values, color=theme.BLUE, linewidth=2)
    margin = 0.04 * (last - first) or 1
    ax.set(xlim=(first - margin, last + margin), ylim=(0, 1.08 * max(values) or 1))
    _plain_figures(ax)
    theme.title(ax, "Value in process", f"interest on the shaded area: {costs.wip:,.2f}")


def plot_batches(ax: Axes, curve: BatchCurve) -> None:
    theme.chart(ax, "batch size (units)", "cost per unit")
    styles = (
        (False, "without offsets", theme.ORANGE, "s--", 1),
        (True, "with offsets", theme.BLUE, "o-", -1),
    )
    low, high = (pick(batch.unit_cost for batch in curve.batches) for pick in (min, max))
    span = high - low or 1  # leave room for a label under the one star, and over the other
    ax.set_ylim(
        low - 0.35 * span, max(high, curve.best(False).unit_cost + 0.6 * span) + 0.05 * span
    )
    sizes = sorted({batch.size for batch in curve.batches})
    for offsets, name, shade, marks, side in styles:
        unit_costs = [batch.unit_cost for batch in curve.batches if batch.offsets == offsets]
        ax.plot(sizes, unit_costs, marks, color=shade, markersize=4)
        best = curve.best(offsets)
        ax.plot(
            best.size, best.unit_cost, "*", color=shade, markersize=17, markeredgecolor=theme.INK
        )
        along = (best.size - sizes[0]) / (sizes[-1] - sizes[0] or 1)
        ax.annotate(
            f"{name}: {best.size}, at {best.unit_cost:,.0f}",
            (best.size, best.unit_cost),
            (0, 44 if side > 0 else -16),
            textcoords="offset points",
            ha="left" if along < 0.2 else "right" if along > 0.8 else "center",
            va="bottom" if side > 0 else "top",
            fontsize=theme.SMALL,
            color=theme.INK,
            bbox=theme.badge(edge=shade),
            arrowprops={"arrowstyle": "-", "color": shade, "shrinkB": 8},
        )
    _plain_figures(ax)
    theme.title(ax, f"Batches of {theme.short(curve.product, 24)}", "★ the least cost per unit")


def _plain_figures(ax: Axes) -> None:
    """In full on the y axis, and not as offsets from some power of ten."""
    ax.locator_params(axis="y", nbins=5)
    ax.yaxis.set_major_formatter(StrMethodFormatter("{x:,.7g}"))
