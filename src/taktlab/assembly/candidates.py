"""What a priority rule may know about an operation on the feasible list."""

from collections import Counter, defaultdict
from functools import cached_property
from random import Random

from taktlab.assembly.infinite import latest_ends
from taktlab.assembly.lots import routings
from taktlab.assembly.model import Operation
from taktlab.assembly.shop import Plan, latest_offer
from taktlab.numeric import Exact


class Situation:
    """The plan so far, the feasible operations by work center, and facts worked out on demand."""

    def __init__(self, plan: Plan, seed: int) -> None:
        self.plan, self.network, self.random = plan, plan.network, Random(seed)
        self.queue = Counter[str]()
        self.queued_work: dict[str, Exact] = defaultdict(int)

    def count(self, op: Operation, change: int) -> None:
        self.queue[op.work_center] += change
        self.queued_work[op.work_center] += change * self.plan.time(op)

    @cached_property
    def due(self) -> dict[str, Exact]:
        return latest_ends(self.network)

    @cached_property
    def upstream(self) -> dict[str, int]:
        counts: dict[str, int] = {}
        for name in reversed(self.network.upstream):
            counts[name] = sum(counts[other] + 1 for other in self.network.predecessors(name))
        return counts

    @cached_property
    def places(self) -> dict[str, tuple[list[str], int]]:
        """Each operation's routing, and its position there."""
        return {name: (lot, k) for lot in routings(self.network) for k, name in enumerate(lot)}


class Candidate:
    """A feasible operation. As the plan grows backward, what is "left" or "next" comes earlier."""

    __slots__ = ("_now", "name", "operation", "time", "work_center")

    def __init__(self, operation: Operation, situation: Situation) -> None:
        self.operation, self._now = operation, situation
        self.name, self.work_center = operation.name, operation.work_center
        self.time = situation.plan.time(operation)

    @property
    def path_length(self) -> Exact:
        """The length of the longest path that it heads."""
        return self._now.network.path_length(self.name)

    @property
    def predecessors(self) -> int:
        """How many operations lead up to it, at any distance."""
        return self._now.upstream[self.name]

    @property
    def needed_at(self) -> Exact:
        """Its tentative end, in the plan so far."""
        return self._now.plan.needed_at(self.operation)

    @property
    def due(self) -> Exact:
        """Its end in a plan with unlimited machines."""
        return self._now.due[self.name]

    @property
    def idle(self) -> Exact:
        """How long its machine would stand idle after it, if it were scheduled now."""
        machines, deadline = self._now.plan.shop[self.work_center], self.needed_at
        chosen, start = latest_offer(machines, self.time, deadline)
        return machines[chosen].idle_after(start, start + self.time)

    @property
    def operations_left(self) -> int:
        """The other operations of its part's routing that have no slot yet."""
        return self._now.places[self.name][1]

    @property
    def work_left(self) -> Exact:
        """Their total time."""
        routing, position = self._now.places[self.name]
        return sum(self._now.network.times[name] for name in routing[:position])

    @property
    def routing_work(self) -> Exact:
        """The total time of its part's routing."""
        return sum(self._now.network.times[name] for name in self._now.places[self.name][0])

    @property
    def next_queue(self) -> tuple[int, Exact]:
        """The other feasible operations, and their time, at its routing's next work center."""
        routing, position = self._now.places[self.name]
        if position == 0:
            return 0, 0
        center = self._now.network[routing[position - 1]].work_center
        itself = center == self.work_center
        return self._now.queue[center] - itself, self._now.queued_work[center] - itself * self.time

    def random(self) -> float:
        """A fresh number from 0 to 1, drawn from the run's seed."""
        return self._now.random.random()
