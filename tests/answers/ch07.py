from fractions import Fraction
from math import gcd

from taktlab import leveling


def mirror_by_finding_the_target(d, D, lasts, copy):
    tables = (leveling.windows(leveling.Mix([d, D - d]), Fraction(m, D)) for m in range(D))
    table = next(table for table in tables if [w.last for w in table[:3]] == lasts)
    return [(w.first, w.last) for w in table[copy - 1 : copy + 2]]


def targets_by_deviations(demands):
    D = sum(demands)
    seen = {abs(j * D - k * d) for d in demands for j in range(d + 1) for k in range(D + 1)}
    return {m / D for m in seen if D - max(demands) <= m <= D}


def targets_with(divisors, beyond=1):
    def targets(demands):
        D = sum(demands)
        candidates = range(D - max(demands), D + beyond)
        return [Fraction(m, D) for m in candidates if any(m % b == 0 for b in divisors(demands))]

    return targets


def stray_at(moments):
    def stray(slots, D):
        built = {k: sum(slot <= k for slot in slots) for k in moments(slots, D)}
        return max(abs(x * D - k * len(slots)) for k, x in built.items()) / D

    return stray


def too_late(slots, D):
    r = len(slots) / D
    return max(max(abs(j - k * r), abs(j - 1 - k * r)) for j, k in enumerate(slots, 1))


def weight_by_matching(demands, p):
    tier = sum(demands) // gcd(demands[p], sum(demands))
    for weight in range(1, 9):
        mix = leveling.Mix(demands, weights=[weight ** (q == p) for q in range(len(demands))])
        if leveling.match(mix, weight * Fraction(tier // 2, tier)).feasible:
            return weight
    return None


RIGHT = {
    "mirror": mirror_by_finding_the_target,
    "targets": targets_by_deviations,
    "stray": stray_at(lambda slots, D: range(D) if D < 99 else slots + [k - 1 for k in slots]),
    "rhythm": (1, 2, 1),
    "weight": weight_by_matching,
}
WRONG = {
    "mirror": [
        (lambda **given: [(a - 1, b) for a, b in mirror_by_finding_the_target(**given)], "the + 1"),
        ([(1, 2)], "Give three windows"),
    ],
    "targets": [
        (targets_with(lambda demands: [1]), "every candidate"),
        (targets_with(lambda demands: [gcd(*demands)]), "a divisor of its own"),
        (targets_with(lambda demands: [gcd(d, sum(demands)) for d in demands], 0), "upper end"),
    ],
    "stray": [
        (stray_at(lambda slots, D: slots), "miss the wait"),
        (too_late, "only k − 1 slots"),
    ],
    "rhythm": [([4, 2], "takes the same slots"), ([9, 6, 3], "at most 10")],
    "weight": [
        (lambda demands, p: weight_by_matching(demands, p) - 1, "too light"),
        (lambda demands, p: max(weight_by_matching(demands, p), 2), "may already be enough"),
        (lambda demands, p: min(weight_by_matching(demands, p), 2), "at a weight of 3"),
    ],
}
