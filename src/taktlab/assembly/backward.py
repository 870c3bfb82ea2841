"""LETSA, the lead time evaluation and scheduling algorithm (Agrawal et al. 1996, section 3.2)."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from heapq import heappop, heappush
from typing import TypeAlias

from taktlab.assembly.model import Network, Operation
from taktlab.assembly.schedule import Schedule, Slot
from taktlab.assembly.shop import empty_shop
from taktlab.errors import expect
from taktlab.numeric import Exact, amount, plain
from taktlab.steps import Done, Steps, finish


@dataclass(frozen=True, slots=True)
class Start:
    """Step 3: the operations that finish a product make up the feasible list."""

    network: Network

    def row(self) -> dict[str, object]:
        return {"note": repr(self.network)}


@dataclass(frozen=True, slots=True)
class Choose:
    """Steps 4.1 to 4.3: `operation` heads the critical path, which has this `length`."""

    operation: str
    length: float


@dataclass(frozen=True, slots=True)
class Aim:
    """Step 4.4: the tentative slot, which ends just when the operation is needed."""

    operation: str
    start: float
    end: float


@dataclass(frozen=True, slots=True)
class Place:
    """Steps 4.5 and 4.6: the latest start that each machine `offers`, and the slot taken."""

    slot: Slot
    offers: tuple[float, ...]

    def row(self) -> dict[str, object]:
        return {**asdict(self.slot), "offers": self.offers}


@dataclass(frozen=True, slots=True)
class Release:
    """Steps 4.7 and 4.8: `operation` leaves the network, and its predecessors are `freed`."""

    operation: str
    freed: tuple[str, ...]


Step: TypeAlias = Start | Choose | Aim | Place | Release | Done[Schedule]


def letsa(network: Network) -> Schedule:
    """Schedule a network backward from its due date, always serving the longest path first."""
    return finish(letsa_steps(network))


def letsa_steps(network: Network) -> Steps[Step, Schedule]:
    """LETSA, step by step. Ties go to the operation, and the machine, that is listed first."""
    expect(network, Network, "LETSA")
    plan = Plan(network)
    feasible = FeasibleList(network)  # step 3
    yield Start(network)
    while feasible:
        op = feasible.take_critical()  # steps 4.1 to 4.3, and 4.7
        yield Choose(op.name, plain(network.path_length(op.name)))

        time, deadline = plan.time(op), plan.needed_at(op)  # step 4.4
        yield Aim(op.name, plain(deadline - time), plain(deadline))

        offers = [m.latest_start(time, deadline) for m in plan.shop[op.work_center]]  # step 4.5
        start = max(offers)
        slot = plan.book(op, offers.index(start), start)  # step 4.6
        yield Place(slot, tuple(map(plain, offers)))

        freed = network.predecessors(op.name)  # step 4.8
        feasible.add(freed)
        yield Release(op.name, freed)
    schedule = plan.schedule()
    yield Done(schedule)
    return schedule


class FeasibleList:
    """F: the operations whose successor has its slot.

    Nothing upstream of such an operation is scheduled yet, so its longest path is still the one
    in the full network. The lengths are therefore measured once, and F is a heap.
    """

    def __init__(self, network: Network) -> None:
        self._network = network
        self._listed = {op.name: position for position, op in enumerate(network.operations)}
        self._heap: list[tuple[Exact, int]] = []
        self.add(network.predecessors(None))

    def __bool__(self) -> bool:
        return bool(self._heap)

    def add(self, names: Iterable[str]) -> None:
        for name in names:
            heappush(self._heap, (-self._network.path_length(name), self._listed[name]))

    def take_critical(self) -> Operation:
        """Remove and return the operation that heads the longest path."""
        return self._network.operations[heappop(self._heap)[1]]


class Plan:
    """The partial schedule, in exact numbers. Without a due date it grows back from time 0."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._due = amount(network.due or 0, "The due date")
        self._booked: dict[str, tuple[int, Exact, Exact]] = {}  # machine, start, end
        self.shop = empty_shop(network, self._due)

    def time(self, op: Operation) -> Exact:
        return amount(op.time, "A time")

    def needed_at(self, op: Operation) -> Exact:
        """The start of the operation's successor, or the due date if it has none."""
        return self._due if op.successor is None else self._booked[op.successor][1]

    def book(self, op: Operation, machine: int, start: Exact) -> Slot:
        end = start + self.time(op)
        self.shop[op.work_center][machine].book(start, end)
        self._booked[op.name] = machine, start, end
        return self._slot(op.name, origin=0)

    def schedule(self) -> Schedule:
        """The finished plan; one without a due date is moved to start at 0."""
        first = min(start for _, start, _ in self._booked.values())
        origin = first if self._network.due is None else 0
        return Schedule(self._network, (self._slot(name, origin) for name in self._booked))

    def _slot(self, name: str, origin: Exact) -> Slot:
        machine, start, end = self._booked[name]
        center = self._network[name].work_center
        return Slot(name, center, machine + 1, plain(start - origin), plain(end - origin))
