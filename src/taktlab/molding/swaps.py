"""The proof of the FCR theorem, as an algorithm: swap neighbours (İkiz 1985, section 2.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from taktlab.errors import expect
from taktlab.inputs import Name
from taktlab.molding.capital import Job, Profile, Workload, profile
from taktlab.numeric import Exact, plain
from taktlab.steps import Done, Steps


@dataclass(frozen=True, slots=True)
class Start:
    workload: Workload
    sequence: tuple[Name, ...]

    def row(self) -> dict[str, object]:
        return {"note": repr(self.workload)}


@dataclass(frozen=True, slots=True)
class Compare:
    """Swapping the job at `position` with the next would take off `gain` and add `loss`."""

    position: int
    gain: float
    loss: float


@dataclass(frozen=True, slots=True)
class Swap:
    """The job at `position`, counted from 0, has changed places with the next."""

    position: int


Step: TypeAlias = Start | Compare | Swap | Done[Profile]


def exchange(first: Job, second: Job) -> tuple[Exact, Exact]:
    """The two rectangles of Figure 2.2.1: what `second` gains by going first, and `first` loses."""
    return second.worth * first.duration, first.worth * second.duration


def swap_steps(
    workload: Workload, *, sequence: Sequence[Name] | None = None
) -> Steps[Step, Profile]:
    """Move each job forward for as long as that shrinks the area. This ends in the FCR order."""
    expect(workload, Workload, "Swapping")
    jobs = workload.in_order(sequence)
    yield Start(workload, tuple(job.name for job in jobs))
    for newcomer in range(1, len(jobs)):
        for k in reversed(range(newcomer)):
            gain, loss = exchange(jobs[k], jobs[k + 1])
            yield Compare(k, plain(gain), plain(loss))
            if jobs[k + 1].ratio <= jobs[k].ratio:  # then gain <= loss
                break
            jobs[k], jobs[k + 1] = jobs[k + 1], jobs[k]
            yield Swap(k)
    result = profile(workload, [job.name for job in jobs])
    yield Done(result)
    return result
