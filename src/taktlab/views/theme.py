"""The course's colours, and the few strokes that all pictures are made of.

The colours are Okabe and Ito's, which colour-blind readers can tell apart, with a grey and a brown
added. Nothing here touches matplotlib's global settings, and all text is literal: a name like $x$
is never read as maths.
"""

import warnings
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.ticker import FixedFormatter, FixedLocator, MaxNLocator
from matplotlib.transforms import offset_copy

from taktlab.views.sheet import Sheet
from taktlab.views.stamps import Label

INK, MUTED, FAINT = "#1a1a1a", "#666666", "#d0d0d0"
GREY, GRID, PALE = "#e2e2e2", "#ececec", "#f0f0f0"  # what is over and done; rules; backgrounds
BLUE, GREEN, ORANGE = "#0072b2", "#009e73", "#e69f00"
FOCUS = "#d55e00"  # kept for whatever the current step is about
_PALETTE = ("#56b4e9", ORANGE, GREEN, "#cc79a7", BLUE, "#999999", "#f0e442", "#8c6d31")

TEXT, SMALL = 11.5, 10.0  # font sizes

Point: TypeAlias = tuple[float, float]
Box: TypeAlias = tuple[float, float, float, float]
"""Left, right, the middle's height, and the box's height."""


def colour(position: int) -> str:
    """The colour of the first, second, ... work center or product."""
    return _PALETTE[position % len(_PALETTE)]


@lru_cache(256)
def tint(shade: str, strength: float = 0.5) -> str:
    """A paler shade, for text to stand on."""
    red, green, blue = (1 - strength * (1 - channel) for channel in to_rgb(shade))
    return to_hex((red, green, blue))


def fill(position: int, strength: float = 0.5) -> str:
    """The `colour` of this position, pale enough for text to stand on."""
    return tint(colour(position), strength)


def short(name: object, most: int = 12) -> str:
    """A name of at most `most` letters. Its end stays, as that often tells like names apart."""
    text = " ".join(str(name).split())
    if len(text) <= most:
        return text
    tail = max(most - 1, 0) // 3
    return f"{text[: max(most - 1 - tail, 1)]}…{text[len(text) - tail :]}"


@lru_cache(4096)
def width(text: str, size: float = SMALL) -> float:
    """How wide a line of text is, in printer's points."""
    with warnings.catch_warnings(action="ignore"):  # about letters that the font lacks
        return text_to_path.get_text_width_height_descent(text, FontProperties(size=size), False)[0]


def fitted(name: str, points: float) -> str:
    """A name, shortened until it is at most this wide in small type."""
    text = short(name, 40)
    while len(text) > 2 and width(text) > points:
        text = short(name, len(text) - 1)
    return text


def panel(
    figure: Figure, bottom: float, top: float, left: float = 0.13, right: float = 0.98
) -> Axes:
    """Axes at a fixed place, so that nothing moves from one frame to the next."""
    return figure.add_axes((left, bottom, right - left, top - bottom), axes_class=Sheet)


def chart(ax: Axes, x: str = "", y: str = "") -> None:
    """Style axes that have scales, and name those."""
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(MUTED)
    ax.tick_params(labelsize=SMALL, color=MUTED, labelcolor=INK, length=3)
    ax.xaxis.set_major_locator(MaxNLocator(10, integer=True, steps=[1, 2, 5, 10]))
    ax.set_xlabel(x, fontsize=TEXT, color=INK, labelpad=2, parse_math=False)
    ax.set_ylabel(y, fontsize=TEXT, color=INK, parse_math=False)


def canvas(ax: Axes, x: Point, y: Point) -> None:
    """Use axes as a blank sheet with these limits."""
    ax.set(xlim=x, ylim=y)
    ax.set_axis_off()


def ticks(axis: Axis, places: Iterable[float], names: Iterable[str] | None = None) -> None:
    """Put an axis' ticks at these places, which must be in view. Unlike `set_ticks`, it is lazy."""
    axis.set_major_locator(FixedLocator(list(places)))
    if names is not None:
        axis.set_major_formatter(FixedFormatter([name.replace("$", r"\$") for name in names]))


