"""The heuristic for lots and deliveries."""

import math

from solvers import paper_heuristic
from solvers.measure import agree, faster, peak, timed
from taktlab import delivery


def heuristic() -> list[dict]:
    suppliers = [delivery.examples.random_supplier(9, seed=seed) for seed in range(20)]
    pairs = [(timed(delivery.heuristic, s), timed(paper_heuristic.heuristic, s)) for s in suppliers]
    for (_, plan), (_, cost) in pairs:
        agree(not delivery.violations(plan), "The heuristic's plan is not valid.")
        agree(math.isclose(plan.cost, cost, rel_tol=1e-6), f"Costs of {plan.cost} and {cost}.")
    work, peer = "`delivery.heuristic`, 9 components", "the same with a MILP and LPs in HiGHS"
    return [faster(work, peer, pairs, times=10, memory=peak(delivery.heuristic, suppliers[0]))]


ROWS = {"delivery": heuristic}
