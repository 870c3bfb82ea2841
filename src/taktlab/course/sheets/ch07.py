"""Chapter 07: mirrors and tiers, the targets that matter, and weights."""

from fractions import Fraction
from itertools import count
from math import gcd
from random import Random

from taktlab import leveling
from taktlab.course.answers import same
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.course.sheets.leveling import limit_demands, split
from taktlab.words import listing


class Mirror(Question):
    shape, form = list[tuple[int, int]], "a list of three windows (first, last)"

    def draw(self, rng: Random) -> Given:
        tiers, slots = rng.randint(3, 6), rng.choice([7, 8, 10, 11, 13, 14, 16, 17])
        mix = leveling.Mix([3 * tiers, (slots - 3) * tiers])
        first_tier = leveling.windows(mix, Fraction(rng.randint(12, 19), 20))[:3]
        lasts, copy = [window.last for window in first_tier], 3 * rng.randrange(1, tiers) + 1
        return {"d": 3 * tiers, "D": mix.total, "lasts": lasts, "copy": copy}

    def ask(self, d: int, D: int, lasts: list[int], copy: int) -> str:
        return (
            f"The product has {d} of the {D} slots. The windows of its copies 1, 2 and 3 end at "
            f"the slots {listing(lasts)}. Give those of copies {listing(range(copy, copy + 3))}."
        )

    def solve(self, d: int, D: int, lasts: list[int], copy: int) -> list[tuple[int, int]]:
        slots = D // gcd(d, D)
        shift = copy // 3 * slots
        return [(slots + 1 - lasts[2 - i] + shift, lasts[i] + shift) for i in range(3)]

    def judge(
        self, answer: list[tuple[int, int]], d: int, D: int, lasts: list[int], copy: int
    ) -> None:
        if len(answer) != 3:
            raise Wrong(f"Give three windows, starting with that of copy {copy}.")
        slots, right = D // gcd(d, D), self.solve(d, D, lasts, copy)
        for i, (yours, (first, last)) in enumerate(zip(answer, right, strict=True)):
            if yours != (first, last):
                raise Wrong(
                    f"A tier has 3 copies and {slots} slots. In it, copy {i + 1} mirrors copy "
                    f"{3 - i}, so it opens at {slots} + 1 − {lasts[2 - i]} and closes at "
                    f"{lasts[i]}. Copy {copy + i} is the same, {last - lasts[i]} slots later."
                )

    def mistakes(
        self, d: int, D: int, lasts: list[int], copy: int
    ) -> dict[str, list[tuple[int, int]]]:
        right, slots = self.solve(d, D, lasts, copy), D // gcd(d, D)
        return {
            "The mirror swaps slot 1 with the last slot. Did you leave out the + 1?": [
                (first - 1, last) for first, last in right
            ],
            "The mirror reverses the copies too: the first one opens as the last one closes.": [
                (right[2 - i][0], right[i][1]) for i in range(3)
            ],
            "You have gone one tier too far. The first tier is not moved at all.": [
                (first + slots, last + slots) for first, last in right
            ],
        }


