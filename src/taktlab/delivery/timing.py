"""The best starts, and the best R, for a given sequence and grouping (P3 in section 5).

A component's *wait* runs from when its first shipment is ready until its truck leaves, so its
earliness is pDR + wait. Constraints (11) to (14) only ask each wait to be at least 0, and at least
the next component's wait plus a gap. Walking backward gives the least waits, with no LP.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from taktlab.delivery.bound import lower_bound
from taktlab.delivery.intervals import cheapest, fixed_cost, interval_range
from taktlab.delivery.model import EPS, Supplier
from taktlab.delivery.plan import Plan, bounded, cost_terms
from taktlab.inputs import Name, named

Grouping: TypeAlias = tuple[tuple[int, int], ...]
"""Pairs (j, g) in the order of production: a component's position in the listing, and its truck."""


class Piece(NamedTuple):
    """From `low` to `high`, the stock costs F(R) = base + slope * R."""

    low: float
    high: float
    base: float
    slope: float


def plan_groups(
    supplier: Supplier, groups: Iterable[Iterable[Name]], *, interval: float | None = None
) -> Plan:
    """The best plan with these groups: for each delivery, its components in production order.

    A group may be empty. Without an `interval`, the best one is found.
    """
    lists = [named(group, "Each group") for group in named(groups, "The groups").values()]
    floor = lower_bound(supplier, deliveries=len(lists), interval=interval)
    order = supplier.positions([name for group in lists for name in group.values()], "The groups")
    trucks = [g for g, group in enumerate(lists, 1) for _ in group]
    R = None if interval is None else floor.interval
    plan = timed(supplier, len(lists), tuple(zip(order, trucks, strict=True)), R)
    return bounded(plan, floor.cost, "M" if interval is None else "M and R")


def timed(supplier: Supplier, M: int, grouping: Grouping, R: float | None = None) -> Plan:
    """The plan in which every batch starts as late as it can; without R, at the best R."""
    if R is None:
        R = best_interval(supplier, M, pieces(supplier, M, grouping))
    early = earliness(supplier, M, R, grouping)
    first, truck = grouping[0]
    # Renumber the trucks so that the first setup begins from 0 to R, as (8) allows.
    shift = math.floor(truck - (early[first] + supplier.s[first]) / R + EPS * M)
    names, cost = supplier.names, sum(supplier.w[j] * e for j, e in early.items())
    terms = cost_terms(supplier, M, R, cost)
    return Plan(
        supplier,
        deliveries=M,
        interval=R,
        starts={
            names[j]: max((g - shift) * R - early[j] - supplier.s[j], 0.0) for j, g in grouping
        },
        groups={names[j]: g - shift for j, g in grouping},
        earliness={names[j]: early[j] for j, _ in grouping},
        terms=terms,
        cost=sum(terms.values()),
    )


def grouping_of(plan: Plan) -> Grouping:
    position = {name: j for j, name in enumerate(plan.supplier.names)}
    return tuple((position[name], g) for name, g in plan.groups.items())


def earliness(supplier: Supplier, M: int, R: float, grouping: Grouping) -> dict[int, float]:
    """The least e of each component in the grouping, which need not hold them all."""
    waits = _waits(supplier, M, R, grouping)
    return {j: supplier.u[j] * R + base + slope * R for j, (base, slope) in waits.items()}


def pieces(supplier: Supplier, M: int, grouping: Grouping) -> Iterator[Piece]:
    """F(R) = f(R) + alpha MR, from the least R upward. It bends wherever a wait shrinks to 0."""
    R, longest = interval_range(supplier, M)
    while True:
        waits = _waits(supplier, M, R or 1.0, grouping)  # with no setup times, any R will do
        bend = min((-base / slope for base, slope in waits.values() if slope < 0), default=math.inf)
        base = sum(supplier.w[j] * wait[0] for j, wait in waits.items())
        slope = sum(supplier.w[j] * wait[1] for j, wait in waits.items())
        yield Piece(R, min(bend, longest), base, supplier.alpha * M + supplier.beta + slope)
        if bend >= longest:
            return
        R = bend


def best_interval(supplier: Supplier, M: int, curve: Iterable[Piece]) -> float:
    """The R that makes F(R) + S / MR + A / R least. That is convex: stop where it turns."""
    for piece in curve:
        R = cheapest(fixed_cost(supplier, M), piece.slope, piece.low, piece.high)
        if piece.high > R:
            break
    return R


def _waits(
    supplier: Supplier, M: int, R: float, grouping: Sequence[tuple[int, int]]
) -> dict[int, tuple[float, float]]:
    """Each wait as (base, slope): it is base + slope * R, at this R and up to the next bend."""
    s, u = supplier.s, supplier.u
    waits: dict[int, tuple[float, float]] = {}
    base, slope = 0.0, 0.0
    for _ in range(2 if grouping else 0):  # the second lap knows how the next cycle begins
        after, its_truck = grouping[0][0], grouping[0][1] + M
        for j, truck in reversed(grouping):
            # j's other M - 1 shipments, the next setup and the next first shipment lie between.
            base += s[after]
            slope += u[j] * (M - 1) + u[after] - (its_truck - truck)
            if base + slope * R <= EPS * M * R:
                base, slope = 0.0, 0.0
            waits[j], after, its_truck = (base, slope), j, truck
    return waits
