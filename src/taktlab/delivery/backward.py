"""The backward dynamic program for given M and R (section 3), and its variant for P1 (section 5).

Some component waits for nothing, or else the whole plan could start later. Call it the last one.
Each component before it either runs right up to the next setup, or is followed by just enough idle
time to be ready exactly for an earlier truck. Any other amount of idle time only adds earliness.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from taktlab.delivery.bound import lower_bound
from taktlab.delivery.model import EPS, Supplier
from taktlab.delivery.plan import Plan, bounded, cheaper
from taktlab.delivery.sequencing import seq
from taktlab.delivery.timing import Grouping, grouping_of, timed
from taktlab.inputs import Name, named
from taktlab.limits import Limit
from taktlab.progress import shows_progress


class State(NamedTuple):
    """The end of a cycle. Its first setup begins `lead` before truck M leaves."""

    lead: float
    cost: float  # of the waits
    idle: float
    grouping: Grouping


class Program:
    """The moves of the dynamic program, for one M and R."""

    def __init__(self, supplier: Supplier, M: int, R: float) -> None:
        self.supplier, self.M, self.R = supplier, M, R
        self.t = supplier.batch_times(M * R)
        self.slack = M * R * (1 + EPS) - sum(self.t)  # all the idle time that there is

    def last(self, j: int) -> State:
        return State(self.supplier.s[j] + self.supplier.u[j] * self.R, 0.0, 0.0, ((j, self.M),))

    def before(self, states: Iterable[State], j: int) -> Iterator[State]:
        """Put component j in front of each state, without idle time and with it."""
        M, R, s, u, w = self.M, self.R, self.supplier.s[j], self.supplier.u[j], self.supplier.w[j]
        for lead, cost, idle, grouping in states:
            ready = lead + u * (M - 1) * R  # its first shipment, this long before truck M
            back = int(ready / R + EPS * M)
            wait = ready - back * R
            yield State(lead + self.t[j], cost + w * wait, idle, ((j, M - back), *grouping))
            if (idle := idle + R - wait) <= self.slack:
                yield State((back + 1 + u) * R + s, cost, idle, ((j, M - back - 1), *grouping))

    def along(self, order: Sequence[int], ceiling: float = math.inf) -> State | None:
        """The best state for a whole sequence, if its waits cost less than `ceiling`."""
        states = [self.last(order[-1])]
        for j in reversed(order[:-1]):
            if not (states := undominated(self.before(states, j), ceiling)):
                return None
        return states[-1] if states[-1].cost < ceiling else None


def undominated(states: Iterable[State], ceiling: float) -> list[State]:
    """Keep a state only if it is cheaper than all that start later. The cheapest comes last."""
    kept = []
    for state in sorted(states):
        if state.cost < ceiling:
            kept.append(state)
            ceiling = state.cost
    return kept


def best_turn(program: Program, order: Sequence[int]) -> State:
    """P1 for a cyclic sequence: try each component as the last of the cycle."""
    ceiling, rounding = math.inf, EPS * program.M * program.R * sum(program.supplier.w)
    for turn in range(len(order)):
        if state := program.along([*order[turn:], *order[:turn]], ceiling):
            best, ceiling = state, state.cost - rounding
    return best


def regrouped(supplier: Supplier, M: int, R: float, order: Sequence[int]) -> Plan:
    """The plan that solves P1, told from the group that holds the sequence's first component."""
    grouping = best_turn(Program(supplier, M, R), order).grouping
    first = dict(grouping)[order[0]]
    wrapped = [(j, g + M) for j, g in grouping if g < first]
    return timed(supplier, M, (*grouping[len(wrapped) :], *wrapped), R)


@shows_progress
def best_grouping(
    supplier: Supplier, sequence: Iterable[Name], *, deliveries: int, interval: float | None = None
) -> Plan:
    """P1: the best groups and starts for a cyclic `sequence`, at the cost TC(M, R, q).

    The interval defaults to R(M).
    """
    floor = lower_bound(supplier, deliveries=deliveries, interval=interval)
    order = supplier.positions(list(named(sequence, "The sequence").values()), "The sequence")
    plan = regrouped(supplier, floor.deliveries, floor.interval, order)
    return bounded(plan, plan.cost, "M, R and sequence")


@shows_progress
def best_schedule(
    supplier: Supplier,
    *,
    deliveries: int,
    interval: float | None = None,
    max_states: int | None = 1_000_000,
    time_limit: float | None = None,
) -> Plan:
    """The best sequence, groups and starts, at the cost TC(M, R). The interval defaults to R(M).

    A stage holds the states of each set of scheduled components, so the work grows as 2^J.
    """
    limit, work = Limit(max_states, "max_states", time_limit), 0
    first = seq(supplier, deliveries=deliveries, interval=interval)
    M, R, everyone = first.deliveries, first.interval, range(len(supplier.names))
    best = regrouped(supplier, M, R, [j for j, _ in grouping_of(first)])
    program = Program(supplier, M, R)
    for last in everyone:
        ceiling = best.terms["earliness"] - supplier.beta * R
        stage = {frozenset([last]): [program.last(last)]}
        for _ in everyone[1:]:
            reached: dict[frozenset[int], list[State]] = defaultdict(list)
            for placed, states in stage.items():
                work += len(states) * (len(everyone) - len(placed))
                if not limit.allows(work):
                    return bounded(best, first.bound, "M and R")
                for j in set(everyone) - placed:
                    reached[placed | {j}] += program.before(states, j)
            stage = {key: kept for key in reached if (kept := undominated(reached[key], ceiling))}
        for states in stage.values():
            best = cheaper(best, timed(supplier, M, states[-1].grouping, R))
    return bounded(best, best.cost, "M and R")
