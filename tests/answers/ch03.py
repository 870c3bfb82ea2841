from math import ceil, floor

import networkx as nx
import numpy as np

from taktlab import assembly


def bounds_by_dates(operations, saw=True):
    time = {name: row[1] for name, row in operations.items()}
    blanks = {to: t * saw for center, t, to in operations.values() if center == "Saw"}
    needed = dict.fromkeys(blanks, -time["fit"]) | {"slot": -time["fit"] - time["stem"]}
    bounds = {}
    for first in blanks:
        ends = {name: min(needed[name], needed[first] - time[first]) for name in blanks}
        ends[first] = needed[first]
        bounds[first] = -min(ends[name] - time[name] - blanks[name] for name in blanks)
    return bounds


def standard_error(values):
    return values.std(ddof=1) / len(values) ** 0.5


def load_with(rounded=ceil, pick=min):
    def load_bound(operations, machines):
        graph = nx.DiGraph((name, row[2] or "out") for name, row in operations.items())
        time = {name: row[1] for name, row in operations.items()} | {"out": 0}
        heads, tails = {}, {}
        for name in nx.topological_sort(graph):
            heads[name] = max((heads[p] + time[p] for p in graph.predecessors(name)), default=0)
            tails[name] = sum(time[later] for later in nx.descendants(graph, name))
        groups = {c: [n for n in operations if operations[n][0] == c] for c in machines}
        return max(
            pick(map(heads.get, names))
            + rounded(sum(map(time.get, names)) / machines[center])
            + pick(map(tails.get, names))
            for center, names in groups.items()
        )

    return load_bound


def trap(rivals):
    """The rivals form a chain here."""
    chain = {f"r{k}": ("X", 99, f"r{k - 1}") for k in range(1, rivals + 1)}
    return {"r0": ("X", 1, None), "g": ("X", 100, "r0"), "j": ("Y", 99 * rivals, "g")} | chain


def duel_with(error, scale=100):
    def duel(weight, seeds):
        networks = [assembly.examples.random_network("small", seed=seed) for seed in seeds]
        old, new = (
            np.array([assembly.pull(network, rule).makespan for network in networks])
            for rule in ("LETSA", lambda op: op.path_length - weight * op.idle)
        )
        excess = scale * (new - old) / old
        return excess.mean(), error(excess)

    return duel


RIGHT = {
    "branch": bounds_by_dates,
    "load": load_with(),
    "trap": trap(4),
    "duel": duel_with(standard_error),
}
WRONG = {
    "branch": [(lambda operations: bounds_by_dates(operations, saw=False), "on the saw")],
    "load": [(load_with(rounded=floor), "Round up"), (load_with(pick=max), "the least head")],
    "trap": [(trap(1), "It must reach 1.75"), (trap(8), "between 1 and 10")],
    "duel": [
        (duel_with(lambda x: x.std() / len(x) ** 0.5), "ddof=1"),
        (duel_with(lambda x: x.std(ddof=1)), "Divide it by"),
        (duel_with(standard_error, scale=1), "not shares"),
    ],
}
