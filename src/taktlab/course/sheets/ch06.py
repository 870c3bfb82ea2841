"""Chapter 06: windows, the earliest-due-date rule, and the first slot's bound."""

from collections.abc import Callable
from fractions import Fraction
from itertools import combinations_with_replacement
from math import ceil, floor
from random import Random
from typing import TypeAlias

from taktlab import leveling
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.words import listing, plural

Span: TypeAlias = tuple[int, int]  # a window's first and last slot


class Trace(Question):
    shape, form = str, 'a string with a letter per slot, such as "ABCAB"'

    def draw(self, rng: Random) -> Given:
        while True:
            demands = dict(zip("ABC", rng.sample(range(1, 6), 3), strict=True))
            total = sum(demands.values())
            T = Fraction(rng.randint(total - 3, total - 1), total)
            given: Given = {"demands": demands, "T": T, "built": "".join(rng.choices("ABC", k=2))}
            usual = leveling.match(leveling.Mix(demands), T).sequence
            if "?" not in self.solve(**given) and list(given["built"]) != list(usual[:2]):
                return given

    def ask(self, demands: dict[str, int], T: Fraction, built: str) -> str:
        wanted = listing(f"{d} of {product}" for product, d in demands.items())
        return f"The demands are {wanted}. The target is {T}. The first slots hold {built}."

    def solve(self, demands: dict[str, int], T: Fraction, built: str) -> str:
        return _finish(demands, T, built, lambda span: span[1])

    def judge(self, answer: str, demands: dict[str, int], T: Fraction, built: str) -> None:
        mix = leveling.Mix(demands)
        if not answer.startswith(built) or sorted(answer) != sorted(self.solve(demands, T, built)):
            raise Wrong(f"Give all {mix.total} slots, from {built} on, with every demand met.")
        for slot in range(len(built) + 1, mix.total + 1):
            spans, product = _next_copies(demands, T, answer[: slot - 1]), answer[slot - 1]
            best, (first, last) = (
                _finish(demands, T, answer[: slot - 1], max)[slot - 1],
                spans[product],
            )
            if first > slot or last > spans[best][1]:
                raise Wrong(
                    f"Slot {slot} should go to {best}, whose window is open and closes at slot "
                    f"{spans[best][1]}. Yours is {product}, whose window is {first} to {last}.",
                    leveling.score(mix, answer),
                )

    def mistakes(self, demands: dict[str, int], T: Fraction, built: str) -> dict[str, str]:
        return {
            "You seem to take the window that opened first. Which one can least afford to wait?": (
                _finish(demands, T, built, min, patient=True)
            )
        }


def _next_copies(demands: dict[str, int], T: Fraction, built: str) -> dict[str, Span]:
    """The window of each product's next copy."""
    return {
        str(window.product): (window.first, window.last)
        for window in leveling.windows(leveling.Mix(demands), T)
        if window.copy == built.count(str(window.product)) + 1
    }


def _finish(
    demands: dict[str, int],
    T: Fraction,
    built: str,
    key: Callable[[Span], int],
    patient: bool = False,
) -> str:
    """The rule's sequence after `built`, or "?" where it misses a window (unless `patient`)."""
    sequence = ""
    for slot in range(1, sum(demands.values()) + 1):
        spans = _next_copies(demands, T, sequence)
        ready = [p for p in spans if spans[p][0] <= slot]
        product = built[slot - 1 : slot] or min(ready, key=lambda p: key(spans[p]), default="?")
        if product not in ready or (spans[product][1] < slot and not patient):
            return "?"
        sequence += product
    return sequence


class Window(Coding):
    shape, form = tuple[int, int], "a pair (first, last) of slots"
    sizes = range(3, 13)

    def draw(self, rng: Random, size: int) -> Given:
        d = rng.randint(1, size - 1)
        T = Fraction(rng.randint(ceil(size / 2), size), size)
        return {"j": rng.randint(1, d), "d": d, "D": size, "T": T}

    def solve(self, j: int, d: int, D: int, T: Fraction) -> Span:
        window = leveling.windows(leveling.Mix([d, D - d]), T)[j - 1]
        return window.first, window.last

    def judge(self, answer: Span, j: int, d: int, D: int, T: Fraction) -> None:
        (first, last), r = answer, Fraction(d, D)
        right = self.solve(j, d, D, T)
        if first < 1 or last > D:
            raise Wrong(f"There is no slot {first if first < 1 else last}: they are 1 to {D}.")
        if first != right[0]:
            k = min(first, right[0])
            raise Wrong(
                f"Your window {'lets in' if k == first else 'shuts out'} slot {k}. With copy {j} "
                f"there, the line has built {j} against an ideal of {k * r}. It is {j - k * r} "
                f"ahead, and the target {'forbids' if k == first else 'allows'} that."
            )
        if last != right[1]:
            k = max(last, right[1])
            raise Wrong(
                f"Your window {'lets in' if k == last else 'shuts out'} slot {k}. Just before it, "
                f"the line has built {j - 1} against an ideal of {(k - 1) * r}. It is "
                f"{(k - 1) * r - j + 1} behind, and the target "
                f"{'forbids' if k == last else 'allows'} that."
            )

    def mistakes(self, j: int, d: int, D: int, T: Fraction) -> dict[str, Span]:
        early, late = (j - T) * D / d, (j - 1 + T) * D / d
        first, last = self.solve(j, d, D, T)
        return {
            "Which way did you round the first slot?": (max(floor(early), 1), last),
            "Which way did you round the last slot?": (first, min(ceil(late) + 1, D)),
            "The line is furthest behind just before the copy, in slot k − 1. So add 1.": (
                first,
                min(floor(late), D),
            ),
            "Cut the window off at the ends of the day.": (ceil(early), floor(late) + 1),
            "Your formula is right, but a float has spoilt an exact tie. Use Fraction(d, D).": (
                max(ceil((j - T) / (d / D)), 1),
                min(floor((j - 1 + T) / (d / D)) + 1, D),
            ),
        }


