"""The enumeration made fast: all vertices of a batch branch at once, as the rows of an array.

Stocks and values stay whole numbers, so what fits and what is best are decided exactly. Only the
bounds are floats, and those err upward.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from taktlab.limits import Limit
from taktlab.orders.pricing import Pricing
from taktlab.orders.scaled import Scaled, Whole

TIES = 2**19  # for so many vertices, the search also follows those that can only tie
SCOUTS = 128  # vertices per depth in the first dive
WAITING = 200_000  # about the most vertices that wait, over all depths
PER_LESSON = 12_000  # vertices that take about as long as one linear program


class Batch(NamedTuple):
    """Vertices at which the first `depth` orders of the sequence are decided, one to a row."""

    depth: int
    stock: Whole
    value: Whole
    shipped: Whole  # a bit per order; the highest is for the one that is listed first

    def rows(self, which: Whole) -> "Batch":
        return Batch(self.depth, self.stock[which], self.value[which], self.shipped[which])


class Search:
    """A search that can be stopped and taken up again. Orders are positions in `scaled`."""

    def __init__(self, scaled: Scaled) -> None:
        self._scaled, self._pricing, count = scaled, Pricing(scaled), len(scaled.orders)
        self._bits = [1 << (count - 1 - order) for order in range(count)]
        self._width = min(max(WAITING // count, 16), 4096)
        nothing = np.zeros(1, np.int64 if count < 63 else object)
        root = Batch(0, scaled.stock[None], np.zeros(1, scaled.values.dtype), nothing)
        self._waiting, self._scouts = [root], [root]
        self._best = (0, 0)  # the incumbent's value and bits
        self._vertices = self._lessons = 0

    def run(self, limit: Limit) -> None:
        """Dive once with the most promising vertices only, for an incumbent; then search all."""
        while self._scouts and limit.allows(self._vertices):
            self._scouts = self._split(self._scouts.pop(), min(SCOUTS, self._width))[-1:]
        while self._waiting and limit.allows(self._vertices):
            self._waiting += self._split(self._waiting.pop(), self._width)
            due = PER_LESSON * (self._lessons + 1) * (1 + self._lessons / 16)  # ever more rarely
            if self._waiting and self._vertices > due:
                depth, stock, *_ = self._waiting[-1]
                self._pricing.learn(depth, stock[self._vertices % len(stock)])
                self._lessons += 1

    def offer(self, orders: Iterable[int]) -> None:
        """Take note of a selection that is known to fit the stock."""
        picks = list(orders)
        found = int(self._scaled.values[picks].sum()), sum(self._bits[i] for i in picks)
        self._best = max(self._best, found)

    @property
    def value(self) -> int:
        """The incumbent's value."""
        return self._best[0]

    @property
    def shipped(self) -> list[int]:
        """The incumbent's orders."""
        return [order for order, bit in enumerate(self._bits) if self._best[1] & bit]

    def bound(self) -> int:
        """No selection is worth more."""
        bounds = [self._best[0]]
        for depth, stock, value, _ in self._waiting:
            gains = self._pricing.gains(depth, stock)
            totals = np.asarray(value / self._pricing.top, float) + gains
            bounds.append(int(Fraction(totals.max() * (1 + 2.0**-50)) * self._pricing.top))
        return min(max(bounds), int(self._scaled.values.sum()))

    def _split(self, parents: Batch, width: int) -> list[Batch]:
        """The children that are not fathomed, with the most promising batch of them last."""
        batch = self._branch(parents)
        self._vertices += len(batch.value)
        if (most := int(batch.value.max())) >= self._best[0]:
            self._best = max(self._best, (most, int(batch.shipped[batch.value == most].max())))
        if batch.depth == len(self._bits):
            return []
        needed = (self._best[0] + (self._vertices > TIES) - batch.value) / self._pricing.top
        spare = self._pricing.gains(batch.depth, batch.stock) - np.asarray(needed, float)
        alive = np.flatnonzero(spare >= 0)
        if len(alive) <= width:
            return [batch.rows(alive)] if len(alive) else []
        worse, better = np.array_split(alive[np.argsort(-spare[alive], kind="stable")], 2)[::-1]
        return [batch.rows(worse), batch.rows(better)]

    def _branch(self, batch: Batch) -> Batch:
        """Ship the next order wherever it fits, and hold it everywhere."""
        order = self._pricing.sequence[batch.depth]
        left = batch.stock - self._scaled.demands[order]
        fits = (left >= 0).all(axis=1)
        return Batch(
            batch.depth + 1,
            np.concatenate([left[fits], batch.stock]),
            np.concatenate([batch.value[fits] + self._scaled.values[order], batch.value]),
            np.concatenate([batch.shipped[fits] + self._bits[order], batch.shipped]),
        )
