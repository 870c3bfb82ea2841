"""Bad input, edge cases, and the simulation's power to find faults."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from taktlab import InputError, delivery
from taktlab.delivery import Component, Supplier, examples, violations

HUB = Component("hub", demand=100, unit_time=0.002, setup_time=0.02, setup_cost=60, holding_cost=2)
THREE, BRAKES = examples.drivetrain(), examples.brakes()
SOLVERS = [delivery.lower_bound, delivery.heuristic, delivery.optimize]


def test_one_component_has_a_closed_form():
    plan = delivery.optimize(Supplier([HUB], delivery_cost=25))
    costs = {M: 2 * math.sqrt((60 / M + 25) * (80 * M + 40)) for M in range(1, 9)}
    assert (plan.cost, plan.deliveries) == (
        pytest.approx(min(costs.values())),
        min(costs, key=costs.get),
    )
    assert plan.earliness["hub"] == pytest.approx(0.2 * plan.interval)
    assert delivery.heuristic(plan.supplier).optimal


def test_a_plan_by_hand():
    plan = delivery.plan_groups(THREE, [["hub", "axle", "gear"]], interval=1)
    assert plan.earliness == pytest.approx({"hub": 0.6, "axle": 0.37, "gear": 0.12})
    assert plan.starts == pytest.approx({"hub": 0.38, "axle": 0.6, "gear": 0.87})
    assert plan.terms == pytest.approx(
        {"setups": 250, "cycle stock": 236.4, "earliness": 210.6, "freight": 25}
    )
    assert list(plan.to_frame().loc["gear"]) == pytest.approx([40, 0.87, 1, 1, 0.12])


def test_the_stock_at_each_end_is_the_papers():
    plan = delivery.optimize(THREE)  # in which nothing waits
    stock, T, R = delivery.simulate(plan).to_frame(), plan.cycle, plan.interval
    for part in THREE.components:
        D, p = part.demand, part.unit_time
        expected = D * T * (1 - p * D) / 2 + p * D * D * R - D * R / 2, D * R / 2
        assert tuple(stock.loc[part.name]) == pytest.approx(expected)


@pytest.mark.parametrize(
    "supplier",
    [
        BRAKES.scaled(setup_cost=0),
        BRAKES.scaled(setup_time=0),
        BRAKES.scaled(setup_cost=0, setup_time=0),
        Supplier([replace(HUB, unit_time=0)], 25),
        Supplier([replace(HUB, unit_time=1e-13), replace(HUB, name=2)], 25),
        Supplier([HUB, replace(HUB, name="unsold", demand=0)], 25),
        Supplier([replace(HUB, holding_cost=0, setup_cost=0)], 25, truck_capacity=1),
        Supplier([replace(HUB, unit_time=0.00999)], Fraction(1, 3)),
        Supplier([Component("n", *np.array([5, 0, 1, 2, 3]))], np.float32(2)),
    ],
)
def test_edge_cases_just_work(supplier):
    rough, best = delivery.heuristic(supplier), delivery.optimize(supplier)
    assert best.optimal
    assert best.cost <= rough.cost
    assert violations(rough) == violations(best) == []


def test_free_freight_works_for_a_given_m():
    assert violations(delivery.optimize(THREE.scaled(delivery_cost=0), deliveries=4)) == []


@pytest.mark.parametrize("solve", SOLVERS)
@pytest.mark.parametrize(
    ("supplier", "why"),
    [
        (THREE.scaled(delivery_cost=0), "delivery cost of 0"),
        (Supplier([replace(HUB, holding_cost=0)], 25), "stock is free"),
        (Supplier([replace(HUB, holding_cost=0)], 25, truck_capacity=9), "stock is free"),
        (Supplier([replace(HUB, demand=0, setup_cost=0)], 25), "stock is free"),
    ],
)
def test_no_finite_optimum_says_why(solve, supplier, why):
    with pytest.raises(InputError, match=f"no finite optimum.*{why}"):
        solve(supplier)


def test_an_overloaded_line_names_the_heaviest():
    loads = {"a": 0.1, "b": 0.5, "c": 0.3, "d": 0.25}
    with pytest.raises(InputError, match=r"1\.15.*'b' \(0.5\), 'c' \(0.3\) and 'd' \(0.25\)"):
        Supplier([Component(name, 1, u, 0, 1, 1) for name, u in loads.items()], 1)
    with pytest.raises(InputError, match="100 %"):
        Supplier([Component(n, 1, 1 / 49, 0, 1, 1) for n in range(49)], 1)


SMALL_TRUCK = Supplier(BRAKES.components, 60, truck_capacity=100)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: replace(HUB, demand=-1), "demand of component 'hub' must not be negative"),
        (
            lambda: replace(HUB, setup_time=math.nan),
            "setup_time of component 'hub' must be a finite",
        ),
        (
            lambda: replace(HUB, holding_cost="2"),
            "holding_cost of component 'hub' must be a number",
        ),
        (lambda: replace(HUB, name=None), "needs a name"),
        (lambda: Supplier([], 1), "no components"),
        (lambda: Supplier(HUB, 1), "must be a list"),
        (lambda: Supplier([(1, 2)], 1), "needs a Component"),
        (lambda: Supplier([HUB, HUB], 1), "'hub' is used 2 times"),
        (lambda: Supplier([HUB], -1), "delivery cost must not be negative"),
        (lambda: Supplier([HUB], 1, truck_capacity=0), "above 0"),
        (lambda: THREE.scaled(setup_time=-1), "factor for setup_time"),
        (lambda: delivery.heuristic([HUB]), "needs a Supplier"),
        (lambda: delivery.optimize([HUB], deliveries=2), "needs a Supplier"),
        (lambda: delivery.optimize(THREE, deliveries=0), "at least 1"),
        (lambda: delivery.bestr(THREE, deliveries=1.5), "whole number"),
        (lambda: delivery.seq(THREE, interval=1), "give `deliveries`"),
        (lambda: delivery.seq(THREE, deliveries=1, interval=0), "above 0"),
        (lambda: delivery.seq(BRAKES, deliveries=2, interval=0.5), "at least 0.772727"),
        (lambda: delivery.just_in_time(SMALL_TRUCK), "takes at least 5"),
        (lambda: delivery.seq(SMALL_TRUCK, deliveries=5, interval=1), "overloads the truck"),
        (lambda: delivery.plan_groups(THREE, [["hub"], ["axel"]]), "did you mean 'axle'"),
        (lambda: delivery.plan_groups(THREE, [["hub"], ["axle"]]), "missing: gear"),
        (lambda: delivery.plan_groups(THREE, ["hub", "axle", "gear"]), "Each group must be a list"),
        (lambda: delivery.best_grouping(THREE, ["hub"] * 3, deliveries=2), "used 3 times"),
        (
            lambda: delivery.just_in_time(
                THREE.scaled(setup_time=0, setup_cost=0, delivery_cost=0)
            ),
            "shorter cycle",
        ),
        (lambda: delivery.cost_by_deliveries(THREE, []), "at least one value"),
        (lambda: violations(THREE), "needs a Plan"),
    ],
)
def test_bad_input_names_the_culprit(call, message):
    with pytest.raises(InputError, match=message):
        call()


def moved(plan, name, by):
    starts = {**plan.starts, name: plan.starts[name] + by}
    return replace(
        plan, starts=starts, earliness={**plan.earliness, name: plan.earliness[name] - by}
    )


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda p: moved(p, "hub", 0.002), "A truck lacks 1 units of hub"),
        (lambda p: moved(p, "hub", 1e-6), "A truck lacks"),
        (lambda p: moved(p, "axle", -0.2), "gear and axle are on the line at once"),
        (lambda p: moved(p, "gear", -0.2), "hub and gear are on the line at once"),  # across cycles
        (lambda p: moved(p, "axle", -0.01), "costs 596.58"),  # 0.01 × 60 × 3 more
        (lambda p: replace(p, cost=590), "not 590"),
        (lambda p: replace(p, bound=600), "bound 600"),
        (lambda p: replace(p, earliness={**p.earliness, "hub": 1}), "hub is 0.0728"),
        (lambda p: replace(p, starts={}), "does not list"),
        (lambda p: replace(p, interval=0), "above 0"),
        (
            lambda p: replace(p, supplier=Supplier(THREE.components, 25, truck_capacity=50)),
            "truck's 50",
        ),
    ],
)
def test_a_spoiled_plan_is_caught(spoil, message):
    assert message in " ".join(violations(spoil(delivery.optimize(THREE))))


def test_a_headline_says_what_was_proved():
    assert repr(delivery.optimize(BRAKES)).startswith("Cost 903.43 (optimal): 4 deliveries")
    assert "(optimal for this M)" in repr(delivery.optimize(BRAKES, deliveries=2))
    assert "(bound 855.37)" in delivery.heuristic(BRAKES)._repr_html_()
    assert "a shortage" in repr(delivery.simulate(moved(delivery.optimize(THREE), "hub", 0.01)))
