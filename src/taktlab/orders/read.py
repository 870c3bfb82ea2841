"""A backlog from the tables `backlog` and `stock`."""

import re
from collections import defaultdict
from typing import TypeAlias, Unpack

from taktlab.errors import unknown
from taktlab.numeric import Exact
from taktlab.orders.model import Backlog
from taktlab.tables.book import Book
from taktlab.tables.cells import is_number
from taktlab.tables.layouts import Layout, key
from taktlab.tables.options import Columns, Meaning
from taktlab.tables.sources import Source
from taktlab.tables.table import Table

BACKLOG = Layout(
    "backlog",
    ("order",),
    ("value", "product", "quantity"),
    text=("order", "product"),
    aliases=("orders",),
)
STOCK = Layout("stock", ("product", "stock"), ("price",), text=("product",), aliases=("inventory",))

_NO_PRODUCT = re.compile(r"|id|no|nr|row|line|index|total|sum|priority|due|unnamed\d+")

Demands: TypeAlias = dict[str, dict[str, Exact]]


def read(
    path: Source,
    *,
    columns: Columns | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **meaning: Unpack[Meaning],
) -> Backlog:
    """Read a workbook, a folder, or DataFrames by name.

    backlog: order, [value], then a column per product; or order, product, quantity, [value]
    stock: product, stock, [price]

    With a row per product, an order's value is the sum over its rows. Without a `value` column,
    the prices give the values.
    """
    book = Book(path, "orders", [BACKLOG, STOCK], columns, encoding, decimal, meaning)
    shelf = book.table(STOCK)
    names = {row: row.new_name("product") for row in shelf}
    stock = {name: row.number("stock") for row, name in names.items()}
    stock.pop("", None)
    table = book.table(BACKLOG, products=stock)
    priced = not table.has("value")
    prices = {name: row.number("price") for row, name in names.items()} if priced else None
    if priced and table.sound and shelf.sound and not shelf.has("price"):
        table.complain(f"has no column 'value', and {shelf.place} has no column 'price'.")
    table.needs_rows()
    shelf.needs_rows()
    by_line = (
        table.has("product") and table.has("quantity") and not {"product", "quantity"} <= {*stock}
    )
    demands, values = (_lines if by_line else _matrix)(table, stock if shelf.sound else None)
    book.close()
    return Backlog(demands, stock, None if priced else values, prices=prices)


def _lines(table: Table, stock: dict[str, Exact] | None) -> tuple[Demands, dict[str, Exact]]:
    demands: Demands = defaultdict(dict)
    values: dict[str, Exact] = defaultdict(int)
    valued = {row.cell("order") for row in table if row.cell("value") != ""}
    per_order = key(table.header.label("value")) == "ordervalue"
    for row in table:
        order, product = row.name("order"), row.name("product")
        row.known("product", product, "product", stock)
        row.first("product", f"{product!r} in order {order!r}", order, product)
        demands[order][product] = row.number("quantity")
        value = row.number("value", blank=0 if row.cell("order") in valued else None)
        if per_order and value and value == values[order]:
            row.complain(
                "value",
                f"this could repeat the value of order {order!r}, or add to it. Give it once, "
                "or head the column 'value' to add up the rows.",
            )
        values[order] += value
    return demands, values


def _matrix(table: Table, stock: dict[str, Exact] | None) -> tuple[Demands, dict[str, Exact]]:
    for column in ("product", "quantity"):
        table.header.positions.pop(column, None)
    places = table.columns_of(stock or (), needed=False)
    if stock and table.sound:
        _check_products(table, stock, places)
    demands, values = {}, {}
    for row in table:
        order = row.new_name("order")
        demands[order] = {name: row.number(place, blank=0) for name, place in places.items()}
        values[order] = row.number("value")
    return demands, values


def _check_products(table: Table, stock: dict[str, Exact], places: dict[str, int]) -> None:
    """Demand for a product that is not in stock must not be passed over like any other column."""
    for k, label in table.header.spare().items():
        cells = [cell for cell in table.cells(k) if cell != ""]
        is_demand = cells and 2 * sum(map(is_number, cells)) >= len(cells)
        if is_demand and k not in places.values() and not _NO_PRODUCT.fullmatch(key(label)):
            table.complain(
                f"has a column for the {unknown('product', label, stock)} "
                "If it is no product, put its header in brackets."
            )
    if not places:
        table.complain("needs a column per product, or the columns 'product' and 'quantity'.")
