"""The statistical tests of Yeomans (1992), VII.3.1 and VII.4.1, on a study's table."""

import pandas as pd

from taktlab.errors import InputError, unknown


def anova(table: pd.DataFrame, column: str, first: str, second: str) -> pd.DataFrame:
    """The analysis of variance of a two-factor experiment with equally many trials in each cell."""
    from scipy.stats import f  # slow to import

    _check(table, column, first, second)
    y, a, b = table[column].astype(float), table[first], table[second]
    sizes = y.groupby([a, b]).count()
    if len(sizes) != a.nunique() * b.nunique() or sizes.nunique() != 1 or sizes.iloc[0] < 2:
        raise InputError(f"Every pair of {first} and {second} needs the same 2 or more trials.")
    by_a, by_b, by_cell = (y.groupby(key).transform("mean") for key in (a, b, [a, b]))
    df_a, df_b = a.nunique() - 1, b.nunique() - 1
    effects = {
        first: (by_a - y.mean(), df_a),
        second: (by_b - y.mean(), df_b),
        "interaction": (by_cell - by_a - by_b + y.mean(), df_a * df_b),
        "error": (y - by_cell, len(y) - len(sizes)),
    }
    rows = {name: (float((effect**2).sum()), df) for name, (effect, df) in effects.items()}
    found = pd.DataFrame.from_dict(rows, "index", columns=["SS", "df"])
    found["MS"] = found["SS"] / found["df"]
    found["F"] = found["MS"].drop("error") / found["MS"]["error"]
    found["p"] = f.sf(found["F"], found["df"], found["df"]["error"])
    return found


def rank_tests(table: pd.DataFrame, column: str, first: str, second: str) -> pd.DataFrame:
    """Test each factor at every level of the other, and pooled, without assuming normality.

    Two levels get the Mann-Whitney test, with W as the rank sum of the first level. More get the
    Kruskal-Wallis test and its H.
    """
    from scipy.stats import kruskal, mannwhitneyu

    _check(table, column, first, second)
    rows = {}
    for factor, other in ((first, second), (second, first)):
        parts = {f"{other} {level}": part for level, part in table.groupby(other, sort=False)}
        for name, part in {**parts, "pooled": table}.items():
            samples = [y.to_numpy(float) for _, y in part.groupby(factor, sort=False)[column]]
            if len(samples) < 2:
                raise InputError(f"At {name}, {factor} has only one level.")
            if len(samples) == 2:
                U, p = mannwhitneyu(samples[0], samples[1])
                rows[factor, name] = (
                    "W",
                    float(U) + len(samples[0]) * (len(samples[0]) + 1) / 2,
                    p,
                )
            else:
                H, p = kruskal(samples[0], samples[1], *samples[2:])
                rows[factor, name] = ("H", float(H), p)
    index = pd.MultiIndex.from_tuples(list(rows), names=["factor", "at"])
    return pd.DataFrame(list(rows.values()), index=index, columns=["test", "statistic", "p"])


def _check(table: pd.DataFrame, column: str, *factors: str) -> None:
    for name in (column, *factors):
        if name not in table.columns:
            raise InputError(f"Got the {unknown('column', name, table.columns)}")
    for name in factors:
        if table[name].nunique() < 2:
            raise InputError(f"The factor {name!r} needs at least two levels.")
