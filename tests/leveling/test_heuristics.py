"""The quick rules, nearest points and the beam search."""

from dataclasses import replace
from fractions import Fraction as F
from functools import partial
from itertools import product
from operator import add, le

from hypothesis import given
from hypothesis import strategies as st

from instances import mixes
from leveling_reference import all_values, greedy, omega, path, theta
from taktlab import leveling
from taktlab.leveling import Mix, examples, violations
from taktlab.leveling.nearest import rounding_bound

AWKWARD = Mix([6, 6, 1])


@given(mixes(units=9, levels=2) | mixes(units=12))
def test_h1_and_h2_follow_their_rules(mix):
    assert leveling.h1(mix).sequence == greedy(mix, partial(theta, mix))
    assert leveling.h2(mix).sequence == greedy(mix, partial(theta, mix), add)


@given(mixes(units=9, levels=2))
def test_goal_chasing_aims_at_a_steady_rate_of_parts(mix):
    def distance(x):
        return sum(
            g * (F(sum(x), mix.total) * use(row, mix.demands) - use(row, x)) ** 2
            for level in mix.levels
            for row, g in zip(level.usage, level.weights, strict=True)
        )

    def use(row, counts):
        return sum(t * count for t, count in zip(row, counts, strict=True))

    found = leveling.goal_chasing(mix)
    assert found.sequence == greedy(mix, distance)
    assert violations(found) == []


@given(mixes(weighted=False))
def test_the_due_date_rule_keeps_copies_closest_to_their_due_dates(mix):
    def lateness(sequence, power):
        return sum(
            abs(k - (sequence[:k].count(p) - F(1, 2)) * mix.total / mix.demands[p - 1]) ** power
            for k, p in enumerate(sequence, 1)
        )

    found, everything = leveling.due_date_rule(mix).sequence, all_values(mix)
    for power in (1, 2):
        assert lateness(found, power) == min(lateness(each, power) for each in everything)


@given(mixes(units=9, weighted=False))
def test_nearest_points_are_nearest_in_both_norms(mix):
    found = leveling.nearest_points(mix)
    states = list(product(*(range(d + 1) for d in mix.demands)))
    for k, point in enumerate(found.points):
        for norm in (omega, theta):
            assert norm(mix, point) == min(norm(mix, x) for x in states if sum(x) == k)
    assert violations(found) == []
    assert rounding_bound(mix) == sum(theta(mix, point) for point in found.points)


@given(mixes(units=30, products=6, weighted=False))
def test_nearest_points_move_by_at_most_one_and_are_optimal_if_they_never_fall(mix):
    found = leveling.nearest_points(mix)
    assert found.to_frame().diff().abs().max().max() <= 1  # Corollary III.1
    if found.feasible:
        followed = leveling.repaired_points(mix)
        assert tuple(path(mix, followed.sequence)) == found.points[1:]
        assert followed.value == leveling.least_squares(mix).value
        assert leveling.score(mix, followed.sequence).value == leveling.minimax(mix).value


def test_the_thesiss_counterexample_to_rounding():
    found = leveling.nearest_points(AWKWARD)
    assert (found.points[5:7], found.broken) == (((2, 2, 1), (3, 3, 0)), (6, 8))
    wrong = replace(found, points=(*found.points[:2], (2, 0, 0)))
    assert violations(wrong) == ["(2, 0, 0) is no nearest point of stage 2."]


def test_theorem_iii_1_needs_care_with_ties():
    mix, tied = Mix([1, 1, 1, 1, 2]), (0, 0, 1, 1, 0)
    found = leveling.nearest_points(mix)
    assert omega(mix, tied) == omega(mix, found.points[2])
    assert violations(replace(found, points=(*found.points[:2], tied)))


def test_two_products_never_break():
    pairs = product(range(1, 11), repeat=2)
    assert all(leveling.nearest_points(Mix(pair)).feasible for pair in pairs)


@given(st.lists(st.sampled_from([1, 1, 2, 6, 7, 9]), min_size=3, max_size=6))
def test_repairs_give_sequences_and_the_exact_one_is_best_between_its_points(demands):
    mix = Mix(demands)
    points = leveling.nearest_points(mix).points
    for repair in ("H1", "H2", "exact"):
        found = leveling.repaired_points(mix, repair=repair)
        assert violations(found) == []
    way, k = [points[0], *path(mix, found.sequence)], 0
    while k < mix.total:
        end = next(j for j in range(k + 1, mix.total + 1) if all(map(le, points[k], points[j])))
        best = {points[k]: 0}
        for _ in range(k, end):
            onward = [
                (total + theta(mix, y), y)
                for x, total in best.items()
                for p in range(len(x))
                if x[p] < points[end][p] and (y := (*x[:p], x[p] + 1, *x[p + 1 :]))
            ]
            best = {y: total for total, y in sorted(onward, reverse=True)}
        assert sum(theta(mix, x) for x in way[k + 1 : end + 1]) == best[points[end]]
        k = end


@given(mixes(levels=2), st.integers(1, 3))
def test_a_beam_is_sound_and_a_wide_one_is_exact(mix, width):
    values = all_values(mix).values()
    for column, objective in enumerate(("minimax", "squared")):
        assert violations(leveling.beam_search(mix, width=width, objective=objective)) == []
        wide = leveling.beam_search(mix, width=10**12, objective=objective)
        assert wide.value == min(each[column] for each in values)


def test_a_beam_without_time_falls_back_on_due_dates():
    mix = examples.cars()
    assert leveling.beam_search(mix, time_limit=0).sequence == leveling.due_date_rule(mix).sequence


def test_a_lineup_scores_every_method_on_the_whole_mix():
    mix = examples.furniture()
    found = leveling.lineup(mix, {"products only": leveling.assignment, "DP": leveling.minimax})
    assert found.to_frame().largest.to_dict() == {"products only": 2.25, "DP": 1.6}
    assert violations(found) == []
    wrong = found.entries["DP"]._replace(squares=F(1))
    assert "squared deviations is 14977/700" in violations(replace(found, entries={"": wrong}))[0]
