"""Beam search: the dynamic program, cut down to the best few states of each stage.

It ranks states in floating point, a whole stage at a time. Only the final score is exact.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from taktlab.errors import expect
from taktlab.leveling.address import segmented_units
from taktlab.leveling.due_date import by_due_date
from taktlab.leveling.gamma import Gamma
from taktlab.leveling.model import Mix
from taktlab.leveling.objectives import SOLVED, Squares, one_of
from taktlab.leveling.sequenced import Sequenced, from_positions
from taktlab.limits import Limit
from taktlab.numeric import whole
from taktlab.progress import shows_progress

MOST_STATES = 20_000_000  # in all stages together; 8 bytes each
MOST_CELLS = 5_000_000  # successors of one stage, times products


class Moves(NamedTuple):
    """For each state of a stage: the row of the state before it, and the product then built."""

    source: NDArray[np.int32]
    product: NDArray[np.int32]


@shows_progress
def beam_search(
    mix: Mix, *, width: int = 30, objective: str = "minimax", time_limit: float | None = 30
) -> Sequenced:
    """Keep the `width` best states of each stage, under the objective "minimax" or "squared".

    A width that memory would not hold is reduced. At `time_limit`, the best start so far is
    completed by the due-date rule.
    """
    expect(mix, Mix, "The beam search")
    one_of(objective, SOLVED, "objective")
    return beam(mix, whole(width, "width", least=1), objective, Limit(None, "", time_limit))


def beam(mix: Mix, width: int, objective: str, limit: Limit, floor: float = 0) -> Sequenced:
    """Under minimax, all ways that stay within `floor` count as equally good."""
    n, demands, units = len(mix.products), np.array(mix.demands), segmented_units(mix.demands)
    width = max(min(width, MOST_STATES // mix.total, MOST_CELLS // n**2), 1)
    gamma, squares = Gamma(mix), Squares(mix)
    scale = float(np.abs(gamma.floats).max()) or 1
    counts, stages = np.zeros((1, n), dtype=np.int64), list[Moves]()
    phi = np.full(1, round(floor / scale, 7) if objective == "minimax" else 0.0)
    while len(stages) < mix.total and limit.allows(0):
        source, product = np.nonzero(counts < demands)
        theta = squares.ahead(counts)[source, product].round(7)  # rounded, so that ties tie
        if objective == "minimax":
            omega = (gamma.ahead(counts)[source, product] / scale).round(7)
            phi = np.maximum(phi[source], omega)
        else:
            phi = (phi[source] + theta).round(7)
        ranked = np.lexsort((theta, phi))
        ranked = ranked[first_ways(counts, source[ranked], product[ranked], units)][:width]
        stages.append(Moves(source[ranked].astype(np.int32), product[ranked].astype(np.int32)))
        counts, phi = moved(counts, source[ranked], product[ranked]), phi[ranked]
    row, backward = 0, []
    for stage in reversed(stages):
        backward.append(int(stage.product[row]))
        row = stage.source[row]
    return from_positions(mix, backward[::-1] + by_due_date(mix, counts[0].tolist()), objective)


def first_ways(
    counts: NDArray[np.int64],
    source: NDArray[np.intp],
    product: NDArray[np.intp],
    units: NDArray[np.int64],
) -> NDArray[np.intp]:
    """Of these moves, the positions of those that are the first to reach their state."""
    addresses = (units @ counts.T)[:, source] + units[:, product]
    order = np.lexsort(addresses)
    is_new = np.ones(len(order), dtype=bool)
    is_new[1:] = np.diff(addresses[:, order]).any(axis=0)
    return np.sort(order[is_new])


def moved(
    counts: NDArray[np.int64], source: NDArray[np.intp], product: NDArray[np.intp]
) -> NDArray[np.int64]:
    """The states that these moves lead to."""
    onward = counts[source]
    onward[np.arange(len(source)), product] += 1
    return onward
