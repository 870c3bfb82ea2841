"""Cycles, common factors, tiers and critical targets (Yeomans 1992, III.5, V.2 and V.3)."""

from fractions import Fraction
from itertools import pairwise
from math import ceil, gcd

import pandas as pd

from taktlab.errors import expect
from taktlab.inputs import Name
from taktlab.leveling.ascent import least_target
from taktlab.leveling.bisection import target_bounds
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced, states
from taktlab.leveling.variants import remixed
from taktlab.leveling.window import Window
from taktlab.numeric import Number, amount


def cycles(result: Sequenced) -> list[tuple[Name, ...]]:
    """The sequence, cut wherever every product is exactly on its ideal (Lemma III.3).

    Every part is then on its ideal too, so what follows deviates as if nothing had come before.
    """
    expect(result, Sequenced, "cycles")
    mix = result.mix
    cuts = [
        k
        for k, state in enumerate(states(mix, result.sequence))
        if all(x * mix.total == k * d for x, d in zip(state, mix.demands, strict=True))
    ]
    return [result.sequence[first:last] for first, last in pairwise(cuts)]


def factor(mix: Mix) -> tuple[Mix, int]:
    """The mix with its demands divided by their common factor β, and β.

    On one level, β runs of its best sequence are optimal (Theorem V.1). With parts they may not be.
    """
    expect(mix, Mix, "factor")
    beta = gcd(*mix.demands)
    return remixed(mix, demands=[demand // beta for demand in mix.demands]), beta


def level_products(mix: Mix) -> Sequenced:
    """The minimax optimum of the products alone: solve one cycle, and repeat it."""
    beta = gcd(*mix.demands)
    value, positions = least_target([demand // beta for demand in mix.demands], mix.weights)
    sequence = tuple(map(mix.products.__getitem__, positions))
    return Sequenced(mix.without_parts(), sequence * beta, value, bound=value)


def tiers(mix: Mix) -> pd.DataFrame:
    """Per product: how many tiers (β) its windows repeat in, and a tier's copies and slots."""
    expect(mix, Mix, "tiers")
    rows = {
        product: (d, beta := gcd(d, mix.total), d // beta, mix.total // beta)
        for product, d in zip(mix.products, mix.demands, strict=True)
        if d
    }
    return pd.DataFrame.from_dict(rows, "index", columns=["demand", "tiers", "copies", "slots"])


def windows_by_symmetry(mix: Mix, target: Number) -> list[Window]:
    """The same as `windows`, from the last slots of each product's first tier (Remark V.3)."""
    expect(mix, Mix, "windows_by_symmetry")
    T, D, found = Fraction(amount(target, "The target")), mix.total, []
    for product, d, weight in zip(mix.products, mix.demands, mix.weights, strict=True):
        beta, own = gcd(d, D), T / weight if weight else D
        alpha, H = d // beta, D // beta
        lasts = [(j + own) * D // d + 1 for j in range(alpha)]
        firsts = [H + 1 - last for last in reversed(lasts)]  # Lemma V.4
        for copy in range(d):
            tier, j = divmod(copy, alpha)  # Lemmas V.2 and V.3
            first, last = firsts[j] + tier * H, lasts[j] + tier * H
            found.append(Window(product, copy + 1, max(first, 1), min(last, D)))
    return found


def critical_targets(mix: Mix) -> list[Fraction]:
    """The targets, within the bounds on the optimum, at which windows widen (Lemma V.10).

    A product's deviations (jD - kd) / D are multiples of gcd(d, D) / D, times its weight. Between
    two of these targets the graph stays the same, so the optimum is one of them.
    """
    expect(mix, Mix, "critical_targets")
    (low, high), D = target_bounds(mix), mix.total
    found = {low}
    for d, weight in zip(mix.demands, mix.weights, strict=True):
        if d and weight:
            step = weight * Fraction(gcd(d, D), D)
            widest = weight * Fraction(d * (D - 1), D)  # here its windows hold every slot
            found |= {m * step for m in range(ceil(low / step), min(high, widest) // step + 1)}
    return sorted(found)
