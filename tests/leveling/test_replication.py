"""The generator, the statistics and the experiments of chapter VII."""

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from taktlab import InputError, leveling
from taktlab.leveling import examples, replication
from taktlab.steps import finish

# The minutes of Yeomans (1992), Tables VII.1 to VII.4, by products and range.
MINUTES = {
    (8, 20): "1.75 2.80 3.10 3.78 3.82 4.72 5.38 7.65 7.98 10.22 11.05 12.50 15.05 15.65 16.48",
    (8, 100): "1.68 2.07 2.52 3.35 3.37 3.95 4.48 4.50 6.13 6.50 7.85 8.03 8.23 10.25 20.03",
    (10, 20): "8.77 17.20 28.23 33.20 34.02 34.78 37.68 39.13 40.13 42.42 61.58 64.83 71.65 81.32 "
    "109.20",
    (10, 100): "16.15 18.47 20.40 23.45 23.53 24.18 24.22 24.85 28.60 38.65 46.26 51.32 79.02 "
    "91.82 191.12",
}
TIMES = pd.DataFrame(
    [(*cell, float(time)) for cell, times in MINUTES.items() for time in times.split()],
    columns=["size", "range", "time"],
)


def test_the_thesiss_own_times_give_its_statistics():
    found = replication.anova(TIMES, "time", "size", "range")
    assert list(found.SS) == pytest.approx([23653.659, 16.110, 12.050, 39605.993], abs=0.003)
    assert list(found.df) == [1, 1, 1, 56]
    assert list(found.F[:3]) == pytest.approx([33.444, 0.022, 0.017], abs=0.001)
    ranks = replication.rank_tests(TIMES, "time", "size", "range")
    assert tuple(ranks.statistic) == replication.DESIGNS["Two levels"].ranks_of_time
    assert list(ranks.p[3:]) == pytest.approx([0.3195, 0.2998, 0.4825], abs=1e-4)


def test_three_levels_get_the_kruskal_wallis_test():
    table = TIMES.assign(third=list("abc") * 20)
    row = replication.rank_tests(table, "time", "third", "size").loc["third", "pooled"]
    expected = stats.kruskal(*(table.time[start::3] for start in range(3)))
    assert (row.test, row.statistic, row.p) == ("H", *expected)


@pytest.mark.parametrize(
    ("table", "column", "message"),
    [
        (TIMES[1:], "time", "same 2 or more trials"),
        (TIMES[:30], "time", "'size' needs at least two levels"),
        (TIMES, "times", "did you mean 'time'"),
    ],
)
def test_an_analysis_refuses_what_it_cannot_judge(table, column, message):
    with pytest.raises(InputError, match=message):
        replication.anova(table, column, "size", "range")


@given(st.integers(1, 20), st.integers(0, 500), st.integers(0, 3), st.integers(0, 99))
def test_the_generator_follows_the_thesis(products, more, levels, seed):
    ranges = (3, 40, 0)[:levels]
    mix = examples.random_mix(products, products + more, ranges=ranges, seed=seed)
    assert (len(mix.demands), mix.total) == (products, products + more)
    assert min(mix.demands) >= 1
    assert len(mix.levels) == levels
    for level, top, (low, high) in zip(mix.levels, ranges, [(15, 25), (26, 50), (51, 75)]):  # noqa: B905
        assert low <= len(level.parts) <= high
        assert {t for row in level.usage for t in row} <= set(range(top + 1))
    again = examples.random_mix(products, products + more, ranges=ranges, seed=seed)
    assert (again.demands, again.levels) == (mix.demands, mix.levels)


def test_a_measure_is_what_the_dp_itself_finds():
    mix = examples.random_mix(5, 80, seed=3)
    found, dp = replication.measure(mix), finish(leveling.dp_steps(mix))
    assert (found["optimum"], found["sets"]) == (float(dp.value), dp.examined)
    assert found["excess"] == pytest.approx(100 * (found["screen"] / found["optimum"] - 1))


def test_the_papers_tables_have_its_sample_sizes(monkeypatch):
    def trial(seed, products, ranges):
        columns = ("optimum", "screen", "excess", "sets", "beam excess", "best-first")
        return dict.fromkeys(columns, 1000 * products + seed % 997)

    monkeypatch.setattr(replication, "trial", trial)
    tables = replication.paper_tables()
    sizes = [list(table["", "n"]) for name, table in tables.items() if name.endswith("means")]
    assert sizes == [[15] * 4, [15] * 15, [30, 5, 6]]
    assert not any(table.isna().any().any() for table in tables.values())
    assert tables["Four levels: analysis of variance of the sets"].p["products"] < 1e-6
    assert tables["Appendix 3"].ours["sets"] == 4527
