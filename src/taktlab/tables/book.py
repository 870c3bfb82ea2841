"""All the tables of one `read`, and every problem in them."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from datetime import datetime, time
from difflib import get_close_matches
from functools import cached_property, partial
from itertools import islice
from typing import Any

from taktlab.errors import InputError, all_of
from taktlab.numeric import Exact, plain
from taktlab.tables import dates
from taktlab.tables.cells import is_number
from taktlab.tables.headers import find_header
from taktlab.tables.layouts import SETTINGS, Layout, key
from taktlab.tables.options import Columns, Meaning, check_columns, check_options, pairs_for
from taktlab.tables.row import NOTHING, Row
from taktlab.tables.sheet import Sheet
from taktlab.tables.sources import sheets
from taktlab.tables.table import Table
from taktlab.tables.units import elapsed, unit_in
from taktlab.words import listing

_SETTINGS = ("time_unit", "start", "assembly_ready", "delivery_cost", "truck_capacity")


class Book:
    """The tables of a topic in some source. The first of the `layouts` may come on its own."""

    def __init__(
        self,
        source: object,
        topic: str,
        layouts: Sequence[Layout],
        columns: Columns | None,
        encoding: str | None,
        decimal: str | None,
        meaning: Meaning,
    ) -> None:
        options: dict[str, Any] = dict(meaning, columns=columns, encoding=encoding, decimal=decimal)
        check_options(options)
        check_columns(columns, layouts)
        self.topic, self.layouts, self.options = topic, layouts, options
        self.problems: list[str] = []
        self._sheets = sheets(source, encoding, self._table_of)
        self._unused: dict[str, bool] = {}  # for each header in columns=, whether no table has it
        self._units: dict[str, str] = {}  # each unit of time that a header states, and where

    def has(self, layout: Layout) -> bool:
        return bool(self._find(layout))

    def table(self, layout: Layout, needed: bool = True, products: Collection[str] = ()) -> Table:
        """A table, which has no rows if it is not there. Some have a column for the `products`."""
        found, table = self._find(layout), Table(layout, layout.name, self.problems)
        try:
            if len(found) == 1:
                return self._read(found[0], layout, products)
            others = {key(s.name): s for s in self._sheets if not self._table_of(s.name)}
            near = [others[k] for k in get_close_matches(key(layout.name), others, 1, 0.85)]
            if found or near or needed:
                there = listing(sheet.place for sheet in found or near or self._sheets)
                raise InputError(
                    f"{self.topic}.read needs one {layout.name}.csv, or one sheet or table named "
                    f"{layout.name!r}, with {listing(layout.required)}. It found {there}."
                )
        except InputError as error:
            self.problems.append(str(error))
        return table

    @cached_property
    def settings(self) -> dict[str, Row]:
        """The rows of the settings table. An option of the same name overrides its row."""
        rows = {}
        for row in self.table(SETTINGS, needed=False):
            name = row.new_name("setting").casefold().replace(" ", "_")
            if row.known("setting", name, "setting", _SETTINGS) and row.cell("value") != "":
                rows[name] = row
        return {name: row for name, row in rows.items() if self.options.get(name) is None}

    @cached_property
    def time_unit(self) -> str | None:
        row = self.settings.get("time_unit")
        return row.name("value") if row else self.options.get("time_unit")

    @cached_property
    def start(self) -> datetime | None:
        """The date of time 0."""
        moment_of = partial(dates.moment_of, dayfirst=self.options.get("dayfirst"))
        if row := self.settings.get("start"):
            return row.get("value", moment_of, None)
        try:
            return None if self.options.get("start") is None else moment_of(self.options["start"])
        except InputError as error:
            raise InputError(f"start: {error}") from None

    def times(self, rows: Sequence[Row], column: str, *, first: bool = False) -> dict[Row, Exact]:
        """The numbers or dates of a column. With `first`, `start` defaults to the first day."""
        rows = [row for row in rows if row.cell(column) != ""]
        dated = dict.fromkeys(row for row in rows if dates.readings(row.cell(column)))
        if (dayfirst := self.options.get("dayfirst")) is None:
            dayfirst = dates.order_shown(row.cell(column) for row in dated)
        read = partial(dates.moment_of, dayfirst=dayfirst)
        moments = {row: moment for row in dated if (moment := row.get(column, read, None))}
        if moments and self.start is None and first and len(dated) == len(rows):
            self.start = datetime.combine(min(moments.values()).date(), time())

        def since(moment: datetime, cell: object) -> Exact:
            if self.start is None:
                raise InputError(f"{str(cell)!r} is a date, so give that of time 0 with start=.")
            if moment < self.start:
                raise InputError(f"{str(cell)!r} is before the start, {self.start}.")
            return elapsed(moment - self.start, self.time_unit, cell)

        times = {row: self._time(row, column) for row in rows if row not in dated}
        return times | {
            row: row.get(column, partial(since, at), NOTHING) for row, at in moments.items()
        }

    def close(self) -> None:
        """Raise one error that lists every problem."""
        self.problems += [
            f"columns= names the header {header!r}, which no table has."
            for header, unused in self._unused.items()
            if unused
        ]
        if self._units and (unit := unit_in(self.time_unit)):
            self._units.setdefault(unit, f"the time_unit {self.time_unit!r}")
        if len(self._units) > 1:
            self.problems.append(
                f"Times are in different units: {listing(self._units.values())}. Bring them to one."
            )
        if self.problems:
            raise all_of(self.problems)

    def _time(self, row: Row, column: str) -> Exact:
        """A plain number, unless it looks like a date where one is to be expected."""
        cell = row.cell(column)
        if isinstance(cell, str) and cell.isascii() and not is_number(cell):
            row.complain(column, f"{cell!r} is neither a number nor a date such as 2027-04-25.")
            return NOTHING
        number = row.number(column)
        years_away = self.start and unit_in(self.time_unit) in ("hours", "days", "weeks")
        expected = years_away or "date" in key(row.table.header.label(column))
        if expected and (day := dates.disguised(plain(number))):
            row.complain(
                column,
                f"{cell} could be a time, or the date {day}. Write the date like that. For a "
                f"time, give no start, and head the column {column!r}.",
            )
        return number

    def _read(self, sheet: Sheet, layout: Layout, products: Collection[str]) -> Table:
        pairs = pairs_for(self.options.get("columns"), layout, self.layouts)
        header = find_header(sheet, layout, pairs, products)
        lines = list(islice(sheet.lines(header.delimiter), header.skip, None))
        if not header.positions:
            lines = []  # this is no such table, and its missing columns say all there is to say
        table = Table(layout, sheet.place, self.problems, header, lines, self.options["decimal"])
        for label in (label for label in pairs.values() if isinstance(label, str)):
            absent = key(label) not in map(key, header.labels)
            self._unused[label] = self._unused.get(label, True) and absent
        for problem in header.problems(layout, products):
            table.complain(problem)
        for column in layout.timed:
            unit = unit_in(label := header.label(column))
            if unit and not any(map(dates.readings, table.cells(column))):  # "Due (d/m/y)"
                self._units.setdefault(unit, f"{label!r} in {sheet.place}")
        table.sound = all(map(table.has, layout.required))
        return table

    def _table_of(self, name: str) -> str | None:
        fitting = (t for t in (*self.layouts, SETTINGS) if t.rank(name, self.topic) is not None)
        return next((layout.name for layout in fitting), None)

    def _unnamed(self) -> list[Sheet]:
        return [s for s in self._sheets if not s.hidden and not self._table_of(s.name)]

    def _named(self, layout: Layout) -> list[Sheet]:
        ranked = [(layout.rank(sheet.name, self.topic), sheet) for sheet in self._sheets]
        ranks = [((sheet.hidden, rank), sheet) for rank, sheet in ranked if rank is not None]
        return [sheet for rank, sheet in ranks if rank == min(rank for rank, _ in ranks)]

    def _find(self, layout: Layout) -> list[Sheet]:
        """By name; or by their headers, where not even the first table has its name."""
        if (named := self._named(layout)) or self._named(self.layouts[0]):
            return named
        unnamed = self._unnamed()
        if len(unnamed) == 1:
            return unnamed if layout == self.layouts[0] else []
        pairs, fitting = pairs_for(self.options.get("columns"), layout, self.layouts), []
        for sheet in unnamed:
            with suppress(InputError):
                if {*layout.required} <= {*find_header(sheet, layout, pairs, ()).positions}:
                    fitting.append(sheet)
        return fitting
