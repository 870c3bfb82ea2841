"""The model of section 3.1, handed to the general solver HiGHS."""

import math

import numpy as np

from taktlab.errors import expect
from taktlab.limits import Limit
from taktlab.orders.model import Backlog, Selection
from taktlab.orders.scaled import Floats, Scaled
from taktlab.progress import shows_progress
from taktlab.quiet import quiet

TRUSTED = 200_000
"""HiGHS takes an x within 1e-6 of 0 or 1 as whole. In sums up to this, that is 0.2 of a unit."""


@shows_progress
def milp(backlog: Backlog, *, time_limit: float | None = 30) -> Selection:
    """HiGHS's selection, as a cross-check.

    HiGHS computes in floating point. If the numbers are too fine for that, see `trusted`, its
    selection is still made to fit the stock, but its claim of the optimum is not passed on.
    """
    expect(backlog, Backlog, "HiGHS")
    limit, scaled = Limit(None, "nodes", time_limit), Scaled.of(backlog)
    picks, bound = solve(scaled, limit.seconds_left())
    return Selection.of(backlog, (scaled.orders[i] for i in picks), bound * scaled.unit)


def solve(scaled: Scaled, time_limit: float) -> tuple[list[int], int]:
    """Orders that fit the stock, as positions in `scaled`, and a bound that can be relied on."""
    import scipy.optimize  # slow to import

    bound = int(scaled.values.sum())
    if not len(scaled.stock):  # nothing is short
        return list(range(len(scaled.orders))), bound
    if sure := trusted(scaled):
        values, demands, stock = scaled.values, scaled.demands, scaled.stock
    else:
        values = scaled.values / max(scaled.values.max(), 1) * TRUSTED
        demands, stock = scaled.shares(scaled.demands), np.ones(len(scaled.stock))
    with quiet():
        found = scipy.optimize.milp(
            -values.astype(float),
            constraints=scipy.optimize.LinearConstraint(demands.T, ub=stock),
            integrality=np.ones(len(values), int),
            bounds=scipy.optimize.Bounds(0, 1),
            options={"mip_rel_gap": 0, "time_limit": time_limit},  # the default gap is 0.01 %
        )
    picks = [] if found.x is None else np.flatnonzero(found.x > 0.5).tolist()
    picks.sort(key=lambda i: -scaled.values[i])
    while (scaled.demands[picks].sum(axis=0) > scaled.stock).any():
        picks.pop()
    if sure and found.mip_dual_bound is not None and math.isfinite(found.mip_dual_bound):
        bound = min(bound, math.floor(0.5 - found.mip_dual_bound))
    return picks, bound


def trusted(scaled: Scaled) -> bool:
    """Are all sums so small that HiGHS's tolerances cannot hide a whole unit?"""
    return bool(max([scaled.values.sum(), *scaled.demands.sum(axis=0)]) <= TRUSTED)


def stock_prices(values: Floats, demands: Floats, stock: Floats | None = None) -> Floats:
    """The linear program's dual price of each product, whose stock is 1 unless it is given.

    Should HiGHS fail, all prices are zero, which gives the thesis's bound.
    """
    from scipy.optimize import linprog  # slow to import

    stock = np.ones(demands.shape[1]) if stock is None else stock
    top = values.max() or 1
    with quiet():
        found = linprog(-values / top, demands.T, stock, bounds=(0, 1), options={"presolve": False})
    if not found.success:
        return np.zeros(len(stock))
    prices: Floats = np.maximum(-found.ineqlin.marginals, 0) * top
    return prices
