"""What the chapters' prose claims without a cell, and that their tasks can be done."""

from fractions import Fraction as F

from taktlab import leveling
from taktlab.leveling import Mix, examples
from taktlab.leveling.variants import remixed


def test_05_h1_on_the_awkward_mix():
    steps = list(leveling.greedy_steps(Mix([6, 6, 1])))
    assert steps[5].product == 3
    deviations = steps[-1].result.to_frame().deviation.round(3)
    assert (deviations[5], deviations[6]) == (0.615, 0.769)
    assert leveling.h2(Mix([6, 6, 1])).sequence.index(3) + 1 == 7


def test_05_the_bicycles():
    entries = leveling.lineup(Mix([7, 7, 1, 1])).entries
    expected = {
        "due dates": (F(15, 16), F(69, 8), 1),
        "least squares": (F(13, 16), F(63, 8), 3),
        "minimax": (F(11, 16), F(67, 8), 7),
    }
    for name, values in expected.items():
        largest, squares, sequence = entries[name]
        assert (largest, squares, abs(sequence.index(4) - sequence.index(3))) == values


def test_05_h2_can_miss_the_least_squares():
    mix = Mix([4, 4, 4, 1, 1])
    assert leveling.h2(mix).value > leveling.least_squares(mix).value


def test_07_the_hatchbacks_windows():
    found = [w for w in leveling.windows(examples.cars(), 0.65) if w.product == "hatchback"]
    assert [w.last for w in found[:3]] == [3, 6, 9]


def test_07_the_optimum_with_fractional_weights_is_no_multiple_of_one_over_d():
    mix = remixed(examples.cars(), weights=[1, 1, F(7, 3), 1, 1])
    assert leveling.minimax(mix).value == F(14, 15)


def test_09_survivors_grow_with_the_screen_to_the_power_of_the_free_counts():
    def per_stage(demands, screen):
        return leveling.survivors(Mix(demands), screen).kept[30:60]

    assert set(per_stage([50, 50], 1)) == {2, 3}
    assert round(sum(per_stage([50, 50], 2)) / sum(per_stage([50, 50], 1))) == 2
    assert round(sum(per_stage([50, 51, 52], 2)) / sum(per_stage([50, 51, 52], 1))) == 4
