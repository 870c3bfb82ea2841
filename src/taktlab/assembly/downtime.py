"""Times at which machines cannot work (Agrawal et al. 1996, section 5)."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TypeAlias, TypeVar

from taktlab.errors import InputError, expect, unknown
from taktlab.numeric import Exact, Number, amount, whole

Window: TypeAlias = tuple[Exact, Exact]
T = TypeVar("T", int, Exact)


@dataclass(frozen=True, slots=True)
class Downtime:
    """One `machine` of a work center, counted from 1, or else all of them, stands still."""

    work_center: str
    start: Number
    end: Number
    _: KW_ONLY
    machine: int | None = None


class Calendar:
    """The downtime of each machine. Here, as in all the schedulers, machines count from 0."""

    def __init__(self, downtime: Iterable[Downtime], machines: Mapping[str, int]) -> None:
        self._machines = machines
        self._stops: dict[str, dict[int | None, list[Window]]] = defaultdict(dict)
        for stop in downtime:
            expect(stop, Downtime, "Each entry of the downtime")
            center, what = stop.work_center, f"the downtime at {stop.work_center!r}"
            if center not in machines:
                raise InputError(f"Downtime at the {unknown('work center', center, machines)}")
            start, end = (
                amount(stop.start, f"The start of {what}"),
                amount(stop.end, f"The end of {what}"),
            )
            if end < start:
                raise InputError(
                    f"The end of {what}, {stop.end}, is before its start, {stop.start}."
                )
            machine = None
            if stop.machine is not None:
                machine = whole(stop.machine, f"The machine of {what}", least=1) - 1
                if machine >= machines[center]:
                    raise InputError(f"There is no machine {stop.machine} for {what}.")
            self._stops[center].setdefault(machine, []).append((start, end))

    def windows(self, center: str, machine: int) -> list[Window]:
        """When a machine is down, earliest first and without overlaps."""
        stops, merged = self._stops[center], list[Window]()
        for start, end in sorted([*stops.get(None, ()), *stops.get(machine, ())]):
            if merged and start < merged[-1][1]:
                merged[-1] = merged[-1][0], max(merged[-1][1], end)
            else:
                merged.append((start, end))
        return merged

    def useful(self, center: str, operations: int) -> int:
        """How many of a center's machines so many operations could have a use for."""
        special = max((m + 1 for m in self._stops[center] if m is not None), default=0)
        return min(self._machines[center], special + operations)


def first_start(windows: Sequence[tuple[T, T]], ready: T, time: T) -> T:
    """The earliest start from `ready` on that keeps `time` of work clear of the downtime."""
    for start, end in windows:
        if ready + time <= start:
            break
        ready = max(ready, end)
    return ready
