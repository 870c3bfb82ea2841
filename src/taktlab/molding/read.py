"""A plant from its tables."""

import csv
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from typing import Unpack

from taktlab.errors import InputError
from taktlab.inputs import Name
from taktlab.molding.items import Item, Mold, Product
from taktlab.molding.layouts import (
    BACKLOG,
    COLOURS,
    LAYOUTS,
    MACHINES,
    MOLDS,
    ORDERS,
    PRODUCTS,
    STOCK,
    USES,
)
from taktlab.molding.model import Plant
from taktlab.numeric import Exact, as_typed
from taktlab.tables.book import Book
from taktlab.tables.cells import name_of, truth_of
from taktlab.tables.options import Columns, Meaning
from taktlab.tables.row import Row
from taktlab.tables.sources import Source
from taktlab.tables.table import Table


def read(
    path: Source,
    *,
    columns: Columns | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **meaning: Unpack[Meaning],
) -> Plant:
    """Read a workbook, a folder, or DataFrames by name.

    product_types: product, capital, unit_time, [setup_time]
    molds: part, machines, unit_time, [setup_time], [lot], [coloured], [scrap]
    part_lists: product, part, quantity
    machines: machine, [ready]
    order_lines: order, product, quantity, [colour]
    inventory (optional): item, quantity, [colour], [arrival]
    colours (optional): colour

    A mold lists its machines as "M1, M2". A part without machines and unit time is purchased.
    """
    book = Book(path, "molding", [*LAYOUTS, BACKLOG], columns, encoding, decimal, meaning)
    types, tools, shop = book.table(PRODUCTS), book.table(MOLDS), book.table(MACHINES)
    ready = book.times(shop.rows, "ready")
    machines: dict[Name, Exact] = {row.new_name("machine"): ready.get(row, 0) for row in shop}
    parts = {row.new_name("part"): row for row in tools}
    names = {row.new_name("product"): row for row in types}
    for name in filter(None, parts.keys() & names):
        parts[name].complain("part", f"{name!r} is also the name of a product.")
    uses = _uses(book.table(USES), names if types.sound else None, parts if tools.sound else None)
    products = [_product(row, name, uses[name]) for name, row in names.items()]
    on_floor = [*map(str, machines)] if shop.sound else None
    molds = [mold for name, row in parts.items() if (mold := _mold(row, name, on_floor))]
    lines = book.table(ORDERS)
    shelf = book.table(replace(STOCK, aliases=()) if book.has(BACKLOG) else STOCK, needed=False)
    colours = _colours(book.table(COLOURS, needed=False), [*lines, *shelf])
    tinted = {*names, *(mold.name for mold in molds if mold.coloured)} if colours else set()
    orders: dict[Name, dict[Item, int]] = defaultdict(dict)
    for row in lines:
        wanted = orders[order := row.name("order")]
        item = _item(row, "product", names if types.sound else None, tinted, colours)
        row.first("product", f"'{item}' in order {order!r}", order, *item)
        wanted |= {item: count} if (count := row.whole("quantity")) else {}
    stock, arrivals = dict[Item, int](), dict[Name, Exact]()
    times = book.times(shelf.rows, "arrival")
    items = names | parts if types.sound and tools.sound else None
    for row in shelf:
        item = _item(row, "item", items, tinted, colours)
        row.first("item", f"'{item}'", *item)
        stock |= {item: count} if (count := row.whole("quantity")) else {}
        if row in times and arrivals.setdefault(item.name, times[row]) != times[row]:
            row.complain("arrival", f"{item.name!r} has another arrival above, and can have one.")
    setting = [row for name, row in book.settings.items() if name == "assembly_ready"]
    assembly_ready, unit = sum(book.times(setting, "value").values()), book.time_unit or ""
    book.close()
    return Plant(
        products,
        molds,
        machines,
        orders,
        colours=colours,
        stock=stock,
        purchased=[part for part, row in parts.items() if _is_purchased(row)],
        assembly_ready=assembly_ready,
        arrivals=arrivals,
        time_unit=unit,
    )


def _uses(
    table: Table, products: Collection[str] | None, parts: Collection[str] | None
) -> dict[str, dict[Name, int]]:
    uses: dict[str, dict[Name, int]] = defaultdict(dict)
    for row in table:
        row.known("product", product := row.name("product"), "product", products)
        row.known("part", part := row.name("part"), "part", parts)
        row.first("part", f"{part!r} in {product!r}", product, part)
        uses[product][part] = row.whole("quantity")
    return uses


def _product(row: Row, name: str, parts: dict[Name, int]) -> Product:
    capital, time = as_typed(row.number("capital")), as_typed(row.number("unit_time"))
    setup = as_typed(row.number("setup_time", blank=0))
    return Product(name, capital, time, parts, setup_time=setup)


def _is_purchased(row: Row) -> bool:
    return bool(row.cell("machines") == row.cell("unit_time") == "")


def _mold(row: Row, name: str, machines: list[str] | None) -> Mold | None:
    if _is_purchased(row):
        return None
    cell = row.cell("machines")
    fits = [*map(name_of, cell)] if isinstance(cell, tuple) else [row.name("machines")]
    if len(fits) == 1 and fits[0] not in (machines or ()):
        fits = row.get("machines", lambda _: _split(fits[0]), [])
    for machine in fits:
        row.known("machines", machine, "machine", machines)
    return Mold(
        name,
        [*dict.fromkeys(fits)] or [""],
        as_typed(row.number("unit_time")),
        setup_time=as_typed(row.number("setup_time", blank=0)),
        lot=row.whole("lot", blank=0),
        coloured=row.get("coloured", truth_of, False),
        scrap=as_typed(row.share("scrap")),
    )


def _split(machines: str) -> list[str]:
    """A list in one cell, in which a name that holds a comma is quoted."""
    mark = "," if "," in machines or '"' in machines else ";"
    try:
        names = next(csv.reader([machines], delimiter=mark, skipinitialspace=True), [])
    except csv.Error:
        raise InputError(f"{machines!r} is no list of machines, such as 'M1, M2'.") from None
    return [name.strip() for name in names if name.strip()]


def _colours(table: Table, rows: list[Row]) -> list[str]:
    """Those of their own table, or else those in use."""
    if table.sound:
        return [row.new_name("colour") for row in table]
    return [*filter(None, dict.fromkeys(row.name("colour", needed=False) for row in rows))]


def _item(
    row: Row, kind: str, known: Collection[str] | None, tinted: set[Name], colours: list[str]
) -> Item:
    """A row with a quantity of 0 need not say in which colour, or even of what."""
    some = row.whole("quantity") > 0
    name, colour = row.name(kind, needed=some), row.name("colour", needed=False)
    if row.known(kind, name, kind, known):
        if name in tinted and colour:
            row.known("colour", colour, "colour", colours)
        elif name in tinted and some:
            row.complain("colour", f"{name!r} needs a colour, such as {colours[0]!r}.")
        elif colour:
            row.complain("colour", f"{name!r} has no colours, but is given as {colour!r}.")
    return Item(name, colour or None)
