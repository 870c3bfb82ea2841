"""Tables in text files, as people and spreadsheets save them."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from taktlab.errors import InputError
from taktlab.numeric import Exact, parse
from taktlab.words import listing

TOTALS = ("total", "totals", "grand total", "sum")
"""A row of this name that holds the sum of the rows above it is no data."""

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_MARKS = {  # UTF-32 first: its little-endian mark begins like that of UTF-16
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8": (codecs.BOM_UTF8,),
}


class Folder:
    """A folder with a file per table, or a single file that holds the `main` table."""

    def __init__(
        self, path: str | PathLike[str], main: str, encoding: str | None, decimal: str | None
    ) -> None:
        if not isinstance(path, str | PathLike):
            raise InputError(f"Give the path of a file or folder, not a {type(path).__name__}.")
        if decimal not in (None, ".", ","):
            raise InputError(f"decimal must be '.' or ',', but is {decimal!r}.")
        self._path, self._main = Path(path).expanduser(), main
        self._encoding, self._decimal = encoding, decimal
        if not self._path.exists():
            raise InputError(f"There is no file or folder {self._path}.")

    def has(self, name: str) -> bool:
        return bool(self._files(name))

    def table(self, name: str, columns: Sequence[str]) -> "Table":
        """The table of that name, whose header is the first row that has all these columns."""
        files = self._files(name)
        if len(files) != 1:
            found = listing(file.name for file in files)
            raise InputError(f"{self._path} needs one {name}.csv or {name}.tsv; it has {found}.")
        return Table(files[0].name, _decode(files[0], self._encoding), columns, self._decimal)

    def _files(self, name: str) -> list[Path]:
        if not self._path.is_dir():
            return [self._path] if name == self._main else []
        return sorted(file for file in self._path.iterdir() if file.stem.casefold() == name)


class Table:
    """The rows under a header. Titles above it, empty rows and unknown columns are passed over."""

    def __init__(self, file: str, text: str, columns: Sequence[str], decimal: str | None) -> None:
        self.file, self.decimal = file, decimal
        readings = []
        for delimiter in ",;\t|":
            lines = _split(file, text, delimiter)
            for position, (_, cells) in enumerate(lines[:100]):
                found = {cell.casefold() for cell in cells}.intersection(columns)
                readings.append((len(found), delimiter, lines, position))
        if not readings:
            raise InputError(f"{file} is empty.")
        _, self.delimiter, lines, position = max(readings, key=lambda reading: reading[0])
        self.header, self._lines = lines[position][1], lines[position + 1 :]
        self.require(columns)

    def __iter__(self) -> Iterator["Row"]:
        for number, cells in self._lines:
            if any(cells[len(self.header) :]):
                raise InputError(f"{self.file}, row {number}: more cells than columns in {cells}.")
            yield Row(self, number, cells)

    def require(self, columns: Iterable[str]) -> None:
        if missing := [repr(column) for column in columns if self.position(column) is None]:
            found = listing(map(repr, self.header), most=12)
            raise InputError(f"{self.file} has no column {listing(missing)}; it has {found}.")

    def position(self, column: str) -> int | None:
        """Where a column stands: under its exact name if that is there, or else in any case."""
        found = [i for i, cell in enumerate(self.header) if cell == column] or [
            i for i, cell in enumerate(self.header) if cell.casefold() == column.casefold()
        ]
        if len(found) > 1:
            raise InputError(f"{self.file} has the column {column!r} {len(found)} times.")
        return found[0] if found else None


@dataclass(frozen=True)
class Row:
    table: Table
    line: int
    cells: list[str]

    def place(self, column: str) -> str:
        return f"{self.table.file}, row {self.line}, column {column!r}"

    def name(self, column: str, taken: Container[str] = ()) -> str:
        """The cell as a name that is not yet `taken`. Names stay text, even 007 or NA."""
        text = self._text(column)
        if not text:
            raise InputError(f"{self.place(column)}: the name is missing.")
        if text in taken:
            raise InputError(f"{self.place(column)}: {text!r} is listed twice.")
        return text

    def number(self, column: str, blank: int | None = None) -> Exact:
        """The cell as an amount. An empty cell means `blank`, where that is given."""
        text = self._text(column).translate(_FULL_WIDTH)
        if not text and blank is not None:
            return blank
        place = self.place(column)
        return parse(_with_point(text, self.table, place), f"{place}: the value")

    def _text(self, column: str) -> str:
        position = self.table.position(column)
        return "" if position is None or position >= len(self.cells) else self.cells[position]


def _decode(file: Path, encoding: str | None) -> str:
    try:
        data = file.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from error
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{file.name} is a workbook or an archive; save each table as CSV.")
    marked = next((name for name, marks in _MARKS.items() if data.startswith(marks)), None)
    encoding = marked or encoding or "utf-8"
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"There is no encoding {encoding!r}.") from None
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(
            f"{file.name} is not {encoding} text. Name its encoding: encoding='cp1252' for "
            "Western European Windows, 'cp1254' for Turkish, or 'utf-16-le'."
        )
    return unicodedata.normalize("NFC", text).lstrip("\ufeff").rstrip("\x1a")


def _split(file: str, text: str, delimiter: str) -> list[tuple[int, list[str]]]:
    """The rows that hold anything, each with its number in the file."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [[cell.strip() for cell in row] for row in reader]
    except csv.Error as error:
        raise InputError(f"{file}, line {reader.line_num}: {error}.") from error
    return [(number, row) for number, row in enumerate(rows, 1) if any(row)]


def _with_point(text: str, table: Table, place: str) -> str:
    """A number respelled with a decimal point and without thousands separators."""
    readings = set()
    for point in table.decimal or ("." if table.delimiter == "," and "," not in text else ".,"):
        group = r"[\s'\u2019" + ("," if point == "." else ".") + "]"
        if re.fullmatch(rf"([1-9]\d{{0,2}}({group}\d{{3}})+|\d*)([{point}]\d*)?([eE].*)?", text):
            readings.add(re.sub(group, "", text).replace(",", "."))
    if len(readings) > 1:
        raise InputError(
            f"{place}: {text!r} could be {' or '.join(sorted(readings))}. "
            "Say which mark is the decimal one, with decimal='.' or decimal=','."
        )
    if not readings and table.decimal == "," and "." in text:
        raise InputError(f"{place}: {text!r} is no number with a decimal comma.")
    return readings.pop() if readings else text
