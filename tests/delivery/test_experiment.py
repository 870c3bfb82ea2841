"""Natural intervals, the paper's design, its table, and the what-if tables."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given
from scipy.optimize import minimize

from delivery_reference import columns, suppliers
from taktlab import InputError, delivery
from taktlab.delivery import Supplier, design, examples, replication


def solved_numerically(supplier):
    """(32) and (33) by a general solver, over the logarithms of the T_j and of R."""
    D, p, s, S, h = columns(supplier)
    alpha, beta = D * h * (1 - p * D) / 2, (p * D * D * h).sum()

    def cost(x):
        T, R = np.exp(x[:-1]), np.exp(x[-1])
        return np.log((S / T + alpha * T).sum() + beta * R + supplier.delivery_cost / R)

    def rules(x):
        return np.r_[1 - p @ D - s @ np.exp(-x[:-1]), x[:-1] - x[-1]]

    start, limits = np.r_[np.ones(len(D)), 0], {"type": "ineq", "fun": rules}
    return np.exp(minimize(cost, start, constraints=limits, method="SLSQP", tol=1e-13).x)


@pytest.mark.parametrize("freight", [0.1, 1, 20])
@pytest.mark.parametrize("setup_cost", [0, 1, 10])
@pytest.mark.parametrize("example", [examples.drivetrain, examples.brakes])
def test_natural_intervals_against_a_general_solver(example, setup_cost, freight):
    supplier = example().scaled(setup_cost=setup_cost, delivery_cost=freight)
    found = delivery.natural_intervals(supplier)
    assert [*found.cycles.values(), found.interval] == pytest.approx(
        solved_numerically(supplier), 1e-3
    )
    load = sum(s / T for s, T in zip(supplier.s, found.cycles.values(), strict=True))
    assert (found.line_price > 0) == (load == pytest.approx(1 - supplier.utilization))


def test_a_natural_cycle_is_never_shorter_than_its_setup():
    instant = delivery.Component("a", 100, 0, setup_time=3, setup_cost=0, holding_cost=1)
    assert delivery.natural_intervals(Supplier([instant], 1)).cycles["a"] == pytest.approx(3)


@given(suppliers())
def test_the_design_as_written_has_no_large_interval(supplier):
    assume(all(supplier.w))
    own = math.sqrt(2 * supplier.delivery_cost / sum(supplier.w))
    assert own < math.sqrt(2) * min(delivery.natural_intervals(supplier).cycles.values())


@pytest.mark.parametrize("reading", design.READINGS)
def test_problems_have_the_levels_that_they_claim(reading):
    cells = product((3, 6, 9), design.UTILIZATIONS, design.SPREADS, design.INTERVALS)
    for seed, (J, capacity, spread, interval) in enumerate(cells):
        levels = {"capacity": capacity, "spread": spread, "interval": interval}
        supplier = examples.design_problem(J, **levels, seed=seed, reading=reading)
        D, p, _, _, h = columns(supplier)
        T = solved_numerically(Supplier(supplier.components, 1e-3))[:-1]
        own = math.sqrt(
            supplier.delivery_cost / (D @ h / 2 if reading == "prose" else p * D @ (D * h))
        )
        assert len(D) == J
        assert p @ D == pytest.approx(0.4 if capacity == "loose" else 0.8, abs=0.1)
        assert T.max() / T.min() == (
            pytest.approx(2, abs=0.5) if spread == "low" else pytest.approx(6, abs=2)
        )
        assert interval == design.INTERVALS[int(own > T.min()) + int(own > T.max())]


def test_levels_outside_the_design():
    assert delivery.factor_levels(examples.drivetrain()) == (None, "low", "small")
    with pytest.raises(InputError, match="did you mean 'tight'"):
        examples.design_problem(3, capacity="tigt", spread="low", interval="small", seed=0)
    with pytest.raises(InputError, match="unknown reading"):
        delivery.factor_levels(examples.brakes(), reading="mine")
    with pytest.raises(InputError, match="'pad' costs nothing"):
        delivery.natural_intervals(
            Supplier([replace(examples.brakes().components[0], holding_cost=0)], 1)
        )


def test_table_1_gives_the_figures_in_the_papers_text():
    table = replication.table_1()
    row = replication.summary({"paper": table}).loc["paper"]
    assert list(row) == [72, "5.93 ± 1.02", 16.8, 9, "20.10 ± 4.91"]
    worst = table.loc[table["over_bound"].idxmax()]
    assert (worst["components"], worst["interval"]) == (9, "medium")


def test_the_gap_is_split_in_two():
    table = replication.table_1().head(2)
    table = table.assign(over_bound=[10, 10], over_best=[10, 0], M=1, best_M=[1, 2], proved=True)
    row = replication.gap_sources(table).loc["all"]
    assert (row["heuristic's share %"], row["other M"], row["proved"]) == (50, 1, 2)


def test_paper_tables(monkeypatch):
    monkeypatch.setitem(replication._FACTORS, "components", (3, 4, 5))
    tables = replication.paper_tables(replications=3)
    assert list(tables["Table 1 in brief"]["n"]) == [72, 72, 72, 108, 108]
    sources = tables["Where the gap comes from"]
    assert sources["proved"].equals(sources["n"])
    assert not tables["Heuristic over bound, mean %"].isna().any(axis=None)


@pytest.mark.parametrize("supplier", [examples.brakes(), examples.random_supplier(8, seed=0)])
def test_cost_tables(supplier):
    by_m = delivery.cost_by_deliveries(supplier).to_frame()
    assert list(by_m.index) == list(range(1, 9))
    assert ((by_m["bound"] <= by_m["best"]) & (by_m["best"] <= by_m["paper"])).all()
    by_r = delivery.cost_by_interval(supplier, deliveries=3)
    assert (by_r.to_frame()["bound"] <= by_r.to_frame()["best"]).all()
    assert by_r.best.cost == pytest.approx(by_m["best"][3])


def test_the_map():
    grid = {"setup_times": [1, 0], "setup_costs": [0, 1]}
    table = delivery.just_in_time_map(examples.brakes(), **grid).to_frame()
    assert tuple(table.loc[0, 0]) == (1, 0)
    assert tuple(table.loc[1, 1]) == pytest.approx((4, 100 * (1271.009 / 903.425 - 1)), abs=1e-3)
    small = Supplier(examples.brakes().components, 60, truck_capacity=100)
    assert delivery.just_in_time_map(small, **grid).to_frame()["extra"][1, 1] == math.inf
