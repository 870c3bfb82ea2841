"""What-if tables: cost against M, cost against R, and when just-in-time is best (section 7)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from taktlab.delivery.backward import best_grouping, best_schedule
from taktlab.delivery.bound import bound_at, lower_bound
from taktlab.delivery.cycle import common_cycle, just_in_time
from taktlab.delivery.improvement import bestr
from taktlab.delivery.intervals import fewest_deliveries, interval_range
from taktlab.delivery.model import Supplier
from taktlab.delivery.optimum import EXACT_UP_TO, optimize
from taktlab.delivery.plan import Plan, money
from taktlab.errors import InputError, expect
from taktlab.inputs import named
from taktlab.numeric import amount
from taktlab.progress import shows_progress
from taktlab.results import Result
from taktlab.words import figure, plural

TENTHS = tuple(k / 10 for k in range(11))
POINTS = 41  # values of R on a curve


@dataclass(frozen=True, repr=False)
class Table(Result):
    """Costs of one supplier under changing conditions, and the `plans` behind them."""

    supplier: Supplier
    plans: tuple[Plan, ...]
    _frame: pd.DataFrame

    def to_frame(self) -> pd.DataFrame:
        """A row per plan."""
        return self._frame.copy()

    def _shown(self) -> pd.DataFrame:
        return self._frame.round(3)

    @property
    def best(self) -> Plan:
        """The cheapest of the plans."""
        return min(self.plans, key=lambda plan: plan.cost)


class CostByDeliveries(Table):
    """A row per M: LB(M, R(M)), the cost of the paper's plan, and of the best plan found."""

    def _headline(self) -> str:
        best, star = self.best, self._frame["bound"].idxmin()
        return (
            f"Of these M, {best.deliveries} is cheapest, at {money(best.cost)}; "
            f"the bound is least at {star}."
        )


class CostByInterval(Table):
    """A row per R, for one M: LB(M, R), and the cost of the best plan found."""

    def _headline(self) -> str:
        best = self.best
        return f"With M = {best.deliveries}, the best R is {figure(best.interval)}."


class JustInTimeMap(Table):
    """A row per pair of factors on the setups: the best M, and what M = 1 costs extra, in %."""

    def _headline(self) -> str:
        ones = sum(plan.deliveries == 1 for plan in self.plans)
        return f"M = 1 is best in {ones:,} of {plural(len(self.plans), 'case')}."


@shows_progress
def cost_by_deliveries(
    supplier: Supplier, deliveries: Iterable[int] | None = None
) -> CostByDeliveries:
    """Bound and cost for each of these M; by default, for the eight least that are possible."""
    expect(supplier, Supplier, "cost_by_deliveries")
    fewest = fewest_deliveries(supplier)
    counts = _listed(range(fewest, fewest + 8) if deliveries is None else deliveries, "deliveries")
    plans, rows = [], {}
    for count in counts:
        floor = lower_bound(supplier, deliveries=count)  # type: ignore[arg-type]
        M = floor.deliveries
        paper = common_cycle(supplier) if M == 1 else bestr(supplier, deliveries=M)
        plans.append(optimize(supplier, deliveries=M))
        rows[M] = {"bound": floor.cost, "paper": paper.cost, "best": plans[-1].cost}
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis("M")
    return CostByDeliveries(supplier, tuple(plans), frame)


@shows_progress
def cost_by_interval(supplier: Supplier, *, deliveries: int | None = None) -> CostByInterval:
    """Bound and cost from half to twice the best R, as far as the line and the truck allow.

    Each cost is the least for its R. Above six components it is the least for the best sequence.
    """
    best = optimize(supplier, deliveries=deliveries)
    M, (low, high) = best.deliveries, interval_range(supplier, best.deliveries)
    grid = np.linspace(max(low, best.interval / 2), min(high, 2 * best.interval), POINTS)
    plans = [
        best_schedule(supplier, deliveries=M, interval=R)
        if len(supplier.names) <= EXACT_UP_TO
        else best_grouping(supplier, best.sequence, deliveries=M, interval=R)
        for R in sorted({*grid.tolist(), best.interval})
    ]
    rows = [(p.interval, bound_at(supplier, M, p.interval).cost, p.cost) for p in plans]
    frame = pd.DataFrame(rows, columns=["R", "bound", "best"]).set_index("R")
    return CostByInterval(supplier, tuple(plans), frame)


@shows_progress
def just_in_time_map(
    supplier: Supplier,
    *,
    setup_times: Iterable[float] = TENTHS,
    setup_costs: Iterable[float] = TENTHS,
) -> JustInTimeMap:
    """The best M when setup times and setup costs are multiplied by each pair of these factors."""
    expect(supplier, Supplier, "just_in_time_map")
    times, costs = _listed(setup_times, "setup_times"), _listed(setup_costs, "setup_costs")
    plans, rows = [], []
    for time in times:
        for cost in costs:
            changed = supplier.scaled(setup_time=time, setup_cost=cost)
            plans.append(best := optimize(changed))
            one = just_in_time(changed).cost if fewest_deliveries(changed) == 1 else math.inf
            rows.append((time, cost, best.deliveries, max(100 * (one / best.cost - 1), 0.0)))
    frame = pd.DataFrame(rows, columns=["setup_time", "setup_cost", "M", "extra"])
    return JustInTimeMap(supplier, tuple(plans), frame.set_index(["setup_time", "setup_cost"]))


def _listed(values: Iterable[float], what: str) -> list[float]:
    """The numbers in rising order, once each."""
    numbers = {float(amount(v, f"Each of the {what}")) for v in named(values, what).values()}
    if not numbers:
        raise InputError(f"{what} needs at least one value.")
    return sorted(numbers)
