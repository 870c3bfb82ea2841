"""The Gantt chart: a row per machine, and a bar per operation."""

from collections import Counter
from collections.abc import Container, Iterable

from matplotlib.axes import Axes

from taktlab.assembly import Network, Slot
from taktlab.views import theme
from taktlab.views.assembly.network import brief, inches, shades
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
        most_rows: int = MOST_ROWS,
    ) -> None:
        """Any machine that the `slots` use gets a row, even one that the shop does not have."""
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
        ax.set(xlim=(span[0] - margin, span[1] + margin), ylim=(len(self.rows) - 0.5, -0.85))
        ax.grid(axis="x", color="#ececec")
        ax.set_axisbelow(True)
        self._named: list[theme.Point] = []  # the stretches that the marks' names take up
        if now is not None or (network.due is not None and span[0] < 0):
            self.mark(now or 0, "now")
        if network.due is not None:
            for due in sorted(set(network.due_dates.values()), reverse=True)[:MOST_ROWS]:
                self.mark(float(due), f"due {figure(due)}")
        self._downtime()

    def mark(self, time: float, text: str) -> None:
        """A vertical line, with its name if there is room for that."""
        if self.span[0] <= time <= self.span[1]:
            self.ax.axvline(time, color=theme.INK, linewidth=1.2)
            left, right = self.ax.get_xlim()
            start = time - (len(text) + 1) * (right - left) / theme.room(self.ax, right - left)
            if all(time <= a or b <= start for a, b in self._named):
                self._named.append((start, time))
                theme.label(self.ax, time, -0.66, f"{text} ", ha="right")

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
            for slot in sorted(slots, key=lambda slot: slot.operation in bold)  # those on top
            if (row := self.rows.get((slot.work_center, slot.machine))) is not None
            and slot.start < right
            and slot.end > left
        ]
        fills, few = shades(self.network), len(seen) <= MOST_BARS
        theme.boxes(
            self.ax,
            (box for _, box in seen),
            facecolor=[
                "#e2e2e2" if slot.operation in grey else fills[slot.work_center] for slot, _ in seen
            ],
            edgecolor=[theme.INK if slot.operation in bold else theme.MUTED for slot, _ in seen],
            linewidth=[2.5 if slot.operation in bold else 0.8 * few for slot, _ in seen],
        )
        named = [(slot.operation, box) for slot, box in seen] if few else []
        self._name(named)
        self.ax.callbacks.connect("xlim_changed", lambda _: self._name(named))  # as `compare` does

    def _name(self, bars: Iterable[tuple[str, theme.Box]]) -> None:
        """Write the names that fit at the present scale, in place of any written before."""
        for text in [text for text in self.ax.texts if text.get_gid() == "bar"]:
            text.remove()
        tall = len(self.rows) <= 4 and inches(self.ax) > 1.5
        for name, (start, end, row, _) in bars:
            letters, x = theme.room(self.ax, end - start), (start + end) / 2
            if letters >= min(len(str(name)), 4):
                theme.label(self.ax, x, row, brief(name, letters), gid="bar")
            elif letters >= 2 and tall:
                upright = brief(name, 12 // max(len(self.rows), 2) + 1)
                theme.label(self.ax, x, row, upright, rotation=90, fontsize=8, gid="bar")

    def outline(self, center: str, machine: int, span: theme.Point, **style: object) -> None:
        """A frame around a slot that is only being considered."""
        if (row := self.rows.get((center, machine))) is not None:
            theme.boxes(self.ax, [(*span, row, BAR + 0.24)], facecolor="none", zorder=4, **style)
