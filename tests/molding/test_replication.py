from functools import partial

import pandas as pd
import pytest

from taktlab import molding
from taktlab.molding import replication
from taktlab.molding.replication import THESIS


def trials(*plants):
    rows = (
        {"replication": n, "run": run, "mean_flow_time": value}
        for n, plant in enumerate(plants)
        for run, value in plant.items()
    )
    return pd.DataFrame(rows)


def test_the_thesis_figures_stand_where_they_do_in_its_tables():
    assert len(THESIS) == 4 * 12 + 2 * 4  # tables 5 and 6 each repeat two figures
    assert THESIS["A3 B3 C3 D1 E1"] == 384.1
    assert THESIS["A2 B1 C2 D2 E1"] == 633.7
    assert THESIS["A1 B2 C2 D2 E2"] == 593.7


def test_every_claim_holds_on_the_thesis_own_figures_and_not_on_their_mirror_image():
    found = replication.claims(trials(THESIS, {run: 2 * t for run, t in THESIS.items()}))
    assert set(found["verdict"]) == {"holds"}
    assert list(found["ours"]) == pytest.approx(list(found["thesis"]))
    lead = (424.8 - 407.9 + 458.2 - 441.5 + 560.3 - 543.4 + 593.7 - 579.2) / 4
    assert found.loc["3. B1 beats B2", "ours"] == pytest.approx(100 * lead / 407.9)
    mirror = {run: 1000 - time for run, time in THESIS.items()}
    assert list(replication.claims(trials(mirror, mirror))["verdict"][:8]) == ["fails"] * 8
    assert set(replication.claims(trials(THESIS, mirror))["verdict"][:8]) == {"undecided"}


def test_a_trial_runs_what_its_label_says():
    rows = {row["run"]: row["mean_flow_time"] for row in replication.trial(5)}
    plant = molding.examples.armatures(orders="C3", times="D2", seed=5)
    plan = molding.schedule(plant, variant="A3", mold_rule="B3", seed=5)
    assert (list(rows), rows["A3 B3 C3 D2 E1"]) == (list(THESIS), plan.mean_flow_time)


def test_the_tables(monkeypatch):
    monkeypatch.setattr(replication, "PLANTS", 2)
    monkeypatch.setattr(replication, "SEARCHED", 1)
    monkeypatch.setattr(replication, "gap_trial", partial(replication.gap_trial, types=4))
    cells, claims, gaps = replication.paper_tables().values()
    assert cells.loc[replication.BASE].tolist() == pytest.approx([407.9, 100, 2, 100, 0])
    assert set(claims["n"]) == {2}
    assert len(gaps) == 12
    assert (gaps["mean"] >= 0).all()
