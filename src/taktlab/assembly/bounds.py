"""Lower bounds on the makespan, in the backward time of a `Grid`."""

from bisect import insort
from collections import defaultdict
from collections.abc import Mapping, Sequence

from taktlab.assembly.grid import Grid


def lower_bound(grid: Grid) -> int:
    """The better of the two bounds below, before anything is scheduled."""
    earliest = {i: grid.release[i] for i in grid.finals}
    return max(path_bound(grid, earliest), load_bound(grid, earliest))


def path_bound(grid: Grid, earliest: Mapping[int, int]) -> int:
    """The critical path, if the feasible operations cannot start before these times."""
    return max((start + grid.path[i] for i, start in earliest.items()), default=0)


def load_bound(grid: Grid, earliest: Mapping[int, int]) -> int:
    """A work center must wait for its first operation, work, and see the last one through."""
    waiting = list(earliest.items())
    work = defaultdict(list)
    for i, head in waiting:
        waiting.extend((p, head + grid.time[i]) for p in grid.predecessors[i])
        work[grid.center[i]].append((head, grid.time[i], grid.path[i] - grid.time[i]))
    bounds = (
        _center_bound(each, len(grid.downtime[center]))
        for center, jobs in work.items()
        for each in (jobs, [job[::-1] for job in jobs])
    )
    return max(bounds, default=0)


def _center_bound(jobs: Sequence[tuple[int, int, int]], machines: int) -> int:
    """Jobs are (head, time, tail). Any set of them gives a bound; try those with the longest heads.

    Each machine spends a head, its share of the work, and a tail, on different jobs of the set.
    """
    jobs = sorted(jobs, reverse=True)
    best, load, tails = 0, 0, list[int]()
    for count, (_, time, tail) in enumerate(jobs, 1):
        load += time
        insort(tails, tail)
        del tails[machines:]
        if count >= machines:
            heads = sum(job[0] for job in jobs[count - machines : count])
            best = max(best, -(-(heads + load + sum(tails)) // machines))
    return best
