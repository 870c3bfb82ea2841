"""A backlog as arrays, cut down to what matters and free of its units of measure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import le
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from taktlab.numeric import Exact
from taktlab.orders.model import Backlog

Floats: TypeAlias = NDArray[np.float64]
Whole: TypeAlias = NDArray[Any]
"""Whole numbers: of 64 bits where no sum can overflow, and otherwise Python's own."""


@dataclass(frozen=True)
class Scaled:
    """The `orders` that fit the stock, and the products of which they want more than there is.

    Each product is counted in the largest unit that makes its demands whole, and likewise the
    values, whose unit is `unit`.
    """

    orders: list[int]
    demands: Whole
    stock: Whole
    values: Whole
    unit: Fraction

    @classmethod
    def of(cls, backlog: Backlog) -> "Scaled":
        orders = [i for i, row in enumerate(backlog.demands) if all(map(le, row, backlog.stock))]
        columns, stock = [], []
        for j, left in enumerate(backlog.stock):
            if sum(wanted := [backlog.demands[i][j] for i in orders]) > left:
                column, unit = _whole(wanted)
                columns.append(column)
                stock.append(left // unit)
        values, unit = _whole([backlog.values[i] for i in orders])
        demands = _array(columns, max(map(sum, columns), default=0))
        return cls(
            orders,
            demands.reshape(len(stock), len(orders)).T,
            np.array(stock, demands.dtype),
            _array(values, sum(values)),
            unit,
        )

    def shares(self, amounts: Whole) -> Floats:
        """Amounts of each product, as shares of its stock."""
        return np.asarray(amounts / self.stock, float)


def _whole(numbers: Sequence[Exact]) -> tuple[list[int], Fraction]:
    """The numbers as multiples of their greatest common unit, and that unit."""
    parts = math.lcm(*(number.denominator for number in numbers))
    counts = [number.numerator * (parts // number.denominator) for number in numbers]
    common = math.gcd(*counts) or 1
    return [count // common for count in counts], Fraction(common, parts)


def _array(numbers: Sequence[object], largest: int) -> Whole:
    return np.array(numbers, np.int64 if largest < 2**62 else object)
