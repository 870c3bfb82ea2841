from itertools import count

from taktlab import assembly


def by_library(plan, due, u, r=0.1):
    listed = [
        assembly.Operation(name, name, end - start, successor, material=material)
        for name, (start, end, material, successor) in plan.items()
    ]
    network = assembly.Network(listed, dict.fromkeys(plan, 1), due)
    slots = [assembly.Slot(name, name, 1, *row[:2]) for name, row in plan.items()]
    return assembly.Costs(assembly.Schedule(network, slots), u, r)


def trace(plan, due, u):
    costs = by_library(plan, due, u)
    return [*costs.to_frame().value[["cut", "fit"]], costs.total]


def undelivered(plan, due, u):
    cut, fit, _ = map(round, trace(plan, due, u))
    return cut, fit, fit


def cost_with(waits=True, wages_grow=True):
    def cost(plan, due, u, r):
        def value(name):
            start, end, material, _ = plan[name]
            labor = sum(u * (1 + r * wages_grow) ** hour for hour in range(end - start))
            parts = sum(
                value(other) * (1 + r) ** (end - (row[1] if waits else start))
                for other, row in plan.items()
                if row[3] == name
            )
            return labor + material * (1 + r) ** (end - start) + parts

        last = next(name for name in plan if plan[name][3] is None)
        return value(last) * (1 + r) ** (due - plan[last][1])

    return cost


def quote_by_hours(routing, busy, now, margin=0):
    for center, time in routing:
        taken = {hour for start, end in busy[center] for hour in range(start, end)}
        now = time + next(t for t in count(now) if taken.isdisjoint(range(t, t + time + margin)))
    return now


def quote_at_the_back(routing, busy, now):
    for center, time in routing:
        now = max(now, busy[center][-1][1]) + time
    return now


def hedge_with(waits=True, tally=bool):
    def hedge(buffer, stops):
        network = assembly.examples.winch().network()
        plan = assembly.letsa(network.replace(due=160 - buffer))
        costs = assembly.costs(plan, labor_rate=60)
        waiting = costs.total * ((1 + 0.25 / 8760) ** buffer - 1)
        shops = [network.replace(downtime=[assembly.Downtime("Mill", s, s + 12)]) for s in stops]
        plans = [
            assembly.reschedule(plan, stop, shop, method=assembly.letsa)
            for stop, shop in zip(stops, shops, strict=True)
        ]
        return costs.wip + waits * waiting, sum(tally(max(p.end - 160, 0)) for p in plans)

    return hedge


def trap(price):
    return {"a": ("X", 9, "c", 0), "b": ("X", 2, "c", price), "c": ("X", 1, None, 0)}


RIGHT = {
    "trace": trace,
    "cost": lambda *given: by_library(*given).total,
    "quote": quote_by_hours,
    "trap": trap(9000),
    "hedge": hedge_with(),
}
WRONG = {
    "trace": [(undelivered, "until it is due")],
    "cost": [(cost_with(waits=False), "while it waits"), (cost_with(wages_grow=False), "Use L(t)")],
    "quote": [
        (quote_at_the_back, "Look in the gaps"),
        (lambda routing, busy, now: quote_by_hours(routing, busy, now, 1), "the very moment"),
        (lambda routing, busy, now: now + sum(time for _, time in routing), "MRP's answer"),
    ],
    "trap": [(trap(100), "must be twice"), (trap(-1), "from 0 to")],
    "hedge": [
        (hedge_with(waits=False), "the real network"),
        (hedge_with(tally=int), "Do not add up"),
    ],
}
