"""The CP-SAT models that a careful student would write. They share no code with the library's."""

import math
from fractions import Fraction
from typing import NamedTuple

from ortools.sat.python import cp_model

from solvers.measure import Timed, settings
from solvers.plain import deviation_rows
from taktlab.assembly import Network
from taktlab.leveling import Mix


class Range(NamedTuple):
    """The optimum is at least `bound`, and at most the best `value` that was found."""

    bound: float | Fraction
    value: float | Fraction

    @property
    def proved(self) -> bool:
        return self.bound == self.value


def name() -> str:
    return f"CP-SAT, {settings.workers} worker{'s' * (settings.workers > 1)}"


def cut_short(pairs: list[tuple[Timed, Timed]], seconds: float) -> str:
    """A remark on the runs that ended without a proof."""
    if count := sum(not other.answer.proved for _, other in pairs):
        return f"CP-SAT was stopped at {seconds} s on {count}, so its time is understated."
    return ""


def makespan(network: Network, seconds: float, presolve: bool = True) -> Range:
    """An interval per operation, within what its paths allow, in time that runs backward."""
    model, time, horizon = cp_model.CpModel(), network.times, sum(network.times.values())
    end, starts, heads = model.new_int_var(0, horizon, ""), {}, {}
    slots = {center: [] for center in network.machines}
    for op in map(network.__getitem__, network.upstream):
        after = op.successor
        heads[op.name] = 0 if after is None else heads[after] + time[after]
        start = model.new_int_var(heads[op.name], horizon - network.path_length(op.name), "")
        starts[op.name] = start
        slots[op.work_center].append(model.new_fixed_size_interval_var(start, op.time, ""))
        if after is not None:
            model.add(start >= starts[after] + time[after])
        if not network.predecessors(op.name):
            model.add(end >= start + op.time)
    for center, machines in network.machines.items():
        if machines == 1:
            model.add_no_overlap(slots[center])
        else:
            model.add_cumulative(slots[center], [1] * len(slots[center]), machines)
    model.minimize(end)
    longest_first = [starts[name] for name in sorted(starts, key=network.path_length, reverse=True)]
    model.add_decision_strategy(
        longest_first, cp_model.CHOOSE_LOWEST_MIN, cp_model.SELECT_MIN_VALUE
    )
    return _solve(model, seconds, presolve=presolve)


def deviation_by_counts(mix: Mix, seconds: float) -> Range:
    """A count per product and slot, and every deviation as a whole number within the objective."""
    (rows, scale), D = deviation_rows(mix), mix.total
    model, before = cp_model.CpModel(), [0] * len(mix.demands)
    # No product need be off by a whole unit, which bounds every row.
    worst = model.new_int_var(0, max(sum(map(abs, row)) for row in rows), "")
    for k in range(1, D + 1):
        counts = [model.new_int_var(max(d - (D - k), 0), min(d, k), "") for d in mix.demands]
        model.add(sum(counts) == k)
        for count, earlier in zip(counts, before, strict=True):
            model.add(count >= earlier)
        for row in rows:
            deviation = cp_model.LinearExpr.weighted_sum(counts, row)
            model.add(deviation <= worst)
            model.add(-deviation <= worst)
        before = counts
    model.minimize(worst)
    return _solve(model, seconds, scale=scale)


def deviation_by_slots(mix: Mix, seconds: float) -> Range:
    """One unweighted level: a slot per copy, all different. D times the deviation is at most D."""
    model, D, slots = cp_model.CpModel(), mix.total, []
    worst = model.new_int_var(D - max(mix.demands), D, "")
    for d in mix.demands:
        for j in range(1, d + 1):
            slot = model.new_int_var(max((j - 1) * D // d, 1), min(j * D // d + 1, D), "")
            model.add(j * D - slot * d <= worst)  # ahead, just after it is built
            model.add((slot - 1) * d - (j - 1) * D <= worst)  # behind, just before
            slots.append(slot)
    model.add_all_different(slots)
    model.minimize(worst)
    return _solve(model, seconds, scale=D)


def _solve(model: cp_model.CpModel, seconds: float, scale: int = 1, presolve: bool = True) -> Range:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = settings.workers
    solver.parameters.linearization_level = 0  # all three models are proved sooner without an LP
    solver.parameters.max_time_in_seconds = seconds
    if not presolve:
        solver.parameters.cp_model_presolve, solver.parameters.cp_model_probing_level = False, 0
    status = solver.solve(model)
    if status == cp_model.UNKNOWN:
        return Range(0, math.inf)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RuntimeError(f"CP-SAT calls the model {solver.status_name(status)}.")
    ends = solver.best_objective_bound, solver.objective_value
    return Range(*(Fraction(round(end), scale) for end in ends))
