import math
import subprocess
import sys
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from instances import backlogs
from orders_known import best_picks, brute_force, or_library
from taktlab import InputError
from taktlab.limits import Limit
from taktlab.orders import (
    Backlog,
    batched,
    enumeration_steps,
    exact,
    examples,
    greedy,
    highs,
    milp,
    pricing,
    select,
    violations,
)
from taktlab.orders.scaled import Scaled
from taktlab.steps import finish

# Each draws a number that floating point, or a solver's tolerance, would blur with its fellows.
AWKWARD = {
    "decimals": lambda rng: rng.randint(0, 30) / 10,
    "floats": lambda rng: rng.random(),
    "tiny": lambda rng: rng.randint(1, 9) * 1e-12,
    "within the default gap": lambda rng: 10**6 + rng.randint(0, 20),
    "within the tolerance": lambda rng: 1 + Fraction(rng.randint(0, 9), 10**9),
    "beyond 53 bits": lambda rng: 10**17 + rng.randint(0, 9),
    "beyond 64 bits": lambda rng: 10**40 * rng.randint(1, 3) + rng.randint(0, 9),
    "all sizes": lambda rng: (
        rng.randint(1, 9) * Fraction(10) ** rng.choice([-330, -9, 0, 0, 9, 95])
    ),
}


