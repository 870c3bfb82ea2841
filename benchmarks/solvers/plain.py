"""Level schedules by the textbook methods, written with care but without tricks."""

from fractions import Fraction
from heapq import heappop, heappush
from math import lcm

import numpy as np

from taktlab.leveling import Mix, Sequenced


def deviation_rows(mix: Mix) -> tuple[list[list[int]], int]:
    """Per product and part of an unweighted mix, what a unit of each product adds, over a scale."""
    n = len(mix.demands)
    tables = [np.eye(n, dtype=int), *(np.array(level.usage) for level in mix.levels)]
    needs = [table @ mix.demands for table in tables]
    scale, rows = lcm(*(int(need.sum()) for need in needs)), []
    for table, need in zip(tables, needs, strict=True):
        whole = table * need.sum() - np.outer(need, table.sum(axis=0))
        rows += (whole.astype(object) * (scale // int(need.sum()))).tolist()
    return rows, scale


def reaches(found: Sequenced) -> bool:
    """Does the sequence build what is wanted, with just the largest deviation that it claims?"""
    (rows, scale), mix = deviation_rows(found.mix), found.mix
    positions = np.array(found.sequence) - 1  # the products are numbered from 1
    added = np.array(rows, dtype=object if mix.levels else np.int64)
    largest = max(int(np.abs(row[positions].cumsum()).max()) for row in added)
    built = tuple(np.bincount(positions).tolist())
    return built == mix.demands and Fraction(largest, scale) == found.value


def bisection(mix: Mix) -> Fraction:
    """One unweighted level: bisect on whole multiples of 1/D, with a heap of due dates."""
    low, high = mix.total - max(mix.demands), mix.total
    while low < high:
        middle = (low + high) // 2
        if _sequence_within(mix.demands, middle):
            high = middle
        else:
            low = middle + 1
    return Fraction(high, mix.total)


def _sequence_within(demands: tuple[int, ...], reach: int) -> list[int] | None:
    D = sum(demands)
    opening = [[] for _ in range(D + 1)]
    for product, d in enumerate(demands):
        for j in range(1, d + 1):
            first, last = -((reach - j * D) // d), ((j - 1) * D + reach) // d + 1
            opening[max(first, 1)].append((last, product))
    waiting, sequence = [], []
    for slot in range(1, D + 1):
        for window in opening[slot]:
            heappush(waiting, window)
        if not waiting or waiting[0][0] < slot:
            return None
        sequence.append(heappop(waiting)[1])
    return sequence


def best_first(mix: Mix) -> float:
    """Dijkstra's search for the lowest way, deepest first on ties. numpy rates the successors."""
    rows, scale = deviation_rows(mix)
    columns = np.array([[entry / scale for entry in row] for row in rows]).T.copy()
    start = (0,) * len(mix.demands)
    waiting, last = [(0.0, 0, start)], {start: 0}
    while True:
        worst, depth, state = heappop(waiting)
        if state == mix.demands:
            return worst
        deviations = np.abs(np.array(state) @ columns + columns).max(axis=1).tolist()
        for product, deviation in enumerate(deviations):
            if state[product] < mix.demands[product]:
                onward = (*state[:product], state[product] + 1, *state[product + 1 :])
                if onward not in last:
                    last[onward] = product
                    heappush(waiting, (max(worst, deviation), depth - 1, onward))
