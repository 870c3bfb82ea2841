"""A check of a schedule against problem (P1), which shares nothing with the schedulers."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from taktlab.assembly.schedule import Schedule, Slot


def violations(schedule: Schedule) -> list[str]:
    """Each rule that a schedule breaks, as a sentence. A start before time 0 breaks none."""
    listed = Counter(op.name for op in schedule.network.operations)
    placed = Counter(slot.operation for slot in schedule)
    if listed != placed:
        return [f"{name} has no slot." for name in listed - placed] + [
            f"{name} has a slot too many." for name in placed - listed
        ]
    return [*_misplaced(schedule), *_overlaps(schedule), *_stoppages(schedule)]


def _misplaced(schedule: Schedule) -> Iterator[str]:
    network = schedule.network
    for op in network.operations:
        slot = schedule[op.name]
        machines = range(1, network.machines[op.work_center] + 1)
        if slot.work_center != op.work_center or slot.machine not in machines:  # (2.7)
            yield f"{op.name} is not on a machine of {op.work_center}."
        if _after(slot.start + op.time, slot.end) or _after(slot.end, slot.start + op.time):
            yield f"{op.name} does not last {op.time}."  # (2.3)
        if op.successor is not None and _after(slot.end, schedule[op.successor].start):  # (2.2)
            yield f"{op.name} ends after {op.successor} starts."
        due = network.due if op.due is None else op.due
        if op.successor is None and due is not None and _after(slot.end, float(due)):  # (2.4)
            yield f"{op.name} ends after the due date."


def _overlaps(schedule: Schedule) -> Iterator[str]:
    queues: dict[tuple[str, int], list[Slot]] = defaultdict(list)
    for slot in schedule:
        queues[slot.work_center, slot.machine].append(slot)
    for (center, machine), queue in queues.items():
        queue.sort(key=lambda slot: slot.start + slot.end)  # rounding may blur equal starts
        for first, second in pairwise(queue):
            if _after(first.end, second.start):  # (2.6)
                yield f"{first.operation} and {second.operation} overlap on {center} #{machine}."


def _stoppages(schedule: Schedule) -> Iterator[str]:
    for stop in schedule.network.downtime:
        for slot in schedule:
            there = slot.work_center == stop.work_center and stop.machine in (None, slot.machine)
            if (
                there
                and _after(slot.end, float(stop.start))
                and _after(float(stop.end), slot.start)
            ):
                yield f"{slot.operation} runs while {stop.work_center} #{slot.machine} is down."


def _after(a: float, b: float) -> bool:
    """Is `a` later than `b` by more than rounding explains?"""
    return a > b and not math.isclose(a, b, rel_tol=1e-12, abs_tol=1e-9)
