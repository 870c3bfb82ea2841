"""A check of a sequence from the model's definition (III.2), without windows or gamma matrix."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction

from taktlab.leveling.sequenced import Sequenced
from taktlab.numeric import Exact


def violations(result: Sequenced) -> list[str]:
    """Each way in which a result misses the demand or misreports its value, as a sentence."""
    mix, built = result.mix, Counter(result.sequence)
    wanted = dict(zip(mix.products, mix.demands, strict=True))
    if wrong := [name for name in wanted | built if built[name] != wanted.get(name, 0)]:
        return [f"Product {p} is built {built[p]} times, not {wanted.get(p, 0)}." for p in wrong]
    positions = [mix.products.index(name) for name in result.sequence]
    products = [[int(p == q) for q in mix.products] for p in mix.products]
    levels = [(products, mix.weights), *((level.usage, level.weights) for level in mix.levels)]
    value = max(d for usage, weights in levels for d in _deviations(positions, usage, weights))
    found = []
    if value != result.value:
        found.append(f"The largest deviation is {value}, not {result.value}.")
    if value < result.bound:
        found.append(f"The sequence reaches {value}, below the bound of {result.bound}.")
    return found


def _deviations(
    positions: list[int], usage: Sequence[Sequence[Exact]], weights: Sequence[Exact]
) -> Iterator[Fraction]:
    """After each slot, how far the worst part is from its share of all that its level has used."""
    needs = [sum(row[p] for p in positions) for row in usage]
    total = sum(needs) or 1
    used: list[Exact] = [0] * len(usage)
    for p in positions:
        used = [so_far + row[p] for so_far, row in zip(used, usage, strict=True)]
        all_used = sum(used)
        gaps = zip(used, needs, weights, strict=True)
        signed = [g * (x * total - all_used * need) for x, need, g in gaps]
        yield Fraction(max(max(signed), -min(signed)), total)
