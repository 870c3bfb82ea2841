"""A number for every state (Yeomans 1992, VI.5.3).

A state is read as a number whose i-th digit runs from 0 to dᵢ. Building a unit of product i then
adds u(i) to the address, and the mirror image d - X of a state has the address Ud - UX.
"""

from collections.abc import Sequence
from itertools import accumulate
from operator import mul

import numpy as np
from numpy.typing import NDArray


def address_units(demands: Sequence[int]) -> list[int]:
    """U. Python's integers grow as they need to, so one address serves any mix."""
    return list(accumulate((d + 1 for d in demands[:-1]), mul, initial=1))


def encode(state: Sequence[int], units: Sequence[int]) -> int:
    """UX."""
    return sum(map(mul, state, units))


def segmented_units(demands: Sequence[int], largest: int = 2**63 - 1) -> NDArray[np.int64]:
    """U for machine integers: a row per segment of the address, none of which passes `largest`."""
    rows, unit = [[0] * len(demands)], 1
    for product, demand in enumerate(demands):
        if unit > 1 and max(unit, unit * (demand + 1) - 1) > largest:
            rows.append([0] * len(demands))
            unit = 1
        rows[-1][product] = unit
        unit *= demand + 1
    return np.array(rows, dtype=np.int64)
