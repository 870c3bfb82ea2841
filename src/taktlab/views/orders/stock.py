"""Orders against the stock."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from matplotlib.axes import Axes

from taktlab.inputs import Name
from taktlab.orders.model import Backlog, Selection
from taktlab.views import theme
from taktlab.words import figure

MOST_PRODUCTS, MOST_ORDERS = 12, 24
STATUS = {  # a sign and a colour for each state that an order can be in
    "shipped": ("✓", theme.tint(theme.GREEN)),
    "free": ("?", "white"),
    "held": ("○", theme.GREY),
    "dropped": ("✗", theme.tint(theme.ORANGE)),
}


def plot_backlog(ax: Axes, backlog: Backlog) -> None:
    _demand_against_stock(ax, backlog, backlog.orders)
    theme.title(ax, "All orders against the stock", _more(backlog))


def plot_selection(ax: Axes, selection: Selection) -> None:
    _demand_against_stock(ax, selection.backlog, selection.chosen)
    theme.title(ax, f"Shipped orders, worth {figure(selection.value)}", _more(selection.backlog))


def _more(backlog: Backlog) -> str:
    count = len(backlog.products)
    return f"the first {MOST_PRODUCTS} of {count} products" if count > MOST_PRODUCTS else ""


def _demand_against_stock(ax: Axes, backlog: Backlog, orders: Collection[Name]) -> None:
    """For each product, the orders' demands end to end, and a mark where the stock runs out."""
    products = backlog.products[:MOST_PRODUCTS]
    theme.chart(ax, "units")
    theme.rows(ax, products)
    bars, shades, names, reach = [], [], [], 0.0
    for row in range(len(products)):
        end = 0.0
        for position, (order, demand) in enumerate(
            zip(backlog.orders, backlog.demands, strict=True)
        ):
            if order in orders and demand[row]:
                bars.append((end, end := end + float(demand[row]), row, 0.5))
                shades.append(theme.fill(position))
                names.append(str(order))
        stock = float(backlog.stock[row])
        theme.lines(
            ax, [[(stock, row - 0.42), (stock, row + 0.42)]], color=theme.INK, linewidth=3, zorder=5
        )
        if len(products) <= 4 or row == 0:
            theme.label(ax, stock, row - 0.39, f" stock {figure(stock)}", ha="left")
        reach = max(reach, end, 1.12 * stock)
    ax.set_xlim(0, 1.02 * reach or 1)
    theme.boxes(ax, bars, facecolor=shades)
    for (left, right, y, _), name, shade in zip(bars, names, shades, strict=True):
        if len(products) <= 8 and theme.room(ax, right - left) >= min(len(name), 4):
            text = theme.short(name, theme.room(ax, right - left))
            theme.label(ax, (left + right) / 2, y, text, bbox=theme.badge(shade, pad=0.05))


def draw_stock(ax: Axes, backlog: Backlog, left: Sequence[float]) -> None:
    """What is left of each product, as a share of the stock at the start."""
    count = len(backlog.products)
    theme.canvas(ax, (-0.5, count - 0.5), (-0.3, 1.3))
    theme.title(ax, "Stock left", f"of {count} products" if count > MOST_PRODUCTS else "")
    shares = [
        now / float(full) if full else 0 for now, full in zip(left, backlog.stock, strict=True)
    ]
    theme.boxes(
        ax,
        ((j - 0.36, j + 0.36, 0.5, 1) for j in range(count)),
        facecolor="white",
        edgecolor=theme.FAINT,
    )
    bars = ((j - 0.36, j + 0.36, share / 2, share) for j, share in enumerate(shares))
    theme.boxes(ax, bars, facecolor=theme.tint(theme.BLUE, 0.6), edgecolor="none")
    letters = theme.room(ax, 1)
    for j, product in enumerate(backlog.products if count <= MOST_PRODUCTS else ()):
        both = f"{figure(left[j])} of {figure(backlog.stock[j])}"
        text = both if count <= 4 and len(both) <= letters else figure(left[j])
        if len(text) <= letters:
            theme.label(ax, j, 1.14, text)
        theme.label(ax, j, -0.16, theme.short(product, letters))


def draw_orders(
    ax: Axes, backlog: Backlog, status: Mapping[Name, str], fresh: Collection[Name]
) -> None:
    """A card per order, with the `fresh` changes outlined; for very many, only how many."""
    theme.title(ax, "Orders", " · ".join(f"{sign} {name}" for name, (sign, _) in STATUS.items()))
    count = len(backlog.orders)
    if count > MOST_ORDERS:
        theme.canvas(ax, (-0.35 * count, count), (3.5, -0.5))
        counts = Counter(status.values())
        for row, (name, (_, shade)) in enumerate(STATUS.items()):
            theme.boxes(ax, [(0, counts[name], row, 0.7)], facecolor=shade)
            theme.label(ax, 0, row, f"{counts[name]:,} {name} ", ha="right")
        return
    across = 6 if count <= 12 else 8
    down = -(-count // across)
    theme.canvas(ax, (-0.5, across - 0.5), (down - 0.4, -0.6))
    spots = [(position % across, position // across) for position in range(count)]
    theme.boxes(
        ax,
        ((x - 0.44, x + 0.44, y, 0.84) for x, y in spots),
        facecolor=[STATUS[status[order]][1] for order in backlog.orders],
        edgecolor=[theme.FOCUS if order in fresh else theme.MUTED for order in backlog.orders],
        linewidth=[2.5 if order in fresh else 0.8 for order in backlog.orders],
    )
    letters = theme.room(ax, 0.88)
    for (x, y), order, value in zip(spots, backlog.orders, backlog.values, strict=True):
        sign = STATUS[status[order]][0]
        text = f"{sign} {theme.short(order, letters - 2)}\n{figure(value)}"
        if down == 1:
            text = f"{theme.short(order, letters)}\n{figure(value)}\n\n{sign}\n{status[order]}"
        theme.label(ax, x, y, text, fontsize=9.5 if down < 3 else 8.5)
