"""Answers that owe nothing to the library's searches: brute force, and OR-Library's optima."""

from itertools import product

from taktlab.orders import read_knapsack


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
    return [*read_knapsack(folder / "mknap1.txt"), *read_knapsack(folder / "mknap2.txt")]
