"""Seeded experiments, which give the same tidy table however they are run."""

import hashlib
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from itertools import product
from typing import Any

import pandas as pd

from taktlab.errors import InputError
from taktlab.numeric import whole
from taktlab.progress import task, with_progress

__all__ = ["run", "summarize"]

Rows = Mapping[str, object] | Iterable[Mapping[str, object]]


def run(
    trial: Callable[..., Rows],
    factors: Mapping[str, Iterable[object]] | None = None,
    *,
    replications: int,
    seed: int = 0,
    executor: Executor | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Call `trial(seed=..., **levels)` for every combination of the factors' levels.

    A trial returns a row, or several, as mappings. Its seed depends only on `seed`, its levels
    and its replication, so a larger study contains a smaller one. For an `executor` that uses
    other processes, `trial` must be a module's own function.
    """
    levels = {name: list(values) for name, values in (factors or {}).items()}
    for name, values in levels.items():
        if not values or name in ("seed", "replication"):
            raise InputError(f"The factor {name!r} needs a name of its own and at least one level.")
    cells = [dict(zip(levels, values, strict=True)) for values in product(*levels.values())]
    numbers = range(1, whole(replications, "replications", least=1) + 1)
    cases = [
        {**cell, "replication": number, "seed": _seed(seed, cell, number)}
        for cell in cells
        for number in numbers
    ]
    with task("Trials", shown=progress):
        found = (executor.map if executor else map)(_rows, [trial] * len(cases), cases)
        return pd.DataFrame([row for rows in with_progress(found, len(cases)) for row in rows])


def summarize(table: pd.DataFrame, column: str, by: str | Sequence[str]) -> pd.DataFrame:
    """Per group: the sample size, the mean, and the half-width of its 95 % (Student) interval."""
    from scipy.stats import t  # slow to import

    keys = [by] if isinstance(by, str) else list(by)
    groups = table.astype({column: float}).groupby(keys, sort=False)[column]
    half = groups.sem() * groups.count().map(lambda n: t.ppf(0.975, n - 1) if n > 1 else math.nan)
    return pd.DataFrame({"n": groups.count(), "mean": groups.mean(), "±": half})


def _seed(seed: int, cell: Mapping[str, object], replication: int) -> int:
    """Python's own hash differs between processes, so take a stable one."""
    key = f"{seed} {sorted((name, str(level)) for name, level in cell.items())} {replication}"
    return int.from_bytes(hashlib.sha256(key.encode()).digest()[:4]) // 2


def _rows(trial: Callable[..., Rows], case: dict[str, Any]) -> list[dict[str, object]]:
    try:
        found = trial(**{name: value for name, value in case.items() if name != "replication"})
        return [{**case, **row} for row in ([found] if isinstance(found, Mapping) else found)]
    except Exception as error:
        error.add_note(f"In the trial {case}.")
        raise
