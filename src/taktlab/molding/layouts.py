"""The tables of a plant. Their names differ from the other topics', so all fit one workbook."""

from taktlab.tables.layouts import Layout

PRODUCTS = Layout(
    "product_types",
    ("product", "capital", "unit_time"),
    ("setup_time",),
    text=("product",),
    timed=("unit_time", "setup_time"),
    aliases=("products",),
)
MOLDS = Layout(
    "molds",
    ("part", "machines", "unit_time"),
    ("setup_time", "lot", "coloured", "scrap"),
    text=("part", "machines", "coloured"),
    timed=("unit_time", "setup_time"),
    aliases=("moulds", "parts"),
)
USES = Layout(
    "part_lists", ("product", "part", "quantity"), text=("product", "part"), aliases=("bom",)
)
MACHINES = Layout("machines", ("machine",), ("ready",), text=("machine",), timed=("ready",))
ORDERS = Layout(
    "order_lines",
    ("order", "product", "quantity"),
    ("colour",),
    text=("order", "product", "colour"),
    aliases=("orders",),
)
STOCK = Layout(
    "inventory",
    ("item", "quantity"),
    ("colour", "arrival"),
    text=("item", "colour"),
    timed=("arrival",),
    aliases=("stock",),
)
COLOURS = Layout("colours", ("colour",), text=("colour",), aliases=("colors",))

BACKLOG = Layout("backlog", ("backlog",))
"""Beside this table, which is for order selection, `stock` is that topic's and not the plant's."""

LAYOUTS = (PRODUCTS, MOLDS, USES, MACHINES, ORDERS, STOCK, COLOURS)
