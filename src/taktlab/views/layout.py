"""Places for the nodes of a tree."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

N = TypeVar("N")


def tidy(roots: Iterable[N], children: Callable[[N], Sequence[N]]) -> dict[N, tuple[float, int]]:
    """Each node's lane and depth. Leaves take lanes 0, 1, ...; a parent is midway over its own."""
    places: dict[N, tuple[float, int]] = {}
    leaves = 0
    waiting = [(root, 0, False) for root in reversed(list(roots))]
    while waiting:  # no recursion, since a tree may be thousands of levels deep
        node, depth, is_ready = waiting.pop()
        below = children(node)
        if not below:
            places[node], leaves = (leaves, depth), leaves + 1
        elif is_ready:
            places[node] = (places[below[0]][0] + places[below[-1]][0]) / 2, depth
        else:
            waiting += [(node, depth, True), *((each, depth + 1, False) for each in below[::-1])]
    return places


def extent(places: dict[N, tuple[float, int]]) -> tuple[int, int]:
    """How many lanes and levels a layout has."""
    lanes, depths = zip(*places.values(), strict=True)
    return int(max(lanes)) + 1, max(depths) + 1
