"""The numerical study of section 4 of Agrawal et al. (1996), on our own random products."""

from collections.abc import Iterator
from concurrent.futures import Executor

import pandas as pd

from taktlab import studies
from taktlab.assembly.backward import pull
from taktlab.assembly.costing import costs
from taktlab.assembly.cpsat import optimize
from taktlab.assembly.families import random_network
from taktlab.assembly.forward import push
from taktlab.assembly.measuring import excess, measures
from taktlab.assembly.printed import CASES, TABLES
from taktlab.assembly.rules import RULES
from taktlab.assembly.search import improve
from taktlab.errors import InputError
from taktlab.progress import shows_progress

__all__ = ["against_optimum", "makespan_table", "paper_tables", "trial", "wip_table"]

NUMBERS = {"small": 3, "long": 5, "wide": 6, "long and wide": 7}  # of the paper's tables
ROUNDS = 100  # of `improve`


def trial(seed: int, family: str, prove: bool = True) -> Iterator[dict[str, object]]:
    """One product, scheduled by every method. Ties are drawn by lot, as in the paper.

    With `prove`, each row also has the `optimum`, which is blank if it could not be proved.
    """
    network = random_network(family, seed=seed)
    schedules = {rule: pull(network, rule, seed=seed, random_ties=True) for rule in RULES}
    schedules["push"] = push(network)
    optimum = None
    if prove:
        schedules["improve"] = improve(network, None, seed, max_rounds=ROUNDS)
        best = optimize(network, None, max_effort=2)
        optimum = best.makespan if best.optimal else None
    for method, schedule in schedules.items():
        wip = costs(schedule, labor_rate=1).wip
        yield {"method": method, "makespan": schedule.makespan, "wip": wip, "optimum": optimum}


def makespan_table(study: pd.DataFrame, family: str) -> pd.DataFrame:
    """Table 3, against the optimum; or Table 5, 6 or 7, against the best of the 16 rules."""
    spans = _by_method(study, family, "makespan")
    if family == "small":
        spans = spans[[*RULES, "push"]]
        spans["best of all"] = spans.min(axis=1)
        return _beside_paper(spans, _optima(study, family), NUMBERS[family])
    spans = spans[list(RULES)]
    spans["best of others"] = spans.drop(columns="LETSA").min(axis=1)
    return _beside_paper(spans, spans.min(axis=1), NUMBERS[family])


def against_optimum(study: pd.DataFrame, family: str) -> pd.DataFrame:
    """Every method against the proved optima, which the paper had only for small products."""
    return _measured(_by_method(study, family, "makespan"), _optima(study, family))


def wip_table(study: pd.DataFrame, family: str = "small") -> pd.DataFrame:
    """WIP cost against the least of any rule or push. For small products, that is Table 4."""
    wip = _by_method(study, family, "wip")[[*RULES, "push"]]
    least = wip.min(axis=1)
    return _beside_paper(wip, least, 4) if family == "small" else _measured(wip, least)


@shows_progress
def paper_tables(*, seed: int = 0, executor: Executor | None = None) -> dict[str, pd.DataFrame]:
    """Tables 3 to 7 at the paper's sample sizes, and the same products against their optima."""
    tables = {}
    for family, cases in CASES.items():
        factors = {"family": [family]}
        study = studies.run(trial, factors, replications=cases, seed=seed, executor=executor)
        tables[f"Table {NUMBERS[family]}: makespan, {family}"] = makespan_table(study, family)
        tables[f"{'Table 4: ' * (family == 'small')}WIP cost, {family}"] = wip_table(study, family)
        tables[f"Makespan against proved optima, {family}"] = against_optimum(study, family)
    return tables


def _by_method(study: pd.DataFrame, family: str, column: str) -> pd.DataFrame:
    cases = study[study.family == family]
    if cases.empty:
        raise InputError(f"The study has no products of the family {family!r}.")
    return cases.set_index(["replication", "method"])[column].unstack()


def _optima(study: pd.DataFrame, family: str) -> "pd.Series[float]":
    optima = _by_method(study, family, "optimum")["LETSA"].dropna()
    if optima.empty:
        raise InputError(f"The study has no proved optima for the family {family!r}.")
    return optima.astype(float)


def _measured(values: pd.DataFrame, references: "pd.Series[float]") -> pd.DataFrame:
    """Per method, best first: the cases, P1 with its 95 % interval, and P2 to P4."""
    values = values.loc[references.index]
    gaps = pd.DataFrame({m: list(map(excess, values[m], references)) for m in values})
    spread = studies.summarize(gaps.melt(var_name="method"), "value", by="method")
    table = pd.DataFrame({method: measures(values[method], references) for method in values}).T
    table = table.join(spread)[["n", "P1", "±", "P2", "P3", "P4"]]
    return table.sort_values("P1", kind="stable").rename_axis("method")


def _beside_paper(
    values: pd.DataFrame, references: "pd.Series[float]", number: int
) -> pd.DataFrame:
    columns = [f"paper P{k}" for k in range(1, 5)]
    printed = pd.DataFrame(TABLES[number].values(), list(TABLES[number]), columns)
    return _measured(values[list(printed.index)], references).join(printed)
