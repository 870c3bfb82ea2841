"""Lists, mappings, arrays and DataFrames, brought into one shape for the models."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import pandas as pd

from taktlab.errors import InputError, unknown
from taktlab.numeric import Exact, amount
from taktlab.words import plural

Name: TypeAlias = str | int
Listed: TypeAlias = Iterable[Any] | Mapping[Any, Any]
"""Values in order (a list or an array), or by name (a mapping, a Series or a DataFrame's rows)."""


def named(values: object, what: str) -> dict[Name, Any]:
    """`values` by name; a plain list is numbered from 1."""
    entries = _entries(values, what)
    return entries if isinstance(entries, dict) else dict(enumerate(entries, 1))


def aligned(
    values: object, names: Sequence[Name], kind: str, what: str, absent: int | None
) -> list[Any]:
    """One value for each of `names`, in their order. A mapping may leave out `absent` values."""
    entries = _entries(values, what)
    if isinstance(entries, dict):
        for name in entries:
            one_of(name, names, kind, what)
        return [entries.get(name, absent) for name in names]
    if len(entries) != len(names):
        raise InputError(f"{what}: {plural(len(entries), 'value')} for {plural(len(names), kind)}.")
    return entries


def amounts(
    values: object, names: Sequence[Name], kind: str, what: str, absent: int = 0
) -> tuple[Exact, ...]:
    """One exact number of zero or more for each of `names`."""
    row = aligned(values, names, kind, what, absent)
    return tuple(
        amount(value, f"{what}: the value for {kind} {name!r}")
        for name, value in zip(names, row, strict=True)
    )


def one_of(name: object, among: Collection[Name], kind: str, what: str = "") -> None:
    """Refuse a name that is not `among` the known ones. `what` says where it stands."""
    if not isinstance(name, Hashable) or name not in among:
        raise InputError(f"{what + ':' if what else 'Got the'} {unknown(kind, name, among)}")


def refuse_repeats(names: Iterable[object], what: str) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"{what}: the name {name!r} is used {count} times.")


def _entries(values: object, what: str) -> dict[Name, Any] | list[Any]:
    if isinstance(values, pd.DataFrame | pd.Series):
        is_table = isinstance(values, pd.DataFrame)
        rows = [values.iloc[i] for i in range(len(values))] if is_table else list(values)
        if values.index.equals(pd.RangeIndex(len(values))):  # pandas' own numbering names nothing
            return rows
        refuse_repeats(values.index, what)
        return dict(zip(values.index, rows, strict=True))
    if isinstance(values, Mapping):
        return dict(values)
    if isinstance(values, str | bytes | set | frozenset) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list or a mapping, but got {values!r}.")
    return list(values)
