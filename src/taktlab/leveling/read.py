"""A mix from a `products` table and, optionally, a `parts` table."""

import re
from collections import defaultdict
from typing import Unpack

from taktlab.leveling.model import Mix
from taktlab.numeric import Exact
from taktlab.tables.book import Book
from taktlab.tables.layouts import Layout
from taktlab.tables.options import Columns, Meaning
from taktlab.tables.sources import Source
from taktlab.tables.table import Table

PRODUCTS = Layout("products", ("product", "demand"), ("weight",), text=("product",))
PARTS = Layout("parts", ("level", "part"), ("weight",), text=("part",))

_MASS = re.compile(r"[(\[](k?g|t|lbs?|oz)\b", re.IGNORECASE)


def read(
    path: Source,
    *,
    columns: Columns | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **meaning: Unpack[Meaning],
) -> Mix:
    """Read a workbook, a folder, DataFrames by name, or a single table of products.

    products: product, demand, [weight]
    parts (optional): level, part, [weight], then a column per product

    `encoding` and `decimal` ("." or ",") are needed only where a file leaves them in doubt.
    """
    book = Book(path, "leveling", [PRODUCTS, PARTS], columns, encoding, decimal, meaning)
    products = book.table(PRODUCTS)
    demands, weights = {}, {}
    for row in products:
        name = row.new_name("product")
        demands[name], weights[name] = row.whole("demand"), row.number("weight", blank=1)
    if not book.problems and not any(demands.values()):
        products.complain("has no product with any demand, so the mix is empty.")
    names = dict.fromkeys(filter(None, demands))
    parts = book.table(PARTS, needed=False, products=names)
    levels, part_weights = _parts(parts, names)
    for table in (products, parts):
        if _MASS.search(label := table.header.label("weight")):
            table.complain(
                f"has a column {label!r}, but a weight says how much a deviation counts. "
                "Rename it: to 'weight' if it does, and otherwise to 'mass'."
            )
    book.close()
    return Mix(demands, levels, weights, part_weights)


def _parts(table: Table, products: dict[str, None]) -> tuple[list[object], list[object]]:
    places = table.columns_of(products, needed=True)
    usage: dict[int, dict[str, list[Exact]]] = defaultdict(dict)
    weights: dict[int, list[Exact]] = defaultdict(list)
    for row in table:
        level, part = row.whole("level"), row.name("part")
        row.first("part", repr(part), level, part)
        usage[level][part] = [row.number(place, blank=0) for place in places.values()]
        weights[level].append(row.number("weight", blank=1))
    table.needs_rows("parts")
    return [usage[level] for level in sorted(usage)], [weights[level] for level in sorted(usage)]
