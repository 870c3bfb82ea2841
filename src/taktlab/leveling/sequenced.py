"""A sequence of products, and how level it is."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate

import numpy as np
import pandas as pd

from taktlab.errors import InputError, expect, unknown
from taktlab.inputs import Name, one_of
from taktlab.leveling.gamma import Gamma, State, plus
from taktlab.leveling.model import Mix
from taktlab.leveling.objectives import OBJECTIVES, slot_costs
from taktlab.progress import shows_progress
from taktlab.results import Result
from taktlab.words import figure, plural, ratio


@dataclass(frozen=True, repr=False)
class Sequenced(Result):
    """A `sequence` and its `value` under an `objective`. None does better than `bound`.

    `examined` counts the states that a search went on from: the thesis's "sets examined".
    """

    mix: Mix
    sequence: tuple[Name, ...]
    value: Fraction
    bound: Fraction = Fraction(0)
    objective: str = field(default="minimax", kw_only=True)
    examined: int = field(default=0, kw_only=True)

    @property
    def optimal(self) -> bool:
        """Is it proved that no sequence has a smaller value?"""
        return self.value == self.bound

    def to_frame(self) -> pd.DataFrame:
        """A row per slot: the product built, and the largest deviation of anything after it.

        Under a sum objective, `cost` is what the slot adds to the value.
        """
        path = states(self.mix, self.sequence)[1:]
        index = pd.RangeIndex(1, len(self.sequence) + 1, name="slot")
        frame = pd.DataFrame({"product": self.sequence}, index=index)
        gamma = Gamma(self.mix)
        frame["deviation"] = [float(units * gamma.unit) for units in gamma.largest(path)]
        if self.objective != "minimax":
            frame["cost"] = list(map(float, slot_costs(self.mix, path, self.objective)))
        return frame

    def _shown(self) -> pd.DataFrame:
        frame = self.to_frame()
        numbers = {name: frame[name].map("{:.2f}".format) for name in frame.columns[1:]}
        return frame.assign(**numbers).T

    def _headline(self) -> str:
        proof = f" (the optimum is at least {figure(self.bound)})" if self.bound else ""
        value = f"{OBJECTIVES[self.objective]} {spoken(self.value)}"
        return f"{value}{' (optimal)' if self.optimal else proof}.{self.mix._caveat}"


def spoken(value: Fraction) -> str:
    """A value with its exact fraction, unless that is too long to read."""
    return ratio(value) if value.denominator < 10**9 else figure(value)


def states(mix: Mix, sequence: Iterable[Name]) -> list[State]:
    """The states that a sequence passes through, starting with nothing built."""
    position = {product: p for p, product in enumerate(mix.products)}
    nothing: State = (0,) * len(mix.products)
    return list(accumulate((position[product] for product in sequence), plus, initial=nothing))


@shows_progress
def score(mix: Mix, sequence: Iterable[Name], *, objective: str = "minimax") -> Sequenced:
    """Rate a given sequence: by default, by the largest weighted deviation of any product or part.

    The other objectives are sums: "squared", "absolute", "squared ratio" and "absolute ratio".
    """
    expect(mix, Mix, "score")
    one_of(objective, OBJECTIVES, "objective")
    if not isinstance(sequence, Iterable):
        raise InputError(f"The sequence must be a list of products, but got {sequence!r}.")
    products = tuple(sequence)
    built = Counter(products)
    for product in built:
        if product not in mix.products:
            raise InputError(f"The sequence holds the {unknown('product', product, mix.products)}")
    for product, demand in zip(mix.products, mix.demands, strict=True):
        if built[product] != demand:
            raise InputError(
                f"The sequence builds {plural(built[product], 'unit')} of product {product!r}, "
                f"but its demand is {demand}."
            )
    path = states(mix, products)[1:]
    if objective == "minimax":
        gamma = Gamma(mix)
        value = max(gamma.largest(path)) * gamma.unit
    else:
        value = sum(slot_costs(mix, path, objective), Fraction(0))
    return Sequenced(mix, products, value, objective=objective)


def from_positions(mix: Mix, positions: Iterable[int], objective: str = "minimax") -> Sequenced:
    """Score a sequence whose products are given by their positions in the mix."""
    return score(mix, [mix.products[p] for p in positions], objective=objective)


def along(gamma: Gamma, positions: list[int]) -> Sequenced:
    """`from_positions` under minimax, for a search that has Γ and is sure to meet the demands."""
    mix = gamma.mix
    path = np.eye(len(mix.products), dtype=np.int64)[positions].cumsum(axis=0)
    sequence = tuple(mix.products[p] for p in positions)
    return Sequenced(mix, sequence, max(gamma.largest(path)) * gamma.unit)
