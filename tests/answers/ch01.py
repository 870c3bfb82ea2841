from collections import Counter
from itertools import accumulate

from taktlab import assembly


def slack_by_trial(bom, routings, batch, offsets=True):
    network = assembly.Plant(bom, routings, {"Shop": 1}, [("A", batch)]).network(offsets)
    length = assembly.critical_path(network).length
    return {  # a huge delay shows in the critical path, but for the slack
        name[0]: 1000 + length - assembly.critical_path(delayed).length
        for name in ("B.10", "C.20", "D.10", "E.10")
        for delayed in [network.with_time(name, network.times[name] + 1000)]
    }


def starts_from_the_root(operations, due):
    starts, waiting = {}, [(None, due)]
    for successor, needed in waiting:
        for name, (_, time, feeds) in operations.items():
            if feeds == successor:
                starts[name] = needed - time
                waiting.append((name, starts[name]))
    return starts


def ends(operations, due):
    return {n: s + operations[n][1] for n, s in starts_from_the_root(operations, due).items()}


def forward(operations, due):
    def start(name):
        return max((start(n) + t for n, (_, t, to) in operations.items() if to == name), default=0)

    release = min(starts_from_the_root(operations, due).values())
    return {name: release + start(name) for name in operations}


def peak_by_sweep(slots):
    events = sorted([(start, 1) for start, _ in slots] + [(end, -1) for _, end in slots])
    return max(accumulate(change for _, change in events))


def peak_with_ends(slots):
    return max(Counter(hour for start, end in slots for hour in range(start, end + 1)).values())


def ratios(seeds, orders):
    for seed in seeds:
        network = assembly.examples.random_plant("small", seed=seed).with_orders(orders).network()
        yield assembly.pull(network, "LETSA").makespan / assembly.mrp(network).makespan


def span(values):
    values = sorted(values)
    return [values[0], values[-1]]


A = [("A", 10, "Saw", 3, 1), ("A", 20, "Saw", 1, 0)]

RIGHT = {
    "slack": slack_by_trial,
    "backward": starts_from_the_root,
    "peak": peak_by_sweep,
    "offset": (
        [("A", "B", 2, 10), ("A", "C", 1, 20)],
        [*A, ("B", 10, "Mill", 1, 0), ("C", 10, "Saw", 2, 0)],
    ),
    "stretch": lambda seeds, orders: span(ratios(seeds, [("P1", 1)] * orders)),
}
WRONG = {
    "slack": [
        (lambda **given: slack_by_trial(**given, offsets=False), "not at its parent's first"),
        ({"B": 0}, "each of B, C, D and E"),
    ],
    "backward": [(ends, "Those are the ends"), (forward, "You count forward")],
    "peak": [
        (peak_with_ends, "can share its machine"),
        (lambda ss: max(sum(a < d and c < b for a, b in ss) for c, d in ss), "need not overlap"),
    ],
    "offset": [
        (([("A", "B", 1, 20)], [*A, ("B", 10, "Mill", 2, 0)]), "Both plans can be run"),
        (
            (
                [("A", "B", 1, 10), ("A", "C", 1, 20)],
                [*A, ("B", 10, "Mill", 1, 0), ("C", 10, "Mill", 2, 0)],
            ),
            "Even without offsets, Mill is overloaded",
        ),
        (([("A", "B", 1, 30)], A), "A.30"),
    ],
    "stretch": [
        (lambda seeds, n: span(1 / x for x in ratios(seeds, [("P1", 1)] * n)), "other way round"),
        (lambda seeds, n: span(ratios(seeds, [("P1", n)])), "a single order"),
    ],
}
