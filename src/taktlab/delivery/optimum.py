"""The cheapest plan over M, sequence, grouping and R. This goes beyond the paper."""

from collections.abc import Iterable

from taktlab.delivery.bound import Bound, lower_bound, rising_bounds
from taktlab.delivery.cycle import just_in_time
from taktlab.delivery.improvement import bestr
from taktlab.delivery.local import descend
from taktlab.delivery.model import Supplier
from taktlab.delivery.parametric import search
from taktlab.delivery.plan import PROVED, Plan, bounded, cheaper
from taktlab.delivery.procedure import heuristic
from taktlab.limits import Limit
from taktlab.numeric import whole
from taktlab.progress import shows_progress

EXACT_UP_TO = 6
DESCENTS = 4  # the local search starts from this many of the first plans, each with its own M


@shows_progress
def optimize(
    supplier: Supplier,
    *,
    deliveries: int | None = None,
    exact_up_to: int = EXACT_UP_TO,
    max_states: int | None = None,
    time_limit: float | None = 20,
) -> Plan:
    """The best plan, or the best with M `deliveries`. It is never worse than the heuristic's.

    Up to `exact_up_to` components the search is exact. It takes each M in rising order of
    LB(M, R(M)), and ends at the first whose bound is no less than the best plan's cost. With more
    components, or at a limit, the plan is `optimal` only if it meets its `bound`.
    """
    limit, work = Limit(max_states, "max_states", time_limit), 0
    most, given = whole(exact_up_to, "exact_up_to"), "" if deliveries is None else "M"

    def go_on(states: int) -> bool:
        nonlocal work
        work += states
        return limit.allows(work)

    def bounds() -> Iterable[Bound]:
        if deliveries is None:
            return rising_bounds(supplier)
        return [lower_bound(supplier, deliveries=deliveries)]

    best = heuristic(supplier) if deliveries is None else _first_plan(supplier, deliveries)
    floor, plans = best.bound, []
    for bound in bounds():
        if _rules_out(bound, best) or not go_on(1):
            break
        plans.append(_first_plan(supplier, bound.deliveries))
        best = cheaper(best, plans[-1])
    if len(supplier.names) > min(most, EXACT_UP_TO):
        for plan in sorted(plans, key=lambda plan: plan.cost)[:DESCENTS]:
            best = cheaper(best, plan if plan.optimal else descend(plan, go_on))

    solved = {plan.deliveries for plan in plans if plan.optimal}
    for bound in bounds():
        if _rules_out(bound, best):
            break
        ended = bound.deliveries in solved
        if not ended and len(supplier.names) <= most and go_on(1):
            best, ended = search(best, bound.deliveries, go_on)
        if not ended:  # every M that is still open has a bound of at least this one
            return bounded(best, max(floor, bound.cost), given)
    return bounded(best, best.cost, given)


def _first_plan(supplier: Supplier, M: int) -> Plan:
    return just_in_time(supplier) if M == 1 else bestr(supplier, deliveries=M)


def _rules_out(bound: Bound, best: Plan) -> bool:
    return best.cost <= bound.cost * (1 + PROVED)
