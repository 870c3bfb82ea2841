"""The states that the best-first search has found, and the ways out of them."""

from fractions import Fraction
from heapq import heappop, heappush
from random import Random
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from taktlab.leveling.address import encode
from taktlab.leveling.gamma import Gamma
from taktlab.leveling.sieve import Sieve

Exit: TypeAlias = tuple[int, int, int]  # a product, the address that it leads to, its deviation
SALT = 4  # low bytes of an address, which only spread neighbours over a dict's table
GUESSES = 16  # of each kind, at the states that will be examined soon


class Flood:
    """The states found so far, by address, each with the `last` product on the way to it.

    Those not yet examined are `wet` (at most at the level; deepest first) or `dry` (lowest first).
    An address has whole bytes for each product, so that numpy reads the counts straight from it.
    Deviations, the `level` and the `screen`, which is the best value known, are in Γ's units.
    """

    def __init__(self, gamma: Gamma, level: Fraction, screen: Fraction) -> None:
        mix = gamma.mix
        self._demands, self._gamma = np.array(mix.demands), gamma
        self._digit = np.min_scalar_type(max(mix.demands)).newbyteorder("<")
        salts, base = Random(0), 256**self._digit.itemsize
        self._units = [
            base**p * 256**SALT + salts.randrange(256**SALT // mix.total)
            for p in range(len(mix.demands))
        ]
        self._full = encode(mix.demands, self._units)
        self.level = level // gamma.unit
        self._exits: dict[int, list[Exit]] = {}  # of states that are still to be examined
        self._beyond: list[int] = []  # low states that the latest of those exits lead to
        self.last = {0: 0}
        self.wet = [(0, 0, 0)]  # (-stage, deviation, address)
        self.dry: list[tuple[int, int, int]] = []  # (deviation, -stage, address)
        self.examined = self.deepest = self._stalled = 0
        self._sieve: Sieve | None = None
        self.lower_screen(screen)

    def lower_screen(self, screen: Fraction) -> None:
        """From now on, record no state above this."""
        self.screen, self._exits, self._sieve = screen // self._gamma.unit, {}, None
        self._ceiling = (screen + Fraction(self._gamma.error)) // self._gamma.unit

    def rise(self) -> None:
        """Raise the level to the lowest dry state, or to the screen if none is below that."""
        dry = self.dry
        self.level = level = min(dry[0][0], self.screen) if dry else self.screen
        while dry and dry[0][0] == level:
            deviation, depth, address = heappop(dry)
            heappush(self.wet, (depth, deviation, address))

    def spread(self) -> list[int] | None:
        """Examine the deepest wet states, and return a whole sequence if that gives one.

        One at a time while the search gets deeper; many at once, which is quicker, when it stalls.
        """
        last, wet, batch = self.last, self.wet, [heappop(self.wet)]
        while wet and len(batch) <= min(self._stalled // 4, 127):
            batch.append(heappop(wet))
        self.examined += len(batch)
        self._stalled += len(batch)
        if -batch[0][0] > self.deepest:
            self.deepest, self._stalled = -batch[0][0], 0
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
                    if deviation <= self.level:
                        heappush(wet, (depth - 1, deviation, onward))
                    else:
                        heappush(self.dry, (deviation, depth - 1, onward))
        return None

    def _survey(self, needed: list[int]) -> None:
        """Find the exits of these states that pass the screen and lead somewhere new.

        numpy takes about as long for one state as for ten, so likely next ones are done with them.
        """
        last, units, exits = self.last, self._units, self._exits
        self._sieve = self._sieve or Sieve(self._gamma, float(self.screen * self._gamma.unit))
        lowest = self.dry[:GUESSES]
        likely = [entry[2] for entry in self.wet[:GUESSES] + lowest] + self._beyond[:GUESSES]
        states = list({*needed, *[address for address in likely if address not in exits]})
        counts = self._counts(states)
        passes = self._sieve.passes(counts) & (counts < self._demands)
        n, moves = len(units), []
        for move in passes.ravel().nonzero()[0].tolist():  # as row * n + product
            if states[move // n] + units[move % n] not in last:
                moves.append(move)
        soon, self._beyond = lowest[-1][0] if lowest else self.level, []
        for address in states:
            exits[address] = []
        for move, deviation in zip(moves, self._gamma.after(counts, moves), strict=True):
            if deviation <= self._ceiling:
                address, product = states[move // n], move % n
                exits[address].append((product, onward := address + units[product], deviation))
                if deviation <= soon:
                    self._beyond.append(onward)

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
