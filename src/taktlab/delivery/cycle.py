"""One delivery per cycle, M = 1: the just-in-time schedule (Hahm and Yano 1991, sections 2 and 5).

All components then run back to back up to the truck. For a given T the best sequence is a sort by
t / w, and for a given sequence the best T is a square root.
"""

from dataclasses import dataclass
from itertools import combinations, pairwise

from taktlab.delivery.bound import lower_bound, promising_intervals
from taktlab.delivery.intervals import cheapest, fixed_cost, interval_range
from taktlab.delivery.model import Supplier
from taktlab.delivery.plan import Plan, bounded, cheaper
from taktlab.delivery.timing import timed
from taktlab.progress import shows_progress
from taktlab.steps import Steps, finish


@dataclass(frozen=True, slots=True)
class Round:
    """A round of the HY algorithm: a sequence, as a `plan` at its best cycle."""

    number: int
    plan: Plan

    def row(self) -> dict[str, object]:
        return {"M": 1, "R": round(self.plan.interval, 4), "cost": round(self.plan.cost, 2)}


def common_cycle(supplier: Supplier) -> Plan:
    """The plan of the paper's HY algorithm for M = 1, with the bound LB1."""
    return finish(rounds(supplier))


def rounds(supplier: Supplier) -> Steps[Round, Plan]:
    """Sort without setup times; then find the cycle and sort again, for as long as that helps."""
    # Production and setups each cause least waiting in a sequence of their own. No one sequence
    # does better than both, so that is a bound. LB(1, R(1)) already holds the first.
    floor = lower_bound(supplier, deliveries=1).cost
    floor += supplier.waiting(supplier.by_ratio(supplier.s), supplier.s)

    plan, number = _in_order(supplier, supplier.by_ratio(supplier.u)), 1
    while True:
        yield Round(number, plan)
        again = _in_order(supplier, supplier.by_ratio(supplier.batch_times(plan.cycle)))
        if cheaper(plan, again) is plan:
            return bounded(plan, floor, "M")
        plan, number = again, number + 1


@shows_progress
def just_in_time(supplier: Supplier) -> Plan:
    """The best plan with M = 1. The sort changes only where two ratios cross, so try each sort."""
    best, s, u, w = common_cycle(supplier), supplier.s, supplier.u, supplier.w
    if best.optimal:
        return best
    low, high = promising_intervals(supplier, 1, best.cost)
    crossings = {
        (s[j] * w[i] - s[i] * w[j]) / closing
        for i, j in combinations(range(len(w)), 2)
        if (closing := u[i] * w[j] - u[j] * w[i])
    }
    for left, right in pairwise([low, *sorted(T for T in crossings if low < T < high), high]):
        order = supplier.by_ratio(supplier.batch_times((left + right) / 2))
        best = cheaper(best, _in_order(supplier, order))
    return bounded(best, best.cost, "M")


def _in_order(supplier: Supplier, order: list[int]) -> Plan:
    slope = supplier.alpha + supplier.beta + supplier.waiting(order, supplier.u)  # alpha + Z(q)
    T = cheapest(fixed_cost(supplier, 1), slope, *interval_range(supplier, 1))
    return timed(supplier, 1, tuple((j, 1) for j in order), T)
