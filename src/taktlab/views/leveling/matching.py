"""The due-date algorithm's steps: one target, filled slot by slot."""

from matplotlib.figure import Figure

from taktlab.leveling.bisection import target_unit
from taktlab.leveling.matching import Assign, Start, Step
from taktlab.leveling.window import windows
from taktlab.steps import Done
from taktlab.views.leveling import captions
from taktlab.views.leveling.board import Board
from taktlab.views.run import Run
from taktlab.views.scene import Scene
from taktlab.words import plural


class MatchingScene(Scene[Step]):
    start: Start
    title = "Earliest due date"
    lines = (
        "Turn the target T into a window of slots for every copy.",
        "Give the next slot to the open window that closes first. Repeat.",
        "If no window is open, or one has closed unused, T cannot be met.",
        "If every slot is filled, T is met.",
    )

    def __init__(self, run: Run[Step]) -> None:
        super().__init__(run)
        self.mix, self.target = self.start.mix, self.start.target

    def say(self, index: int) -> tuple[int, str]:
        target = f"T = {captions.over(self.target, target_unit(self.mix))}"
        match self.steps[index]:
            case Start():
                tightest = min(windows(self.mix, self.target), key=lambda w: w.last - w.first)
                return 0, (
                    f"{target} makes {plural(self.mix.total, 'window')}, one for each copy. "
                    f"None is tighter than this: {captions.allowed(tightest)}."
                )
            case Assign(slot, window, rivals):
                why = (
                    f"Of {rivals + 1} open windows, none closes before its slot {window.last}."
                    if rivals
                    else "No other window is open."
                )
                return 1, f"Slot {slot} goes to {captions.copy(window)}. {why}"
            case Done(matching) if matching.witness:
                return 2, f"{target} cannot be met: {captions.proof(matching.witness)}."
            case _:
                return 3, f"{target} is met: every copy has a slot inside its window."

    def draw(self, figure: Figure, index: int) -> None:
        step = self.steps[index]
        placed = [s.window for s in self.steps[: index + 1] if isinstance(s, Assign)]
        witness = step.result.witness if isinstance(step, Done) else None
        current = step.slot if isinstance(step, Assign) else 0
        Board(self.mix, self.target, placed, witness, current).draw(figure, 1)
