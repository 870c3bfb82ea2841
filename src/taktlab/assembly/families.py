"""Random products like those of section 4, and the worst cases of Appendix A."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from taktlab.assembly.model import Network, Operation
from taktlab.assembly.plant import Plant
from taktlab.errors import InputError, unknown
from taktlab.inputs import named
from taktlab.numeric import whole


class Shape(NamedTuple):
    """Table 2. Each branch of a bill ends in a purchased item, below the levels of make parts."""

    levels: int
    branches: int
    parts: int
    operations: int


SHAPES = {
    "long": Shape(14, 110, 100, 130),
    "wide": Shape(6, 90, 110, 150),
    "long and wide": Shape(9, 200, 130, 300),
}
FAMILIES = ("small", *SHAPES)


def random_plant(family: str, *, seed: int = 0) -> Plant:
    """One unit of a product of the family "small", "long", "wide" or "long and wide".

    As in the paper, a routing has one to four operations, and the shop about four work centers of
    one or two machines. It names no times or prices: ours are 1 to 10 hours, or hours' pay.
    """
    if family not in FAMILIES:
        raise InputError(f"Cannot draw from the {unknown('family', family, FAMILIES)}")
    rng = Random(whole(seed, "The seed"))
    shape = SHAPES.get(family) or _small(rng)
    centers = {f"W{k + 1}": rng.randint(1, 2) for k in range(rng.randint(3, 5))}
    parts = [f"P{k + 1}" for k in range(shape.parts)]
    more = rng.sample(parts * 3, shape.operations - shape.parts)
    steps = {part: range(10, 20 + 10 * more.count(part), 10) for part in parts}
    routings = [
        (part, step, rng.choice(list(centers)), rng.randint(1, 10))
        for part in parts
        for step in steps[part]
    ]
    parents = _tree(parts, shape.levels, rng)
    bom = [(parent, part, 1, rng.choice(steps[parent]), 0) for part, parent in parents.items()]
    leaves = [part for part in parts if part not in parents.values()]
    buyers = leaves + rng.choices(parts, k=max(shape.branches - len(leaves), 0))
    for k, part in enumerate(buyers):
        step = 10 if k < len(leaves) else rng.choice(steps[part])
        bom.append((part, f"M{k + 1}", 1, step, rng.randint(1, 10)))
    return Plant(bom, routings, centers, [(parts[0], 1, None)], time_unit="hours")


def random_network(family: str, *, seed: int = 0) -> Network:
    """The network of `random_plant`, with lead-time offsets."""
    return random_plant(family, seed=seed).network()


def _small(rng: Random) -> Shape:
    operations = rng.randint(12, 25)
    parts = round(operations / 2.5)
    return Shape(rng.randint(3, 4), parts, parts, operations)


def _tree(parts: Sequence[str], depth: int, rng: Random) -> dict[str, str]:
    """Each part's parent. The first parts reach down to every level; the rest draw theirs."""
    levels: list[list[str]] = [[parts[0]]] + [[] for _ in range(depth - 1)]
    for k, part in enumerate(parts[1:], 1):
        levels[k if k < depth else rng.randrange(1, depth)].append(part)
    return {part: rng.choice(levels[k - 1]) for k in range(1, depth) for part in levels[k]}


def worst_case(n: int, machines: Sequence[int] = (1, 1)) -> Network:
    """For m work centers with these machines, LETSA takes m(n + m) where n + 2m is enough.

    Each machine has a job of a little over `n`. All the work of the next center lies behind a
    *gate* of time 1, whose path is just shorter than the jobs', so LETSA opens each gate last.
    """
    n, counts = whole(n, "n", least=1), list(named(machines, "machines").values())
    m = len(counts)
    if m < 2:
        raise InputError(f"The worst case needs two work centers or more, but got {machines!r}.")
    centers = {f"W{k}": whole(f, f"The machines at W{k}", 1) for k, f in enumerate(counts, 1)}
    operations, successor = [Operation("end", "W1", 1)], "end"
    for k, (center, count) in enumerate(centers.items(), 1):
        for j in range(1, count + 1):
            name = f"job {k}" + f".{j}" * (count > 1)
            operations.append(Operation(name, center, n + 2 * (m - k), successor))
        if k < m:
            operations.append(Operation(f"gate {k}", center, 1, successor))
            successor = f"gate {k}"
    return Network(operations, centers)
