"""A plan for one production cycle, and its cost term by term (Hahm and Yano 1991, section 3)."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import pandas as pd

from taktlab.delivery.model import Supplier
from taktlab.inputs import Name
from taktlab.results import Result
from taktlab.words import figure, plural

PROVED = 1e-9
"""A plan counts as optimal if no other can be cheaper by more than this share of its cost."""


def cost_terms(supplier: Supplier, M: int, R: float, earliness_cost: float) -> dict[str, float]:
    """The four terms of (1), per unit of time."""
    T = M * R
    return {
        "setups": supplier.setup_cost / T,
        "cycle stock": supplier.alpha * T,
        "earliness": earliness_cost,
        "freight": supplier.delivery_cost / R,
    }


@dataclass(frozen=True, repr=False)
class Plan(Result):
    """One batch of each component per cycle, and M `deliveries`, one every `interval` R.

    Truck g leaves at time gR. By component, in the order of production: the setup begins at
    `starts` (b), and the batch's first units leave on truck `groups` (g), `earliness` (e) after
    its production began. No plan that shares what was `given` costs less than `bound`.
    """

    supplier: Supplier
    deliveries: int
    interval: float
    starts: Mapping[Name, float]
    groups: Mapping[Name, int]
    earliness: Mapping[Name, float]
    terms: Mapping[str, float]
    cost: float
    bound: float = 0.0
    optimal: bool = False
    given: str = ""

    @property
    def cycle(self) -> float:
        """The production interval T = MR."""
        return self.deliveries * self.interval

    @property
    def sequence(self) -> tuple[Name, ...]:
        """The components in the order of production, q."""
        return tuple(self.starts)

    def to_frame(self) -> pd.DataFrame:
        """A row per component, in the order of production."""
        parts = dict(zip(self.supplier.names, self.supplier.components, strict=True))
        rows = []
        for name, start in self.starts.items():
            batch = parts[name].demand * self.cycle
            end = start + parts[name].setup_time + parts[name].unit_time * batch
            rows.append((batch, start, end, self.groups[name], self.earliness[name]))
        index = pd.Index(self.sequence, name="component")
        return pd.DataFrame(rows, index, ["batch", "start", "end", "group", "earliness"])

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(4).round({"batch": 1})

    def _headline(self) -> str:
        scope = f" for this {self.given}" if self.given else ""
        proof = f"optimal{scope}" if self.optimal else f"bound {money(self.bound)}{scope}"
        known = f" ({proof})" if self.bound else ""  # a plan in the middle of a run has no bound
        return f"Cost {money(self.cost)}{known}: {rhythm(self.deliveries, self.interval)}."


def bounded(plan: Plan, bound: float, given: str = "") -> Plan:
    """The plan with a proved `bound`. If it meets the bound, it is optimal."""
    optimal = plan.cost <= bound * (1 + PROVED)
    return replace(plan, bound=plan.cost if optimal else bound, optimal=optimal, given=given)


def cheaper(best: Plan, rival: Plan) -> Plan:
    """The `rival`, if it saves more than rounding could; otherwise the `best` so far."""
    return rival if rival.cost < best.cost * (1 - PROVED / 10) else best


def money(cost: float) -> str:
    return f"{cost:,.2f}" if cost >= 1 else figure(cost)


def rhythm(M: int, R: float) -> str:
    return f"{plural(M, 'delivery', 'deliveries')} per cycle, one every {figure(R)}"
