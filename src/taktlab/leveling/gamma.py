"""The gamma matrix, which turns counts of products into deviations (Yeomans 1992, VI.2)."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from taktlab.leveling.model import Level, Mix

State: TypeAlias = tuple[int, ...]
"""X: how many units of each product have been built."""

_BATCH = 1024  # states per matrix product, which bounds its memory


def plus(state: State, product: int, units: int = 1) -> State:
    """X + e: the state with one more unit of a product."""
    return (*state[:product], state[product] + units, *state[product + 1 :])


def successors(mix: Mix, state: State) -> dict[int, State]:
    """For each product that is still in demand, the state that building it leads to."""
    return {p: plus(state, p) for p, demand in enumerate(mix.demands) if state[p] < demand}


class Gamma:
    """Γ, with a row per product and part, so that ΓX lists the weighted deviations of state X.

    Each level is held as whole numbers over its own denominator. Deviations of all levels are
    then compared as whole multiples of `unit`, which is exact, and far quicker than fractions.
    """

    def __init__(self, mix: Mix) -> None:
        n = len(mix.products)
        identity = tuple(plus((0,) * n, p) for p in range(n))
        levels = (Level(mix.products, identity, mix.weights), *mix.levels)
        self._blocks = [_block(mix, level) for level in levels]
        self.unit = Fraction(1, lcm(*(denominator for _, denominator in self._blocks)))

    def largest(self, states: Sequence[State]) -> list[int]:
        """‖ΓX‖, the largest deviation of each state, in units."""
        found: list[int] = []
        for first in range(0, len(states), _BATCH):
            counts = np.array(states[first : first + _BATCH], dtype=np.int64).T
            by_level = [
                np.abs(rows @ counts).max(axis=0).astype(object) * (self.unit.denominator // below)
                for rows, below in self._blocks
            ]
            found += np.maximum.reduce(by_level).tolist()
        return found

    def deviations(self, states: Sequence[State]) -> list[NDArray[np.float64]]:
        """ΓX as floats, for display: per level, a row per state and a column per part."""
        counts = np.array(states, dtype=np.int64).T
        return [((rows @ counts) / below).T.astype(float) for rows, below in self._blocks]


def _block(mix: Mix, level: Level) -> tuple[NDArray[Any], int]:
    """One level's rows, γ = G (t - r Σt), as numerators and their denominator."""
    per_product = [sum(column) for column in zip(*level.usage, strict=True)]
    needs = [sum(t * d for t, d in zip(row, mix.demands, strict=True)) for row in level.usage]
    total = sum(needs) or 1  # a level that nothing uses never deviates
    gamma = [
        [
            g * Fraction(t * total - need * used, total)
            for t, used in zip(row, per_product, strict=True)
        ]
        for row, need, g in zip(level.usage, needs, level.weights, strict=True)
    ]
    denominator = lcm(*(entry.denominator for row in gamma for entry in row))
    rows = [[int(entry * denominator) for entry in row] for row in gamma]
    reach = max(denominator, mix.total * max(abs(entry) for row in rows for entry in row))
    return np.array(rows, dtype=np.int64 if reach < 2**63 else object), denominator
