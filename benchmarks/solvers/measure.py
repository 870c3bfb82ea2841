"""How time and memory are taken, and what a row of the table holds."""

import gc
import tracemalloc
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import geometric_mean, median
from time import perf_counter
from typing import Any, NamedTuple

ENOUGH = 0.1  # seconds: a quicker call is repeated until this much has been timed


@dataclass
class Settings:
    clock: Callable[[], float] = perf_counter
    workers: int = 1  # of CP-SAT


settings = Settings()


class Unavailable(Exception):
    """A row's instances are not on this computer."""


class Timed(NamedTuple):
    seconds: float
    answer: Any


def agree(holds: bool, what: str) -> None:
    """Unlike `assert`, this still checks under `python -O`."""
    if not holds:
        raise AssertionError(what)


def timed(solver: Callable[..., Any], *arguments: Any, **options: Any) -> Timed:
    """A call's answer, and its time: the median, if it is quick enough to be repeated."""
    gc.collect()
    times: list[float] = []
    while sum(times) < ENOUGH:
        began = settings.clock()
        answer = solver(*arguments, **options)
        times.append(settings.clock() - began)
    return Timed(median(times), answer)


def peak(solver: Callable[..., Any], *arguments: Any, **options: Any) -> float:
    """The most megabytes that a call holds at once. Tracing is slow, so this is a run apart."""
    gc.collect()
    tracemalloc.start()
    try:
        solver(*arguments, **options)
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def typical(runs: Sequence[Timed]) -> float:
    """The geometric mean, in which no one instance outweighs the others."""
    return geometric_mean(run.seconds for run in runs)


def faster(
    work: str,
    peer: str,
    pairs: Sequence[tuple[Timed, Timed]],
    *,
    times: int,
    memory: float,
    note: str = "",
) -> dict[str, Any]:
    """The row for a target of so many `times` faster, from our run and the peer's per instance."""
    ours, theirs = map(typical, zip(*pairs, strict=True))
    ratios = [other.seconds / own.seconds for own, other in pairs]
    spread = f"{len(pairs)} instances, from {min(ratios):,.1f} to {max(ratios):,.1f} times."
    return {
        "work": work,
        "peer": peer,
        "ours": ours,
        "theirs": theirs,
        "target": f"{times:,} times faster",
        "met": theirs >= times * ours,
        "memory": memory,
        "note": f"{spread} {note}".strip(),
    }
