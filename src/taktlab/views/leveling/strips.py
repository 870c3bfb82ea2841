"""Sequences as rows of cards, as in the heijunka box that hands them to the line."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from taktlab.inputs import Name
from taktlab.leveling.lineups import Lineup
from taktlab.leveling.model import Mix
from taktlab.views import theme
from taktlab.views.leveling.tags import shades, tags
from taktlab.words import figure

MOST_CARDS, MOST_ROWS = 40, 12


def draw_strip(ax: Axes, mix: Mix, sequence: Sequence[Name], y: float, height: float) -> None:
    """Each card stands over the number of its slot, and is marked if there is room."""
    marks, fills = tags(mix), shades(mix)
    left, right = ax.get_xlim()
    readable = right - left <= 1.25 * MOST_CARDS
    half = min(0.46, mix.total / 36) if readable else 0.5
    cards = [(slot - half, slot + half, y, height) for slot in range(1, len(sequence) + 1)]
    colours = [theme.tint(fills[product]) for product in sequence]
    theme.boxes(ax, cards, facecolor=colours, linewidth=0.8 * readable)
    for slot, product in enumerate(sequence if readable else (), 1):
        theme.label(ax, slot, y, marks[product])


def plot_lineup(ax: Axes, lineup: Lineup) -> None:
    """A strip per method, and its two measures. The best of each is bold and starred."""
    entries = dict(list(lineup.entries.items())[:MOST_ROWS])
    shown = min(lineup.mix.total, 30)
    theme.chart(ax, "slot")
    theme.rows(ax, list(entries))
    ax.set(xlim=(0.4, 1.36 * shown + 0.5), ylim=(len(entries) - 0.5, -1.2))
    ax.set_xticks(range(1, shown + 1, 1 + shown // 21))
    ax.spines["bottom"].set_bounds(1, shown)
    ax.tick_params(axis="y", labelsize=9)
    cut = f"the first {shown} of {lineup.mix.total:,} slots · " * (shown < lineup.mix.total)
    more = f"{len(lineup.entries) - len(entries)} more methods · " * (
        len(lineup.entries) > MOST_ROWS
    )
    theme.title(ax, "Sequences", f"{cut}{more}★ the least")
    for row, entry in enumerate(entries.values()):
        draw_strip(ax, lineup.mix, entry.sequence[:shown], row, 0.76)
    for measure, place in (("largest", 1.16), ("squares", 1.35)):
        values = [getattr(entry, measure) for entry in lineup.entries.values()]
        x = place * shown + 0.5
        theme.label(ax, x, -0.85, measure, ha="right", color=theme.MUTED)
        for row, value in enumerate(values[:MOST_ROWS]):
            best = value == min(values)
            text = "★ " * best + figure(round(value) if value >= 1000 else value)
            theme.label(ax, x, row, text, ha="right", weight="bold" if best else "normal")
