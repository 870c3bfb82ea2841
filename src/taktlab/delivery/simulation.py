"""Stock at the supplier and at the customer, found by running a plan. No cost formula is used.

The plant starts empty. Each cycle repeats the plan's setups and batches, each truck from a
component's first on takes an equal share of its batch, and the customer uses what arrives. Once
every component is under way, one whole cycle is measured.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from taktlab.delivery.model import Component
from taktlab.delivery.plan import Plan, money
from taktlab.errors import expect
from taktlab.inputs import Name
from taktlab.results import Result

Floats: TypeAlias = NDArray[np.float64]
SLIP = 1e-10  # of a cycle: moments that lie closer together than this are the same moment


class Levels(NamedTuple):
    """One component's stock over a cycle. It is linear between `times`; a jump repeats a time."""

    times: Floats
    supplier: Floats
    customer: Floats

    def mean(self, stock: Floats) -> float:
        area = np.diff(self.times) @ (stock[:-1] + stock[1:]) / 2
        return float(area / (self.times[-1] - self.times[0]))


@dataclass(frozen=True, repr=False)
class Stock(Result):
    """A plan's `levels`, and its measured `cost` per unit of time.

    `shortages` holds the most units that a truck lacks, and `overlaps` the pairs of components
    that need the line at once.
    """

    plan: Plan
    levels: Mapping[Name, Levels]
    shortages: Mapping[Name, float]
    overlaps: tuple[tuple[Name, Name], ...]
    cost: float

    def to_frame(self) -> pd.DataFrame:
        """Each component's average stock at both ends, in units."""
        rows = [(at.mean(at.supplier), at.mean(at.customer)) for at in self.levels.values()]
        index = pd.Index(list(self.levels), name="component")
        return pd.DataFrame(rows, index, ["supplier", "customer"])

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(2)

    def _headline(self) -> str:
        short = "a shortage" if self.shortages else "no shortage"
        clash = "an overlap" if self.overlaps else "no overlap"
        return f"Simulated cost {money(self.cost)}, with {short} and {clash} on the line."


def simulate(plan: Plan) -> Stock:
    """Run a plan. Only its M, R, starts and groups are read."""
    expect(plan, Plan, "The simulation")
    parts, cycle = plan.supplier.components, plan.deliveries * plan.interval
    latest = max(*plan.starts.values(), max(plan.groups.values()) * plan.interval)
    cycles = math.ceil(latest / cycle) + 2  # the last of them is measured
    levels, shortages, jobs = {}, {}, []
    spent = plan.deliveries * plan.supplier.delivery_cost
    for part in parts:
        setups = plan.starts[part.name] + cycle * np.arange(cycles)
        length = part.setup_time + part.unit_time * part.demand * cycle
        jobs += [(float(begin), float(begin) + length, part.name) for begin in setups]
        numbers = np.arange(plan.groups[part.name], cycles * plan.deliveries + 1, dtype=float)
        trucks = plan.interval * numbers
        at, lack = _follow(part, setups + part.setup_time, trucks, plan, (cycles - 1) * cycle)
        levels[part.name] = at
        if lack > SLIP * part.demand * cycle:
            shortages[part.name] = lack
        spent += part.setup_cost + part.holding_cost * at.mean(at.supplier + at.customer) * cycle
    return Stock(plan, levels, shortages, _overlaps(jobs, SLIP * cycle), spent / cycle)


def _follow(
    part: Component, runs: Floats, trucks: Floats, plan: Plan, begin: float
) -> tuple[Levels, float]:
    """A component's stock in the cycle from `begin`, and the most that any truck lacks."""
    cycle = plan.deliveries * plan.interval
    batch, slip = part.demand * cycle, SLIP * cycle
    load, running = batch / plan.deliveries, batch * part.unit_time

    def made(times: Floats) -> Floats:
        since = times[:, None] - runs
        shares = np.clip(since / running, 0, 1) if running > slip else since > 0
        return np.asarray(batch * shares.sum(axis=1), dtype=float)

    events = np.concatenate([runs, runs + running, trucks, [begin, begin + cycle]])
    events = np.sort(events[(events > begin - slip) & (events < begin + cycle + slip)])
    apart = np.diff(events) > 2 * slip
    times = np.column_stack([events[:-1][apart], events[1:][apart]]).ravel()
    inside = times + np.resize([slip, -slip], len(times))  # on the right side of any jump
    shipped = load * np.searchsorted(trucks, inside)
    supplier = made(times if running > slip else inside) - shipped
    customer = shipped - part.demand * (times - trucks[0])
    lack = load * np.arange(1, len(trucks) + 1) - made(trucks + slip)
    return Levels(times - begin, supplier, customer), float(lack[:-1].max())


def _overlaps(jobs: list[tuple[float, float, Name]], slip: float) -> tuple[tuple[Name, Name], ...]:
    found, free, holder = [], -math.inf, jobs[0][2]
    for begin, end, name in sorted(jobs, key=lambda job: job[0]):
        if min(free, end) - begin > slip:
            found.append((holder, name))
        if end > free:
            free, holder = end, name
    return tuple(dict.fromkeys(found))
