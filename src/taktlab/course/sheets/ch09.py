"""Chapter 09: the best-first search, the beam, the Pareto front, and what a screen buys."""

from collections.abc import Callable
from fractions import Fraction
from math import log
from random import Random
from typing import TypeAlias

from taktlab import leveling
from taktlab.course.answers import same
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.course.note import Code
from taktlab.course.sheets.leveling import State, onward
from taktlab.words import figure, listing

Grid: TypeAlias = list[list[int]]  # grid[a][b] is the deviation with a of A and b of B built
Scored: TypeAlias = list[tuple[int, State]]  # states, each after its φ
Point: TypeAlias = tuple[int, int]  # a sequence's largest deviation and its squares


def _height(grid: Grid, state: State) -> int:
    return grid[state[0]][state[1]]


def _after(grid: Grid, state: State) -> list[State]:
    return [each for _, each in onward(state, (len(grid) - 1, len(grid[0]) - 1))]


def _rows(heights: list[int], columns: int) -> Grid:
    return [heights[first : first + columns] for first in range(0, len(heights), columns)]


class Flood(Question):
    shape, form = list[int], "a list of levels"

    def draw(self, rng: Random) -> Given:
        while True:
            half = [0, *rng.sample(range(10, 60), 14)]
            grid = _rows(half + half[::-1], 6)
            if len(self.solve(grid)) >= 4:
                return {"grid": grid}

    def ask(self, grid: Grid) -> str:
        lines = [f"A = {a}" + "".join(f"{h:5}" for h in row) for a, row in enumerate(grid)]
        return Code("\n".join(["     B = 0" + "".join(f"{b:5}" for b in range(1, 6)), *lines]))

    def solve(self, grid: Grid) -> list[int]:
        return _records([_height(grid, state) for state in _flooded(grid)])

    def judge(self, answer: list[int], grid: Grid) -> None:
        order, right = _flooded(grid), self.solve(grid)
        heights, levels = [_height(grid, state) for state in order], [h for h in answer if h]
        for rise, level in enumerate(right):
            if levels[rise : rise + 1] != [level]:
                wet = heights.index(level)
                raise Wrong(
                    f"At a level of {max(heights[:wet])}, the water holds "
                    f"{listing(order[:wet], 15)}, and is trapped. Its lowest way out is "
                    f"{order[wet]}, so it rises to {level}."
                )
        if len(levels) > len(right):
            raise Wrong(f"At a level of {right[-1]}, the water is through.")

    def mistakes(self, grid: Grid) -> dict[str, list[int]]:
        return {
            "You follow a single way. The water may go on from any state that it holds.": _records(
                [stage[0][0] for stage in _beam(grid, 1)]
            ),
            "The level never falls: lower ground floods without a rise.": [
                height for state in _flooded(grid) if (height := _height(grid, state))
            ],
        }


def _flooded(grid: Grid) -> list[State]:
    """The states, lowest way out first, until the water holds one and its mirror image."""
    wet: list[State] = [(0, 0)]
    while (len(grid) - 1 - wet[-1][0], len(grid[0]) - 1 - wet[-1][1]) not in wet:
        shore = [each for state in wet for each in _after(grid, state) if each not in wet]
        wet.append(min(shore, key=lambda state: _height(grid, state)))
    return wet


def _records(heights: list[int]) -> list[int]:
    """The heights that top all before them."""
    return [h for i, h in enumerate(heights) if h > max(heights[:i], default=0)]


class Beam(Coding):
    sizes = range(4, 14)

    def draw(self, rng: Random, size: int) -> Given:
        rows, columns = size // 2, size - size // 2
        heights = rng.sample(range(1, rows * columns), rows * columns - 2)
        return {"grid": _rows([0, *heights, 0], columns), "width": rng.randint(1, 3)}

    def solve(self, grid: Grid, width: int) -> int:
        return _beam(grid, width)[-1][0][0]

    def judge(self, answer: float, grid: Grid, width: int) -> None:
        if not same(answer, self.solve(grid, width)):
            raise Wrong(_story(grid, width))

    def mistakes(self, grid: Grid, width: int) -> dict[str, int]:
        return {
            "You keep every state, as the DP does. Cut each stage down to the width.": (
                self.solve(grid, len(grid))
            ),
            "Rank the states by φ, the worst on the way there, and only then by their height.": (
                _beam(grid, width, rank=lambda phi, height: (height,))[-1][0][0]
            ),
            "Merge the ways into a state first, or it takes two places in the beam.": (
                _beam(grid, width, merge=False)[-1][0][0]
            ),
        }


