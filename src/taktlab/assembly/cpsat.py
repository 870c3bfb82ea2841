"""Proved optima of large networks, from the CP-SAT solver of OR-Tools."""

import math
from collections import defaultdict
from typing import Any

from taktlab.assembly.grid import Grid
from taktlab.assembly.model import Network
from taktlab.assembly.schedule import Solution
from taktlab.assembly.search import search
from taktlab.assembly.shop import Plan
from taktlab.errors import expect
from taktlab.limits import Limit
from taktlab.numeric import Exact, amount
from taktlab.progress import shows_progress

MOST_TICKS = 2**40
ROUNDS = 30  # of the search that gives the solver its first schedule


@shows_progress
def optimize(
    network: Network,
    time_limit: float | None = 10,
    *,
    max_effort: float | None = None,
    seed: int = 0,
) -> Solution:
    """The shortest schedule, or at a limit the best so far, with a `bound` and `optimal=False`.

    `max_effort` is in CP-SAT's deterministic seconds, which are the same on a busy computer.
    """
    expect(network, Network, "optimize")
    limit = Limit(ROUNDS, "rounds", time_limit)
    effort = math.inf if max_effort is None else float(amount(max_effort, "max_effort"))
    plan, bound = search(network, limit, seed)
    if plan.makespan() > bound and limit.allows(0):
        plan, bound = solve(plan, bound, limit, effort, seed)
    return plan.solution(bound)


def solve(plan: Plan, bound: Exact, limit: Limit, effort: float, seed: int) -> tuple[Plan, Exact]:
    """Improve on a plan and on a lower bound."""
    from ortools.sat.python import cp_model

    grid = Grid(plan.network, MOST_TICKS)
    model, horizon = cp_model.CpModel(), grid.ticks(plan.makespan())
    starts = [
        model.new_int_var(r, horizon - t, "") for r, t in zip(grid.release, grid.path, strict=True)
    ]
    makespan = model.new_int_var(grid.ticks(bound), horizon, "")
    for i, start in enumerate(starts):
        for follower in [starts[p] for p in grid.predecessors[i]] or [makespan]:
            model.add(start + grid.time[i] <= follower)
    choices = _share_machines(model, grid, starts)
    model.minimize(makespan)
    for start, hint in zip(starts, grid.positions(plan)[0], strict=True):
        model.add_hint(start, hint)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.random_seed = 1, seed % 2**31
    solver.parameters.max_time_in_seconds = limit.seconds_left()
    solver.parameters.max_deterministic_time = effort
    solver.parameters.linearization_level = 0
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return plan, bound
    found = [solver.value(start) for start in starts]
    chosen = {i: [solver.value(on) for on in each].index(1) for i, each in choices.items()}
    other = grid.plan(found, _machines(grid, found, chosen))
    return min(plan, other, key=Plan.makespan), max(
        bound, round(solver.best_objective_bound) * grid.tick
    )


def _share_machines(model: Any, grid: Grid, starts: list[Any]) -> dict[int, list[Any]]:
    """Constraints (2.5) to (2.7). Returns the variables that choose machines, if any."""
    members, choices = defaultdict(list), dict[int, list[Any]]()
    for i, center in enumerate(grid.center):
        members[center].append(i)
    for center, ops in members.items():
        machines = grid.downtime[center]
        if len(machines) > 1 and not any(machines) and all(grid.time[i] for i in ops):
            slots = [model.new_fixed_size_interval_var(starts[i], grid.time[i], "") for i in ops]
            model.add_cumulative(slots, [1] * len(ops), len(machines))  # alike, so just count them
            continue
        for i in ops:
            choices[i] = [model.new_bool_var("") for _ in machines]
            model.add_exactly_one(choices[i])
        for k, down in enumerate(machines):
            stops = [model.new_fixed_size_interval_var(a, b - a, "") for a, b in down]
            slots = [
                model.new_optional_fixed_size_interval_var(
                    starts[i], grid.time[i], choices[i][k], ""
                )
                for i in ops
            ]
            model.add_no_overlap(stops + slots)
    return choices


def _machines(grid: Grid, starts: list[int], chosen: dict[int, int]) -> list[int]:
    """Each operation's machine: the chosen one, or else the one that has been free the longest."""
    free, machines = [[0] * len(center) for center in grid.downtime], [0] * len(starts)
    for i in sorted(range(len(starts)), key=starts.__getitem__):
        center = free[grid.center[i]]
        machines[i] = chosen.get(i, center.index(min(center)))
        center[machines[i]] = starts[i] + grid.time[i]
    return machines
