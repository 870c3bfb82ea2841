"""The Gantt chart: a row per machine, and a bar per operation."""

from collections import Counter
from collections.abc import Container, Iterable, Mapping

from matplotlib.axes import Axes

from taktlab.assembly import Network, Slot
from taktlab.views import theme
from taktlab.views.assembly.names import name_bars
from taktlab.views.assembly.network import shades
from taktlab.words import figure

MOST_ROWS, MOST_BARS = 12, 150
BAR = 0.56  # of a row's height


def machine_name(network: Network, center: str, machine: int) -> str:
    if machine > network.machines[center]:
        return f"extra {center}"
    return f"{center} #{machine}" if network.machines[center] > 1 else str(center)


class Gantt:
    """A chart of the times in `span`. Of very many machines, it shows those `around` one."""

    def __init__(
        self,
        ax: Axes,
        network: Network,
        span: theme.Point,
        around: Slot | None = None,
        *,
        slots: Iterable[Slot] = (),
        now: float | None = None,
        dates: Mapping[float, str] | None = None,
        most_rows: int = MOST_ROWS,
    ) -> None:
        """Any machine that the `slots` use gets a row, even one that the shop does not have.

        The network's due dates are marked, or else the given `dates`, each after its word.
        """
        self.ax, self.network, self.span = ax, network, span
        load = Counter(op.work_center for op in network.operations)
        counts = {
            center: max(min(count, 3), network.calendar.useful(center, load[center]))
            for center, count in network.machines.items()
        }
        for slot in slots:
            counts[slot.work_center] = max(counts[slot.work_center], slot.machine)
        machines = [(center, k + 1) for center, count in counts.items() for k in range(count)]
        middle = machines.index((around.work_center, around.machine)) if around else 0
        top = max(min(middle - most_rows // 2, len(machines) - most_rows), 0)
        self.rows = {machine: row for row, machine in enumerate(machines[top : top + most_rows])}
        axis = f"time ({network.time_unit})" if network.time_unit else "time"
        if len(machines) > most_rows:
            axis += f" · {most_rows} of {len(machines)} machines shown"
        theme.chart(ax, axis)
        theme.rows(ax, [machine_name(network, *machine) for machine in self.rows])
        margin = 0.04 * (span[1] - span[0]) or 1
        ax.set(xlim=(span[0] - margin, span[1] + margin), ylim=(len(self.rows) - 0.28, -0.85))
        ax.grid(axis="x", color=theme.GRID)
        ax.set_axisbelow(True)
        self._named: list[theme.Point] = []  # the stretches that the marks' names take up
        if now is not None or (network.due is not None and span[0] < 0):
            self.mark(now or 0, "now")
        if dates is None and network.due is not None:
            dates = dict.fromkeys(map(float, network.due_dates.values()), "due")
        for time, word in sorted((dates or {}).items(), reverse=True)[:MOST_ROWS]:
            self.mark(time, f"{word} {figure(time)}")
        self._downtime()

    def mark(self, time: float, text: str, after: bool = False) -> None:
        """A vertical line, named if there is room: before it, or `after` it and then dashed."""
        if self.span[0] <= time <= self.span[1]:
            shade = theme.FOCUS if after else theme.INK
            crosses = any(a < time < b for a, b in self._named)  # then it ends below that name
            top, dashes = 1 - crosses * 0.4 / len(self.rows), "--" if after else "-"
            self.ax.axvline(time, ymax=top, color=shade, linewidth=1.2, linestyle=dashes)
            length = theme.width(f" {text} ") / theme.unit(self.ax)[0]
            start, end = (time, time + length) if after else (time - length, time)
            if all(end <= a or b <= start for a, b in self._named):
                self._named.append((start, end))
                side = "left" if after else "right"
                theme.label(self.ax, time, -0.66, f" {text} ", ha=side, color=shade)

    def _downtime(self) -> None:
        left, right = self.ax.get_xlim()
        stops = [
            (max(float(start), left), min(float(end), right), row, BAR)
            for (center, machine), row in self.rows.items()
            for start, end in self.network.calendar.windows(center, machine - 1)
            if start < right and end > left
        ]
        if stops:
            theme.boxes(self.ax, stops, facecolor="white", hatch="////", zorder=2)
        for start, end, row, _ in stops:
            if theme.room(self.ax, end - start) >= 6:
                theme.label(self.ax, (start + end) / 2, row, "down", bbox=theme.badge(pad=0.1))

    def bars(
        self, slots: Iterable[Slot], bold: Container[str | None] = (), grey: Container[str] = ()
    ) -> None:
        """Draw the slots that are in view, with their names where those fit."""
        left, right = self.ax.get_xlim()
        seen = [
            (slot, (max(slot.start, left), min(slot.end, right), row, BAR))
            for slot in slots
            if (row := self.rows.get((slot.work_center, slot.machine))) is not None
            and slot.start < right
            and slot.end > left
        ]
        seen.sort(key=lambda each: each[0].operation in bold)  # those on top
        fills, few = shades(self.network), len(seen) <= MOST_BARS
        theme.boxes(
            self.ax,
            (box for _, box in seen),
            facecolor=[
                theme.GREY if slot.operation in grey else fills[slot.work_center]
                for slot, _ in seen
            ],
            edgecolor=[theme.INK if slot.operation in bold else theme.MUTED for slot, _ in seen],
            linewidth=[2.5 if slot.operation in bold else 0.8 * few for slot, _ in seen],
        )
        named = [(slot.operation, box) for slot, box in seen] if few else []
        name_bars(self.ax, named)
        self.ax.callbacks.connect("xlim_changed", lambda ax: name_bars(ax, named))  # by `compare`

    def outline(self, center: str, machine: int, span: theme.Point, **style: object) -> None:
        """A frame around a slot that is only being considered."""
        if (row := self.rows.get((center, machine))) is not None:
            theme.boxes(self.ax, [(*span, row, BAR + 0.24)], facecolor="none", zorder=4, **style)
