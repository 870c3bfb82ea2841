import math
from dataclasses import replace
from fractions import Fraction as F
from itertools import permutations

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from instances import mixes
from taktlab import InputError, leveling
from taktlab.leveling import Mix, dp_steps, examples, match, minimax, score, violations, windows
from taktlab.steps import finish, table


def deviation(mix, sequence):
    """The largest weighted deviation, straight from its definition."""
    worst = 0
    for k in range(1, len(sequence) + 1):
        built = [sequence[:k].count(p) for p in mix.products]
        for x, d, g in zip(built, mix.demands, mix.weights, strict=True):
            worst = max(worst, g * abs(x - F(k * d, mix.total)))
        for level in mix.levels:
            used, needs = (
                [sum(map(F.__mul__, map(F, r), c)) for r in level.usage]
                for c in (built, mix.demands)
            )
            for u, need, g in zip(used, needs, level.weights, strict=True):
                worst = max(worst, g * abs(u - sum(used) * need / (sum(needs) or 1)))
    return worst


def brute_force(mix):
    units = [p for p, d in zip(mix.products, mix.demands, strict=True) for _ in range(d)]
    return min(deviation(mix, sequence) for sequence in set(permutations(units)))


@pytest.mark.parametrize(
    ("mix", "value"),
    [
        (Mix([7, 6, 4, 2, 1]), F(13, 20)),
        (Mix([6, 6, 1]), F(9, 13)),
        (Mix([1, 2, 4, 8, 16]), F(15, 31)),
        (Mix([3000, 2000, 1000]), F(1, 2)),
        (Mix([5]), 0),
        (Mix({"a": 0, "b": 2, "c": 1}), F(1, 3)),
        (Mix([7, 6, 4, 2, 1], weights=[1, 2, 3, 1, 2]), F(6, 5)),
        (Mix([1, 1, 1, 2], [[[1, 0, 0, 4], [1, 4, 2, 0]]]), F(13, 8)),
        (Mix([2, 2, 2, 4], [[[1, 0, 0, 4], [1, 4, 2, 0]]]), F(8, 5)),
        (Mix([2, 1], [[[0, 0]], [[0, 0], [3, 1]]]), F(1, 3)),  # unused parts
    ],
    ids=repr,
)
def test_known_optima(mix, value):
    result = minimax(mix)
    assert (result.value, result.optimal, violations(result)) == (value, True, [])


def test_the_thesiss_sequence():
    assert "".join(map(str, minimax(Mix([7, 6, 4, 2, 1])).sequence)) == "12312412315213214231"


@given(mixes())
def test_bisection_finds_the_optimum(mix):
    result = finish(leveling.bisection_steps(mix))
    assert result.value == brute_force(mix) == deviation(mix, result.sequence)
    assert violations(result) == []


@given(mixes(units=6, levels=2), st.sampled_from([None, math.inf]))
def test_the_dp_finds_the_optimum(mix, screen):
    result = finish(dp_steps(mix, screen=screen))
    assert result.value == brute_force(mix) == deviation(mix, result.sequence)
    assert result.optimal
    assert violations(result) == []


@given(mixes(units=40, products=5))
def test_bisection_and_dp_agree_on_longer_sequences(mix):
    assert finish(leveling.bisection_steps(mix)).value == finish(dp_steps(mix)).value


@given(mixes(units=12), st.fractions(0, 2, max_denominator=12))
def test_a_window_holds_exactly_the_slots_that_meet_the_target(mix, target):
    for product, j, first, last in windows(mix, target):
        r, g = F(mix.demands[product - 1], mix.total), mix.weights[product - 1]
        slots = range(1, mix.total + 1)
        allowed = [k for k in slots if g * max(j - k * r, (k - 1) * r - (j - 1)) <= target]
        assert allowed == list(range(first, last + 1))


@given(mixes(units=30, products=6))
def test_every_target_gets_a_sequence_or_a_true_witness(mix):
    optimum = finish(dp_steps(mix)).value
    for target in {optimum * k / 20 for k in range(23)}:
        found, copies = match(mix, target), windows(mix, target)
        assert found.feasible == (target >= optimum)
        if found.feasible:
            assert score(mix, found.sequence).value <= target
            continue
        witness, slots = found.witness, set(found.witness.slots)
        assert len(set(witness.copies)) == len(witness.copies)
        if witness.kind == "too many":
            assert len(witness.copies) > len(slots)
            assert all(
                w in copies and set(range(w.first, w.last + 1)) <= slots for w in witness.copies
            )
        else:
            assert len(witness.copies) < len(slots)
            assert {w for w in copies if slots & set(range(w.first, w.last + 1))} == set(
                witness.copies
            )


def test_a_float_target_means_the_fraction_that_was_typed():
    assert match(Mix([6, 6, 1]), 9 / 13).feasible
    assert match(Mix([7, 6, 4, 2, 1]), 0.65).feasible
    assert not match(Mix([7, 6, 4, 2, 1]), 0.649999999).feasible


