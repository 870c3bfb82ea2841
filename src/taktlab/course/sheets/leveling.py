"""What the sheets on level schedules share."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from random import Random
from typing import TypeAlias

from taktlab.course.exercise import Wrong

State: TypeAlias = tuple[int, ...]  # the units built of each product


def split(rng: Random, units: int, products: int) -> list[int]:
    """Random demands of at least 1 that add up to `units`, for at most this many products."""
    cuts = sorted(rng.sample(range(1, units), min(products, units) - 1))
    return [after - before for before, after in pairwise([0, *cuts, units])]


def onward(state: State, demands: Sequence[int]) -> Iterator[tuple[int, State]]:
    """The position of each product that is still in demand, and the state that it leads to."""
    for p, demand in enumerate(demands):
        if state[p] < demand:
            yield p, (*state[:p], state[p] + 1, *state[p + 1 :])


def limit_demands(demands: Sequence[int], units: int) -> None:
    """Refuse a counterexample that is no mix, or too large to judge."""
    if min(demands, default=0) < 1 or sum(demands) > units:
        raise Wrong(f"Give demands of at least 1 each, and of at most {units} in all.")
