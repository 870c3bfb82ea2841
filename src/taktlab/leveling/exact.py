"""The best exact method for a mix."""

from dataclasses import replace

from taktlab.errors import expect
from taktlab.leveling import best_first, core
from taktlab.leveling.kubiak_sethi import MOST_SLOTS, assignment
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced
from taktlab.leveling.structure import factor, level_products
from taktlab.limits import Limit
from taktlab.progress import shows_progress


@shows_progress
def minimax(
    mix: Mix, *, time_limit: float | None = 30, max_states: int | None = best_first.MAX_STATES
) -> Sequenced:
    """A sequence whose largest weighted deviation is least.

    One level takes polynomial time, and is always solved. With parts the search is exponential:
    at `time_limit` seconds, or with `max_states` in memory, it returns its best and a `bound`.
    """
    expect(mix, Mix, "minimax")
    limit = Limit(max_states, "max_states", time_limit)
    return best_first.best_first(mix, limit) if mix.levels else level_products(mix)


@shows_progress
def least_squares(
    mix: Mix, *, time_limit: float | None = 30, max_states: int | None = core.MAX_STATES
) -> Sequenced:
    """A sequence whose sum of weighted squared deviations is least.

    One level is an assignment on one cycle. With parts, or a cycle too long for that, the search
    is exponential, and stops at its limits as `minimax` does.
    """
    expect(mix, Mix, "least_squares")
    limit = Limit(max_states, "max_states", time_limit)
    if mix.levels:
        return core.core_search(mix, limit)
    cycle, beta = factor(mix)
    found = assignment(cycle) if cycle.total <= MOST_SLOTS else None
    if found is None or not found.optimal:
        found = core.core_search(cycle, limit)
    sequence, value, bound = found.sequence * beta, found.value * beta, found.bound * beta
    return replace(found, mix=mix, sequence=sequence, value=value, bound=bound)
