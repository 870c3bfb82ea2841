"""The Gantt chart: a row per machine, and a bar per operation."""

from collections import Counter
from collections.abc import Iterable

from matplotlib.axes import Axes

from taktlab.assembly.model import Network
from taktlab.assembly.schedule import Schedule, Slot
from taktlab.views import theme
from taktlab.views.assembly.network import shades
from taktlab.words import figure

MOST_ROWS, MOST_BARS = 12, 150
BAR = 0.56  # of a row's height


def machine_name(network: Network, center: str, machine: int) -> str:
    return f"{center} #{machine}" if network.machines[center] > 1 else str(center)


class Gantt:
    """A chart of the times in `span`. Of very many machines, it shows those `around` one."""

    def __init__(
        self, ax: Axes, network: Network, span: theme.Point, around: Slot | None = None
    ) -> None:
        self.ax, self.network, self.span = ax, network, span
        load = Counter(op.work_center for op in network.operations)
        machines = [
            (center, machine + 1)
            for center, count in network.machines.items()
            for machine in range(min(count, max(load[center], 3)))
        ]
        middle = machines.index((around.work_center, around.machine)) if around else 0
        top = max(min(middle - MOST_ROWS // 2, len(machines) - MOST_ROWS), 0)
        self.rows = {machine: row for row, machine in enumerate(machines[top : top + MOST_ROWS])}
        axis = f"time ({network.time_unit})" if network.time_unit else "time"
        if len(machines) > MOST_ROWS:
            axis += f" · {MOST_ROWS} of {len(machines)} machines shown"
        theme.chart(ax, axis)
        theme.rows(ax, [machine_name(network, *machine) for machine in self.rows])
        margin = 0.04 * (span[1] - span[0]) or 1
        ax.set(xlim=(span[0] - margin, span[1] + margin), ylim=(len(self.rows) - 0.5, -0.85))
        ax.grid(axis="x", color="#ececec")
        ax.set_axisbelow(True)
        if network.due is not None:
            self.mark(float(network.due), f"due {figure(network.due)}")
            if span[0] < 0:
                self.mark(0, "now")

    def mark(self, time: float, text: str) -> None:
        """A vertical line with its name."""
        if self.span[0] <= time <= self.span[1]:
            self.ax.axvline(time, color=theme.INK, linewidth=1.2)
            theme.label(self.ax, time, -0.66, f"{text} ", ha="right")

    def bars(self, slots: Iterable[Slot], current: str | None = None) -> None:
        """Draw the slots that are in view, with their names where those fit."""
        left, right = self.ax.get_xlim()
        seen = [
            (slot, (max(slot.start, left), min(slot.end, right), row, BAR))
            for slot in slots
            if (row := self.rows.get((slot.work_center, slot.machine))) is not None
            and slot.start < right
            and slot.end > left
        ]
        fills, few = shades(self.network), len(seen) <= MOST_BARS
        theme.boxes(
            self.ax,
            (box for _, box in seen),
            facecolor=[fills[slot.work_center] for slot, _ in seen],
            edgecolor=[theme.INK if slot.operation == current else theme.MUTED for slot, _ in seen],
            linewidth=[2.5 if slot.operation == current else 0.8 * few for slot, _ in seen],
        )
        for slot, (start, end, row, _) in seen if few else ():
            name, letters = str(slot.operation), theme.room(self.ax, end - start)
            if letters >= min(len(name), 4):
                theme.label(self.ax, (start + end) / 2, row, theme.short(name, letters))
            elif letters >= 2 and len(self.rows) <= 4:
                text = theme.short(name, 12 // max(len(self.rows), 2) + 1)
                theme.label(self.ax, (start + end) / 2, row, text, rotation=90, fontsize=8)

    def outline(self, center: str, machine: int, span: theme.Point, **style: object) -> None:
        """A frame around a slot that is only being considered."""
        if (row := self.rows.get((center, machine))) is not None:
            theme.boxes(self.ax, [(*span, row, BAR + 0.24)], facecolor="none", zorder=4, **style)


def plot_schedule(ax: Axes, schedule: Schedule) -> None:
    Gantt(ax, schedule.network, (schedule.start, schedule.end)).bars(schedule)
    theme.title(ax, "Schedule", f"makespan {figure(schedule.makespan)}")
