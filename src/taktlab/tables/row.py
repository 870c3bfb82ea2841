"""One row of a table. A wrong cell is noted, and reading goes on to find the others."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import date, time
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from taktlab.errors import SHOWN, InputError, unknown
from taktlab.numeric import Exact, amount, whole
from taktlab.tables.cells import name_of
from taktlab.tables.codepages import UNDECODED, doubt
from taktlab.tables.sheet import Unreadable
from taktlab.tables.text import WHOLE, unescaped

if TYPE_CHECKING:
    from taktlab.tables.table import Table

T = TypeVar("T")
NOTHING: Exact = 0
Column: TypeAlias = str | int
"""One of the layout's columns, or the position of a product's own."""


@dataclass(eq=False, slots=True)
class Row:
    """After a problem, a name is "" and a number is its least value."""

    table: "Table"
    line: object
    cells: list[Any]

    def cell(self, column: Column) -> Any:
        at = column if isinstance(column, int) else self.table.header.positions.get(column)
        return "" if at is None or at >= len(self.cells) else self.cells[at]

    def place(self, column: Column | None = None) -> str:
        place, header = f"{self.table.place}, row {self.line}", self.table.header
        at = header.positions.get(column) if isinstance(column, str) else column
        label = column if at is None else header.labels[at] or column
        return place if column is None else f"{place}, column {label!r}"

    def complain(self, column: Column, problem: str) -> None:
        self.table.problems.append(f"{self.place(column)}: {problem}")

    def get(self, column: Column, convert: Callable[[Any], T], otherwise: T) -> T:
        """The cell as `convert` reads it. A missing column has had its complaint already."""
        cell = self.cell(column)
        try:
            if isinstance(cell, Unreadable):
                raise InputError(cell.reason)
            if isinstance(cell, str) and not cell.isascii() and UNDECODED.search(cell):
                raise InputError(doubt(cell))
            if isinstance(column, int) or self.table.has(column):
                return convert(cell)
        except InputError as error:
            self.complain(column, str(error))
        return otherwise

    def name(self, column: str, *, needed: bool = True) -> str:
        def convert(cell: object) -> str:
            if isinstance(cell, tuple | date | time):
                kind = "list" if isinstance(cell, tuple) else "date"
                raise InputError(f"{cell} is a {kind}, not a name. Store the name as text.")
            if not (name := name_of(cell)) and needed:
                raise InputError("the name is missing.")
            if column in self.table.numbered:
                return re.sub(WHOLE, r"\1", name)
            return unescaped(name) if self.table.header.delimiter else name

        return self.get(column, convert, "")

    def known(self, column: str, name: str, kind: str, among: Collection[str] | None) -> bool:
        """Whether a name is `among` those of another table; None if that could not be read."""
        if name and among is not None and name not in among:
            # The search for the nearest name is slow, and worth it only while it will be seen.
            seen = len(self.table.problems) * len(among) < SHOWN * 1000
            self.complain(
                column, unknown(kind, name, among) if seen else f"unknown {kind} {name!r}."
            )
        return among is not None and name in among

    def first(self, column: str, what: str, *names: object, hint: str = "") -> bool:
        """Whether no row before has these names, which are `what` in words."""
        earlier = self.table.firsts.setdefault(names, self)
        if earlier is not self and "" not in names:
            problem = f"{what} is listed twice, a duplicate of row {earlier.line}."
            self.complain(column, problem + hint)
        return earlier is self and "" not in names

    def new_name(self, column: str) -> str:
        """A name that no row before has, or else ""."""
        name = self.name(column)
        return name if self.first(column, repr(name), name) else ""

    def number(self, column: Column, blank: int | None = None) -> Exact:
        """An amount. An empty cell means `blank`, where that is given."""
        if blank is not None and self.cell(column) == "":
            return blank
        return self.get(column, self._amount, NOTHING)

    def whole(self, column: str, blank: int | None = None, least: int = 0) -> int:
        def convert(cell: object) -> int:
            number = self._amount(cell)
            if not isinstance(number, int):
                raise InputError(f"the value must be a whole number, but is {name_of(cell)!r}.")
            return whole(number, "the value", least)

        if blank is not None and self.cell(column) == "":
            return blank
        return self.get(column, convert, least)

    def share(self, column: str) -> Exact:
        """A share below 1, such as 0.05 or 5 %. An empty cell is 0."""

        def convert(cell: object) -> Exact:
            percent = isinstance(cell, str) and cell.endswith("%")
            number = self._amount(str(cell)[:-1].strip() if percent else cell or 0)
            if number and not percent and "%" in self.table.header.label(column):
                # A spreadsheet shows 0.05 as 5 %, so only a number from 1 up proves percents.
                percent = True
                if not any(re.match("[1-9][^%eE]*$", str(c)) for c in self.table.cells(column)):
                    raise InputError(
                        f"{cell} could be a share or a percentage. Write shares such as 0.05, "
                        "under a header without %."
                    )
            if (share := amount(Fraction(number, 100 if percent else 1), "the share")) >= 1:
                raise InputError(f"the share must be below 1, or 100 %, but is {name_of(cell)!r}.")
            return share

        return self.get(column, convert, NOTHING)

    def _amount(self, cell: object) -> Exact:
        if cell == "":
            raise InputError("the number is missing.")
        return self.table.number(cell)
