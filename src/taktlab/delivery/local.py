"""A local search over sequences, for suppliers with too many components to search exactly."""

from collections.abc import Callable, Iterator

from taktlab.delivery.backward import Program, best_turn
from taktlab.delivery.plan import PROVED, Plan, cheaper
from taktlab.delivery.timing import grouping_of, timed


def descend(plan: Plan, go_on: Callable[[int], bool]) -> Plan:
    """Move or swap components, regroup, and adjust R, for as long as that helps. M stays."""
    supplier, M = plan.supplier, plan.deliveries
    while True:
        program, margin = Program(supplier, M, plan.interval), PROVED * plan.cost
        best = best_turn(program, [j for j, _ in grouping_of(plan)])
        for i, k in _pairs(len(supplier.names)):
            if not go_on(len(supplier.names)):
                break
            for neighbour in _neighbours([j for j, _ in best.grouping], i, k):
                best = program.along(neighbour, best.cost - margin) or best
        better = timed(supplier, M, best.grouping)
        if cheaper(plan, better) is plan or not go_on(0):
            return cheaper(plan, better)
        plan = better


def _pairs(count: int) -> Iterator[tuple[int, int]]:
    """All pairs of places in a sequence, the nearest first."""
    return ((i, i + gap) for gap in range(1, count) for i in range(count - gap))


def _neighbours(order: list[int], i: int, k: int) -> Iterator[list[int]]:
    """Swap the components in places i and k, or move either to the other's place."""
    head, (first, *middle, last), tail = order[:i], order[i : k + 1], order[k + 1 :]
    yield [*head, last, *middle, first, *tail]
    if middle:
        yield [*head, *middle, last, first, *tail]
        yield [*head, last, first, *middle, *tail]