@given(mixes(units=10, levels=2))
def test_the_heuristics_follow_their_rules(mix):
    def omega(sequence):  # the deviation of the last state alone
        built = [sequence.count(p) for p in mix.products]
        found = [
            g * abs(x - F(len(sequence) * d, mix.total))
            for x, d, g in zip(built, mix.demands, mix.weights, strict=True)
        ]
        for level in mix.levels:
            used, needs = (
                [sum(F(t) * x for t, x in zip(r, c, strict=True)) for r in level.usage]
                for c in (built, mix.demands)
            )
            found += [
                g * abs(u - sum(used) * n / (sum(needs) or 1))
                for u, n, g in zip(used, needs, level.weights, strict=True)
            ]
        return max(found)

    def options(sequence):
        return [
            (*sequence, p)
            for p, d in zip(mix.products, mix.demands, strict=True)
            if sequence.count(p) < d
        ]

    def beta(sequence):
        return max(omega(sequence), min(map(omega, options(sequence)), default=0))

    for heuristic, rule in ((leveling.one_stage, omega), (leveling.two_stage, beta)):
        sequence = ()
        while options(sequence):
            sequence = min(options(sequence), key=rule)
        assert heuristic(mix).sequence == sequence


def test_the_thesiss_large_instance():
    start, *steps, done = dp_steps(examples.thesis())
    assert done.result.value == F(4560489, 274574)
    assert violations(done.result) == []
    assert [round(float(h.value), 3) for h in (start.one_stage, start.two_stage)] == [
        20.963,
        18.049,
    ]
    assert steps[99].least == done.result.value  # chapter 08: settled within the first 100 slots


def test_the_printed_sequence_of_the_thesis(published):
    sequence = (published / "thesis-instance" / "printed-sequence.txt").read_text().split()
    assert (
        round(float(score(leveling.read(published / "thesis-instance"), sequence).value), 3)
        == 17.835
    )


def test_numbers_beyond_64_bits_stay_exact():
    mix = Mix([2, 2, 1], [[[10**20, 1, 3], [7, 10**19 + 1, 0]]], part_weights=[0.123456789012])
    assert minimax(mix).value == brute_force(mix)


@given(mixes(units=6, levels=1), st.integers(1, 30), st.none() | st.fractions(0, 3))
def test_a_stopped_or_over_screened_search_brackets_the_optimum(mix, most, screen):
    result = finish(dp_steps(mix, max_states=most, screen=screen))
    assert result.bound <= brute_force(mix) <= result.value
    assert violations(result) == []


def test_limits_stop_the_search():
    stages = table(dp_steps(examples.thesis(), screen=math.inf, max_states=5000)).query(
        "kind == 'Stage'"
    )
    assert 1000 < stages.kept.sum() <= 5000
    assert not minimax(examples.furniture(), time_limit=0).optimal


def test_the_validator_notices():
    result = minimax(examples.furniture())
    assert "is 8/5, not 2" in violations(replace(result, value=F(2)))[0]
    assert "below the bound" in violations(replace(result, bound=F(2)))[0]
    assert "built 2 times, not 3" in violations(replace(result, sequence=result.sequence[1:]))[0]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Mix([]), "empty"),
        (lambda: Mix([0, 0]), "no product has any demand"),
        (lambda: Mix(7), "list or a mapping"),
        (lambda: Mix({"van": -1}), "'van' must not be negative"),
        (lambda: Mix([1, math.nan]), "product 2 must be a finite"),
        (lambda: Mix([1, 2.5]), "product 2 must be a whole"),
        (lambda: Mix([1, 2], weights=[1]), "weights: 1 value for 2 products"),
        (lambda: Mix({"van": 1}, weights={"vam": 2}), "'vam'; did you mean 'van'"),
        (lambda: Mix([1, 2], [[[1, 2], [1]]]), "part 2 on level 2: 1 value for 2 products"),
        (lambda: Mix([1, 2], [[1, 2]]), "part 1 on level 2 must be a list"),
        (lambda: Mix([1, 2], [[[1, -2]]]), "part 1 on level 2.*product 2 must not be negative"),
        (lambda: Mix([1, 2], pd.DataFrame([[1, 2]])), r"write levels=\[table\]"),
        (lambda: Mix([1, 2], [[]]), "Level 2 has no parts"),
        (lambda: Mix([1, 2], [[[1, 2]]], part_weights=[1, 2]), "2 values for 1 level"),
        (lambda: Mix([1, 2], [[[1, 2]]], part_weights=[[1, 2]]), "2 values for 1 part"),
        (lambda: score(Mix([1, 2]), [1, 2]), "1 unit of product 2, but its demand is 2"),
        (lambda: score(Mix([1, 2]), [1, 2, 3]), "unknown product 3"),
        (lambda: match(Mix([1, 2]), -1), "target must not be negative"),
        (lambda: minimax([1, 2]), "needs a Mix"),
    ],
)
def test_bad_input_names_its_culprit(make, message):
    with pytest.raises(InputError, match=message):
        make()


@pytest.mark.parametrize(
    "solve",
    [
        leveling.assignment,
        leveling.bottleneck_assignment,
        lambda mix: finish(leveling.bisection_steps(mix)),
        lambda mix: match(mix, 1),
    ],
)
def test_a_method_that_passes_over_the_parts_says_so(solve):
    assert "products only" in repr(solve(examples.furniture()))
    assert "products only" not in repr(solve(examples.cars()))
    assert "products only" not in repr(minimax(examples.furniture()))


@pytest.mark.parametrize(("products", "ranges"), [([8], [20, 100]), (8, [(20,)]), ([8], 20)])
def test_an_experiment_with_a_number_in_place_of_a_list(products, ranges):
    with pytest.raises(InputError, match="must be a list"):
        leveling.replication.experiment(products, ranges, replications=1)
