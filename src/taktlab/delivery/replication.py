"""Table 1 of Hahm and Yano (1991), on new problems of its design, and against true optima."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from functools import partial
from itertools import product

import pandas as pd

from taktlab import studies
from taktlab.delivery.cycle import just_in_time
from taktlab.delivery.design import INTERVALS, READINGS, SPREADS, UTILIZATIONS, design_problem
from taktlab.delivery.optimum import optimize
from taktlab.delivery.procedure import heuristic
from taktlab.progress import shows_progress

__all__ = ["experiment", "gap_sources", "paper_tables", "summary", "table_1"]

# Table 1 in per cent above 100. A line per J and capacity; along it, spread, interval and problem.
_OVER_BOUND = """
    1.69 2.56 2.81 2.11 2.55 2.69 0.00 0.00 0.00 0.00 0.00 0.00
    3.17 1.47 13.80 14.72 2.80 11.72 1.39 3.59 0.19 3.26 0.00 2.35
    6.20 5.89 4.84 6.47 5.59 5.78 1.46 1.07 6.44 4.58 0.00 0.00
    6.08 12.42 10.10 9.55 5.90 12.14 2.28 7.69 5.66 7.37 9.22 6.28
    8.86 8.58 10.42 16.80 11.69 10.79 5.91 1.90 6.88 6.33 6.56 2.74
    6.08 9.48 7.68 10.04 9.11 10.43 8.36 5.34 13.80 9.78 11.65 12.18
"""
_JIT_EXTRA = """
    9.25 3.96 0.67 4.06 1.41 2.16 12.38 10.94 0.00 0.00 0.00 0.00
    46.55 36.70 21.47 19.45 0.00 7.25 38.61 32.84 0.00 3.59 0.00 0.00
    25.38 30.16 6.80 5.75 6.22 6.78 21.88 18.01 7.17 4.40 0.00 0.00
    69.99 52.22 38.69 48.24 9.91 19.61 29.10 43.96 8.16 7.43 8.33 0.12
    27.60 25.32 14.89 18.09 11.19 7.14 22.02 18.81 6.60 7.11 2.23 0.00
    82.58 58.09 71.91 36.28 25.12 48.25 34.07 66.48 37.68 65.94 7.64 32.81
"""
_FACTORS: dict[str, Iterable[object]] = {
    "components": (3, 6, 9),
    "capacity": UTILIZATIONS,
    "spread": SPREADS,
    "interval": INTERVALS,
}
LARGE_GAP = 5.0  # per cent


def table_1() -> pd.DataFrame:
    """The paper's results, in %: its heuristic over its bound, and M = 1 over its heuristic."""
    table = pd.DataFrame(product(*_FACTORS.values(), (1, 2)), columns=[*_FACTORS, "replication"])
    table["over_bound"] = [float(word) for word in _OVER_BOUND.split()]
    table["jit_extra"] = [float(word) for word in _JIT_EXTRA.split()]
    return table


def trial(
    seed: int, components: int, exact_up_to: int, reading: str, **levels: str
) -> dict[str, object]:
    """One problem. `over_best` is the heuristic over the best plan found, which may be `proved`."""
    supplier = design_problem(components, seed=seed, reading=reading, **levels)
    plan = heuristic(supplier)
    best = optimize(supplier, exact_up_to=exact_up_to, time_limit=None)
    return {
        "M": plan.deliveries,
        "best_M": best.deliveries,
        "over_bound": 100 * (plan.cost / plan.bound - 1),
        "jit_extra": 100 * (just_in_time(supplier).cost / plan.cost - 1),
        "over_best": 100 * (plan.cost / best.cost - 1),
        "proved": best.optimal,
    }


def experiment(
    *,
    reading: str = "prose",
    replications: int = 2,
    exact_up_to: int = 6,
    seed: int = 0,
    executor: Executor | None = None,
) -> pd.DataFrame:
    """A row for each of the design's 36 cells, `replications` times. The paper has 2."""
    run = partial(trial, exact_up_to=exact_up_to, reading=reading)
    return studies.run(run, _FACTORS, replications=replications, seed=seed, executor=executor)


def summary(tables: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """The paper's headline figures for each named table, with 95 % intervals for the means."""
    rows = {}
    for name, table in tables.items():
        gap, jit = (_mean(table, column) for column in ("over_bound", "jit_extra"))
        rows[name] = {
            "n": len(table),
            "over bound %": gap,
            "at most %": round(table["over_bound"].max(), 1),
            "on the bound": int((table["over_bound"] < 0.005).sum()),
            "JIT extra %": jit,
        }
    return pd.DataFrame.from_dict(rows, orient="index")


def gap_sources(table: pd.DataFrame) -> pd.DataFrame:
    """Whose fault is the gap? The heuristic's share of it is what the best plan saves."""
    rows = {}
    large = table[table["over_bound"] > LARGE_GAP]
    for name, part in {"all": table, f"gap over {LARGE_GAP:.0f} %": large}.items():
        gap, lost = part["over_bound"], part["over_best"]
        saved = (100 + gap) * lost / (100 + lost)  # in per cent of the bound, as the gap is
        rows[name] = {
            "n": len(part),
            "proved": int(part["proved"].sum()),
            "over bound %": _mean(part, "over_bound"),
            "over best %": _mean(part, "over_best"),
            "at most %": round(lost.max(), 1),
            "other M": int((part["M"] != part["best_M"]).sum()),
            "heuristic's share %": round(100 * saved.sum() / gap.sum()) if gap.any() else 0,
        }
    return pd.DataFrame.from_dict(rows, orient="index")


@shows_progress
def paper_tables(
    *, seed: int = 0, executor: Executor | None = None, replications: int = 20
) -> dict[str, pd.DataFrame]:
    """The paper's 72 problems under each reading, a larger sample, and every optimum proved."""
    ours = {
        reading: experiment(
            reading=reading, replications=replications, exact_up_to=9, seed=seed, executor=executor
        )
        for reading in READINGS
    }
    small = {f"{name}, 72": table[table["replication"] <= 2] for name, table in ours.items()}
    full = {"paper": table_1(), **ours}
    return {
        "Table 1 in brief": summary({"paper": table_1(), **small, **ours}),
        "Heuristic over bound, mean %": _by_level(full, "over_bound"),
        "Just-in-time over heuristic, mean %": _by_level(full, "jit_extra"),
        "Where the gap comes from": pd.concat({name: gap_sources(t) for name, t in ours.items()}),
    }


def _by_level(tables: Mapping[str, pd.DataFrame], column: str) -> pd.DataFrame:
    means = {
        name: pd.concat({by: table.groupby(by, sort=False)[column].mean() for by in _FACTORS})
        for name, table in tables.items()
    }
    return pd.DataFrame(means).rename_axis(["factor", "level"]).round(2) + 0.0  # never -0.00


def _mean(table: pd.DataFrame, column: str) -> str:
    if len(table) < 2:
        return "".join(f"{value:.2f}" for value in table[column])
    found = studies.summarize(table.assign(all=0), column, by="all").iloc[0]
    return f"{found['mean']:.2f} ± {found['±']:.2f}"
