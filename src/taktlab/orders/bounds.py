"""Two answers to "how much could the free orders add, at most?". The first is the thesis's."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from operator import mul
from types import MappingProxyType
from typing import TypeAlias

import numpy as np

from taktlab.errors import InputError, unknown
from taktlab.numeric import Exact
from taktlab.orders.highs import stock_prices
from taktlab.orders.model import Backlog
from taktlab.orders.partial import Partial

Bound: TypeAlias = Callable[[Partial], Exact]


def sum_bound(here: Partial) -> Exact:
    """All free orders ship."""
    return here.bound


def lp_bound(here: Partial) -> Exact:
    """The linear program, in which any part of an order may ship.

    HiGHS only proposes a price for each product. At any prices, the free orders bring at most the
    price of the stock left, plus each order's profit over the price of its demands. That sum is
    worked out exactly, so a rounding error in HiGHS can never cut off the optimum.
    """
    values = [here.backlog.values[i] for i in here.free]
    demands = [here.backlog.demands[i] for i in here.free]
    if not any(values):
        return here.value
    top, full = max(values), [left or 1 for left in here.stock]
    shares = [[o / left for o, left in zip(row, full, strict=True)] for row in demands]
    found = stock_prices(np.array([c / top for c in values], float), np.array(shares, float))
    prices = [Fraction(u) * top / left for u, left in zip(found, full, strict=True)]
    profits = (c - sum(map(mul, prices, row)) for c, row in zip(values, demands, strict=True))
    most = sum(map(mul, prices, here.stock)) + sum(profit for profit in profits if profit > 0)
    return min(here.bound, _rounded_down(here.value + most, here.backlog))


def _rounded_down(bound: Exact, backlog: Backlog) -> Exact:
    """If all values are whole, or whole cents, then so is the value of any selection."""
    parts = math.lcm(*(value.denominator for value in backlog.values))
    return Fraction(math.floor(bound * parts), parts)


_BOUNDS: dict[str, tuple[str, Bound]] = {
    "sum": ("all free orders ship", sum_bound),
    "LP": ("any part of an order may ship", lp_bound),
}

BOUNDS: Mapping[str, str] = MappingProxyType({name: says for name, (says, _) in _BOUNDS.items()})
"""Each bound's name, and what it pretends."""


def upper_bound(name: str) -> Bound:
    if not isinstance(name, str) or name not in _BOUNDS:
        raise InputError(f"Cannot use the {unknown('bound', name, _BOUNDS)}")
    return _BOUNDS[name][1]
