"""A check of a schedule against its plant and assumptions (i) to (vii) (İkiz 1985, 2.3.2).

It reads the plant's own data and the schedule's tasks, and uses nothing of the algorithm.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

from taktlab.inputs import Name
from taktlab.molding.items import Item, Mold, Product
from taktlab.molding.plan import Schedule, Task
from taktlab.numeric import Number
from taktlab.words import figure


def same(a: Number, b: Number) -> bool:
    return math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-9)


def before(a: Number, b: Number) -> bool:
    return a < b and not same(a, b)


def broken(plan: Schedule) -> Iterator[str]:
    plant = plan.plant
    strangers = [t.name for t in plan.molding if t.name not in plant.molds]
    strangers += [t.name for t in plan.assembly if t.name not in plant.products]
    strangers += [r.order for r in plan.releases if r.order not in plant.orders]
    if strangers:
        yield from (f"The plant has no such mold, product or order as {n}." for n in strangers)
        return
    for tag, tasks in (("(i)", plan.molding), ("(ii)", plan.assembly)):
        for name, count in Counter(task.name for task in tasks).items():
            if count > 1:
                yield f"{tag} The job for {name} is split into {count} pieces."
    yield from overlaps((*plan.molding, *plan.assembly))
    yield from _molding(plan)
    yield from _assembly(plan)
    yield from _releases(plan)


def overlaps(tasks: Sequence[Task]) -> Iterator[str]:
    """A machine, a mold and the assembly shop each do one thing at a time."""
    for a, b in combinations(tasks, 2):
        shared = a.machine == b.machine or a.name == b.name
        if shared and before(a.start, b.end) and before(b.start, a.end):
            yield f"The jobs for {a.name} and {b.name} overlap."


def _lots(task: Task, thing: Mold | Product, each: float, tags: tuple[str, str]) -> Iterator[str]:
    """After one setup the lots follow without a pause, and each unit takes the time `each`."""
    clock = task.start + float(thing.setup_time)
    for lot in task.lots:
        if not same(lot.start, clock):
            yield f"{tags[0]} A lot of {task.name} does not follow the setup or the lot before."
        if not same(lot.end, lot.start + lot.quantity * each):
            yield f"{tags[1]} A lot of {task.name} does not take its standard time."
        clock = lot.end
    if not same(task.end, clock):
        yield f"{tags[0]} The job for {task.name} does not end with its last lot."


def _molding(plan: Schedule) -> Iterator[str]:
    plant = plan.plant
    for task in plan.molding:
        mold = plant.molds[task.name]
        if task.machine is None or task.machine not in mold.machines:
            yield f"The mold {task.name} does not fit {task.machine}."
        elif before(
            task.start, max(plant.machines[task.machine], plant.arrivals.get(mold.name, 0))
        ):
            yield f"The job for {task.name} starts before {task.machine} and the mold are ready."
        if task.quantity < mold.lot:
            yield f"The job for {task.name} makes less than its lot of {mold.lot}."
        each = float(mold.unit_time) / (1 - float(mold.scrap))
        yield from _lots(task, mold, each, ("(vi)", "(v)"))


def _assembly(plan: Schedule) -> Iterator[str]:
    plant, stock = plan.plant, Counter(plan.plant.stock)
    for run in plan.molding:
        for lot in run.lots:
            stock[Item(run.name, lot.colour)] += lot.quantity
    for task in plan.assembly:
        product = plant.products[task.name]
        if before(task.start, plant.assembly_ready):
            yield f"The job for {task.name} starts before the assembly shop is ready."
        yield from _lots(task, product, float(product.unit_time), ("(vii)", "(ii)"))
        for part, count in product.parts.items():
            ends = [run.end for run in plan.molding if run.name == part]
            if before(task.start, max([float(plant.arrivals.get(part, 0)), *ends])):
                yield f"(iii) The job for {task.name} starts before all of {part} is there."
            for lot in task.lots if part in plant.molds else ():
                colour = lot.colour if plant.molds[part].coloured else None
                stock[Item(part, colour)] -= count * lot.quantity
    yield from (f"The stock of {item} is short by {-n}." for item, n in stock.items() if n < 0)


def _releases(plan: Schedule) -> Iterator[str]:
    plant, stock = plan.plant, Counter(plan.plant.stock)
    counts = Counter[Name](release.order for release in plan.releases)
    yield from (f"Order {o} leaves {counts[o]} times." for o in plant.orders if counts[o] != 1)
    held = capital = 0.0
    for release in plan.releases:
        order, lines = release.order, Counter(plant.orders[release.order])
        value = sum(n * float(plant.products[item.name].capital) for item, n in lines.items())
        held, capital, complete = held + value * release.time, capital + value, 0.0
        for task in plan.assembly:
            for lot in (lot for lot in task.lots if lot.order == order):
                lines[Item(task.name, lot.colour)] -= lot.quantity
                complete = max(complete, lot.end)
        for item, rest in (+lines).items():  # the rest comes from stock
            stock[item] -= rest
            complete = max(complete, float(plant.arrivals.get(item.name, 0)))
            if stock[item] < 0:
                yield f"(iv) Order {order} leaves without all of its {item}."
        if not same(release.time, complete):
            when = f"at {figure(release.time)}, but is complete at {figure(complete)}"
            yield f"(iv) Order {order} leaves {when}."
        if not same(release.value, value):
            yield f"Order {order} is worth {figure(value)}, not {figure(release.value)}."
    if not same(mean := held / (capital or 1), plan.mean_flow_time):
        yield f"The mean flow time is {figure(mean)}, not {figure(plan.mean_flow_time)}."
