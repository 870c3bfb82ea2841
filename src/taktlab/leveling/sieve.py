"""Which products might follow a state without passing a screen, from a table.

Whether a part lets a product through depends only on that part's own deviation. So its range is
cut into cells, each with a bit per product, and a state needs one look-up per part where adding
every column of Γ takes one sum per part and product.
"""

import numpy as np
from numpy.typing import NDArray

from taktlab.leveling.gamma import Gamma

CELLS = 128  # per part, unless the table would then take more than `MOST_BITS`
MOST_BITS = 2**21


class Sieve:
    """It lets through every move from a state within the screen to another, and a few more."""

    def __init__(self, gamma: Gamma, screen: float) -> None:
        (rows, self._n), reach = gamma.floats.shape, screen + 2 * gamma.error or 1.0
        self._cells = max(min(CELLS, MOST_BITS // gamma.floats.size), 1)
        width = 2 * reach / self._cells
        middles = (np.arange(self._cells) + 0.5) * width - reach
        passes = np.zeros((rows, self._cells, -(-self._n // 64) * 64), dtype=bool)
        onward = np.abs(middles[:, None] + gamma.floats[:, None, :])
        np.less_equal(onward, reach + 0.51 * width, out=passes[:, :, : self._n])
        self._words = np.packbits(passes).view(np.uint64).reshape(rows * self._cells, -1).T.copy()
        self._added = np.ascontiguousarray(gamma.floats.T / width)
        self._middle = (np.arange(rows) + 0.5) * self._cells  # of each part's stretch of the table

    def passes(self, counts: NDArray[np.int64]) -> NDArray[np.uint8]:
        """1 where the move may be within the screen: [state, product]."""
        cells = (counts @ self._added + self._middle).astype(np.intp)
        words = np.bitwise_and.reduce(self._words.take(cells, axis=1, mode="clip"), axis=2)
        return np.unpackbits(words.T.copy().view(np.uint8), axis=1, count=self._n)
