"""A three-level plan in the making, as its records tell it."""

from collections.abc import Iterable

from matplotlib.figure import Figure

from taktlab.inputs import Name
from taktlab.molding.netting import Requirements
from taktlab.molding.plan import Release, Task
from taktlab.molding.records import Book, Choose, Step, Try
from taktlab.views import theme
from taktlab.views.molding.gantt import ASSEMBLY, Levels
from taktlab.views.molding.strokes import number


class Board:
    """What is booked and released, and the `candidates` for the next job and the `choice`."""

    def __init__(self, needs: Requirements, steps: Iterable[Step]) -> None:
        self.needs, self.plant = needs, needs.plant
        self.molding: list[Task] = []
        self.assembly: list[Task] = []
        self.releases: list[Release] = []
        self.candidates: dict[Name, Try] = {}
        self.choice: Choose | None = None
        for step in steps:
            match step:
                case Try():
                    self.candidates[step.job] = step
                case Choose():
                    self.choice = step
                case Book():
                    self.molding += step.molding
                    self.assembly.append(step.assembly)
                    self.candidates, self.choice = {}, None
                case Release():
                    self.releases.append(step)

    @property
    def free(self) -> float:
        """When the assembly shop is free."""
        return self.assembly[-1].end if self.assembly else float(self.plant.assembly_ready)

    def end_of(self, candidate: Try) -> float:
        return candidate.start + float(self.needs.jobs[candidate.job].duration)

    def draw(
        self, figure: Figure, end: float, key: str, job: Name | None, order: Name | None = None
    ) -> None:
        """Draw the three levels until `end`, with one candidate `job` or one `order` marked."""
        levels = Levels(theme.panel(figure, 0.075, 0.95, left=0.14), self.plant, end)
        levels.jobs(self.molding, self.assembly)
        levels.releases(self.releases, order)
        levels.worth({name: float(each.ratio) for name, each in self.needs.jobs.items()})
        for candidate in self.candidates.values():
            self._candidate(levels, candidate, candidate.job == job)
        if self.choice and job is not None and job not in self.candidates:
            levels.note(ASSEMBLY, job, " ◀ next", at=self.free, color=theme.FOCUS, weight="bold")
        theme.title(levels.ax, "Three levels", key)

    def _candidate(self, levels: Levels, candidate: Try, current: bool) -> None:
        ax, shade = levels.ax, theme.FOCUS if current else theme.MUTED
        width = 2 if current else 1
        style = {"facecolor": "white", "edgecolor": shade, "linestyle": "--", "linewidth": width}
        if current:
            levels.molds(candidate.molding, **style)
        box = levels.box(ASSEMBLY, candidate.job, candidate.start, self.end_of(candidate))
        theme.boxes(ax, [box], **style)
        if self.choice:
            theme.inscribe(
                ax, box, *(("chosen", "✓") if current else ("rejected", "✗")), color=shade
            )
        gap = levels.box(ASSEMBLY, candidate.job, self.free, candidate.start)
        theme.boxes(ax, [gap], facecolor=theme.tint(shade, 0.15), linewidth=0, zorder=2)
        delay = number(candidate.delay)
        if candidate.delay:
            theme.inscribe(ax, gap, f"idle {delay}", delay, color=shade)
