"""What this topic's pictures and captions share."""

import math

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
    return theme.fill(position, 0.6 if position < 8 else 0.25)
