"""A LETSA run, read back from its records."""

from collections.abc import Iterable, Iterator

import pandas as pd

from taktlab.assembly.backward import Aim, Choose, Place, Release, Start, Step
from taktlab.assembly.model import Network
from taktlab.assembly.schedule import Slot
from taktlab.numeric import plain
from taktlab.progress import shows_progress
from taktlab.words import figure


class Progress:
    """How things stand after some steps: the feasible list, the slots, and the latest choice."""

    start: Start
    network: Network

    def __init__(self, steps: Iterable[Step] = ()) -> None:
        self.feasible: set[str] = set()
        self.slots: dict[str, Slot] = {}
        self.chosen: str | None = None
        self.aim: Aim | None = None
        for step in steps:
            self.apply(step)

    def apply(self, step: Step) -> None:
        match step:
            case Start(network):
                self.start, self.network = step, network
                self.feasible = set(network.predecessors(None))
            case Choose(operation):
                self.chosen = operation
            case Aim():
                self.aim = step
            case Place(slot):
                self.slots[slot.operation] = slot
            case Release(operation, freed):
                self.feasible.remove(operation)
                self.feasible.update(freed)
                self.chosen = self.aim = None

    def ranked(self) -> list[str]:
        """The feasible list, longest path first, and otherwise as the network lists it."""
        listed = (op.name for op in self.network.operations if op.name in self.feasible)
        return sorted(listed, key=self.network.path_length, reverse=True)


@shows_progress
def iteration_table(steps: Iterable[Step]) -> pd.DataFrame:
    """A LETSA run with a row per iteration, as in Table 1 of Agrawal et al. (1996)."""
    frame = pd.DataFrame(_iterations(steps))
    return frame.set_axis(pd.RangeIndex(1, len(frame) + 1, name="iteration"))


def _iterations(steps: Iterable[Step]) -> Iterator[dict[str, object]]:
    progress = Progress()
    for step in steps:
        progress.apply(step)
        if isinstance(step, Place) and progress.aim:
            length = progress.network.path_length
            slot = step.slot
            yield {
                "feasible": ", ".join(f"{n} ({figure(length(n))})" for n in progress.ranked()),
                "selected": slot.operation,
                "length": plain(length(slot.operation)),
                "tentative_end": progress.aim.end,
                "start": slot.start,
                "end": slot.end,
                "work_center": slot.work_center,
                "machine": slot.machine,
            }
