import math
from dataclasses import replace
from fractions import Fraction
from itertools import islice, product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from instances import backlogs
from orders_known import brute_force, or_library
from taktlab import InputError
from taktlab.orders import (
    BOUNDS,
    RULES,
    Backlog,
    enumeration_steps,
    examples,
    select,
    trees,
    violations,
)
from taktlab.steps import finish


@given(backlogs())
def test_every_rule_finds_the_optimum(backlog):
    optimum = brute_force(backlog)
    for rule in RULES:
        selection = finish(enumeration_steps(backlog, rule))
        assert (selection.value, selection.optimal, violations(selection)) == (optimum, True, [])


@pytest.mark.parametrize("seed", range(3))
def test_agrees_with_a_general_solver(seed):
    backlog = examples.random_backlog(16, 5, seed=seed)
    stock = LinearConstraint(np.array(backlog.demands).T, ub=backlog.stock)
    found = milp(-np.array(backlog.values), constraints=stock, integrality=1, bounds=Bounds(0, 1))
    assert finish(enumeration_steps(backlog)).value == select(backlog).value == round(-found.fun)


def test_petersens_first_five_problems(published):
    for _, backlog, optimum in islice(or_library(published / "knapsack"), 5):
        assert finish(enumeration_steps(backlog)).value == optimum


def test_each_rule_picks_the_order_that_its_name_says():
    # Product 1 has least left and product 2 most; product 3 is least abundant and product 4 most.
    demands = [[2, 20, 15, 2] for _ in range(11)]
    for order, (j, change) in enumerate(product(range(4), (-1, 1)), 3):
        demands[order][j] += change
    backlog = Backlog(demands, [10, 200, 20, 100], [99, 1, 50, 2, 3, 4, 5, 60, 70, 80, 90])
    first = {
        rule: list(enumeration_steps(backlog, rule, max_vertices=1))[1].branch for rule in RULES
    }
    names = "LTVF STVF MTVF DLRILF DLRIMF DMRILF DMRIMF DLAILF DLAIMF DMAILF DMAIMF"
    assert first == {name: order for order, name in enumerate(names.split(), 1)}


@given(backlogs(), st.integers(1, 12), st.sampled_from(list(BOUNDS)))
def test_a_stopped_search_brackets_the_optimum(backlog, most, bound):
    _, *vertices, done = enumeration_steps(backlog, bound=bound, max_vertices=most)
    assert len(vertices) <= most
    assert done.result.value <= brute_force(backlog) <= done.result.bound
    assert done.result.optimal == (done.result.value == done.result.bound)
    assert violations(done.result) == []


def test_the_time_limit():
    assert not finish(enumeration_steps(examples.wholesalers(), time_limit=0)).optimal


def test_the_wholesalers_tree_has_every_kind_of_vertex():
    _, *vertices, done = enumeration_steps(examples.wholesalers())
    assert {v.outcome for v in vertices} == {"branched", "new best", "leaf", "bounded"}
    assert [v.dropped for v in vertices[:2]] == [("F",), ("A", "B", "C")]
    assert done.result.chosen == ("A", "C", "E")


def test_no_order_fits_or_a_thousand_do():
    assert finish(enumeration_steps(Backlog([[2], [3]], [1], [5, 6]))).chosen == ()
    assert finish(enumeration_steps(Backlog([[1]] * 1200, [1200], [1] * 1200))).value == 1200


def test_names_come_from_mappings_and_frames():
    demands = pd.DataFrame({"tap": [1, 2], "valve": [3, 0]}, index=["x", "y"])
    backlog = Backlog(demands, {"valve": 2, "tap": 9}, pd.Series({"y": 4, "x": 7}))
    assert (backlog.demands, select(backlog).chosen) == (((3, 1), (0, 2)), ("y",))
    assert Backlog({"x": {"tap": 1}}, {"valve": 2, "tap": 9}, [1]).demands == ((0, 1),)


def test_the_validator_notices():
    selection = select(examples.wholesalers())
    assert "worth 79, not 80" in violations(replace(selection, value=80))[0]
    assert "taps is short by 2" in violations(replace(selection, chosen=("F",), value=43))[0]
    assert "Order E is chosen more" in violations(replace(selection, chosen=("E", "E")))[0]


