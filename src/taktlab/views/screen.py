"""What a widget shows: a picture, the words beside it, and any message."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files

from ipywidgets import HTML, Box

from taktlab.views.picture import png_size

_CSS = files("taktlab.views").joinpath("player.css").read_text(encoding="utf-8")


class Screen:
    def __init__(self) -> None:
        self._picture, self._words, self._message = HTML(), HTML(), HTML()
        self._picture.add_class("taktlab-picture")
        self._words.add_class("taktlab-words")
        self._message.add_class("taktlab-message")
        style = HTML(f"<style>{_CSS}</style>", layout={"display": "none"})
        self.box = Box([self._picture, self._words, self._message, style])
        self.box.add_class("taktlab-screen").add_class("mathjax_ignore")
        self._frame = ""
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

    def show(self, png: str) -> None:
        """Show a PNG, given in base 64, with the caption as its alt text."""
        # The last frame stays behind the new one, so no browser shows a blank while it decodes.
        behind, self._frame = self._frame, f"data:image/png;base64,{png}"
        backdrop = f' style="background-image:url({behind})"' if behind else ""
        width, height = png_size(png)
        self._picture.value = (
            f'<img src="{self._frame}" alt="{escape(self.caption)}" decoding="sync"'
            f' width="{width}" height="{height}"{backdrop}>'
        )

    def tell(self, message: str) -> None:
        """Lay a message over the picture; an empty one takes it away."""
        self.message = message
        self._message.value = f'<p role="alert">{escape(message)}</p>' if message else ""
