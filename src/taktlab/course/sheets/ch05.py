"""Chapter 05: the H1 rule, nearest points, and the costs of the assignment."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil, floor
from random import Random
from statistics import fmean
from typing import TypeAlias

from taktlab import leveling
from taktlab.course.answers import same
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.course.sheets.leveling import State, limit_demands, onward, split
from taktlab.words import figure, listing

Demands: TypeAlias = dict[str, int]
SLOTS = 5  # that are traced by hand


class Chase(Question):
    shape, form = str, f'a string of {SLOTS} letters, such as "ABCAB"'

    def draw(self, rng: Random) -> Given:
        while True:
            demands = dict(zip("ABC", split(rng, rng.randint(11, 14), 3), strict=True))
            units = [product for product, d in demands.items() for _ in range(d)]
            built = "".join(rng.sample(units, 4))
            usual = leveling.h1(leveling.Mix(demands)).sequence
            is_new = sorted(built) != sorted(map(str, usual[:4]))
            if is_new and set(self.solve(demands, built)) == set("ABC"):
                return {"demands": demands, "built": built}

    def ask(self, demands: Demands, built: str) -> str:
        wanted = listing(f"{d} of {product}" for product, d in demands.items())
        return f"The demands are {wanted}. The first four slots hold {built}."

    def solve(self, demands: Demands, built: str) -> str:
        return _chase(demands, built, lambda x, d, k, D: x * D - k * d)

    def judge(self, answer: str, demands: Demands, built: str) -> None:
        if len(answer) != SLOTS or not set(answer) <= set(demands):
            raise Wrong(f"Give a letter, A, B or C, for each of the {SLOTS} slots after {built}.")
        D = sum(demands.values())
        for k, product in enumerate(answer, len(built) + 1):
            if built.count(product) == demands[product]:
                raise Wrong(f"By slot {k}, the demand for {product} has been met.")
            ratings = {
                p: _squares([(built + p).count(q) for q in demands], list(demands.values()))
                for p in demands
                if built.count(p) < demands[p]
            }
            best = min(ratings, key=ratings.__getitem__)
            if ratings[product] > ratings[best]:
                ideal = listing(f"{k * d}/{D}" for d in demands.values())
                raise Wrong(
                    f"After slot {k} the ideals are {ideal}. Building {product} there leaves "
                    f"squares of {figure(ratings[product])}, and {best} only "
                    f"{figure(ratings[best])}."
                )
            built += product

    def mistakes(self, demands: Demands, built: str) -> dict[str, str]:
        return {
            "You seem to compare with the ideal of the slot before. Use the slot that you fill.": (
                _chase(demands, built, lambda x, d, k, D: x * D - (k - 1) * d)
            ),
            "You seem to compare shares of the demands. H1 measures deviations in units.": (
                _chase(demands, built, lambda x, d, k, D: Fraction(x, d))
            ),
        }


def _chase(demands: Demands, built: str, lead: Callable[..., int | Fraction]) -> str:
    """The next slots, if each goes to the product with the least `lead`."""
    D = sum(demands.values())
    for k in range(len(built) + 1, len(built) + SLOTS + 1):
        leads = {p: lead(x, d, k, D) for p, d in demands.items() if (x := built.count(p)) < d}
        built += min(leads, key=leads.__getitem__)
    return built[-SLOTS:]


def _deviations(counts: State | list[int], demands: list[int]) -> list[Fraction]:
    elapsed = Fraction(sum(counts), sum(demands))
    return [x - elapsed * d for x, d in zip(counts, demands, strict=True)]


def _squares(counts: list[int], demands: list[int]) -> Fraction:
    return sum((each**2 for each in _deviations(counts, demands)), Fraction(0))


class Nearest(Coding):
    shape, form = list[int], "a list with a count for each product"
    sizes = range(3, 14)

    def draw(self, rng: Random, size: int) -> Given:
        return {"demands": split(rng, size, rng.randint(2, 5)), "k": rng.randint(0, size)}

    def solve(self, demands: list[int], k: int) -> list[int]:
        return list(leveling.nearest_points(leveling.Mix(demands)).points[k])

    def judge(self, answer: list[int], demands: list[int], k: int) -> None:
        if len(answer) != len(demands):
            raise Wrong(f"There are {len(demands)} products, and each needs a count.")
        ideal = listing(Fraction(k * d, sum(demands)) for d in demands)
        if sum(answer) != k:
            raise Wrong(f"The ideals, {ideal}, add up to {k}. Your counts make {sum(answer)}.")
        yours, least = _squares(answer, demands), _squares(self.solve(demands, k), demands)
        if yours > least:
            raise Wrong(f"The ideals are {ideal}. Your squares are {yours}, and could be {least}.")

    def mistakes(self, demands: list[int], k: int) -> dict[str, list[int]]:
        D = sum(demands)
        down = [k * d // D for d in demands]

        def topped_up(key: Callable[[int], int]) -> list[int]:
            lucky = sorted(range(len(demands)), key=lambda p: key(demands[p]))[: k - sum(down)]
            return [x + (p in lucky) for p, x in enumerate(down)]

        return {
            "Rounding each ideal by itself can make too many units, or too few.": [
                round(k * d / D) for d in demands
            ],
            "After rounding down, hand out the units that are left.": down,
            "The spare units go to the largest remainders, not the smallest.": topped_up(
                lambda d: k * d % D
            ),
            "The spare units go to the largest remainders, not the largest demands.": topped_up(
                lambda d: -d
            ),
        }


class Cost(Coding):
    sizes = range(3, 13)

    def draw(self, rng: Random, size: int) -> Given:
        d = rng.randint(1, size - 1)
        return {"j": rng.randint(1, d), "d": d, "D": size, "k": rng.randint(1, size)}

    def solve(self, j: int, d: int, D: int, k: int) -> Fraction:
        return _added(j, d, D, *sorted([k, ceil(_due(j, d, D))]))

    def judge(self, answer: float, j: int, d: int, D: int, k: int) -> None:
        if same(answer, self.solve(j, d, D, k)):
            return
        Z = ceil(_due(j, d, D))
        slots = range(min(k, Z), max(k, Z))
        terms = listing(f"{_added(j, d, D, slot, slot + 1)} after slot {slot}" for slot in slots)
        effect = f"Building it in slot {k} adds {terms}." if slots else "There it costs nothing."
        raise Wrong(f"The copy is due at {_due(j, d, D)}, so its ideal slot is {Z}. {effect}")

    def mistakes(self, j: int, d: int, D: int, k: int) -> dict[str, Fraction]:
        due = _due(j, d, D)
        first, last = sorted([k, ceil(due)])
        return {
            "Stop one slot sooner: after the later of the two slots, the copy is built either "
            "way.": _added(j, d, D, first, last + 1),
            "Which way did you round the due date?": _added(j, d, D, *sorted([k, floor(due)])),
            "An early copy costs something too.": _added(j, d, D, ceil(due), k),
        }


def _due(j: int, d: int, D: int) -> Fraction:
    return Fraction((2 * j - 1) * D, 2 * d)


def _added(j: int, d: int, D: int, start: int, stop: int) -> Fraction:
    """The sum of ψ over the slots from `start` up to, but without, `stop`."""
    ideals = [Fraction(slot * d, D) for slot in range(start, stop)]
    return sum((abs((j - x) ** 2 - (j - 1 - x) ** 2) for x in ideals), Fraction(0))


class Paradox(Question):
    shape, form = list[int], "a list of demands"

    def judge(self, answer: list[int]) -> None:
        limit_demands(answer, 20)
        if len(set(answer)) < len(answer):
            raise Wrong("No two products may have the same demand.")
        ways: dict[State, list[int]] = {(0,) * len(answer): []}
        for _ in range(sum(answer)):
            ways = {
                state: [*way, p + 1]
                for before, way in ways.items()
                for p, state in onward(before, answer)
                if max(off := _deviations(state, answer)) - min(off) <= 1  # a nearest point
            }
        if sequence := ways.get(tuple(answer)):
            raise Wrong(
                f"The sequence {' '.join(map(str, sequence))} is on the nearest points throughout.",
                leveling.score(leveling.Mix(answer), sequence),
            )


class Excess(Coding):
    shape, form = tuple[float, float, float], "three percentages: for H1, H2 and the due dates"
    sizes, repeats, seconds, allowed = range(5, 17), 2, 30, None

    def draw(self, rng: Random, size: int) -> Given:
        rare = [1] * rng.randint(1, 3)
        return {"mixes": [split(rng, size, 4), [size // 2] * rng.randint(2, 3) + rare]}

    def solve(self, mixes: list[list[int]]) -> list[float]:
        return [round(fmean(rule), 3) for rule in _excesses(mixes)]

    def judge(self, answer: tuple[float, ...], mixes: list[list[int]]) -> None:
        rules = ("H1", "H2", "the due-date rule")
        for rule, yours, each in zip(rules, answer, _excesses(mixes), strict=True):
            if abs(yours - fmean(each)) > 0.051:
                above = listing(f"{figure(excess)} %" for excess in each)
                raise Wrong(f"On these mixes, {rule} lies {above} above the least squares.")

    def mistakes(self, mixes: list[list[int]]) -> dict[str, list[float]]:
        means = [fmean(rule) for rule in _excesses(mixes)]
        return {
            "Those are shares. Multiply them by 100.": [mean / 100 for mean in means],
            "Count only what lies above the optimum: an optimal rule has 0 %.": [
                mean + 100 for mean in means
            ],
        }


def _excesses(mixes: list[list[int]]) -> list[list[float]]:
    """Per rule and mix, how many per cent its squares lie above the least."""
    best = [leveling.least_squares(leveling.Mix(demands)) for demands in mixes]
    return [
        [float(100 * (rule(each.mix).value / each.value - 1)) for each in best]
        for rule in (leveling.h1, leveling.h2, leveling.due_date_rule)
    ]


EXERCISES = {"chase": Chase, "nearest": Nearest, "cost": Cost, "paradox": Paradox, "excess": Excess}
