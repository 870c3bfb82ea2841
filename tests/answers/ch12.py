from math import ceil, floor
from operator import ge, gt, le, lt

import numpy as np

from taktlab.orders import Backlog, enumeration_steps, examples, trees


def trace_by_library(orders, stock, incumbent):
    """A first order, which shuts out all others, sets the incumbent. Holding it is our root."""
    demands = [(0, 0, 9)] + [(*wants, 1) for _, wants in orders.values()]
    backlog = Backlog(demands, (*stock, 9), [incumbent] + [value for value, _ in orders.values()])

    def rule(backlog, free, stock):
        return 0 if 0 in free else max(free, key=lambda order: backlog.values[order])

    return [vertex.bound for vertex in trees(backlog, rule).trees[0].vertices[2:]]


def vertex_with(fits=le, takes=1, counts=1):
    def vertex(orders, stock, shipped, held):
        left = np.array(stock) - takes * sum(np.array(orders[name][1]) for name in shipped)
        free = {n for n in set(orders) - {*shipped, *held} if fits(orders[n][1], left).all()}
        return free, sum(orders[n][0] for n in free) + counts * sum(orders[n][0] for n in shipped)

    return vertex


def search_with(promising=gt, sides=(1, 0), fits=le):
    def search(orders, stock):
        def visit(rest, left, value, best):
            rest = [(worth, wants) for worth, wants in rest if all(map(fits, wants, left))]
            if not rest or not promising(value + sum(worth for worth, _ in rest), best):
                return max(best, value), 1
            (worth, wants), count = rest.pop(), 1
            for x in sides:
                best, below = visit(rest, left - x * np.array(wants), value + x * worth, best)
                count += below
            return best, count

        return visit(sorted(orders.values()), np.array(stock), 0, 0)

    return search


def sizes_with(rounded=floor, extra=2):
    def sizes(m, n, seed):
        old = examples.random_backlog(m, n, seed=seed)
        stocks = [[rounded(k * t / 10) for t in np.sum(old.demands, axis=0)] for k in range(11)]
        runs = [enumeration_steps(Backlog(old.demands, stock, old.values)) for stock in stocks]
        return [len(list(run)) - extra for run in runs]  # the first and last step are no vertices

    return sizes


RIGHT = {
    "trace": trace_by_library,
    "vertex": vertex_with(),
    "search": search_with(),
    "false_bound": [[[20, 5], [30, 6], [21, 5], [31, 7]], 10],
    "hump": sizes_with(),
}
WRONG = {
    "trace": [
        (lambda orders, stock, incumbent: trace_by_library(orders, stock, 0), "not start at 0"),
        (lambda **given: trace_by_library(**given)[:-1], "The search goes on"),
        (lambda **given: [*trace_by_library(**given), 0], "no branch is left"),
    ],
    "vertex": [
        (vertex_with(fits=lt), "An exact fit"),
        (vertex_with(takes=0), "out of the stock"),
        (vertex_with(counts=0), "includes what has been shipped"),
    ],
    "search": [
        (search_with(promising=ge), "only equals the incumbent"),
        (search_with(promising=lambda *_: True), "never to fathom"),
        (search_with(sides=(0, 1)), "Ship comes before hold"),
        (search_with(fits=lt), "exactly what is left"),
        (search_with(sides=(1,)), "the count of vertices"),
    ],
    "false_bound": [
        (([(7, 2), (5, 1), (4, 1)], 2), "still finds the optimum"),
        (([(7, 2), (5, 1)], 2), "is the optimum"),
        (([(7, 2), (7, 2), (5, 1), (4, 1)], 2), "different value"),
    ],
    "hump": [
        (sizes_with(rounded=ceil), "Round the stock down"),
        (sizes_with(extra=0), "count of vertices is 1, not 3"),
    ],
}
