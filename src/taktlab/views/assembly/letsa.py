"""LETSA's steps: the network over a Gantt chart that grows backward."""

from copy import copy
from functools import cached_property
from itertools import pairwise
from statistics import fmean

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from taktlab.assembly.backward import Aim, Choose, Place, Release, Start, Step
from taktlab.assembly.iterations import Progress
from taktlab.assembly.rules import priority_rule
from taktlab.assembly.schedule import Slot
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.assembly import captions
from taktlab.views.assembly.gantt import Gantt
from taktlab.views.assembly.network import draw_network
from taktlab.views.assembly.plans import plot_schedule
from taktlab.views.run import Run
from taktlab.views.scene import Scene
from taktlab.words import figure as number

WHOLE = 40  # operations; for more, the Gantt chart shows only the surroundings of the current one


class LetsaScene(Scene[Step]):
    start: Start
    title = "LETSA"
    lines: tuple[str, ...] = (
        "3. Put the final operations on the feasible list.",
        "4.1–4.3. Select the feasible operation that heads the longest path.",
        "4.4. Aim to end it just when it is needed.",
        "4.5–4.6. Take the latest free slot on any machine of its work center.",
        "4.7–4.8. Delete it, and put its predecessors on the list. Repeat.",
        "The list is empty: done.",
    )

    def __init__(self, run: Run[Step]) -> None:
        super().__init__(run)
        self.network, rule = self.start.network, self.start.rule
        self._latest = -1, Progress()
        if rule != "LETSA":
            self.title = f"Backward by {'your rule' if callable(rule) else rule}"
            choice = f"4.1–4.3. Select the feasible operation that {priority_rule(rule).words}."
            self.lines = (self.lines[0], choice, *self.lines[2:])

    def say(self, index: int) -> tuple[int, str]:
        progress = self._progress(index)
        match step := self.steps[index]:
            case Start():
                return 0, captions.start(progress)
            case Choose():
                return 1, captions.choose(progress, step)
            case Aim():
                return 2, captions.aim(progress, step)
            case Place():
                return 3, captions.place(progress, step)
            case Release():
                return 4, captions.release(progress, step)
            case Done(schedule):
                return 5, captions.done(schedule)

    def telling(self) -> int:
        """A slot that differs from the tentative one, by the most."""
        steps = self.run.first(100)
        waits = {
            index: before.end - step.slot.end
            for index, (before, step) in enumerate(pairwise(steps), 1)
            if isinstance(before, Aim) and isinstance(step, Place)
        }
        return max(reversed(waits), key=waits.__getitem__, default=0)

    def draw(self, figure: Figure, index: int) -> None:
        progress = self._progress(index)
        whole = len(progress.network.operations) <= WHOLE
        step = self.steps[index]
        if isinstance(step, Done) and not whole:
            plot_schedule(theme.panel(figure, 0.075, 0.94), step.result)
            return
        underway = None if isinstance(step, Done) else progress
        draw_network(theme.panel(figure, 0.55, 0.94), progress.network, underway)
        self._gantt(theme.panel(figure, 0.075, 0.425), progress, index, whole)

    def _progress(self, index: int) -> Progress:
        """How things stand after a step. Going forward replays only the records in between."""
        known, earlier = self._latest if self._latest[0] <= index else (-1, Progress())
        progress = copy(earlier)
        progress.feasible, progress.slots = set(earlier.feasible), dict(earlier.slots)
        for step in self.steps[known + 1 : index + 1]:
            progress.apply(step)
        self._latest = index, progress
        return progress

    def _gantt(self, ax: Axes, progress: Progress, index: int, whole: bool) -> None:
        step, network, aim = self.steps[index], progress.network, progress.aim
        if isinstance(step, Done):
            schedule = step.result
            first, last = self._whole_span  # a plan without a due date has been moved to the right
            moved = schedule.until - last
            Gantt(ax, network, (first + moved, last + moved)).bars(schedule)
            theme.title(ax, "Schedule", f"makespan {number(schedule.makespan)}")
            return
        around = self._slot_near(index)
        span = self._whole_span if whole else self._span_near(progress, around)
        gantt = Gantt(ax, network, span, around)
        gantt.bars(progress.slots.values(), bold=[progress.chosen])
        key = "dashed: tentative slot · bold: slot taken"
        if aim:
            center = network[aim.operation].work_center
            for machine in (m for c, m in gantt.rows if c == center):
                style = {"edgecolor": theme.FOCUS, "linestyle": "--", "linewidth": 2}
                gantt.outline(center, machine, (aim.start, aim.end), **style)
        if aim and isinstance(step, Place):
            for machine, start in enumerate(step.offers, 1):
                if start < step.slot.start:
                    style = {"edgecolor": theme.INK, "linestyle": ":", "linewidth": 1.5}
                    gantt.outline(center, machine, (start, start + aim.end - aim.start), **style)
                    key = "dashed: tentative slot · dotted: a worse offer · bold: slot taken"
        theme.title(ax, "Schedule" if whole else "Schedule, close up", key)

    @cached_property
    def _whole_span(self) -> theme.Point:
        """The times that a short run will touch, so that the axis can hold still."""
        places = [step for step in self.run.first(4 * WHOLE + 2) if isinstance(step, Place)]
        starts = (min(place.offers) for place in places)
        return min(starts, default=0), float(self.network.latest_due)

    def _slot_near(self, index: int) -> Slot | None:
        """The slot that this step's iteration takes."""
        self.run.advance(index + 3)
        first = index - 1 if isinstance(self.steps[index], Release) else index
        return next((s.slot for s in self.steps[first : index + 4] if isinstance(s, Place)), None)

    def _span_near(self, progress: Progress, slot: Slot | None) -> theme.Point:
        if slot is None:
            return self._whole_span
        usual = fmean(op.time for op in progress.network.operations) or 1
        width = max(14 * usual, 2 * (slot.end - slot.start))
        right = min((slot.end // (width / 2) + 1) * width / 2, float(self.network.latest_due))
        return min(right - width, slot.start), right
