"""Results and other tables, written to CSV and xlsx."""

import csv
import io
import math
import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from taktlab.errors import InputError
from taktlab.files import FilePath, as_path, write_files
from taktlab.inputs import refuse_repeats
from taktlab.tables.sheet import refuse_over
from taktlab.tables.text import escaped

Grid: TypeAlias = list[list[Any]]
"""A header and rows, of text, ints, floats, truth values and dates."""

_NOT_XML = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})|^\\s|\\s$")


def write(tables: object, path: FilePath, *, overwrite: bool = True) -> None:
    """Write a result, a DataFrame or a Series to a .csv, .tsv or .xlsx file.

    A mapping of them by name goes to a workbook's sheets, or to a folder of CSV files if the path
    has no suffix. A write that fails leaves the old file whole.
    """
    file = as_path(path)
    suffix = file.suffix.lower()
    many = isinstance(tables, Mapping) and all(map(_is_table, tables.values()))
    named = tables if many and isinstance(tables, Mapping) else {"result": tables}
    if suffix in (".csv", ".tsv") and len(named) == 1:
        (table,) = named.values()
        write_files({file: to_csv(grid(table), suffix)}, overwrite)
    elif suffix == ".xlsx" and named:
        write_files(
            {file: to_xlsx({name: grid(table) for name, table in named.items()})}, overwrite
        )
    elif many and named and (not suffix or file.is_dir()):
        names = _titles(named, 100)
        files = [file / f"{name}.csv" for name in names]
        contents = [to_csv(grid(table)) for table in named.values()]
        write_files(dict(zip(files, contents, strict=True)), overwrite, folder=file)
    else:
        raise InputError(
            f"Cannot write {len(named)} table(s) to {file.name!r}. One goes to .csv, .tsv or "
            ".xlsx, and a mapping of several to .xlsx or to a folder."
        )


def grid(table: Any) -> Grid:
    """The cells of a table. Its index comes first, unless it only counts the rows from 0."""
    frame = pd.Series(table, name="value") if isinstance(table, Mapping) else table
    if not _is_table(frame):
        raise InputError(f"Cannot write a {type(table).__name__} as a table.")
    frame = frame if isinstance(frame, pd.DataFrame) else frame.to_frame()
    header = [" ".join(map(str, c)).strip() if isinstance(c, tuple) else c for c in frame.columns]
    rows = [header, *map(list, frame.itertuples(index=False, name=None))]
    if any(frame.index.names) or not frame.index.equals(pd.RangeIndex(len(frame))):
        labels = [frame.index.names, *frame.index.to_frame().itertuples(index=False, name=None)]
        rows = [[*label, *row] for label, row in zip(labels, rows, strict=False)]
    return [[_plain(cell) for cell in row] for row in rows]


def to_csv(rows: Grid, suffix: str = ".csv") -> bytes:
    """With a byte-order mark, without which Excel would not take it for UTF-8."""
    text, delimiter = io.StringIO(), "\t" if suffix.lower() == ".tsv" else ","
    # A spreadsheet that splits at another mark must not find a formula after that one either.
    inside = any(isinstance(c, str) and re.search(r"[,;\t]\s*[-=+@]", c) for r in rows for c in r)
    quoting: Any = csv.QUOTE_NONNUMERIC if inside else csv.QUOTE_MINIMAL
    csv.writer(text, delimiter=delimiter, quoting=quoting).writerows(
        [escaped(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig", errors="backslashreplace")


def to_xlsx(grids: Mapping[Any, Grid]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    for title, rows in zip(_titles(grids, 31), grids.values(), strict=True):
        refuse_over(len(rows), 2**20, f"The sheet {title!r}", "rows")
        refuse_over(len(rows[0]), 2**14, f"The sheet {title!r}", "columns")
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for k, column in enumerate(zip(*rows, strict=True), 1):
            for number, value in enumerate(column, 1):
                if value != "":
                    _fill(sheet.cell(number, k), value)
            sheet.cell(1, k).font = Font(bold=True)
            style = sheet.column_dimensions[get_column_letter(k)]
            style.width = min(max(len(str(value)) for value in column), 60) + 3
            if {type(value) for value in column[1:] if value != ""} == {str}:
                style.number_format = "@"  # so that a 007 typed under the names stays text too
    book.save(content := io.BytesIO())
    return content.getvalue()


def _fill(cell: Any, value: Any) -> None:
    if isinstance(value, str):
        text = _NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
        refuse_over(len(text), 32_767, f"The text that begins {value[:20]!r}", "characters")
        cell.value, cell.data_type, cell.number_format = text, "s", "@"
    elif isinstance(value, date | bool):
        cell.value = value
    else:
        cell.value, cell.data_type = repr(value), "n"  # openpyxl would round it to 16 digits


def _plain(cell: Any) -> Any:
    if isinstance(cell, bool | np.bool_):
        return bool(cell)
    if isinstance(cell, list | tuple) and type(cell).__str__ is object.__str__:
        return ", ".join(str(_plain(each)) for each in cell)
    if pd.isna(cell) is True:
        return ""
    if isinstance(cell, Integral):
        return int(cell)
    if isinstance(cell, Real | Decimal) and math.isfinite(number := float(cell)):
        return int(number) if number % 1 == 0 and abs(number) < 2**53 else number
    return cell if isinstance(cell, date) and not getattr(cell, "tzinfo", None) else str(cell)


def _is_table(thing: object) -> bool:
    return isinstance(thing, pd.DataFrame) or hasattr(thing, "to_frame")


def _titles(names: Mapping[Any, object], longest: int) -> list[str]:
    """Names that a sheet or a file may have, on any system."""
    titles = [re.sub(r"[][\\/*?:<>|\"\0-\x1f]", "_", str(name)) for name in names]
    titles = [title[:longest].strip("'. ") or "_" for title in titles]
    refuse_repeats((title.casefold() for title in titles), f"The tables, cut to {longest} letters")
    return titles
