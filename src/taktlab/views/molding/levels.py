"""The steps of the three-level algorithm, and those of the search for a better sequence."""

from functools import cached_property

from matplotlib.figure import Figure

from taktlab.molding import search
from taktlab.molding.plan import Release, Schedule
from taktlab.molding.records import Book, Choose, Net, Start, Step, Switch, Try
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.molding import captions
from taktlab.views.molding.board import Board
from taktlab.views.molding.gantt import plot_schedule
from taktlab.views.molding.plant import plot_requirements
from taktlab.views.molding.strokes import number
from taktlab.views.run import Run
from taktlab.views.scene import Scene
from taktlab.words import listing, plural

AHEAD = 2000  # steps that are read to fix the time axis


class LevelsScene(Scene[Step]):
    start: Start
    title = "The three-level algorithm"
    lines: tuple[str, ...] = (
        "Net the orders against stock, and size the lots.",
        "Phase one: try a mold schedule for each job.",
        "Take the job with the least idle time; on a tie, the greatest c/p.",
        "Once no job would leave the shop idle, switch.",
        "Phase two: prefer a job that completes an order; then the greatest c/p.",
        "Book the job and its molds.",
        "Release the orders that it completes.",
        "Every order has left.",
    )

    def __init__(self, run: Run[Step]) -> None:
        super().__init__(run)
        start, net = self.start, run.first(2)[1]
        assert isinstance(net, Net)
        self._needs = net.requirements
        lines = list(self.lines)
        if start.variant == "A3":
            lines = [line.replace("the greatest c/p", "the first listed") for line in lines]
        elif start.variant != "A1":
            rule = "has the greatest c/p" if start.variant == "A2" else "is listed first"
            lines[1:5] = [f"Take the job that {rule}."]
        self.lines = tuple(lines)

    def say(self, index: int) -> tuple[int, str]:
        board, last = Board(self._needs, self.steps[:index]), len(self.lines) - 1
        match step := self.steps[index]:
            case Start():
                return 0, captions.start(step)
            case Net():
                return 0, captions.net(self._needs)
            case Try():
                return 1, captions.attempt(step)
            case Switch():
                jobs = listing(board.candidates)
                return 3, f"Each job that is left ({jobs}) could start at once. Phase two begins."
            case Choose():
                line = {None: 1, 1: 2, 2: 4}[step.phase]
                return line, captions.choose(board, step, self.start.variant)
            case Book():
                return last - 2, captions.book(board, step)
            case Release():
                return last - 1, captions.release(board, step)
            case Done(plan):
                return last, captions.done(plan)

    def telling(self) -> int:
        """The second choice, which has a booked job beside its rejected candidates."""
        choices = [i for i, step in enumerate(self.run.first(100)) if isinstance(step, Choose)]
        return choices[:2][-1] if choices else 0

    def draw(self, figure: Figure, index: int) -> None:
        step = self.steps[index]
        if isinstance(step, Net):
            plot_requirements(theme.panel(figure, 0.14, 0.95, left=0.14), self._needs)
            return
        key = "dashed: a candidate · crossed: not ready · ◆ the order leaves"
        if isinstance(step, Done):
            key = f"mean flow time of capital {number(step.result.mean_flow_time)}"
        job = step.job if isinstance(step, Try | Choose) else None
        order = step.order if isinstance(step, Release) else None
        board = Board(self._needs, self.steps[: index + 1])
        ends = [*map(board.end_of, board.candidates.values()), board.free]
        board.draw(figure, max(self._end, *ends), key, job, order)

    @cached_property
    def _end(self) -> float:
        steps = self.run.first(AHEAD)
        board = Board(self._needs, steps)
        tried = (board.end_of(step) for step in steps if isinstance(step, Try))
        return max([board.free, *tried, *(release.time for release in board.releases)])


class SearchScene(Scene[search.Step]):
    title = "The best assembly sequence"
    lines = (
        "Start from the three-level algorithm's schedule.",
        "Build sequences job by job, and drop each start that cannot beat the best so far.",
        "Stop when none is left, or at the limit.",
    )

    def say(self, index: int) -> tuple[int, str]:
        plan, first = self._plan(index), self._plan(0).mean_flow_time
        found = f"{listing(plan.sequence, most=9)}: mean flow time {number(plan.mean_flow_time)}."
        match step := self.steps[index]:
            case search.Start():
                return 0, f"The heuristic assembles {found}"
            case search.Better():
                return 1, f"After {plural(step.nodes, 'partial sequence')}, {found}"
        if not plan.optimal:
            return 2, f"At the limit, {found} None can be below {number(plan.bound or 0)}."
        gap = 100 * (first / plan.mean_flow_time - 1) if plan.mean_flow_time else 0
        return 2, f"The best is {found} The heuristic's {number(first)} is {gap:.1f} % above it."

    def draw(self, figure: Figure, index: int) -> None:
        ax = theme.panel(figure, 0.075, 0.95, left=0.14)
        plot_schedule(ax, self._plan(index), self._plan(0).makespan)

    def telling(self) -> int:
        return 0

    def _plan(self, index: int) -> Schedule:
        step = self.steps[index]
        return step.result if isinstance(step, Done) else step.schedule
