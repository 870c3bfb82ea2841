"""Checks of this topic's results, which share nothing with the methods that find them."""

import math
from collections.abc import Iterator

from taktlab.errors import InputError
from taktlab.molding.assumptions import broken, overlaps, same
from taktlab.molding.capital import Profile
from taktlab.molding.lots import EconomicLot
from taktlab.molding.netting import Requirements
from taktlab.molding.plan import Schedule
from taktlab.molding.rolling import Grouped
from taktlab.words import figure


def violations(result: Schedule | Grouped | Requirements | Profile | EconomicLot) -> list[str]:
    """Each rule that a result breaks, as a sentence. Assumptions are named as in section 2.3.2."""
    match result:
        case Schedule():
            return list(broken(result))
        case Grouped():
            return list(_grouped(result))
        case Requirements():
            return list(_requirements(result))
        case Profile():
            return list(_profile(result))
        case EconomicLot():
            return list(_lot(result))
    raise InputError(f"violations needs a result of molding, but got {type(result).__name__}.")


def _grouped(result: Grouped) -> Iterator[str]:
    plans = result.schedules
    for number, plan in enumerate(plans, 1):
        yield from (f"Group {number}: {fault}" for fault in broken(plan))
    yield from overlaps([task for plan in plans for task in (*plan.molding, *plan.assembly)])
    releases = [release for plan in plans for release in plan.releases]
    if sorted(repr(r.order) for r in releases) != sorted(map(repr, result.plant.orders)):
        yield "The groups do not release each order once."
    mean = sum(r.value * r.time for r in releases) / (sum(r.value for r in releases) or 1)
    if not same(mean, result.mean_flow_time):
        yield f"The mean flow time is {figure(mean)}, not {figure(result.mean_flow_time)}."


def _requirements(result: Requirements) -> Iterator[str]:
    plant = result.plant
    for item, needed in result.gross.items():
        have = plant.stock.get(item, 0) + result.lots.get(item.name, {}).get(item, 0)
        if item.name in plant.molds and have < needed:
            yield f"The lots leave {item} short by {needed - have}."
    for mold, lots in result.lots.items():
        if sum(lots.values()) < plant.molds[mold].lot:
            yield f"{mold} makes less than its lot."


def _profile(result: Profile) -> Iterator[str]:
    """Measure the area in upright strips: what is still held, times how long that lasts."""
    jobs = {job.name: job for job in result.workload.jobs}
    if sorted(map(repr, result.sequence)) != sorted(map(repr, jobs)):
        yield "The sequence does not hold each job once."
        return
    held = total = sum(job.quantity * float(job.capital) for job in jobs.values())
    area = clock = 0.0
    for name, end in zip(result.sequence, result.ends, strict=True):
        job = jobs[name]
        x, c, p = job.quantity, float(job.capital), float(job.unit_time)
        time = float(job.setup_time) + x * p
        area += held * time - (0 if result.lumped else c * p * math.comb(x, 2))
        held, clock = held - x * c, clock + time
        if not same(clock, end):
            yield f"{name} ends at {figure(clock)}, not at {figure(end)}."
    if not same(area, result.held) or not same(area / (total or 1), result.mean_flow_time):
        yield f"The area is {figure(area)}, which is not what the profile reports."


def _lot(lot: EconomicLot) -> Iterator[str]:
    """The cost is convex, so a lot is the best if neither of its neighbours is cheaper."""
    near = range(max(lot.periods - 1, 1), lot.periods + 2)
    costs = {n: lot.risk / n + lot.holding * n for n in near}
    if not same(costs.get(lot.periods, math.inf), lot.cost):
        yield f"The lot does not cost {figure(lot.cost)} per period."
    if not same(min(costs.values()), costs.get(lot.periods, math.inf)):
        yield f"A lot for {min(costs, key=costs.__getitem__)} periods costs less."
    if lot.size < lot.periods * lot.demand and not same(lot.size, lot.periods * lot.demand):
        yield f"A lot of {lot.size} does not last for {lot.periods} periods."
