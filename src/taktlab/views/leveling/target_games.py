"""*Your move* on targets: choose the next target to try, or the copy for the next slot."""

from collections.abc import Sequence
from fractions import Fraction

from matplotlib.figure import Figure

from taktlab.leveling import bisection, matching
from taktlab.leveling.bisection import Probe, Verdict, bisection_steps, middle, target_unit
from taktlab.leveling.window import Window, windows
from taktlab.views.game import Game
from taktlab.views.leveling import captions
from taktlab.views.leveling.bisection import BisectionScene
from taktlab.views.leveling.board import Board
from taktlab.views.run import Run
from taktlab.words import plural

MOST_TARGETS = 24


class BisectionGame(Game[Fraction]):
    title = "Your targets"
    lines = (
        "Choose a target to try.",
        "If it is met, it is the new top of the range. If not, the range starts just above it.",
        "Close the range in as few tries as you can.",
    )

    def __init__(self, start: bisection.Start) -> None:
        self._mix, self._unit = start.mix, start.unit
        self._tries = sum(isinstance(step, Probe) for step in bisection_steps(start.mix))

    def options(self, moves: Sequence[Fraction]) -> list[tuple[str, Fraction]]:
        """Of very many targets, some that are evenly spread, the middle one among them."""
        low, high = self._range(moves)
        spread = (low + (high - low) * i / MOST_TARGETS for i in range(MOST_TARGETS))
        targets = sorted({target // self._unit * self._unit for target in spread if low < high})
        return [(captions.over(target, self._unit), target) for target in targets]

    def suggest(self, moves: Sequence[Fraction]) -> Fraction:
        return middle(*self._range(moves)) // self._unit * self._unit

    def say(self, moves: Sequence[Fraction]) -> str:
        _, caption = self._scene(moves).say(2 * len(moves))
        low, high = self._range(moves)
        if low < high:
            return caption
        return (
            f"{caption} You found the optimum in {plural(len(moves), 'try', 'tries')}; "
            f"the bisection takes {self._tries}."
        )

    def draw(self, figure: Figure, moves: Sequence[Fraction]) -> None:
        self._scene(moves).draw(figure, 2 * len(moves))

    def _scene(self, moves: Sequence[Fraction]) -> BisectionScene:
        """The library's own run, with the student's targets, up to the last verdict."""
        chosen = iter(moves)
        run = Run(bisection_steps(self._mix, choose=lambda low, high: next(chosen)))
        run.advance(2 * len(moves))
        return BisectionScene(run)

    def _range(self, moves: Sequence[Fraction]) -> tuple[Fraction, Fraction]:
        step = self._scene(moves).steps[-1]
        assert isinstance(step, bisection.Start | Verdict)
        return step.low, step.high


class MatchingGame(Game[Window]):
    title = "Your matching"
    lines = (
        "Give the next slot to a copy whose window is open.",
        "Fill every slot, and let no window close unused.",
    )

    def __init__(self, start: matching.Start) -> None:
        self._mix, self._target = start.mix, start.target
        self._copies = windows(start.mix, start.target)
        self._found = matching.match(start.mix, start.target)

    def options(self, moves: Sequence[Window]) -> list[tuple[str, Window]]:
        slot, waiting = len(moves) + 1, self._waiting(moves)
        if any(window.last < slot for window in waiting):
            return []
        return [(captions.copy(w), w) for w in waiting if w.first <= slot]

    def suggest(self, moves: Sequence[Window]) -> Window:
        return min((window for _, window in self.options(moves)), key=lambda window: window.last)

    def say(self, moves: Sequence[Window]) -> str:
        slot, target = len(moves) + 1, captions.over(self._target, target_unit(self._mix))
        last = f"Slot {len(moves)} goes to {captions.copy(moves[-1])}. " if moves else ""
        if options := self.options(moves):
            open_windows = plural(len(options), "open window")
            return f"{last}Under T = {target}, slot {slot} is in {open_windows}."
        if len(moves) == self._mix.total:
            return f"{last}You have met T = {target}, as the due-date rule does."
        missed = [window for window in self._waiting(moves) if window.last < slot]
        why = f"no window is open for slot {slot}"
        if missed:
            why = f"the window of {captions.copy(missed[0])} has closed unused"
        if witness := self._found.witness:
            return f"{last}You are stuck: {why}. So is everyone: {captions.proof(witness)}."
        return f"{last}You are stuck: {why}. The due-date rule meets T = {target}."

    def draw(self, figure: Figure, moves: Sequence[Window]) -> None:
        current = min(len(moves) + 1, self._mix.total)
        Board(self._mix, self._target, moves, current=current).draw(figure, 1)

    def _waiting(self, moves: Sequence[Window]) -> list[Window]:
        """The next copy of each product."""
        placed, first = set(moves), {}
        for window in reversed(self._copies):
            if window not in placed:
                first[window.product] = window
        return list(reversed(first.values()))
