"""Still pictures of a mix, a Pareto front, a screen's survivors, nearest points and unit tasks."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from taktlab.leveling.convex import UnitSchedule
from taktlab.leveling.model import Mix
from taktlab.leveling.nearest import NearestPoints
from taktlab.leveling.pareto import Front
from taktlab.leveling.screening import Survivors
from taktlab.views import theme
from taktlab.words import figure, plural

MOST_ROWS, MOST_STAGES = 10, 24


def plot_front(ax: Axes, front: Front) -> None:
    """The points, under the region of all that they beat."""
    xs, ys = (front.to_frame()[column].to_numpy() for column in ("largest", "squares"))
    wide, high = np.ptp(xs) or xs[0] / 10 or 1, np.ptp(ys) or ys[0] / 10 or 1
    right, top = xs[-1] + 0.3 * wide, ys[0] + 0.3 * high
    theme.chart(ax, "largest deviation", "sum of squared deviations")
    heading = "Pareto front" if front.optimal else "Pareto front, not proved"
    theme.title(ax, heading, "shaded: no better than some point, on either count")
    ax.set(xlim=(xs[0] - 0.35 * wide, right), ylim=(ys[-1] - 0.45 * high, top))
    ax.xaxis.set_major_locator(MaxNLocator(6))
    ax.yaxis.set_major_locator(MaxNLocator(5))
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_formatter("{x:,.8g}")
    ax.fill_between([*xs, right], [*ys, ys[-1]], top, step="post", color=theme.PALE)
    ax.plot(xs, ys, "o", color=theme.BLUE, markersize=8)
    names = {0: "minimax", len(xs) - 1: "least squares" if len(xs) > 1 else "best on both counts"}
    for i, name in names.items():
        text = f"{name}  \n{figure(xs[i])}  \n{figure(round(ys[i]) if ys[i] > 999 else ys[i])}  "
        theme.label(ax, xs[i], ys[i] - 0.03 * high, text, ha="right", va="top")


def plot_survivors(ax: Axes, found: Survivors) -> None:
    top = 1000  # the scale grows in large steps, so that it mostly holds still under a slider
    while top < max(found.kept, default=0):
        top *= 100
    theme.chart(ax, "stage (units built)", "states kept")
    total = f"{plural(found.total, 'state')} in all"
    theme.title(ax, f"Screen at {figure(found.screen)}: {total}", "each line is ten times the last")
    ticks = [10**power for power in range(len(str(top)))]
    ax.set(yscale="log", xlim=(0, found.mix.total + 0.5), ylim=(0.6, top))
    ax.set_yticks(ticks, [f"{tick:,}" for tick in ticks])
    ax.minorticks_off()
    ax.grid(axis="y", color=theme.FAINT, linewidth=0.6)
    ax.set_axisbelow(True)
    k = len(found.kept)
    ax.fill_between(range(1, k + 1), 0.6, np.maximum(found.kept, 0.6), step="mid", color=theme.BLUE)
    if not found.complete or not found.kept[-1]:
        text = f"no state survives stage {k}" if found.complete else "the count reached its limit"
        ax.axvline(k, color=theme.FOCUS, linewidth=2)
        side = "left" if k < found.mix.total / 2 else "right"
        theme.label(ax, k, top / 2, f"  {text}  ", ha=side, color=theme.FOCUS, weight="bold")


def plot_points(ax: Axes, found: NearestPoints) -> None:
    """The points as a table of counts over their ideals; of many, those around the first break."""
    mix, points = found.mix, found.points
    first = max(min((*found.broken, 0)[0] - MOST_STAGES // 2, len(points) - MOST_STAGES), 0)
    stages = range(first, min(first + MOST_STAGES, len(points)))
    falls = {(k, p) for k in found.broken for p, x in enumerate(points[k]) if x < points[k - 1][p]}
    falling = {p for k, p in falls if k in stages}
    shown = sorted(sorted(range(len(mix.products)), key=lambda p: p not in falling)[:6])
    theme.chart(ax, "stage (units built)", "product")
    theme.rows(ax, [mix.products[p] for p in shown])
    theme.title(ax, "Nearest points", "grey: the ideal · blue: a count rises · ✗: it falls")
    ax.set(xlim=(stages[0] - 0.5, stages[-1] + 0.5), xticks=stages[:: 1 + (stages[-1] > 99)])
    for row, p in enumerate(shown):
        for k in stages:
            count, fell = points[k][p], (k, p) in falls
            if fell or (k and count > points[k - 1][p]):
                fill = theme.tint(theme.FOCUS if fell else theme.BLUE, 0.3)
                theme.boxes(ax, [(k - 0.46, k + 0.46, row, 0.86)], facecolor=fill, edgecolor="none")
            size = theme.TEXT if count < 100 else 7
            theme.label(ax, k, row - 0.14, f"{count}{'✗' * fell}", fontsize=size, weight="bold")
            if len(stages) <= 16:
                ideal = f"{k * mix.demands[p] / mix.total:.2f}"
                theme.label(ax, k, row + 0.2, ideal, color=theme.MUTED, fontsize=9)


def plot_tasks(ax: Axes, found: UnitSchedule) -> None:
    """Each task's window, and the time unit that it got."""
    tasks = dict(list(found.tasks.items())[:MOST_ROWS])
    theme.chart(ax, "time", "task")
    theme.rows(ax, list(tasks) or [""])
    cut = f" · the first {MOST_ROWS} of {len(found.tasks):,}" * (len(tasks) < len(found.tasks))
    theme.title(ax, "Tasks", f"grey: from release to deadline · box: when it runs{cut}")
    times = [t for pair in tasks.values() for t in pair] or [0]
    end = max(times + [found.places[task][0] + 1 for task in tasks if task in found.places])
    ax.set_xlim(min(times) - 0.2, end + 0.2 * (end - min(times)) + 0.2)
    windows = [(a, max(a, b), row, 0.8) for row, (a, b) in enumerate(tasks.values())]
    theme.boxes(ax, windows, facecolor=theme.GREY, edgecolor="none")
    for row, (task, (_, deadline)) in enumerate(tasks.items()):
        if task in found.places:
            start = found.places[task][0]
            fill = theme.FOCUS if start >= deadline else theme.BLUE
            theme.boxes(ax, [(start, start + 1, row, 0.5)], facecolor=fill)
            if start >= deadline:
                theme.label(ax, start + 1, row, "  late", ha="left", color=theme.FOCUS)
        else:
            theme.label(ax, max(tasks[task]), row, "  dropped", ha="left", color=theme.FOCUS)


def plot_mix(ax: Axes, mix: Mix) -> None:
    """Each product's demand, and how often a level sequence builds it."""
    demands = mix.demands[:MOST_ROWS]
    theme.chart(ax, "demand (units)", "product")
    theme.rows(ax, mix.products[:MOST_ROWS])
    cut = f" · the first {MOST_ROWS} of {len(mix.demands):,}" * (len(mix.demands) > MOST_ROWS)
    theme.title(ax, "Demands", f"{plural(mix.total, 'slot')} in all{cut}")
    ax.set_xlim(0, 1.45 * max(*demands, 1))
    ax.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    for row, demand in enumerate(demands):
        theme.boxes(ax, [(0, demand, row, 0.7)], facecolor=theme.fill(row), edgecolor="none")
        pace = f": one slot in {figure(round(mix.total / demand, 1))}" if demand else ""
        theme.label(ax, demand, row, f"  {demand:,}{pace}", ha="left")
