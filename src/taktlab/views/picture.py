"""A matplotlib figure that needs no pyplot, and shows itself with alt text."""

import base64
import io
import struct
import textwrap
import threading
import warnings
import zlib
from html import escape
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from taktlab.views.stamps import stamper
from taktlab.views.theme import INK, TEXT

WIDTH, HEIGHT, DPI = 8.4, 6.2, 120  # a player's frame, in inches
SHOWN = 760  # the width of a still on the page, in pixels
DRAWING = threading.RLock()  # JupyterLab runs widgets' callbacks beside cells, on another thread


class Picture(Figure):
    """A figure with a description, which serves as its alt text."""

    def __init__(self, description: str, height: float = HEIGHT, **options: Any) -> None:
        super().__init__(figsize=(WIDTH, height), dpi=DPI, facecolor="white", **options)
        self.description = description

    def __repr__(self) -> str:
        return f"<Picture: {self.description}>"

    def pixels(self) -> Image.Image:
        width, height = FigureCanvasAgg(self).get_width_height()
        with DRAWING, warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # the caption has the name
            renderer = stamper(width, height, self.dpi, "pictures")
            renderer.clear()  # type: ignore[no-untyped-call]
            self.draw(renderer)
            return renderer.image().copy()

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = still(self.pixels(), self.description)
        # JupyterLab shows alt text only in HTML, so the PNG has a twin there.
        source, alt = f"data:image/png;base64,{data['image/png']}", escape(self.description)
        twin = f'<img src="{source}" alt="{alt}" width="{SHOWN}">'
        return data | {"text/html": twin, "text/plain": repr(self)}, metadata


def png(image: Image.Image, light: bool = False) -> str:
    """An image as a PNG in base 64: encoded quickly, or else `light`, for keeping in a notebook."""
    return base64.b64encode(_light(image) if light else _quick(image)).decode("ascii")


def _light(image: Image.Image) -> bytes:
    image = image.convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    image.save(file := io.BytesIO(), "png", compress_level=9)
    return file.getvalue()


def _quick(image: Image.Image) -> bytes:
    """Pillow tries every filter on each row, which triples the time and gains nothing on charts."""
    image = image if image.mode in ("RGB", "RGBA") else image.convert("RGB")
    rows = image.tobytes("raw", "RGB", 3 * image.width + 1)  # a 0 between rows means "no filter"
    header = struct.pack(">II5B", *image.size, 8, 2, 0, 0, 0)  # 8 bits each of red, green and blue
    chunks = b"IHDR" + header, b"IDAT" + zlib.compress(b"\0" + rows[:-1], 1), b"IEND"
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )


def png_size(encoded: str) -> tuple[int, int]:
    """The width and height that stand in the header of a PNG in base 64."""
    return struct.unpack(">II", base64.b64decode(encoded[:32])[16:])


def still(image: Image.Image, alt: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """An image as a notebook output's data and metadata."""
    return {"image/png": png(image, light=True)}, {"image/png": {"width": SHOWN, "alt": alt}}


def captioned(image: Image.Image, caption: str) -> Image.Image:
    """The image with its caption printed below."""
    text = textwrap.wrap(caption, 92) or [""]
    strip = Picture(caption, height=0.2 * len(text) + 0.2)
    strip.text(0.02, 0.5, "\n".join(text), va="center", size=TEXT, color=INK, parse_math=False)
    below = strip.pixels()
    both = Image.new("RGB", (image.width, image.height + below.height))
    both.paste(image, (0, 0))
    both.paste(below, (0, image.height))
    return both
