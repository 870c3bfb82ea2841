"""Kubiak and Sethi's assignment: the least squares on one level (Yeomans 1992, II.5.1)."""

from dataclasses import replace
from math import gcd

import numpy as np
from numpy.typing import NDArray

from taktlab.errors import InputError, expect
from taktlab.leveling.gamma import State, over_one_denominator
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced, from_positions
from taktlab.leveling.window import windows
from taktlab.numeric import Number
from taktlab.progress import shows_progress

MOST_SLOTS = 3000  # the table has D² costs, and its solver cannot be interrupted
EXACT = 2**50  # floats hold whole numbers exactly up to 2⁵³


@shows_progress
def assignment(mix: Mix, *, within: Number | None = None) -> Sequenced:
    """Assign copies to slots at the least total cost. Levels the products alone, not their parts.

    With `within`, only sequences whose largest deviation is at most that count (VIII.2). Weights
    with so many digits that floats would round the costs leave the result unproved.
    """
    expect(mix, Mix, "The assignment")
    mix, nothing = mix.without_parts(), (0,) * len(mix.products)
    costs, owners = penalties(mix, nothing, mix.demands)
    if within is not None:
        for row, window in zip(costs, windows(mix, within), strict=True):
            row[: window.first - 1] = row[window.last :] = np.inf
    try:
        positions, exact = cheapest(costs, owners)
    except ValueError:
        raise InputError(f"No sequence stays within {within}.") from None
    result = from_positions(mix, positions, "squared")
    return replace(result, bound=result.value) if exact else result


def penalties(mix: Mix, start: State, end: State) -> tuple[NDArray[np.float64], NDArray[np.intp]]:
    """C for the copies and slots between two states, in whole units; and each copy's product.

    Copy j is best built in slot Z = ⌈(2j - 1) / 2r⌉. Each slot l by which it is early or late
    costs ψ = |(j - lr)² - (j - 1 - lr)²|. These add up to (k - Z)(r(k + Z - 1) - (2j - 1)).
    """
    _check_size(sum(end) - sum(start))
    D, k = mix.total, np.arange(sum(start) + 1, sum(end) + 1)
    costs, owners = np.empty((len(k), len(k))), list[int]()
    for p, (d, weight) in enumerate(zip(mix.demands, _whole_weights(mix), strict=True)):
        for j in range(start[p] + 1, end[p] + 1):
            Z = -(-(2 * j - 1) * D // (2 * d))
            costs[len(owners)] = weight * (k - Z) * (d * (k + Z - 1) - (2 * j - 1) * D)
            owners.append(p)
    return costs, np.array(owners)


def cheapest(costs: NDArray[np.float64], owners: NDArray[np.intp]) -> tuple[list[int], bool]:
    """The product in each slot under the cheapest assignment, and whether no cost was rounded."""
    from scipy.optimize import linear_sum_assignment  # slow to import

    slots, copies = linear_sum_assignment(costs.T)
    total, scale = costs[copies, slots].sum(), (owners.max() + 1.0) * len(costs) ** 2
    if (total + 1) * scale < EXACT:  # there is room to break ties: first listed, first built
        lateness = np.outer(owners.max() - owners, np.arange(len(costs)))
        _, copies = linear_sum_assignment((costs * scale + lateness).T)
    return owners[copies].tolist(), bool(total < EXACT)


def _whole_weights(mix: Mix) -> list[float]:
    """The least whole numbers in the weights' proportions, capped where floats would overflow."""
    weights = over_one_denominator([mix.weights])[0][0]
    return [float(min(weight // (gcd(*weights) or 1), 10**200)) for weight in weights]


def _check_size(slots: int) -> None:
    if slots > MOST_SLOTS:
        raise InputError(
            f"An assignment takes at most {MOST_SLOTS:,} slots, but this one has {slots:,}. "
            "Use minimax or least_squares."
        )
