"""Inman and Bulfin's due-date rule (Yeomans 1992, II.4)."""

from collections.abc import Sequence
from fractions import Fraction

from taktlab.errors import expect
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced, from_positions
from taktlab.progress import shows_progress


@shows_progress
def due_date_rule(mix: Mix) -> Sequenced:
    """Copy j is due at (j - 1/2) / r; build in that order. The result is scored by its squares."""
    expect(mix, Mix, "The due-date rule")
    return from_positions(mix, by_due_date(mix, [0] * len(mix.products)), "squared")


def by_due_date(mix: Mix, built: Sequence[int]) -> list[int]:
    """The positions of the products of all copies that are not yet `built`, earliest first."""
    copies = [
        (Fraction(2 * j - 1, demand), p)
        for p, demand in enumerate(mix.demands)
        for j in range(built[p] + 1, demand + 1)
    ]
    return [p for _, p in sorted(copies)]
