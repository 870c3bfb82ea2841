"""The mixed-integer program (P1) of Agrawal et al. (1996, section 2.2), solved by HiGHS."""

import math
from collections import Counter
from itertools import permutations

from taktlab.assembly.bounds import path_bound
from taktlab.assembly.grid import Grid
from taktlab.assembly.linear import Linear, Program
from taktlab.assembly.model import Network
from taktlab.assembly.schedule import Solution
from taktlab.assembly.search import search
from taktlab.assembly.shop import Plan
from taktlab.errors import InputError, expect
from taktlab.limits import Limit
from taktlab.numeric import whole
from taktlab.progress import shows_progress

MOST_TICKS = 100_000  # beyond this, the solver's tolerance times M would pass a tenth of a tick
MOST_ROWS = 100_000


@shows_progress
def milp(
    network: Network, time_limit: float | None = 10, *, max_nodes: int | None = None
) -> Solution:
    """The shortest schedule of a small network, or at a limit the best so far."""
    expect(network, Network, "The MILP")
    limit = Limit(max_nodes, "max_nodes", time_limit)
    grid = Grid(network, MOST_TICKS)
    rows = sum(n * (n - 1) * len(grid.downtime[k]) for k, n in Counter(grid.center).items())
    if rows > MOST_ROWS:
        raise InputError(f"(2.6) would have {rows:,} rows, which is too many. Use optimize.")
    plan, _ = search(network, Limit(None, "rounds", 0), seed=0)  # with no rounds, that is LETSA
    program, first, starts, on = problem_p1(grid, horizon=grid.ticks(plan.makespan()))
    nodes = max_nodes and whole(max_nodes, "max_nodes")
    values, latest = program.maximize(first, limit.seconds_left(), nodes)
    if values is not None:
        backward = [-start.value(values) - t for start, t in zip(starts, grid.time, strict=True)]
        machines = [[k.value(values) > 0.5 for k in each].index(True) for each in on]
        plan = min(grid.plan(backward, machines), plan, key=Plan.makespan)
    bound = path_bound(grid, {i: grid.release[i] for i in grid.finals})
    if math.isfinite(latest):
        bound = max(bound, math.ceil(-latest - 0.25))
    return plan.solution(bound * grid.tick)


def problem_p1(
    grid: Grid, horizon: int
) -> tuple[Program, Linear, list[Linear], list[list[Linear]]]:
    """(P1), with the latest due date at 0. In place of (2.8), no start is before -horizon."""
    p, ops, t = Program(), range(len(grid.time)), grid.time
    M = max([horizon, *(b for center in grid.downtime for down in center for _, b in down)])
    f = [len(grid.downtime[grid.center[i]]) for i in ops]
    pairs = [(i, j) for i, j in permutations(ops, 2) if grid.center[i] == grid.center[j]]
    S = [p.variable(-horizon, 0) for _ in ops]
    C = [p.variable(-horizon, 0) for _ in ops]
    before = {pair: p.binary() for pair in pairs}  # (2.9): delta, 1 if j precedes i
    on = [[p.binary() for _ in range(f[i])] for i in ops]  # (2.10): Delta, 1 if i is on machine k
    first = p.variable(-horizon, 0, whole=True)  # to be maximised
    for i in ops:
        p.add(first <= S[i])  # (2.1)
        for d in grid.successors[i]:
            p.add(S[d] >= C[i])  # (2.2)
        p.add(C[i] == S[i] + t[i])  # (2.3)
        p.add(sum(on[i]) == 1)  # (2.7)
    for e in grid.finals:
        p.add(C[e] <= -grid.release[e])  # (2.4)
    for i, j in pairs:
        if i < j:
            p.add(before[i, j] + before[j, i] == 1)  # (2.5)
        for k in range(f[i]):
            p.add(S[i] - C[j] >= M * (before[i, j] + on[i][k] + on[j][k] - 3))  # (2.6)
    for i in ops:  # beyond the paper: i runs wholly after, or wholly before, each downtime
        for k, down in enumerate(grid.downtime[grid.center[i]]):
            for a, b in down:
                after = p.binary()
                p.add(S[i] + a >= M * (after + on[i][k] - 2))
                p.add(C[i] + b <= M * (after - on[i][k] + 1))
    return p, first, S, on
