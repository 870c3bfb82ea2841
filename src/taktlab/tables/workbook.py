"""The sheets of an xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

from taktlab.errors import InputError
from taktlab.tables import sheet as limits
from taktlab.tables.sheet import Line, Sheet, Unreadable, refuse_over, refuse_rows

_MERGED = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]+)(\d+):[A-Z]+(\d+)")
_FORMULA = re.compile(rb"[<:]f[\s>/]")
_NO_VALUE = Unreadable(
    "the formula has no stored value. Open the workbook in a spreadsheet, and save it again."
)


def worksheets(data: bytes, file: str) -> list[Sheet]:
    """The sheets, each of which is read only when its rows are asked for."""
    with _reading(file):
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        refuse_over(size, limits.MOST_UNPACKED, file, "bytes when unpacked")
        book = _open(data, values=True)
    formulas = cache(partial(_open, data, values=False))
    return [_sheet(each, formulas, f"{file}, sheet {each.title!r}") for each in book.worksheets]


def _open(data: bytes, values: bool) -> Any:
    from openpyxl import load_workbook

    return load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)


@contextmanager
def _reading(place: str) -> Iterator[None]:
    """openpyxl warns of styles that it does not know, and has no one error for a broken file."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"{place} is a damaged workbook, or an archive of another kind ({error}). "
            "Save it as xlsx or CSV."
        ) from error


def _sheet(sheet: Any, formulas: Callable[[], Any], place: str) -> Sheet:
    @cache
    def split(_: str) -> list[Line]:
        with _reading(place):
            return list(_lines(sheet, formulas, place))

    return Sheet(sheet.title, place, split, hidden=sheet.sheet_state != "visible")


def _lines(sheet: Any, formulas: Callable[[], Any], place: str) -> Iterator[Line]:
    """The rows. What is merged down a column counts in each of its rows."""
    from openpyxl.utils import column_index_from_string

    with sheet._get_source() as source:  # the fast, read-only mode tells nothing of merged cells
        xml = source.read()
    filled = sum(b"</v>" in row or b"</is>" in row for row in xml.split(b"</row>", 2**20))
    refuse_rows(filled - limits.TOP, place)
    merged = defaultdict(list)
    for letters, top, bottom in _MERGED.findall(xml):
        merged[int(top)].append((column_index_from_string(letters.decode()) - 1, int(bottom)))
    sheet.reset_dimensions()  # some programs state them wrongly
    typed = None
    if _FORMULA.search(xml):
        formulas()[sheet.title].reset_dimensions()
        typed = formulas()[sheet.title].iter_rows()
    above: dict[int, tuple[object, int]] = {}
    count = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        count += len(row) or 1
        refuse_over(count, limits.MOST_CELLS, place, "cells")
        cells = [_value(cell) for cell in row]
        for k, cell in enumerate(next(typed) if typed else ()):
            if cell.data_type == "f" and row[k].value is None and row[k].data_type != "str":
                cells[k] = _NO_VALUE
        if cells.count("") < len(cells):
            above = {k: held for k, held in above.items() if held[1] >= number}
            for k, (value, _) in above.items():
                cells += [""] * (k + 1 - len(cells))
                cells[k] = value
            above |= {k: (cells[k], last) for k, last in merged.get(number, ()) if k < len(cells)}
            yield number, cells


def _value(cell: Any) -> object:
    from openpyxl.utils.escape import unescape

    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unreadable(f"the cell holds the error {value}.")
    if isinstance(value, str):
        return unescape(value.strip())
    if type(value) is int and re.fullmatch("00+", cell.number_format):  # 7, shown as 007
        return str(value).zfill(len(cell.number_format))
    return value
