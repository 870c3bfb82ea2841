from collections import Counter
from math import ceil

from taktlab import molding
from taktlab.course.sheets.ch11 import Releases


def idle_with(longest=True, least=0):
    def idle(plant):
        found = {}
        for name, product in plant.products.items():
            free, ends = dict(plant.machines), []
            molds = [(plant.molds[m].setup_time, plant.molds[m].machines) for m in product.parts]
            for time, fits in sorted(molds, reverse=longest):
                start, machine = min((free[machine], machine) for machine in fits)
                free[machine] = start + time
                ends.append(start + time)
            found[name] = max(max(ends) - plant.assembly_ready, least)
        return found

    return idle


def net_with(quantity, pooled=False):
    def to_mold(wanted, uses, stock, lot):
        needed = Counter(c for (p, c), crates in wanted.items() for _ in range(crates * uses[p]))
        short = (
            needed.total() - sum(stock.values()) if pooled else (needed - Counter(stock)).total()
        )
        return quantity(short, lot)

    return to_mold


def at_least_a_lot(short, lot):
    return 0 if short <= 0 else max(short, lot)


def releases_by_library(jobs, orders):
    """Each job waits for a bought part, and an order's value is in coins from stock."""
    products = [molding.Product(job, 0, pace, {f"for {job}": 1}) for job, (_, pace) in jobs.items()]
    arrivals = {f"for {job}": start for job, (start, _) in jobs.items()}
    plant = molding.Plant(
        [*products, molding.Product("coin", 1, 1, {})],
        [],
        {},
        {name: wants | {"coin": value} for name, (value, wants) in reversed(orders.items())},
        stock={"coin": 1000},
        purchased=list(arrivals),
        arrivals=arrivals,
    )
    return {each.order: each.time for each in molding.schedule(plant, first=list(jobs)).releases}


# Worked out here, since the check lets no answer call the library. Ties go the other way.
RELEASES = {str(list(g.values())): releases_by_library(**g) for g in Releases().instances()}


def releases_with(key, whole_job=False):
    def releases(jobs, orders):
        times = {}
        for job, (start, pace) in jobs.items():  # a later job overwrites an order's time
            later = list(jobs)[list(jobs).index(job) + 1 :]
            crates = {name: wants[job] for name, (_, wants) in orders.items() if job in wants}
            done = [name for name in crates if not set(later) & set(orders[name][1])]
            done.sort(key=lambda name: key(orders[name][0], crates[name]))
            for position, name in enumerate(done, 1):
                made = crates if whole_job else done[:position]
                times[name] = start + pace * sum(crates[each] for each in made)
        return times

    return releases


def changes(types, seed, hours, keep):
    plant = molding.examples.armatures(types=types, seed=seed)
    old = molding.schedule(plant)
    options = {"variant": "A4", "first": old.sequence} if keep else {}
    ready = [{m: hours * (m == late) for m in plant.machines} for late in plant.machines]
    plans = [molding.schedule(plant.replace(machines=each), **options) for each in ready]
    return [plan.mean_flow_time - old.mean_flow_time for plan in plans]


RIGHT = {
    "candidates": idle_with(),
    "net": net_with(at_least_a_lot),
    "releases": lambda *given: RELEASES[str(list(given))],
    "relapse": [[10, 10], [1, 20], [20, 1]],
    "delays": lambda *given: [round(change, 1) for change in changes(*given)],
}
WRONG = {
    "candidates": [
        (idle_with(longest=False), "shortest mold first"),
        (idle_with(least=-99), "0 hours, not fewer"),
    ],
    "net": [
        (net_with(at_least_a_lot, pooled=True), "no use for another"),
        (net_with(max), "only if something is short"),
        (net_with(lambda short, lot: short), "at least a lot"),
        (net_with(lambda short, lot: ceil(short / lot) * lot), "whole multiples"),
    ],
    "releases": [
        (releases_with(lambda value, crates: -value), "by value alone"),
        (releases_with(lambda value, crates: 0), "as they are listed"),
        (releases_with(lambda value, crates: -value / crates, whole_job=True), "end of the job"),
    ],
    "relapse": [
        ([(5, 1), (5, 1)], "never switches"),
        ([(1, 10), (2, 1), (2, 3)], "never waits again"),
        ([(1, 10), (6, 1), (6, 1)], "not to blame"),
        ([(1, 1)] * 6, "1 to 5 products"),
    ],
    "delays": [
        (lambda *given: [-change for change in changes(*given)], "Subtract the old"),
        (lambda types, seed, hours, keep: changes(types, seed, hours, False), "Pass the old"),
    ],
}
