"""The states that the best-first search has found, and the ways out of them."""

from fractions import Fraction
from heapq import heappop, heappush
from random import Random
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from taktlab.leveling.address import encode
from taktlab.leveling.gamma import Gamma
from taktlab.leveling.model import Mix
from taktlab.leveling.sieve import Sieve

Exit: TypeAlias = tuple[int, int, int]  # a product, the address that it leads to, its deviation
SALT = 4  # low bytes of an address, which only spread neighbours over a dict's table
GUESSES = 16  # of each kind, at the states that will be examined soon


class Flood:
    """The states found so far, by address, each with the `last` product on the way to it.

    Those not yet examined are `wet` (at most at the level; deepest first) or `dry` (lowest first).
    An address has whole bytes for each product, so that numpy reads the counts straight from it.
    """

    def __init__(self, mix: Mix, level: Fraction) -> None:
        self._demands, self._gamma = np.array(mix.demands), Gamma(mix)
        self._digit = np.min_scalar_type(max(mix.demands)).newbyteorder("<")
        salts, base = Random(0), 256**self._digit.itemsize
        self._units = [
            base**p * 256**SALT + salts.randrange(256**SALT // mix.total)
            for p in range(len(mix.demands))
        ]
        self._full = encode(mix.demands, self._units)
        self._level = level // self._gamma.unit
        self._screen: Fraction | None = None
        self._exits: dict[int, list[Exit]] = {}  # of states that are still to be examined
        self._beyond: list[int] = []  # low states that the latest of those exits lead to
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
        return Fraction(self._level, self._gamma.unit.denominator)

    def spread(self, screen: Fraction) -> list[int] | None:
        """Examine the deepest wet states, and return a whole sequence if that gives one.

        One at a time while the search gets deeper; many at once, which is quicker, when it stalls.
        """
        last, size = self.last, min(1 + self._stalled // 4, 128, len(self.wet))
        batch = [heappop(self.wet) for _ in range(size)]
        self._stalled = 0 if -batch[0][0] > self.deepest else self._stalled + size
        self.deepest, self.examined = max(self.deepest, -batch[0][0]), self.examined + size
        if screen is not self._screen:
            self._screen, self._exits = screen, {}
            self._sieve = Sieve(self._gamma, float(screen))
            self._ceiling = (screen + Fraction(self._gamma.error)) // self._gamma.unit
        unknown = []
        for _, _, address in batch:
            if self._full - address in last:
                return self._back(address)[::-1] + self._back(self._full - address)
            if address not in self._exits:
                unknown.append(address)
        if unknown:
            self._survey(unknown)
        for depth, _, address in batch:
            for product, onward, deviation in self._exits.pop(address):
                if onward not in last:
                    last[onward] = product
                    if deviation <= self._level:
                        heappush(self.wet, (depth - 1, deviation, onward))
                    else:
                        heappush(self.dry, (deviation, depth - 1, onward))
        return None

    def _survey(self, needed: list[int]) -> None:
        """Find the exits of these states that pass the screen and lead somewhere new.

        numpy takes about as long for one state as for ten, so likely next ones are done with them.
        """
        lowest = self.dry[:GUESSES]
        likely = [entry[2] for entry in self.wet[:GUESSES] + lowest] + self._beyond[:GUESSES]
        states = list({*needed, *(address for address in likely if address not in self._exits)})
        counts = self._counts(states)
        rows, products = (self._sieve.passes(counts) & (counts < self._demands)).nonzero()
        moves = [
            (row, product, onward)
            for row, product in zip(rows.tolist(), products.tolist(), strict=True)
            if (onward := states[row] + self._units[product]) not in self.last
        ]
        deviations = self._gamma.largest(self._counts([onward for _, _, onward in moves]))
        exits: list[list[Exit]] = [[] for _ in states]
        soon, self._beyond = lowest[-1][0] if lowest else self._level, []
        for (row, product, onward), deviation in zip(moves, deviations, strict=True):
            if deviation <= self._ceiling:
                exits[row].append((product, onward, deviation))
                if deviation <= soon:
                    self._beyond.append(onward)
        self._exits.update(zip(states, exits, strict=True))

    def _counts(self, addresses: list[int]) -> NDArray[np.int64]:
        size = SALT + self._digit.itemsize * len(self._units)
        packed = b"".join([address.to_bytes(size, "little") for address in addresses])
        digits = np.frombuffer(packed, self._digit).reshape(-1, size // self._digit.itemsize)
        return digits[:, -len(self._units) :].astype(np.int64)

    def _back(self, address: int) -> list[int]:
        """The products on the way to a state, last first."""
        way = []
        while address:
            way.append(self.last[address])
            address -= self._units[way[-1]]
        return way
