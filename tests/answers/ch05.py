from fractions import Fraction
from itertools import product
from math import ceil, floor

from taktlab import leveling
from taktlab.leveling.greedy import Judge
from taktlab.leveling.kubiak_sethi import penalties


def chase_with(pick):
    def chase(demands, built):
        judge = Judge(leveling.Mix(demands), "H1")
        for _ in range(5):
            ratings = judge.rate(tuple(map(built.count, demands)))
            built += "ABC"[pick(reversed(ratings), key=ratings.get)]  # ties go the other way
        return built[4:]

    return chase


def nearest_by_trial(demands, k):
    ideals = [Fraction(k * d, sum(demands)) for d in demands]
    points = (x for x in product(*((floor(i), ceil(i)) for i in ideals)) if sum(x) == k)
    return min(points, key=lambda x: sum((a - b) ** 2 for a, b in zip(x, ideals, strict=True)))


def nearest_by_demand(demands, k):
    counts = [k * d // sum(demands) for d in demands]
    for p in sorted(range(len(demands)), key=demands.__getitem__, reverse=True)[: k - sum(counts)]:
        counts[p] += 1
    return counts


# The library's own table, made here because the check refuses calls to it.
COSTS = {
    (d, D): penalties(leveling.Mix([d, D - d]), (0, 0), (d, D - d))[0] / D
    for D in range(3, 13)
    for d in range(1, D)
}


def cost_with(rounded, beyond):
    def cost(j, d, D, k):
        first, last = sorted([k, rounded(Fraction(2 * j - 1, 2 * d) * D)])
        return sum(abs(2 * (j - slot * d / D) - 1) for slot in range(first, last + beyond))

    return cost


def ratios(mixes):
    rows = [leveling.lineup(leveling.Mix(demands)).to_frame().squares for demands in mixes]
    return (sum(row / row.min() for row in rows) / len(rows))[["H1", "H2", "due dates"]].to_numpy()


RIGHT = {
    "chase": chase_with(min),
    "nearest": nearest_by_trial,
    "cost": lambda j, d, D, k: COSTS[d, D][j - 1, k - 1],
    "paradox": (1, 2, 3, 5),
    "excess": lambda mixes: (100 * ratios(mixes) - 100).round(1),
}
WRONG = {
    "chase": [(chase_with(max), "leaves squares of"), ("ABC", "each of the 5 slots")],
    "nearest": [
        (lambda demands, k: [round(k * d / sum(demands)) for d in demands], "each ideal by itself"),
        (lambda demands, k: [k * d // sum(demands) for d in demands], "hand out the units"),
        (nearest_by_demand, "not the largest demands"),
    ],
    "cost": [(cost_with(ceil, 1), "one slot sooner"), (cost_with(floor, 0), "round the due date")],
    "paradox": [
        ([6, 6, 1], "the same demand"),
        ([4, 2, 1], "on the nearest points"),
        ([50, 30, 10], "at most 20"),
    ],
    "excess": [
        (lambda mixes: ratios(mixes) - 1, "Multiply them by 100"),
        (lambda mixes: 100 * ratios(mixes), "an optimal rule has 0 %"),
    ],
}
