from fractions import Fraction

import pytest
from hypothesis import example, given, settings

from assembly_instances import WILD, brute_force, shops
from instances import large_network
from taktlab import InputError, steps
from taktlab.assembly import (
    Network,
    Operation,
    branch_and_bound,
    branching_steps,
    examples,
    improve,
    letsa,
    milp,
    optimize,
    read_job_shop,
    violations,
)
from taktlab.assembly.cpsat import solve
from taktlab.assembly.grid import Grid
from taktlab.assembly.search import search
from taktlab.limits import Limit

FASTER = examples.pump().with_time("motor", 5)


def cp_sat_alone(network):
    """Without the search and the bound that usually settle small networks first."""
    plan, _ = search(network, Limit(None, "rounds", 0), seed=0)
    plan, bound = solve(plan, 0, limit=Limit(None, "rounds", None), effort=float("inf"), seed=0)
    return plan.solution(bound)


def paper_search(network):
    return branch_and_bound(network, loads=False)


EXACT = [milp, branch_and_bound, paper_search, optimize, cp_sat_alone]


@given(shops(most=5))
def test_the_exact_methods_agree_with_brute_force(network):
    least = brute_force(network)
    for method in EXACT:
        found = method(network)
        assert violations(found) == []
        assert found.optimal
        assert found.makespan == found.bound == pytest.approx(least)
    searched = improve(network, None, max_rounds=3)
    assert searched.bound - 1e-9 <= least <= searched.makespan + 1e-9


@settings(max_examples=40)
@given(shops(most=9))
@example(FASTER)
def test_they_agree_with_each_other_beyond_brute_force(network):
    found = [method(network) for method in EXACT]
    assert [(each.optimal, violations(each)) for each in found] == [(True, [])] * len(EXACT)
    assert len({each.makespan for each in found}) == 1


@settings(max_examples=60)
@given(shops(most=6, times=WILD))
def test_times_too_fine_for_a_solver_give_valid_plans_and_no_false_proof(network):
    least = branch_and_bound(network)  # which computes in fractions
    assert least.optimal
    for method in (milp, optimize, cp_sat_alone):
        found = method(network)
        assert violations(found) == []
        assert found.bound - 1e-9 <= least.makespan <= found.makespan + 1e-9
        assert found.makespan - found.bound < 0.01
        assert not found.optimal or found.makespan == least.makespan


@pytest.mark.parametrize("seed", range(8))
def test_branch_and_bound_and_cp_sat_agree_on_the_papers_small_family(seed):
    network = examples.random_network("small", seed=seed)
    ours, theirs = branch_and_bound(network), cp_sat_alone(network)
    assert (ours.optimal, theirs.optimal, ours.makespan) == (True, True, theirs.makespan)


@pytest.mark.parametrize(("name", "least"), [("ft06", 55), ("la01", 666)])
def test_published_job_shops(published, name, least):
    found = optimize(read_job_shop(published / "job-shop" / name), time_limit=None)
    assert (found.makespan, found.bound, found.optimal) == (least, least, True)
    assert violations(found) == []


@pytest.mark.parametrize(
    "stopped",
    [
        lambda network: optimize(network, time_limit=0),
        lambda network: optimize(network, None, max_effort=0),
        lambda network: optimize(network, None, max_effort=0.02),
        lambda network: milp(network, time_limit=0),
        lambda network: branch_and_bound(network, max_vertices=200),
        lambda network: branch_and_bound(network, time_limit=0),
        lambda network: improve(network, None, max_rounds=20),
    ],
)
def test_at_a_limit_nothing_is_claimed(published, stopped):
    network = read_job_shop(published / "job-shop" / "ft10")
    found = stopped(network)
    assert not found.optimal
    assert 655 <= found.bound <= 930 <= found.makespan <= letsa(network).makespan
    assert violations(found) == []
    assert f"at least {found.bound}" in repr(found)


def test_the_milp_stops_at_a_node_limit_and_prints_nothing(capfd):
    found = milp(examples.random_network("small", seed=3), None, max_nodes=1)
    assert violations(found) == []
    assert found.bound <= optimize(found.network).makespan <= found.makespan
    assert capfd.readouterr() == ("", "")


def test_a_late_plan_is_late_and_not_infeasible():
    for method in EXACT:
        found = method(examples.paper().replace(due=10))
        assert (found.start, found.late, found.optimal) == (-4, 4, True)


def test_the_vertices_form_a_tree_whose_bounds_only_rise():
    run = list(branching_steps(FASTER, loads=False))
    vertices = run[1:-1]
    assert (run[0].incumbent, run[-1].result.makespan) == (20, 15)
    for vertex in vertices:
        children = [each for each in vertices if each.parent == vertex.number]
        assert tuple(child.slot.operation for child in children) == vertex.branches
        assert all(child.bound >= vertex.bound for child in children)
    assert len(steps.table(run)) == len(run) > len(list(branching_steps(FASTER)))


@given(shops(most=14, times=WILD))
def test_improve_is_valid_and_never_worse_than_letsa(network):
    assert improve(network, time_limit=0).makespan == letsa(network).makespan
    found = improve(network, None, max_rounds=5)
    assert violations(found) == []
    assert found.makespan <= letsa(network).makespan


def test_improve_depends_on_its_seed_alone():
    network = examples.random_network("long", seed=7)
    first, again, other = (list(improve(network, None, s, max_rounds=8)) for s in (1, 1, 2))
    assert first == again != other


def test_improve_closes_most_of_letsas_gap():
    before = after = 0
    for seed in range(10):
        network = examples.random_network("long", seed=seed)
        best = optimize(network, None)
        before += 10 * (letsa(network).makespan / best.makespan - 1)
        after += 10 * (improve(network, None, max_rounds=20).makespan / best.makespan - 1)
    assert before > 3
    assert after < 0.5


def test_the_grid_is_exact_until_it_must_be_coarse():
    network = Network([Operation("a", "M", 0.75), Operation("b", "M", 0.5)], {"M": 1})
    assert (Grid(network).tick, Grid(network).time) == (Fraction(1, 4), [3, 2])
    assert Grid(network, most=2).time == [1, 0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: improve(FASTER, None), "time_limit or max_rounds"),
        (lambda: improve(FASTER, -1), "time_limit must not be negative"),
        (lambda: improve(FASTER, seed="x"), "seed must be a number"),
        (lambda: optimize(FASTER, max_effort=-1), "max_effort must not be negative"),
        (lambda: optimize(examples.winch()), "needs a Network, but got Plant"),
        (lambda: milp(large_network(900)), "Use optimize"),
        (lambda: branch_and_bound(FASTER, max_vertices=0), "max_vertices must be at least 1"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
