"""The `bom` table, as ERP systems export it."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate

import networkx as nx

from taktlab.assembly.bill import Usage
from taktlab.assembly.model import a_cycle
from taktlab.assembly.routings import full_name
from taktlab.tables import dates
from taktlab.tables.cells import truth_of
from taktlab.tables.layouts import Layout
from taktlab.tables.row import Row
from taktlab.tables.table import Table
from taktlab.words import listing

BOM = Layout(
    "bom",
    ("parent", "component", "quantity"),
    ("operation", "cost", "parent_quantity", "position", "expired"),
    text=("parent", "component", "operation", "position", "expired"),
    aliases=("bill of materials", "bills of materials", "bill"),
)


def read_bom(table: Table, blank_parent: str | None) -> dict[Row, Usage]:
    """Each row's usage per unit of its parent. Rows that only name a top item have none."""
    names = {row: (row.name("parent", needed=False), _component(row)) for row in table}
    if table.sound and blank_parent is None:
        blank_parent = _meaning_of_blanks(table, names)
    usages: dict[Row, Usage] = {}
    above, batch = "", Fraction(1)
    hint = " Delete one, or tell them apart in a column 'position' or 'expired'."
    for row, (parent, component) in names.items():
        if row.cell("parent") != "":
            same = parent == above and row.cell("parent_quantity") == ""
            above, batch = parent, batch if same else _batch(row)
        elif blank_parent == "top":
            continue
        elif blank_parent == "above" and not above:
            row.complain("parent", "the parent is blank, and there is none above.")
        if _is_heading(row) or row.get("expired", _is_expired, False):
            continue
        operation, position = (row.name(c, needed=False) for c in ("operation", "position"))
        parent = above if blank_parent == "above" else parent
        quantity, cost = row.number("quantity") / batch, row.number("cost", blank=0)
        where = full_name(parent, operation), position or None
        row.first("component", f"{component!r} in {parent!r}", parent, component, *where, hint=hint)
        if parent and component:
            usages[row] = Usage(parent, component, quantity, operation or None, cost)
    _report_cycles(table, usages)
    return usages


def _is_heading(row: Row) -> bool:
    """Some exports give a parent a row of its own, above its components."""
    return bool(row.cell("parent") != "" and row.cell("component") == row.cell("quantity") == "")


def _is_expired(cell: object) -> bool:
    """Yes, no, or the date on which the row ended. ERP systems write the year 9999 for never."""
    ends = dates.readings(cell).values()
    return any(end.year < 9999 for end in ends) if ends else truth_of(cell)


def _component(row: Row) -> str:
    return row.name("component", needed=not _is_heading(row))


def _batch(row: Row) -> Fraction:
    """How many of the parent the quantities are for."""
    if not (batch := row.number("parent_quantity", blank=1)):
        row.complain("parent_quantity", "the value must be a number above 0.")
    return Fraction(batch or 1)


def _meaning_of_blanks(table: Table, names: dict[Row, tuple[str, str]]) -> str | None:
    """A top item has components. A continued row has a parent above it, and closes no cycle."""
    blanks = [row for row in names if row.cell("parent") == ""]
    odoo = any(label.startswith("bom_line_ids/") for label in table.header.labels)
    if not blanks or odoo or any(map(_is_heading, names)):
        return "above"
    typed = [parent for parent, _ in names.values()]
    parents = set(typed)
    tops = sum(names[row][1] in parents for row in blanks)
    carried: Iterator[str] = accumulate(typed, lambda above, own: own or above)
    filled = nx.DiGraph(zip(carried, (component for _, component in names.values()), strict=True))
    stated = nx.DiGraph(pair for pair in names.values() if pair[0])
    acyclic = nx.is_directed_acyclic_graph
    continues = blanks[0] is not table.rows[0] and (acyclic(filled) or not acyclic(stated))
    # Where top items are listed at all, some item that goes into nothing is among them.
    listed = bool({names[row][1] for row in blanks} & {n for n, k in stated.in_degree if not k})
    if continues and tops < len(blanks) and not (listed and 2 * tops > len(blanks)):
        return "above"
    if not continues and listed and 2 * tops >= len(blanks):
        return "top"
    blanks[0].complain(
        "parent",
        f"a blank parent of {names[blanks[0]][1]!r} could mean the parent above, or a top item. "
        "Say which, with blank_parent='above' or blank_parent='top'.",
    )
    table.sound = False
    return None


def _report_cycles(table: Table, usages: dict[Row, Usage]) -> None:
    """A cycle for each knot of items that go into one another."""
    knots = nx.strongly_connected_components(nx.DiGraph(u[:2] for u in usages.values()))
    knot_of = {item: number for number, knot in enumerate(knots) for item in knot}
    inside = defaultdict(list)
    for row, usage in usages.items():
        if knot_of[usage.parent] == knot_of[usage.component]:
            inside[knot_of[usage.parent]].append(row)
    for rows in inside.values():
        path = a_cycle(usages[row][:2] for row in rows)
        lines = listing(row.line for row in rows)
        rows[-1].complain("component", f"the bill has a cycle, {path}. See rows {lines}.")
