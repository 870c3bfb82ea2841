"""A figure as a PNG, SVG or PDF file."""

import io
import re
import warnings
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure

from taktlab.views.picture import DRAWING

MARK = "Exported by taktlab"
"""Stands in every exported file, which a later export may therefore replace."""

# matplotlib takes these only as global settings. None of them touches a picture on the screen.
_SETTINGS: dict[Any, Any] = {
    "svg.fonttype": "none",  # text stays text, to be searched and edited
    "svg.hashsalt": "taktlab",  # the same picture gives the same file
    "pdf.fonttype": 42,  # TrueType, which publishers ask for
    "savefig.bbox": "standard",
}
_NOT_IN_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]")


def still_file(figure: Figure, kind: str, dpi: float) -> bytes:
    """The file's bytes. A picture's description goes with it, as its title."""
    metadata: dict[str, Any] = {
        "png": {"Software": MARK},
        "svg": {"Creator": MARK, "Date": None},
        "pdf": {"Creator": MARK, "CreationDate": None},
    }
    title = {"Title": text} if (text := getattr(figure, "description", "")) else {}
    file = io.BytesIO()
    with DRAWING, rc_context(_SETTINGS), warnings.catch_warnings():
        if kind == "svg":  # the viewer's fonts will have the letter
            warnings.filterwarnings("ignore", "(?s)Glyph .* missing")
        figure.savefig(file, format=kind, dpi=dpi, metadata=metadata[kind] | title)
    return _mended(file.getvalue()) if kind == "svg" else file.getvalue()


def _mended(svg: bytes) -> bytes:
    """Viewers must keep the spaces in a text, and would refuse a file with control characters."""
    return _NOT_IN_XML.sub(b" ", svg).replace(b"<text ", b'<text xml:space="preserve" ')
