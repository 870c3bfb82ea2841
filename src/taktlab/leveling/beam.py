"""Beam search: the dynamic program, cut down to the best few states of each stage.

It ranks states in floating point, a whole stage at a time. Only the final score is exact.
"""

import numpy as np
from numpy.typing import NDArray

from taktlab.errors import expect
from taktlab.inputs import one_of
from taktlab.leveling.address import address_units
from taktlab.leveling.due_date import by_due_date
from taktlab.leveling.gamma import Gamma
from taktlab.leveling.model import Mix
from taktlab.leveling.objectives import SOLVED, Squares
from taktlab.leveling.sequenced import Sequenced, along, from_positions
from taktlab.limits import Limit
from taktlab.numeric import whole
from taktlab.progress import shows_progress

MOST_STATES = 20_000_000  # in all stages together; 4 bytes each
MOST_CELLS = 5_000_000  # successors of one stage, times products
GRAINS = 1e7  # in the largest entry of Γ or Q. Ratings are rounded to these, so that ties tie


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


def beam(
    mix: Mix, width: int, objective: str, limit: Limit, floor: float = 0, gamma: Gamma | None = None
) -> Sequenced:
    """Under minimax, all ways that stay within `floor` count as equally good."""
    n, demands, units = len(mix.products), np.array(mix.demands, float), address_units(mix.demands)
    width = max(min(width, MOST_STATES // mix.total, MOST_CELLS // n**2), 1)
    gamma, squares = gamma or Gamma(mix), Squares(mix)
    grain = GRAINS / (float(np.abs(gamma.floats).max()) or 1)
    counts, addresses, stages = np.zeros((1, n)), [0], list[NDArray[np.int32]]()
    phi = np.full(1, np.rint(floor * grain) if objective == "minimax" else 0.0)
    one_more = np.eye(n)
    while len(stages) < mix.total and limit.allows(0):
        theta = np.rint(squares.ahead(counts) * GRAINS)
        if objective == "minimax":
            onward = np.maximum(phi[:, None], np.rint(gamma.ahead(counts) * grain))
        else:
            onward = phi[:, None] + theta
        spent = (counts >= demands).tobytes()
        kept: dict[int, int] = {}  # by address, the best move there, as row * n + product
        for move in np.lexsort((theta.ravel(), onward.ravel())).tolist():
            if not spent[move]:
                kept.setdefault(addresses[move // n] + units[move % n], move)
                if len(kept) == width:
                    break
        addresses, moves = list(kept), np.array(list(kept.values()), dtype=np.int32)
        stages.append(moves)
        rows, products = np.divmod(moves, n)
        counts, phi = counts.take(rows, 0) + one_more.take(products, 0), onward.take(moves)
    row, backward = 0, []
    for moves in reversed(stages):
        row, product = divmod(int(moves[row]), n)
        backward.append(product)
    way = backward[::-1] + by_due_date(mix, list(map(int, counts[0])))
    return along(gamma, way) if objective == "minimax" else from_positions(mix, way, objective)
