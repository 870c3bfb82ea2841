"""The economic lot for molding (İkiz 1985, appendix)."""

import math
from dataclasses import dataclass
from fractions import Fraction

import pandas as pd

from taktlab.errors import InputError
from taktlab.numeric import Exact, Number, amount, plain
from taktlab.results import Result
from taktlab.words import figure, plural


@dataclass(frozen=True, repr=False)
class EconomicLot(Result):
    """A lot of `size` units, which covers a whole number of `periods` and has this `cost` in each.

    A lot for n periods costs `risk` / n + `holding` * n per period, which is least at `ideal`.
    """

    risk: float
    holding: float
    demand: float
    ideal: float
    periods: int
    size: int
    cost: float

    def to_frame(self) -> pd.DataFrame:
        """The costs per period of the whole numbers of periods near the best."""
        near = range(max(self.periods - 2, 1), self.periods + 3)
        columns = {
            "lot": [math.ceil(n * amount(self.demand, "The demand")) for n in near],
            "damage": [self.risk / n for n in near],
            "holding": [self.holding * n for n in near],
        }
        frame = pd.DataFrame(columns, index=pd.Index(near, name="periods"))
        return frame.assign(total=frame["damage"] + frame["holding"])

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(2)

    def _headline(self) -> str:
        return (
            f"Mold {figure(self.size)} at a time, for {plural(self.periods, 'period')} "
            f"(unrounded {figure(self.ideal)}), at {figure(self.cost)} per period."
        )


def economic_lot(
    *,
    demand: Number,
    rate: Number,
    holding_cost: Number,
    damage_probability: Number,
    damage_cost: Number,
) -> EconomicLot:
    """Weigh the risk of damaging the mold at each mounting against the cost of holding stock.

    The arguments are the appendix's D, P, h, π and C. The first three are per period.
    """
    d, p = amount(demand, "The demand"), amount(rate, "The rate")
    h = amount(holding_cost, "The holding cost")
    chance = amount(damage_probability, "The damage probability")
    if chance > 1:
        raise InputError(f"The damage probability must be at most 1, but is {damage_probability}.")
    if not d or not h:
        raise InputError("The demand and the holding cost must be above 0, or no lot is too large.")
    if p <= d:
        raise InputError(f"The rate, {figure(p)}, must be above the demand, {figure(d)}.")
    risk = chance * amount(damage_cost, "The damage cost")
    holding = d * (1 - Fraction(d, p)) * h / 2

    def cost(periods: int) -> Exact:
        return Fraction(risk, periods) + holding * periods

    below = max(math.isqrt(risk // holding), 1)  # the ideal, truncated
    periods = min(below, below + 1, key=cost)
    ideal, size = math.sqrt(risk / holding), math.ceil(periods * d)
    return EconomicLot(
        plain(risk), plain(holding), plain(d), ideal, periods, size, plain(cost(periods))
    )
