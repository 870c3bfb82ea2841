"""Few colours for a light file, without dithering and without a shift in the flat ones."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image


def paletted(image: Image.Image, most: int) -> Image.Image:
    """An RGB image in at most so many of its own colours.

    The next colour to be taken is always the one whose pixels are worst off so far. So bars and
    backgrounds keep theirs exactly, and only the soft edges of letters and lines share.
    """
    packed = np.asarray(image.convert("RGBX")).view("<u4")[..., 0]
    found, counts = np.unique(packed, return_counts=True)
    colours = found.view(np.uint8).reshape(-1, 4)[:, :3].astype(np.int64)
    error: NDArray[np.int64] = np.full(len(found), 3 * 256**2)
    nearest, chosen = np.zeros(len(found), np.uint8), list[int]()
    while len(chosen) < most and error.any():
        colour = colours[np.argmax(error * counts)]
        distance = ((colours - colour) ** 2).sum(axis=1)
        nearest[distance < error] = len(chosen)
        error = np.minimum(error, distance)
        chosen.append(colour)
    result = Image.fromarray(nearest[np.searchsorted(found, packed)])
    result.putpalette(np.array(chosen, np.uint8).tobytes())
    return result
