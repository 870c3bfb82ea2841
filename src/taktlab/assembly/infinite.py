"""Plans for a shop with machines to spare: the critical path, and MRP (section 3.1)."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

import pandas as pd

from taktlab.assembly.dates import exact
from taktlab.assembly.model import Network
from taktlab.assembly.schedule import Schedule
from taktlab.assembly.shop import dated
from taktlab.errors import expect
from taktlab.numeric import Exact, plain
from taktlab.results import Result
from taktlab.words import figure, listing, plural


@dataclass(frozen=True, repr=False)
class CriticalPath(Result):
    """The chain of `operations` that has to start first, and its total time."""

    network: Network
    operations: tuple[str, ...]
    length: float

    def to_frame(self) -> pd.DataFrame:
        frame = self.network.to_frame().loc[list(self.operations), ["work_center", "time"]]
        sums = accumulate(self.network.times[name] for name in self.operations)
        return frame.assign(so_far=list(map(plain, sums)))

    def _headline(self) -> str:
        return f"The critical path takes {figure(self.length)}: {listing(self.operations, 8)}."


def critical_path(network: Network) -> CriticalPath:
    """The longest path; with several due dates, the one that reaches furthest back."""
    expect(network, Network, "The critical path")
    last = min(network.due_dates, key=lambda e: network.due_dates[e] - network.path_length(e))
    return CriticalPath(network, network.longest_path(last), plain(network.path_length(last)))


def latest_ends(network: Network) -> dict[str, Exact]:
    """When each operation is due, if none ever waits for a machine."""
    ends = dict(network.due_dates)
    for name in network.upstream:
        for earlier in network.predecessors(name):
            ends[earlier] = ends[name] - network.times[name]
    return ends


class Overload(NamedTuple):
    """A stretch of time in which a plan needs more machines than a work center has."""

    work_center: str
    start: float
    end: float
    needed: int
    available: int


class MrpPlan(Schedule):
    """A plan that takes as many machines as it likes. It can be run only without `overloads`."""

    @property
    def overloads(self) -> list[Overload]:
        return [found for center in self.network.machines for found in self._overloads(center)]

    def _overloads(self, center: str) -> Iterator[Overload]:
        network, slots = self.network, [slot for slot in self if slot.work_center == center]
        busy, down = Counter[Exact](), Counter[Exact]()  # the changes at each date
        for slot in slots:
            busy[exact(slot.start)] += 1
            busy[exact(slot.end)] -= 1
        count = network.calendar.useful(center, len(slots))
        for machine in range(count):
            for start, end in network.calendar.windows(center, machine):
                down[start] += 1
                down[end] -= 1
        needed, available = 0, count
        for start, end in pairwise(sorted(t for t in {*busy, *down} if busy[t] or down[t])):
            needed, available = needed + busy[start], available - down[start]
            if needed > available:
                yield Overload(center, plain(start), plain(end), needed, available)

    def _remark(self) -> str:
        overloads = self.overloads
        centers = listing(dict.fromkeys(each.work_center for each in overloads))
        found = (
            f"{plural(len(overloads), 'overload')}, at {centers}" if overloads else "no overload"
        )
        return f" It has {found}.{super()._remark()}"


def mrp(network: Network) -> MrpPlan:
    """MRP's plan: every operation ends just when it is needed, whatever the machines are doing."""
    expect(network, Network, "MRP")
    ends = latest_ends(network)
    starts = {name: end - network.times[name] for name, end in ends.items()}
    free: dict[str, list[Exact]] = defaultdict(list)  # from when, for each machine in use
    booked = {}
    for name in sorted(network.upstream, key=lambda name: (starts[name], ends[name])):
        machines = free[network[name].work_center]
        machine = next(
            (m for m, time in enumerate(machines) if time <= starts[name]), len(machines)
        )
        machines[machine : machine + 1] = [ends[name]]
        booked[name] = machine, starts[name]
    plan = dated(network, booked)
    return MrpPlan(network, plan, until=plan.until)
