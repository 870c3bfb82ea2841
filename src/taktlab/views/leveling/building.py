"""A sequence under construction: its deviations so far, over two small bar charts."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from taktlab.inputs import Name
from taktlab.leveling.gamma import Gamma, all_levels
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import states
from taktlab.views import theme
from taktlab.views.leveling.strips import draw_strip
from taktlab.words import figure as number

MOST_BARS = 8
MARKERS = "osD^vP*X"


class Site:
    """The picture for one mix. A `goal` is drawn as a band that the deviations should stay in."""

    def __init__(self, mix: Mix, goal: float | None = None) -> None:
        self._mix, self._goal, self._gamma = mix, goal, Gamma(mix)
        self.names = [part for level in all_levels(mix) for part in level.parts]
        self._reach = 1.25 * max(float(np.abs(self._gamma.floats).max()), goal or 0) or 1

    def deviations(self, sequence: Sequence[Name]) -> NDArray[np.float64]:
        """A row per stage so far, and a column for each of `names`."""
        return np.hstack(self._gamma.deviations(states(self._mix, sequence)))

    def draw(self, figure: Figure, sequence: Sequence[Name]) -> None:
        values, reach = self.deviations(sequence), self._reach
        while reach < np.abs(values).max():  # the scale mostly holds still
            reach *= 2
        self._draw_chart(theme.panel(figure, 0.5, 0.94), sequence, values, reach)
        ax = theme.panel(figure, 0.075, 0.345, right=0.5)
        shown = sorted(np.argsort(-np.abs(values[-1]).round(9), kind="stable")[:MOST_BARS])
        theme.chart(ax, "behind ← units → ahead")
        theme.title(ax, "Deviations now", "the largest" * (len(shown) < len(self.names)))
        theme.rows(ax, [self.names[i] for i in shown])
        ax.set_xlim(-1.5 * reach, 1.5 * reach)
        theme.ticks(ax.xaxis, [0])
        ax.axvline(0, color=theme.MUTED, linewidth=0.8)
        each = len(self.names) <= MOST_BARS
        fills = [theme.colour(i) if each else theme.BLUE for i in shown]
        _bars(ax, [float(values[-1, i]) for i in shown], fills)
        for i in shown if each else ():  # the key to the chart's lines
            ax.plot(-1.5 * reach, i, MARKERS[i], color=fills[i], markersize=6, clip_on=False)
        ax.tick_params(axis="y", pad=8)

    def draw_products(
        self, figure: Figure, heading: str, values: Mapping[Name, float], mark: Name | None = None
    ) -> None:
        """A bar for each product that has a value; of many products, those with the least."""
        ax, products = theme.panel(figure, 0.075, 0.345, left=0.65), self._mix.products
        ranked = sorted(products, key=lambda p: values.get(p, np.inf))
        shown = [product for product in products if product in ranked[:MOST_BARS]]
        theme.chart(ax)
        theme.title(ax, heading)
        theme.rows(ax, shown)
        lengths = [values.get(product) for product in shown]
        ax.set_xlim(0, 1.45 * max((v for v in lengths if v), default=1))
        theme.ticks(ax.xaxis, [])
        fills = [theme.colour(products.index(product)) for product in shown]
        _bars(ax, lengths, fills, shown.index(mark) if mark in shown else None)

    def _draw_chart(
        self, ax: Axes, sequence: Sequence[Name], values: NDArray[np.float64], reach: float
    ) -> None:
        D, k = self._mix.total, len(sequence)
        theme.chart(ax, "slot", "deviation (units)")
        ax.set(xlim=(0, D + 0.6), ylim=(-1.35 * reach, 1.05 * reach))
        theme.ticks(ax.yaxis, [tick for tick in ax.get_yticks() if abs(tick) <= reach])
        key = "up: ahead of the ideal · down: behind"
        if self._goal is not None:
            ax.axhspan(-self._goal, self._goal, color=theme.PALE, zorder=0)
            key += f" · band: ±{number(self._goal)}"
        theme.title(ax, f"Largest so far: {number(float(np.abs(values).max()))}", key)
        ax.axhline(0, color=theme.MUTED, linewidth=0.8)
        if len(self.names) <= MOST_BARS:
            for i, column in enumerate(values.T):
                style = MARKERS[i] + ("-" if i < len(self._mix.products) else "--")
                ax.plot(column, style, color=theme.colour(i), markersize=5 * (D <= 40))
        else:
            ends = values.min(axis=1), values.max(axis=1)
            ax.fill_between(range(k + 1), *ends, color=theme.BLUE, linewidth=0)
        if k:
            slot, worst = np.unravel_index(np.abs(values).round(9).argmax(), values.shape)
            ring: dict[str, Any] = {"markersize": 13, "fillstyle": "none", "markeredgewidth": 2}
            ax.plot(slot, values[slot, worst], "o", color=theme.FOCUS, **ring)
        draw_strip(ax, self._mix, sequence, y=-1.2 * reach, height=0.22 * reach)


def _bars(
    ax: Axes, lengths: Sequence[float | None], fills: Sequence[str], mark: int | None = None
) -> None:
    for row, (length, fill) in enumerate(zip(lengths, fills, strict=True)):
        if length is not None:
            theme.boxes(ax, [(0, length, row, 0.7)], facecolor=fill, edgecolor="none")
            text = f" {number(round(length, 9))}{' ◀' * (row == mark)} "
            style = {"color": theme.FOCUS, "weight": "bold"} if row == mark else {}
            theme.label(ax, length, row, text, ha="right" if length < 0 else "left", **style)
