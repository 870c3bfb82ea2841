"""Places for the nodes of a tree."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

N = TypeVar("N")


def tidy(roots: Iterable[N], children: Callable[[N], Sequence[N]]) -> dict[N, tuple[float, int]]:
    """Each node's lane and depth. Leaves take lanes 0, 1, ...; a parent is midway over its own."""
    places: dict[N, tuple[float, int]] = {}
    leaves = 0

    def place(node: N, depth: int) -> float:
        nonlocal leaves
        lanes = [place(child, depth + 1) for child in children(node)]
        places[node] = ((lanes[0] + lanes[-1]) / 2 if lanes else leaves), depth
        leaves += not lanes
        return places[node][0]

    for root in roots:
        place(root, 0)
    return places


def extent(places: dict[N, tuple[float, int]]) -> tuple[int, int]:
    """How many lanes and levels a layout has."""
    lanes, depths = zip(*places.values(), strict=True)
    return int(max(lanes)) + 1, max(depths) + 1
