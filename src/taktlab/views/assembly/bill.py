"""The bill of materials, with the products on the right as in the network."""

from collections import defaultdict
from collections.abc import Container, Sequence

from matplotlib.axes import Axes

from taktlab.assembly import Bill, Plant
from taktlab.assembly.bill import Line
from taktlab.views import theme
from taktlab.views.layout import extent, tidy
from taktlab.words import figure, plural

MOST_LANES, MOST_LEVELS = 11, 6
HALF = 0.33  # of a box's width, in levels


def plot_plant(ax: Axes, plant: Plant) -> None:
    products = [order.product for order in plant.orders] or [*plant.bill.products, *plant.routings]
    if not plant.orders:
        components = set(plant.bill.items).difference(plant.bill.products)
        products = [item for item in products if item not in components]
    _draw(ax, plant.bill, list(dict.fromkeys(products)), made=plant.routings)


def plot_bill(ax: Axes, bill: Bill) -> None:
    _draw(ax, bill, bill.products, made=())


def _draw(ax: Axes, bill: Bill, products: Sequence[str], made: Container[str]) -> None:
    """As many levels as can be read, each item with its quantity per parent."""
    lines, below = _top_of(bill, products)
    places = tidy((k for k, line in enumerate(lines) if line.above is None), below.__getitem__)
    lanes, levels = extent(places) if places else (1, 1)
    spare_x, spare_y = max(3 - levels, 0) / 2, max(4 - lanes, 0) / 2
    theme.canvas(
        ax, (0.5 - levels - spare_x, 0.5 + spare_x), (lanes - 0.5 + spare_y, -0.5 - spare_y)
    )
    arcs, boxes, fills, letters = [], [], [], theme.room(ax, 2 * HALF)
    for k, (item, quantity, level, above) in enumerate(lines):
        x, y, inside = -level, places[k][0], len(bill.components(item))
        if above is not None:
            y2 = places[above][0]
            arcs.append([(x + HALF, y), (x + 0.5, y), (x + 0.5, y2), (x + 1 - HALF, y2)])
        if inside > len(below[k]):
            more = f"+{inside - len(below[k]):,}"
            theme.label(
                ax, x - HALF - 0.04, y, more, ha="right", bbox=theme.badge("#f2f2f2", pad=0.1)
            )
        boxes.append((x - HALF, x + HALF, y, 0.76))
        is_made = bool(inside) or item in made
        fills.append(theme.tint(theme.GREEN, 0.3) if is_made else "white")
        count = f"{figure(quantity)} × " * (quantity != 1)
        text = theme.short(f"{count}{item}", letters - is_made)
        theme.label(ax, x, y, text, weight="bold" if is_made else "normal")
    theme.lines(ax, arcs, linewidth=1)
    theme.boxes(ax, boxes, facecolor=fills)
    key = "bold: made · plain: bought"
    if (size := bill.size(products, lambda _: 1)) > len(lines):
        key += f" · the top {len(lines)} of {plural(size, 'row') if size < 10**9 else 'very many'}"
    theme.title(ax, "Bill of materials", key)


def _top_of(bill: Bill, products: Sequence[str]) -> tuple[list[Line], dict[int, list[int]]]:
    """Explode level by level until the lanes run out. Also returns each line's components."""
    lines = [Line(product, 1, 0, None) for product in products[:MOST_LANES]]
    below: dict[int, list[int]] = defaultdict(list)
    lanes = len(lines)
    for k, line in enumerate(lines):
        inside = list(bill.components(line.item).items()) if line.level + 1 < MOST_LEVELS else []
        if len(inside) > (room := MOST_LANES - lanes + 1):
            inside = inside[:room] if line.level == 0 else []
        lanes += max(len(inside) - 1, 0)
        for item, quantity in inside:
            below[k].append(len(lines))
            lines.append(Line(item, quantity, line.level + 1, k))
    return lines, below
