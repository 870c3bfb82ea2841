from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pandas as pd
import pytest

from taktlab import InputError
from taktlab.orders import RULES, enumeration_steps, examples, experiment, select, trees
from taktlab.orders.experiments import LARGE_FIRST, VertexCounts, invented
from taktlab.orders.replication import conclusions, paper_tables


def test_larger_backlogs_contain_the_smaller_ones():
    small, large = invented(7, orders=6, products=3), invented(7, orders=21, products=15)
    assert small.demands == tuple(row[:3] for row in large.demands[:6])
    assert invented(7, orders=6).values == invented(7, orders=21).values[:6]
    assert invented(8).demands != invented(7).demands


def test_an_experiment_counts_the_vertices_of_each_run():
    counts = experiment("C", rules=["LTVF", "STVF"], replications=2)
    assert len(counts.runs) == 12
    for run in counts.runs.itertuples():
        backlog = invented(run.seed, stock=run.stock)
        *_, last, _ = enumeration_steps(backlog, run.rule)
        assert (run.vertices, run.value) == (last.number, select(backlog).value)
    assert counts.to_frame().loc["STVF", 28] == counts.runs.vertices[[3, 9]].mean()


def test_other_processes_give_the_same_table():
    options = {"levels": [4, 6], "replications": 2, "seed": 5}
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert experiment("A", executor=pool, **options).runs.equals(
            experiment("A", **options).runs
        )


def test_a_rule_of_ones_own_a_bound_and_a_limit():
    def first(backlog, free, stock):
        return free[0]

    weak, strong = (experiment("B", levels=[3], rules=first, bound=b) for b in ("sum", "LP"))
    assert strong.to_frame().loc["first", 3] < weak.to_frame().loc["first", 3]
    assert "3 runs stopped at the limit" in repr(experiment("C", rules=first, max_vertices=5))
    assert "stopped" not in repr(weak)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a", {}, "did you mean 'A'"),
        ("A", {"levels": [2.5]}, "orders must be a whole number"),
        ("B", {"levels": [0]}, "products must be at least 1"),
        ("C", {"levels": [-1]}, "stock must not be negative"),
        ("C", {"levels": 28}, "levels must be a list"),
        ("C", {"levels": []}, "at least one level"),
        ("C", {"rules": []}, "one rule"),
        ("C", {"rules": ["LTVF", "LTVF"]}, "used 2 times"),
        ("C", {"rules": ["best"]}, "unknown rule"),
    ],
)
def test_bad_experiments(name, options, message):
    with pytest.raises(InputError, match=message):
        experiment(name, **options)


def test_conclusions_on_counts_made_up_to_differ():
    # In backlog 1 all is as the thesis says. In backlog 2, STVF is best and the trees grow.
    def count(backlog, products, rule):
        if backlog == 1:
            return (100 if rule == "LTVF" else 200 if rule in LARGE_FIRST else 900) - 9 * products
        return products + (rule != "STVF")

    rows = [(b, n, rule, count(b, n, rule)) for b in (1, 2) for n in (3, 6) for rule in RULES]
    runs = pd.DataFrame(rows, columns=["replication", "products", "rule", "vertices"])
    table = conclusions(VertexCounts("B", "products", runs))
    assert table.loc[6].tolist() == ["yes", "50 (9–91)"] * 4
    assert table.loc[3, "trend"].tolist() == ["", ""]
    alone = conclusions(VertexCounts("B", "products", runs[runs.replication == 2]))
    assert alone.loc[6].tolist() == ["no", "0 (0–79)"] * 4
    with pytest.raises(InputError, match="DLAILF was not run"):
        conclusions(experiment("C", rules="LTVF"))


def test_the_papers_tables_have_the_thesiss_levels():
    tables = paper_tables(replications=1)
    means = [table for title, table in tables.items() if "mean vertices" in title]
    levels = [[6, 9, 12, 15, 18, 21], [3, 6, 9, 12, 15], [14, 28, 56], [*range(7, 71, 7)]]
    assert [list(table.columns) for table in means] == levels
    assert all(list(table.index) == list(RULES) for table in means)
    assert means[0][12].equals(means[1][12])
    assert means[0][12].equals(means[2][28])


def test_trees():
    table = trees(examples.wholesalers(), ["LTVF", "STVF"]).to_frame()
    assert table[["value", "found at", "vertices"]].values.tolist() == [[79, 10, 13], [79, 4, 17]]
    assert "LTVF (stopped at 3 vertices)" in repr(trees(examples.wholesalers(), max_vertices=3))
    with pytest.raises(InputError, match="at least one rule"):
        trees(examples.wholesalers(), [])
