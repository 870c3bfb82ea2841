"""A sequence, and how far it strays from the ideal."""

from collections import defaultdict
from fractions import Fraction

import numpy as np
from matplotlib.axes import Axes

from taktlab.leveling.gamma import Gamma
from taktlab.leveling.sequenced import Sequenced, score, states
from taktlab.views import theme
from taktlab.views.leveling.strips import draw_strip
from taktlab.views.leveling.tags import called, shades
from taktlab.words import figure

MOST_SLOTS, MOST_ROWS = 40, 10


def plot_sequence(ax: Axes, result: Sequenced) -> None:
    """A short single-level sequence as output against the ideal; any other as its deviations."""
    mix = result.mix
    simple = not mix.levels and set(mix.weights) == {1} and len(mix.products) <= 7
    (draw_output if simple and mix.total <= MOST_SLOTS else draw_deviations)(ax, result)


def draw_output(ax: Axes, result: Sequenced) -> None:
    mix, D, top = result.mix, result.mix.total, max(result.mix.demands)
    built = np.array(states(mix, result.sequence))
    ideal = np.outer(np.arange(D + 1), mix.demands) / D
    theme.chart(ax, "slot", "units built so far")
    theme.title(ax, "Output", "dots: built · dashed: the ideal, a steady rate")
    ax.set(xlim=(0, 1.2 * D), ylim=(-0.16 * top, 1.06 * top))
    theme.ticks(ax.xaxis, range(0, D + 1, 1 if D <= 13 else 2 if D <= 24 else 5))
    theme.ticks(ax.yaxis, range(0, top + 1, 1 + top // 10))
    ends = defaultdict(list)
    for p, (product, shade) in enumerate(shades(mix).items()):
        ax.plot(ideal[:, p], "--", color=shade, linewidth=1.2)
        ax.plot(built[:, p], "o-", color=shade, linewidth=2, markersize=4)
        ends[mix.demands[p]].append(str(product))
    for demand, names in ends.items():
        text = called(names[0]) if len(names) == 1 else ", ".join(names)
        theme.label(ax, 1.015 * D, demand, theme.short(text, 15), ha="left")
    k, p = np.unravel_index(np.abs(built - ideal).round(9).argmax(), built.shape)
    gap = [(float(k), float(built[k, p])), (float(k), float(ideal[k, p]))]
    theme.lines(ax, [gap], color=theme.FOCUS, linewidth=4, zorder=5)
    ax.annotate(
        f"largest deviation: {figure(_largest(result))}",
        (float(k), (built[k, p] + ideal[k, p]) / 2),
        (0.02 * D, top),
        color=theme.FOCUS,
        fontsize=theme.TEXT,
        va="center",
        arrowprops={"arrowstyle": "-", "color": theme.FOCUS, "linewidth": 0.8},
    )
    draw_strip(ax, mix, result.sequence, y=-0.09 * top, height=0.1 * top)


def draw_deviations(ax: Axes, result: Sequenced) -> None:
    """A row per product and part; if they are many, a row per level with the range of its parts."""
    mix, largest = result.mix, _largest(result)
    reach = float(largest) or 1
    levels = Gamma(mix).deviations(states(mix, result.sequence))
    names = [str(name) for name in mix.products]
    names += [str(part) for level in mix.levels for part in level.parts]
    each = len(names) <= MOST_ROWS
    if each:
        series = [column[:, None] for column in np.hstack(levels).T]
    else:
        names = ["products", *(f"level {number}" for number in range(2, len(levels) + 1))]
        series = levels
    theme.chart(ax, "slot")
    theme.rows(ax, names)
    key = f"up: ahead of the ideal · down: behind · band: ±{figure(largest)}"
    theme.title(ax, "Deviations" if each else "Range of deviations", key)
    short, slots = mix.total <= MOST_SLOTS, np.arange(mix.total + 1)
    ax.set(xlim=(0, 1.18 * mix.total), ylim=(len(names) - 0.5 + 0.6 * short, -0.5))
    theme.ticks(ax.xaxis, [tick for tick in ax.get_xticks() if 0 <= tick <= mix.total])
    bands = [(0, mix.total, row, 0.86) for row in range(len(names))]
    theme.boxes(ax, bands, facecolor=theme.PALE, edgecolor="none", zorder=0)
    theme.lines(ax, ([(0, row), (mix.total, row)] for row in range(len(names))), linewidth=0.6)
    for row, values in enumerate(series):
        y = row - 0.43 * values / reach
        worst = np.abs(values).max()
        if each:
            ax.plot(slots, y, "o-" if short else "-", color=theme.BLUE, markersize=3, linewidth=1.5)
        else:
            ax.fill_between(slots, y.min(axis=1), y.max(axis=1), color=theme.BLUE, linewidth=0)
        critical = bool(largest) and np.isclose(worst, reach, rtol=1e-12)
        style = {"color": theme.FOCUS, "weight": "bold"} if critical else {}
        theme.label(ax, 1.02 * mix.total, row, f"max {figure(worst)}", ha="left", **style)
        if critical:
            k, column = np.unravel_index(np.abs(values).argmax(), values.shape)
            ax.plot(k, y[k, column], "o", color=theme.FOCUS, markersize=8)
    if short:
        draw_strip(ax, mix, result.sequence, y=len(names) - 0.22, height=0.42)


def _largest(result: Sequenced) -> Fraction:
    """The pictures show the largest deviation, whichever objective the result was scored by."""
    minimax = result.objective == "minimax"
    return result.value if minimax else score(result.mix, result.sequence).value
