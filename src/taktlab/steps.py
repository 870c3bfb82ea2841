"""The one mechanism behind every algorithm of the course.

An algorithm is a generator. It yields a small frozen record per step, the first of which names
the instance and the last of which is `Done`, and it returns its result. The plain function, the
player and the step table all read those same records.
"""

from collections.abc import Generator, Iterable
from dataclasses import dataclass, fields, is_dataclass
from typing import Generic, TypeAlias, TypeVar

import pandas as pd

__all__ = ["Done", "Steps", "finish", "table"]

S = TypeVar("S")
R = TypeVar("R")

Steps: TypeAlias = Generator[S, None, R]
"""A run that yields records of type S and returns a result of type R."""


@dataclass(frozen=True, slots=True)
class Done(Generic[R]):
    """The last step of a run."""

    result: R

    def row(self) -> dict[str, object]:
        return {"note": repr(self.result).partition("\n")[0]}


def finish(steps: Steps[S, R]) -> R:
    """Run an algorithm to its end and return its result."""
    try:
        while True:
            next(steps)
    except StopIteration as end:
        result: R = end.value
        return result


def table(steps: Iterable[object]) -> pd.DataFrame:
    """A run as a table with a row per step, counted from 0 as the player counts them."""
    rows = [{"kind": type(step).__name__, **_row(step)} for step in steps]
    columns = sorted(dict.fromkeys(key for row in rows for key in row), key=lambda k: k == "note")
    cells = [["" if row.get(key) is None else row[key] for key in columns] for row in rows]
    return pd.DataFrame(cells, columns=columns, dtype=object).rename_axis("step")


def _row(step: object) -> dict[str, object]:
    """A record's columns: what its `row` method gives, or else its fields."""
    if callable(row := getattr(step, "row", None)):
        return dict(row())
    if is_dataclass(step):
        return {field.name: getattr(step, field.name) for field in fields(step)}
    return dict(step._asdict()) if hasattr(step, "_asdict") else {"value": step}
