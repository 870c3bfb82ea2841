"""What a player shows: the picture, the algorithm's lines, the caption and any message."""

from html import escape
from importlib.resources import files

from ipywidgets import HTML, Box

from taktlab.views.picture import DPI, HEIGHT, WIDTH
from taktlab.views.reel import Reel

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
        self.message = ""

    def show(self, reel: Reel, index: int) -> None:
        """Show a step. The words go first, so that they stand even if the drawing fails."""
        current, caption = reel.scene.say(index)
        items = "".join(
            f"<li{' aria-current=step' if number == current else ''}>{escape(line)}</li>"
            for number, line in enumerate(reel.scene.lines)
        )
        self._words.value = (
            f"<b>{escape(reel.scene.title)}</b><ul>{items}</ul>"
            f'<p class="taktlab-caption">{escape(caption)}</p>'
        )
        # The last frame stays behind the new one, so no browser shows a blank while it decodes.
        behind, self._frame = self._frame, f"data:image/png;base64,{reel.frame(index)}"
        backdrop = f' style="background-image:url({behind})"' if behind else ""
        self._picture.value = (
            f'<img src="{self._frame}" alt="{escape(caption)}" decoding="sync"'
            f' width="{WIDTH * DPI:.0f}" height="{HEIGHT * DPI:.0f}"{backdrop}>'
        )

    def tell(self, message: str) -> None:
        """Lay a message over the picture; an empty one takes it away."""
        self.message = message
        self._message.value = f'<p role="alert">{escape(message)}</p>' if message else ""
