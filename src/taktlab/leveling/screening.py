"""How many states a screen lets through (Yeomans 1992, VI.5.2 and VII.2.1)."""

from dataclasses import dataclass
from fractions import Fraction
from math import prod

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from taktlab.errors import expect
from taktlab.leveling.address import segmented_units
from taktlab.leveling.beam import MOST_CELLS
from taktlab.leveling.gamma import Gamma
from taktlab.leveling.model import Mix
from taktlab.limits import Limit
from taktlab.numeric import Number, amount
from taktlab.progress import shows_progress
from taktlab.results import Result
from taktlab.words import figure, plural


@dataclass(frozen=True, repr=False)
class Survivors(Result):
    """The number of states `kept` at stages 1, 2, ..., until none is left or a limit is reached."""

    mix: Mix
    screen: Fraction
    kept: tuple[int, ...]

    @property
    def total(self) -> int:
        return sum(self.kept)

    @property
    def complete(self) -> bool:
        """Did the count end before its limit?"""
        return len(self.kept) == self.mix.total or self.kept[-1:] == (0,)

    def to_frame(self) -> pd.DataFrame:
        index = pd.RangeIndex(1, len(self.kept) + 1, name="stage")
        return pd.DataFrame({"kept": self.kept}, index=index)

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().T

    def _headline(self) -> str:
        possible = plural(prod(demand + 1 for demand in self.mix.demands), "state")
        text = f"A screen of {figure(self.screen)} keeps {self.total:,} of {possible}"
        if not self.complete:
            return f"{text} up to stage {len(self.kept)}, where the count reached its limit."
        return f"{text}." if self.kept[-1] else f"{text}, and none at stage {len(self.kept)}."


@shows_progress
def survivors(
    mix: Mix,
    screen: Number,
    *,
    max_states: int | None = 20_000_000,
    time_limit: float | None = None,
) -> Survivors:
    """Count the states that `dp_steps` would keep, a whole stage at a time and without its ways."""
    expect(mix, Mix, "survivors")
    limit, exact = Limit(max_states, "max_states", time_limit), amount(screen, "The screen")
    gamma, units, n = Gamma(mix), segmented_units(mix.demands), len(mix.products)
    counts, kept, total = np.zeros((1, n), dtype=np.int64), list[int](), 0
    while 0 < len(counts) * n <= MOST_CELLS and len(kept) < mix.total and limit.allows(total):
        above = gamma.ahead(counts) - float(exact)
        source, product = np.nonzero((above <= gamma.error) & (counts < mix.demands))
        first = first_ways(counts, source, product, units)
        source, product = source[first], product[first]
        counts = moved(counts, source, product)
        close = np.flatnonzero(above[source, product] >= -gamma.error)  # too close for floats
        over = [value * gamma.unit > exact for value in gamma.largest(counts[close])]
        counts = np.delete(counts, close[np.array(over, dtype=bool)], axis=0)
        kept.append(len(counts))
        total += len(counts)
    return Survivors(mix, Fraction(exact), tuple(kept))


def first_ways(
    counts: NDArray[np.int64],
    source: NDArray[np.intp],
    product: NDArray[np.intp],
    units: NDArray[np.int64],
) -> NDArray[np.intp]:
    """Of these moves, the positions of those that are the first to reach their state."""
    addresses = (units @ counts.T)[:, source] + units[:, product]
    order = np.lexsort(addresses)
    is_new = np.ones(len(order), dtype=bool)
    is_new[1:] = np.diff(addresses[:, order]).any(axis=0)
    return np.sort(order[is_new])


def moved(
    counts: NDArray[np.int64], source: NDArray[np.intp], product: NDArray[np.intp]
) -> NDArray[np.int64]:
    """The states that these moves lead to."""
    onward = counts[source]
    onward[np.arange(len(source)), product] += 1
    return onward
