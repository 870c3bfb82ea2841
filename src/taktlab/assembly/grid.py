"""A network in whole numbers, with time running backward, for the searches.

Time 0 is the latest due date, and time t is t ticks before it. An operation then *follows* its
successor, an earlier due date is a later release, and the makespan is the last end.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from heapq import heappop, heappush

from taktlab.assembly.model import Network
from taktlab.assembly.shop import Plan, calendars
from taktlab.numeric import Exact


class Grid:
    """Operations are numbered so that each comes after its successor, and centers from 0.

    The `tick` divides every time exactly, unless a plan could then take over `most` ticks. In that
    case all times are rounded down, so that a lower bound on the grid still holds off it.
    """

    def __init__(self, network: Network, most: int | None = None) -> None:
        self.network, self.names = network, network.upstream
        due, shop = network.latest_due, calendars(network)
        stops = [
            [
                [(max(due - b, 0), due - a) for a, b in reversed(down) if a < due]
                for down in machines
            ]
            for machines in shop.values()
        ]
        times = [network.times[name] for name in self.names]
        releases = [due - network.due_dates.get(name, due) for name in self.names]
        dates = [*releases, *(t for center in stops for down in center for w in down for t in w)]
        self.tick = _common_measure([*times, *dates])
        if most is not None:
            self.tick = max(self.tick, Fraction(max(dates) + sum(times), most))

        number = {name: i for i, name in enumerate(self.names)}
        centers = {center: k for k, center in enumerate(shop)}
        self.time, self.release = list(map(self.ticks, times)), list(map(self.ticks, releases))
        self.center = [centers[network[name].work_center] for name in self.names]
        self.predecessors = [[number[p] for p in network.predecessors(n)] for n in self.names]
        after = (network[name].successor for name in self.names)
        self.successors = [[] if name is None else [number[name]] for name in after]
        self.finals = [number[name] for name in network.predecessors(None)]
        self.downtime = [
            [[(self.ticks(a), self.ticks(b)) for a, b in down] for down in center]
            for center in stops
        ]
        self.path = self.time.copy()  # the length of the longest path that each operation heads
        for i in reversed(range(len(times))):
            self.path[i] += max((self.path[p] for p in self.predecessors[i]), default=0)

    def ticks(self, time: Exact) -> int:
        return time * self.tick.denominator // self.tick.numerator

    def plan(self, starts: Sequence[float], machines: Sequence[int]) -> Plan:
        """A solution on the grid, timed anew in exact numbers with every operation at its latest.

        Only its machines and its order are used, so a solver's rounding cannot make it invalid.
        """
        plan, feasible = Plan(self.network), list[tuple[float, int]]()
        freed = self.finals
        while freed or feasible:
            for i in freed:
                heappush(feasible, (2 * starts[i] + self.time[i], i))  # by the slots' middles
            _, i = heappop(feasible)
            op = self.network[self.names[i]]
            machine = plan.shop[op.work_center][machines[i]]
            plan.book(op, machines[i], machine.latest_start(plan.time(op), plan.needed_at(op)))
            freed = self.predecessors[i]
        return plan

    def positions(self, plan: Plan) -> tuple[list[int], list[int]]:
        """A plan's starts on the grid, and its machines."""
        due, times = self.network.latest_due, self.network.times
        booked = [(*plan.booked[name], times[name]) for name in self.names]
        return [self.ticks(due - start - t) for _, start, t in booked], [m for m, _, _ in booked]


def _common_measure(numbers: Sequence[Exact]) -> Fraction:
    scale = math.lcm(*{number.denominator for number in numbers})
    return Fraction(math.gcd(*(int(number * scale) for number in numbers)) or 1, scale)
