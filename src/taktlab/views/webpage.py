"""A run as HTML that plays without Python.

`fragment` is one player. A page may hold any number of them, and needs `style()` and `script()`
once. `page` is all three in a single file.
"""

import base64
import hashlib
import io
import json
from collections.abc import Callable
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import TypeAlias

from PIL import Image

from taktlab.views.film import Film
from taktlab.views.palette import paletted
from taktlab.views.player import PACE
from taktlab.views.stills import MARK

COLOURS = 64  # of a frame

Store: TypeAlias = Callable[[bytes], str]
"""Keeps a frame, which is a WebP file, and returns its URL."""

_ICONS = {
    "First": "M0 1h2v10H0zM7 1v10L2 6zM12 1v10L7 6z",
    "Back": "M2 1h2v10H2zM10 1v10L4 6z",
    "Play": "M2 1v10l9-5z",
    "Forward": "M8 1h2v10H8zM2 1v10l6-5z",
    "Last": "M10 1h2v10h-2zM0 1v10l5-5zM5 1v10l5-5z",
}


def inline(frame: bytes) -> str:
    """Keep a frame in the page itself."""
    return f"data:image/webp;base64,{base64.b64encode(frame).decode('ascii')}"


def in_folder(folder: Path, url: str) -> Store:
    """Keep frames as files in a `folder`, which the page finds at `url`. Like frames share one."""

    def store(frame: bytes) -> str:
        name = f"{hashlib.sha256(frame).hexdigest()[:16]}.webp"
        folder.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(frame)
        return f"{url.rstrip('/')}/{name}"

    return store


def style() -> str:
    return _resource("player.css") + _resource("webpage.css")


def script() -> str:
    return _resource("webpage.js")


def fragment(film: Film, *, store: Store = inline, start: int = 0, pace: float = PACE) -> str:
    """A player that opens at the step nearest to `start`, and shows that even without scripts."""
    scene, frames = film.reel.scene, []
    urls: dict[str, int] = {}
    for step, image in film.images():
        line, caption = scene.say(step)
        picture = urls.setdefault(store(_webp(image)), len(urls))
        frames.append((picture, line, caption, film.count(step)))
    first = min(range(len(frames)), key=lambda k: abs(film.steps[k] - start))
    picture, line, caption, count = frames[first]
    sources = list(urls)
    shown, sources[picture] = sources[picture], ""  # the script takes this one from the markup
    data = json.dumps({"pictures": sources, "frames": frames, "pace": pace}, separators=(",", ":"))
    data = data.replace("<", r"\u003c")  # so that no name can end the script element
    buttons = "".join(
        f'<button type="button" class="widget-button" name="{name}">'
        f'<svg viewBox="0 0 12 12" aria-hidden="true"><path d="{icon}"/></svg>'
        f"<span>{name}</span></button>"
        for name, icon in _ICONS.items()
    )
    items = "".join(
        f"<li{' aria-current=step' * (number == line)}>{escape(text)}</li>"
        for number, text in enumerate(scene.lines)
    )
    note = f'<p class="taktlab-note">{escape(film.note)}</p>' * bool(film.note)
    return f"""\
<div class="taktlab-player taktlab-page tex2jax_ignore mathjax_ignore" role="group" tabindex="0"
 aria-label="{escape(scene.title)}">
<div class="taktlab-bar">{buttons}
<input type="range" class="widget-slider" aria-label="Step" autocomplete="off"
 max="{len(frames) - 1}" value="{first}">
<span class="taktlab-count">{count}</span></div>{note}
<div class="taktlab-screen">
<div class="taktlab-picture"><img src="{escape(shown)}" alt="{escape(caption)}"
 width="{image.width}" height="{image.height}" decoding="sync"></div>
<div class="taktlab-words"><div class="widget-html-content"><b>{escape(scene.title)}</b>
<ul>{items}</ul><p class="taktlab-caption" aria-live="polite">{escape(caption)}</p></div></div>
</div>
<script type="application/json">{data}</script>
</div>"""


def page(film: Film, *, start: int = 0, pace: float = PACE) -> str:
    """A whole page, which fetches nothing."""
    return f"""\
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="{MARK}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>{escape(film.reel.scene.title)}</title>
<style>{style()}</style>
</head>
<body class="taktlab-alone">
{fragment(film, start=start, pace=pace)}
<script>{script()}</script>
</body>
</html>
"""


def _webp(image: Image.Image) -> bytes:
    file = io.BytesIO()
    paletted(image, COLOURS).convert("RGB").save(file, "webp", lossless=True)
    return file.getvalue()


def _resource(name: str) -> str:
    return files("taktlab.views").joinpath(name).read_text(encoding="utf-8")
