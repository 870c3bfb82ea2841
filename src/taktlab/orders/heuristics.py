"""Selection without a search, for contrast."""

import math
from fractions import Fraction
from operator import sub
from typing import Literal

from taktlab.errors import InputError, expect, unknown
from taktlab.orders.model import Backlog, Selection
from taktlab.orders.partial import Partial


def greedy(backlog: Backlog, *, by: Literal["value", "density"] = "value") -> Selection:
    """Go through the orders once, from best to worst, and ship each one that still fits.

    By value, this is the leftmost path of LTVF's tree. An order's density is its value over its
    size: the share that it takes of each product's stock, added up.
    """
    expect(backlog, Backlog, "The greedy selection")
    if by not in ("value", "density"):
        raise InputError(f"Cannot rank by the {unknown('measure', by, ['value', 'density'])}")

    def density(order: int) -> Fraction | float:
        pairs = zip(backlog.demands[order], backlog.stock, strict=True)
        size = sum(Fraction(wanted, full) for wanted, full in pairs if wanted)
        return Fraction(backlog.values[order], size) if size else math.inf

    root, stock, shipped = Partial.root(backlog), backlog.stock, []
    merit = density if by == "density" else backlog.values.__getitem__
    for order in sorted(root.free, key=merit, reverse=True):  # equals keep their listing order
        left = tuple(map(sub, stock, backlog.demands[order]))
        if min(left) >= 0:
            stock = left
            shipped.append(order)
    return Selection.of(backlog, shipped, root.bound)
