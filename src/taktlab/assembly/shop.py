"""The machines' free time, which a backward scheduler books piece by piece."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from operator import neg
from typing import Any

from taktlab.assembly.dates import date
from taktlab.assembly.downtime import Window
from taktlab.assembly.model import Network, Operation
from taktlab.assembly.schedule import Schedule, Slot, Solution, slot_at
from taktlab.numeric import Exact

NEARBY = 16  # gaps that are looked at one by one, which is quicker than leaping


class Machine:
    """The gaps in one machine's calendar up to `due`, latest first.

    In that order a backward scheduler makes its new gaps near a list's end, where they cost little.
    """

    def __init__(self, due: Exact, shortest: Exact, downtime: Iterable[Window] = ()) -> None:
        stops = [(start, end) for start, end in downtime if start < due][::-1]
        self._opens: list[Any] = [*(end for _, end in stops), -math.inf]
        self._closes = [due, *(start for start, _ in stops)]
        self._shortest = shortest  # no operation can use a shorter gap, so those are forgotten
        self._leaps: dict[Window, Exact] = {}  # by gap: back to this time, none is longer

    def latest_start(self, time: Exact, deadline: Exact) -> Exact:
        """The latest start that leaves room for `time` by `deadline`, in any gap (step 4.5)."""
        opens, closes = self._opens, self._closes
        gap = bisect_left(opens, time - deadline, key=neg)
        if closes[gap] >= deadline:
            return deadline - time
        far = gap + NEARBY
        while closes[gap] - time < opens[gap]:  # the earliest gap has no beginning, so this ends
            gap = gap + 1 if gap < far else self._leap(gap, time)
        return closes[gap] - time

    def _leap(self, gap: int, time: Exact) -> int:
        """The latest gap, from this one back, that holds `time`.

        Gaps only ever shrink. So a gap that is too short can remember how far back none is longer,
        and the next search that finds it too short leaps over them all.
        """
        opens, closes = self._opens, self._closes
        passed: list[Window] = []  # those that no longer gap has followed yet
        since = closes[gap]
        while True:
            start, end = opens[gap], closes[gap]
            while passed and end - (passed[-1][1] - passed[-1][0]) > start:
                self._leaps[passed.pop()] = since
            if end - time >= start:
                return gap
            passed.append((start, end))
            since = self._leaps.get((start, end), start)
            gap = bisect_right(opens, -since, key=neg)

    def idle_after(self, start: Exact, end: Exact) -> Exact:
        """How long the machine would stand idle after a stretch that is still free."""
        return self._closes[bisect_left(self._opens, -start, key=neg)] - end

    def book(self, start: Exact, end: Exact) -> None:
        """Take a stretch out of the gap that holds it."""
        opens, closes = self._opens, self._closes
        gap = bisect_left(opens, -start, key=neg)
        if closes[gap] - end >= self._shortest:
            opens.insert(gap, end)
            closes.insert(gap, closes[gap])
            gap += 1
        if start - self._shortest >= opens[gap]:
            closes[gap] = start
        else:
            del opens[gap], closes[gap]


def latest_offer(machines: Sequence[Machine], time: Exact, deadline: Exact) -> tuple[int, Exact]:
    """The first of the machines that offer the latest start, and that start."""
    chosen, start = 0, machines[0].latest_start(time, deadline)
    for machine in range(1, len(machines)):
        if start == deadline - time:
            break
        if (offer := machines[machine].latest_start(time, deadline)) > start:
            chosen, start = machine, offer
    return chosen, start


def calendars(network: Network) -> dict[str, list[list[Window]]]:
    """By work center, the downtime of each machine that its operations could have a use for."""
    calendar, load = network.calendar, Counter(op.work_center for op in network.operations)
    return {
        center: [calendar.windows(center, m) for m in range(calendar.useful(center, count))]
        for center, count in load.items()
    }


class Plan:
    """The partial schedule, in exact numbers. Without a due date it grows back from time 0."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.booked: dict[str, tuple[int, Exact]] = {}  # machine and start
        shortest = min(network.times.values())
        self.shop = {
            center: [Machine(network.latest_due, shortest, windows) for windows in machines]
            for center, machines in calendars(network).items()
        }

    def time(self, op: Operation) -> Exact:
        return self.network.times[op.name]

    def needed_at(self, op: Operation) -> Exact:
        """The start of the operation's successor, or its due date if it has none."""
        if op.successor is None:
            return self.network.due_dates[op.name]
        return self.booked[op.successor][1]

    def book(self, op: Operation, machine: int, start: Exact) -> Slot:
        self.shop[op.work_center][machine].book(start, start + self.time(op))
        self.booked[op.name] = machine, start
        return slot_at(self.network, op.name, machine, start)

    def makespan(self) -> Exact:
        return self.network.latest_due - min(start for _, start in self.booked.values())

    def schedule(self) -> Schedule:
        return dated(self.network, self.booked)

    def solution(self, bound: Exact) -> Solution:
        """The plan as a search's answer, which is optimal only if it meets the proved `bound`."""
        return Solution(self.schedule(), bound, self.makespan() <= bound)


def dated(network: Network, booked: dict[str, tuple[int, Exact]]) -> Schedule:
    """Machines and starts as a schedule. One without a due date is moved to start at 0."""
    origin = min(start for _, start in booked.values()) if network.due is None else 0
    slots = (slot_at(network, name, m, start - origin) for name, (m, start) in booked.items())
    return Schedule(network, slots, until=date(network.latest_due - origin))
