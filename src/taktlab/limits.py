"""When an exponential search must stop."""

import math
from time import monotonic

from taktlab.numeric import amount, whole
from taktlab.progress import current


class Limit:
    """At most `most` pieces of work, and `time_limit` seconds from now. None lifts either.

    It also notes the work done, and the time allowed, for the progress meter of the call.
    """

    def __init__(self, most: int | None, what: str, time_limit: float | None) -> None:
        self._most = math.inf if most is None else whole(most, what, least=1)
        self._deadline, self._task, self._unit = math.inf, current(), what.removeprefix("max_")
        if time_limit is not None and time_limit != math.inf:
            self._deadline = monotonic() + amount(time_limit, "time_limit")
        if self._task.seconds is None:  # the call's first limit is that of the whole
            self._task.seconds = math.inf if time_limit is None else float(time_limit)

    def allows(self, work: int) -> bool:
        """May the search go on to a total of `work`?"""
        allowed = work <= self._most and monotonic() < self._deadline
        if work:  # what comes after a search that has been stopped is not counted in its unit
            self._task.done, self._task.unit = work if allowed else 0, self._unit
        return allowed

    def seconds_left(self) -> float:
        """The time that remains, for a solver that keeps its own clock."""
        return max(self._deadline - monotonic(), 0)
