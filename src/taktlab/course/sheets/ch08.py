"""Chapter 08: the deviations of parts, and the dynamic program."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise, product
from operator import add, mul
from random import Random
from typing import Any, TypeAlias

from taktlab import leveling
from taktlab.course.answers import same
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.course.sheets.leveling import State, limit_demands, onward, split
from taktlab.steps import table
from taktlab.words import figure, listing

Parts: TypeAlias = list[list[int]]  # a row per part, and a column per product
Kept: TypeAlias = dict[State, float]


def _deviations(state: State, demands: list[int], parts: Parts) -> list[Fraction]:
    """ΓX: the products' deviations, and then the parts'."""
    levels = [(state, demands), (_taken(state, parts), _taken(demands, parts))]
    return [
        Fraction(u * sum(needs) - need * sum(used), sum(needs) or 1)
        for used, needs in levels
        for u, need in zip(used, needs, strict=True)
    ]


def _taken(units: Sequence[int], parts: Parts) -> list[int]:
    return [sum(map(mul, row, units)) for row in parts]


def _omega(state: State, demands: list[int], parts: Parts) -> float:
    return float(max(map(abs, _deviations(state, demands, parts))))


class Stage(Question):
    shape, form = dict[tuple[int, int, int], float], "a dictionary such as {(2, 1, 1): 1.25}"

    def draw(self, rng: Random) -> Given:
        while True:
            demands, parts = split(rng, 10, 3), [rng.choices(range(5), k=3) for _ in range(2)]
            if min(demands) >= 2 and sum(_taken(demands, parts)) in (20, 25, 50):
                break
        pair = (1, 1, 1), rng.choice([(2, 1, 0), (0, 2, 1), (1, 0, 2)])
        kept: Kept = {
            state: round(_omega(state, demands, parts) + rng.randint(1, 9) / 10, 2)
            for state in pair
        }
        screen = max(*kept.values(), _omega(rng.choice(list(_ways(demands, kept))), demands, parts))
        return {"demands": demands, "parts": parts, "kept": kept, "screen": screen}

    def ask(self, demands: list[int], parts: Parts, kept: Kept, screen: float) -> str:
        states = listing(f"{state} with φ = {phi:g}" for state, phi in kept.items())
        return (
            f"The demands are {listing(demands)}. The three products take {listing(parts[0])} "
            f"bolts, and {listing(parts[1])} clips.\nStage 3 has kept {states}. "
            f"The screen is {screen:g}."
        )

    def solve(self, demands: list[int], parts: Parts, kept: Kept, screen: float) -> Kept:
        return _stage(demands, parts, kept, screen, min)

    def judge(
        self, answer: Kept, demands: list[int], parts: Parts, kept: Kept, screen: float
    ) -> None:
        ways, right = _ways(demands, kept), self.solve(demands, parts, kept, screen)
        if strangers := sorted(answer.keys() - ways.keys()):
            raise Wrong(f"{strangers[0]} is not one unit on from a kept state, within the demands.")
        for state, before in ways.items():
            if abs(answer.get(state, -1) - right.get(state, -1)) < 0.006:
                continue
            off = [figure(each) for each in _deviations(state, demands, parts)]
            fate = f"is above the screen of {screen:g}, so the state goes"
            if state in right:
                fate = f"passes. The best way in has {min(before):g}, so φ is {right[state]:g}"
            raise Wrong(
                f"In {state}, the products deviate by {listing(off[:3])}, and the parts by "
                f"{listing(off[3:])}. Its ω of {_omega(state, demands, parts):g} {fate}."
            )

    def mistakes(
        self, demands: list[int], parts: Parts, kept: Kept, screen: float
    ) -> dict[str, Kept]:
        return {
            "Where two ways merge, keep the better one.": _stage(demands, parts, kept, screen, max),
            "You give ω. But φ also remembers the worst moment on the way there.": _stage(
                demands, parts, kept, screen, lambda _: 0
            ),
            "A state that is exactly on the screen is kept.": _stage(
                demands, parts, kept, screen - 0.001, min
            ),
            "States above the screen are thrown out.": _stage(demands, parts, kept, math.inf, min),
        }


def _ways(demands: list[int], kept: Kept) -> dict[State, list[float]]:
    """Each state of the next stage, with the φ of the states that lead to it."""
    ways: dict[State, list[float]] = {}
    for before, phi in kept.items():
        for _, state in onward(before, demands):
            ways.setdefault(state, []).append(phi)
    return ways


def _stage(
    demands: list[int], parts: Parts, kept: Kept, screen: float, pick: Callable[..., float]
) -> Kept:
    return {
        state: max(omega, pick(before))
        for state, before in _ways(demands, kept).items()
        if (omega := _omega(state, demands, parts)) <= screen
    }


def _draw_mix(rng: Random, units: int, products: int) -> Given:
    demands = split(rng, units, products)
    parts = [rng.choices(range(6), k=len(demands)) for _ in range(rng.randint(2, 3))]
    parts[0][0] += 1  # so that some part is used
    return {"demands": demands, "parts": parts}


class Omega(Coding):
    sizes, repeats = range(2, 10), 12

    def draw(self, rng: Random, size: int) -> Given:
        mix = _draw_mix(rng, size, rng.randint(2, 4))
        return {"state": tuple(rng.randint(0, d) for d in mix["demands"]), **mix}

    def solve(self, state: State, demands: list[int], parts: Parts) -> Fraction:
        return max(map(abs, _deviations(state, demands, parts)))

    def judge(self, answer: float, state: State, demands: list[int], parts: Parts) -> None:
        if not same(answer, self.solve(state, demands, parts)):
            off, n = _deviations(state, demands, parts), len(demands)
            needs, used = _taken(demands, parts), _taken(state, parts)
            raise Wrong(
                f"The whole sequence takes {listing(needs)} of the parts, and this state has "
                f"taken {listing(used)}. So the parts deviate by {listing(off[n:])}. "
                f"The products deviate by {listing(off[:n])}."
            )

    def mistakes(self, state: State, demands: list[int], parts: Parts) -> dict[str, Fraction]:
        off, n = _deviations(state, demands, parts), len(demands)
        elapsed = Fraction(sum(state), sum(demands))
        totals = zip(_taken(state, parts), _taken(demands, parts), strict=True)
        toyota = [used - elapsed * need for used, need in totals]
        return {
            "The products are a level too.": max(map(abs, off[n:])),
            "Being behind counts as much as being ahead.": max(off),
            "You compare a part with k/D of its total, as Toyota does. Here its ideal is its share "
            "of all the parts used so far.": max(map(abs, off[:n] + toyota)),
        }


class Best(Coding):
    sizes, repeats = (*range(2, 9), 24), 12

    def draw(self, rng: Random, size: int) -> Given:
        demands = [8, 8, 8] if size == 24 else split(rng, size, rng.randint(2, 3))
        omega = {state: rng.randint(1, 4 * size) for state in _lattice(demands)}
        return {"demands": demands, "omega": omega | {(0,) * len(demands): 0, tuple(demands): 0}}

    def solve(self, demands: list[int], omega: Kept) -> float:
        return _best_way(demands, omega)[0]

    def judge(self, answer: float, demands: list[int], omega: Kept) -> None:
        worst, way = _best_way(demands, omega)
        if not same(answer, worst):
            steps = listing((f"{state} at {omega[state]}" for state in way[1:-1]), most=8)
            floor = f" Every way meets {worst} or more." if answer < worst else ""
            raise Wrong(f"A best way leads through {steps}.{floor}")

    def mistakes(self, demands: list[int], omega: Kept) -> dict[str, float]:
        state, greedy = (0,) * len(demands), 0.0
        while options := [each for _, each in onward(state, demands)]:
            state = min(options, key=omega.__getitem__)
            greedy = max(greedy, omega[state])
        stages = [[w for x, w in omega.items() if sum(x) == k] for k in range(sum(demands))]
        return {
            "You follow one way, always to the lowest next state. Keep them all.": greedy,
            "You add the deviations up. A way is as bad as its worst state.": (
                _best_way(demands, omega, add)[0]
            ),
            "Of the ways into a state, keep the best, not the worst.": max(omega.values()),
            "The lowest states of the stages need not lie on one way.": max(map(min, stages)),
        }


def _lattice(demands: list[int]) -> Iterable[State]:
    return product(*(range(d + 1) for d in demands))


def _best_way(
    demands: list[int], omega: Kept, join: Callable[[float, float], float] = max
) -> tuple[float, tuple[State, ...]]:
    """The value and the states of the best way from the empty state to the full demand."""

    @cache
    def rest(state: State) -> tuple[float, tuple[State, ...]]:
        value, way = min((rest(each) for _, each in onward(state, demands)), default=(0, ()))
        return join(omega[state], value), (state, *way)

    return rest((0,) * len(demands))


class Equal(Question):
    shape = tuple[list[int], list[list[int]]]
    form = "a pair (demands, parts), with a row of whole numbers for each part"

    def judge(self, answer: tuple[list[int], Parts]) -> None:
        demands, parts = answer
        limit_demands(demands, 8)
        if not 1 <= len(parts) <= 4 or any(len(row) != len(demands) for row in parts):
            raise Wrong("Give one to four parts, each with a number for every product.")
        mix = leveling.Mix(demands, [{f"part {i}": row for i, row in enumerate(parts, 1)}])
        totals = list(map(sum, zip(*parts, strict=True)))
        if len(set(totals)) > 1:
            raise Wrong(f"The products take {listing(totals, 8)} parts. These must be the same.")
        bound, best = leveling.minimax(mix.without_parts()).value, leveling.minimax(mix).value
        omega: dict[State, Any] = {}
        for state in _lattice(demands):  # close the states in which the products stray too far
            off = list(map(abs, _deviations(state, demands, parts)))
            omega[state] = max(off) if max(off[: len(demands)]) <= bound else math.inf
        value, way = _best_way(demands, omega)
        if value == best:
            sequence = [
                p + 1 for x, y in pairwise(way) for p, each in onward(x, demands) if each == y
            ]
            raise Wrong(
                f"The sequence {' '.join(map(str, sequence))} is optimal for the products alone, "
                f"at {bound}, and also with their parts, at {best}.",
                leveling.score(mix, sequence),
            )


class Settles(Coding):
    shape, form = int, "the number of a stage"
    sizes, repeats, allowed = range(3, 15), 3, None

    def draw(self, rng: Random, size: int) -> Given:
        return _draw_mix(rng, size, rng.randint(3, 4))

    def solve(self, demands: list[int], parts: Parts) -> int:
        least = _least(demands, parts)
        return least.index(least[-1]) + 1

    def judge(self, answer: int, demands: list[int], parts: Parts) -> None:
        if answer != self.solve(demands, parts):
            least = listing(_least(demands, parts), most=14)
            raise Wrong(f"From stage 1 on, the least φ is {least}.")

    def mistakes(self, demands: list[int], parts: Parts) -> dict[str, int]:
        return {
            "Stage 1 has one unit built. Did you count from 0?": self.solve(demands, parts) - 1,
            "That is the last stage with the optimum. Find the first.": sum(demands),
        }


def _least(demands: list[int], parts: Parts) -> list[Fraction]:
    steps = table(leveling.dp_steps(leveling.Mix(demands, [parts])))
    return list(steps.least[steps.kind == "Stage"])


EXERCISES = {"stage": Stage, "omega": Omega, "best": Best, "equal": Equal, "settles": Settles}
