"""Experiments A, B and C: how many vertices does each rule need? (İkiz 1985, section 3.4.)"""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from random import Random
from typing import Any

import pandas as pd

from taktlab import studies
from taktlab.errors import InputError, unknown
from taktlab.inputs import named, refuse_repeats
from taktlab.numeric import amount, plain, whole
from taktlab.orders.enumeration import enumeration_steps
from taktlab.orders.model import Backlog
from taktlab.orders.rules import RULES, Rule, listed, rule_name
from taktlab.results import Result
from taktlab.steps import Done
from taktlab.words import plural

STOCK = 28
"""I₀, of each product: about half of what 12 orders ask for. The thesis does not give its own."""
EXPERIMENTS: Mapping[str, tuple[str, tuple[float, ...]]] = {
    "A": ("orders", (6, 9, 12, 15, 18, 21)),
    "B": ("products", (3, 6, 9, 12, 15)),
    "C": ("stock", (STOCK // 2, STOCK, 2 * STOCK)),
}
"""What each experiment varies, and over which levels."""
LARGE_FIRST = ("LTVF", "DMRIMF", "DLRIMF", "DMAIMF", "DLAIMF")
"""The rules that the thesis calls greedy."""


def invented(seed: int, orders: int = 12, products: int = 12, stock: float = STOCK) -> Backlog:
    """Demands of 0 to 9 and prices of 1 to 9. Under one seed, more orders or products only add."""
    columns = [Random(f"{seed} {product}") for product in range(products)]
    prices = [rng.randint(1, 9) for rng in columns]
    demands = [[rng.randint(0, 9) for rng in columns] for _ in range(orders)]
    return Backlog(demands, [stock] * products, prices=prices)


@dataclass(frozen=True, repr=False, eq=False)
class VertexCounts(Result):
    """An experiment's `runs`: a row for each backlog, level of the `factor` and rule."""

    name: str
    factor: str
    runs: pd.DataFrame

    def to_frame(self) -> pd.DataFrame:
        """The mean number of vertices, with a row per rule and a column per level."""
        return self.runs.pivot_table("vertices", "rule", self.factor, sort=False)

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round().astype(int)

    def _headline(self) -> str:
        backlogs = plural(self.runs["replication"].nunique(), "backlog")
        stopped = int((~self.runs["optimal"]).sum())
        note = f" {plural(stopped, 'run')} stopped at the limit." if stopped else ""
        return f"Experiment {self.name}: mean vertices by {self.factor}, over {backlogs}.{note}"


def experiment(
    name: str,
    *,
    levels: Iterable[float] | None = None,
    rules: str | Rule | Iterable[str | Rule] = RULES,
    bound: str = "sum",
    replications: int = 1,
    seed: int = 0,
    max_vertices: int | None = 1_000_000,
    executor: Executor | None = None,
) -> VertexCounts:
    """Vary the orders (A), the products (B) or the stock (C), from 12 orders, 12 products and I₀.

    Each replication invents one backlog, which every rule solves at every level. The defaults
    are the thesis's design.
    """
    if not isinstance(name, str) or name not in EXPERIMENTS:
        raise InputError(f"Cannot run the {unknown('experiment', name, EXPERIMENTS)}")
    factor, usual = EXPERIMENTS[name]
    given = named(usual if levels is None else levels, "The levels").values()
    sizes = {
        plain(amount(n, "The stock")) if factor == "stock" else whole(n, f"The {factor}", least=1)
        for n in given
    }
    chosen = listed(rules)
    refuse_repeats(map(rule_name, chosen), "The rules")
    if not sizes or not chosen:
        raise InputError("Give at least one level and one rule.")
    trial = partial(_trial, factor, sorted(sizes), chosen, bound, max_vertices)
    runs = studies.run(trial, replications=replications, seed=seed, executor=executor)
    return VertexCounts(name, factor, runs)


def _trial(
    factor: str,
    levels: list[Any],
    rules: list[str | Rule],
    bound: str,
    max_vertices: int | None,
    seed: int,
) -> Iterator[dict[str, object]]:
    for level in levels:
        backlog = invented(seed, **{factor: level})
        for rule in rules:
            steps = enumeration_steps(backlog, rule, bound=bound, max_vertices=max_vertices)
            ((vertices, done),) = deque(enumerate(steps, -1), maxlen=1)  # Start is no vertex
            assert isinstance(done, Done)
            found = {"value": done.result.value, "optimal": done.result.optimal}
            yield {factor: level, "rule": rule_name(rule), "vertices": vertices, **found}
