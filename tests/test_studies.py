from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context

import pandas as pd
import pytest

from instances import vertices_trial
from taktlab import InputError, studies


@contextmanager
def dask_executor():
    distributed = pytest.importorskip("distributed")
    local = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with distributed.Client(**local, dashboard_address=None) as client:
        yield client.get_executor()


def study(**options):
    return studies.run(vertices_trial, {"count": [4, 8]}, **{"replications": 3} | options)


@pytest.mark.parametrize(
    "pool",
    [ThreadPoolExecutor, lambda: ProcessPoolExecutor(2, get_context("spawn")), dask_executor],
    ids=["threads", "processes", "dask"],
)
def test_every_executor_gives_the_same_table(pool):
    with pool() as executor:
        pd.testing.assert_frame_equal(study(executor=executor), study())


def test_the_table_is_tidy_and_seeded():
    table = study()
    assert list(table.columns) == ["count", "replication", "seed", "rule", "vertices"]
    assert (len(table), table.seed.nunique()) == (12, 6)
    assert not set(study(seed=1).seed) & set(table.seed)
    smaller = studies.run(vertices_trial, {"count": [8]}, replications=2)
    assert smaller.equals(table.query("count == 8 and replication <= 2").reset_index(drop=True))


def test_a_failing_trial_is_named():
    with pytest.raises(InputError) as caught:
        studies.run(vertices_trial, {"count": [0]}, replications=1)
    assert "'count': 0, 'replication': 1" in caught.value.__notes__[0]
    with pytest.raises(InputError, match="at least one level"):
        studies.run(vertices_trial, {"count": []}, replications=1)


def test_the_interval_is_students():
    table = pd.DataFrame({"rule": list("aaab"), "gap": [1, 2, 3, 5]})
    summary = studies.summarize(table, "gap", "rule")
    assert summary.loc["a"].tolist() == pytest.approx([3, 2, 4.3027 / 3**0.5], abs=1e-4)
    assert pd.isna(summary.loc["b", "±"])
