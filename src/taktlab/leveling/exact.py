"""The best exact method for a mix."""

from taktlab.errors import expect
from taktlab.leveling.bisection import bisection_steps
from taktlab.leveling.dp import dp_steps
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced
from taktlab.steps import finish


def minimax(mix: Mix, *, time_limit: float | None = 30) -> Sequenced:
    """A sequence whose largest weighted deviation is least.

    One level takes polynomial time, and is always solved. With parts the search is exponential:
    at `time_limit` seconds, or its limit on states, the result is the best known and a `bound`.
    """
    expect(mix, Mix, "minimax")
    return finish(dp_steps(mix, time_limit=time_limit) if mix.levels else bisection_steps(mix))
