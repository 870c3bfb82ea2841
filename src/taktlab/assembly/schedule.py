"""Where and when each operation runs."""

from collections.abc import Iterable, Iterator
from dataclasses import astuple, dataclass, fields
from functools import cached_property

import pandas as pd

from taktlab.assembly.dates import date, exact
from taktlab.assembly.model import Network
from taktlab.numeric import Exact, plain
from taktlab.results import Result
from taktlab.words import figure


@dataclass(frozen=True, slots=True)
class Slot:
    """An operation's place on a machine, from `start` (S) to `end` (C). Machines count from 1."""

    operation: str
    work_center: str
    machine: int
    start: float
    end: float


def slot_at(network: Network, name: str, machine: int, start: Exact) -> Slot:
    """The slot for a scheduler's exact start, on a machine that it counts from 0."""
    end = start + network.times[name]
    return Slot(name, network[name].work_center, machine + 1, date(start), date(end))


class Schedule(Result):
    """A slot per operation. Look one up by name, or iterate in the order they were placed.

    A plan that is made to meet due dates lasts `until` the latest of them, even if downtime or
    another product makes its last operation end sooner.
    """

    def __init__(
        self, network: Network, slots: Iterable[Slot], *, until: float | None = None
    ) -> None:
        self.network = network
        self._slots = tuple(slots)
        self._until = until

    @cached_property
    def _by_name(self) -> dict[str, Slot]:
        return {slot.operation: slot for slot in self._slots}

    def __getitem__(self, name: str) -> Slot:
        return self._by_name[name]

    def __contains__(self, name: object) -> bool:
        return name in self._by_name

    def __iter__(self) -> Iterator[Slot]:
        return iter(self._slots)

    def __len__(self) -> int:
        return len(self._slots)

    @property
    def start(self) -> float:
        """When the first operation starts. Below 0 is in the past: the due date cannot be met."""
        return min(slot.start for slot in self)

    @property
    def end(self) -> float:
        """When the last operation ends."""
        return max(slot.end for slot in self)

    @property
    def until(self) -> float:
        """When the plan is over: at its latest due date, or else when its last operation ends."""
        return self.end if self._until is None else self._until

    @property
    def makespan(self) -> float:
        """The time from the first start until the plan is over."""
        return plain(exact(self.until) - exact(self.start))  # 1 - 0.9 is 0.1

    @property
    def late(self) -> float:
        """By how much the plan misses a due date, if it cannot start before time 0."""
        dates = self.network.due_dates.items() if self.network.due is not None else ()
        overdue = [exact(self[e].end) - due for e, due in dates if self[e].end > plain(due)]
        return date(max(-exact(self.start), 0) + max(overdue, default=0))

    def to_frame(self) -> pd.DataFrame:
        columns = [field.name for field in fields(Slot)]
        return pd.DataFrame(map(astuple, self), columns=columns).set_index("operation")

    def _headline(self) -> str:
        span = (
            f"Makespan {figure(self.makespan)}, from {figure(self.start)} to {figure(self.until)}."
        )
        return span + self._remark()

    def _remark(self) -> str:
        how = "Started now, at 0, it" if self.start < 0 else "It"
        return f" {how} is late by {figure(self.late)}." if self.late else ""


class Solution(Schedule):
    """A search's best schedule. No makespan is below `bound`; an `optimal` one meets it."""

    def __init__(self, schedule: Schedule, bound: Exact, optimal: bool) -> None:
        super().__init__(schedule.network, schedule, until=schedule.until)
        self.bound = self.makespan if optimal else min(plain(bound), self.makespan)
        self.optimal = optimal

    def _remark(self) -> str:
        proof = (
            "That is optimal." if self.optimal else f"The optimum is at least {figure(self.bound)}."
        )
        return f" {proof}{super()._remark()}"
