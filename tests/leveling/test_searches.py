"""The exact methods against brute force and one another, and their limits."""

import math
import tracemalloc
from dataclasses import replace
from fractions import Fraction as F
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from instances import mixes
from leveling_reference import all_values, omega, theta
from taktlab import leveling, limits
from taktlab.leveling import Mix, address, best_first, core, examples, violations
from taktlab.leveling import least_squares as squares
from taktlab.leveling.lineups import batches
from taktlab.limits import Limit
from taktlab.steps import finish, table

ANY = mixes(levels=2) | mixes()


def from_a_poor_start(module, search, mix):
    """Run a search that gets batches from its beam, and so must find the optimum itself."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            module,
            "beam",
            lambda mix, _, goal, *rest: leveling.score(mix, batches(mix).sequence, objective=goal),
        )
        return search(mix)


def flooded(mix):
    return from_a_poor_start(best_first, lambda m: finish(leveling.best_first_steps(m)), mix)


def cored(mix):
    return from_a_poor_start(core, lambda m: core.core_search(m, Limit(None, "", None)), mix)


def proved(results):
    """The one value that all these results prove."""
    assert all(result.optimal and violations(result) == [] for result in results)
    (value,) = {result.value for result in results}
    return value


@given(ANY)
def test_every_exact_method_agrees_with_brute_force(mix):
    largest, totals = zip(*all_values(mix).values(), strict=True)
    flattest = [leveling.minimax(mix), flooded(mix)]
    smoothest = [squares(mix), cored(mix), finish(leveling.sum_dp_steps(mix))]
    if not mix.levels:
        flattest.append(leveling.bottleneck_assignment(mix))
        smoothest.append(leveling.assignment(mix))
    assert (proved(flattest), proved(smoothest)) == (min(largest), min(totals))


@settings(max_examples=50)
@given(mixes(units=26, levels=2) | mixes(units=26, products=5))
def test_they_agree_on_longer_sequences(mix):
    flattest = [leveling.minimax(mix), flooded(mix), finish(leveling.dp_steps(mix))]
    proved(flattest + [leveling.bottleneck_assignment(mix)] * (not mix.levels))
    proved([squares(mix), cored(mix), finish(leveling.sum_dp_steps(mix))])
    assert flattest[0].value >= leveling.minimax(mix.without_parts()).value


@pytest.mark.parametrize("seed", range(4))
def test_they_agree_on_the_thesiss_kind_of_instance(seed):
    mix = examples.random_mix(7, 60 + seed, ranges=(20, 100), seed=seed)
    proved([leveling.minimax(mix), flooded(mix), finish(leveling.dp_steps(mix))])
    mix = examples.random_mix(4, 40 + seed, seed=seed)
    proved([squares(mix), cored(mix), finish(leveling.sum_dp_steps(mix))])
    mix = examples.random_mix(6, 200 + seed, ranges=(), seed=seed)
    proved([leveling.assignment(mix), cored(mix)])


@pytest.mark.parametrize(
    ("demands", "value"),
    [([7, 6, 4, 2, 1], F("9.55")), ([6, 6, 1], F(60, 13)), ([5], 0), ([6000, 3000], F(4000, 3))],
)
def test_known_least_squares(demands, value):
    assert proved([squares(Mix(demands))]) == value


def test_ties_go_to_the_first_listed():
    assert squares(Mix({"c": 1, "a": 1, "b": 1})).sequence == ("c", "a", "b")


def test_a_cycle_too_long_for_an_assignment_is_still_solved():
    found = squares(mix := Mix([2000, 1001, 303]))
    assert proved([found]) <= leveling.due_date_rule(mix).value


@pytest.mark.parametrize(
    "mix",
    [
        Mix([2, 2, 1], [[[10**20, 1, 3], [7, 10**19 + 1, 0]]], part_weights=[0.123456789012]),
        Mix([2, 2, 1], [[[1e100, 1, 3], [7, 1e99, 0]]], [1e-90, 1, 1e100], [1e100]),
        Mix([3, 2, 2], weights=[10**18, 10**18 + 1, 1]),
        Mix([3, 2, 2], weights=[1e-300, 1e100, 1]),
        Mix([2, 2, 2], [[[10**9, 10**9 + 1, 0], [0, 1, 10**9]]]),
    ],
    ids=range(5),
)
def test_numbers_beyond_floats_stay_exact(mix):
    largest, totals = zip(*all_values(mix).values(), strict=True)
    assert proved([leveling.minimax(mix), flooded(mix)]) == min(largest)
    assert proved([squares(mix), cored(mix)]) == min(totals)


def test_the_thesiss_shift():
    mix = examples.thesis()
    assert proved([leveling.minimax(mix), flooded(mix)]) == F(4560489, 274574)
    rises = table(leveling.best_first_steps(mix)).query("kind == 'Rise'")
    assert rises.deepest.max() == 68  # chapter 09: the last wall
    assert finish(leveling.dp_steps(mix)).examined == 4527


def test_car_sequencing(published):
    mix = leveling.read(published / "car-sequencing")
    assert proved([leveling.minimax(mix, time_limit=None)]) == F(17, 20)


def test_twenty_products_on_four_levels():
    found = leveling.minimax(examples.random_mix(20, 500, seed=2), time_limit=None)
    assert proved([found]) < leveling.one_stage(found.mix).value


@given(mixes(levels=2), st.integers(1, 25))
def test_a_stopped_search_brackets_the_optimum(mix, most):
    largest, totals = zip(*all_values(mix).values(), strict=True)
    stopped = [
        (
            from_a_poor_start(best_first, lambda m: leveling.minimax(m, max_states=most), mix),
            largest,
        ),
        (from_a_poor_start(core, lambda m: squares(m, max_states=most), mix), totals),
        (finish(leveling.sum_dp_steps(mix, max_states=most)), totals),
    ]
    for found, values in stopped:
        assert found.bound <= min(values) <= found.value
        assert violations(found) == []


def test_a_small_mix_that_is_stopped_at_once_still_gets_its_beam():
    mix = examples.random_mix(6, 60, ranges=[20])
    with_beam = finish(leveling.best_first_steps(mix, max_states=1))
    assert leveling.minimax(mix, max_states=1).value == with_beam.value


@pytest.mark.parametrize("search", [leveling.minimax, squares, leveling.pareto_front])
def test_a_search_without_time_or_room_still_answers(search):
    mix = examples.random_mix(12, 60, ranges=[20])
    for limit in ({"time_limit": 0}, {"max_states": 30}):
        found = search(mix, **limit)
        assert (found.optimal, violations(found)) == (False, [])
        assert search is leveling.pareto_front or found.bound > 0


@pytest.mark.parametrize("search", [leveling.minimax, squares])
def test_memory_follows_the_limit_on_states(search):
    mix = examples.random_mix(70, 80, ranges=[20])  # its addresses need more than 64 bits
    tracemalloc.start()
    found = search(mix, max_states=5000, time_limit=None)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert not found.optimal
    assert peak < 300e6


@pytest.mark.parametrize("search", [leveling.minimax, squares])
def test_an_interrupt_gets_through(search, monkeypatch):
    looks = iter(range(150))  # past the beam's 100 stages

    def clock():
        if next(looks, None) is None:
            raise KeyboardInterrupt
        return 0

    monkeypatch.setattr(limits, "monotonic", clock)
    with pytest.raises(KeyboardInterrupt):
        search(examples.random_mix(14, 100, ranges=[20]))


@given(ANY)
def test_the_front_is_the_front_of_all_sequences(mix):
    pairs = set(all_values(mix).values())
    unbeaten = [
        p for p in pairs if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in pairs)
    ]
    front = leveling.pareto_front(mix)
    assert [point[:2] for point in front.points] == sorted(unbeaten)
    assert (front.optimal, violations(front)) == (True, [])


@pytest.mark.parametrize(
    "mix", [Mix([7, 7, 1, 1]), Mix([7, 4, 1, 1]), examples.random_mix(4, 14, ranges=[20], seed=1)]
)
def test_fronts_of_several_points_against_a_dp_on_pairs(mix):
    fronts = {}
    for x in sorted(product(*(range(d + 1) for d in mix.demands)), key=sum):
        before = [(*x[:p], x[p] - 1, *x[p + 1 :]) for p in range(len(x)) if x[p]]
        high, more = omega(mix, x), theta(mix, x)
        fronts[x] = []
        for pair in sorted((max(a, high), b + more) for y in before for a, b in fronts[y]) or [
            (0, 0)
        ]:
            if not fronts[x] or pair[1] < fronts[x][-1][1]:
                fronts[x].append(pair)
    front = leveling.pareto_front(mix)
    assert [point[:2] for point in front.points] == fronts[mix.demands]
    assert len(front.points) > 1
    assert "no trade" in violations(replace(front, points=front.points[::-1]))[0]


@settings(max_examples=40)
@given(mixes(units=12, levels=2), st.sampled_from([0, F(1, 2), 1, F(11, 10), 3]))
def test_survivors_are_the_states_that_the_dp_keeps(mix, factor):
    screen = factor * leveling.minimax(mix).value
    found = leveling.survivors(mix, screen)
    stages = table(leveling.dp_steps(mix, screen=screen)).query("kind == 'Stage'")
    assert found.kept == tuple(stages.kept)
    assert (found.complete, violations(found)) == (True, [])
    assert violations(replace(found, kept=(99,)))


def test_survivors_at_a_limit_and_at_a_hairs_breadth():
    assert "reached its limit" in repr(leveling.survivors(examples.thesis(), 99, max_states=500))
    mix = examples.furniture()
    assert leveling.survivors(mix, F(8, 5)).kept[-1] == 1
    assert leveling.survivors(mix, F(8, 5) - F(1, 10**30)).kept[-1] == 0


@given(st.lists(st.integers(0, 4), min_size=1, max_size=4), st.integers(4, 200))
def test_addresses_are_compact_and_segments_stay_small(demands, largest):
    states = list(product(*(range(d + 1) for d in demands)))
    units = address.address_units(demands)
    addresses = [address.encode(state, units) for state in states]
    assert sorted(addresses) == list(range(len(states)))
    segments = np.array(states) @ address.segmented_units(demands, largest).T
    assert len({*map(tuple, segments)}) == len(states)
    assert segments.max() <= largest


def test_addresses_do_not_overflow():
    assert address.address_units([1, 2, 3, 4]) == [1, 2, 6, 24]  # the thesis's example
    demands = [255] * 40
    ends = [address.encode(demands, row) for row in address.segmented_units(demands).tolist()]
    assert max(ends) < 2**63
    assert math.prod(end + 1 for end in ends) == 256**40
