"""The sum objectives (Yeomans 1992, II.2 and VI.3.2)."""

from fractions import Fraction
from math import gcd, lcm

import numpy as np
from numpy.typing import NDArray

from taktlab.leveling.gamma import (
    States,
    all_levels,
    batches,
    delta,
    narrowed,
    over_one_denominator,
)
from taktlab.leveling.model import Mix

OBJECTIVES = {
    "minimax": "Largest deviation",
    "squared": "Sum of squared deviations",
    "absolute": "Sum of absolute deviations",
    "squared ratio": "Sum of squared deviations in share",
    "absolute ratio": "Sum of absolute deviations in share",
}
SOLVED = ("minimax", "squared")
"""The objectives that have solvers."""


def slot_costs(mix: Mix, path: States, objective: str) -> list[Fraction]:
    """What each state adds to a sum objective: Σ G |deviation|, or Σ G deviation².

    The ratio objectives first divide each deviation by all that its level has used (XT). A level
    that has used nothing yet adds nothing.
    """
    power = 2 if objective.startswith("squared") else 1
    costs = [Fraction(0)] * len(path)
    for level in all_levels(mix):
        (rows, below), (weights, scale) = delta(mix, level), over_one_denominator([level.weights])
        rows = narrowed(rows, mix.total)
        per_product = np.array(level.usage, dtype=object).sum(axis=0)
        found = []
        for counts in batches(path):
            sums = np.abs(counts @ rows.T).astype(object) ** power @ weights[0]
            used = counts @ per_product if objective.endswith("ratio") else [1] * len(counts)
            for total, XT in zip(sums, used, strict=True):
                found.append(Fraction(total, scale * (below * (XT or 1)) ** power))
        costs = [cost + more for cost, more in zip(costs, found, strict=True)]
    return costs


class Squares:
    """θ(X) = Σ G deviation² of a state, as the form XᵀQX, in whole multiples of `unit`.

    Q has a row and a column per product, however many parts there are. `floats` is Q over
    `scale`, its largest entry.
    """

    def __init__(self, mix: Mix) -> None:
        forms = []
        for level in all_levels(mix):
            rows, below = delta(mix, level)
            weights, scale = over_one_denominator([level.weights])
            factor = len(rows) * np.abs(rows).max() + 1
            form = narrowed(rows.T * weights, factor) @ narrowed(rows, factor)
            forms.append((form.astype(object), below**2 * scale))
        denominator = lcm(*(below for _, below in forms))
        Q = np.add.reduce([form * (denominator // below) for form, below in forms])
        common = gcd(denominator, *Q.flat)
        Q //= common
        self.unit = Fraction(common, denominator)
        self.scale: int = np.abs(Q).max() or 1
        self.floats: NDArray[np.float64] = (Q / self.scale).astype(float)
        self._form, self._ones = narrowed(Q, mix.total**2), np.ones(Q.shape)

    def total(self, states: States) -> list[int]:
        """θ of each state, in units."""
        return [v for X in batches(states) for v in (X @ self._form * X).sum(axis=1).tolist()]

    def ahead(self, counts: NDArray[np.float64]) -> NDArray[np.float64]:
        """Roughly θ(X + e) over `scale`: [state, product]."""
        QX = counts.dot(self.floats)
        found: NDArray[np.float64] = (QX * counts).dot(self._ones) + QX + QX
        return found + self.floats.diagonal()
