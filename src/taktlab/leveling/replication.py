"""The experiments of Yeomans (1992), chapter VII, on new instances from its generator.

The thesis analyses minutes on a VAX. Those are nearly proportional to the sets examined, which
do not depend on the machine, so we analyse the sets.
"""

from collections.abc import Iterable
from concurrent.futures import Executor
from typing import NamedTuple

import pandas as pd

from taktlab import studies
from taktlab.inputs import named
from taktlab.leveling.analysis import anova, rank_tests
from taktlab.leveling.beam import beam_search
from taktlab.leveling.exact import minimax
from taktlab.leveling.examples import random_mix, thesis
from taktlab.leveling.greedy import one_stage, two_stage
from taktlab.leveling.model import Mix
from taktlab.leveling.screening import survivors
from taktlab.progress import shows_progress

__all__ = ["anova", "beside_thesis", "experiment", "measure", "paper_tables", "rank_tests", "trial"]

Ranges = tuple[int, ...]
FOUR_LEVELS = ((20, 20, 20), (20, 40, 60), (20, 100, 400), (20, 400, 1000), (20, 1000, 5000))


class Means(NamedTuple):
    """Of one of the thesis's tables: the optimum, the screen's excess in %, and the sets."""

    optimum: float
    excess: float
    sets: int


# Tables VII.1 to VII.4 and VII.6 to VII.22, by ranges and number of products.
THESIS: dict[tuple[Ranges, int], Means] = {
    ((100,), 10): Means(88.3, 13.4, 172_633),
    ((20,), 10): Means(17.9, 11.4, 176_469),
    ((100,), 8): Means(80.7, 11.3, 40_875),
    ((20,), 8): Means(17.1, 11.1, 51_077),
    ((100,), 12): Means(102.6, 15.5, 814_670),
    ((20, 20, 20), 8): Means(18.5, 4.0, 4_261),
    ((20, 20, 20), 10): Means(20.1, 5.8, 8_170),
    ((20, 20, 20), 12): Means(21.4, 6.6, 18_321),
    ((20, 40, 60), 8): Means(52.2, 5.4, 4_073),
    ((20, 40, 60), 10): Means(56.1, 8.6, 11_723),
    ((20, 40, 60), 12): Means(60.1, 7.9, 23_792),
    ((20, 100, 400), 8): Means(352.6, 6.8, 5_589),
    ((20, 100, 400), 10): Means(368.6, 7.5, 10_225),
    ((20, 100, 400), 12): Means(398.7, 7.3, 25_434),
    ((20, 400, 1000), 8): Means(873.9, 7.7, 5_364),
    ((20, 400, 1000), 10): Means(920.9, 5.1, 8_632),
    ((20, 400, 1000), 12): Means(997.4, 7.2, 20_726),
    ((20, 1000, 5000), 8): Means(4410.0, 5.8, 5_009),
    ((20, 1000, 5000), 10): Means(4704.6, 8.3, 13_616),
    ((20, 1000, 5000), 12): Means(5080.4, 7.3, 26_831),
    ((20, 40, 60), 16): Means(71.5, 5.8, 99_133),
}
TABLE_VII_5 = {((100,), 10): Means(86.0, 12.7, 226_165)}


class Design(NamedTuple):
    """A factorial experiment, and the thesis's statistics in the order of our tables."""

    products: tuple[int, ...]
    ranges: tuple[Ranges, ...]
    f_of_time: tuple[float, ...]
    f_of_excess: tuple[float, ...]
    ranks_of_time: tuple[float, ...]


DESIGNS = {
    "Two levels": Design(
        (8, 10),
        ((20,), (100,)),
        (33.444, 0.022, 0.017),
        (1.025, 0.780, 0.661),
        (126, 122, 477, 257, 258, 963),
    ),
    "Four levels": Design(
        (8, 10, 12),
        FOUR_LEVELS,
        (134.59, 1.70, 0.781),
        (2.97, 2.20, 1.56),
        (37.45, 36.57, 35.07, 36.23, 35.51, 182.12, 5.36, 7.79, 4.18, 1.56),
    ),
}


