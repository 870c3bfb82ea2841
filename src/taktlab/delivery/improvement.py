"""Algorithm BESTR: from SEQ's sequence to a plan and its best R (Hahm and Yano 1991, section 5)."""

from dataclasses import dataclass
from itertools import groupby
from typing import TypeAlias

from taktlab.delivery.backward import regrouped
from taktlab.delivery.bound import bound_at, lower_bound
from taktlab.delivery.model import Supplier
from taktlab.delivery.plan import Plan, bounded, rhythm
from taktlab.delivery.sequencing import seq
from taktlab.delivery.timing import Grouping, Piece, best_interval, grouping_of, pieces, timed
from taktlab.progress import shows_progress
from taktlab.steps import Done, Steps, finish


@dataclass(frozen=True, slots=True)
class Start:
    """M is given, and a first R."""

    supplier: Supplier
    deliveries: int
    interval: float

    def row(self) -> dict[str, object]:
        return {"note": f"{self.supplier!r}, {rhythm(self.deliveries, self.interval)}"}


@dataclass(frozen=True, slots=True)
class Stage:
    """The `plan` after one of BESTR's five steps. From step 3 on, `curve` is its F(R).

    Step 4 leaves the plan alone, and finds the `turn` r at which F is least.
    """

    step: int
    plan: Plan
    curve: tuple[Piece, ...] = ()
    turn: float | None = None

    def row(self) -> dict[str, object]:
        plan = self.plan
        row = {"BESTR step": self.step, "M": plan.deliveries, "R": round(plan.interval, 4)}
        return {**row, "cost": round(plan.cost, 2)}


Step: TypeAlias = Start | Stage | Done[Plan]


@shows_progress
def bestr(
    supplier: Supplier, *, deliveries: int | None = None, interval: float | None = None
) -> Plan:
    """BESTR's plan, at the cost TC^B(M, R). M defaults to the bound's M*, and R to R(M)."""
    return finish(bestr_steps(supplier, deliveries=deliveries, interval=interval))


def bestr_steps(
    supplier: Supplier, *, deliveries: int | None = None, interval: float | None = None
) -> Steps[Step, Plan]:
    """Run BESTR. M stays as given; the `interval` is only where R starts."""
    floor = lower_bound(supplier, deliveries=deliveries, interval=interval)
    least = bound_at(supplier, floor.deliveries).cost
    yield Start(supplier, floor.deliveries, floor.interval)
    plan = yield from stages(supplier, floor.deliveries, floor.interval)
    plan = bounded(plan, least, "M")
    yield Done(plan)
    return plan


def stages(supplier: Supplier, M: int, R: float) -> Steps[Stage, Plan]:
    """The five steps of BESTR."""
    plan = seq(supplier, deliveries=M, interval=R)
    yield Stage(1, plan)

    plan = regrouped(supplier, M, R, [j for j, _ in grouping_of(plan)])  # P1
    yield Stage(2, plan)

    grouping = sorted_but_last(plan)
    plan, curve = timed(supplier, M, grouping, R), tuple(pieces(supplier, M, grouping))
    yield Stage(3, plan, curve)

    r = next((piece.low for piece in curve if piece.slope >= 0), curve[-1].high)
    yield Stage(4, plan, curve, r)

    R = best_interval(supplier, M, (piece for piece in curve if piece.high >= r))
    plan = timed(supplier, M, grouping, R)
    yield Stage(5, plan, curve, r)
    return plan


def sorted_but_last(plan: Plan) -> Grouping:
    """Each group in falling order of t / w, except that its last component stays last."""
    t, grouping = plan.supplier.batch_times(plan.cycle), list[tuple[int, int]]()
    for g, group in groupby(grouping_of(plan), key=lambda pair: pair[1]):
        *others, last = (j for j, _ in group)
        grouping += [(j, g) for j in (*plan.supplier.by_ratio(t, others), last)]
    return tuple(grouping)
