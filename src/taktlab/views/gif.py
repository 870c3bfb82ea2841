"""A run as an animated GIF, with each step's words under its picture."""

import textwrap
from typing import BinaryIO

import numpy as np
from matplotlib.font_manager import FontProperties, findfont
from PIL import GifImagePlugin, Image, ImageDraw, ImageFont

from taktlab.views import theme
from taktlab.views.film import Film
from taktlab.views.palette import paletted
from taktlab.views.picture import DPI, WIDTH
from taktlab.views.stills import MARK

SIZE, LEADING, MARGIN = 19, 26, 20  # of the words, in pixels
MOST_LINES = 12  # of one paragraph
CLEAR = 255  # the palette's entry for "as in the frame before"


def write_gif(film: Film, file: BinaryIO, pace: float) -> None:
    """Write frame by frame, each with only what changed, so that a long run takes little memory."""
    words, before = _Words(film), None
    for number, (step, picture) in enumerate(film.images(), 1):
        image = words.under(picture, step)
        frame, pixels = paletted(image, CLEAR), np.asarray(image)
        frame.putpalette(bytes(frame.getpalette() or ()).ljust(3 * 256, b"\xff"))
        if before is None:
            header, _ = GifImagePlugin.getheader(frame.copy(), info={"loop": 0, "comment": MARK})
            file.writelines(header)
        else:
            frame.paste(CLEAR, mask=Image.fromarray((pixels == before).all(axis=2)))
        seconds = pace * 2 if number == len(film.steps) else pace  # a rest before it starts again
        options = {"duration": round(seconds * 1000), "transparency": CLEAR, "disposal": 1}
        file.writelines(GifImagePlugin.getdata(frame, (0, 0), include_color_table=True, **options))
        before = pixels
    file.write(b";")  # a GIF's last byte


class _Words:
    """A strip as high as the longest caption needs, so that all frames are of one size."""

    def __init__(self, film: Film) -> None:
        self._font = ImageFont.truetype(str(findfont(FontProperties(family="DejaVu Sans"))), SIZE)
        scene, self._lines = film.reel.scene, dict[int, list[tuple[str, str]]]()
        for step in film.steps:
            line, caption = scene.say(step)
            paragraphs = [
                (f"{scene.title} · step {film.count(step)}. {film.note}", theme.MUTED),
                (scene.lines[line], theme.BLUE),
                (caption, theme.INK),
            ]
            self._lines[step] = [(t, shade) for text, shade in paragraphs for t in self._wrap(text)]
        self._height = LEADING * max(map(len, self._lines.values())) + MARGIN

    def under(self, picture: Image.Image, step: int) -> Image.Image:
        image = Image.new("RGB", (picture.width, picture.height + self._height), "white")
        image.paste(picture)
        pen = ImageDraw.Draw(image)
        pen.line([(MARGIN, picture.height), (picture.width - MARGIN, picture.height)], theme.FAINT)
        for row, (text, shade) in enumerate(self._lines[step]):
            pen.text((MARGIN, picture.height + MARGIN / 2 + row * LEADING), text, shade, self._font)
        return image

    def _wrap(self, text: str) -> list[str]:
        """The longest lines that fit, however wide their letters are."""
        for letters in range(104, 20, -4):
            lines = textwrap.wrap(text, letters, max_lines=MOST_LINES, placeholder=" …")
            if all(self._font.getlength(line) <= WIDTH * DPI - 2 * MARGIN for line in lines):
                break
        return lines
