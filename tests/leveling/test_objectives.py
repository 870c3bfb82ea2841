"""Scoring, and the models that are restated as ordinary mixes."""

from dataclasses import replace
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from instances import mixes, row
from leveling_reference import deviations, omega, path, theta, units
from taktlab import InputError, leveling
from taktlab.leveling import Mix, examples, score, violations

TERMS = {
    "squared": lambda v, used: v * v,
    "absolute": lambda v, used: abs(v),
    "squared ratio": lambda v, used: (v / used) ** 2 if used else 0,
    "absolute ratio": lambda v, used: abs(v / used) if used else 0,
}


@st.composite
def sequences(draw, **options):
    mix = draw(mixes(**options))
    return mix, draw(st.permutations(units(mix)))


@given(sequences(levels=2) | sequences(), st.sampled_from(list(TERMS)))
def test_sum_objectives_follow_their_definitions(case, objective):
    mix, sequence = case
    found = score(mix, sequence, objective=objective)
    terms = [term for x in path(mix, sequence) for term in deviations(mix, x)]
    assert found.value == sum(g * TERMS[objective](v, used) for g, v, used in terms)
    assert found.to_frame().cost.sum() == pytest.approx(found.value)
    assert violations(found) == []
    assert len(violations(replace(found, value=found.value + 1))) == 1


def test_a_sum_with_thousands_of_digits_still_shows():
    mix = examples.thesis()
    found = score(mix, examples.thesis_sequence(), objective="squared ratio")
    assert found.value.denominator > 10**4300
    assert len(repr(found).partition("\n")[0]) < 60
    assert len(violations(replace(found, value=found.value + 1))[0]) < 100


@given(sequences(levels=2))
def test_a_sequence_and_its_reverse_are_equally_level(case):
    mix, sequence = case
    for objective in ("minimax", "squared", "absolute"):
        forth, back = (score(mix, s, objective=objective) for s in (sequence, sequence[::-1]))
        assert forth.value == back.value


@given(sequences(levels=2))
def test_the_gamma_matrix_turns_counts_into_deviations(case):
    mix, sequence = case
    gamma = leveling.gamma_matrix(mix).to_numpy()
    for x in path(mix, sequence):
        assert list(gamma @ x) == [g * v for g, v, _ in deviations(mix, x)]


@given(sequences(levels=2))
def test_pegged_parts_are_weights(case):
    mix, sequence = case
    pegs = [(g, 1, p) for p, g in enumerate(mix.weights)]
    for level in mix.levels:
        for uses, g in zip(level.usage, level.weights, strict=True):
            pegs += [(g, t, p) for p, t in enumerate(uses)]
    gaps = [
        (g, t * x[p] - F(sum(x) * t * mix.demands[p], mix.total))
        for x in path(mix, sequence)
        for g, t, p in pegs
    ]
    assert score(leveling.pegged(mix), sequence).value == max(g * abs(v) for g, v in gaps)
    squared = score(leveling.pegged(mix, objective="squared"), sequence, objective="squared")
    assert squared.value == sum(g * v * v for g, v in gaps)


@given(sequences(levels=1) | sequences(), st.data(), st.integers(0, 3), st.integers(0, 3))
def test_the_joint_objective(case, data, usage, loading):
    mix, sequence = case
    times = data.draw(row(row(st.integers(0, 9), len(mix.products)), 2))
    joint = leveling.with_loading(
        mix, times, usage=usage, loading=loading, station_weights=[2, F(1, 3)]
    )
    expected = usage * sum(theta(mix, x) for x in path(mix, sequence))
    for station, weight in zip(times, [2, F(1, 3)], strict=True):
        if mean := F(sum(map(int.__mul__, station, mix.demands)), mix.total):
            for x in path(mix, sequence):
                work = sum(map(int.__mul__, station, x))
                expected += loading * weight * (work - sum(x) * mean) ** 2 / mean**2
    assert score(joint, sequence, objective="squared").value == expected


def test_a_station_may_have_any_name():
    joint = leveling.with_loading(Mix([1, 1]), {"(slack)": [1, 3]})
    assert score(joint, [1, 2], objective="squared").value == F(1, 2) + F(1, 4)


def test_each_slots_deviation_is_tabled():
    found = leveling.least_squares(mix := examples.furniture())
    expected = [float(omega(mix, x)) for x in path(mix, found.sequence)]
    assert list(found.to_frame().deviation) == expected


TWO = Mix([2, 1])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: score(TWO, [1, 2, 1], objective="square"), "did you mean 'squared'"),
        (lambda: score(TWO, [1, 2, 1], objective=[]), "unknown objective"),
        (lambda: score(TWO, 3), "must be a list of products"),
        (lambda: leveling.pegged(TWO, objective="absolute"), "unknown objective 'absolute'"),
        (lambda: leveling.with_loading(TWO, {"paint": [1]}), "station 'paint': 1 value for 2"),
        (lambda: leveling.with_loading(TWO, []), "no station"),
        (lambda: leveling.with_loading(TWO, [[1, 2]], loading=-1), "loading must not be negative"),
        (lambda: next(leveling.greedy_steps(TWO, rule="h3")), "unknown rule 'h3'"),
        (lambda: leveling.repaired_points(TWO, repair="glue"), "unknown repair 'glue'"),
        (lambda: leveling.beam_search(TWO, width=0), "width must be at least 1"),
        (lambda: leveling.minimax(TWO, time_limit=-1), "time_limit must not be negative"),
        (lambda: leveling.least_squares(TWO, max_states=0), "max_states must be at least 1"),
        (lambda: leveling.assignment(TWO, within=0.1), "No sequence stays within 0.1"),
        (lambda: leveling.assignment(Mix([10**5, 1])), "at most 3,000 slots"),
        (lambda: leveling.survivors(TWO, -1), "screen must not be negative"),
        (lambda: leveling.lineup(TWO, [leveling.h1]), "must map names to functions"),
        (lambda: leveling.lineup(TWO, {"mine": lambda mix: [1]}), "'mine', needs a Sequenced"),
        (lambda: leveling.schedule_tasks([(1, 2, 3)]), "task 1 needs 2 numbers"),
        (lambda: leveling.schedule_tasks({"a": (1, 2.5)}), "task 'a' must be a whole"),
        (lambda: leveling.schedule_tasks([(1, 2)], machines=0), "machines must be at least 1"),
        (lambda: leveling.convex_matching([3]), "vertex 1 must be a list"),
        (lambda: examples.random_mix(5, 4), "units must be at least 5"),
        (lambda: examples.random_mix(2, 4, ranges=[1] * 4), "at most 3 levels"),
        (lambda: list(leveling.bisection_steps(TWO, choose=max)), "from 1/3 to below 1, but is 1"),
        (lambda: violations(TWO), "needs a result"),
    ],
)
def test_bad_input_names_its_culprit(make, message):
    with pytest.raises(InputError, match=message):
        make()


@pytest.mark.parametrize(
    "name",
    """assignment beam_search bottleneck_assignment critical_targets cycles due_date_rule factor
    gamma_matrix goal_chasing h1 h2 least_squares lineup nearest_points pareto_front pegged
    placement_costs repaired_points tiers""".split(),  # noqa: SIM905
)
def test_a_list_of_demands_is_no_mix(name):
    with pytest.raises(InputError, match="but got list"):
        getattr(leveling, name)([2, 1])
