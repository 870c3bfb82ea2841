"""Tables that are already values: DataFrames, lists of rows, and JSON."""

import json
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import Any

import pandas as pd

from taktlab.errors import InputError
from taktlab.inputs import refuse_repeats
from taktlab.tables import sheet as limits
from taktlab.tables.sheet import Line, Sheet, refuse_over, refuse_rows


def in_memory(table: object, name: str, place: str) -> Sheet:
    """Rows are known by a DataFrame's own numbers, and otherwise count from 1."""

    def split(_: str) -> Iterator[Line]:
        for number, row in _rows(table, place):
            yield number, [_cell(value) for value in row]

    return Sheet(name, place, split, labelled=not _is_grid(table))


def from_json(text: str, file: str) -> list[Sheet]:
    """One table, an object with a table under each name, or a row on each line."""
    try:
        content = _parsed(text, file)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"{file} is not valid JSON: {error}.") from None
    if isinstance(content, dict) and content.get("format") == "taktlab":
        raise InputError(f"{file} is a saved instance, not a table. Open it with taktlab.load.")
    if isinstance(content, dict) and "columns" not in content and "schema" not in content:
        tables = {name: value for name, value in content.items() if _is_table(value)}
        if tables:
            return [in_memory(t, name, f"{file}, table {name!r}") for name, t in tables.items()]
    return [in_memory(content, "", file)]


def _parsed(text: str, file: str) -> object:
    def checked(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(entries := dict(pairs)) < len(pairs):
            refuse_repeats((key for key, _ in pairs), file)
        return entries

    decoder = json.JSONDecoder(object_pairs_hook=checked)
    try:
        return decoder.decode(text)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
        return [decoder.decode(line) for line in text.split("\n") if line.strip()]


def _is_table(value: object) -> bool:
    inside = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return any(isinstance(each, dict | list) for each in inside)


def _is_grid(table: object) -> bool:
    return isinstance(table, list | tuple) and all(isinstance(r, list | tuple) for r in table)


def _rows(table: Any, place: str) -> Iterator[tuple[object, Any]]:
    if isinstance(table, pd.DataFrame):
        refuse_rows(len(table), place)
        numbered = pd.api.types.is_integer_dtype(table.index) and not table.index.name
        frame = table if numbered else table.reset_index(allow_duplicates=True)
        yield "of labels", frame.columns
        yield from zip(frame.index, frame.itertuples(index=False, name=None), strict=True)
    elif isinstance(table, Mapping) and "data" in table:  # as pandas writes "split" and "table"
        if _is_grid(table["data"]) and isinstance(table.get("columns"), list):
            yield from enumerate([table["columns"], *table["data"]])
        else:
            yield from _rows(table["data"], place)
    elif isinstance(table, Mapping) and all(isinstance(c, Mapping) for c in table.values()):
        frame = pd.DataFrame(table, dtype=object)
        by_row = all(str(key).isdecimal() for key in table)
        yield from _rows((frame.T if by_row else frame).reset_index(drop=True), place)
    elif isinstance(table, Mapping) and _is_grid(list(table.values())):
        yield from enumerate([list(table), *zip_longest(*table.values())])
    elif _is_grid(table):
        yield from enumerate(table, 1)
    elif isinstance(table, list | tuple) and all(isinstance(row, Mapping) for row in table):
        refuse_rows(len(table), place)
        header = list(dict.fromkeys(key for row in table for key in row))
        refuse_over(len(header) * len(table), limits.MOST_CELLS, place, "cells")
        yield from enumerate([header, *([row.get(key) for key in header] for row in table)])
    else:
        raise InputError(f"{place} is no table. Give a list of rows, each with named values.")


def _cell(value: Any) -> object:
    if isinstance(value, str):
        return value.strip()
    if not pd.api.types.is_scalar(value):
        return tuple(value) if pd.api.types.is_list_like(value) else value
    return "" if pd.isna(value) else value
