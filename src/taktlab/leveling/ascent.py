"""The bisection's answer from far fewer matchings. It goes beyond the thesis.

A target that fails leaves a stretch of slots that too many copies need. Counting shows which
target relieves that stretch, and none below it can be met. So the search climbs from the lower
bound, and fills the whole sequence only once: at the optimum.
"""

from collections.abc import Sequence
from fractions import Fraction
from heapq import heappop, heappush
from math import lcm

import numpy as np
from numpy.typing import NDArray

from taktlab.numeric import Exact

BLOCK = 4096  # slots whose windows are worked out at a time
CLIMBS = 24  # after so many targets, the rest of the range is halved instead


def least_target(demands: Sequence[int], weights: Sequence[Exact]) -> tuple[Fraction, list[int]]:
    """The least target that can be met, and the positions of the products as `match` has them."""
    line, climbs = Line(demands, weights), 0
    low, high = line.bounds()
    best: list[int] | range | None = None
    while low < high:
        target = low if (climbs := climbs + 1) <= CLIMBS else (low + high) // 2
        found = line.fill(target)
        if isinstance(found, range):
            low = line.relief(found, target, high)
        else:
            high, best = target, found
    best = best or line.fill(high)
    assert isinstance(best, list)  # the upper bound can always be met
    return Fraction(high, line.total * line.scale), best


class Line:
    """The products alone. A target is a whole number, of units of 1/(DΦ), where Φ is `scale`."""

    def __init__(self, demands: Sequence[int], weights: Sequence[Exact]) -> None:
        self.total, self.scale = sum(demands), lcm(*(weight.denominator for weight in weights))
        self._demands = np.array(demands, dtype=np.int64)
        self._weights = [int(weight * self.scale) for weight in weights]
        self._distinct = {g: place for place, g in enumerate(set(self._weights))}  # mostly just one
        self._places = np.array([self._distinct[g] for g in self._weights])

    def bounds(self) -> tuple[int, int]:
        """Those of `target_bounds`."""
        built = [(d, g) for d, g in zip(self._demands.tolist(), self._weights, strict=True) if d]
        return min(g * (self.total - d) for d, g in built), max(g for _, g in built) * self.total

    def fill(self, target: int) -> list[int] | range:
        """Algorithm IV.1: the product for each slot, or else slots that too many copies need."""
        D, n, reach = self.total, len(self._demands), self._reach(target)
        waiting: list[int] = []  # a heap of open windows, by their keys: last slot * n + product
        placed = np.empty(D, dtype=np.int64)
        for done in range(0, D, BLOCK):
            end, slot, block = min(done + BLOCK, D), done + 1, list[int]()
            for first, window in zip(*self._opening(reach, done, end), strict=True):
                while slot < first:
                    if not waiting:
                        return range(slot + 1, D + 1)
                    block.append(heappop(waiting))
                    slot += 1
                heappush(waiting, window)
            if len(waiting) <= end - slot:
                return range(slot + len(waiting) + 1, D + 1)
            placed[done:end] = block + [heappop(waiting) for _ in range(slot, end + 1)]
            late = np.flatnonzero(placed[done:end] // n <= np.arange(done, end))
            if len(late):  # back to the last slot that went to a copy which could have waited
                last = done + int(late[0])
                patient = np.flatnonzero(placed[:last] // n > last)
                return range(int(patient[-1]) + 2 if len(patient) else 1, last + 1)
        products: list[int] = (placed % n).tolist()
        return products

    def relief(self, slots: range, failed: int, high: int) -> int:
        """The least target at which no more copies need these slots than there are slots."""
        d, D, last = self._demands, self.total, slots.stop - 1

        def relieved(target: int) -> bool:
            reach = self._reach(target)
            due = -((reach - last * d) // D) if last < D else d
            return bool(np.maximum(due - self._open(reach, slots.start - 1), 0).sum() <= len(slots))

        low = failed + 1
        while low < high:
            middle = (low + high) // 2
            low, high = (low, middle) if relieved(middle) else (middle + 1, high)
        return low

    def _reach(self, target: int) -> NDArray[np.int64]:
        """How far each product may stray, in units of 1/D. At D², its windows hold every slot."""
        most = self.total**2
        reaches = [min(target // g, most) if g else most for g in self._distinct]
        return np.array(reaches, np.int64).take(self._places)

    def _open(self, reach: NDArray[np.int64], slot: int) -> NDArray[np.int64]:
        """How many of each product's windows have opened by a slot."""
        d = self._demands
        return np.minimum((slot * d + reach) // self.total, d) if slot else np.zeros_like(d)

    def _opening(
        self, reach: NDArray[np.int64], done: int, end: int
    ) -> tuple[list[int], list[int]]:
        """The windows that open in slots `done` + 1 to `end`, in order: first slots, and keys."""
        D, before, after = self.total, self._open(reach, done), self._open(reach, end)
        product = np.repeat(np.arange(len(reach)), after - before)
        j = np.arange(1, len(product) + 1) + (after - (after - before).cumsum())[product]
        d, own = self._demands[product], reach[product]
        first = -((own - j * D) // d)  # (4.6)
        last = np.minimum(((j - 1) * D + own) // d + 1, D)  # (4.10)
        order = first.argsort()
        return first[order].tolist(), (last * len(reach) + product)[order].tolist()
