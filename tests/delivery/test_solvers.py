"""The bound, the paper's algorithms and the exact search, against independent answers."""

from itertools import count, pairwise, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from delivery_reference import brute_force, columns, p1_by_milp, suppliers
from taktlab import delivery, steps
from taktlab.delivery import Component, Supplier, examples, violations
from taktlab.delivery.intervals import fewest_deliveries
from taktlab.delivery.sequencing import alternate

SLACK = 1 + 1e-9


@st.composite
def settings_for(draw, most):
    """A supplier with an M and an R, often the R that leaves no idle time at all."""
    supplier, M = draw(suppliers(most, trucks=False)), draw(st.integers(1, 5))
    return supplier, M, (supplier.tau / M or 0.25) * draw(st.sampled_from([1, 1, 1.1, 1.5, 4]))


@pytest.mark.parametrize(
    ("supplier", "bound", "optima"),
    [
        (examples.drivetrain(), 594.788, [691.301, 623.611, 594.788, 607.026, 621.900]),
        (examples.brakes(), 855.367, [1271.009, 990.451, 933.886, 903.425, 932.940]),
    ],
)
def test_known_optima(supplier, bound, optima):
    floor = delivery.lower_bound(supplier)
    assert (floor.cost, floor.deliveries) == (pytest.approx(bound, abs=5e-4), 3)
    plans = [delivery.optimize(supplier, deliveries=M) for M in range(1, 6)]
    assert [plan.cost for plan in plans] == pytest.approx(optima, abs=5e-4)
    assert all(plan.optimal for plan in plans)
    assert delivery.optimize(supplier).cost == pytest.approx(min(optima), abs=5e-4)
    assert delivery.heuristic(supplier).deliveries == 3


@given(suppliers(6))
def test_bound_then_optimum_then_heuristic_and_all_survive_simulation(supplier):
    floor, rough = delivery.lower_bound(supplier), delivery.heuristic(supplier)
    best, local = delivery.optimize(supplier), delivery.optimize(supplier, exact_up_to=0)
    costs = [floor.cost, rough.bound, local.bound, best.cost, local.cost, rough.cost]
    assert all(a <= b * SLACK for a, b in pairwise(costs))
    assert best.optimal
    for plan in (rough, best, local, delivery.seq(supplier), delivery.bestr(supplier)):
        assert violations(plan) == []
        assert delivery.simulate(plan).cost == pytest.approx(plan.cost, rel=1e-8)
        assert 0 <= min(plan.starts.values()) < plan.interval * SLACK


@given(suppliers(4), st.integers(0, 3))
def test_the_optimum_for_one_m_is_that_of_brute_force(supplier, more):
    M = fewest_deliveries(supplier) + more
    if M <= 9:
        plan = delivery.optimize(supplier, deliveries=M)
        assert (plan.cost, plan.deliveries) == (
            pytest.approx(brute_force(supplier, M), rel=1e-8),
            M,
        )


@pytest.mark.parametrize("seed", range(4))
def test_five_busy_components_against_brute_force(seed):
    supplier = examples.design_problem(
        5, capacity="tight", spread="low", interval="small", seed=seed
    )
    M = 2 + seed
    assert delivery.optimize(supplier, deliveries=M).cost == pytest.approx(
        brute_force(supplier, M), 1e-8
    )


@settings(max_examples=40)
@given(suppliers(4))
def test_no_m_outside_the_searched_range_is_better(supplier):
    best, fewest = delivery.optimize(supplier), fewest_deliveries(supplier)
    others = range(fewest, 2 * best.deliveries + 6)
    assert best.cost == pytest.approx(
        min(delivery.optimize(supplier, deliveries=M).cost for M in others)
    )


@given(suppliers())
def test_p2_against_a_grid(supplier):
    D, p, s, S, h = columns(supplier)
    u, w, floor = p * D, D * h, delivery.lower_bound(supplier)
    Z = min(w[list(q)] @ np.cumsum(u[list(q)]) for q in permutations(range(len(D))))
    alpha, beta, tau = w @ (1 - u) / 2, w @ u, s.sum() / (1 - u.sum())
    assert (supplier.alpha, supplier.beta, supplier.tau, supplier.z_star) == pytest.approx(
        (alpha, beta, tau, Z)
    )

    def bound(M, R):
        early = R * np.maximum(beta, (Z + (M - 1) * beta / 2) / M)
        fits = (tau <= M * R * SLACK) & (R * D.sum() <= (supplier.truck_capacity or np.inf) * SLACK)
        return np.where(
            fits, S.sum() / (M * R) + M * R * alpha + early + supplier.delivery_cost / R, np.inf
        )

    assert floor.cost == pytest.approx(bound(floor.deliveries, floor.interval))
    grid = bound(np.arange(1, 120)[:, None], floor.interval * np.geomspace(0.05, 20, 400))
    assert floor.cost <= grid.min() * SLACK


