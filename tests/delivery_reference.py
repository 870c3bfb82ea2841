"""Random suppliers, and answers for them that share no code with the library's solvers."""

from itertools import combinations_with_replacement, permutations

import numpy as np
from hypothesis import strategies as st
from scipy.optimize import Bounds, LinearConstraint, milp

from taktlab.delivery import Component, Supplier


@st.composite
def suppliers(draw, most=5, trucks=True):
    """Round numbers, so that ties and exact fits are common, and zeros wherever they make sense."""
    count = draw(st.integers(1, most))
    shares = draw(st.lists(st.integers(0, 5), min_size=count, max_size=count))
    busy = draw(st.sampled_from([0.2, 0.5, 0.8, 0.95]))
    parts = []
    for j, share in enumerate(shares):
        demand = draw(st.sampled_from([10, 50, 100]))
        unit_time = busy * share / max(sum(shares), 1) / demand
        setup = draw(st.sampled_from([0, 0.01, 0.02, 0.1])), draw(st.sampled_from([0, 20, 150]))
        holding = draw(st.integers(0 if j else 1, 5))
        parts.append(Component(f"c{j}", demand, unit_time, *setup, holding))
    capacity = draw(st.sampled_from([None, None, 80, 400])) if trucks else None
    return Supplier(parts, draw(st.sampled_from([10, 40, 300])), truck_capacity=capacity)


def columns(supplier):
    """D, p, s, S and h, as arrays."""
    return supplier.to_frame().to_numpy(dtype=float).T


def p1_by_milp(supplier, M, R, sequence):
    """TC(M, R, q): constraints (11) to (18) as the paper writes them, over b, e and g."""
    D, p, s, S, h = columns(supplier)[:, [supplier.names.index(name) for name in sequence]]
    J, T = len(D), M * R
    one, none = np.eye(J), np.zeros((J, J))
    wrap = np.where(np.arange(J) == J - 1, T, 0)
    rules = [
        LinearConstraint(np.hstack([one, one, -R * one]), -s, -s),
        LinearConstraint(np.hstack([np.roll(one, 1, 1) - one, none, none]), s + p * D * T - wrap),
    ]
    found = milp(
        np.r_[np.zeros(J), D * h, np.zeros(J)],
        constraints=rules,
        integrality=np.repeat([0, 0, 1], J),
        bounds=Bounds(
            np.r_[np.zeros(J), p * D * R, np.zeros(J)], np.repeat([4 * T, 4 * T, 4 * M], J)
        ),
        options={"mip_rel_gap": 0},
    )
    stock = T * (D * h * (1 - p * D)).sum() / 2
    return S.sum() / T + stock + found.fun + supplier.delivery_cost / R


def brute_force(supplier, M, R=None):
    """The least cost over every cyclic sequence and grouping, and over R by ternary search."""
    J = len(supplier.names)
    cases = [
        ((0, *rest), (0, *trucks))
        for rest in permutations(range(1, J))
        for trucks in combinations_with_replacement(range(M + 1), J - 1)
    ]
    order, g = map(np.array, zip(*cases, strict=True))
    D, p, s, S, h = columns(supplier)[:, order]

    def cost(R):
        T = M * R
        b = g * R - p * D * R - s  # the latest that each truck allows
        for _ in range(J + 1):
            following = np.roll(b, -1, axis=1) + T * (np.arange(J) == J - 1)
            b = np.minimum(b, following - s - p * D * T)
        each = S / T + T * D * h * (1 - p * D) / 2 + D * h * (g * R - b - s)
        return each.sum(axis=1, keepdims=True) + supplier.delivery_cost / R

    if R is not None:
        return cost(np.full((len(cases), 1), R)).min()
    low = np.full((len(cases), 1), max(s[0].sum() / (1 - (p * D)[0].sum()) / M, 1e-6))
    high = np.full_like(low, (supplier.truck_capacity or 1e6) / D[0].sum())
    for _ in range(90):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        falls = cost(left) > cost(right)
        low, high = np.where(falls, left, low), np.where(falls, high, right)
    return cost(low).min()
