"""Finding the header of a sheet, and each column in it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import islice
from statistics import median_low
from typing import TypeAlias

from taktlab.errors import InputError
from taktlab.tables.cells import name_of
from taktlab.tables.codepages import UNDECODED, doubt
from taktlab.tables.layouts import Layout, key
from taktlab.tables.sheet import TOP, Line, Sheet
from taktlab.tables.text import unescaped
from taktlab.words import listing

Pairs: TypeAlias = Mapping[str, str | int]
"""For some of our columns, the header in the file, or the position from 0."""


@dataclass
class Header:
    """The data begins after `skip` rows. `rivals` are headers that fit a column equally well."""

    delimiter: str
    skip: int
    labels: list[str]
    positions: dict[str, int] = field(default_factory=dict)
    rivals: dict[str, list[str]] = field(default_factory=dict)

    def label(self, column: str) -> str:
        """A column's header, which is "" if there is none."""
        return self.labels[self.positions[column]] if column in self.positions else ""

    def spare(self) -> dict[int, str]:
        """The headers that no column has taken."""
        taken = set(self.positions.values())
        return {k: label for k, label in enumerate(self.labels) if label and k not in taken}

    def problems(self, layout: Layout, reserved: Collection[str]) -> list[str]:
        problems = [
            f"has the column {column!r} {len(labels)} times, as {listing(map(repr, labels))}. "
            "Rename one, or choose with columns=."
            for column, labels in self.rivals.items()
        ]
        spare = {key(label): label for label in self.spare().values() if label not in reserved}
        for column in layout.columns:
            if column in self.positions or column in self.rivals:
                continue
            near = get_close_matches(key(column), spare, n=1, cutoff=0.88)
            if near or column in layout.required:
                found = listing((repr(label) for label in self.labels if label), most=12)
                header = repr(spare[near[0]]) if near else "its header or position"
                problems.append(
                    f"has no column {column!r}; it has {found}. "
                    f"Name it with columns={{{column!r}: {header}}}."
                )
        if problems and (odd := next(filter(UNDECODED.search, self.labels), None)):
            problems.append(f"has a header that cannot be read: {doubt(odd)}")
        return problems


def find_header(sheet: Sheet, layout: Layout, pairs: Pairs, reserved: Collection[str]) -> Header:
    """The first row that names most of the columns, under the delimiter that makes it so."""
    ranks = {column: layout.spellings(column) for column in layout.columns}
    ranks |= {c: ranks[c] | {key(h) or h: -1} for c, h in pairs.items() if isinstance(h, str)}
    placed = {column: at for column, at in pairs.items() if isinstance(at, int)}
    candidates: list[tuple[tuple[int, ...], Header]] = []
    for delimiter in sheet.delimiters or [""]:
        top = _top(sheet, delimiter)
        widths = [len(cells) for _, cells in top]
        for skip, (_, cells) in enumerate(top[: 1 if sheet.labelled else TOP], 1):
            labels = [unescaped(name_of(c)) if delimiter else name_of(c) for c in cells]
            header = _matched(Header(delimiter, skip, labels), ranks, reserved)
            if placed and not sheet.labelled and _merit(header, layout, reserved)[0] < 2:
                header = Header(delimiter, 0, [""] * max(widths))  # the file has no header
            candidates.append(((*_merit(header, layout, reserved), median_low(widths)), header))
    if not candidates:
        next(sheet.lines(sheet.delimiters[:1]), None)  # raises what kept the rows from being read
        raise InputError(f"{sheet.place} is empty.")
    _, header = max(candidates, key=lambda candidate: candidate[0])
    _place(header, placed, sheet)
    return header


def _merit(header: Header, layout: Layout, reserved: Collection[str]) -> tuple[int, int, bool]:
    """The required columns count most, then any others. A lone "Machines" may be a title."""
    named = {*header.positions, *header.rivals}
    if not (required := len(named.intersection(layout.required))):
        return 0, 0, False
    labels = [label for label in header.labels if label]
    is_title = len(labels) == 1 and key(labels[0]) in layout.names
    return required, len(named) + sum(label in reserved for label in labels), not is_title


def _place(header: Header, placed: Mapping[str, int], sheet: Sheet) -> None:
    """Put columns where columns= says. As in pandas, a DataFrame's label 7 wins over position 7."""
    numbered = sheet.labelled and all(map(str.isdecimal, header.labels))
    if numbered and all(str(at) in header.labels for at in placed.values()):
        placed = {column: header.labels.index(str(at)) for column, at in placed.items()}
    for column, at in placed.items():
        if not 0 <= at < len(header.labels):
            last = len(header.labels) - 1
            raise InputError(
                f"{sheet.place} has the positions 0 to {last}, but {column!r} is {at}."
            )
        header.rivals.pop(column, None)
    kept = {c: at for c, at in header.positions.items() if at not in placed.values()}
    header.positions = {**kept, **placed}


def _top(sheet: Sheet, delimiter: str) -> list[Line]:
    lines: list[Line] = []
    try:
        lines.extend(islice(sheet.lines(delimiter), TOP))
    except InputError:
        if not delimiter:  # the wrong delimiter may well leave a quotation mark open
            raise
    return lines


def _matched(
    header: Header, ranks: Mapping[str, Mapping[str, int]], reserved: Collection[str]
) -> Header:
    """Give each column its best header. One that is `reserved` for a product is no synonym."""
    fits: dict[tuple[int, str], list[int]] = {}
    for k, label in enumerate(header.labels):
        spelled = key(label) or label
        for column, spelling in ranks.items():
            if (rank := spelling.get(spelled)) is not None and (rank < 1 or label not in reserved):
                fits.setdefault((rank, column), []).append(k)
    for (_, column), places in sorted(fits.items()):
        free = [k for k in places if k not in header.positions.values()]
        if free and column not in header.positions and column not in header.rivals:
            free = [k for k in free if header.labels[k] == column] or free
            if len(free) == 1 or header.labels[free[1]] in reserved:
                header.positions[column] = free[0]
            else:
                header.rivals[column] = [header.labels[k] for k in free]
    return header