def _beam(
    grid: Grid,
    width: int,
    rank: Callable[[int, int], tuple[int, ...]] = lambda phi, height: (phi, height),
    merge: bool = True,
) -> list[Scored]:
    """What the beam keeps at each stage, best first."""
    stages: list[Scored] = [[(grid[0][0], (0, 0))]]
    for _ in range(len(grid) + len(grid[0]) - 2):
        ways = [(max(phi, _height(grid, x)), x) for phi, s in stages[-1] for x in _after(grid, s)]
        if merge:
            ways = list({x: (phi, x) for phi, x in sorted(ways, reverse=True)}.values())
        stages.append(sorted(ways, key=lambda way: rank(way[0], _height(grid, way[1])))[:width])
    return stages


def _story(grid: Grid, width: int) -> str:
    return "\n".join(
        f"Stage {k} keeps {listing(f'{state} with φ = {phi}' for phi, state in stage)}."
        for k, stage in enumerate(_beam(grid, width)[1:], 1)
    )


class Wider(Question):
    shape, form = list[list[int]], "a grid: a list of rows of whole numbers"

    def judge(self, answer: Grid) -> None:
        columns = {len(row) for row in answer}
        if len(columns) != 1 or not {len(answer), *columns} <= set(range(2, 7)):
            raise Wrong("Give 2 to 6 rows, all of the same length from 2 to 6.")
        first, *heights, last = (height for row in answer for height in row)
        if first or last or min(heights) < 1 or len(set(heights)) < len(heights):
            raise Wrong("The first and last heights must be 0, the others positive and different.")
        narrow, wide = (Beam().solve(answer, width) for width in (1, 2))
        if wide <= narrow:
            raise Wrong(
                f"A width of 1 gives {narrow}. A width of 2 gives {wide}, which is no worse:\n"
                + _story(answer, 2)
            )


class Front(Coding):
    shape, form = list[tuple[int, int]], "a list of pairs (largest, squares)"

    def draw(self, rng: Random, size: int) -> Given:
        return {"points": [(rng.randint(1, 5), rng.randint(10, 15)) for _ in range(size)]}

    def solve(self, points: list[Point]) -> list[Point]:
        return sorted({point for point in points if not _beating(point, points)})

    def judge(self, answer: list[Point], points: list[Point]) -> None:
        for point in answer:
            if point not in points:
                raise Wrong(f"{point} is not one of the points.")
            if better := _beating(point, points):
                raise Wrong(f"{better[0]} beats {point}: better on one count, worse on neither.")
            if answer.count(point) > 1:
                raise Wrong(f"Give {point} only once.")
        if missing := set(self.solve(points)) - set(answer):
            raise Wrong(f"Nothing beats {min(missing)}, so it belongs on the front.")

    def mistakes(self, points: list[Point]) -> dict[str, list[Point]]:
        return {
            "A tie on one count does not save a point that loses on the other.": sorted(
                {(a, b) for a, b in points if not any(c < a and d < b for c, d in points)}
            ),
            "Those are the two ends. The compromises between them count too.": sorted(
                {min(points), min(points, key=lambda point: point[::-1])}
            ),
        }


def _beating(point: Point, points: list[Point]) -> list[Point]:
    return [(a, b) for a, b in points if a <= point[0] and b <= point[1] and (a, b) != point]


class Exponent(Coding):
    sizes, repeats, allowed = range(6, 31, 6), 2, None

    def draw(self, rng: Random, size: int) -> Given:
        return {"n": rng.randint(3, 4), "D": size, "seed": rng.randrange(100)}

    def solve(self, n: int, D: int, seed: int) -> float:
        _, few, many = _survivors(n, D, seed)
        return round(log(many / few, 1.5), 3)

    def judge(self, answer: float, n: int, D: int, seed: int) -> None:
        optimum, few, many = _survivors(n, D, seed)
        if abs(answer - log(many / few, 1.5)) > 0.051:
            raise Wrong(
                f"The optimum, {figure(optimum)}, keeps {few} states, and 3/2 of it keeps {many}. "
                f"Which power of 3/2 is {many}/{few}?"
            )

    def mistakes(self, n: int, D: int, seed: int) -> dict[str, float]:
        _, few, many = _survivors(n, D, seed)
        return {
            "That is the ratio of the counts. Take its logarithm.": many / few,
            "Divide the logarithm by that of 3/2.": log(many / few),
        }


def _survivors(n: int, D: int, seed: int) -> tuple[Fraction, int, int]:
    """A random mix's optimum, and the states that it and 3/2 of it keep as screens."""
    mix = leveling.examples.random_mix(n, D, ranges=[20], seed=seed)
    optimum = leveling.minimax(mix).value
    few, many = (leveling.survivors(mix, screen).total for screen in (optimum, optimum * 3 / 2))
    return optimum, few, many


EXERCISES = {"flood": Flood, "beam": Beam, "wider": Wider, "front": Front, "exponent": Exponent}
