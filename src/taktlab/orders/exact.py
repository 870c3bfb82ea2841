"""The quickest way to a proven optimum."""

from taktlab.errors import expect
from taktlab.limits import Limit
from taktlab.orders import highs
from taktlab.orders.batched import Search
from taktlab.orders.heuristics import greedy
from taktlab.orders.model import Backlog, Selection
from taktlab.orders.scaled import Scaled
from taktlab.progress import shows_progress

VERTICES, SECONDS = 5_000_000, 1.0  # the first turns of the search and of HiGHS


@shows_progress
def select(backlog: Backlog, *, time_limit: float | None = 30) -> Selection:
    """The most valuable orders that the stock covers, or the best found in `time_limit` seconds.

    An exact search comes first. If it drags on, it takes ever longer turns with HiGHS, whose
    selection is checked, and whose proof counts only where floating point is safe.
    """
    expect(backlog, Backlog, "The selection")
    time_left = Limit(None, "vertices", time_limit).seconds_left
    allowed, scaled = time_left(), Scaled.of(backlog)
    if not len(scaled.stock):  # nothing is short
        return Selection.of(backlog, scaled.orders, 0)
    search, turn, bound = Search(scaled), 1, int(scaled.values.sum())
    while True:
        search.run(Limit(VERTICES * turn, "vertices", min(time_left(), allowed / 2)))
        bound = min(bound, search.bound())
        if search.value < bound and time_left():
            picks, proven = highs.solve(scaled, min(time_left(), SECONDS * turn))
            search.offer(picks)
            bound = min(bound, proven)
        if search.value >= bound or not time_left():
            break
        turn *= 4
    if search.value < bound:  # the time may not have been enough for even the first dive
        quick = set(greedy(backlog, by="density").chosen)
        search.offer(i for i, order in enumerate(scaled.orders) if backlog.orders[order] in quick)
    return Selection.of(backlog, (scaled.orders[i] for i in search.shipped), bound * scaled.unit)
