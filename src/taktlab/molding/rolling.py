"""One plan after another: by groups of orders, or afresh (İkiz 1985, 2.5 and chapter IV)."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from taktlab.errors import InputError, expect
from taktlab.inputs import Listed, Name, named, refuse_repeats
from taktlab.molding import levels
from taktlab.molding.capital import mean_flow
from taktlab.molding.checks import chosen_from, listed, times_of
from taktlab.molding.combined import REPLENISHMENT
from taktlab.molding.items import Item
from taktlab.molding.model import Plant
from taktlab.molding.netting import parts_in
from taktlab.molding.plan import Schedule, Task, output
from taktlab.numeric import Exact, Number, amount
from taktlab.progress import shows_progress
from taktlab.results import Result
from taktlab.words import figure, listing, plural


@dataclass(frozen=True, repr=False)
class Grouped(Result):
    """The `schedules` of a plant's groups of orders, all on one clock."""

    plant: Plant
    schedules: tuple[Schedule, ...]
    mean_flow_time: float

    def to_frame(self) -> pd.DataFrame:
        """The schedules' tables, one under the other, with the groups numbered from 1."""
        frames = {n: each.to_frame() for n, each in enumerate(self.schedules, 1)}
        return pd.concat(frames, names=["group", "row"]).reset_index("group").reset_index(drop=True)

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(2)

    def _headline(self) -> str:
        groups = plural(len(self.schedules), "group")
        return f"Mean flow time of capital {figure(self.mean_flow_time)}, in {groups}."


@shows_progress
def in_groups(
    plant: Plant,
    groups: Iterable[Sequence[Name]],
    *,
    variant: str = "A1",
    mold_rule: str = "B1",
    seed: int = 0,
) -> Grouped:
    """Schedule once for each group of orders, from the state in which the last leaves the shop."""
    expect(plant, Plant, "Grouping")
    teams = [listed(group, "Each group") for group in listed(groups, "The groups")] or [()]
    names = chosen_from([o for team in teams for o in team], plant.orders, "order", "The groups")
    if missing := [order for order in plant.orders if order not in names]:
        raise InputError(f"The groups leave out {listing(missing)}.")
    state, schedules = plant, []
    for team in teams:
        state = state.replace(orders={o: lines for o, lines in plant.orders.items() if o in team})
        plan = levels.schedule(state, variant=variant, mold_rule=mold_rule, seed=seed)
        schedules.append(plan)
        state = _after(plan, plan.molding, plan.assembly, 0)
    releases = [release for plan in schedules for release in plan.releases]
    held = sum(plant.value(r.order) * amount(r.time, "A time") for r in releases)
    return Grouped(plant, tuple(schedules), mean_flow(held, sum(map(plant.value, plant.orders))))


@shows_progress
def resume(
    schedule: Schedule,
    at: Number,
    *,
    orders: Listed | None = None,
    delays: Mapping[Name, Number] | None = None,
    assembly_delay: Number = 0,
) -> Plant:
    """The plant as it stands at a time, which becomes its time 0, with any new `orders`.

    Jobs that have begun run to their end, and the orders that they complete count as gone. A
    machine in `delays`, and the job on it, will be that much later than planned.
    """
    expect(schedule, Schedule, "Planning again")
    now = amount(at, "The time at which to plan again")
    molding = [task for task in schedule.molding if amount(task.start, "A time") < now]
    assembly = [task for task in schedule.assembly if amount(task.start, "A time") < now]
    plant = _after(schedule, molding, assembly, now)
    late = times_of({} if delays is None else delays, "delay")
    chosen_from(late, plant.machines, "machine", "The delays")
    shop_late = amount(assembly_delay, "The delay of the assembly shop")
    arrivals = dict(plant.arrivals)
    for task in (*molding, *assembly):
        if task.name in arrivals and amount(task.end, "A time") > now:
            arrivals[task.name] += shop_late if task.machine is None else late.get(task.machine, 0)
    new = named({} if orders is None else orders, "The new orders")
    refuse_repeats([*plant.orders, *new], "The orders")
    return plant.replace(
        machines={k: ready + late.get(k, 0) for k, ready in plant.machines.items()},
        assembly_ready=plant.assembly_ready + shop_late,
        arrivals=arrivals,
        orders=plant.orders | new,
    )


def _after(plan: Schedule, molding: Sequence[Task], assembly: Sequence[Task], now: Exact) -> Plant:
    """The plant with these tasks of the plan under way or done, on a clock that starts `now`."""
    plant = plan.plant
    waiting = {lot.order for task in plan.assembly[len(assembly) :] for lot in task.lots}
    gone = [order for order in plant.orders if order not in waiting and order != REPLENISHMENT]
    shipped = sum((Counter(plant.orders[order]) for order in gone), Counter[Item]())
    stock = Counter(plant.stock) + output([*molding, *assembly])
    stock -= shipped + parts_in(plant, output(assembly))  # purchased parts were bought as needed
    machines, arrivals = dict(plant.machines), dict(plant.arrivals)
    free = plant.assembly_ready
    for task in (*molding, *assembly):
        end = amount(task.end, "A time")
        if task.machine is None:
            free = end
        else:
            machines[task.machine] = end
        if any(lot.order not in gone for lot in task.lots):
            arrivals[task.name] = max(end, arrivals.get(task.name, 0))
    return plant.replace(
        orders={order: lines for order, lines in plant.orders.items() if order in waiting},
        stock=stock,
        machines={machine: max(ready - now, 0) for machine, ready in machines.items()},
        assembly_ready=max(free - now, 0),
        arrivals={name: time - now for name, time in arrivals.items() if time > now},
    )