@pytest.mark.parametrize(
    ("demands", "stock", "values", "message"),
    [
        ([], [1], [], "no orders"),
        ([[]], [], [1], "no products"),
        ([[1, 2], [1]], [1, 1], [1, 1], "order 2: 1 value for 2 products"),
        ([[1]], [1], [1, 2], "values: 2 values for 1 order"),
        ([[-1]], [1], [1], "order 1: the value for product 1 must not be negative"),
        ([[1]], [math.nan], [1], "stock of product 1 must be a finite"),
        ({"x": [1]}, [1], [-2], "order 'x' must not be negative"),
        ({"x": [1], "y": [1]}, [1], {"x": 1}, "order 'y' must be a number"),
        ({"x": {"tapp": 1}}, {"tap": 1}, [1], "'tapp'; did you mean 'tap'"),
    ],
)
def test_bad_input_names_its_culprit(demands, stock, values, message):
    with pytest.raises(InputError, match=message):
        Backlog(demands, stock, values)


def test_an_unknown_rule():
    with pytest.raises(InputError, match="'ltvf'; did you mean 'LTVF'"):
        finish(enumeration_steps(examples.wholesalers(), "ltvf"))


def test_values_from_prices():
    backlog = Backlog({"x": {"tap": 3}, "y": [1, 2]}, {"tap": 9, "valve": 9}, prices=[0.1, 5])
    assert backlog.values == (Fraction(3, 10), Fraction(101, 10))
    assert examples.wholesalers().values == (44, 32, 19, 51, 16, 43)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "either the orders' values or the products' prices"),
        ({"values": [1], "prices": [1, 1]}, "either"),
        ({"prices": [1]}, "prices: 1 value for 2 products"),
        ({"prices": {"tap": 1}}, "price of product 'valve' must be a number"),
        ({"prices": [1, -1]}, "price of product 'valve' must not be negative"),
    ],
)
def test_bad_prices(options, message):
    with pytest.raises(InputError, match=message):
        Backlog([[1, 1]], {"tap": 1, "valve": 1}, **options)


@given(backlogs(), st.sampled_from(list(RULES)))
def test_the_lp_bound_keeps_the_selection_and_never_grows_the_tree(backlog, rule):
    weak, strong = trees(backlog, rule, bounds=BOUNDS).trees
    assert strong.selection == weak.selection
    assert strong.selection.value == brute_force(backlog)
    assert len(strong.vertices) <= len(weak.vertices)


@pytest.mark.parametrize("scale", [1, 10**30, Fraction(1, 10**30)])
def test_the_lp_bound_is_the_linear_programs_value_in_any_units(scale):
    plain = examples.random_backlog(14, 4, seed=3)
    relaxed = linprog(
        -np.array(plain.values), np.array(plain.demands).T, plain.stock, bounds=(0, 1)
    )
    demands = [[wanted * scale for wanted in row] for row in plain.demands]
    backlog = Backlog(demands, [left * scale for left in plain.stock], plain.values)
    _, root, _ = enumeration_steps(backlog, bound="LP", max_vertices=1)
    assert root.bound == math.floor(-relaxed.fun + 1e-6) < sum(plain.values)


@given(backlogs(), st.randoms(use_true_random=False))
def test_any_rule_of_ones_own_finds_the_optimum(backlog, rng):
    selection = finish(enumeration_steps(backlog, lambda backlog, free, stock: rng.choice(free)))
    assert (selection.value, selection.optimal) == (brute_force(backlog), True)


def test_a_rule_of_ones_own_is_followed():
    def last(backlog, free, stock):
        return np.array(free)[-1]

    start, root, second, *_ = enumeration_steps(examples.wholesalers(), last)
    assert (root.branch, second.branch) == ("E", "D")
    assert start.row()["note"].endswith("rule last")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"rule": lambda backlog, free, stock: "A"}, "now 0, 1, 2, 3 and 4, but your rule .* 'A'"),
        ({"rule": lambda backlog, free, stock: 5}, "returned 5"),
        ({"rule": lambda backlog, free, stock: None}, "returned None"),
        ({"rule": lambda backlog, free, stock: True}, "returned True"),
        ({"rule": lambda free: free[0]}, "three arguments"),
        ({"rule": max}, "max does not"),
        ({"rule": 3}, "unknown rule 3"),
        ({"bound": "lp"}, "'lp'; did you mean 'LP'"),
        ({"bound": ["LP"]}, "unknown bound"),
    ],
)
def test_bad_rules_and_bounds(options, message):
    with pytest.raises(InputError, match=message):
        finish(enumeration_steps(examples.wholesalers(), **options))
