"""Answers that owe nothing to the library's searches: brute force, and OR-Library's optima."""

import re
from itertools import product

import numpy as np

from taktlab.orders import Backlog


def best_picks(backlog):
    """The optimum, exactly, and of the 0-1 vectors that reach it the one that ships earliest."""

    def total(numbers, picks):
        return sum(number for number, pick in zip(numbers, picks, strict=True) if pick)

    columns = list(zip(*backlog.demands, strict=True))
    return max(
        (total(backlog.values, picks), picks)
        for picks in product([0, 1], repeat=len(backlog.orders))
        if all(total(c, picks) <= left for c, left in zip(columns, backlog.stock, strict=True))
    )


def brute_force(backlog):
    return float(best_picks(backlog)[0])


def or_library(folder):
    """Each problem of mknap1.txt and mknap2.txt, as a name, a backlog and its optimum."""

    def take(count):
        return [float(next(words)) for _ in range(int(count))]

    words = iter((folder / "mknap1.txt").read_text().split())
    for number in range(1, int(next(words)) + 1):
        m, n, optimum = take(3)
        values, rows, stock = take(m), [take(m) for _ in range(int(n))], take(n)
        yield f"Petersen {number}", Backlog(np.transpose(rows), stock, values), optimum
    parts = re.split(r"^ *problem (\S+)", (folder / "mknap2.txt").read_text(), flags=re.M)[1:]
    for name, text in zip(parts[::2], parts[1::2], strict=True):
        if name.endswith(".DAT"):
            words = iter(re.findall(r"\d+", text))
            n, m = take(2)
            values, stock, rows = take(m), take(n), [take(m) for _ in range(int(n))]
            yield name, Backlog(np.transpose(rows), stock, values), take(1)[0]
