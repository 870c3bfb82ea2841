"""The lemmas of chapters III to V as properties, and the two appendices."""

from dataclasses import replace
from fractions import Fraction as F
from itertools import pairwise, permutations
from math import gcd

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from instances import mixes
from leveling_reference import all_values, counts, omega, path, units
from taktlab import leveling
from taktlab.leveling import examples, violations, windows
from taktlab.leveling.variants import remixed
from taktlab.steps import finish

TARGETS = st.fractions(0, 2, max_denominator=20)
LONG = mixes(units=30, products=5)


def bisected(mix):
    return finish(leveling.bisection_steps(mix))


def by_product(mix, target):
    found = windows(mix, target)
    return {p: own for p in mix.products if (own := [w for w in found if w.product == p])}


@given(LONG)
def test_the_bounds_on_the_target(mix):
    built = [(d, g) for d, g in zip(mix.demands, mix.weights, strict=True) if d]
    optimum = finish(leveling.dp_steps(mix)).value
    assert min(g * (1 - F(d, mix.total)) for d, g in built) <= optimum
    assert optimum < max(g for _, g in built) or optimum == 0


@given(mixes(units=30, weighted=False), st.fractions(0, 1, max_denominator=20))
def test_windows_keep_the_copies_in_order(mix, target):
    for own in by_product(mix, target).values():  # Lemmas IV.1 to IV.4
        if target < 1:
            assert all(a.first < b.first and a.last < b.last for a, b in pairwise(own))
    for own in by_product(mix, 1).values():  # Lemma IV.5
        assert all(b.first <= a.last for a, b in pairwise(own))


@given(LONG, TARGETS)
def test_windows_mirror_each_other(mix, target):
    for own in by_product(mix, target).values():  # Lemma V.1
        assert {a.first + b.last for a, b in zip(own, own[::-1], strict=True)} == {mix.total + 1}


@given(mixes(units=30, weighted=False), st.fractions(0, F(19, 20), max_denominator=20))
def test_windows_repeat_in_tiers(mix, target):
    for product, own in by_product(mix, target).items():
        demand, tiers, copies, slots = leveling.tiers(mix).loc[product]
        assert (tiers * copies, tiers * slots, gcd(copies, slots)) == (demand, mix.total, 1)
        for a, b in zip(own, own[copies:], strict=False):  # Lemmas V.2 and V.3
            assert (b.first - a.first, b.last - a.last) == (slots, slots)
        tier = own[:copies]  # Lemma V.4
        assert {a.first + b.last for a, b in zip(tier, tier[::-1], strict=True)} == {slots + 1}


@given(LONG, TARGETS)
def test_one_tiers_last_slots_give_all_windows(mix, target):
    assert leveling.windows_by_symmetry(mix, target) == windows(mix, target)


@given(mixes(units=12), st.integers(2, 4))
def test_a_common_factor_changes_nothing_on_one_level(mix, times):
    many = remixed(mix, demands=[times * d for d in mix.demands])
    cycle, beta = leveling.factor(many)
    assert (gcd(*cycle.demands), tuple(beta * d for d in cycle.demands)) == (1, many.demands)
    assert bisected(many).value == bisected(mix).value  # Theorem V.1, and with weights too
    assert leveling.assignment(many).value == times * leveling.assignment(mix).value
    assert violations(leveling.minimax(many)) == violations(leveling.least_squares(many)) == []
    if set(mix.weights) == {1}:
        assert leveling.cycles(bisected(many)) == beta * [bisected(cycle).sequence]


@given(mixes(units=6, levels=2), st.data())
def test_after_a_cycle_the_line_starts_afresh(mix, data):
    first, second = (data.draw(st.permutations(units(mix))) for _ in range(2))
    double = remixed(mix, demands=[2 * d for d in mix.demands])
    many = remixed(mix, demands=[4 * d for d in mix.demands], weights=[1] * len(mix.demands))
    both = leveling.score(double, first + second)  # Lemma III.3
    assert both.value == max(leveling.score(mix, each).value for each in (first, second))
    pieces = leveling.cycles(both)
    assert sum(pieces, ()) == both.sequence
    assert len(pieces) >= 2
    assert all(omega(double, counts(double, piece)) == 0 for piece in pieces)
    for rule in (leveling.h1, leveling.one_stage):  # Remark III.2
        once, *later = leveling.cycles(rule(many.without_parts()))
        assert all(piece == once for piece in later)


