"""The heuristic of Hahm and Yano (1991, section 5) with the solvers that its BESTR prescribes.

Step 2 is a MILP, step 4 an LP and step 5 a parametric LP, all by HiGHS. The bound, SEQ and the
case M = 1 need no solver, and are the library's. Variables are b, e, and then g or R.
"""

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, linprog, milp, minimize_scalar

from taktlab import delivery
from taktlab.delivery import Supplier
from taktlab.quiet import quiet


def heuristic(supplier: Supplier) -> float:
    """The cost of the paper's plan."""
    star = delivery.lower_bound(supplier)
    if star.deliveries >= 2:
        return _bestr(supplier, star.deliveries, star.interval)
    one, two = delivery.common_cycle(supplier), delivery.lower_bound(supplier, deliveries=2)
    return one.cost if one.bound <= two.cost else min(one.cost, _bestr(supplier, 2, two.interval))


def _bestr(supplier: Supplier, M: int, R: float) -> float:
    order = supplier.positions(delivery.seq(supplier, deliveries=M, interval=R).sequence, "SEQ")
    groups: dict[int, list[int]] = {}
    with quiet():
        trucks = _p1(supplier, M, R, order)  # step 2
    for j, g in zip(order, trucks, strict=True):
        groups.setdefault(g, []).append(j)
    if wrapped := groups.pop(trucks[0] + M, None):  # they share the next cycle's first truck
        groups[trucks[0]][:0] = wrapped
    t = supplier.batch_times(M * R)
    order = [j for each in groups.values() for j in (*supplier.by_ratio(t, each[:-1]), each[-1])]
    return _p3(supplier, M, order, [g for g, each in groups.items() for _ in each])  # step 3


def _columns(supplier: Supplier, order: list[int]) -> tuple[np.ndarray, ...]:
    """s, pD and hD; and the matrices that take x to x, and to x less the next one."""
    one = np.eye(len(order))
    s, u, w = np.array([supplier.s, supplier.u, supplier.w])[:, order]
    return s, u, w, one, one - np.roll(one, 1, axis=1)


def _p1(supplier: Supplier, M: int, R: float, order: list[int]) -> list[int]:
    """The best g. Plans that differ by whole intervals are alike, so the first g is fixed."""
    s, u, w, one, step = _columns(supplier, order)
    J, T = len(order), M * R
    first = int(np.ceil((s[0] + u[0] * R) / R)) + M
    found = milp(
        np.r_[0 * w, w, 0 * w],
        constraints=[
            LinearConstraint(np.hstack([one, one, -R * one]), -s, -s),  # (12)
            LinearConstraint(np.hstack([step, 0 * one, 0 * one]), ub=T * one[-1] - s - u * T),
        ],
        integrality=np.repeat([0, 0, 1], J),
        bounds=Bounds(
            np.r_[0 * u, u * R, [first] * J], np.r_[[np.inf] * 2 * J, first, [first + M] * (J - 1)]
        ),
        options={"mip_rel_gap": 0},
    )
    return np.rint(found.x[2 * J :]).astype(int).tolist()


def _p3(supplier: Supplier, M: int, order: list[int], g: list[int]) -> float:
    """Steps 4 and 5. Each LP's dual gives a line of the convex F(R), until the best R is on one."""
    s, u, w, one, step = _columns(supplier, order)
    fixed, least = supplier.setup_cost / M + supplier.delivery_cost, supplier.tau / M
    rows = np.block([[0 * one, -one, u[:, None]], [step, 0 * one, M * (u - one[-1])[:, None]]])

    def solve(low: float, high: float | None) -> tuple[float, float, float]:
        """R, F(R), and the slope of F there."""
        found = linprog(
            np.r_[0 * w, w, supplier.alpha * M],
            A_ub=rows,  # (11), and (13) to (15)
            b_ub=np.r_[0 * s, -s],
            A_eq=np.column_stack([one, one, np.negative(g)]),  # (12)
            b_eq=-s,
            bounds=[(0, None)] * 2 * len(order) + [(low, high)],
        )
        return found.x[-1], found.fun, found.lower.marginals[-1] + found.upper.marginals[-1]

    lines = [solve(least, None)]  # step 4
    r, most = lines[0][0], max(lines[0][0], np.sqrt(fixed / (supplier.alpha * M))) * 10

    def estimate(R: float) -> float:
        return max(F + slope * (R - at) for at, F, slope in lines) + fixed / R

    while True:
        R = minimize_scalar(estimate, bounds=(r, most), options={"xatol": 1e-10}).x
        expected = estimate(R)
        lines.append(solve(R, R))
        if (cost := lines[-1][1] + fixed / R) <= expected * (1 + 1e-8):
            return cost
