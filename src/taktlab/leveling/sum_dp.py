"""The dynamic program for the sum of squares, on any number of levels (Yeomans 1992, VI.3.2)."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeAlias

from taktlab.errors import expect
from taktlab.leveling.dp import Stage, Trace, Way, trace_back
from taktlab.leveling.gamma import Gamma, State, successors
from taktlab.leveling.greedy import h1, h2
from taktlab.leveling.model import Mix
from taktlab.leveling.objectives import Squares
from taktlab.leveling.sequenced import Sequenced
from taktlab.limits import Limit
from taktlab.steps import Done, Steps

MAX_STATES = 2_000_000


@dataclass(frozen=True, slots=True)
class Start:
    """A way that has already cost more than the whole of the `known` sequence is screened out."""

    mix: Mix
    known: Sequenced

    def row(self) -> dict[str, object]:
        return {"note": f"{self.mix!r}, screen {self.known.value}"}


Step: TypeAlias = Start | Stage | Trace | Done[Sequenced]


def sum_dp_steps(
    mix: Mix, *, max_states: int | None = MAX_STATES, time_limit: float | None = None
) -> Steps[Step, Sequenced]:
    """Find the cheapest way to every state, stage by stage. H1 or H2 gives the screen."""
    expect(mix, Mix, "The sum DP")
    limit = Limit(max_states, "max_states", time_limit)
    known = min(h1(mix), h2(mix), key=lambda found: found.value)
    return (yield from improve_steps(known, limit))


def improve_steps(
    known: Sequenced, limit: Limit, within: Fraction | None = None
) -> Steps[Step, Sequenced]:
    """The best sequence of those that, like the `known` one, never deviate by over `within`."""
    mix = known.mix
    yield Start(mix, known)
    squares, gamma = Squares(mix), Gamma(mix)
    stages = [Stage(0, {(0,) * len(mix.products): Way(0, 0)}, {}, 0, squares.unit)]
    examined = 0
    while stages[-1].number < mix.total:
        if not limit.allows(examined + len(stages[-1].kept) * len(mix.products)):
            break
        ways: dict[State, list[Way]] = {}
        for state, way in stages[-1].kept.items():
            for product, onward in successors(mix, state).items():
                ways.setdefault(onward, []).append(Way(way.worst, product))
        if within is not None:
            ceiling = within // gamma.unit
            deviations = zip(ways, gamma.largest(list(ways)), strict=True)
            ways = {state: ways[state] for state, deviation in deviations if deviation <= ceiling}
        stages.append(_stage(len(stages), ways, squares, known.value // squares.unit))
        examined += len(ways)
        yield stages[-1]
    result = replace(known, bound=stages[-1].least, examined=sum(len(s.kept) for s in stages[1:]))
    if stages[-1].number == mix.total:
        sequence = yield from trace_back(mix, stages)
        result = replace(result, sequence=sequence, value=result.bound)
    yield Done(result)
    return result


def _stage(number: int, ways: dict[State, list[Way]], squares: Squares, screen: int) -> Stage:
    """Apply φ(X) = min over products i of φ(X - eᵢ) + θ(X)."""
    kept, screened, merged = {}, {}, 0
    for state, theta in zip(ways, squares.total(list(ways)), strict=True):
        before, last = min(ways[state])
        if before + theta > screen:
            screened[state] = before + theta
        else:
            kept[state] = Way(before + theta, last)
            merged += len(ways[state]) - 1
    return Stage(number, kept, screened, merged, squares.unit)
