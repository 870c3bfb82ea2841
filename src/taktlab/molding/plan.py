"""The three schedules: of the molds, of the assembly shop, and of the releases."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

from taktlab.inputs import Name
from taktlab.molding.items import Item
from taktlab.molding.model import Plant
from taktlab.numeric import plain
from taktlab.results import Result
from taktlab.words import figure, listing


@dataclass(frozen=True, slots=True)
class Lot:
    """A stretch of a task in one colour. In the assembly shop, it is made for an `order`."""

    colour: Name | None
    quantity: int
    start: float
    end: float
    order: Name | None = None


@dataclass(frozen=True, slots=True)
class Task:
    """A molding job on its `machine`, or an assembly job, which has none: a setup, then `lots`."""

    name: Name
    machine: Name | None
    start: float
    end: float
    lots: tuple[Lot, ...] = ()

    @property
    def quantity(self) -> int:
        return sum(lot.quantity for lot in self.lots)


@dataclass(frozen=True, slots=True)
class Release:
    """An `order` leaves at this `time`, and frees the capital `value`."""

    order: Name
    time: float
    value: float


def output(tasks: Iterable[Task]) -> Counter[Item]:
    """What these tasks make."""
    made = Counter[Item]()
    for task in tasks:
        for lot in task.lots:
            made[Item(task.name, lot.colour)] += lot.quantity
    return made


@dataclass(frozen=True, repr=False)
class Schedule(Result):
    """The tasks of levels 1 and 2, and the releases of level 3.

    After a search, no assembly sequence has a mean flow time below `bound`, and `optimal` says
    whether this one is proved the best.
    """

    plant: Plant
    molding: tuple[Task, ...]
    assembly: tuple[Task, ...]
    releases: tuple[Release, ...]
    mean_flow_time: float
    optimal: bool = False
    bound: float | None = None

    @property
    def sequence(self) -> tuple[Name, ...]:
        """The products, as they are assembled."""
        return tuple(task.name for task in self.assembly)

    @property
    def makespan(self) -> float:
        """When the last order leaves."""
        return max((release.time for release in self.releases), default=0)

    @property
    def idle(self) -> float:
        """How long the assembly shop waits for parts, in all."""
        free = [plain(self.plant.assembly_ready), *(task.end for task in self.assembly)]
        return sum(task.start - since for task, since in zip(self.assembly, free, strict=False))

    def to_frame(self) -> pd.DataFrame:
        """A row per molding job, assembly job and release."""
        levels = {"molding": self.molding, "assembly": self.assembly}
        rows = [
            (level, t.name, "" if t.machine is None else t.machine, t.quantity, t.start, t.end)
            for level, tasks in levels.items()
            for t in tasks
        ]
        for r in self.releases:
            units = sum(self.plant.orders[r.order].values())
            rows.append(("release", r.order, "", units, r.time, r.time))
        return pd.DataFrame(rows, columns=["level", "name", "machine", "quantity", "start", "end"])

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(2)

    def _headline(self) -> str:
        proof = " (the best sequence)" if self.optimal else ""
        if self.bound is not None and not self.optimal:
            proof = f" (no sequence is below {figure(self.bound)})"
        return (
            f"Mean flow time of capital {figure(self.mean_flow_time)}{proof}. "
            f"Assembled: {listing(self.sequence, most=9)}."
        )
