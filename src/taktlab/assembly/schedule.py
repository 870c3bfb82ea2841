"""Where and when each operation runs."""

from collections.abc import Iterable, Iterator
from dataclasses import astuple, dataclass, fields
from fractions import Fraction

import pandas as pd

from taktlab.assembly.model import Network
from taktlab.numeric import plain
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


class Schedule(Result):
    """A slot per operation. Look one up by name, or iterate in the order they were placed."""

    def __init__(self, network: Network, slots: Iterable[Slot]) -> None:
        self.network = network
        self._slots = tuple(slots)
        self._by_name = {slot.operation: slot for slot in self._slots}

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
    def makespan(self) -> float:
        """The time from the first start to the last end."""
        return plain(Fraction(str(self.end)) - Fraction(str(self.start)))  # 1 - 0.9 is 0.1

    def to_frame(self) -> pd.DataFrame:
        columns = [field.name for field in fields(Slot)]
        return pd.DataFrame(map(astuple, self), columns=columns).set_index("operation")

    def _headline(self) -> str:
        span = f"from {figure(self.start)} to {figure(self.end)}"
        late = f" Started now, at 0, it is late by {figure(-self.start)}." if self.start < 0 else ""
        return f"Makespan {figure(self.makespan)}, {span}.{late}"
