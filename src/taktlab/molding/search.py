"""The best assembly sequence, by branch and bound. This goes beyond the thesis.

Molds and releases follow the same rules as in the three-level algorithm, so the search shows what
its two phases leave. Another mold schedule might do better still.
"""

from dataclasses import dataclass, replace
from typing import TypeAlias

from taktlab.limits import Limit
from taktlab.molding.capital import mean_flow
from taktlab.molding.levels import schedule
from taktlab.molding.model import Plant
from taktlab.molding.plan import Schedule
from taktlab.molding.shop import Shop
from taktlab.molding.work import Work
from taktlab.numeric import Exact
from taktlab.progress import shows_progress
from taktlab.steps import Done, Steps, finish


@dataclass(frozen=True, slots=True)
class Start:
    """The search starts from the `schedule` of the three-level algorithm."""

    schedule: Schedule

    def row(self) -> dict[str, object]:
        return {"nodes": 0, "mean_flow_time": self.schedule.mean_flow_time}


@dataclass(frozen=True, slots=True)
class Better:
    """A better `schedule`, found after looking at this many partial sequences."""

    schedule: Schedule
    nodes: int

    def row(self) -> dict[str, object]:
        return {"nodes": self.nodes, "mean_flow_time": self.schedule.mean_flow_time}


Step: TypeAlias = Start | Better | Done[Schedule]


@shows_progress
def best_sequence(
    plant: Plant,
    *,
    mold_rule: str = "B1",
    seed: int = 0,
    max_nodes: int | None = 100_000,
    time_limit: float | None = None,
) -> Schedule:
    """The schedule of the best assembly sequence, or of the best found within the limits."""
    return finish(
        best_sequence_steps(
            plant, mold_rule=mold_rule, seed=seed, max_nodes=max_nodes, time_limit=time_limit
        )
    )


def best_sequence_steps(
    plant: Plant,
    *,
    mold_rule: str = "B1",
    seed: int = 0,
    max_nodes: int | None = 100_000,
    time_limit: float | None = None,
) -> Steps[Step, Schedule]:
    """`best_sequence`, with a step for each improvement. The search goes depth first."""
    limit = Limit(max_nodes, "max_nodes", time_limit)
    heuristic = schedule(plant, mold_rule=mold_rule, seed=seed)
    yield Start(heuristic)
    root = Shop.opening(Work(plant, mold_rule, seed))
    best = root.following(heuristic.sequence)
    least, nodes, stack = best.held(), 0, [(least_held(root), root)]
    while stack:
        bound, shop = stack[-1]
        if bound < least and not limit.allows(nodes + len(shop.unscheduled)):
            break
        stack.pop()
        if bound < least and shop.unscheduled:
            children = [shop.following([job]) for job in shop.unscheduled]
            nodes += len(children)
            stack += sorted(((least_held(c), c) for c in children), key=lambda pair: pair[0])[::-1]
        elif bound < least:
            least, best = bound, shop
            yield Better(best.schedule(), nodes)
    floor = min([least, *(bound for bound, _ in stack)])
    mean = mean_flow(floor, sum(root.work.values.values()))
    result = replace(best.schedule(), optimal=floor == least, bound=mean)
    yield Done(result)
    return result


def least_held(shop: Shop) -> Exact:
    """A bound on the capital-time: let each waiting order have the shop to itself, with no delay.

    It then waits for all of its jobs, but for the part of the last that is made for others.
    """
    work, held = shop.work, shop.held()
    for order, shares in work.shares.items():
        if jobs := [work.jobs[job] for job in shop.unscheduled if job in shares]:
            spared = max(job.quantity * job.pace - shares[job.name] for job in jobs)
            held += work.values[order] * (shop.free + sum(job.duration for job in jobs) - spared)
    return held
