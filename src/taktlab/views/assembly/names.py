"""The names of a Gantt chart's bars: whole wherever that can be done, and cut short if not."""

from collections.abc import Iterable
from itertools import product
from typing import Any

from matplotlib.axes import Axes

from taktlab.views import theme
from taktlab.views.assembly.network import brief

TINY = 7.5  # the smallest font size
GAP = 10  # the least points between two rows for a name to go under its bar


def name_bars(ax: Axes, bars: Iterable[tuple[str, theme.Box]]) -> None:
    """Write the names for the present scale, in place of any written before."""
    for text in [text for text in ax.texts if text.get_gid() == "bar"]:
        text.remove()
    (across, down), (left, right) = theme.unit(ax), ax.get_xlim()
    free: dict[float, float] = {}  # where the room under each row ends
    small: dict[str, Any] = {"fontsize": TINY, "gid": "bar"}
    for operation, (start, end, row, height) in sorted(bars, key=lambda bar: -bar[1][1]):
        name, x, wide = theme.short(operation, 40), (start + end) / 2, (end - start) * across - 2
        half = (theme.width(name, TINY) / 2 + 2) / across
        under = (1 - height) * down >= GAP and left <= x - half and wide >= 3
        if inside := _inside(name, wide, height * down):
            theme.label(ax, x, row, gid="bar", **inside)
        elif under and x + half <= free.get(row, right):
            free[row] = x - half
            theme.label(ax, x, row + height / 2, name, offset=(0, -1), va="top", **small)
        elif (letters := theme.room(ax, end - start, TINY)) >= 4:
            theme.label(ax, x, row, brief(name, letters), **small)


def _inside(name: str, wide: float, high: float) -> dict[str, Any] | None:
    """The best way to write a whole name in a bar of this size: smaller, in two lines, upright."""
    part, dot, step = name.rpartition(".")
    forms = [[name], [part, dot + step]] if part else [[name]]
    for upright, lines, size in product((False, True), forms, (theme.SMALL, 8.5, TINY)):
        length, depth = (high - 2, wide + 2) if upright else (wide, max(high, TINY))
        longest = max(map(theme.width, lines)) * size / theme.SMALL
        if longest <= length and 0.93 * len(lines) * size <= depth:
            style = {"fontsize": size, "rotation": 90 * upright, "linespacing": 0.9}
            return {"text": "\n".join(lines), **style}
    return None
