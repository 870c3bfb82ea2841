"""The three conclusions of İkiz (1985), section 3.4, put to the test on many invented backlogs.

The thesis ran each experiment on one backlog. Neither that nor its plots' figures survive.
"""

from concurrent.futures import Executor

import pandas as pd

from taktlab import studies
from taktlab.errors import InputError, expect
from taktlab.orders.experiments import EXPERIMENTS, LARGE_FIRST, VertexCounts, experiment
from taktlab.orders.rules import RULES
from taktlab.progress import shows_progress

__all__ = ["conclusions", "paper_tables"]

STOCKS = range(7, 71, 7)  # from I₀/4 to 5I₀/2
CLAIMS = {
    "five ahead": "1) each large-first rule needs fewer vertices than any other rule",
    "LTVF best": "2) no rule needs fewer vertices than LTVF",
    "trend": "3) more vertices with more orders, more stock or fewer products",
    "LTVF's trend": "3) the same, for LTVF alone",
}


def conclusions(counts: VertexCounts) -> pd.DataFrame:
    """Per level: does each conclusion hold for the means, and for what % of single backlogs?

    The trend holds if the mean over the rules has moved the thesis's way since the level before.
    Brackets give 95 % intervals.
    """
    expect(counts, VertexCounts, "A test of the conclusions")
    if missing := set(RULES) - set(counts.runs["rule"]):
        raise InputError(f"The conclusions are about all eleven rules; {min(missing)} was not run.")
    factor = counts.factor
    single = counts.runs.pivot_table("vertices", ["replication", factor], "rule")
    each = pd.concat(_held(rows.droplevel(0), factor) for _, rows in single.groupby(level=0))
    means = _held(counts.to_frame().T, factor)
    table = {}
    for claim in means:
        table[claim, "means"] = means[claim].map({1: "yes", 0: "no"}).fillna("")
        table[claim, "% of backlogs"] = each[claim].groupby(level=0).agg(_percent)
    return pd.DataFrame(table)


@shows_progress
def paper_tables(
    *, seed: int = 0, executor: Executor | None = None, replications: int = 100
) -> dict[str, pd.DataFrame]:
    """Figures 3.4.1 to 3.4.3 as tables, the conclusions, and experiment C on a finer scale."""
    studied = {
        f"Experiment {name}": experiment(
            name, replications=replications, seed=seed, executor=executor
        )
        for name in EXPERIMENTS
    }
    studied["Experiment C with more levels"] = experiment(
        "C", levels=STOCKS, replications=replications, seed=seed, executor=executor
    )
    tables = {"The thesis's conclusions": pd.DataFrame({"says": CLAIMS})}
    for title, counts in studied.items():
        found = studies.summarize(counts.runs, "vertices", by=["rule", counts.factor])
        cells = [f"{mean:,.0f} ± {half:,.0f}" for mean, half in found[["mean", "±"]].to_numpy()]
        means = pd.Series(cells, found.index).unstack().reindex(list(RULES))
        tables[f"{title}: mean vertices of {replications} backlogs, ± 95 %"] = means
        tables[f"{title}: the conclusions"] = conclusions(counts)
    return tables


def _held(vertices: pd.DataFrame, factor: str) -> pd.DataFrame:
    """From a row per level and a column per rule: 1 where a conclusion holds, and 0 where not."""
    vertices = vertices[list(RULES)]
    five, rest = vertices[list(LARGE_FIRST)], vertices.drop(columns=list(LARGE_FIRST))
    way = -1 if factor == "products" else 1
    growths = (way * sizes.diff() for sizes in (vertices.mean(axis=1), vertices["LTVF"]))
    held = (
        five.max(axis=1) < rest.min(axis=1),
        vertices["LTVF"] == vertices.min(axis=1),
        *((growth > 0).where(growth.notna()) for growth in growths),
    )
    return pd.DataFrame(dict(zip(CLAIMS, held, strict=True))).astype(float)


def _percent(held: "pd.Series[float]") -> str:
    """The share of ones, with its 95 % (Wilson) interval."""
    from scipy.stats import binomtest  # slow to import

    if not held.count():
        return ""
    low, high = binomtest(int(held.sum()), held.count()).proportion_ci(method="wilson")
    return f"{100 * held.mean():.0f} ({100 * low:.0f}–{100 * high:.0f})"
