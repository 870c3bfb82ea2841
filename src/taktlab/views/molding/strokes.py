"""What this topic's pictures and captions share."""

import math
from typing import Any

from matplotlib.axes import Axes

from taktlab.numeric import Number
from taktlab.views import theme
from taktlab.words import figure


def number(value: Number) -> str:
    """A time or a sum of money, to four or five digits."""
    if value == math.inf:
        return "∞"
    digits = 2 if value < 100 else 1 if value < 10_000 else 0
    return figure(value if value < 1 else round(float(value), digits))


def shade(position: int) -> str:
    """The fill of the first, second, ... product. Those beyond the palette's eight are paler."""
    return theme.tint(theme.colour(position), 0.6 if position < 8 else 0.25)


def lines_in(ax: Axes, height: float) -> float:
    """About how many lines of text fit into a height that is given in the y axis' units."""
    low, high = ax.get_ylim()
    return height / abs(high - low) * ax.bbox.height / ax.figure.dpi * 72 / theme.SMALL


def inscribe(ax: Axes, box: theme.Box, *texts: str, **style: Any) -> None:
    """Write in a box the first of these texts that fits, if any does."""
    left, right, middle, height = box
    for text in texts:
        lines = text.splitlines() or [""]
        if max(map(len, lines)) <= theme.room(ax, 0.85 * (right - left)) and (
            1.3 * len(lines) - 0.5 <= lines_in(ax, height)
        ):
            theme.label(ax, (left + right) / 2, middle, text, **style)
            return
