"""Driving widgets from Python, as a student would with the mouse."""

import base64
import html
import io
import re
from itertools import combinations
from unittest.mock import patch

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text
from PIL import Image


def descendants(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from descendants(child)


def control(player, description):
    (found,) = (w for w in descendants(player) if getattr(w, "description", "") == description)
    return found


def click(player, *names):
    for name in names:
        control(player, name).click()


def enter(player, description, value):
    control(player, description).value = value


def page(player):
    """The HTML that the player has on show."""
    return "\n".join(w.value for w in descendants(player) if type(w).__name__ == "HTML")


def picture(player):
    """The PNG on show, and its alt text."""
    data, alt = re.search(
        r'<img src="data:image/png;base64,(.*?)" alt="(.*?)"', page(player)
    ).groups()
    return base64.b64decode(data), html.unescape(alt)


def outputs(note):
    """The data and the metadata of each output that a question or a verdict shows."""
    with patch("IPython.display.display") as display:
        note._ipython_display_()
    return [(call.args[0], call.kwargs.get("metadata")) for call in display.call_args_list]


def current_line(player):
    (line,) = re.findall(r"<li aria-current=step>(.*?)</li>", page(player))
    return html.unescape(line)


def watch(player, indices=None):
    """Visit steps, all of them by default, check what shows, and return the captions."""
    captions, sizes = [], set()
    for index in range(len(player)) if indices is None else indices:
        player.index = index
        assert player.message == ""
        png, alt = picture(player)
        assert alt == player.caption
        assert current_line(player)
        image = Image.open(io.BytesIO(png))
        assert image.convert("L").getextrema()[0] < 100, "the picture is blank"
        sizes.add(image.size)
        captions.append(player.caption)
    assert len(sizes) == 1
    return captions


def clutter(figure):
    """Texts of a drawn figure that run off its edge, or into one another."""
    FigureCanvasAgg(figure).draw()  # without stamps, so that every tick is laid out
    texts = [text for text in figure.texts if text.get_text().strip()]
    for ax in figure.axes:
        texts += [*ax.texts, *([ax.xaxis.label, ax.yaxis.label] if ax.axison else [])]
        for axis in (ax.xaxis, ax.yaxis) if ax.axison else ():
            low, high = sorted(axis.get_view_interval())
            texts += [t.label1 for t in axis.get_major_ticks() if low <= t.get_loc() <= high]
    boxes = [
        (text.get_text(), Text.get_window_extent(text).padded(-2))
        for text in texts
        if text.get_visible() and text.get_text().strip()
    ]
    frame = figure.bbox
    clipped = [t for t, box in boxes if not (frame.contains(*box.p0) and frame.contains(*box.p1))]
    return clipped + [(s, t) for (s, a), (t, b) in combinations(boxes, 2) if a.overlaps(b)]