@settings(max_examples=60)
@given(settings_for(6))
def test_p1_is_the_milps(case):
    supplier, M, R = case
    plan = delivery.best_grouping(supplier, supplier.names, deliveries=M, interval=R)
    assert plan.cost == pytest.approx(p1_by_milp(supplier, M, R, supplier.names), rel=1e-5)
    assert " ".join(plan.sequence) in " ".join(supplier.names * 2)
    assert violations(plan) == []


@given(settings_for(5))
def test_the_dynamic_program_is_brute_force(case):
    supplier, M, R = case
    plan = delivery.best_schedule(supplier, deliveries=M, interval=R)
    assert (plan.cost, plan.optimal) == (pytest.approx(brute_force(supplier, M, R), rel=1e-9), True)
    assert plan.cost * SLACK >= delivery.lower_bound(supplier, deliveries=M, interval=R).cost
    assert violations(plan) == []


@given(settings_for(6), st.data())
def test_any_grouping_works_and_no_other_interval_is_better(case, data):
    supplier, M, R = case
    groups = [[] for _ in range(M)]
    for name in supplier.names:
        groups[data.draw(st.integers(0, M - 1))].append(name)
    best = delivery.plan_groups(supplier, groups)
    assert violations(best) == []
    for other in (R, best.interval * 1.001, max(best.interval / 1.001, supplier.tau / M)):
        plan = delivery.plan_groups(supplier, groups, interval=other)
        assert best.cost <= plan.cost * SLACK
        assert violations(plan) == []


@given(settings_for(8))
def test_no_step_of_bestr_makes_things_worse(case):
    supplier, M, R = case
    _, *stages, done = delivery.bestr_steps(supplier, deliveries=M, interval=R)
    assert [stage.step for stage in stages] == [1, 2, 3, 4, 5]
    assert all(b.plan.cost <= a.plan.cost * SLACK for a, b in pairwise(stages))
    assert all(violations(stage.plan) == [] for stage in stages)
    assert done.result.interval * SLACK >= stages[3].turn
    assert all(a.slope <= b.slope + 1e-9 for a, b in pairwise(stages[3].curve))


@given(suppliers(4, trucks=False))
def test_one_delivery(supplier):
    rough, best = delivery.common_cycle(supplier), delivery.just_in_time(supplier)
    assert best.cost == pytest.approx(brute_force(supplier, 1), rel=1e-8)
    floor = delivery.lower_bound(supplier, deliveries=1)
    assert all(
        a <= b * SLACK for a, b in pairwise([floor.cost, rough.bound, best.cost, rough.cost])
    )
    assert violations(rough) == violations(best) == []


def test_the_iteration_for_one_delivery_can_stop_short():
    # Each of the two orders is the sorted one at its own best cycle.
    parts = [Component("a", 100, 0.008, 0, 0, 1), Component("b", 100, 0, 0.1, 0, 0.1)]
    costs = [
        (delivery.common_cycle(supplier).cost, delivery.just_in_time(supplier).cost, supplier)
        for supplier in (Supplier(parts, A) for A in range(100, 200, 2))
    ]
    rough, best, supplier = max(costs, key=lambda row: row[0] - row[1])
    assert rough > best + 0.01
    assert best == pytest.approx(brute_force(supplier, 1), rel=1e-8)


def test_seq_by_hand():
    times = {"a": 0.30, "b": 0.20, "c": 0.15, "d": 0.10, "e": 0.08}
    parts = [Component(n, 1, t, 0, 1, 9 if n == "c" else 1) for n, t in times.items()]
    _, *assigned, ordered, _, done = delivery.seq_steps(
        Supplier(parts, 1), deliveries=3, interval=1
    )
    assert [step.group for step in assigned] == [1, 2, 3, 3, 2]
    assert ordered.groups == (("a",), ("b", "e"), ("d", "c"))
    assert done.result.sequence == tuple("dcabe")  # 0.25, then 0.30, then 0.28
    assert alternate([1, 2, 3, 4, 5, 6], 6) == (1, 3, 5, 6, 4, 2)
    assert alternate([2, 1], 5) == (2, 4)  # the three empty groups take places 1, 3 and 5


