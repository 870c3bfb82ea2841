"""The dynamic program for any number of levels (Yeomans 1992, algorithm VI.1)."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from taktlab.inputs import Name
from taktlab.leveling.gamma import Gamma, State, plus, successors
from taktlab.leveling.greedy import one_stage, two_stage
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced
from taktlab.limits import Limit
from taktlab.numeric import Number, amount
from taktlab.steps import Done, Steps


class Way(NamedTuple):
    """The best way to a state: its `worst` deviation (φ) in units, and the `last` product on it.

    In the sum DP, φ is the way's total instead.
    """

    worst: int
    last: int


@dataclass(frozen=True, slots=True)
class Start:
    """The heuristics have run. Deviations above `screen` end a path; None screens nothing."""

    mix: Mix
    one_stage: Sequenced
    two_stage: Sequenced
    screen: Fraction | None

    def row(self) -> dict[str, object]:
        return {"note": f"{self.mix!r}, screen {self.screen}"}


@dataclass(frozen=True, slots=True)
class Stage:
    """The states with `number` units built. Deviations are whole multiples of `unit`.

    `screened` holds the deviation of each state that was thrown out. `merged` counts the ways
    into kept states that lost to another way into the same state.
    """

    number: int
    kept: dict[State, Way]
    screened: dict[State, int]
    merged: int
    unit: Fraction

    @property
    def least(self) -> Fraction:
        """The least φ among the kept states, or among the screened ones if none was kept."""
        values = [way.worst for way in self.kept.values()] or self.screened.values()
        return min(values) * self.unit

    def row(self) -> dict[str, object]:
        counts = {"kept": len(self.kept), "merged": self.merged, "screened": len(self.screened)}
        return {"stage": self.number, **counts, "least": self.least}


@dataclass(frozen=True, slots=True)
class Trace:
    """On the best way to `state`, slot number `stage` builds `product`."""

    stage: int
    state: State
    product: Name


Step: TypeAlias = Start | Stage | Trace | Done[Sequenced]


def dp_steps(
    mix: Mix,
    *,
    screen: Number | None = None,
    max_states: int | None = 2_000_000,
    time_limit: float | None = None,
) -> Steps[Step, Sequenced]:
    """Find the best way to every state, stage by stage, then trace the best sequence back.

    The `screen` defaults to the better heuristic's value; `math.inf` keeps every state. At a
    limit, or if the screen leaves no state, the result is that heuristic's, with a lower bound.
    """
    limit = Limit(max_states, "max_states", time_limit)
    start = _start(mix, screen)
    yield start
    gamma, nothing = Gamma(mix), (0,) * len(mix.products)
    stages = [Stage(0, {nothing: Way(0, 0)}, {}, 0, gamma.unit)]
    examined = 0
    while stages[-1].kept and stages[-1].number < mix.total:
        if not limit.allows(examined + len(stages[-1].kept) * len(mix.products)):
            break
        stages.append(next_stage(mix, gamma, stages[-1], start.screen))
        examined += len(stages[-1].kept) + len(stages[-1].screened)
        yield stages[-1]
    if mix.demands in stages[-1].kept:
        sequence = yield from trace_back(mix, stages)
        result = Sequenced(mix, sequence, value=stages[-1].least, bound=stages[-1].least)
    else:
        result = _unfinished(start, stages)
    result = replace(result, examined=sum(len(stage.kept) for stage in stages[1:]))
    yield Done(result)
    return result


def next_stage(mix: Mix, gamma: Gamma, before: Stage, screen: Fraction | None) -> Stage:
    """Apply φ(X) = min over products i of max(φ(X - eᵢ), ‖ΓX‖) to the states of one stage."""
    ways: dict[State, list[Way]] = {}
    for state, way in before.kept.items():
        for product, onward in successors(mix, state).items():
            ways.setdefault(onward, []).append(Way(way.worst, product))

    ceiling = math.inf if screen is None else screen // gamma.unit
    kept, screened, merged = {}, {}, 0
    for state, deviation in zip(ways, gamma.largest(list(ways)), strict=True):
        if deviation > ceiling:
            screened[state] = deviation
        else:
            best = min(ways[state])
            kept[state] = Way(max(best.worst, deviation), best.last)
            merged += len(ways[state]) - 1
    return Stage(before.number + 1, kept, screened, merged, gamma.unit)


def trace_back(mix: Mix, stages: list[Stage]) -> Steps[Trace, tuple[Name, ...]]:
    """From the full demand, keep removing the last product of the best way (VI.5.4)."""
    state, backward = mix.demands, []
    for stage in reversed(stages[1:]):
        product = stage.kept[state].last
        yield Trace(stage.number, state, mix.products[product])
        backward.append(mix.products[product])
        state = plus(state, product, -1)
    return tuple(reversed(backward))


def _start(mix: Mix, screen: Number | None) -> Start:
    one, two = one_stage(mix), two_stage(mix)
    if screen is None:
        return Start(mix, one, two, min(one.value, two.value))
    chosen = None if screen == math.inf else Fraction(amount(screen, "The screen"))
    return Start(mix, one, two, chosen)


def _unfinished(start: Start, stages: list[Stage]) -> Sequenced:
    """The better heuristic. Every sequence meets a screened state or the last stage's kept ones."""
    screened = [min(stage.screened.values()) * stage.unit for stage in stages if stage.screened]
    best = min(start.one_stage, start.two_stage, key=lambda found: found.value)
    return replace(best, bound=min([stages[-1].least, *screened]))
