"""Nearest integer points, and their repair (Yeomans 1992, II.4 and III.4)."""

from dataclasses import dataclass
from fractions import Fraction
from operator import le

import numpy as np
import pandas as pd

from taktlab.errors import expect
from taktlab.inputs import one_of
from taktlab.leveling.gamma import State, plus
from taktlab.leveling.greedy import Judge
from taktlab.leveling.kubiak_sethi import cheapest, penalties
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced, from_positions
from taktlab.progress import shows_progress
from taktlab.results import Result
from taktlab.words import listing

REPAIRS = ("H1", "H2", "exact")


@dataclass(frozen=True, repr=False)
class NearestPoints(Result):
    """The `points` nearest to the ideal kr, for the stages k = 0 to D."""

    mix: Mix
    points: tuple[State, ...]

    @property
    def broken(self) -> tuple[int, ...]:
        """The stages at which some product's count falls."""
        stages = range(1, len(self.points))
        return tuple(k for k in stages if not _leads_to(self.points[k - 1], self.points[k]))

    @property
    def feasible(self) -> bool:
        return not self.broken

    def to_frame(self) -> pd.DataFrame:
        index = pd.RangeIndex(len(self.points), name="stage")
        return pd.DataFrame(list(self.points), index=index, columns=list(self.mix.products))

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().T

    def _headline(self) -> str:
        if self.feasible:
            return "The nearest points form a sequence."
        stages = f"stage{'s' * (len(self.broken) > 1)} {listing(self.broken)}"
        return f"The nearest points form no sequence: a unit would be unbuilt at {stages}."


@shows_progress
def nearest_points(mix: Mix) -> NearestPoints:
    """Round each stage's ideal down, and give the units that are left to the largest remainders.

    Only the demands count: neither weights nor parts do.
    """
    expect(mix, Mix, "nearest_points")
    points = []
    for k in range(mix.total + 1):
        counts, remainders = zip(*(divmod(k * d, mix.total) for d in mix.demands), strict=True)
        largest_first = sorted(range(len(counts)), key=remainders.__getitem__, reverse=True)
        up = set(largest_first[: k - sum(counts)])
        points.append(tuple(x + (p in up) for p, x in enumerate(counts)))
    return NearestPoints(mix.without_parts(), tuple(points))


def rounding_bound(mix: Mix) -> Fraction:
    """No sequence has fewer squares than the nearest points do, at the least product weight."""
    D, total = mix.total, 0
    for first in range(0, D, 1000):
        stages = np.arange(first, min(first + 1000, D))
        behind = -np.sort(-(np.outer(stages, mix.demands) % D))  # in 1/D, largest first
        rounded_up = np.arange(len(mix.demands)) < behind.sum(axis=1, keepdims=True) // D
        total += sum(((behind - D * rounded_up) ** 2).sum(axis=1).tolist())
    return min(g for g, d in zip(mix.weights, mix.demands, strict=True) if d) * Fraction(
        total, D**2
    )


@shows_progress
def repaired_points(mix: Mix, *, repair: str = "H2") -> Sequenced:
    """Follow the nearest points. Where they break, go by `repair` until back on one of them.

    "exact" takes the best way to the next point that can be reached, as total enumeration would.
    """
    points, products = nearest_points(mix).points, mix.without_parts()
    one_of(repair, REPAIRS, "repair")
    judge = Judge(products, "H1" if repair == "H1" else "H2")
    state, positions = points[0], list[int]()
    while (k := len(positions)) < mix.total:
        if state == points[k] and _leads_to(state, points[k + 1]):
            way = [p for p, built in enumerate(state) if built < points[k + 1][p]]
        elif repair == "exact":
            goal = next(point for point in points[k + 1 :] if _leads_to(state, point))
            way, _ = cheapest(*penalties(products, state, goal))
        else:
            way = [judge.choose(state)]
        for product in way:
            state = plus(state, product)
        positions += way
    return from_positions(mix, positions, "squared")


def _leads_to(state: State, later: State) -> bool:
    return all(map(le, state, later))
