"""A target as a window of slots for every copy of every product (Yeomans 1992, IV.3)."""

from fractions import Fraction
from typing import NamedTuple

from taktlab.errors import expect
from taktlab.inputs import Name
from taktlab.leveling.model import Mix
from taktlab.numeric import Number, amount


class Window(NamedTuple):
    """Copy number `copy` of a product may take the slots from `first` to `last`, counted from 1.

    The thesis counts start times from 0, so its E and L are `first - 1` and `last - 1`.
    """

    product: Name
    copy: int
    first: int
    last: int


def windows(mix: Mix, target: Number) -> list[Window]:
    """The slots that keep each product within `target` of its ideal, by (4.6) and (4.10)."""
    expect(mix, Mix, "windows")
    T, D = Fraction(amount(target, "The target")), mix.total
    found = []
    for product, d, weight in zip(mix.products, mix.demands, mix.weights, strict=True):
        p, q = (T / weight if weight else Fraction(D)).as_integer_ratio()  # own target p/q (V.4)
        for j in range(1, d + 1):
            first = -((p - j * q) * D // (q * d))  # ceil((j - p/q) / r), where r = d/D
            last = ((j - 1) * q + p) * D // (q * d) + 1  # floor((j - 1 + p/q) / r) + 1
            found.append(Window(product, j, max(first, 1), min(last, D)))
    return found
