"""The cells of one table, whatever they were stored in, and how many there may be."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from taktlab.errors import InputError

MOST_BYTES = 50_000_000  # in a file
MOST_UNPACKED = 200_000_000  # bytes in a workbook, which is a zip archive
MOST_ROWS = 250_000  # in a table, under its header
MOST_LINES = 1_100_000  # in a text file, empty ones included: all that a spreadsheet can save
MOST_CELLS = 10_000_000  # in a table
TOP = 100  # the header is among so many first rows

Line: TypeAlias = tuple[object, list[Any]]
"""A row's number, and its cells. An empty cell is "", and text has no spaces around it."""


class Unreadable(NamedTuple):
    """A cell without a value. That is a problem only if its column is needed."""

    reason: str


@dataclass(frozen=True)
class Sheet:
    """`split(delimiter)` gives the rows. Only text has `delimiters` to choose among."""

    name: str
    place: str
    split: Callable[[str], Iterable[Line]]
    delimiters: str = ""
    hidden: bool = False
    labelled: bool = False  # whether the first row is known to be no data

    def lines(self, delimiter: str) -> Iterator[Line]:
        """The rows that hold anything."""
        rows = cells = 0
        for line in self.split(delimiter):
            cells += len(line[1])
            refuse_over(cells, MOST_CELLS, self.place, "cells")
            if line[1].count("") < len(line[1]):
                refuse_rows(rows, self.place)
                rows += 1
                yield line


def refuse_rows(count: int, place: str) -> None:
    refuse_over(count, MOST_ROWS, place, "rows")


def refuse_over(count: int, most: int, place: str, things: str) -> None:
    if count > most:
        raise InputError(f"{place} has more than the limit of {most:,} {things}.")
