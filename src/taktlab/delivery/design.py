"""The paper's experimental design (section 6): problems built to order, and measured again.

The design cannot be built quite as it is written. With (33), every natural cycle is at least R',
and the customer's own interval is below sqrt(2) R'. It can then never be "large", which means at
least the longest cycle, for that is 1.5 R' or more. So both the spread and the customer's interval
are measured against the natural cycles before freight: those of (32) and (34), with A = 0.

The paper gives no formula for that interval. Its prose means sqrt(2A / sum(hD)). Its name for it,
the unconstrained delivery interval, also fits (35) without multipliers, sqrt(A / beta). Both
`READINGS` are offered.
"""

import math
from random import Random
from typing import NamedTuple

from taktlab.delivery.model import Component, Supplier
from taktlab.delivery.natural import natural_intervals
from taktlab.errors import InputError, expect, unknown
from taktlab.numeric import whole

UTILIZATIONS = {"loose": (0.3, 0.5), "tight": (0.7, 0.9)}
SPREADS = {"low": (1.5, 2.5), "high": (4.0, 8.0)}
INTERVALS = ("small", "medium", "large")
READINGS = ("prose", "(35)")


class Factors(NamedTuple):
    """A problem's levels of the three factors; None where it has none of the paper's."""

    capacity: str | None
    spread: str | None
    interval: str | None


def factor_levels(supplier: Supplier, *, reading: str = "prose") -> Factors:
    """Where a supplier falls in the paper's design."""
    expect(supplier, Supplier, "factor_levels")
    natural = natural_intervals(supplier.scaled(delivery_cost=0))
    cycles, rate = natural.cycles.values(), _stock_rate(supplier, reading)
    own = math.sqrt(supplier.delivery_cost / rate) if rate else math.inf
    return Factors(
        _level(supplier.utilization, UTILIZATIONS),
        _level(natural.spread, SPREADS),
        "small" if own <= min(cycles) else "large" if own >= max(cycles) else "medium",
    )


def design_problem(
    components: int, *, capacity: str, spread: str, interval: str, seed: int, reading: str = "prose"
) -> Supplier:
    """A problem with the given levels. The paper gives no other distribution, so those are ours.

    The natural cycles are drawn first, with the shortest as the unit of time. Setup costs and
    freight then follow from (34) and from the customer's interval.
    """
    wanted = Factors(capacity, spread, interval)
    for kind, level, known in zip(
        Factors._fields, wanted, (UTILIZATIONS, SPREADS, INTERVALS), strict=True
    ):
        if level not in known:
            raise InputError(f"The design has an {unknown(kind, level, known)}")
    rng, J = Random(seed), whole(components, "The number of components", least=2)
    utilization, longest = rng.uniform(*UTILIZATIONS[capacity]), rng.uniform(*SPREADS[spread])
    T = [1.0, longest, *(rng.uniform(1, longest) for _ in range(J - 2))]
    D, h = [rng.uniform(50, 150) for _ in T], [rng.uniform(1, 5) for _ in T]
    u = _shares(rng, J, utilization)
    setups = rng.uniform(0.05, 0.25)  # the share of the line's time, if there is that much left
    s = [share * T[j] for j, share in enumerate(_shares(rng, J, min(setups, 1 - utilization)))]
    full = [D[j] * h[j] * (1 - u[j]) / 2 * T[j] ** 2 for j in range(J)]  # S + lambda_0 s
    price = rng.random() * min(full[j] / s[j] for j in range(J)) * (setups > 1 - utilization)
    ranges = {"small": (0.25, 1), "medium": (1, longest), "large": (longest, 2 * longest)}
    own = rng.uniform(*ranges[interval])
    parts = [
        Component(f"P{j + 1}", D[j], u[j] / D[j], s[j], full[j] - price * s[j], h[j])
        for j in range(J)
    ]
    supplier = Supplier(parts, own**2 * _stock_rate(Supplier(parts, 0), reading))
    if (found := factor_levels(supplier, reading=reading)) != wanted:
        raise RuntimeError(f"Seed {seed} gave a problem with {found} in place of {wanted}.")
    return supplier


def _stock_rate(supplier: Supplier, reading: str) -> float:
    """The third factor's interval weighs A / R against this times R."""
    if reading not in READINGS:
        raise InputError(f"The design has an {unknown('reading', reading, READINGS)}")
    return sum(supplier.w) / 2 if reading == "prose" else supplier.beta


def _shares(rng: Random, count: int, total: float) -> list[float]:
    sizes = [rng.uniform(1, 3) for _ in range(count)]
    return [total * size / sum(sizes) for size in sizes]


def _level(value: float, ranges: dict[str, tuple[float, float]]) -> str | None:
    return next((name for name, (low, high) in ranges.items() if low <= value <= high), None)
