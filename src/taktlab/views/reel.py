"""The frames of a run, drawn on demand."""

from collections.abc import Iterable
from functools import lru_cache

from PIL import Image

from taktlab.views.catalog import view_for
from taktlab.views.picture import DRAWING, Picture, png
from taktlab.views.run import Run

CACHED = 64  # frames, of about 100 kB each


class Reel:
    """A run with its scene. `frame(index)` is a PNG in base 64; the latest ones are kept."""

    def __init__(self, steps: Iterable[object]) -> None:
        self.run = Run(steps)
        self.scene = view_for(self.run.steps[0]).scene(self.run)
        self.frame = lru_cache(CACHED)(lambda index: png(self.pixels(index)))

    def caption(self, index: int) -> str:
        return self.scene.say(index)[1]

    def picture(self, index: int) -> Picture:
        picture = Picture(self.caption(index))
        with DRAWING:
            self.scene.draw(picture, index)
        return picture

    def pixels(self, index: int) -> Image.Image:
        return self.picture(index).pixels()
