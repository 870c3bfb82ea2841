"""The trade between the largest deviation and the sum of squares (after Yeomans 1992, VIII.2)."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import pandas as pd

from taktlab.errors import expect
from taktlab.inputs import Name
from taktlab.leveling.exact import least_squares, minimax
from taktlab.leveling.gamma import Gamma
from taktlab.leveling.kubiak_sethi import MOST_SLOTS, assignment
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced, score
from taktlab.leveling.sum_dp import MAX_STATES, improve_steps
from taktlab.limits import Limit
from taktlab.progress import shows_progress
from taktlab.results import Result
from taktlab.steps import finish
from taktlab.words import figure, plural


class Point(NamedTuple):
    """A `sequence` with its `largest` deviation and its sum of `squares`."""

    largest: Fraction
    squares: Fraction
    sequence: tuple[Name, ...]


def point(found: Sequenced) -> Point:
    mix, sequence = found.mix, found.sequence
    squares = score(mix, sequence, objective="squared")
    return Point(score(mix, sequence).value, squares.value, sequence)


@dataclass(frozen=True, repr=False)
class Front(Result):
    """`points` by rising largest deviation. If `optimal`, none is beaten and none is missing."""

    mix: Mix
    points: tuple[Point, ...]
    optimal: bool

    def to_frame(self) -> pd.DataFrame:
        rows = [(float(each.largest), float(each.squares)) for each in self.points]
        index = pd.RangeIndex(1, len(rows) + 1, name="point")
        return pd.DataFrame(rows, index=index, columns=["largest", "squares"])

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(3)

    def _headline(self) -> str:
        ends = dict.fromkeys((self.points[0], self.points[-1]))
        said = " to ".join(f"{figure(a)} with squares of {figure(b)}" for a, b, _ in ends)
        size = f"{plural(len(self.points), 'point')}{'' if self.optimal else ' (not proved)'}"
        return f"A front of {size}: {'from ' * (len(ends) > 1)}a largest deviation of {said}."


@shows_progress
def pareto_front(
    mix: Mix, *, time_limit: float | None = 30, max_states: int | None = MAX_STATES
) -> Front:
    """Every pair of values that no sequence beats on one count without losing on the other.

    Start from the least squares. Then forbid that sequence's largest deviation, find the least
    squares again, and so on down to the minimax optimum. Each end may take half of `time_limit`.
    """
    expect(mix, Mix, "pareto_front")
    limit = Limit(max_states, "max_states", time_limit)
    half = None if time_limit is None else time_limit / 2
    flattest = minimax(mix, time_limit=half, max_states=max_states)
    found = least_squares(mix, time_limit=half, max_states=max_states)
    known, unit = score(mix, flattest.sequence, objective="squared"), Gamma(mix).unit
    points = [point(found)]
    while found.optimal and points[-1].largest > flattest.value and limit.allows(0):
        within = points[-1].largest - unit
        if mix.levels or mix.total > MOST_SLOTS:
            found = finish(improve_steps(known, limit, within))
        else:
            found = assignment(mix, within=within)
        points.append(point(found))
    proved = flattest.optimal and found.optimal and points[-1].largest == flattest.value
    front: list[Point] = []
    for each in sorted([*points, point(flattest)], key=lambda each: each[:2]):
        if not front or each.squares < front[-1].squares:
            front.append(each)
    return Front(mix, tuple(front), proved)
