"""Level schedules straight from their definitions, sharing nothing with the library."""

from fractions import Fraction as F
from itertools import permutations


def deviations(mix, built):
    """(weight, deviation, all that the level has used) of every product and part."""
    k = sum(built)
    products = zip(built, mix.demands, mix.weights, strict=True)
    found = [(g, x - F(k * d, mix.total), k) for x, d, g in products]
    for level in mix.levels:
        used, needs = (
            [sum(F(t) * x for t, x in zip(row, counts, strict=True)) for row in level.usage]
            for counts in (built, mix.demands)
        )
        for u, need, g in zip(used, needs, level.weights, strict=True):
            found.append((g, u - sum(used) * need / (sum(needs) or 1), sum(used)))
    return found


def omega(mix, built):
    return max(g * abs(v) for g, v, _ in deviations(mix, built))


def theta(mix, built):
    return sum(g * v * v for g, v, _ in deviations(mix, built))


def counts(mix, sequence):
    return tuple(list(sequence).count(product) for product in mix.products)


def path(mix, sequence):
    return [counts(mix, sequence[:k]) for k in range(1, len(sequence) + 1)]


def units(mix):
    return [p for p, d in zip(mix.products, mix.demands, strict=True) for _ in range(d)]


def all_values(mix):
    """(largest deviation, sum of squares) of every sequence."""
    known, found = {}, {}
    for sequence in set(permutations(units(mix))):
        states = path(mix, sequence)
        known |= {x: (omega(mix, x), theta(mix, x)) for x in states if x not in known}
        found[sequence] = max(known[x][0] for x in states), sum(known[x][1] for x in states)
    return found


def greedy(mix, rate, join=None):
    """Always add the product whose state rates best, alone or joined with the best next one."""

    def options(sequence):
        left = zip(mix.products, mix.demands, counts(mix, sequence), strict=True)
        return [(*sequence, p) for p, d, x in left if x < d]

    def rating(sequence):
        later = min((rate(counts(mix, each)) for each in options(sequence)), default=0)
        now = rate(counts(mix, sequence))
        return join(now, later) if join else now

    sequence = ()
    while options(sequence):
        sequence = min(options(sequence), key=rating)
    return sequence