def rows(ax: Axes, names: Sequence[object]) -> None:
    """Name rows 0, 1, ... from the top down."""
    ax.set_ylim(len(names) - 0.5, -0.5)
    margin = min(ax.bbox.x0 / ax.figure.dpi * 72 - 6, 150)
    ticks(ax.yaxis, range(len(names)), [fitted(str(name), margin) for name in names])
    ax.tick_params(axis="y", length=0)
    ax.spines["left"].set_visible(False)


def title(ax: Axes, heading: str, key: str = "") -> None:
    """A heading over the axes' left corner, and over the right one a key to reading them."""
    style: dict[str, Any] = {"transform": ax.transAxes, "offset": (0, 6), "va": "baseline"}
    label(ax, 0, 1, heading, ha="left", fontsize=TEXT, weight="bold", gid="heading", **style)
    label(ax, 1, 1, key, ha="right", color=MUTED, **style)


def retitle(ax: Axes, heading: str) -> None:
    """Replace the heading that `title` wrote."""
    for text in ax.texts:
        if text.get_gid() == "heading":
            text.set_text(heading)


def label(ax: Axes, x: float, y: float, text: object, **style: Any) -> None:
    """Text centred on a point, or an `offset=(right, up)` from it, in printer's points."""
    style = {"ha": "center", "va": "center", "color": INK, "fontsize": SMALL, "zorder": 6, **style}
    place = style.pop("transform", ax.transData)
    if offset := style.pop("offset", None):
        place = offset_copy(place, ax.figure.figure, offset[0], offset[1], units="points")
    ax.add_artist(written := Label(x, y, str(text), transform=place, **style))
    written.seal()


def badge(
    fill: str = "white", edge: str = "none", pad: float = 0.25, **style: Any
) -> dict[str, Any]:
    """A rounded box to put behind a label, as its `bbox`."""
    return {"boxstyle": f"round,pad={pad}", "facecolor": fill, "edgecolor": edge, **style}


def lines(ax: Axes, paths: Iterable[Sequence[Point]], **style: Any) -> None:
    """Many lines as one artist, which draws far faster than one artist each."""
    style = {"color": MUTED, **style}
    ax.add_collection(LineCollection(list(paths), **style), autolim=False)


def boxes(ax: Axes, places: Iterable[Box], **style: Any) -> None:
    """Many rectangles as one artist."""
    corners = [
        [(left, y - h / 2), (right, y - h / 2), (right, y + h / 2), (left, y + h / 2)]
        for left, right, y, h in places
    ]
    style = {"edgecolor": MUTED, "linewidth": 0.8, "zorder": 3, **style}
    ax.add_collection(PolyCollection(corners, **style), autolim=False)


def unit(ax: Axes) -> Point:
    """The printer's points in one unit of the x axis, and in one of the y axis."""
    (left, right), (low, high), points = ax.get_xlim(), ax.get_ylim(), 72 / ax.figure.dpi
    return points * ax.bbox.width / abs(right - left), points * ax.bbox.height / abs(high - low)


def room(ax: Axes, width: float, size: float = SMALL) -> int:
    """About how many letters fit into a width that is given in the x axis' units."""
    return int(width * unit(ax)[0] / (0.6 * size))


def lines_in(ax: Axes, height: float) -> float:
    """About how many lines of text fit into a height that is given in the y axis' units."""
    return height * unit(ax)[1] / SMALL


def inscribe(ax: Axes, box: Box, *texts: str, **style: Any) -> None:
    """Write in a box the first of these texts that fits, if any does."""
    left, right, middle, height = box
    for text in texts:
        lines = text.splitlines() or [""]
        if max(map(len, lines)) <= room(ax, 0.85 * (right - left)) and (
            1.3 * len(lines) - 0.5 <= lines_in(ax, height)
        ):
            label(ax, (left + right) / 2, middle, text, **style)
            return
