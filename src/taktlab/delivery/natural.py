"""The constrained natural intervals, (32) to (35) in Hahm and Yano (1991), section 6.

They minimise sum(S_j / T_j + alpha_j T_j) + beta R + A / R, where each component has a cycle of its
own, the setups must fit on the line (32), and no cycle is shorter than R (33).
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from taktlab.delivery.model import Supplier
from taktlab.errors import InputError, expect
from taktlab.inputs import Name
from taktlab.results import Result
from taktlab.words import figure


@dataclass(frozen=True, repr=False)
class NaturalIntervals(Result):
    """The `cycles` T'_j and the `interval` R'. `line_price` is lambda_0, for the line's time."""

    supplier: Supplier
    cycles: Mapping[Name, float]
    interval: float
    line_price: float

    @property
    def spread(self) -> float:
        """The longest cycle over the shortest."""
        shortest, longest = min(self.cycles.values()), max(self.cycles.values())
        return longest / shortest if shortest else math.inf

    def to_frame(self) -> pd.DataFrame:
        """A row per component."""
        return pd.DataFrame({"cycle": self.cycles}).rename_axis("component")

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(3)

    def _headline(self) -> str:
        return (
            f"Natural cycles from {figure(min(self.cycles.values()))} to "
            f"{figure(max(self.cycles.values()))}, and a delivery every {figure(self.interval)}."
        )


def natural_intervals(supplier: Supplier) -> NaturalIntervals:
    """The cycle that each component would choose if it need not share one with the others."""
    from scipy.optimize import brentq  # slow to import

    expect(supplier, Supplier, "natural_intervals")
    for name, alpha in zip(supplier.names, supplier.alphas, strict=True):
        if alpha == 0:
            raise InputError(f"Stock of {name!r} costs nothing, so its natural cycle has no end.")

    def overload(price: float) -> float:
        """The left side of (32) less its right side, capped so that it stays finite."""
        pairs = zip(supplier.s, _at_price(supplier, price).cycles.values(), strict=True)
        return sum(s / max(T, s / 2) for s, T in pairs if s) - (1 - supplier.utilization)

    if overload(0) < 0:
        return _at_price(supplier, 0.0)
    high = supplier.alpha * supplier.tau
    while overload(high) > 0:
        high *= 4
    return _at_price(supplier, brentq(overload, 0, high, xtol=1e-300, maxiter=2000))


def _at_price(supplier: Supplier, price: float) -> NaturalIntervals:
    """(34) and (35) for one lambda_0. Components that want a cycle below R are pooled with it."""
    setups = [part.setup_cost + price * part.setup_time for part in supplier.components]
    own = [math.sqrt(setup / alpha) for setup, alpha in zip(setups, supplier.alphas, strict=True)]
    fixed, slope = supplier.delivery_cost, supplier.beta
    for j in sorted(range(len(own)), key=lambda j: own[j]):
        if slope and own[j] >= math.sqrt(fixed / slope):
            break
        fixed, slope = fixed + setups[j], slope + supplier.alphas[j]
    R = math.sqrt(fixed / slope)
    cycles = {name: max(T, R) for name, T in zip(supplier.names, own, strict=True)}
    return NaturalIntervals(supplier, cycles, R, price)
