"""A plant from the tables `bom`, `routings`, `work_centers` and `orders`."""

from collections import Counter, defaultdict
from collections.abc import Collection
from datetime import datetime, timedelta
from difflib import get_close_matches
from math import ceil
from typing import Unpack
from unicodedata import normalize

import networkx as nx

from taktlab.assembly.bill import Usage
from taktlab.assembly.bom import BOM, read_bom
from taktlab.assembly.plant import Order, Plant
from taktlab.assembly.routings import Task, full_name
from taktlab.errors import SHOWN
from taktlab.numeric import Exact
from taktlab.tables.book import Book
from taktlab.tables.layouts import Layout
from taktlab.tables.options import Columns, Meaning
from taktlab.tables.row import Row
from taktlab.tables.sources import Source
from taktlab.tables.table import Table
from taktlab.tables.units import elapsed

ROUTINGS = Layout(
    "routings",
    ("part", "operation", "work_center", "run_time"),
    ("setup_time",),
    text=("part", "operation", "work_center"),
    timed=("run_time", "setup_time"),
    aliases=("routes", "operations"),
)
CENTERS = Layout(
    "work_centers", ("work_center", "machines"), text=("work_center",), aliases=("work centres",)
)
ORDERS = Layout(
    "orders", ("product", "quantity", "due"), ("order",), text=("product", "order"), timed=("due",)
)


def read(
    path: Source,
    *,
    columns: Columns | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **meaning: Unpack[Meaning],
) -> Plant:
    """Read a workbook, a folder, DataFrames by name, or a single bill of materials.

    bom: parent, component, quantity, [operation], [cost], [parent_quantity], [position], [expired]
    routings: part, operation, work_center, run_time, [setup_time]
    work_centers: work_center, machines
    orders: product, quantity, due, [order]

    Calendar dates need `time_unit`, and count from `start`. `dayfirst`, `blank_parent` ("above" or
    "top"), `encoding` and `decimal` are needed only where a file leaves them in doubt.
    """
    layouts = [BOM, ROUTINGS, CENTERS, ORDERS]
    book = Book(path, "assembly", layouts, columns, encoding, decimal, meaning)
    bom = book.table(BOM)
    usages = read_bom(bom, meaning.get("blank_parent"))
    routings = book.table(ROUTINGS, needed=False)
    centers = book.table(CENTERS, needed=bool(routings.rows))
    machines = {row.new_name("work_center"): row.whole("machines", least=1) for row in centers}
    tasks = _tasks(routings, machines if centers.sound else None)
    items = {item for usage in usages.values() for item in usage[:2]}
    parts = {task.part for task in tasks.values()}
    complete = bom.sound and (routings.sound or not book.has(ROUTINGS))
    open_ended = book.start is None
    orders = _orders(book, sorted(items | parts) if complete else None)
    if complete and tasks:
        _check_parts(usages, tasks, orders)
    if not tasks:
        bom.needs_rows()
    unit = book.time_unit
    book.close()
    tables = usages.values(), tasks.values(), machines, orders.values()
    plant = Plant(*tables, time_unit=unit, start=book.start)
    return _with_lead(plant, book.start) if open_ended and book.start else plant


def _tasks(table: Table, centers: Collection[str] | None) -> dict[Row, Task]:
    tasks = {}
    for row in table:
        part, operation, center = map(row.name, ("part", "operation", "work_center"))
        name = operation and part and full_name(part, operation)
        row.first("operation", f"operation {operation!r} of {part!r}", name)
        row.known("work_center", center, "work center", centers)
        times = row.number("run_time"), row.number("setup_time", blank=0)
        tasks[row] = Task(part, operation, center, *times)
    return tasks


def _orders(book: Book, items: list[str] | None) -> dict[Row, Order]:
    table, orders = book.table(ORDERS, needed=False), {}
    known = None if items is None else dict.fromkeys(items)
    dates = book.times(table.rows, "due", first=True)
    for row in table:
        row.known("product", product := row.name("product"), "product", known)
        # Two orders may well be alike, so only a row that differs in nothing is a duplicate.
        hint = " Delete one, or tell them apart in a column 'order'."
        row.first("product", f"this order for {product!r}", product, repr(row.cells), hint=hint)
        orders[row] = Order(product, row.number("quantity"), dates.get(row))
    return orders


def _check_parts(
    usages: dict[Row, Usage], tasks: dict[Row, Task], orders: dict[Row, Order]
) -> None:
    """The bill, the routings and the orders must speak of the same parts and operations."""
    routings: dict[str, list[str]] = defaultdict(list)
    for task in tasks.values():
        routings[task.part].append(full_name(task.part, task.operation))
    graph = nx.DiGraph(usage[:2] for usage in usages.values() if usage.quantity)
    ordered = {order.product for order in orders.values() if order.quantity}
    needed = {item for layer in nx.bfs_layers(graph, [*ordered & {*graph}]) for item in layer}
    twins = {_loosely(part): part for part in routings}
    for row, usage in usages.items():
        if usage.parent in routings and usage.operation:
            name = full_name(usage.parent, usage.operation)
            row.known("operation", name, "operation", routings[usage.parent])
        elif usage.parent in needed and usage.parent not in routings:
            row.complain("parent", f"{usage.parent!r} has components, but has no routing.")
            needed.remove(usage.parent)
        elif usage.parent not in routings and (twin := twins.get(_loosely(usage.parent))):
            row.complain("parent", f"unknown part {usage.parent!r}; did you mean {twin!r}?")
    for row, order in orders.items():
        if order.quantity and order.product in needed and order.product not in routings:
            row.complain("product", f"{order.product!r} is ordered, but has no routing.")
    # A misspelt part would quietly turn an item that is made into one that is bought.
    bought = [item for item in graph if item not in routings]
    strays = {t.part: row for row, t in tasks.items() if t.part not in graph and t.part}
    for part, row in list(strays.items())[: SHOWN * 1000 // (len(bought) + 1)]:
        near = [item for item in bought if _loosely(item) == _loosely(part)]
        if part not in ordered and (near := near or get_close_matches(part, bought, 1, 0.75)):
            row.complain("part", f"unknown part {part!r}; did you mean {near[0]!r}?")


def _loosely(name: str) -> str:
    return normalize("NFKC", name).casefold().rstrip(".")


def _with_lead(plant: Plant, first_day: datetime) -> Plant:
    """Move time 0 back by whole days, until one machine could do all the work before that day."""
    lots, units = Counter[str](), defaultdict[str, Exact](int)
    for order in plant.orders:
        lots[order.product] += 1
        units[order.product] += order.quantity
    for item in plant.bill.items:
        for component, count in plant.bill.components(item).items():
            lots[component] += lots[item]
            units[component] += units[item] * count
    tasks = (task for routing in plant.routings.values() for task in routing)
    work = sum(lots[t.part] * t.setup_time + units[t.part] * t.run_time for t in tasks)
    day = elapsed(timedelta(days=1), plant.time_unit, first_day)
    days = min(ceil(min(work, day * 36_500) / day), first_day.toordinal() - 1)
    later = [o if o.due is None else o._replace(due=o.due + days * day) for o in plant.orders]
    plant = plant.with_orders(later)
    plant.start = first_day - timedelta(days=days)
    return plant
