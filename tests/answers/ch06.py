from fractions import Fraction
from itertools import combinations
from math import ceil, floor

import networkx as nx

from taktlab import leveling


def trace_with(key):
    def trace(demands, T, built):
        D = sum(demands.values())
        for slot in range(len(built) + 1, D + 1):
            spans = {
                p: window_by_trial(built.count(p) + 1, d, D, T)
                for p, d in reversed(demands.items())  # ties go the other way
                if built.count(p) < d
            }
            built += min((p for p in spans if spans[p][0] <= slot), key=lambda p: key(spans[p]))
        return built

    return trace


def window_by_trial(j, d, D, T):
    r = Fraction(d, D)
    slots = [k for k in range(1, D + 1) if j - k * r <= T and (k - 1) * r - (j - 1) <= T]
    return [slots[0], slots[-1]]


def window_with(early, late, plus=1):
    def window(j, d, D, T):
        return max(early((j - T) * D / d), 1), min(late((j - 1 + T) * D / d) + plus, D)

    return window


def fill_by_graph(windows):
    edges = [(-k, i) for i, (first, last) in enumerate(windows) for k in range(first, last + 1)]
    pairs = nx.bipartite.maximum_matching(nx.Graph(edges), top_nodes=range(len(windows)))
    if len(pairs) == 2 * len(windows):
        return tuple(pairs[-slot] for slot in range(1, len(windows) + 1))
    return None


def fill_first_come(windows):
    waiting, taken = sorted(range(len(windows)), key=lambda i: windows[i][0]), []
    for slot in range(1, len(windows) + 1):
        taken += [i for i in waiting if windows[i][0] <= slot <= windows[i][1] and i not in taken][
            :1
        ]
    return taken if len(taken) == len(windows) else None


def decided(n, D, repeats=False):
    cuts = ((0, *inner, D) for inner in combinations(range(1, D), n - 1))
    mixes = [tuple(sorted(cut[i + 1] - cut[i] for i in range(n))) for cut in cuts]
    return [
        leveling.minimax(leveling.Mix(mix)).value == 1 - Fraction(mix[-1], D)
        for mix in (mixes if repeats else set(mixes))
    ]


def mean(flags):
    return Fraction(sum(flags), len(flags))


RIGHT = {
    "trace": trace_with(lambda span: span[1]),
    "window": window_by_trial,
    "fill": fill_by_graph,
    "trap": [[3, 3], [1, 4], [1, 2], [1, 2]],
    "first_slot": lambda n, D: mean(decided(n, D)),
}
WRONG = {
    "trace": [(lambda demands, T, built: built, "Give all")],
    "window": [
        (window_with(floor, floor), "round the first slot"),
        (window_with(ceil, ceil), "round the last slot"),
        (window_with(ceil, floor, plus=0), "add 1"),
    ],
    "fill": [
        (fill_first_come, "not the one that opened first"),
        (lambda ws: sorted(range(len(ws)), key=lambda i: ws[i][1]), "must be open"),
    ],
    "trap": [([(1, 2), (1, 2)], "fills every slot"), ([(1, 1), (1, 1)], "No rule could")],
    "first_slot": [
        (lambda n, D: 1 - mean(decided(n, D)), "does not decide"),
        (lambda n, D: sum(decided(n, D)), "Divide it"),
        (lambda n, D: mean(decided(n, D, repeats=True)), "mixes, and the first slot decides"),
    ],
}
