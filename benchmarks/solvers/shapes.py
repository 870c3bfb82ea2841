"""Invented networks of any size, in the shapes that strain a backward scheduler differently."""

from collections.abc import Callable
from random import Random

from taktlab.assembly import Network, Operation

Successor = Callable[[Random, int], int]


def tree(size: int, seed: int, successor: Successor, centers: int) -> Network:
    """Times of 1 to 10, on centers of one or two machines. Each operation feeds an earlier one."""
    rng = Random(seed)
    machines = {f"W{k}": rng.randint(1, 2) for k in range(centers)}
    names = list(machines)
    operations = [
        Operation(
            str(i), rng.choice(names), rng.randint(1, 10), str(successor(rng, i)) if i else None
        )
        for i in range(size)
    ]
    return Network(operations, machines)


def long(size: int, seed: int, centers: int = 8) -> Network:
    return tree(size, seed, lambda rng, i: rng.randrange(max(i - 20, 0), i), centers)


def wide(size: int, seed: int, centers: int = 20) -> Network:
    return tree(size, seed, lambda rng, i: rng.randrange(i), centers)


def few_centers(size: int, seed: int) -> Network:
    return long(size, seed, centers=2)


def chain(size: int, seed: int) -> Network:
    return tree(size, seed, lambda _, i: i - 1, centers=4)


def comb(size: int, seed: int) -> Network:
    """A chain leaves a machine with many short gaps, and half of all operations fit in none."""
    rng, half = Random(seed), size // 2
    spine = [
        Operation(str(i), "AB"[i % 2], rng.randint(1, 5), str(i - 1) if i else None)
        for i in range(half)
    ]
    teeth = [Operation(str(i), "A", rng.randint(6, 10), "0") for i in range(half, size)]
    return Network(spine + teeth, {"A": 1, "B": 1})


SHAPES = {"long": long, "wide": wide, "two centers": few_centers, "chain": chain, "comb": comb}
