"""What the sheets of chapters 01 to 04 share: networks as plain data."""

from collections.abc import Collection, Mapping
from random import Random
from typing import TypeAlias

from taktlab import assembly
from taktlab.course.exercise import Wrong
from taktlab.words import listing

Operations: TypeAlias = dict[str, tuple[str, int, str | None]]
"""Each operation's work center, time and successor."""
Span: TypeAlias = tuple[int, int]  # a start and an end

OPERATIONS = "a dict of (work center, time, successor) by operation"
STARTS = "a dict with a start for each operation"


def network_of(operations: Operations, due: int | None = None) -> assembly.Network:
    """The network, with one machine in each work center."""
    machines = {center: 1 for center, _, _ in sorted(operations.values(), key=lambda row: row[0])}
    listed = [assembly.Operation(name, *row) for name, row in operations.items()]
    return assembly.Network(listed, machines, due)


def schedule_of(network: assembly.Network, starts: Mapping[str, int]) -> assembly.Schedule:
    """A plan of the operations that have a start, on one machine in each work center."""
    placed = [network[name] for name in starts]
    slots = [
        assembly.Slot(op.name, op.work_center, 1, starts[op.name], starts[op.name] + int(op.time))
        for op in placed
    ]
    return assembly.Schedule(network.replace(operations=placed), slots)


def random_product(rng: Random, size: int, centers: str = "XY") -> Operations:
    """Operations a, b, c and so on, of which a is the last. They are listed in any order."""
    names = "abcdefghij"[:size]
    rows = [
        (name, (rng.choice(centers), rng.randint(1, 6), rng.choice(names[:k]) if k else None))
        for k, name in enumerate(names)
    ]
    return dict(rng.sample(rows, size))


def random_bookings(rng: Random, count: int) -> list[Span]:
    """The busy stretches of one machine, in any order."""
    busy, end = [], 0
    for _ in range(count):
        start = end + rng.randint(0, 4)
        busy.append((start, end := start + rng.randint(1, 4)))
    return rng.sample(busy, count)


def small_product(operations: Operations, most: int) -> assembly.Network:
    """A student's own network, if it is one product of at most so many operations."""
    if not 1 <= len(operations) <= most:
        raise Wrong(f"Give between 1 and {most} operations.")
    if not all(1 <= time <= 1000 for _, time, _ in operations.values()):
        raise Wrong("Every time must be a whole number from 1 to 1000.")
    network = network_of(operations)
    if len(finals := network.predecessors(None)) > 1:
        raise Wrong(f"Only one operation may lack a successor, but {listing(finals)} do.")
    return network


def expect_names(answer: Collection[str], names: Collection[str]) -> None:
    if set(answer) != set(names):
        raise Wrong(f"Give an entry for each of {listing(sorted(names), 12)}, and for no other.")


def chain(network: assembly.Network, names: Collection[str]) -> str:
    """Operations and their total time, as in "b (3) + a (2) = 5"."""
    terms = " + ".join(f"{name} ({network.times[name]})" for name in names)
    return f"{terms} = {sum(network.times[name] for name in names)}"
