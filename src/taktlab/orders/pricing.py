"""Bounds for many vertices at once, from lists of prices for the stock.

At any prices, the free orders bring at most the price of the stock left, plus each order's profit
over the price of its demands. So a list that is the best for one vertex is valid for all others.
"""

import numpy as np

from taktlab.orders.highs import stock_prices
from taktlab.orders.scaled import Floats, Scaled, Whole

FEW = 12  # so few orders are searched sooner than a linear program is set up
LISTS = 32  # of the lists learnt on the way, so many are kept


class Pricing:
    """The `sequence` in which to decide the orders, and what those after some depth could add.

    Values count in `top`, the largest of them, and demands in shares of the stock, so that the
    floats are the same in any units of measure.
    """

    def __init__(self, scaled: Scaled) -> None:
        self._scaled, self.top = scaled, max(int(scaled.values.max()), 1)
        values, shares = np.asarray(scaled.values / self.top, float), scaled.shares(scaled.demands)
        free_of_charge = np.zeros(len(scaled.stock))
        prices = stock_prices(values, shares) if len(values) > FEW else free_of_charge
        # The clearest gains and losses come first, since their other branch ends soonest.
        clarity = np.abs(values - shares @ prices).round(9)
        self.sequence: list[int] = np.lexsort((-values, -clarity)).tolist()
        self._pad = 1 + 8 * (sum(shares.shape) + 8) * 2.0**-53  # more than rounding can take away
        self._values, self._shares = values[self.sequence] * self._pad, shares[self.sequence]
        self._prices = np.array([free_of_charge, prices])
        self._profits = np.array([self._profits_from_each_depth(each) for each in self._prices])

    def gains(self, depth: int, stocks: Whole) -> Floats:
        """For each row of `stocks`, the least of the lists' bounds on what is still to gain."""
        bounds = self._prices @ self._scaled.shares(stocks).T + self._profits[:, depth, None]
        least: Floats = bounds.min(axis=0) * self._pad + 1e-300  # the last term covers underflow
        return least

    def learn(self, depth: int, stock: Whole) -> None:
        """Add the best list for one vertex. The first two lists stay for good."""
        left = self._scaled.shares(stock)
        prices = stock_prices(self._values[depth:], self._shares[depth:], left)
        profits = self._profits_from_each_depth(prices)
        self._prices = np.vstack([self._prices[:2], prices, self._prices[2 : LISTS + 1]])
        self._profits = np.vstack([self._profits[:2], profits, self._profits[2 : LISTS + 1]])

    def _profits_from_each_depth(self, prices: Floats) -> Floats:
        profits = np.maximum(self._values - self._shares @ prices, 0)
        return np.append(np.cumsum(profits[::-1])[::-1], 0)