@given(LONG)
def test_windows_change_only_at_critical_targets(mix):
    targets = leveling.critical_targets(mix)
    for low, high in pairwise(targets):
        assert windows(mix, low) == windows(mix, high - F(1, 10**9))
    assert next(T for T in targets if leveling.match(mix, T).feasible) == bisected(mix).value


@given(mixes(units=30, weighted=False))
def test_every_critical_target_below_one_changes_the_windows(mix):
    for low, high in pairwise(leveling.critical_targets(mix)):
        assert high == 1 or windows(mix, low) != windows(mix, high)


@given(LONG, TARGETS)
def test_matchings_and_witnesses_are_validated(mix, target):
    found = leveling.match(mix, target)
    assert violations(found) == []
    other = F(-1) if found.feasible else F(1000)
    assert violations(replace(found, target=other))


@given(mixes(units=6))
def test_the_thesiss_bottleneck_cost_is_only_a_lower_bound(mix):
    def dearest(sequence):
        steps = zip(sequence, path(mix, sequence), strict=True)
        return max(
            mix.weights[p - 1] * abs(x[p - 1] - F(sum(x) * mix.demands[p - 1], mix.total))
            for p, x in steps
        )

    found = leveling.bottleneck_assignment(mix, two_sided=False)
    assert found.bound == min(map(dearest, set(permutations(units(mix)))))
    assert found.bound <= min(all_values(mix).values())[0] <= found.value
    costs = leveling.placement_costs(found)[["before", "after"]]
    assert costs.max().max() == float(found.value)


@given(st.lists(st.tuples(st.integers(0, 8), st.integers(0, 10)), max_size=12), st.integers(1, 3))
def test_as_many_unit_tasks_run_as_a_general_matching_allows(tasks, machines):
    graph = nx.Graph()
    graph.add_nodes_from(range(len(tasks)))
    for task, (release, deadline) in enumerate(tasks):
        graph.add_edges_from(
            (task, (t, m)) for t in range(release, deadline) for m in range(machines)
        )
    most = len(nx.bipartite.maximum_matching(graph, range(len(tasks)))) // 2
    found = leveling.schedule_tasks(tasks, machines=machines)
    assert (len(found.places), found.late, violations(found)) == (most, (), [])
    unchecked = leveling.schedule_tasks(tasks, machines=machines, check=False)
    assert unchecked.dropped == ()
    assert len(violations(unchecked)) == len(unchecked.late) >= len(found.dropped)
    assert bool(unchecked.late) == bool(found.dropped)


@given(LONG, TARGETS)
def test_a_convex_matching_is_perfect_just_when_the_target_is_met(mix, target):
    copies = windows(mix, target)
    matched = leveling.convex_matching({w: (w.first, w.last) for w in copies})
    assert all(w.first <= slot <= w.last for w, slot in matched.items())
    assert (len(set(matched.values())) == mix.total) == leveling.match(mix, target).feasible


def test_the_example_of_appendix_1():
    original = leveling.schedule_tasks(examples.unit_tasks(), check=False)
    assert [start for start, _ in original.places.values()] == [1, 2, 3, 4, 5]
    assert violations(original) == ["Task 3 runs from 3 to 4, outside 1 to 3."]
    assert leveling.schedule_tasks(examples.unit_tasks()).dropped == (3,)
    assert "to itself" in violations(replace(original, places={2: (1, 1), 3: (1, 1)}))[0]


def test_far_apart_tasks_need_no_table_of_all_times():
    assert leveling.convex_matching([(10**15, 10**16), (0, 0)]) == {1: 10**15, 2: 0}


@pytest.mark.parametrize(("weight", "even"), [(1, False), (F(3, 2), True), (3, True), (5, True)])
def test_a_heavy_wagon_comes_every_fifth_slot(weight, even):
    found = leveling.minimax(remixed(examples.cars(), weights=[1, 1, weight, 1, 1]))
    slots = [k for k, product in enumerate(found.sequence, 1) if product == "wagon"]
    assert (slots == [3, 8, 13, 18]) == even
    assert found.value == max(weight * F(2, 5), F(13, 20))
