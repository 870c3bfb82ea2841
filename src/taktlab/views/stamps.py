"""Text that is typeset once, and from then on stamped into every picture that has it.

Typesetting is most of what matplotlib does for a frame, and most text is the same in the next one.
Only a `Stamper` uses stamps: saved to a file, or on a figure of the student's, text is just text.
"""

from functools import lru_cache
from math import ceil
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform
from numpy.typing import NDArray
from PIL import Image

KEPT = 1024  # stamps, of about 5 kB each


class Stamp(NamedTuple):
    """Pixels on a clear ground, bottom row first, and the place of their lower left corner."""

    pixels: NDArray[np.uint8]
    x: int
    y: int


class Stamper(RendererAgg):
    def stamp(self, stamp: Stamp, x: float = 0, y: float = 0) -> None:
        self.draw_image(self.new_gc(), round(x) + stamp.x, round(y) + stamp.y, stamp.pixels)

    def image(self) -> Image.Image:
        """What has been drawn. The next drawing overwrites it."""
        return Image.fromarray(np.asarray(self.buffer_rgba()))  # type: ignore[no-untyped-call]

    def cut(self, x: int = 0, y: int = 0) -> Stamp:
        """What has been drawn, as a stamp that is placed relative to this point."""
        image = self.image()
        box = image.getbbox() or (0, 0, 1, 1)
        return Stamp(
            np.asarray(image.crop(box))[::-1].copy(), box[0] - x, image.height - box[3] - y
        )


@lru_cache(6)
def stamper(width: int, height: int, dpi: float, use: str) -> Stamper:
    """One renderer for each size and use, because matplotlib keeps text's measures with it."""
    return Stamper(width, height, dpi)  # type: ignore[no-untyped-call]


class Label(Text):
    """Literal text, which is stamped unless it has been changed since it was `sealed`."""

    def __init__(self, x: float, y: float, text: str, **style: Any) -> None:
        place = {name: style.pop(name) for name in ("transform", "zorder", "gid") if name in style}
        super().__init__(x, y, text, parse_math=False, clip_on=False, **place, **style)
        self._look: _Look | None = _Look(text, style)

    def set_clip_path(self, *arguments: Any, **options: Any) -> None:
        if self.get_clip_on():  # axes give each artist their outline, which takes long
            super().set_clip_path(*arguments, **options)

    def seal(self) -> None:
        self.stale = False  # any setter makes it True again, but for this one:

    def set_bbox(self, rectprops: dict[str, Any] | None) -> None:
        super().set_bbox(rectprops)
        self.stale = True

    def draw(self, renderer: RendererBase) -> None:
        if self.stale:
            self._look = None
        if self._look is None or not isinstance(renderer, Stamper):
            super().draw(renderer)
            return
        x, y = self.get_transform().transform(self.get_unitless_position())
        if np.isfinite(x + y):
            renderer.stamp(_typeset(self._look, renderer.dpi), x, y)


class _Look:
    """A text and its style, as the key of a cache."""

    def __init__(self, text: str, style: dict[str, Any]) -> None:
        self.text, self.style, self._key = text, style, repr((text, style))

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Look) and self._key == other._key


@lru_cache(KEPT)
def _typeset(look: _Look, dpi: float) -> Stamp:
    text = Text(0, 0, look.text, parse_math=False, transform=IdentityTransform(), **look.style)
    text.set_figure(_blank(dpi))
    margin = float(text.get_fontsize()) * dpi / 72  # for a box around it
    box = text.get_window_extent(stamper(1, 1, dpi, "measures")).padded(margin)
    x, y = ceil(-box.x0), ceil(-box.y0)
    text.set_position((x, y))
    sheet = Stamper(ceil(box.width), ceil(box.height), dpi)  # type: ignore[no-untyped-call]
    text.draw(sheet)
    return sheet.cut(x, y)


@lru_cache(1)
def _blank(dpi: float) -> Figure:
    return Figure(dpi=dpi)
