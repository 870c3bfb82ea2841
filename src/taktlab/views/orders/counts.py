"""An experiment's vertex counts, as in Figures 3.4.1 to 3.4.3 of İkiz (1985)."""

import math
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from taktlab.orders.experiments import LARGE_FIRST, VertexCounts
from taktlab.orders.rules import RULES
from taktlab.views import theme
from taktlab.words import figure

AXIS = {"orders": "orders", "products": "products", "stock": "stock of each product (units)"}


def plot_counts(ax: Axes, counts: VertexCounts) -> None:
    """A line per rule. Any levels span 0 to 1, so that experiments can share an x axis."""
    means = counts.to_frame()
    levels = means.columns.to_numpy(float)
    xs = (levels - levels[0]) / (levels[-1] - levels[0]) if len(levels) > 1 else [1.0]
    theme.chart(ax, AXIS[counts.factor], "mean vertices (log scale)")
    theme.title(ax, f"Experiment {counts.name}", "solid: large orders first · dashed: the others")
    low, high = means.to_numpy().min() / 1.4, means.to_numpy().max() * 1.4
    ax.set(yscale="log", xlim=(-0.03, 1.25), ylim=(low, high))
    ax.set_xticks(xs, [figure(level) for level in levels])
    ax.spines["bottom"].set_bounds(-0.03, 1)
    ax.yaxis.set_major_locator(
        LogLocator(subs=(1, 2, 5) if high > 12 * low else (1, 2, 3, 4, 6, 8))
    )
    ax.yaxis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    ax.yaxis.set_minor_formatter(NullFormatter())
    means = means.sort_values(means.columns[-1], kind="stable")
    ends = [math.log(end / low, high / low) for end in means.iloc[:, -1]]
    for (rule, row), height in zip(means.iterrows(), _spread(ends), strict=True):
        shade, line, width = _look(str(rule))
        ax.plot(xs, row, color=shade, ls=line, lw=width, marker="o", ms=3, zorder=2 + width)
        y = low * (high / low) ** height
        theme.lines(ax, [[(1.01, row.iloc[-1]), (1.07, y)]], color=theme.FAINT, linewidth=0.8)
        weight = "bold" if width > 2 else "normal"
        theme.label(ax, 1.08, y, theme.short(rule, 11), ha="left", color=shade, weight=weight)


def _look(rule: str) -> tuple[str, str, float]:
    if rule not in RULES:
        return theme.FOCUS, ":", 2.6
    if rule in LARGE_FIRST:
        return theme.BLUE, "-", 2.6 if rule == "LTVF" else 1.1
    return theme.MUTED, "--", 1.1


def _spread(heights: Sequence[float]) -> list[float]:
    """Rising heights between 0 and 1, moved apart so that each has room for a label."""
    gap, spread = min(0.06, 0.96 / len(heights)), list(heights)
    for k in range(1, len(spread)):
        spread[k] = max(spread[k], spread[k - 1] + gap)
    lift = (sum(spread) - sum(heights)) / len(spread)
    return [
        min(max(height - lift, 0.02 + gap * k), 0.98 - gap * (len(spread) - 1 - k))
        for k, height in enumerate(spread)
    ]
