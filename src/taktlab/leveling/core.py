"""The least squares on any number of levels, from only the states near the ideal.

The *core* of a stage holds its states with θ at most some radius. All other states are lumped
into one, the *outside*, which costs just the radius and lies next to everything. That can only
flatter a sequence, so the sum DP on cores and outside gives a lower bound. If its best way never
goes outside, that way is optimal. If it does, the radius grows.

As θ(X) = θ(d - X), the second half of a sequence is a first half run backwards. So the DP stops
in the middle, and joins each state there to its mirror image.
"""

from dataclasses import replace
from fractions import Fraction
from math import ceil

import numpy as np
from numpy.typing import NDArray

from taktlab.leveling.address import address_units, encode
from taktlab.leveling.beam import MOST_CELLS, beam
from taktlab.leveling.model import Mix
from taktlab.leveling.nearest import rounding_bound
from taktlab.leveling.objectives import Squares
from taktlab.leveling.sequenced import Sequenced, from_positions
from taktlab.limits import Limit

MAX_STATES = 4_000_000  # about 100 bytes each


class _Outgrown(Exception):
    """The search has reached a limit."""


def core_search(mix: Mix, limit: Limit) -> Sequenced:
    """Start from a beam search's sequence, and widen the cores until the bound meets the best."""
    best, cores = beam(mix, 100, "squared", limit), Cores(mix, limit)
    bound = rounding_bound(mix)
    unit, dimensions = cores.squares.unit, max(sum(map(bool, mix.demands)) - 1, 2)
    one_unit = cores.squares.total(np.eye(len(mix.products), dtype=np.int64))
    radius = ceil(min(best.value / unit / mix.total, Fraction(sum(one_unit), len(one_unit))) / 2)
    growth = ceil(1000 * 2.5 ** (2 / dimensions))  # in thousandths, for 2.5 times the states
    try:
        while bound < best.value:
            least, way = cores.solve(radius, best.value // unit)
            bound = max(bound, least * unit)
            if way is not None:
                best = from_positions(mix, way, "squared")
            radius = radius * growth // 1000 + 1
    except _Outgrown:
        pass
    return replace(best, bound=bound, examined=cores.examined)


class Cores:
    def __init__(self, mix: Mix, limit: Limit) -> None:
        self._mix, self._limit, self.squares = mix, limit, Squares(mix)
        self._units = address_units(mix.demands)
        self.examined = 0
        # Within a stage, the last count follows from the others. On those, θ = ‖R(X - kr)‖².
        # The ridge keeps R invertible when weights are zero.
        free = np.eye(len(mix.products))[:, :-1]
        free[-1] = -1
        self._ridge = 1e-11 * len(mix.products)
        form = free.T @ self.squares.floats @ free + self._ridge * np.eye(free.shape[1])
        self._R = np.linalg.cholesky(form).T

    def solve(self, radius: int, ceiling: int) -> tuple[int, list[int] | None]:
        """The least total up to `ceiling`, and its way if that is lower and never goes outside."""
        D, units = self._mix.total, self._units
        phi, outside, lasts, held = {0: 0}, ceiling, [{0: 0}], 0
        for k in range(1, (D + 1) // 2 + 1):
            before, outside_before, phi, theta = phi, outside, {}, {}
            outside = min(outside, min(before.values(), default=outside)) + radius
            lasts.append({})
            core = self.near(k, radius)
            for first in range(0, len(core), 1000):
                some = core[first : first + 1000]
                self._spend(held := held + len(some))
                for state, cost in zip(some.tolist(), self.squares.total(some), strict=True):
                    if cost <= radius:
                        address = encode(state, units)
                        best, lasts[k][address] = min(
                            (before.get(address - u, outside_before), p)
                            for p, u in enumerate(units)
                            if state[p]
                        )
                        phi[address], theta[address] = best + cost, cost
            self._spend(held)
            self.examined += len(phi)
        other, other_outside = (before, outside_before) if D % 2 else (phi, outside)
        full = encode(self._mix.demands, units)
        joins = ((phi[a] + other[full - a] - theta[a], a) for a in phi)
        total, middle = min(joins, default=(ceiling, 0))
        if total >= ceiling or outside + other_outside - radius < total:
            return min(outside + other_outside - radius, ceiling), None
        there, back = self._back(lasts, middle), self._back(lasts[: D // 2 + 1], full - middle)
        return total, None if there is None or back is None else there[::-1] + back

    def near(self, k: int, radius: int) -> NDArray[np.int64]:
        """Every state of stage k with θ at most `radius`, and a few more: one count at a time."""
        demands, R = np.array(self._mix.demands), self._R
        ideal = k * demands / self._mix.total
        margin = 2 * self._ridge * float((np.maximum(ideal, demands - ideal) ** 2).sum())
        counts = np.zeros((1, 0), dtype=np.int64)
        left = np.full(1, radius / self.squares.scale * (1 + 1e-6) + margin)
        for i in reversed(range(len(R))):
            center = ideal[i] - (counts - ideal[i + 1 : -1]) @ R[i, i + 1 :] / R[i, i]
            reach, built = np.sqrt(np.maximum(left, 0)) / R[i, i], counts.sum(axis=1)
            fewest = np.maximum(k - built - demands[:i].sum() - demands[-1], 0)
            low = np.maximum(np.ceil(center - reach), fewest)
            high = np.minimum(np.floor(center + reach), np.minimum(k - built, demands[i]))
            sizes = np.maximum(high - low + 1, 0).astype(np.int64)
            if sizes.sum() * len(demands) > 2 * MOST_CELLS:
                raise _Outgrown
            row = np.repeat(np.arange(len(counts)), sizes)
            x = low[row].astype(np.int64) + np.arange(len(row)) - (sizes.cumsum() - sizes)[row]
            counts = np.column_stack([x, counts[row]])
            left = left[row] - (R[i, i] * (x - center[row])) ** 2
        return np.column_stack([counts, k - counts.sum(axis=1)])

    def _spend(self, held: int) -> None:
        if not self._limit.allows(held):
            raise _Outgrown

    def _back(self, lasts: list[dict[int, int]], address: int) -> list[int] | None:
        """The products on the best way to a state, last first, or None if it goes outside."""
        way = []
        for last in reversed(lasts[1:]):
            if address not in last:
                return None
            way.append(last[address])
            address -= self._units[way[-1]]
        return way
