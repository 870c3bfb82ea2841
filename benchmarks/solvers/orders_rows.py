"""`select`, against the 0-1 program in HiGHS."""

import sys
from pathlib import Path

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from solvers.measure import Timed, Unavailable, agree, faster, peak, timed
from taktlab import orders
from taktlab.quiet import quiet

ROOT = Path(__file__).resolve().parents[2]
KNAPSACKS = ROOT.parent / "shared" / "data" / "knapsack"


def highs(backlog: orders.Backlog) -> float:
    """The optimum. The default gap of 0.01 % would prove nothing, so there is none."""
    values, demands = np.array(backlog.values, float), np.array(backlog.demands, float)
    with quiet():
        found = milp(
            -values,
            constraints=LinearConstraint(demands.T, ub=np.array(backlog.stock, float)),
            integrality=np.ones(len(values)),
            bounds=Bounds(0, 1),
            options={"mip_rel_gap": 0},
        )
    return float(values @ found.x.round())


def invented() -> list[dict]:
    backlogs = [orders.examples.random_backlog(21, 12, seed=seed) for seed in range(20)]
    pairs, memory = list(map(_pair, backlogs)), peak(orders.select, backlogs[0])
    return [faster("`select`, 21 orders, 12 products", "HiGHS", pairs, times=10, memory=memory)]


def published() -> list[dict]:
    if not KNAPSACKS.is_dir():
        raise Unavailable("mknap1.txt and mknap2.txt are not in ../shared/data/knapsack.")
    sys.path.append(str(ROOT / "tests"))
    from orders_known import or_library

    pairs, memory = [], 0.0
    for name, backlog, optimum in or_library(KNAPSACKS):
        pairs.append(_pair(backlog))
        agree(np.isclose(pairs[-1][0].answer.value, optimum, 0), f"{name} has another optimum.")
        memory = max(memory, peak(orders.select, backlog))
    ours, theirs = (sum(run.seconds for run in runs) for runs in zip(*pairs, strict=True))
    wins = sum(own.seconds < other.seconds for own, other in pairs)
    row = {"work": f"`select`, the {len(pairs)} OR-Library problems", "peer": "HiGHS"}
    row |= {"ours": ours, "theirs": theirs, "target": "no slower in total", "met": ours <= theirs}
    return [row | {"memory": memory, "note": f"Totals. `select` is quicker on {wins}."}]


def _pair(backlog: orders.Backlog) -> tuple[Timed, Timed]:
    own, other = timed(orders.select, backlog, time_limit=None), timed(highs, backlog)
    same = own.answer.optimal and np.isclose(own.answer.value, other.answer, 0)
    agree(same and not orders.violations(own.answer), f"HiGHS differs on {backlog}.")
    return own, other


ROWS = {"select": invented, "select-or-library": published}
