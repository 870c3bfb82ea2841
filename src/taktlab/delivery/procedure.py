"""The paper's heuristic, in five steps (Hahm and Yano 1991, section 5)."""

from dataclasses import dataclass
from typing import TypeAlias

from taktlab.delivery.bound import Bound, bound_at, lower_bound
from taktlab.delivery.cycle import Round, rounds
from taktlab.delivery.improvement import Stage, stages
from taktlab.delivery.intervals import fewest_deliveries
from taktlab.delivery.model import Supplier
from taktlab.delivery.plan import Plan, bounded, cheaper
from taktlab.progress import shows_progress
from taktlab.steps import Done, Steps, finish


@dataclass(frozen=True, slots=True)
class Start:
    """Nothing is chosen yet."""

    supplier: Supplier

    def row(self) -> dict[str, object]:
        return {"note": repr(self.supplier)}


@dataclass(frozen=True, slots=True)
class Bounded:
    """Step 1: P2 is solved. `nearby` holds LB(M, R(M)) for the M around M*."""

    best: Bound
    nearby: tuple[Bound, ...]

    def row(self) -> dict[str, object]:
        best = self.best
        return {"M": best.deliveries, "R": round(best.interval, 4), "bound": round(best.cost, 2)}


@dataclass(frozen=True, slots=True)
class Tested:
    """Step 3: the bound LB1 for one delivery, against LB(2, R(2))."""

    one: float
    two: float


@dataclass(frozen=True, slots=True)
class Compared:
    """Step 4: the cost with one delivery, against BESTR's with two."""

    one: float
    two: float


Step: TypeAlias = Start | Bounded | Round | Tested | Stage | Compared | Done[Plan]


@shows_progress
def heuristic(supplier: Supplier) -> Plan:
    """The paper's plan. Its `bound` is the paper's LB*, which no plan beats."""
    return finish(heuristic_steps(supplier))


def heuristic_steps(supplier: Supplier) -> Steps[Step, Plan]:
    """Take M and R from the bound, and build a plan for them."""
    star = lower_bound(supplier)  # step 1
    yield Start(supplier)
    yield Bounded(star, _nearby(star))
    if star.deliveries >= 2:
        plan = yield from stages(supplier, star.deliveries, star.interval)  # step 5
        floor = star.cost
    else:
        plan = yield from rounds(supplier)  # step 2
        two = bound_at(supplier, 2)
        yield Tested(plan.bound, two.cost)  # step 3
        floor = min(plan.bound, two.cost)
        if plan.bound > two.cost:
            rival = yield from stages(supplier, 2, two.interval)
            yield Compared(plan.cost, rival.cost)  # step 4
            plan = cheaper(plan, rival)
    plan = bounded(plan, floor)
    yield Done(plan)
    return plan


def _nearby(star: Bound) -> tuple[Bound, ...]:
    first = max(star.deliveries - 3, fewest_deliveries(star.supplier))
    return tuple(bound_at(star.supplier, M) for M in range(first, star.deliveries + 4))
