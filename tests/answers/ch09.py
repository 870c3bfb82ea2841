from math import inf, log

from taktlab import leveling
from taktlab.steps import finish


def phis(grid):
    phi = {(-1, 0): 0}
    for a, row in enumerate(grid):
        for b, height in enumerate(row):
            phi[a, b] = max(height, min(phi.get((a - 1, b), inf), phi.get((a, b - 1), inf)))
    return phi


def flood_by_dp(grid):
    phi = phis(grid)
    return sorted({level for level in phi.values() if level <= phi[4, 5]})  # with the start's 0


def beam_with(rank, merge=True):
    def beam(grid, width):
        ways = [(0, 0, 0, 0)]  # φ, height, a, b
        for _ in range(len(grid) + len(grid[0]) - 2):
            ways = sorted(
                (max(phi, grid[c][d]), grid[c][d], c, d)
                for phi, _, a, b in ways
                for c, d in ((a + 1, b), (a, b + 1))
                if c < len(grid) and d < len(grid[0])
            )
            places = [way[2:] for way in ways]
            ways = [way for i, way in enumerate(ways) if not merge or way[2:] not in places[:i]]
            ways = sorted(ways, key=rank)[:width]
        return ways[0][0]

    return beam


def front_by_budget(points):
    within = (min((b, a) for a, b in points if a <= budget) for budget, _ in points)
    return [(a, b) for b, a in sorted(set(within))]


def front_strict(points):
    return sorted({p for p in points if not any(q[0] < p[0] and q[1] < p[1] for q in points)})


def growth(n, D, seed):
    mix = leveling.examples.random_mix(n, D, ranges=[20], seed=seed)
    optimum = finish(leveling.dp_steps(mix)).value
    few, many = (finish(leveling.dp_steps(mix, screen=optimum * k / 2)).examined for k in (2, 3))
    return many / few


RIGHT = {
    "flood": flood_by_dp,
    "beam": beam_with(tuple),
    "wider": [[0, 1, 3, 7], [2, 40, 41, 8], [4, 6, 51, 9], [5, 50, 12, 0]],
    "front": front_by_budget,
    "exponent": lambda *given: log(growth(*given)) / log(1.5),
}
WRONG = {
    "flood": [
        (lambda grid: flood_by_dp(grid)[:-1], "Its lowest way out"),
        (lambda grid: [*flood_by_dp(grid), 60], "the water is through"),
    ],
    "beam": [
        (lambda grid, width: phis(grid)[len(grid) - 1, len(grid[0]) - 1], "Cut each stage"),
        (beam_with(lambda way: way[1]), "Rank the states by φ"),
        (beam_with(tuple, merge=False), "Merge the ways"),
    ],
    "wider": [
        ([[0, 1, 5], [2, 6, 3], [4, 7, 0]], "which is no worse"),
        ([[0, 1], [1, 0]], "positive and different"),
        ([[0, 1], [0]], "the same length"),
    ],
    "front": [
        (front_strict, "A tie on one count"),
        (lambda points: sorted({min(points), front_by_budget(points)[0]}), "the two ends"),
    ],
    "exponent": [(growth, "Take its logarithm"), (lambda *g: log(growth(*g)), "Divide the log")],
}
