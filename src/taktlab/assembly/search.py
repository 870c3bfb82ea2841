"""A seeded search for a shorter schedule than LETSA's. It goes beyond the paper."""

import math
from heapq import heappop, heappush
from random import Random
from typing import NamedTuple

from taktlab.assembly.bounds import lower_bound
from taktlab.assembly.grid import Grid
from taktlab.assembly.model import Network
from taktlab.assembly.presorted import letsa_order
from taktlab.assembly.schedule import Solution
from taktlab.assembly.shop import Machine, Plan, latest_offer
from taktlab.errors import InputError, expect
from taktlab.limits import Limit
from taktlab.numeric import Exact, whole
from taktlab.progress import shows_progress

BRANCHES = 10  # that a round moves
FAR, NEAR = 0.3, 0.03  # how far a branch, and any operation, may move, as shares of the makespan


class Draft(NamedTuple):
    """A schedule in the backward time of a `Grid`."""

    makespan: int
    starts: list[int]
    machines: list[int]


@shows_progress
def improve(
    network: Network, time_limit: float | None = 1, seed: int = 0, *, max_rounds: int | None = None
) -> Solution:
    """A schedule that is never worse than LETSA's, and is `optimal` if it meets a lower bound.

    For the same answer on every computer, give `max_rounds` and `time_limit=None`.
    """
    expect(network, Network, "The search")
    if max_rounds is None and time_limit in (None, math.inf):
        raise InputError("The search might never end: give it a time_limit or max_rounds.")
    plan, bound = search(network, Limit(max_rounds, "max_rounds", time_limit), seed)
    return plan.solution(bound)


def search(network: Network, limit: Limit, seed: int) -> tuple[Plan, Exact]:
    """The best plan found, and a lower bound.

    A round shakes the order of the operations, packs them against the start of the plan, and packs
    them back against the due date. Each packing closes gaps that the one before it left open.
    The first round tries a new order instead, which suits a heavily loaded shop.
    """
    grid, rng = Grid(network), Random(whole(seed, "The seed"))
    bound, best, rounds = lower_bound(grid), letsa_draft(grid), 0
    while best.makespan > bound and limit.allows(rounds := rounds + 1):
        order = _never_idle(grid) if rounds == 1 else _shaken(grid, best, rng)
        draft = _repack(grid, pack(grid, order))
        if draft.makespan <= best.makespan:  # taking equals lets the search drift
            best = draft
    return grid.plan(best.starts, best.machines), bound * grid.tick


def letsa_draft(grid: Grid) -> Draft:
    number = {name: i for i, name in enumerate(grid.names)}
    return pack(grid, [number[op.name] for op in letsa_order(grid.network)])


def pack(grid: Grid, order: list[int], turned_at: int | None = None) -> Draft:
    """Give each operation in turn the first gap that fits, as steps 4.4 to 4.6 do.

    With `turned_at`, time runs the other way, from that point of the grid toward the due date.
    """
    time, shortest = grid.time, min(grid.time)
    if turned_at is None:
        ready, following = grid.release.copy(), grid.predecessors
        stops = [[[(-b, -a) for a, b in down[::-1]] for down in each] for each in grid.downtime]
    else:
        ready, following = [0] * len(time), grid.successors
        stops = [
            [[(a - turned_at, b - turned_at) for a, b in down] for down in each]
            for each in grid.downtime
        ]
    shop = [[Machine(0, shortest, down) for down in center] for center in stops]
    starts, machines, makespan = ready.copy(), [0] * len(time), 0
    for i in order:
        center = shop[grid.center[i]]
        chosen, start = latest_offer(center, time[i], -ready[i])
        center[chosen].book(start, start + time[i])
        end = -int(start)
        starts[i], machines[i] = end - time[i], chosen
        for other in following[i]:
            if end > ready[other]:
                ready[other] = end
        if end > makespan:
            makespan = end
    return Draft(makespan, starts, machines)


def _repack(grid: Grid, draft: Draft) -> Draft:
    """Pack a schedule against its start, and then back, each time the nearest operation first."""
    numbers = range(len(grid.time))
    ends = [start + time for start, time in zip(draft.starts, grid.time, strict=True)]
    early = pack(grid, sorted(numbers, key=ends.__getitem__)[::-1], draft.makespan)
    ends = [-start - time for start, time in zip(early.starts, grid.time, strict=True)]
    return pack(grid, sorted(numbers, key=ends.__getitem__))


def _never_idle(grid: Grid) -> list[int]:
    """The order of a shop in which a free machine at once takes the longest path that waits."""
    idle = [len(machines) for machines in grid.downtime]
    queues: list[list[tuple[int, int]]] = [[] for _ in idle]
    events = sorted((grid.release[i], False, i) for i in grid.finals)  # releases, and then ends
    order, touched = [], set()
    while events:
        now, ended, i = heappop(events)
        idle[grid.center[i]] += ended
        touched.add(grid.center[i])
        for freed in grid.predecessors[i] if ended else [i]:
            heappush(queues[grid.center[freed]], (-grid.path[freed], freed))
            touched.add(grid.center[freed])
        if events and events[0][0] == now:
            continue
        for center in sorted(touched):
            while idle[center] and queues[center]:
                order.append(chosen := heappop(queues[center])[1])
                idle[center] -= 1
                heappush(events, (now + grid.time[chosen], True, chosen))
        touched.clear()
    return order


def _shaken(grid: Grid, draft: Draft, rng: Random) -> list[int]:
    """The draft's order, with a few whole branches moved, and every operation moved a little."""
    count, span = len(grid.time), draft.makespan
    shifts = [0.0] * count
    for _ in range(BRANCHES):  # low numbers are near the product's end, and head large branches
        shifts[int(count * rng.random() ** 2)] = rng.uniform(-FAR, FAR)
    for i in range(count):
        for earlier in grid.predecessors[i]:
            shifts[earlier] += shifts[i]
    noise = NEAR * rng.random()
    keys = [draft.starts[i] / span + shifts[i] + noise * rng.random() for i in range(count)]
    for i in reversed(range(count)):  # an operation that moves up takes its successors along
        for later in grid.successors[i]:
            keys[later] = min(keys[later], keys[i])
    return sorted(range(count), key=keys.__getitem__)
