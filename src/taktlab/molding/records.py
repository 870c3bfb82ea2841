"""The steps of the three-level algorithm."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias

from taktlab.inputs import Name
from taktlab.molding.model import Plant
from taktlab.molding.netting import Requirements
from taktlab.molding.plan import Release, Schedule, Task
from taktlab.molding.work import Candidate
from taktlab.numeric import plain
from taktlab.steps import Done


@dataclass(frozen=True, slots=True)
class Start:
    plant: Plant
    variant: str
    mold_rule: str
    first: tuple[Name, ...]
    seed: int

    def row(self) -> dict[str, object]:
        return {"note": f"{self.plant!r}, by {self.variant} and {self.mold_rule}"}


@dataclass(frozen=True, slots=True)
class Net:
    """The net requirements, and the lots that cover them."""

    requirements: Requirements

    def row(self) -> dict[str, object]:
        return {"note": repr(self.requirements).partition("\n")[0]}


@dataclass(frozen=True, slots=True)
class Try:
    """A candidate: with this `molding`, the `job` could `start` after a `delay` of the shop."""

    job: Name
    start: float
    delay: float
    molding: tuple[Task, ...]

    @staticmethod
    def of(candidate: Candidate) -> "Try":
        job, mountings, start, delay = candidate
        tasks = (Task(m.mold, m.machine, plain(m.start), plain(m.end)) for m in mountings)
        return Try(job, plain(start), plain(delay), tuple(tasks))

    def row(self) -> dict[str, object]:
        molds = ", ".join(f"{task.name} on {task.machine}" for task in self.molding)
        return {"job": self.job, "start": self.start, "delay": self.delay, "note": molds}


@dataclass(frozen=True, slots=True)
class Switch:
    """No candidate would keep the assembly shop waiting, so phase two begins."""


class Reason(StrEnum):
    """What puts a job on the shortlist."""

    GIVEN = "given"
    LEAST_DELAY = "least delay"
    AWAITED = "completes an order"
    ANY = "unscheduled"


@dataclass(frozen=True, slots=True)
class Choose:
    """`job` is next, of those on the `shortlist`. Variants A2 and A4 have no `phase`."""

    job: Name
    phase: int | None
    reason: Reason
    shortlist: tuple[Name, ...]


@dataclass(frozen=True, slots=True)
class Book:
    """The chosen job's tasks become part of the plan."""

    molding: tuple[Task, ...]
    assembly: Task

    def row(self) -> dict[str, object]:
        return {"job": self.assembly.name, "start": self.assembly.start, "end": self.assembly.end}


Step: TypeAlias = Start | Net | Try | Switch | Choose | Book | Release | Done[Schedule]