class Fill(Coding):
    shape, form = list[int] | None, "a list with a window's position for each slot, or None"

    def draw(self, rng: Random, size: int) -> Given:
        slots = rng.sample(range(1, size + 1), size)
        if rng.random() < 0.3:  # these may leave no matching
            slots = rng.choices(slots, k=size)
        spans = [(max(k - rng.randint(0, 2), 1), min(k + rng.randint(0, 2), size)) for k in slots]
        return {"windows": spans}

    def solve(self, windows: list[Span]) -> list[int] | None:
        return _fill(windows, lambda span: span[1])

    def judge(self, answer: list[int] | None, windows: list[Span]) -> None:
        if answer is None:
            if self.solve(windows):
                raise Wrong("You gave up, but every window can have a slot.")
            return
        if sorted(answer) != list(range(len(windows))):
            raise Wrong(f"Each position from 0 to {len(windows) - 1} must appear exactly once.")
        for slot, position in enumerate(answer, 1):
            first, last = windows[position]
            if not first <= slot <= last:
                side = "opens later" if slot < first else "has closed by then"
                raise Wrong(f"Slot {slot} goes to the window {first} to {last}, which {side}.")

    def mistakes(self, windows: list[Span]) -> dict[str, list[int] | None]:
        return {
            "Among the open windows, take the one that closes first, not the one that opened "
            "first.": _fill(windows, min),
            "You seem to take the window that closes last, which is the one that could wait.": (
                _fill(windows, lambda span: -span[1])
            ),
            "Sorting by the last slot is not enough: a window must be open to be chosen.": sorted(
                range(len(windows)), key=lambda position: windows[position][1]
            ),
        }


def _fill(windows: list[Span], key: Callable[[Span], int]) -> list[int] | None:
    taken: list[int] = []
    for slot in range(1, len(windows) + 1):
        ready = [i for i, (a, b) in enumerate(windows) if a <= slot <= b and i not in taken]
        if not ready:
            return None
        taken.append(min(ready, key=lambda i: key(windows[i])))
    return taken


class Trap(Question):
    shape, form = list[tuple[int, int]], "a list of windows (first, last)"

    def judge(self, answer: list[Span]) -> None:
        if not 1 <= len(answer) <= 12:
            raise Wrong("Give between 1 and 12 windows.")
        for first, last in answer:
            if not 1 <= first <= last <= len(answer):
                raise Wrong(f"({first}, {last}) is no window of the slots 1 to {len(answer)}.")
        if not _fill(answer, max):
            raise Wrong("No rule could fill these slots, so they say nothing against this one.")
        if taken := _fill(sorted(answer), min):
            chosen = listing((sorted(answer)[position] for position in taken), most=12)
            raise Wrong(f"The rule fills every slot, with the windows {chosen}.")


class FirstSlot(Coding):
    shape, form = float, "a share between 0 and 1"
    sizes, repeats, allowed = range(4, 13), 2, None

    def draw(self, rng: Random, size: int) -> Given:
        return {"n": rng.randint(2, 4), "D": size}

    def solve(self, n: int, D: int) -> float:
        return sum(decided := _decided(n, D)) / len(decided)

    def judge(self, answer: float, n: int, D: int) -> None:
        if abs(answer - self.solve(n, D)) > 1e-3:
            decided = _decided(n, D)
            raise Wrong(
                f"{n} products and {D} units make {plural(len(decided), 'mix', 'mixes')}, "
                f"and the first slot decides {sum(decided)}."
            )

    def mistakes(self, n: int, D: int) -> dict[str, float]:
        return {
            "That is the share in which the first slot does not decide.": 1 - self.solve(n, D),
            "That is the count. Divide it by the number of mixes.": sum(_decided(n, D)),
        }


def _decided(n: int, D: int) -> list[bool]:
    """For each mix, whether it meets the first slot's bound."""
    mixes = [d for d in combinations_with_replacement(range(1, D), n) if sum(d) == D]
    return [leveling.match(leveling.Mix(d), 1 - Fraction(max(d), D)).feasible for d in mixes]


EXERCISES = {"trace": Trace, "window": Window, "fill": Fill, "trap": Trap, "first_slot": FirstSlot}
