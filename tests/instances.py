"""Seeded instances for property-based tests."""

from fractions import Fraction
from random import Random

from hypothesis import strategies as st

from taktlab import orders
from taktlab.assembly import Network, Operation
from taktlab.leveling import Mix
from taktlab.orders import Backlog

WEIGHTS = st.sampled_from([1, 1, 2, 3, 0, 0.5, Fraction(2, 3)])


def row(values, size):
    return st.lists(values, min_size=size, max_size=size)


@st.composite
def networks(draw, most=9, times=st.integers(0, 6)):  # noqa: B008
    machines = {f"W{k}": draw(st.integers(1, 3)) for k in range(draw(st.integers(1, 3)))}
    operations = []
    for i in range(draw(st.integers(1, most))):
        successor = draw(st.sampled_from([*(op.name for op in operations), None]))
        center = draw(st.sampled_from(list(machines)))
        operations.append(Operation(f"op{i}", center, draw(times), successor))
    return Network(
        draw(st.permutations(operations)), machines, draw(st.none() | st.integers(0, 30))
    )


@st.composite
def mixes(draw, units=7, products=4, levels=0, weighted=True):
    n = draw(st.integers(1, products))
    picks = draw(st.lists(st.integers(0, n - 1), min_size=1, max_size=units))
    table = st.lists(row(st.sampled_from([0, 1, 2, 5, 0.5]), n), min_size=1, max_size=3)
    tables = draw(st.lists(table, min_size=min(levels, 1), max_size=levels))
    demands = [picks.count(p) for p in range(n)]
    if not (weighted and draw(st.booleans())):
        return Mix(demands, tables)
    return Mix(demands, tables, draw(row(WEIGHTS, n)), [draw(row(WEIGHTS, len(t))) for t in tables])


@st.composite
def backlogs(draw, most=7):
    m, n = draw(st.integers(1, most)), draw(st.integers(1, 3))
    demands = draw(row(row(st.sampled_from([0, 1, 2, 3, 5, 0.1, 0.2]), n), m))
    stock = draw(row(st.sampled_from([0, 0.3, 3, 5, 8, 12]), n))
    return Backlog(demands, stock, draw(row(st.integers(0, 20) | st.just(0.1), m)))


def large_network(count, seed=0):
    rng = Random(seed)
    operations = [
        Operation(
            f"op{i}",
            f"W{rng.randrange(4)}",
            rng.randint(1, 9),
            f"op{rng.randrange(max(i - 20, 0), i)}" if i else None,
        )
        for i in range(count)
    ]
    return Network(operations, {f"W{k}": 1 + k % 2 for k in range(4)})


def vertices_trial(seed, count):
    """A study's trial, in a module that other processes can import."""
    backlog = orders.examples.random_backlog(count, 3, seed=seed)
    for rule in ("LTVF", "STVF"):
        yield {"rule": rule, "vertices": len(list(orders.enumeration_steps(backlog, rule))) - 2}
