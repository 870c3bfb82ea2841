"""The tests of section 2.4 of İkiz (1985), on many invented plants in place of its one real one."""

from collections.abc import Iterator
from concurrent.futures import Executor
from functools import cache
from itertools import product

import pandas as pd

from taktlab import studies
from taktlab.molding.invented import armatures
from taktlab.molding.levels import VARIANTS, schedule
from taktlab.molding.search import best_sequence
from taktlab.progress import shows_progress

__all__ = ["cells", "claims", "gap_trial", "paper_tables", "trial"]

PLANTS, SEARCHED = 200, 30
BASE = "A1 B1 C2 D1 E1"  # every figure is given in per cent of this run's, on the same plant

_TABLES = {  # section 2.4.2: each table's factors, and its figures row by row
    "A1,A2,A3,A4 B1 C1,C2,C3 D1 E1": "435.4 407.9 393.8 478.5 472.0 466.5 "
    "435.4 421.2 413.0 471.3 471.1 470.1",
    "A1,A2,A3,A4 B1 C1,C2,C3 D2 E1": "584.4 543.4 522.4 643.5 633.7 625.6 "
    "584.4 563.2 551.0 636.3 636.0 634.6",
    "A1,A2,A3,A4 B3 C1,C2,C3 D1 E1": "453.4 425.9 411.8 482.7 476.2 470.7 "
    "453.4 408.8 384.1 482.7 482.5 481.5",
    "A1,A2,A3,A4 B3 C1,C2,C3 D2 E1": "602.4 561.4 540.4 647.7 637.9 629.8 "
    "602.4 535.8 498.9 647.7 647.4 646.0",
    "A1 B1,B2,B3 C2 D1 E1,E2": "407.9 441.5 424.8 458.2 425.9 462.4",
    "A1 B1,B2,B3 C2 D2 E1,E2": "543.4 579.2 560.3 593.7 561.4 597.9",
}


def _runs(pattern: str) -> list[str]:
    """The runs that a pattern such as 'A1,A2 B1 C2 D1 E1' stands for."""
    return [" ".join(run) for run in product(*(factor.split(",") for factor in pattern.split()))]


THESIS = {
    run: float(value)
    for pattern, values in _TABLES.items()
    for run, value in zip(_runs(pattern), values.split(), strict=True)
}

# Section 2.4.3. A claim is about a lead: by how much the second level of a factor is slower than
# the first, on average over some runs. With a second such pair, it is about how that lead grows.
CLAIMS: dict[str, tuple[str, tuple[str, ...], tuple[str, ...]]] = {
    "1. A1 beats A2": ("{} B1 C1,C2,C3 D1,D2 E1", ("A1", "A2"), ()),
    "1. A1 beats A3": ("{} B1 C1,C2,C3 D1,D2 E1", ("A1", "A3"), ()),
    "1. A1 beats A4": ("{} B1 C1,C2,C3 D1,D2 E1", ("A1", "A4"), ()),
    "1. Under B3, A3 beats A1": ("{} B3 C1,C2,C3 D1,D2 E1", ("A3", "A1"), ()),
    "2. c/p helps more in C3 than C1": ("{} B1 {} D1,D2 E1", ("A1", "A3"), ("C1", "C3")),
    "2. c/p helps more in D2 than D1": ("{} B1 C1,C2,C3 {} E1", ("A1", "A3"), ("D1", "D2")),
    "3. B1 beats B2": ("A1 {} C2 D1,D2 E1,E2", ("B1", "B2"), ()),
    "3. B1 beats B3": ("A1 {} C2 D1,D2 E1,E2", ("B1", "B3"), ()),
    "4. B1's lead is alike in E1, E2": ("A1 {} C2 D1,D2 {}", ("B1", "B2,B3"), ("E1", "E2")),
    "4. B1's lead is alike in D1, D2": ("A1 {} C2 {} E1,E2", ("B1", "B2,B3"), ("D1", "D2")),
}
ALIKE = 1  # two leads are alike if they differ by less than this many points


