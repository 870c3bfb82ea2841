"""Pictures of a plant, of its net requirements, and of the costs of a molding lot."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from taktlab.inputs import Name
from taktlab.molding.lots import EconomicLot
from taktlab.molding.model import Plant
from taktlab.molding.netting import Requirements
from taktlab.views import theme
from taktlab.views.molding.strokes import number, shade

MOST_NAMES, MOST_ROWS = 48, 15  # molds; products and machines


def plot_plant(ax: Axes, plant: Plant) -> None:
    """A column per mold: the products that use its part, and the machines that it fits."""
    molds, products = list(plant.molds.values()), list(plant.products.values())
    names = [theme.short(name, 10) for name in (*plant.products, *plant.machines)]
    _columns(ax, list(plant.molds))
    theme.rows(ax, names)
    if len(names) > MOST_ROWS:
        ax.set_yticks([])
    ax.axhline(len(products) - 0.5, color=theme.MUTED, linewidth=1)
    ax.grid(color=theme.GRID)
    ax.set_axisbelow(True)
    uses = [
        (x, y, product.parts[mold.name])
        for y, product in enumerate(products)
        for x, mold in enumerate(molds)
        if mold.name in product.parts
    ]
    shades = [shade(y) for _, y, _ in uses]
    theme.boxes(ax, ((x - 0.42, x + 0.42, y, 0.8) for x, y, _ in uses), facecolor=shades)
    for x, y, count in uses if len(names) <= MOST_ROWS else ():
        if len(str(count)) <= theme.room(ax, 0.9):
            theme.label(ax, x, y, count)
    rows = {machine: len(products) + k for k, machine in enumerate(plant.machines)}
    fits = [(x, rows[machine]) for x, mold in enumerate(molds) for machine in mold.machines]
    size = 7 if len(molds) <= MOST_NAMES else 2
    ax.plot([x for x, _ in fits], [y for _, y in fits], "o", color=theme.INK, markersize=size)
    theme.title(ax, "Molds", "number: parts in one product · dot: the mold fits this machine")


def plot_requirements(ax: Axes, needs: Requirements) -> None:
    """A bar per mold: what stock covers, what is short, and the rest of the lot."""
    table = needs.to_frame()
    _columns(ax, list(table.index), "parts")
    covered = table["needed"] - table["short"]
    layers = [
        ("needed, and in stock", 0 * covered, covered, theme.FAINT, ""),
        ("needed, and short", covered, table["needed"], theme.tint(theme.BLUE, 0.6), ""),
        ("the rest of the lot", table["needed"], covered + table["made"], "white", "//"),
    ]
    for name, lows, highs, fill, hatch in layers:
        pairs = enumerate(zip(lows, highs, strict=True))
        places = [(x - 0.38, x + 0.38, (a + b) / 2, b - a) for x, (a, b) in pairs if b > a]
        theme.boxes(ax, places, facecolor=fill, hatch=hatch, label=name)
    ax.set_ylim(0, 1.2 * max([1, *(covered + table["made"])]))
    ax.locator_params(axis="y", integer=True)
    ax.legend(loc="upper center", ncols=3, frameon=False, fontsize=theme.SMALL)
    theme.title(ax, "Net requirements", "blue and hatched: molded")


def plot_lot(ax: Axes, lot: EconomicLot) -> None:
    """The two costs and their sum, against the number of periods that a lot covers."""
    last = max(2 * lot.periods + 1, 6)
    top = max(2.2 * lot.cost, 1.2 * (lot.risk / last + lot.holding * last))
    x = np.linspace(last / 200, last, 200)
    theme.chart(ax, "periods that a lot covers", "cost per period")
    ax.set(xlim=(0, 1.16 * last), ylim=(0, top))
    damage, holding = lot.risk / x, lot.holding * x
    ax.plot(x, damage, color=theme.ORANGE, linestyle="--")
    ax.plot(x, holding, color=theme.GREEN, linestyle=":", linewidth=2)
    ax.plot(x, damage + holding, color=theme.BLUE, linewidth=2)
    whole = np.arange(1, last + 1 if last < 60 else 1)
    ax.plot(whole, lot.risk / whole + lot.holding * whole, "o", color=theme.BLUE)
    ax.plot([lot.periods], [lot.cost], "D", color=theme.FOCUS, markersize=10)
    theme.label(ax, lot.periods, lot.cost + 0.1 * top, number(lot.cost), bbox=theme.badge())
    ends = {"damage": damage[-1], "holding": holding[-1], "total": damage[-1] + holding[-1]}
    height = 0.0
    for name, end in ends.items():  # from the lowest up, each clear of the one below
        height = max(end, height + 0.07 * top)
        theme.label(ax, last, height, f"  {name}", ha="left")
    key = (
        f"unrounded {number(lot.ideal)} · best whole number {lot.periods} · lot {number(lot.size)}"
    )
    theme.title(ax, "Molding lot", key)


def _columns(ax: Axes, molds: Sequence[Name], y: str = "") -> None:
    theme.chart(ax, "" if len(molds) <= MOST_NAMES else f"{len(molds):,} molds", y)
    ax.set_xlim(-0.6, max(len(molds), 1) - 0.4)
    if len(molds) <= MOST_NAMES:
        letters = theme.room(ax, 1)
        names = [theme.short(mold, letters if letters >= 5 else 4) for mold in molds]
        ax.set_xticks(range(len(molds)), names, rotation=90 * (letters < 5), parse_math=False)
