"""A sequence of products, and how level it is."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

import numpy as np
import pandas as pd

from taktlab.errors import InputError, expect, unknown
from taktlab.inputs import Name
from taktlab.leveling.gamma import Gamma, State, plus
from taktlab.leveling.model import Mix
from taktlab.results import Result
from taktlab.words import figure, plural, ratio


@dataclass(frozen=True, repr=False)
class Sequenced(Result):
    """A `sequence` and its largest weighted deviation, `value`. None does better than `bound`."""

    mix: Mix
    sequence: tuple[Name, ...]
    value: Fraction
    bound: Fraction = Fraction(0)

    @property
    def optimal(self) -> bool:
        """Is it proved that no sequence has a smaller value?"""
        return self.value == self.bound

    def to_frame(self) -> pd.DataFrame:
        """A row per slot: the product built, and the largest deviation of anything after it."""
        levels = Gamma(self.mix).deviations(states(self.mix, self.sequence)[1:])
        largest = np.abs(np.hstack(levels)).max(axis=1)
        index = pd.RangeIndex(1, len(self.sequence) + 1, name="slot")
        return pd.DataFrame({"product": self.sequence, "deviation": largest}, index=index)

    def _shown(self) -> pd.DataFrame:
        frame = self.to_frame()
        return frame.assign(deviation=frame["deviation"].map("{:.2f}".format)).T

    def _headline(self) -> str:
        proof = f" (the optimum is at least {figure(self.bound)})" if self.bound else ""
        return f"Largest deviation {ratio(self.value)}{' (optimal)' if self.optimal else proof}."


def states(mix: Mix, sequence: Iterable[Name]) -> list[State]:
    """The states that a sequence passes through, starting with nothing built."""
    position = {product: p for p, product in enumerate(mix.products)}
    nothing: State = (0,) * len(mix.products)
    return list(accumulate((position[product] for product in sequence), plus, initial=nothing))


def score(mix: Mix, sequence: Iterable[Name]) -> Sequenced:
    """Find the largest weighted deviation of any product or part under a given sequence."""
    expect(mix, Mix, "score")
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
    gamma = Gamma(mix)
    return Sequenced(mix, products, max(gamma.largest(states(mix, products))) * gamma.unit)