def trial(seed: int) -> Iterator[dict[str, object]]:
    """Each run of the thesis's six tables, on one invented plant."""
    plants = cache(lambda c, d, e: armatures(orders=c, times=d, ready=e, seed=seed))
    for run in THESIS:
        a, b, *rest = run.split()
        plan = schedule(plants(*rest), variant=a, mold_rule=b, seed=seed)
        yield {"run": run, "mean_flow_time": plan.mean_flow_time}


def gap_trial(seed: int, types: int = 9, orders: str = "C2") -> Iterator[dict[str, object]]:
    """By how many per cent each variant misses the best assembly sequence of a plant."""
    plant = armatures(orders=orders, types=types, seed=seed)
    best = best_sequence(plant, max_nodes=None).mean_flow_time
    for variant in VARIANTS:
        found = schedule(plant, variant=str(variant)).mean_flow_time
        yield {"variant": variant, "gap": 100 * (found / best - 1), "best": found == best}


def cells(trials: pd.DataFrame) -> pd.DataFrame:
    """Each run's figure in the thesis, and then the thesis's and ours in per cent of `BASE`."""
    ours = _indexed(trials).melt(var_name="run", value_name="index")
    table = studies.summarize(ours, "index", by="run").rename(columns={"mean": "ours %"})
    table = table.loc[list(THESIS)]
    table.insert(0, "thesis", pd.Series(THESIS))
    table.insert(1, "thesis %", 100 * table["thesis"] / THESIS[BASE])
    return table


def claims(trials: pd.DataFrame) -> pd.DataFrame:
    """Each observation of section 2.4.3: its size in points of `BASE`, and whether it holds.

    A verdict goes by the 95 % interval. `plants %` is the share on which the claim is true.
    """
    thesis, ours, rows = 100 * pd.DataFrame([THESIS]) / THESIS[BASE], _indexed(trials), {}
    for claim, contrast in CLAIMS.items():
        sizes = _size(ours, *contrast)
        found = studies.summarize(pd.DataFrame({"size": sizes, "all": 0}), "size", by="all")
        n, mean, half = found.iloc[0]
        if "alike" in claim:
            margin, true = ALIKE - abs(mean), sizes.abs() < ALIKE
        else:
            margin, true = mean, sizes > 1e-9
        verdict = "holds" if margin > half else "fails" if margin < -half else "undecided"
        paper = _size(thesis, *contrast).iloc[0]
        rows[claim] = (paper, mean, half, int(n), 100 * true.mean(), verdict)
    columns = ["thesis", "ours", "±", "n", "plants %", "verdict"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)


@shows_progress
def paper_tables(*, seed: int = 0, executor: Executor | None = None) -> dict[str, pd.DataFrame]:
    """The thesis had one plant. This runs `PLANTS`, and searches `SEARCHED` per set C."""
    trials = studies.run(trial, replications=PLANTS, seed=seed, executor=executor)
    sets = {"orders": ["C1", "C2", "C3"]}
    gaps = studies.run(gap_trial, sets, replications=SEARCHED, seed=seed, executor=executor)
    missed = studies.summarize(gaps, "gap", by=["orders", "variant"])
    missed["best %"] = 100 * gaps.groupby(["orders", "variant"])["best"].mean()
    return {
        f"Section 2.4.2, tables 1 to 6: mean flow time of capital, and in % of {BASE}": cells(
            trials
        ),
        "Section 2.4.3: the observations, in points of that index": claims(trials),
        "Beyond the thesis: % above the best assembly sequence": missed,
    }


def _indexed(trials: pd.DataFrame) -> pd.DataFrame:
    """A row per plant and a column per run, in per cent of `BASE`."""
    wide = trials.pivot(index="replication", columns="run", values="mean_flow_time")
    return 100 * wide.div(wide[BASE], axis="index")


def _size(
    plants: pd.DataFrame, pattern: str, pair: tuple[str, ...], across: tuple[str, ...]
) -> "pd.Series[float]":
    def lead(*where: str) -> "pd.Series[float]":
        fast, slow = (plants[_runs(pattern.format(level, *where))].mean(axis=1) for level in pair)
        return slow - fast

    return lead(across[1]) - lead(across[0]) if across else lead()
