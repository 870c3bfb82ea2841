"""The options that every topic's `read` takes."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, Literal, TypeAlias, TypedDict

from taktlab.errors import InputError, unknown
from taktlab.tables.layouts import Layout, key

Columns: TypeAlias = Mapping[Any, Any] | Sequence[str | None]
"""Our column to the file's header or position, or the names in order; or either, by table."""


class Meaning(TypedDict, total=False):
    """What times, dates and blanks mean. A topic ignores what its tables do not have."""

    time_unit: str | None
    start: date | str | None
    dayfirst: bool | None
    blank_parent: Literal["above", "top"] | None


_CHOICES = {"decimal": (".", ","), "dayfirst": (True, False), "blank_parent": ("above", "top")}


def check_options(options: Mapping[str, object]) -> None:
    names = ["columns", "encoding", "decimal", *Meaning.__annotations__]
    for name, value in options.items():
        if name not in names:
            raise InputError(f"read got the {unknown('option', name, names)}")
        if name in _CHOICES and value not in (None, *_CHOICES[name]):
            first, second = _CHOICES[name]
            raise InputError(f"{name} must be {first!r} or {second!r}, but is {value!r}.")
        if name in ("encoding", "time_unit") and not isinstance(value, str | None):
            raise InputError(f"{name} must be text, but is {value!r}.")


def check_columns(columns: object, layouts: Sequence[Layout]) -> None:
    if not (columns is None or _is_nested(columns)):
        raise InputError(f"columns must be a mapping or a list, but is {columns!r}.")
    every = dict.fromkeys(column for each in layouts for column in each.columns)
    tables = {layout.name: layout for layout in layouts}
    for ours, theirs in columns.items() if isinstance(columns, Mapping) else ():
        if _is_nested(theirs):
            if ours not in tables:
                raise InputError(f"columns= names the {unknown('table', ours, tables)}")
            check_columns(theirs, [tables[ours]])
        elif not isinstance(theirs, str | int):
            raise InputError(f"columns= needs a header or a position for {ours!r}: {theirs!r}.")
        elif ours not in every and theirs not in every:
            raise InputError(f"columns= names the {unknown('column', ours, every)}")


def pairs_for(columns: Any, layout: Layout, layouts: Sequence[Layout]) -> dict[str, str | int]:
    """What `columns=` says of one table. Bare positions are meant for the first of the tables."""
    own = isinstance(columns, Mapping) and _is_nested(columns.get(layout.name))
    given = columns[layout.name] if own else columns or {}
    if not isinstance(given, Mapping):
        given = _positions(given, layout)
    every = {column for each in layouts for column in each.columns}
    takes_positions, pairs = own or layout == layouts[0], {}
    for left, right in given.items():
        ours, theirs = (
            (right, left) if left not in every and not _is_nested(right) else (left, right)
        )
        is_position = isinstance(theirs, int)
        if ours in layout.columns and (
            isinstance(theirs, str) or (is_position and takes_positions)
        ):
            pairs[ours] = theirs
    return pairs


def _positions(labels: Sequence[object], layout: Layout) -> dict[str, int]:
    """The columns in a list of names, which stands for a header."""
    found = {}
    for column in layout.columns:
        ranks = layout.spellings(column)
        names = ((key(label), k) for k, label in enumerate(labels) if isinstance(label, str))
        if fitting := [(ranks[name], k) for name, k in names if name in ranks]:
            found[column] = min(fitting)[1]
    return found


def _is_nested(value: object) -> bool:
    return isinstance(value, Mapping | list | tuple)
