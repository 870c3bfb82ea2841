"""A supplier from a `components` table."""

from typing import Unpack

from taktlab.delivery.model import COLUMNS, Component, Supplier
from taktlab.numeric import plain
from taktlab.tables.book import Book
from taktlab.tables.layouts import Layout
from taktlab.tables.options import Columns, Meaning
from taktlab.tables.sources import Source

COMPONENTS = Layout(
    "components",
    ("component", *COLUMNS),
    ("unit_size",),
    text=("component",),
    timed=("demand", "unit_time", "setup_time", "holding_cost"),
)


def read(
    path: Source,
    delivery_cost: float | None = None,
    *,
    truck_capacity: float | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **meaning: Unpack[Meaning],
) -> Supplier:
    """Read a workbook, a folder, a DataFrame, or a single file.

    components: component, demand, unit_time, setup_time, setup_cost, holding_cost, [unit_size]

    `delivery_cost`, `truck_capacity` and `time_unit` may also stand in a `settings` table.
    """
    book = Book(path, "delivery", [COMPONENTS], columns, encoding, decimal, meaning)
    table = book.table(COMPONENTS)
    rows = [
        (row.new_name("component"), [*map(row.number, COLUMNS)], row.number("unit_size", blank=1))
        for row in table
    ]
    table.needs_rows("components")
    if delivery_cost is None and (setting := book.settings.get("delivery_cost")):
        delivery_cost = plain(setting.number("value"))
    if truck_capacity is None and (setting := book.settings.get("truck_capacity")):
        truck_capacity = plain(setting.number("value"))
    if delivery_cost is None:
        book.problems.append("Give the cost of one delivery, as in delivery_cost=25.")
    unit = book.time_unit or ""
    book.close()
    assert delivery_cost is not None
    parts = [Component(name, *map(plain, data), unit_size=plain(size)) for name, data, size in rows]
    return Supplier(parts, delivery_cost, truck_capacity=truck_capacity, time_unit=unit)
