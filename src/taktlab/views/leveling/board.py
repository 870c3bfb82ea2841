"""One target, seen three ways: as level curves, as windows, and as a bipartite graph."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from taktlab.inputs import Name
from taktlab.leveling.matching import Matching, Witness
from taktlab.leveling.model import Mix
from taktlab.leveling.window import Window, windows
from taktlab.views import theme
from taktlab.views.leveling.tags import called, shades, tags

MOST_SLOTS, MOST_PRODUCTS, MOST_COPIES = 24, 8, 30


def plot_matching(ax: Axes, found: Matching) -> None:
    """The windows under a target, and the slots that their copies got."""
    board = Board(found.mix, found.target, found.placed, found.witness)
    theme.chart(ax, "slot")
    ax.set_xlim(board.slots[0] - 0.6, board.slots[-1] + 0.6)
    board.mark_slots(ax)
    board.draw_windows(ax)


class Board:
    """The copies `placed` so far under a target. A long sequence is shown around one stretch.

    The `current` slot, if there is one, is marked.
    """

    def __init__(
        self,
        mix: Mix,
        target: Fraction,
        placed: Sequence[Window] = (),
        witness: Witness | None = None,
        current: int = 0,
    ) -> None:
        self.mix, self.target, self.witness = mix, target, witness
        self.slot_of = {window: slot for slot, window in enumerate(placed, 1)}
        self.current = current
        self.blamed = set(witness.copies if witness else ())
        self.demand = dict(zip(mix.products, mix.demands, strict=True))
        self.tags, self.shades = tags(mix), shades(mix)
        if witness:
            first = len(placed) + 5 - MOST_SLOTS
        else:
            first = (self.current - 1) // MOST_SLOTS * MOST_SLOTS + 1
        first = max(min(first, mix.total - MOST_SLOTS + 1), 1)
        self.slots = range(first, min(first + MOST_SLOTS, mix.total + 1))
        self.copies = [
            w
            for w in windows(mix, target)
            if min(w.first, w.last) <= self.slots[-1] and max(w.first, w.last) >= first
        ]

    def draw(self, figure: Figure, top: float) -> None:
        """Fill the figure up to `top`, with three panels on one axis of slots."""
        panels = [(0.775, 0.95), (0.355, 0.675), (0.015, 0.29)]
        axes = [theme.panel(figure, low * top, high * top) for low, high in panels]
        for ax, draw in zip(axes, (self._curves, self.draw_windows, self._graph), strict=True):
            theme.chart(ax)
            ax.set_xlim(self.slots[0] - 1, self.slots[-1] + 0.6)
            theme.ticks(ax.xaxis, [])
            draw(ax)
        for ax in axes[:2]:
            grid = [[(slot, 0), (slot, 1)] for slot in self.slots]
            theme.lines(ax, grid, color=theme.GRID, transform=ax.get_xaxis_transform(), zorder=0)
        marked = self.witness.slots if self.witness else range(self.current, self.current + 1)
        if marked and marked[0]:
            shade = theme.tint(theme.FOCUS, 0.2)
            axes[1].axvspan(marked[0] - 0.5, marked[-1] + 0.5, color=shade, zorder=0)

    def mark_slots(self, ax: Axes) -> None:
        theme.ticks(ax.xaxis, (slot for slot in self.slots if self.slots[-1] < 1000 or slot % 2))

    def _curves(self, ax: Axes) -> None:
        """The deviation |j - kr| of the most wanted product, for each count j (Figure IV.1)."""
        product = max(self.demand, key=self.demand.__getitem__)
        d, weight = self.demand[product], float(self.mix.weights[self.mix.products.index(product)])
        r, target = d / self.mix.total, float(self.target)
        top = 1.45 * max(weight, target, 0.01)
        left, right = ax.get_xlim()
        counts = range(max(int(left * r) - 1, 0), min(int(right * r) + 2, d) + 1)
        vees = [[(k, weight * abs(j - k * r)) for k in (0, j / r, self.mix.total)] for j in counts]
        theme.lines(ax, vees, color=self.shades[product], linewidth=2)
        ax.axhspan(target, top, color="white", alpha=0.7, linewidth=0, zorder=2)  # out of bounds
        for j in counts:
            if left <= j / r <= right - 0.3:
                theme.label(ax, max(j / r, left + 0.15), 0.24 * top, j, weight="bold")
        self.mark_slots(ax)
        ax.axhline(target, color=theme.FOCUS, linewidth=2)
        style = {"ha": "right", "color": theme.FOCUS, "weight": "bold"}
        theme.label(ax, left, target, f"T = {target:.3g}  ", **style)
        theme.label(ax, left, 0, "slot  ", offset=(0, -13), ha="right", va="baseline")
        theme.label(ax, left, top, "deviation  ", ha="right", va="top", color=theme.MUTED)
        ax.set_ylim(0, top)
        theme.ticks(ax.yaxis, [])
        heading = f"Level curves of {theme.short(called(product), 20)}"
        theme.title(ax, heading, "curve j: the deviation while j units are built")

    def draw_windows(self, ax: Axes) -> None:
        products = self._products()
        theme.rows(ax, [self._row_name(product) for product in products])
        left, right = ax.get_xlim()
        rules = [[(left, row - 0.5), (right, row - 0.5)] for row in range(len(products))]
        theme.lines(ax, rules, color=theme.FAINT, linewidth=0.6)
        more = sum(map(bool, self.mix.demands)) - len(products)
        hidden = f" · {more} more products not shown" if more else ""
        theme.title(ax, "Windows", f"bar: the slots that a copy may take · dot: its slot{hidden}")
        spans, fills, blamed, dots = [], [], [], []
        for w in (w for w in self.copies if w.product in products):
            lanes = self._lanes(w.product)
            y = products.index(w.product) + 0.8 * (((w.copy - 1) % lanes + 0.5) / lanes - 0.5)
            if w.first > w.last:
                if w.first in self.slots:
                    theme.label(ax, (w.first + w.last) / 2, y, "✗", color=theme.FOCUS)
                continue
            spans.append((w.first - 0.42, w.last + 0.42, y, min(0.74 / lanes, 0.4)))
            fills.append(theme.tint(self.shades[w.product], 0.7))
            if w in self.blamed:
                blamed.append(spans[-1])
            if w in self.slot_of:
                dots.append((self.slot_of[w], y))
        theme.boxes(ax, spans, facecolor=fills, linewidth=0.5)
        theme.boxes(ax, blamed, facecolor="none", edgecolor=theme.FOCUS, linewidth=2.2)
        ax.plot(
            [x for x, _ in dots], [y for _, y in dots], "o", color=theme.INK, markersize=4, zorder=5
        )

    def _graph(self, ax: Axes) -> None:
        """Slots over copies, joined where the copy's window holds the slot (Figure IV.3)."""
        theme.canvas(ax, ax.get_xlim(), (-0.42, 1.16))
        first, last = self.slots[0], self.slots[-1]
        stretch = f"slots {first} to {last} of {self.mix.total:,} · " * (
            len(self.slots) < self.mix.total
        )
        theme.title(ax, "Graph", f"{stretch}thin: allowed · thick: matched")
        copies = self._graph_copies()
        gap = (last - first) / max(len(copies) - 1, 1)
        x = {w: first + position * gap for position, w in enumerate(copies)}
        edges = [(w, slot) for w in copies for slot in self.slots if w.first <= slot <= w.last]

        def join(pairs: list[tuple[Window, int]], **style: object) -> None:
            theme.lines(ax, ([(x[w], 0), (slot, 1)] for w, slot in pairs), **style)

        join(edges, color="#b5b5b5" if len(edges) < 100 else theme.GREY, linewidth=0.7)
        join(
            [(w, slot) for w, slot in edges if self.slot_of.get(w) == slot],
            color=theme.INK,
            linewidth=2,
        )
        rivals = [(w, s) for w, s in edges if s == self.current and self.slot_of.get(w, s) >= s]
        crowded = [
            (w, s)
            for w, s in edges
            if w in self.blamed and self.witness and s in self.witness.slots
        ]
        join(rivals + crowded, color=theme.FOCUS, linewidth=1.2, linestyle="--")
        size = theme.SMALL if last < 1000 else 6
        for slot in self.slots:
            marked = slot == self.current or (self.witness and slot in self.witness.slots)
            box = theme.badge(
                "white",
                theme.FOCUS if marked else theme.MUTED,
                0.15,
                linewidth=2 if marked else 0.6,
            )
            theme.label(ax, slot, 1, slot, bbox=box, fontsize=size - 1.5 * (last > 99))
        for w in copies:
            edge, width = (theme.FOCUS, 2) if w in self.blamed else (theme.MUTED, 0.6)
            box = theme.badge(theme.tint(self.shades[w.product]), edge, 0.15, linewidth=width)
            text = f"{self.tags[w.product]}\n{'#' * (len(copies) <= 20)}{w.copy}"
            theme.label(ax, x[w], 0, text, bbox=box, va="top", fontsize=size - 1.5 * (last > 99))
        theme.label(ax, first - 1, 1, "slot  ", ha="right")
        theme.label(ax, first - 1, 0, "product  \ncopy  ", ha="right", va="top")

    def _graph_copies(self) -> list[Window]:
        """In the order of their ideal slots, which keeps edges short under any target."""

        def ideal(w: Window) -> float:
            return (w.copy - 0.5) * self.mix.total / self.demand[w.product]

        middle = (self.slots[0] + self.slots[-1]) / 2

        def remoteness(w: Window) -> tuple[bool, bool, float]:
            unplaced_culprit = w in self.blamed and w not in self.slot_of
            return (
                not unplaced_culprit,
                self.slot_of.get(w) not in self.slots,
                abs(ideal(w) - middle),
            )

        shown = set(sorted(self.copies, key=remoteness)[:MOST_COPIES])
        return sorted((w for w in self.copies if w in shown), key=ideal)

    def _products(self) -> list[Name]:
        """Of many products, those in the witness and then the most wanted."""
        blamed = {w.product for w in self.blamed}
        wanted = [product for product, demand in self.demand.items() if demand]
        shown = sorted(wanted, key=lambda p: (p not in blamed, -self.demand[p]))[:MOST_PRODUCTS]
        return [product for product in wanted if product in shown]

    def _row_name(self, product: Name) -> str:
        tag, name = self.tags[product], str(product)
        return called(product) if name.upper().startswith(tag.upper()) else f"{tag}: {name}"

    def _lanes(self, product: Name) -> int:
        """How many of a product's windows can overlap, at the largest target worth trying."""
        weight = self.mix.weights[self.mix.products.index(product)]
        d = self.demand[product]
        own = max(*self.mix.weights, self.target) / weight if weight else d
        return max(min(ceil(2 * own - 1 + 2 * d / self.mix.total), d, 6), 1)
