"""The quick ways inside `minimax`, against the thesis's bisection and against going without."""

from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from instances import mixes
from taktlab.leveling import Mix, ascent, best_first_steps, bisection_steps, dp_steps, flood, sieve
from taktlab.leveling.examples import random_mix
from taktlab.leveling.gamma import Gamma
from taktlab.steps import finish


def climbs_to_the_bisections_answer(mix):
    value, positions = ascent.least_target(mix.demands, mix.weights)
    wanted = finish(bisection_steps(mix))
    return (value, tuple(mix.products[p] for p in positions)) == (wanted.value, wanted.sequence)


@given(mixes(units=40, products=7), st.sampled_from([1, 3, 4096]), st.sampled_from([0, 1, 24]))
def test_the_ascent_gives_the_bisections_sequence(mix, block, climbs):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ascent, "BLOCK", block)
        patch.setattr(ascent, "CLIMBS", climbs)
        assert climbs_to_the_bisections_answer(mix)


@pytest.mark.parametrize("seed", range(12))
def test_it_does_so_on_long_sequences(seed):
    rng, demands = Random(seed), random_mix(12, 5001 if seed < 2 else 401, seed=seed).demands
    weights = [rng.choice([1, 2, 0.7, 30, 10**20 * (seed > 9)]) for _ in demands]
    assert climbs_to_the_bisections_answer(Mix(demands, weights=weights if seed % 2 else None))


@pytest.mark.parametrize("seed", range(3))
def test_guessing_at_the_next_states_changes_no_step(seed, monkeypatch):
    def record():
        _, *rises, done = best_first_steps(random_mix(12, 120, ranges=[20, 20], seed=seed))
        return rises, done.result.sequence, done.result.examined

    guessing = record()
    monkeypatch.setattr(flood, "GUESSES", 0)
    assert guessing[0]
    assert record() == guessing


@pytest.mark.parametrize("most", [255, 256])
def test_counts_on_both_sides_of_a_byte(most):
    mix = Mix([most, 31, 17], [[[3, 0, 9], [1, 7, 2]]])
    search = flood.Flood(Gamma(mix), optimum := finish(dp_steps(mix)).value, optimum)
    while (way := search.spread()) is None:
        assert search.wet
    assert tuple(map(way.count, range(3))) == mix.demands


@given(mixes(levels=2), st.data())
def test_the_sieve_loses_no_move_within_the_screen(mix, data):
    gamma, states = Gamma(mix), np.array(list(product(*(range(d + 1) for d in mix.demands))))
    deviations = np.array(gamma.largest(states))
    screen = data.draw(st.sampled_from(deviations.tolist()))
    states = states[deviations <= screen]
    passes = sieve.Sieve(gamma, float(screen * gamma.unit)).passes(states)
    for p, unit in enumerate(np.eye(len(mix.demands), dtype=int)):
        assert passes[np.array(gamma.largest(states + unit)) <= screen, p].all()


def test_the_sieve_is_close_with_more_products_than_a_word_has_bits():
    gamma, states = Gamma(random_mix(70, 140, ranges=[20])), np.eye(70, dtype=np.int64)
    screen, onward = 14, gamma.ahead(states)
    within = np.abs(gamma.floats).max(axis=0) <= screen
    passes, onward = sieve.Sieve(gamma, screen).passes(states[within]), onward[within]
    assert 0.1 < passes.mean() < 0.9
    assert passes[onward <= screen].all()
    assert not passes[onward > 1.02 * screen].any()
