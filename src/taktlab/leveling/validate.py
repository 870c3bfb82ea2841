"""Checks of results from the model's definitions, without windows or gamma matrix."""

from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import pairwise

from taktlab.errors import InputError
from taktlab.leveling.convex import UnitSchedule
from taktlab.leveling.lineups import Lineup
from taktlab.leveling.matching import Matching
from taktlab.leveling.model import Mix
from taktlab.leveling.nearest import NearestPoints
from taktlab.leveling.objectives import OBJECTIVES
from taktlab.leveling.pareto import Front, Point
from taktlab.leveling.screening import Survivors
from taktlab.leveling.sequenced import Sequenced
from taktlab.results import Result
from taktlab.words import figure


def violations(result: Result) -> list[str]:
    """Each way in which a result breaks a rule or misreports a value, as a sentence."""
    match result:
        case Sequenced():
            return list(_of_sequence(result))
        case Lineup(mix, entries):
            return list(_of_points(mix, entries.values()))
        case Front(mix, points):
            pairs = enumerate(pairwise(points), 1)
            beaten = [n for n, (a, b) in pairs if a.largest >= b.largest or a.squares <= b.squares]
            return [
                *_of_points(mix, points),
                *(f"Points {n}, {n + 1} are no trade." for n in beaten),
            ]
        case NearestPoints():
            return list(_of_nearest(result))
        case UnitSchedule():
            return list(_of_tasks(result))
        case Matching():
            return list(_of_matching(result))
        case Survivors():
            return list(_of_survivors(result))
    raise InputError(f"violations needs a result of leveling, but got {type(result).__name__}.")


class _Definition:
    """Each level's use per product, total needs and weights (II.2)."""

    def __init__(self, mix: Mix) -> None:
        products = [[int(p == q) for q in mix.products] for p in mix.products]
        self._levels = [
            ([[(p, t) for p, t in enumerate(row) if t] for row in usage], weights)
            for usage, weights in [
                (products, mix.weights),
                *((v.usage, v.weights) for v in mix.levels),
            ]
        ]
        self._needs = [
            [sum(t * mix.demands[p] for p, t in row) for row in usage] for usage, _ in self._levels
        ]

    def cost(self, counts: Iterable[int], objective: str) -> Fraction:
        """With these units built, how far the parts are from their shares of their level's use."""
        built, costs = list(counts), []
        power = 2 if "squared" in objective else 1
        for (usage, weights), needs in zip(self._levels, self._needs, strict=True):
            used = [sum(t * built[p] for p, t in row) for row in usage]
            all_used, total = sum(used), sum(needs) or 1
            gaps = zip(used, needs, weights, strict=True)
            signed = [(g, x * total - all_used * need) for x, need, g in gaps]
            terms = [g * max(gap, -gap) ** power for g, gap in signed]
            below = total * ((all_used or 1) if "ratio" in objective else 1)
            costs.append(
                Fraction(max(terms) if objective == "minimax" else sum(terms), below**power)
            )
        return max(costs) if objective == "minimax" else sum(costs, Fraction(0))


def _of_sequence(result: Sequenced) -> Iterator[str]:
    mix, built = result.mix, Counter(result.sequence)
    wanted = dict(zip(mix.products, mix.demands, strict=True))
    if wrong := [name for name in wanted | built if built[name] != wanted.get(name, 0)]:
        yield from (
            f"Product {p} is built {built[p]} times, not {wanted.get(p, 0)}." for p in wrong
        )
        return
    definition, counts, costs = _Definition(mix), dict.fromkeys(mix.products, 0), []
    for product in result.sequence:
        counts[product] += 1
        costs.append(definition.cost(counts.values(), result.objective))
    value = max(costs) if result.objective == "minimax" else sum(costs, Fraction(0))
    if value != result.value:
        name = OBJECTIVES[result.objective].lower()
        yield f"The {name} is {_said(value)}, not {_said(result.value)}."
    if value < result.bound:
        yield f"The sequence reaches {_said(value)}, below the bound of {_said(result.bound)}."


def _of_points(mix: Mix, points: Iterable[Point]) -> Iterator[str]:
    for largest, squares, sequence in points:
        yield from _of_sequence(Sequenced(mix, sequence, largest))
        yield from _of_sequence(Sequenced(mix, sequence, squares, objective="squared"))


def _of_nearest(result: NearestPoints) -> Iterator[str]:
    """Theorem III.1: a point is nearest if no two of its deviations differ by more than 1."""
    demands, D = result.mix.demands, result.mix.total
    for k, point in enumerate(result.points):
        gaps = [x - Fraction(k * d, D) for x, d in zip(point, demands, strict=True)]
        if sum(point) != k or max(gaps) - min(gaps) > 1:
            yield f"{point} is no nearest point of stage {k}."


def _of_tasks(result: UnitSchedule) -> Iterator[str]:
    taken = Counter(result.places.values())
    for task, (start, machine) in result.places.items():
        release, deadline = result.tasks[task]
        if not release <= start < deadline:
            yield f"Task {task} runs from {start} to {start + 1}, outside {release} to {deadline}."
        if taken[start, machine] > 1 or not 1 <= machine <= result.machines:
            yield f"Task {task} does not have machine {machine} to itself at {start}."


def _of_matching(result: Matching) -> Iterator[str]:
    mix, witness = result.mix, result.witness
    if witness is None:
        yield from _of_meeting(result)
        return
    usable = {}  # the slots in which each copy is neither too early nor too late
    for product, d, g in zip(mix.products, mix.demands, mix.weights, strict=True):
        r, slots = Fraction(d, mix.total), range(1, mix.total + 1)
        for j in range(1, d + 1):
            fits = (k for k in slots if g * max(j - k * r, (k - 1) * r - j + 1) <= result.target)
            usable[product, j] = set(fits)
    named = set(witness.slots)
    if witness.kind == "too many":
        holds = sum(slots <= named for slots in usable.values()) > len(named)
    else:
        holds = sum(bool(slots & named) for slots in usable.values()) < len(named)
    if not holds:
        yield f"It is not true that {witness}."


def _of_meeting(result: Matching) -> Iterator[str]:
    definition, counts = _Definition(result.mix), dict.fromkeys(result.mix.products, 0)
    for slot, product in enumerate(result.sequence, 1):
        counts[product] += 1
        if definition.cost(counts.values(), "minimax") > result.target:
            yield f"Slot {slot} misses the target."
    if tuple(counts.values()) != result.mix.demands:
        yield "The sequence does not build the demand."


def _of_survivors(result: Survivors) -> Iterator[str]:
    definition, demands = _Definition(result.mix), result.mix.demands
    stage = {(0,) * len(demands)}
    for k, count in enumerate(result.kept, 1):
        onward = {
            (*x[:p], x[p] + 1, *x[p + 1 :])
            for x in stage
            for p, d in enumerate(demands)
            if x[p] < d
        }
        stage = {x for x in onward if definition.cost(x, "minimax") <= result.screen}
        if len(stage) != count:
            yield f"Stage {k} keeps {len(stage)} states, not {count}."


def _said(value: Fraction) -> str:
    return str(value) if value.denominator < 10**60 else figure(value)
