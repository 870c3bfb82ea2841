"""What a widget shows: a picture, the words beside it, and any message."""

import asyncio
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from html import escape
from importlib.resources import files
from threading import Timer

from ipywidgets import HTML, Box

from taktlab.views.picture import png_size

REST = 0.2  # seconds after a move before idle work starts, which would hold up a drag's next move
PATIENCE = 0.7  # seconds of work before it is announced
_CSS = files("taktlab.views").joinpath("player.css").read_text(encoding="utf-8")


def later(seconds: float, action: Callable[[], object]) -> bool:
    """Set a timer on the kernel's event loop, and say whether there is such a loop."""
    try:
        asyncio.get_running_loop().call_later(seconds, action)
    except RuntimeError:
        return False
    return True


class Screen:
    def __init__(self) -> None:
        self._picture, self._words, self._message = HTML(), HTML(), HTML()
        self._backdrop = HTML().add_class("taktlab-backdrop")
        layers = Box([self._backdrop, self._picture]).add_class("taktlab-picture")
        self._words.add_class("taktlab-words")
        self._message.add_class("taktlab-message")
        style = HTML(f"<style>{_CSS}</style>", layout={"display": "none"})
        self.box = Box([layers, self._words, self._message, style])
        self.box.add_class("taktlab-screen").add_class("mathjax_ignore")
        self._frame, self._shown = "", 0
        self.caption = self.message = ""

    def say(self, title: str, caption: str, lines: Sequence[str] = (), current: int = -1) -> None:
        """Show a caption under the algorithm's lines, with the `current` line marked."""
        items = "".join(
            f"<li{' aria-current=step' if number == current else ''}>{escape(line)}</li>"
            for number, line in enumerate(lines)
        )
        self.caption = caption
        self._words.value = (
            f"<b>{escape(title)}</b><ul>{items}</ul>"
            f'<p class="taktlab-caption">{escape(caption)}</p>'
        )

    def show(self, png: str, alt: str) -> None:
        """Show a PNG, given in base 64."""
        self._frame, self._shown = f"data:image/png;base64,{png}", self._shown + 1
        width, height = png_size(png)
        self._picture.value = (
            f'<img src="{self._frame}" alt="{escape(alt)}" decoding="sync"'
            f' width="{width}" height="{height}">'
        )
        later(REST, partial(self._back_up, self._shown))  # by number, so a timer holds no frame

    def _back_up(self, number: int) -> None:
        """Lay a frame that stays behind itself, so no browser is blank while it loads the next."""
        if number == self._shown:
            self._backdrop.value = f'<div style="background-image:url({self._frame})"></div>'

    @contextmanager
    def working(self) -> Iterator[None]:
        """Say that work is going on, if it lasts long enough for anyone to wonder."""
        timer = Timer(PATIENCE, self.box.add_class, ["taktlab-working"])
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()
            self.box.remove_class("taktlab-working")

    def tell(self, message: str) -> None:
        """Lay a message over the picture; an empty one takes it away."""
        self.message = message
        self._message.value = f'<p role="alert">{escape(message)}</p>' if message else ""
