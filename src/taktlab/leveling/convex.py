"""Unit-time scheduling, and matching in convex bipartite graphs (Yeomans 1992, Appendices 1, 2)."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import pandas as pd

from taktlab.errors import InputError
from taktlab.inputs import Listed, Name, named
from taktlab.numeric import whole
from taktlab.results import Result
from taktlab.words import listing, plural


@dataclass(frozen=True, repr=False)
class UnitSchedule(Result):
    """`tasks` as (release time, deadline), and the (start, machine) `places` of those that run."""

    tasks: Mapping[Name, tuple[int, int]]
    machines: int
    places: Mapping[Name, tuple[int, int]]

    @property
    def dropped(self) -> tuple[Name, ...]:
        return tuple(task for task in self.tasks if task not in self.places)

    @property
    def late(self) -> tuple[Name, ...]:
        return tuple(t for t, (start, _) in self.places.items() if start >= self.tasks[t][1])

    def to_frame(self) -> pd.DataFrame:
        rows = [(*times, *self.places.get(t, (None, None))) for t, times in self.tasks.items()]
        columns = ["release", "deadline", "start", "machine"]
        return pd.DataFrame(rows, pd.Index(list(self.tasks), name="task"), columns, dtype="Int64")

    def _headline(self) -> str:
        text = f"On time: {len(self.places) - len(self.late)} of {plural(len(self.tasks), 'task')}."
        for word, tasks in (("Late", self.late), ("Dropped", self.dropped)):
            text += f" {word}: {listing(tasks)}." * bool(tasks)
        return text


def schedule_tasks(tasks: Listed, *, machines: int = 1, check: bool = True) -> UnitSchedule:
    """Run as many tasks of one time unit as can end by their deadlines.

    Each task is a pair (release time, deadline). Without the `check` that the thesis adds, this is
    Frederickson's algorithm, which runs every task and does not notice that some are late.
    """
    times, m = _pairs(tasks, "task"), whole(machines, "machines", least=1)
    listed, places = {task: position for position, task in enumerate(times)}, {}
    for section in _compact_sections(times, m):
        origin = times[section[0]][0]
        # The off-line minimum problem. Turn j is the j-th EXTRACT-MIN, and `onward` leads from a
        # turn to the first free one at or after it. The least deadline takes its turn first.
        onward = list(range(len(section) + 1))
        for task in sorted(section, key=lambda task: (times[task][1], listed[task])):
            release, deadline = times[task]
            turn = (release - origin) * m
            while onward[turn] != turn:
                onward[turn] = onward[onward[turn]]
                turn = onward[turn]
            if origin + turn // m < deadline or not check:
                places[task] = (origin + turn // m, 1 + turn % m)
                onward[turn] = turn + 1
    return UnitSchedule(times, m, {task: places[task] for task in times if task in places})


def convex_matching(intervals: Listed) -> dict[Name, int]:
    """A largest matching, where each vertex is joined to those from `first` to `last` opposite."""
    tasks = {v: (first, last + 1) for v, (first, last) in _pairs(intervals, "vertex").items()}
    return {vertex: start for vertex, (start, _) in schedule_tasks(tasks).places.items()}


def _compact_sections(times: Mapping[Name, tuple[int, int]], m: int) -> Iterator[list[Name]]:
    """Runs of tasks that keep the machines busy from their first release. None delays another."""
    section: list[Name] = []
    for task in sorted(times, key=lambda task: times[task][0]):
        if section and len(section) <= (times[task][0] - times[section[0]][0]) * m:
            yield section
            section = []
        section.append(task)
    if section:
        yield section


def _pairs(given: Listed, kind: str) -> dict[Name, tuple[int, int]]:
    pairs = {}
    for name, pair in named(given, f"The {kind} list").items():
        ends = list(named(pair, f"The entry of {kind} {name!r}").values())
        if len(ends) != 2:
            raise InputError(f"The entry of {kind} {name!r} needs 2 numbers, but has {len(ends)}.")
        first, last = (whole(end, f"Each number of {kind} {name!r}") for end in ends)
        pairs[name] = first, last
    return pairs
