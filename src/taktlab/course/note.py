"""A boxed message under a cell. All its text stays text."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any


class Code(str):
    """A paragraph that is set as code."""


class Note:
    def __init__(
        self, heading: str, paragraphs: Sequence[str], picture: object = None, colour: str = "#999"
    ) -> None:
        self._heading, self._picture, self._colour = heading, picture, colour
        self._paragraphs = [paragraph for paragraph in paragraphs if paragraph]

    def __repr__(self) -> str:
        return "\n".join([self._heading, *self._paragraphs]).strip("\n")

    def _repr_html_(self) -> str:
        parts = [f"<p><b>{escape(self._heading)}</b></p>"] if self._heading else []
        for text in self._paragraphs:
            tag = "pre" if isinstance(text, Code) else "p"
            style = "white-space: pre-wrap; margin: 0.5em 0; text-align: left"
            parts.append(f'<{tag} style="{style}">{escape(text)}</{tag}>')
        style = f"border-left: 4px solid {self._colour}; padding-left: 1em; max-width: 56em"
        return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{"".join(parts)}</div>'

    def _ipython_display_(self) -> None:
        from IPython.display import display  # slow to import, and the sandbox never needs it

        # The picture is an output of its own. Inside the HTML, its bytes would be compared with
        # the stored ones as text, and they differ from one machine to another.
        display({"text/plain": repr(self), "text/html": self._repr_html_()}, raw=True)
        if self._picture is not None:
            data, metadata = _drawn(self._picture)._repr_mimebundle_()
            display(data, metadata=metadata, raw=True)


def _drawn(thing: object) -> Any:
    from taktlab.views import compare, plot  # slow to import, and most notes have no picture

    return compare(thing) if isinstance(thing, Mapping) else plot(thing)
