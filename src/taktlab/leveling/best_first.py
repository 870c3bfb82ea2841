"""An exact search that visits far fewer states than the dynamic program of chapter VI.

Think of each state's deviation as the height of the ground, and flood it from the empty state.
The water rises only when it can flow no further, so the level at which it gets through is the
optimum. Three facts save work. The products' own optimum is a lower bound, so the water starts
there. A beam search gives an upper bound, so higher ground is never recorded. And X deviates
just as d - X does, so the water is through as soon as it holds a state and its mirror image.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from heapq import heappop, heappush
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from taktlab.errors import expect
from taktlab.leveling.address import encode
from taktlab.leveling.beam import beam
from taktlab.leveling.gamma import Gamma
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced, from_positions
from taktlab.leveling.structure import level_products
from taktlab.limits import Limit
from taktlab.steps import Done, Steps

MAX_STATES = 4_000_000  # about 200 bytes each
FIRST_WIDTH = 8


@dataclass(frozen=True, slots=True)
class Start:
    """The optimum lies between the products' own, `bound`, and the value of the `beam` search."""

    mix: Mix
    bound: Fraction
    beam: Sequenced

    def row(self) -> dict[str, object]:
        return {"bound": self.bound, "best": self.beam.value, "note": repr(self.mix)}


@dataclass(frozen=True, slots=True)
class Rise:
    """No way got beyond stage `deepest`, so the level rises to `bound`, the lowest way out."""

    bound: Fraction
    best: Fraction
    deepest: int
    examined: int


Step: TypeAlias = Start | Rise | Done[Sequenced]


def best_first_steps(
    mix: Mix, *, max_states: int | None = MAX_STATES, time_limit: float | None = None
) -> Steps[Step, Sequenced]:
    """Always go on from the deepest state that needs no higher deviation than is proved needed."""
    expect(mix, Mix, "The best-first search")
    limit, width = Limit(max_states, "max_states", time_limit), FIRST_WIDTH
    bound = level_products(mix).value
    best = beam(mix, width, "minimax", limit, float(bound))
    yield Start(mix, bound, best)
    flood = Flood(mix, bound)
    while bound < best.value and limit.allows(len(flood.last) + len(mix.products)):
        if not flood.wet:
            bound = min(flood.rise() or best.value, best.value)
            yield Rise(bound, best.value, flood.deepest, flood.examined)
        elif (way := flood.spread(best.value)) is not None:
            best = from_positions(mix, way)
        elif flood.examined > 8 * width * mix.total:  # a hard mix is worth a wider beam
            width *= 4
            wider = beam(mix, width, "minimax", limit, float(bound))
            best = min(best, wider, key=lambda found: found.value)
    result = replace(best, bound=bound, examined=flood.examined)
    yield Done(result)
    return result


class Flood:
    """The states found so far, by address, each with the `last` product on the way to it.

    Those not yet examined are `wet` (at most at the level; deepest first) or `dry` (lowest first).
    An address has whole bytes for each product, so that numpy reads the counts straight from it.
    """

    def __init__(self, mix: Mix, level: Fraction) -> None:
        self._demands, self._gamma = np.array(mix.demands), Gamma(mix)
        self._digit = np.min_scalar_type(max(mix.demands)).newbyteorder("<")
        self._units = [256 ** (self._digit.itemsize * p) for p in range(len(mix.demands))]
        self._full = encode(mix.demands, self._units)
        self._level = level // self._gamma.unit
        self.last = {0: 0}
        self.wet = [(0, 0, 0)]  # (-stage, deviation, address)
        self.dry: list[tuple[int, int, int]] = []  # (deviation, -stage, address)
        self.examined = self.deepest = self._stalled = 0

    def rise(self) -> Fraction | None:
        """Raise the level to the lowest dry state, if there is one."""
        if not self.dry:
            return None
        self._level = self.dry[0][0]
        while self.dry and self.dry[0][0] == self._level:
            deviation, depth, address = heappop(self.dry)
            heappush(self.wet, (depth, deviation, address))
        return self._level * self._gamma.unit

    def spread(self, screen: Fraction) -> list[int] | None:
        """Examine the deepest wet states, and return a whole sequence if that gives one.

        One at a time while the search gets deeper; many at once, which is quicker, when it stalls.
        """
        size = min(1 + self._stalled // 4, 128, len(self.wet))
        batch = [heappop(self.wet) for _ in range(size)]
        self._stalled = 0 if -batch[0][0] > self.deepest else self._stalled + size
        self.deepest, self.examined = max(self.deepest, -batch[0][0]), self.examined + size
        for _, _, address in batch:
            if self._full - address in self.last:
                return self._back(address)[::-1] + self._back(self._full - address)
        counts = self._counts([address for _, _, address in batch])
        low = self._gamma.ahead(counts) <= float(screen) + self._gamma.error
        rows, products = (low & (counts < self._demands)).nonzero()
        depths, new = [], []
        for row, product in zip(rows.tolist(), products.tolist(), strict=True):
            depth, _, address = batch[row]
            if (onward := address + self._units[product]) not in self.last:
                self.last[onward] = product
                depths.append(depth - 1)
                new.append(onward)
        deviations = self._gamma.largest(self._counts(new)) if new else []
        for deviation, depth, address in zip(deviations, depths, new, strict=True):
            if deviation <= self._level:
                heappush(self.wet, (depth, deviation, address))
            else:
                heappush(self.dry, (deviation, depth, address))
        return None

    def _counts(self, addresses: list[int]) -> NDArray[np.int64]:
        size = self._digit.itemsize * len(self._units)
        digits = b"".join([address.to_bytes(size, "little") for address in addresses])
        return np.frombuffer(digits, self._digit).reshape(len(addresses), -1).astype(np.int64)

    def _back(self, address: int) -> list[int]:
        """The products on the way to a state, last first."""
        way = []
        while address:
            way.append(self.last[address])
            address -= self._units[way[-1]]
        return way
