"""The rows under a header, and what they show together."""

import math
import re
from collections.abc import Collection, Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from taktlab.errors import InputError
from taktlab.numeric import Exact
from taktlab.tables.cells import marks_shown, number_of
from taktlab.tables.headers import Header
from taktlab.tables.layouts import Layout
from taktlab.tables.row import Column, Row
from taktlab.tables.sheet import Line
from taktlab.tables.text import WHOLE

_TOTALS = ("total", "totals", "grand total", "sum", "subtotal")


@dataclass
class Table:
    """`sound` says that the table is there with all its columns, so that others may refer to it."""

    layout: Layout
    place: str
    problems: list[str]
    header: Header = field(default_factory=lambda: Header("", 0, []))
    lines: list[Line] = field(default_factory=list)
    decimal: str | None = None
    sound: bool = False
    wide: list[int] = field(default_factory=list)
    firsts: dict[Hashable, Row] = field(default_factory=dict)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    @cached_property
    def rows(self) -> list[Row]:
        """The data, without a row of units, repeated headers, and totals."""
        rows: list[Row] = []
        width, subtotalled = len(self.header.labels), 0
        for number, cells in self.lines:
            row = Row(self, number, cells)
            if self.header.delimiter and any(cells[width:]):
                self.problems.append(f"{row.place()}: more cells than columns in {cells}.")
            if self._is_total(row, rows, subtotalled):
                subtotalled = len(rows)
            elif cells[:width] != self.header.labels and (rows or not self._is_units(row)):
                rows.append(row)
        return rows

    def has(self, column: str) -> bool:
        return column in self.header.positions

    def cells(self, column: Column) -> list[Any]:
        return [Row(self, *line).cell(column) for line in self.lines]

    def complain(self, problem: str) -> None:
        self.problems.append(f"{self.place} {problem}")

    def needs_rows(self, things: str = "rows") -> None:
        if self.sound and not self.rows:
            self.complain(f"has a header but no {things}.")

    def columns_of(self, names: Collection[str], needed: bool) -> dict[str, int]:
        """Where each of these products has its column: under its exact name, or in any case."""
        places: dict[str, list[int]] = {}
        for k, label in self.header.spare().items():
            plain = re.sub(f"^{WHOLE}$", r"\1", label)
            folded = " ".join(plain.casefold().split())
            places.setdefault(label if label in names else folded, []).append(k)
        found = {}
        for name in names:
            folded = " ".join(name.casefold().split())
            at = places.get(name) or ([] if folded in names else places.get(folded, []))
            if len(at) > 1:
                self.complain(f"has the column {name!r} {len(at)} times.")
            elif at:
                found[name] = at[0]
            elif needed and self.sound:
                self.complain(f"has no column {name!r}.")
        self.wide = list(found.values())
        return found

    def number(self, cell: object) -> Exact:
        if type(cell) is str and cell.isdecimal() and len(cell) < 20:
            return int(cell)
        marks = self.decimal or ".,"
        if not self.decimal and self.header.delimiter == "," and "," not in str(cell):
            marks = ".," if self._marks == "," else "."
        elif not self.decimal and len(self._marks) == 1:
            marks = self._marks
        return number_of(cell, marks)

    @cached_property
    def _marks(self) -> str:
        return marks_shown(cell for column in self._numeric() for cell in self.cells(column))

    @cached_property
    def numbered(self) -> set[Column]:
        """The columns of a text file in which all names are like 10.0, and so were numbers."""
        return {
            column
            for column in self.layout.text
            if self.header.delimiter
            and all(re.fullmatch(WHOLE, cell) for cell in self.cells(column) if cell)
        }

    def _is_units(self, row: Row) -> bool:
        """A row under the header without a name or a digit, such as "-, pieces, hours"."""
        names = (str(row.cell(column)) for column in self.layout.text)
        nameless = all(re.fullmatch(r"-?|[(\[].*[)\]]", name) for name in names)
        return (
            nameless
            and not any(not isinstance(cell, str) or re.search(r"\d", cell) for cell in row.cells)
            and any(row.cell(column) != "" for column in self._numeric())
        )

    def _numeric(self) -> list[Column]:
        return [*(c for c in self.layout.columns if c not in self.layout.text), *self.wide]

    def _is_total(self, row: Row, above: list[Row], since: int) -> bool:
        """A row named Total that holds the sum of all rows above, or of those `since` a total."""
        label = next(str(cell) for cell in row.cells if cell != "")
        if not above or label.casefold().rstrip(":") not in _TOTALS:
            return False
        if any(row.cell(column) not in ("", label) for column in self.layout.text):
            return False
        for column in self._numeric():
            if row.cell(column) != "":
                with suppress(InputError):
                    stated = self.number(row.cell(column))
                    sums = (
                        sum(self.number(each.cell(column) or 0) for each in above[first:])
                        for first in (since, 0)
                    )
                    return any(math.isclose(stated, total, rel_tol=1e-12) for total in sums)
        return False
