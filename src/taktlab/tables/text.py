"""CSV and TSV files, and the escape that keeps a spreadsheet from running a name."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain

from taktlab.errors import InputError
from taktlab.tables.sheet import MOST_LINES, MOST_ROWS, Line, Sheet

WHOLE = r"(0|[1-9][0-9]*)[.,]00?"
"""A whole number as some programs write it, such as 10.0."""

_RISKY = re.compile(rf"'*(\s*[-=+@\uff0d\uff1d\uff0b\uff20]|[\t\r\n]|{WHOLE}\Z)")
_END = "\udfff"  # no decoded text holds this


def escaped(text: str) -> str:
    """Text with an apostrophe in front, if it would be taken for a formula or a whole number."""
    return f"'{text}" if _RISKY.match(text) else text


def unescaped(text: str) -> str:
    return text[1:] if text.startswith("'") and _RISKY.match(text) else text


def delimited(text: str, place: str) -> Sheet:
    if max(text.count("\n"), text.count("\r")) > MOST_LINES:
        raise InputError(
            f"{place} has more than the limit of {MOST_ROWS:,} rows, or {MOST_LINES:,} with "
            "the empty ones."
        )
    return Sheet("", place, partial(_split, text, place), delimiters=",;\t|")


def _split(text: str, place: str, delimiter: str) -> Iterator[Line]:
    lines = chain(io.StringIO(text, newline=""), [_END])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        for number, row in enumerate(reader, 1):
            if row == [_END]:
                return
            if row and row[-1].endswith(_END):
                raise InputError(f"{place}, row {number}: a quotation mark is never closed.")
            if len(row) != 1 or not row[0].startswith("```"):  # as copied from a web page
                yield number, [cell.strip() for cell in row]
    except csv.Error as error:
        raise InputError(
            f"{place}, line {reader.line_num}: {error}. Is a quotation mark never closed?"
        ) from error
