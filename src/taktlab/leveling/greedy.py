"""The one- and two-stage heuristics (Yeomans 1992, VI.5.2)."""

from collections.abc import Callable

from taktlab.errors import expect
from taktlab.leveling.gamma import Gamma, State, successors
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced, score


def one_stage(mix: Mix) -> Sequenced:
    """Always build the product that leaves the least deviation (η)."""
    return _greedy(mix, lambda gamma, options: gamma.largest(options))


def two_stage(mix: Mix) -> Sequenced:
    """Always build the product that, with the best one after it, leaves the least deviation (β)."""

    def two_ahead(gamma: Gamma, options: list[State]) -> list[int]:
        onward = [list(successors(mix, state).values()) for state in options]
        later = iter(gamma.largest([state for states in onward for state in states]))
        best_next = [min((next(later) for _ in states), default=0) for states in onward]
        return list(map(max, gamma.largest(options), best_next))

    return _greedy(mix, two_ahead)


def _greedy(mix: Mix, rate: Callable[[Gamma, list[State]], list[int]]) -> Sequenced:
    """Move to the best-rated next state until all is built. Ties go to the first product listed."""
    expect(mix, Mix, "The heuristic")
    gamma, state, sequence = Gamma(mix), (0,) * len(mix.products), []
    while options := successors(mix, state):
        _, product = min(zip(rate(gamma, list(options.values())), options, strict=True))
        sequence.append(mix.products[product])
        state = options[product]
    return score(mix, sequence)
