"""*Your move*: the student selects the operations, and the scheduler places them."""

from collections.abc import Sequence
from itertools import islice

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from taktlab.assembly import Candidate, Schedule, letsa_steps, pull
from taktlab.assembly.backward import Place, Start, Step
from taktlab.assembly.iterations import Progress
from taktlab.assembly.rules import priority_rule
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.assembly import captions
from taktlab.views.assembly.gantt import Gantt
from taktlab.views.assembly.network import draw_network
from taktlab.views.game import Game
from taktlab.words import figure as number

STEPS = 4  # of an iteration


class LetsaGame(Game[str]):
    title = "Your move"
    lines = (
        "Select any operation on the feasible list.",
        "It gets the latest free slot that ends by the time it is needed.",
        "Make the whole plan start as late as you can.",
    )

    def __init__(self, start: Start) -> None:
        self._start, self._network = start, start.network
        self._name = "the rule" if callable(start.rule) else start.rule
        self._theirs = pull(
            start.network, start.rule, seed=start.seed, random_ties=start.random_ties
        )

    def options(self, moves: Sequence[str]) -> list[tuple[str, str]]:
        feasible = Progress(self._steps(moves)).feasible
        return [(str(op.name), op.name) for op in self._network.operations if op.name in feasible]

    def suggest(self, moves: Sequence[str]) -> str:
        chosen = Progress(self._steps(moves, more=1)).chosen
        assert chosen is not None
        return chosen

    def say(self, moves: Sequence[str]) -> str:
        steps, target = self._steps(moves), self._theirs.makespan
        if isinstance(done := steps[-1], Done):
            yours = done.result.makespan
            verdict = "You win" if yours < target else "A draw" if yours == target else "Try again"
            theirs = f"{self._name}'s is {number(target)}"
            return f"Your makespan is {number(yours)}, and {theirs}. {verdict}."
        if not moves:
            return f"{captions.start(Progress(steps))} Can you match {number(target)}, or beat it?"
        place = steps[-2]
        assert isinstance(place, Place)
        return captions.place(Progress(steps[:-1]), place)

    def draw(self, figure: Figure, moves: Sequence[str]) -> None:
        steps, network, theirs = self._steps(moves), self._network, self._theirs
        progress, due = Progress(steps), float(network.latest_due)
        reach = max(1.2 * theirs.makespan, *(due - s.start for s in progress.slots.values()), 0)
        top, yours = theme.panel(figure, 0.55, 0.94), theme.panel(figure, 0.075, 0.425)
        if isinstance(done := steps[-1], Done):
            self._finished(top, theirs, reach, f"{self._name[0].upper()}{self._name[1:]}'s plan")
            self._finished(yours, done.result, reach, "Your plan")
            return
        draw_network(top, network, progress)
        latest = progress.slots[moves[-1]] if moves else None
        gantt = Gantt(yours, network, (due - reach, due), latest)
        gantt.mark(due - theirs.makespan, "to beat")
        gantt.bars(progress.slots.values(), bold=moves[-1:])
        theme.title(yours, "Your plan", "bold: your last move")

    def _finished(self, ax: Axes, schedule: Schedule, reach: float, heading: str) -> None:
        Gantt(ax, self._network, (schedule.until - reach, schedule.until)).bars(schedule)
        theme.title(ax, heading, f"makespan {number(schedule.makespan)}")

    def _steps(self, moves: Sequence[str], more: int = 0) -> list[Step]:
        """The library's run with the student's choices, and then the algorithm's, as its rule."""
        start, score, made = self._start, priority_rule(self._start.rule).score, 0

        def rule(op: Candidate) -> float:
            own = score(op)  # in any case, so that a random rule draws what it would have drawn
            return op.name == moves[made] if made < len(moves) else own

        run = letsa_steps(self._network, rule=rule, seed=start.seed, random_ties=start.random_ties)
        steps: list[Step] = []
        over = len(moves) == len(self._network.operations)
        for step in islice(run, 1 + STEPS * len(moves) + over + more):
            steps.append(step)
            made += isinstance(step, Place)
        return steps