def awkward(kind, seed, count=14):
    """A backlog with a stock that some selection uses up exactly, or exceeds by a hair."""
    rng = Random(seed)
    draw, other = AWKWARD[kind], rng.choice(list(AWKWARD.values()))
    demand, value = rng.choice([(draw, draw), (draw, other), (other, draw)])
    rows = [[demand(rng) for _ in range(3)] for _ in range(count)]
    loose = Backlog(rows, [0] * 3, [value(rng) for _ in rows])
    some = zip(*rng.sample(loose.demands, count // 2), strict=True)
    stock = [sum(column) * (1 - Fraction(rng.randint(0, 1), 10**20)) for column in some]
    return Backlog(loose.demands, stock, loose.values)


def worth(selection):
    pairs = zip(selection.backlog.orders, selection.backlog.values, strict=True)
    return sum(value for order, value in pairs if order in selection.chosen)


@pytest.fixture
def cramped(monkeypatch):
    """Make small backlogs take every path that large ones take."""
    for name, value in {"TIES": 0, "SCOUTS": 1, "WAITING": 0, "PER_LESSON": 40}.items():
        monkeypatch.setattr(batched, name, value)
    monkeypatch.setattr(pricing, "LISTS", 2)
    monkeypatch.setattr(pricing, "FEW", 0)


def test_all_55_published_optima_in_silence(published, capfd):
    problems = list(or_library(published / "knapsack"))
    assert len(problems) == 55
    for name, backlog, optimum in problems:
        found = select(backlog, time_limit=None)
        assert (found.value, found.optimal, violations(found)) == (optimum, True, []), name
    assert capfd.readouterr() == ("", "")


def test_highs_agrees_and_is_silent_even_at_exit(published):
    code = f"""from orders_known import *; from pathlib import Path; from taktlab.orders import milp
for name, backlog, optimum in or_library(Path({str(published / "knapsack")!r})):
    assert milp(backlog, time_limit=None).value == optimum, name"""
    path = f"import sys; sys.path[:0] = {sys.path!r}\n"
    done = subprocess.run([sys.executable, "-c", path + code], capture_output=True, check=False)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")


@given(backlogs())
def test_the_optimum_with_ties_by_listing_order(backlog):
    value, picks = best_picks(backlog)
    found = select(backlog)
    assert found.chosen == tuple(o for o, pick in zip(backlog.orders, picks, strict=True) if pick)
    assert (found.value, found.bound, found.optimal) == (float(value), float(value), True)


def test_ties_go_by_listing_order_among_17_orders():
    assert select(Backlog([[1]] * 17, [8], [1] * 17)).chosen == tuple(range(1, 9))


@pytest.mark.parametrize("kind", AWKWARD)
def test_awkward_numbers(kind, request, monkeypatch):
    cases = [awkward(kind, seed, 13) for seed in range(3)]
    optima = [worth(finish(enumeration_steps(backlog))) for backlog in cases]

    def check():
        for backlog, optimum in zip(cases, optima, strict=True):
            found = select(backlog, time_limit=None)
            assert (worth(found), found.optimal, violations(found)) == (optimum, True, [])

    check()
    request.getfixturevalue("cramped")
    check()
    monkeypatch.setattr(exact, "VERTICES", 8)  # so that HiGHS gets its turns
    check()
    for backlog, optimum in zip(cases, optima, strict=True):
        found = milp(backlog)
        assert violations(found) == []
        assert worth(found) == optimum or not found.optimal


def test_small_values_count_beside_huge_ones():
    small = examples.random_backlog(24, 3, seed=0)
    demands = [(0, 0, 0, 1), (0, 0, 0, 1), *((*row, 0) for row in small.demands)]
    found = select(Backlog(demands, [*small.stock, 1], [10**30, 10**30 + 1, *small.values]))
    assert (found.value, found.optimal) == (10**30 + 1 + milp(small).value, True)


@pytest.mark.parametrize("seed", range(6))
def test_a_search_brackets_the_optimum_wherever_it_stops(seed, cramped):
    backlog = examples.random_backlog(13, 4, seed=seed)
    scaled, optimum = Scaled.of(backlog), finish(enumeration_steps(backlog)).value
    search, gaps = batched.Search(scaled), []
    for vertices in [*range(1, 400, 20), None]:
        search.run(Limit(vertices, "vertices", None))
        assert search.value * scaled.unit <= optimum <= search.bound() * scaled.unit
        gaps.append(search.bound() - search.value)
    assert gaps[0] > 0 == gaps[-1]


def test_highs_finishes_what_the_search_cannot(monkeypatch):
    monkeypatch.setattr(batched.Search, "run", lambda self, limit: None)
    found = select(examples.wholesalers())
    assert (found.value, found.optimal) == (79, True)


def test_without_prices_from_highs_the_bounds_are_only_weaker(monkeypatch):
    class Failure:
        success = False

    backlog = examples.random_backlog(13, 3, seed=0)
    optimum = select(backlog).value
    monkeypatch.setattr("scipy.optimize.linprog", lambda *_, **__: Failure)
    assert select(backlog).value == finish(enumeration_steps(backlog, bound="LP")).value == optimum


@pytest.mark.parametrize("solver", [select, milp])
def test_no_time_at_all(solver):
    backlog = examples.random_backlog(21, 12, seed=1)
    found = solver(backlog, time_limit=0)
    assert (found.optimal, violations(found)) == (False, [])
    assert found.value <= 2721 < found.bound
    assert solver is milp or found.value == greedy(backlog, by="density").value


@pytest.mark.parametrize("solver", [select, milp, greedy])
def test_edge_cases(solver):
    assert solver(Backlog([[2], [3]], [1], [5, 6])).chosen == ()
    assert solver(Backlog([[0, 1], [1, 0]], [0, 1], [0, 6])).value == 0
    assert solver(Backlog([[1], [1]], [1], [0, 0])).optimal
    assert solver(Backlog([[0.1], [0.2]], [0.3], [1, 1])).chosen == (1, 2)
    assert solver(Backlog([[1]] * 1200, [1e90], [1] * 1200)).optimal
    assert solver(Backlog([[2]] * 300, [301], [1] * 300)).value == 150
    with pytest.raises(InputError, match="needs a Backlog"):
        solver([[1]])


@pytest.mark.parametrize("solver", [select, milp])
@pytest.mark.parametrize("limit", [-1, math.nan, "soon"])
def test_bad_time_limits(solver, limit):
    with pytest.raises(InputError, match="time_limit"):
        solver(Backlog([[1]], [1], [1]), time_limit=limit)


@given(backlogs())
def test_highs_reaches_the_optimum(backlog):
    found = milp(backlog)
    assert highs.trusted(Scaled.of(backlog))
    assert (found.value, found.optimal, violations(found)) == (brute_force(backlog), True, [])


@given(backlogs(), st.sampled_from(["value", "density"]))
def test_greedy_leaves_no_order_that_would_fit(backlog, by):
    found = greedy(backlog, by=by)
    assert violations(found) == []
    assert found.value <= brute_force(backlog) <= found.bound
    for order in set(backlog.orders) - set(found.chosen):
        more = type(found)(backlog, (*found.chosen, order), 0, 0, False)
        assert "is short by" in violations(more)[0]


def test_greedys_two_measures():
    backlog = Backlog([[10], [5], [5]], [10], [10, 6, 6])
    assert (greedy(backlog).chosen, greedy(backlog, by="density").chosen) == ((1,), (2, 3))
    assert greedy(Backlog([[1], [1]], [1], [3, 3]), by="density").chosen == (1,)
    with pytest.raises(InputError, match="did you mean 'density'"):
        greedy(backlog, by="dense")