@shows_progress
def measure(mix: Mix) -> dict[str, float]:
    """What the thesis records of an instance, and what the two newer methods make of it.

    `excess` and `beam excess` are in % of the optimum. `sets` counts the states that the screened
    DP keeps, and `best-first` those that `minimax` goes on from.
    """
    screen = min(one_stage(mix).value, two_stage(mix).value)
    best, beam = minimax(mix, time_limit=None, max_states=None), beam_search(mix, time_limit=None)
    return {
        "optimum": float(best.value),
        "screen": float(screen),
        "excess": float(100 * (screen - best.value) / (best.value or 1)),
        "sets": survivors(mix, screen, max_states=None).total,
        "beam excess": float(100 * (beam.value - best.value) / (best.value or 1)),
        "best-first": best.examined,
    }


def trial(seed: int, products: int, ranges: Ranges) -> dict[str, float]:
    """One random instance: of 1,000 units on two levels, and of 500 on more."""
    units = 1000 if len(ranges) == 1 else 500
    return measure(random_mix(products, units, ranges=ranges, seed=seed))


def experiment(
    products: Iterable[int],
    ranges: Iterable[Iterable[int]],
    *,
    replications: int = 15,
    seed: int = 0,
    executor: Executor | None = None,
) -> pd.DataFrame:
    """A row per trial, for every number of products with every set of ranges."""
    sets = named(ranges, "The ranges").values()
    factors: dict[str, Iterable[object]] = {
        "ranges": [tuple(named(each, "A set of ranges, such as (20,),").values()) for each in sets],
        "products": named(products, "The numbers of products").values(),
    }
    return studies.run(trial, factors, replications=replications, seed=seed, executor=executor)


def beside_thesis(trials: pd.DataFrame) -> pd.DataFrame:
    """Per cell of an experiment: the thesis's means, and ours with their 95 % intervals."""
    return _beside(trials, THESIS)


@shows_progress
def paper_tables(*, seed: int = 0, executor: Executor | None = None) -> dict[str, pd.DataFrame]:
    """Both factorial experiments, the three supplementary ones, and Appendix 3."""
    tables, everything = {}, []
    for name, design in DESIGNS.items():
        trials = experiment(design.products, design.ranges, seed=seed, executor=executor)
        tables[f"{name}: means"] = beside_thesis(trials)
        for column, printed in (("sets", design.f_of_time), ("excess", design.f_of_excess)):
            found = anova(trials, column, "products", "ranges").drop("error")[["df", "F", "p"]]
            title = f"{name}: analysis of variance of the {column}"
            tables[title] = found.assign(**{"thesis's F": list(printed)})
        ranks = rank_tests(trials, "sets", "products", "ranges")
        tables[f"{name}: rank tests of the sets"] = ranks.assign(thesis=list(design.ranks_of_time))
        everything.append(trials)
    more = pd.concat(
        experiment([n], [ranges], replications=count, seed=seed + 1, executor=executor)
        for n, ranges, count in ((10, (100,), 30), (12, (100,), 5), (16, (20, 40, 60), 6))
    )
    tables["Supplementary tests: means"] = _beside(more, THESIS | TABLE_VII_5)
    tables["Beyond the thesis"] = _beyond(pd.concat([*everything, more]))
    printed_example = {"optimum": 17.658, "screen": 17.879, "sets": 3219}
    example = pd.DataFrame({"thesis": printed_example, "ours": measure(thesis())})
    tables["Appendix 3"] = example.loc[list(printed_example)]
    return tables


def _beside(trials: pd.DataFrame, printed: dict[tuple[Ranges, int], Means]) -> pd.DataFrame:
    columns = {}
    for name in Means._fields:
        ours = studies.summarize(trials, name, ["ranges", "products"])
        theirs = [getattr(printed.get(cell), name, None) for cell in ours.index]
        columns["", "n"] = ours["n"]
        columns[name, "thesis"] = pd.Series(theirs, ours.index, float)
        columns[name, "ours"], columns[name, "±"] = ours["mean"], ours["±"]
    return pd.DataFrame(columns)


def _beyond(trials: pd.DataFrame) -> pd.DataFrame:
    trials = trials.assign(
        levels=trials["ranges"].map(len) + 1, beam_optimal=100 * (trials["beam excess"] == 0)
    )
    return trials.groupby(["levels", "products"]).agg(
        n=("sets", "size"),
        screen_excess=("excess", "mean"),
        beam_excess=("beam excess", "mean"),
        beam_optimal=("beam_optimal", "mean"),
        dp_sets=("sets", "mean"),
        best_first=("best-first", "mean"),
    )
