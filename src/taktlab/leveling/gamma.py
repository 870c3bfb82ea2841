"""The gamma matrix, which turns counts of products into deviations (Yeomans 1992, VI.2)."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from taktlab.errors import expect
from taktlab.leveling.model import Level, Mix
from taktlab.numeric import Exact

State: TypeAlias = tuple[int, ...]
"""X: how many units of each product have been built."""
States: TypeAlias = Sequence[Sequence[int]] | NDArray[np.int64]

_BATCH = 1024  # states per matrix product
_CELLS = 2**16  # floats at a time, which fit the processor's cache


def plus(state: State, product: int, units: int = 1) -> State:
    """X + e: the state with one more unit of a product."""
    return (*state[:product], state[product] + units, *state[product + 1 :])


def successors(mix: Mix, state: State) -> dict[int, State]:
    """For each product that is still in demand, the state that building it leads to."""
    return {p: plus(state, p) for p, demand in enumerate(mix.demands) if state[p] < demand}


def all_levels(mix: Mix) -> tuple[Level, ...]:
    """Every level, the first being the products, each of which takes one of itself."""
    n = len(mix.products)
    identity = tuple(plus((0,) * n, p) for p in range(n))
    return (Level(mix.products, identity, mix.weights), *mix.levels)


def delta(mix: Mix, level: Level) -> tuple[NDArray[Any], int]:
    """One level's unweighted rows, δ = t - r Σt, as whole numerators and their denominator."""
    usage, below = over_one_denominator(level.usage)
    needs = usage @ np.array(mix.demands, dtype=object)
    total = needs.sum() or 1  # a level that nothing uses never deviates
    return usage * total - np.outer(needs, usage.sum(axis=0)), total * below


def over_one_denominator(rows: Sequence[Sequence[Exact]]) -> tuple[NDArray[Any], int]:
    """A table of fractions as Python integers, which never overflow, and their denominator."""
    below = lcm(*{entry.denominator for row in rows for entry in row})
    whole = [[entry.numerator * (below // entry.denominator) for entry in row] for row in rows]
    return np.array(whole, dtype=object), below


def narrowed(numbers: NDArray[Any], factor: int) -> NDArray[Any]:
    """The numbers as machine integers, if `factor` times the largest of them still is one."""
    return numbers.astype(np.int64) if factor * np.abs(numbers).max() < 2**63 else numbers


def batches(states: States) -> Iterator[NDArray[np.int64]]:
    """The states as arrays with a row each, few enough at a time to bound the memory."""
    for first in range(0, len(states), _BATCH):
        yield np.array(states[first : first + _BATCH], dtype=np.int64)


class Gamma:
    """Γ, with a row per product and part, so that ΓX lists the weighted deviations of state X.

    Each level is held as whole numbers over its own denominator. Deviations of all levels are
    then compared as whole multiples of `unit`, which is exact, and far quicker than fractions.
    """

    def __init__(self, mix: Mix) -> None:
        self.mix, blocks = mix, [_block(mix, level) for level in all_levels(mix)]
        self.unit = Fraction(1, lcm(*(below for _, below in blocks)))
        self._scales = np.array([self.unit.denominator // below for _, below in blocks], object)
        self._firsts = np.cumsum([0, *(len(rows) for rows, _ in blocks[:-1])])
        columns = np.vstack([rows for rows, _ in blocks]).T.copy()
        # Floats multiply fastest, and hold whole numbers exactly up to 2⁵³.
        fits = mix.total * np.abs(columns).max() < 2**53
        self._columns = columns.astype(float) if fits else narrowed(columns, mix.total)
        self.floats = np.vstack([(rows / below).astype(float) for rows, below in blocks])
        self._added = np.ascontiguousarray(self.floats.T)  # a row per product
        cells = (1 + _CELLS // self._added.size) * self._added.size
        self._rows = np.arange(0, cells, len(self.floats)).reshape(-1, len(self._added))  # starts
        self.error = 1e-12 * mix.total * float(np.abs(self.floats).max())  # more than floats lose

    def largest(self, states: States) -> list[int]:
        """‖ΓX‖, the largest deviation of each state, in units."""
        return [v for counts in batches(states) for v in self._norms(counts @ self._columns)]

    def after(self, counts: NDArray[np.int64], moves: Sequence[int]) -> list[int]:
        """‖Γ(X + e)‖ in units, for some moves from these states, each as row * n + product."""
        rows, products = np.divmod(np.array(moves, dtype=np.intp), len(self._columns))
        return self._norms((counts @ self._columns).take(rows, 0) + self._columns.take(products, 0))

    def _norms(self, numerators: NDArray[Any]) -> list[int]:
        by_level = np.maximum.reduceat(np.abs(numerators, out=numerators), self._firsts, axis=1)
        whole = by_level.astype(np.int64) if by_level.dtype == float else by_level
        found: list[int] = np.maximum.reduce(whole * self._scales, axis=1).tolist()
        return found

    def ahead(self, counts: NDArray[Any]) -> NDArray[np.float64]:
        """‖Γ(X + e)‖ to within `error`, by adding a column to ΓX (VI.5.2.3): [state, product]."""
        if len(counts) > (size := len(self._rows)):
            parts = [counts[first : first + size] for first in range(0, len(counts), size)]
            return np.concatenate([self.ahead(part) for part in parts])
        onward = counts.dot(self._added).repeat(len(self._added), 0).reshape(-1, *self._added.shape)
        onward += self._added
        worst = np.abs(onward, out=onward).argmax(axis=2)  # on short rows, far quicker than `max`
        found: NDArray[np.float64] = onward.take(worst + self._rows[: len(counts)])
        return found

    def deviations(self, states: States) -> list[NDArray[np.float64]]:
        """ΓX as floats, for display: per level, a row per state and a column per part."""
        numerators = np.split(np.array(states, dtype=np.int64) @ self._columns, self._firsts[1:], 1)
        belows = self.unit.denominator // self._scales
        return [(n / below).astype(float) for n, below in zip(numerators, belows, strict=True)]


def gamma_matrix(mix: Mix) -> pd.DataFrame:
    """Γ in exact fractions: what one unit of each product adds to each weighted deviation."""
    expect(mix, Mix, "gamma_matrix")
    rows = {}
    for number, level in enumerate(all_levels(mix), 1):
        numerators, below = _block(mix, level)
        for part, row in zip(level.parts, numerators, strict=True):
            rows[number, part] = [Fraction(entry, below) for entry in row]
    index = pd.MultiIndex.from_tuples(list(rows), names=["level", None])
    return pd.DataFrame(list(rows.values()), index=index, columns=list(mix.products))


def _block(mix: Mix, level: Level) -> tuple[NDArray[Any], int]:
    """One level's rows, γ = G δ, as numerators and their least denominator."""
    (rows, below), (weights, scale) = delta(mix, level), over_one_denominator([level.weights])
    rows, below = rows * weights.T, below * scale
    common = gcd(below, *rows.flat)
    return rows // common, below // common