class Targets(Coding):
    shape, form = set[Fraction], "a list or a set of targets"
    sizes, repeats = (*range(4, 13), 18, 24, 30, 36, 42, 60), 12

    def draw(self, rng: Random, size: int) -> Given:
        if size in (24, 36):  # a factor common to all, and a larger one for each product
            return {"demands": [2 * d for d in self.draw(rng, size // 2)["demands"]]}
        while True:  # a demand without a factor in common with D lets every candidate in
            demands = split(rng, size, rng.randint(2, 4))
            if max(demands) > 1 and (size < 12 or all(gcd(d, size) > 1 for d in demands)):
                return {"demands": demands}

    def solve(self, demands: list[int]) -> list[Fraction]:
        return leveling.critical_targets(leveling.Mix(demands))

    def judge(self, answer: set[Fraction], demands: list[int]) -> None:
        D, right = sum(demands), set(self.solve(demands))
        if answer != right:
            T, steps = min(answer ^ right), sorted({gcd(d, D) for d in demands})
            raise Wrong(
                f"The targets run from {D - max(demands)}/{D} to {D}/{D}, and windows widen at the "
                f"multiples of {listing(f'{step}/{D}' for step in steps)}. So "
                f"{T * D}/{D} {'belongs' if T in right else 'does not belong'} among them."
            )

    def mistakes(self, demands: list[int]) -> dict[str, set[Fraction]]:
        D, right = sum(demands), self.solve(demands)
        low, common = D - max(demands), gcd(*demands)
        return {
            "You list every candidate. Keep those at which some product's windows widen.": {
                Fraction(m, D) for m in range(low, D + 1)
            },
            "Each product has a divisor of its own, gcd(d, D). Do not take that of all demands.": {
                Fraction(m, D) for m in range(low, D + 1, common)
            },
            "The upper end, 1, counts too.": set(right[:-1]),
            "No target below the first slot's bound can be met, so leave those out.": {
                Fraction(m, D) for d in demands for m in range(0, D + 1, gcd(d, D))
            },
        }


class Stray(Coding):
    sizes = (*range(2, 11), 10**9)

    def draw(self, rng: Random, size: int) -> Given:
        slots = rng.sample(range(1, size + 1), rng.randint(1, min(size - 1, 6)))
        return {"slots": sorted(slots), "D": size}

    def solve(self, slots: list[int], D: int) -> Fraction:
        return max(_off(slots, D, 0) + _off(slots, D, 1))

    def judge(self, answer: float, slots: list[int], D: int) -> None:
        if not same(answer, worst := self.solve(slots, D)):
            back = int(worst not in _off(slots, D, 0))
            j = _off(slots, D, back).index(worst) + 1
            k = slots[j - 1] - back
            raise Wrong(
                f"The worst moment is just {'before' if back else 'after'} copy {j}. After slot "
                f"{k}, the line has built {j - back} against an ideal of "
                f"{Fraction(k * len(slots), D)}."
            )

    def mistakes(self, slots: list[int], D: int) -> dict[str, Fraction]:
        after, r = _off(slots, D, 0), Fraction(len(slots), D)
        return {
            "You look only just after each copy, and miss the wait before it.": max(after),
            "You look only just before each copy, and miss the jump.": max(_off(slots, D, 1)),
            "Just before a copy in slot k, only k − 1 slots have gone by.": max(
                after + [abs(j - k * r) for j, k in enumerate(slots)]
            ),
        }


def _off(slots: list[int], D: int, back: int) -> list[Fraction]:
    """The deviation just after each copy, or with `back` = 1 just before it."""
    r = Fraction(len(slots), D)
    return [abs(j - back - (k - back) * r) for j, k in enumerate(slots, 1)]


class Rhythm(Question):
    shape, form = list[int], "a list of demands"

    def judge(self, answer: list[int]) -> None:
        limit_demands(answer, 10)
        mix = leveling.Mix(answer)
        optimum = leveling.minimax(mix).value
        if sequence := _in_rhythm(answer, optimum, []):
            raise Wrong(
                f"The sequence {' '.join(map(str, sequence))} reaches the optimum, {optimum}, and "
                "each product takes the same slots in each of its tiers.",
                leveling.score(mix, sequence),
            )


def _in_rhythm(demands: list[int], T: Fraction, built: list[int]) -> list[int] | None:
    """A way to finish `built` within T, so that each product repeats itself from tier to tier."""
    D, k = sum(demands), len(built)
    for p, d in enumerate(demands, 1):
        tier = D // gcd(d, D)
        repeats = k <= tier or (built[-1] == p) == (built[-1 - tier] == p)
        if not repeats or abs(built.count(p) * D - k * d) > T * D:
            return None
    if k == D:
        return built
    ways = (_in_rhythm(demands, T, [*built, p]) for p in range(1, len(demands) + 1))
    return next(filter(None, ways), None)


class Weight(Coding):
    shape, form = int, "a whole number"
    sizes, repeats, allowed = range(4, 16), 4, None

    def draw(self, rng: Random, size: int) -> Given:
        demands = split(rng, size, rng.randint(2, 4))
        if size % 3 == 0:  # a third of the slots: the rate with the lowest floor
            demands = [size // 3, *split(rng, size - size // 3, rng.randint(2, 3))]
        return {"demands": demands, "p": rng.randrange(len(demands))}

    def solve(self, demands: list[int], p: int) -> int:
        floor = _optimum(demands, p, 1, others=0)
        return next(w for w in count(1) if _optimum(demands, p, w) == w * floor)

    def judge(self, answer: int, demands: list[int], p: int) -> None:
        if answer != (least := self.solve(demands, p)):
            floor = _optimum(demands, p, 1, others=0)
            tried = listing(
                f"{_optimum(demands, p, w)} at a weight of {w}" for w in range(1, least + 1)
            )
            raise Wrong(
                f"The product's floor is {floor}. The optimum is {tried}, "
                f"which is {least} × {floor}."
            )

    def mistakes(self, demands: list[int], p: int) -> dict[str, int]:
        least = self.solve(demands, p)
        return {
            "That is the last weight that is too light.": least - 1,
            "A weight of 1 may already be enough.": max(least, 2),
        }


def _optimum(demands: list[int], p: int, weight: int, others: int = 1) -> Fraction:
    weights = [weight if q == p else others for q in range(len(demands))]
    return leveling.minimax(leveling.Mix(demands, weights=weights)).value


EXERCISES = {
    "mirror": Mirror,
    "targets": Targets,
    "stray": Stray,
    "rhythm": Rhythm,
    "weight": Weight,
}
