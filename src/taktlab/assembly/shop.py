"""The machines' free time, which a backward scheduler books piece by piece."""

import math
from bisect import bisect_right
from collections import defaultdict
from operator import itemgetter

from taktlab.assembly.model import Network
from taktlab.numeric import Exact, amount


class Machine:
    """The gaps in one machine's calendar, earliest first."""

    def __init__(self, due: Exact, shortest: Exact) -> None:
        self._gaps: list[tuple[Exact | float, Exact]] = [(-math.inf, due)]
        self._shortest = shortest  # no operation can use a shorter gap, so those are forgotten

    def latest_start(self, time: Exact, deadline: Exact) -> Exact:
        """The latest start that leaves room for `time` by `deadline`, in any gap (step 4.5)."""
        index = self._gap_at(deadline - time)
        while True:  # the first gap has no beginning, so the search ends there at the latest
            opens, closes = self._gaps[index]
            start = min(closes, deadline) - time
            if start >= opens:
                return start
            index -= 1

    def book(self, start: Exact, end: Exact) -> None:
        """Take a stretch out of the gap that holds it."""
        index = self._gap_at(start)
        opens, closes = self._gaps[index]
        pieces: list[tuple[Exact | float, Exact]] = [(opens, start), (end, closes)]
        self._gaps[index : index + 1] = [(a, b) for a, b in pieces if b - a >= self._shortest]

    def _gap_at(self, time: Exact) -> int:
        return bisect_right(self._gaps, time, key=itemgetter(0)) - 1


def empty_shop(network: Network, due: Exact) -> dict[str, list[Machine]]:
    """Idle machines by work center. No center can use more machines than it has operations."""
    times: dict[str, list[Exact]] = defaultdict(list)
    for operation in network.operations:
        times[operation.work_center].append(amount(operation.time, "A time"))
    shop = {}
    for center, work in times.items():
        count, shortest = min(network.machines[center], len(work)), min(work)
        shop[center] = [Machine(due, shortest) for _ in range(count)]
    return shop
