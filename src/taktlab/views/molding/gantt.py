"""The three levels as Gantt charts on one time axis: machines, products and orders."""

from collections.abc import Iterable, Mapping, Sequence
from math import ceil
from typing import Any

from matplotlib.axes import Axes

from taktlab.inputs import Name
from taktlab.molding.model import Plant
from taktlab.molding.plan import Release, Schedule, Task
from taktlab.molding.rolling import Grouped
from taktlab.views import theme
from taktlab.views.molding.strokes import number, shade

HEADINGS = ("1 · Molding", "2 · Assembly", "3 · Releases")
MOST_ROWS = (
    6,
    10,
    6,
)  # a level with more is squeezed into this height, with fewer names
BAR, MARGIN = 0.78, 0.3  # of a row's height; of the time axis, kept for notes on the right
MOLDING, ASSEMBLY, RELEASES = range(3)


class Levels:
    """Rows for a plant's three levels, from time 0 to `end`."""

    def __init__(self, ax: Axes, plant: Plant, end: float) -> None:
        self.ax, self.plant, self.end = ax, plant, end or 1
        self.shades = {p: shade(k) for k, p in enumerate(plant.products)}
        self._rows: list[dict[Name | None, float]] = []
        self._heights: list[float] = []
        top, tops = 0.0, []
        levels = list(plant.machines), list(plant.products), list(plant.orders)
        for names, most in zip(levels, MOST_ROWS, strict=True):
            height = min(most / max(len(names), 1), 1)
            self._rows.append({name: top + 1 + (k + 0.5) * height for k, name in enumerate(names)})
            self._heights.append(height)
            tops.append(top)
            top += 1.2 + len(names) * height
        theme.chart(ax, f"time ({plant.time_unit})" if plant.time_unit else "time")
        ax.set(xlim=(0, self.end * (1 + MARGIN)), ylim=(top, 0))
        ticks: dict[float, str] = {}
        for rows, height in zip(self._rows, self._heights, strict=True):
            stride = 1 if height == 1 else ceil(0.9 / theme.lines_in(ax, height))
            ticks |= {y: theme.short(name, 10) for name, y in list(rows.items())[::stride]}
        theme.ticks(ax.yaxis, ticks, ticks.values())
        ax.tick_params(axis="y", length=0, pad=7)
        ax.grid(axis="x", color=theme.GRID)
        ax.set_axisbelow(True)
        for y, heading in zip(tops, HEADINGS, strict=True):
            ax.axhspan(y, y + 0.9, color=theme.PALE, linewidth=0, zorder=1)
            theme.label(ax, 0, y + 0.48, f" {heading}", ha="left", weight="bold")
        self._not_ready()

    def box(self, level: int, name: Name | None, start: float, end: float) -> theme.Box:
        return start, end, self._rows[level][name], BAR * self._heights[level]

    def note(
        self, level: int, name: Name, text: str, at: float | None = None, **style: Any
    ) -> None:
        """Words on a row: from the time `at`, or else in the right margin."""
        if theme.lines_in(self.ax, self._heights[level]) > 0.9:
            x, side = (self.ax.get_xlim()[1], "right") if at is None else (at, "left")
            style = {"color": theme.MUTED if at is None else theme.INK, **style}
            theme.label(self.ax, x, self._rows[level][name], text, ha=side, **style)

    def molds(self, tasks: Sequence[Task], **style: Any) -> None:
        places = [self.box(MOLDING, task.machine, task.start, task.end) for task in tasks]
        theme.boxes(self.ax, places, **style)
        for task, place in zip(tasks, places, strict=True):
            theme.inscribe(self.ax, place, theme.short(task.name))

    def jobs(self, molding: Sequence[Task], assembly: Sequence[Task]) -> None:
        """Booked tasks. A mold has the shade of the job that called for it, as do orders' lots."""
        callers: dict[Name, Name] = {}
        for task in reversed(assembly):
            callers |= dict.fromkeys(self.plant.products[task.name].parts, task.name)
        self.molds(molding, facecolor=[self.shades[callers[task.name]] for task in molding])
        bars = [self.box(ASSEMBLY, task.name, task.start, task.end) for task in assembly]
        theme.boxes(self.ax, bars, facecolor=[self.shades[task.name] for task in assembly])
        for task, bar in zip(assembly, bars, strict=True):
            theme.inscribe(
                self.ax, bar, f"{task.quantity} × {theme.short(task.name)}", str(task.quantity)
            )
        lots = [(task.name, lot) for task in assembly for lot in task.lots]
        places = [self.box(RELEASES, lot.order, lot.start, lot.end) for _, lot in lots]
        shades = [self.shades[name] for name, _ in lots]
        theme.boxes(self.ax, places, facecolor=shades, edgecolor=shades)

    def releases(self, releases: Iterable[Release], current: Name | None = None) -> None:
        """A line for as long as each order's capital is held, and a diamond where it leaves."""
        ends = {r.order: (r.time, self._rows[RELEASES][r.order]) for r in releases}
        theme.lines(self.ax, ([(0, y), (t, y)] for t, y in ends.values()), linewidth=1, zorder=2)
        self.ax.scatter(
            [time for time, _ in ends.values()],
            [y for _, y in ends.values()],
            s=45 * self._heights[RELEASES],
            c=[theme.FOCUS if order == current else theme.INK for order in ends] or None,
            marker="D",
            zorder=5,
            clip_on=False,
        )
        for order, (time, _) in ends.items():
            self.note(RELEASES, order, f"  {number(round(time, 1))}", at=time)

    def worth(self, ratios: Mapping[Name, float]) -> None:
        """Each job's c/p and each order's value, in the margin."""
        for product, ratio in ratios.items():
            self.note(ASSEMBLY, product, f"c/p {number(ratio)}")
        for order in self.plant.orders:
            self.note(RELEASES, order, f"worth {number(self.plant.value(order))}")

    def _not_ready(self) -> None:
        plant = self.plant
        waits = [(MOLDING, machine, ready) for machine, ready in plant.machines.items()]
        waits += [(ASSEMBLY, product, plant.assembly_ready) for product in plant.products]
        places = (self.box(level, n, 0, min(float(t), self.end)) for level, n, t in waits if t)
        theme.boxes(self.ax, places, facecolor="none", edgecolor=theme.FAINT, hatch="xxx")


def plot_schedule(ax: Axes, result: Schedule | Grouped, end: float = 0) -> None:
    plans = result.schedules if isinstance(result, Grouped) else (result,)
    levels = Levels(ax, result.plant, max(end, *(plan.makespan for plan in plans)))
    ax.set_xlim(0, 1.12 * levels.end)  # with no notes in the margin
    for plan in plans:
        levels.jobs(plan.molding, plan.assembly)
        levels.releases(plan.releases)
    theme.title(ax, "Schedule", f"mean flow time of capital {number(result.mean_flow_time)}")
