"""A notebook's stored outputs, as a reader without a kernel should see them."""

import base64
import hashlib
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_output

from filming import Films, is_player
from taktlab.views.picture import png_size

STILL = "This is a still picture. Its controls need JupyterLab."
EXPLORER = "The controls that change this input need JupyterLab."
UPLOAD = "An upload button stands here. It needs JupyterLab."


def show_outputs(notebook: NotebookNode, films: Films, folder: Path, url: str) -> None:
    """Put in the filmed players, and keep the stills in a `folder`, which the page has at `url`."""
    players = iter(films)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [_shown(output, players, folder, url) for output in cell.outputs]
            if cell.metadata.get("jupyter", {}).get("outputs_hidden"):
                cell.metadata.tags = ["hide-output"]


def _shown(
    output: NotebookNode, players: Iterator[dict[str, Any]], folder: Path, url: str
) -> NotebookNode:
    text = output.get("data", {}).get("text/plain", "")
    if is_player(output) and (player := next(players, None)):
        html = player["html"] + _aside(EXPLORER) * player["has_controls"]
    elif "image/png" in output.get("data", {}):
        is_widget = text.startswith("<") and not text.startswith(("<Picture: ", "<Figure "))
        html = _still(output, folder, url) + _aside(STILL) * is_widget
    elif text.startswith("<Upload button"):
        html = _aside(UPLOAD)
    else:
        return output
    shown: NotebookNode = new_output("display_data", {"text/html": html})
    return shown


def _still(output: NotebookNode, folder: Path, url: str) -> str:
    """myst-nb would drop the alt text."""
    png = base64.b64decode(output.data["image/png"])
    name = f"{hashlib.sha256(png).hexdigest()[:16]}.png"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(png)
    width, height = png_size(output.data["image/png"])
    alt = output.metadata.get("image/png", {}).get("alt") or output.data.get("text/plain", "")
    return (
        f'<div class="book-still"><img src="{url}/{name}" alt="{escape(alt)}"'
        f' width="{width}" height="{height}" loading="lazy"></div>'
    )


def _aside(text: str) -> str:
    return f'<p class="book-aside">{text}</p>'
