"""The lower bound LB(M, R), and problem P2 (Hahm and Yano 1991, section 4)."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from heapq import merge
from itertools import count

import pandas as pd

from taktlab.delivery import intervals
from taktlab.delivery.model import EPS, Supplier
from taktlab.delivery.plan import cost_terms, money, rhythm
from taktlab.errors import InputError, expect
from taktlab.results import Result


@dataclass(frozen=True, repr=False)
class Bound(Result):
    """No plan with these `deliveries` (M) and this `interval` (R) costs less than `cost`."""

    supplier: Supplier
    deliveries: int
    interval: float
    terms: Mapping[str, float]
    cost: float

    def to_frame(self) -> pd.DataFrame:
        """The bound, term by term."""
        return pd.DataFrame({"cost": self.terms}).rename_axis("term")

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(2)

    def _headline(self) -> str:
        return f"Lower bound {money(self.cost)}, at {rhythm(self.deliveries, self.interval)}."


def lower_bound(
    supplier: Supplier, *, deliveries: int | None = None, interval: float | None = None
) -> Bound:
    """LB(M*, R*), which no plan beats. Given M it is LB(M, R(M)), and given R too, LB(M, R)."""
    expect(supplier, Supplier, "Planning deliveries")
    if deliveries is None:
        if interval is not None:
            raise InputError("An interval needs its number of deliveries: give `deliveries` too.")
        return bound_at(supplier, _best_deliveries(supplier))
    M = intervals.checked_deliveries(supplier, deliveries)
    R = None if interval is None else intervals.checked_interval(supplier, M, interval)
    return bound_at(supplier, M, R)


def least_earliness(supplier: Supplier, M: int) -> float:
    """Theorem 1: earliness costs at least this, times R."""
    return max(supplier.beta, (supplier.z_star + (M - 1) / 2 * supplier.beta) / M)


def bound_at(supplier: Supplier, M: int, R: float | None = None) -> Bound:
    """LB(M, R) of (30); without R, at the R(M) that makes it least."""
    if R is None:
        R = intervals.cheapest(*_shape(supplier, M), *intervals.interval_range(supplier, M))
    terms = cost_terms(supplier, M, R, least_earliness(supplier, M) * R)
    return Bound(supplier, M, R, terms, sum(terms.values()))


def promising_intervals(supplier: Supplier, M: int, ceiling: float) -> tuple[float, float]:
    """The range of R outside of which LB(M, R), and so every plan, costs more than `ceiling`."""
    low, high = intervals.interval_range(supplier, M)
    first, last = intervals.below(*_shape(supplier, M), ceiling)
    return max(low, first), min(high, last)


def rising_bounds(supplier: Supplier) -> Iterator[Bound]:
    """LB(M, R(M)) for every possible M, least first: by Lemma 1 it rises on both sides of M*."""
    best, fewest = _best_deliveries(supplier), intervals.fewest_deliveries(supplier)
    fewer = (bound_at(supplier, M) for M in range(best - 1, fewest - 1, -1))
    more = (bound_at(supplier, M) for M in count(best))
    return merge(more, fewer, key=lambda bound: bound.cost)


def _shape(supplier: Supplier, M: int) -> tuple[float, float]:
    """LB(M, R) is the first of these over R, plus the second times R."""
    return intervals.fixed_cost(supplier, M), supplier.alpha * M + least_earliness(supplier, M)


def _best_deliveries(supplier: Supplier) -> int:
    """M* of P2: the first M after which the bound stops falling.

    Lemma 1 makes that the least of all. In log M and log R the bound is convex and the limits on
    R are linear, so the lemma holds with a truck's capacity as well.
    """
    intervals.require_best_deliveries(supplier)

    def has_turned(M: int) -> bool:
        return bound_at(supplier, M + 1).cost >= bound_at(supplier, M).cost * (1 - EPS / 1000)

    fewest = most = intervals.fewest_deliveries(supplier)
    while not has_turned(most):
        most *= 2
    return fewest + bisect_left(range(fewest, most), True, key=has_turned)