@pytest.mark.parametrize(
    ("supplier", "way", "M"),
    [
        (examples.drivetrain(), "Stage", 3),
        (examples.drivetrain().scaled(delivery_cost=10), "Round Tested", 1),
        (examples.drivetrain().scaled(delivery_cost=8), "Round Tested Stage Compared", 1),
        (
            examples.random_supplier(4, seed=4).scaled(setup_time=3, delivery_cost=8),
            "Round Tested Stage Compared",
            2,
        ),
    ],
)
def test_every_way_through_the_heuristic(supplier, way, M):
    _, _, *run, done = delivery.heuristic_steps(supplier)
    assert " ".join(dict.fromkeys(type(step).__name__ for step in run)) == way
    assert done.result.deliveries == M
    if way.endswith("Compared"):
        assert done.result.cost == min(run[-1].one, run[-1].two)
        assert done.result.bound == delivery.lower_bound(supplier, deliveries=2).cost


@pytest.mark.parametrize("components", [9, 48, 100])
def test_the_heuristic_at_several_dozen_components(components):
    plan = delivery.heuristic(examples.random_supplier(components, seed=1))
    assert violations(plan) == []
    assert plan.bound < plan.cost < 1.1 * plan.bound


def test_the_local_search_claims_nothing_and_comes_close():
    supplier = examples.design_problem(7, capacity="tight", spread="low", interval="small", seed=1)
    local, best = delivery.optimize(supplier), delivery.optimize(supplier, exact_up_to=7)
    assert (local.optimal, best.optimal) == (False, True)
    assert local.bound < best.cost <= local.cost * SLACK < delivery.heuristic(supplier).cost
    assert local.cost < 1.01 * best.cost


def test_a_search_that_is_cut_short_says_so():
    supplier = examples.brakes()
    optimum = delivery.optimize(supplier).cost
    for most in count(1, 7):
        plan = delivery.optimize(supplier, max_states=most)
        assert plan.bound <= optimum * SLACK
        assert violations(plan) == []
        if plan.optimal:
            break
    assert most > 30
    assert plan.cost == pytest.approx(optimum)
    assert not delivery.optimize(supplier, time_limit=0).optimal
    cut = delivery.best_schedule(supplier, deliveries=3, max_states=1)
    assert (cut.optimal, violations(cut)) == (False, [])
    assert cut.bound < delivery.best_schedule(supplier, deliveries=3).cost <= cut.cost


def test_a_truck_caps_the_interval():
    free = examples.drivetrain()
    roomy, small = (Supplier(free.components, 25, truck_capacity=c) for c in (500, 40))
    assert delivery.optimize(roomy).cost == delivery.optimize(free).cost
    plan = delivery.optimize(small)
    assert (plan.interval, plan.deliveries) == (pytest.approx(40 / 200), 5)
    bulky = Supplier([Component("a", 10, 0.01, 0, 0, 1, unit_size=4)], 500, truck_capacity=20)
    assert delivery.heuristic(bulky).interval == pytest.approx(0.5)


@pytest.mark.parametrize("factor", [1e-6, 3600, 1e7])
def test_the_unit_of_time_does_not_matter(factor):
    parts = [
        Component(
            c.name,
            c.demand / factor,
            c.unit_time * factor,
            c.setup_time * factor,
            c.setup_cost,
            c.holding_cost / factor,
        )
        for c in examples.brakes().components
    ]
    for solve in (delivery.heuristic, delivery.optimize):
        plan = solve(Supplier(parts, 60))
        assert plan.cost * factor == pytest.approx(solve(examples.brakes()).cost, rel=1e-9)
        assert violations(plan) == []


def test_nearly_free_freight():
    for supplier in (examples.drivetrain(), examples.brakes()):
        plan = delivery.heuristic(supplier.scaled(delivery_cost=1e-6))
        assert plan.deliveries > 1000
        assert violations(plan) == []
    assert delivery.optimize(examples.brakes().scaled(delivery_cost=1e-3)).optimal


@pytest.mark.parametrize(
    "run", [delivery.seq_steps, delivery.bestr_steps, delivery.heuristic_steps]
)
def test_step_tables(run):
    table = steps.table(run(examples.brakes()))
    assert (table["kind"].iloc[0], table["kind"].iloc[-1]) == ("Start", "Done")
    assert table["note"].iloc[-1].startswith("Cost ")
