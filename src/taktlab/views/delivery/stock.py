"""A supplier's load, and the simulated stock at both ends."""

import numpy as np
from matplotlib.axes import Axes

from taktlab.delivery import Supplier
from taktlab.delivery.simulation import Floats, Stock
from taktlab.views import theme
from taktlab.views.delivery.timeline import brief, scale, timed_in

MOST_LANES = 6
GAP = 1.12  # cycles from the left panel's start to the right one's


def plot_supplier(ax: Axes, supplier: Supplier) -> None:
    """Each component's share of the line's time, and what is left for setups."""
    scale(ax, "share of the line's time (%)")
    theme.rows(ax, ["line"])
    ax.set_xlim(0, 100)
    ends = 100 * np.cumsum([0, *supplier.u, 1 - supplier.utilization])
    names = [*supplier.names, "setups, idle"]
    shades = [*(theme.fill(j) for j in range(len(supplier.u))), "white"]
    theme.boxes(ax, [(ends[j], ends[j + 1], 0, 0.8) for j in range(len(names))], facecolor=shades)
    for name, left, right in zip(names, ends, ends[1:], strict=False):
        if (letters := theme.room(ax, right - left)) >= 4:
            text = f"{theme.short(name, letters)}\n{right - left:.0f} %"
            theme.label(ax, (left + right) / 2, 0, text)
    theme.title(ax, "What the line must make", f"shortest cycle: {brief(supplier.tau)}")


def plot_stock(ax: Axes, stock: Stock) -> None:
    """A lane per component: one cycle at the supplier, beside the same cycle at the customer."""
    plan, T = stock.plan, stock.plan.cycle
    lanes = list(stock.levels.items())[:MOST_LANES]
    theme.chart(ax, timed_in(plan.supplier, "time in the cycle"))
    theme.rows(ax, [name for name, _ in lanes])
    ax.set(xlim=(-0.01 * T, (GAP + 1.03) * T), ylim=(len(lanes) - 0.5, -0.5 - 0.1 * len(lanes)))
    marks = np.linspace(0, T, min(plan.deliveries, 4) + 1 if plan.deliveries <= 4 else 2)
    ax.set_xticks([*marks, *(marks + GAP * T)], [f"{mark:.3g}" for mark in marks] * 2)
    for row, (_, at) in enumerate(lanes):
        peak = max(at.supplier.max(), at.customer.max()) or 1
        for left, level in ((0, at.supplier), (GAP * T, at.customer)):
            _curve(ax, left + at.times, row + 0.48 - 0.7 * level / peak, row)
            text = f"average {at.mean(level):,.1f}, peak {level.max():,.1f}"
            theme.label(ax, left + T / 2, row - 0.33, text, fontsize=theme.SMALL - (len(lanes) > 4))
    for left, place in ((0, "at the supplier"), (GAP * T, "at the customer")):
        theme.label(ax, left + T / 2, -0.5 - 0.06 * len(lanes), place, weight="bold")
    more = f"the first {MOST_LANES} of {len(stock.levels)} · " * (len(stock.levels) > MOST_LANES)
    theme.title(ax, "Units in stock", f"{more}both ends of a row share one scale")


def _curve(ax: Axes, x: Floats, y: Floats, row: int) -> None:
    ax.fill_between(x, row + 0.48, y, color=theme.fill(row), linewidth=0)
    ax.plot(x, y, color=theme.INK, linewidth=1.2)
