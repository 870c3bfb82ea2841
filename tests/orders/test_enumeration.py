import math
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import Bounds, LinearConstraint, milp

from instances import backlogs
from taktlab import InputError
from taktlab.orders import RULES, Backlog, enumeration_steps, examples, select, violations
from taktlab.steps import finish


def brute_force(backlog):
    def total(numbers, picks):
        return sum(number for number, pick in zip(numbers, picks, strict=True) if pick)

    columns = list(zip(*backlog.demands, strict=True))
    return float(
        max(
            total(backlog.values, picks)
            for picks in product([0, 1], repeat=len(backlog.orders))
            if all(total(c, picks) <= left for c, left in zip(columns, backlog.stock, strict=True))
        )
    )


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
    assert select(backlog).value == round(-found.fun)


def test_petersens_first_five_problems(published):
    numbers = iter(map(float, (published / "knapsack" / "mknap1.txt").read_text().split()[1:]))

    def take(count):
        return [next(numbers) for _ in range(int(count))]

    for _ in range(5):
        m, n, optimum = take(3)
        values, rows, stock = take(m), [take(m) for _ in range(int(n))], take(n)
        assert select(Backlog(np.transpose(rows), stock, values)).value == optimum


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


@given(backlogs(), st.integers(1, 12))
def test_a_stopped_search_brackets_the_optimum(backlog, most):
    _, *vertices, done = enumeration_steps(backlog, max_vertices=most)
    assert len(vertices) <= most
    assert done.result.value <= brute_force(backlog) <= done.result.bound
    assert done.result.optimal == (done.result.value == done.result.bound)
    assert violations(done.result) == []


def test_the_time_limit():
    assert not select(examples.wholesalers(), time_limit=0).optimal


def test_the_wholesalers_tree_has_every_kind_of_vertex():
    _, *vertices, done = enumeration_steps(examples.wholesalers())
    assert {v.outcome for v in vertices} == {"branched", "new best", "leaf", "bounded"}
    assert [v.dropped for v in vertices[:2]] == [("F",), ("A", "B", "C")]
    assert done.result.chosen == ("A", "C", "E")


def test_no_order_fits_or_a_thousand_do():
    assert (select(Backlog([[2], [3]], [1], [5, 6])).chosen) == ()
    assert select(Backlog([[1]] * 1200, [1200], [1] * 1200)).value == 1200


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
