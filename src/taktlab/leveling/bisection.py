"""The least target that the products can meet, by bisection (Yeomans 1992, IV.5, IV.6, V.4)."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import TypeAlias

from taktlab.errors import InputError, expect
from taktlab.leveling.matching import Matching, match
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced
from taktlab.numeric import Number, amount
from taktlab.steps import Done, Steps


@dataclass(frozen=True, slots=True)
class Start:
    """The optimum is a multiple of `unit` between `low` and `high`."""

    mix: Mix
    low: Fraction
    high: Fraction
    unit: Fraction

    def row(self) -> dict[str, object]:
        return {"low": self.low, "high": self.high, "note": repr(self.mix)}


@dataclass(frozen=True, slots=True)
class Probe:
    """The next `target` to try: the middle of the range unless chosen otherwise, rounded down."""

    low: Fraction
    high: Fraction
    target: Fraction


@dataclass(frozen=True, slots=True)
class Verdict:
    """What the matching found, and the range that is left."""

    matching: Matching
    low: Fraction
    high: Fraction

    def row(self) -> dict[str, object]:
        found = self.matching
        ends = {"low": self.low, "high": self.high}
        return {**ends, "target": found.target, "note": str(found.witness or "met")}


Step: TypeAlias = Start | Probe | Verdict | Done[Sequenced]


def middle(low: Fraction, high: Fraction) -> Fraction:
    return (low + high) / 2


def bisection_steps(
    mix: Mix, *, choose: Callable[[Fraction, Fraction], Number] = middle
) -> Steps[Step, Sequenced]:
    """Halve the range of targets until one is left. Levels the products alone, not their parts."""
    expect(mix, Mix, "The bisection")
    mix = mix.without_parts()
    low, high = target_bounds(mix)
    unit = target_unit(mix)
    yield Start(mix, low, high, unit)
    best = None
    while low < high:
        target = _candidate(choose(low, high), low, high, unit)
        yield Probe(low, high, target)
        attempt = match(mix, target)
        if attempt.feasible:
            high, best = target, attempt
        else:
            low = target + unit
        yield Verdict(attempt, low, high)
    best = best or match(mix, high)  # the upper bound can always be met
    result = Sequenced(mix, best.sequence, value=high, bound=low)
    yield Done(result)
    return result


def target_bounds(mix: Mix) -> tuple[Fraction, Fraction]:
    """Some product goes first, and is then 1 - r ahead; and none need ever be off by over 1."""
    built = [(d, g) for d, g in zip(mix.demands, mix.weights, strict=True) if d]
    low = min(g * (1 - Fraction(d, mix.total)) for d, g in built)
    return low, Fraction(max(g for _, g in built))


def target_unit(mix: Mix) -> Fraction:
    """Every deviation is a multiple of this: 1/D, or 1/(DΦ) with fractional weights."""
    return Fraction(1, mix.total * lcm(*(weight.denominator for weight in mix.weights)))


def _candidate(choice: Number, low: Fraction, high: Fraction, unit: Fraction) -> Fraction:
    """The choice, rounded down to a whole number of units."""
    target = amount(choice, "The chosen target") // unit * unit
    if not low <= target < high:
        raise InputError(f"The chosen target must be from {low} to below {high}, but is {choice}.")
    return target
