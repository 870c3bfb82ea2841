"""LETSA, the lead time evaluation and scheduling algorithm (Agrawal et al. 1996, section 3.2)."""

from dataclasses import asdict, dataclass
from typing import TypeAlias

from taktlab.assembly.model import Network
from taktlab.assembly.presorted import letsa_schedule
from taktlab.assembly.rules import FeasibleList, Score
from taktlab.assembly.schedule import Schedule, Slot
from taktlab.assembly.shop import Plan
from taktlab.errors import expect
from taktlab.numeric import plain
from taktlab.progress import shows_progress
from taktlab.steps import Done, Steps, finish


@dataclass(frozen=True, slots=True)
class Start:
    """Step 3: the operations that finish a product make up the feasible list."""

    network: Network
    rule: str | Score = "LETSA"
    seed: int = 0
    random_ties: bool = False

    def row(self) -> dict[str, object]:
        return {"note": repr(self.network)}


@dataclass(frozen=True, slots=True)
class Choose:
    """Steps 4.1 to 4.3: `operation` is selected, and heads a path of this `length`."""

    operation: str
    length: float


@dataclass(frozen=True, slots=True)
class Aim:
    """Step 4.4: the tentative slot, which ends just when the operation is needed."""

    operation: str
    start: float
    end: float


@dataclass(frozen=True, slots=True)
class Place:
    """Steps 4.5 and 4.6: the latest start that each machine `offers`, and the slot taken."""

    slot: Slot
    offers: tuple[float, ...]

    def row(self) -> dict[str, object]:
        return {**asdict(self.slot), "offers": self.offers}


@dataclass(frozen=True, slots=True)
class Release:
    """Steps 4.7 and 4.8: `operation` leaves the network, and its predecessors are `freed`."""

    operation: str
    freed: tuple[str, ...]


Step: TypeAlias = Start | Choose | Aim | Place | Release | Done[Schedule]


@shows_progress
def letsa(network: Network) -> Schedule:
    """Schedule a network backward from its due date, always serving the longest path first."""
    expect(network, Network, "LETSA")
    return letsa_schedule(network)  # what `letsa_steps` returns, several times sooner


@shows_progress
def pull(
    network: Network, rule: str | Score, *, seed: int = 0, random_ties: bool = False
) -> Schedule:
    """Schedule backward by one of the `RULES`, or by a function: its highest score goes next."""
    return finish(letsa_steps(network, rule=rule, seed=seed, random_ties=random_ties))


def letsa_steps(
    network: Network, *, rule: str | Score = "LETSA", seed: int = 0, random_ties: bool = False
) -> Steps[Step, Schedule]:
    """LETSA, step by step. Ties go to the operation, and the machine, that is listed first."""
    expect(network, Network, "LETSA")
    plan = Plan(network)
    feasible = FeasibleList(plan, rule, seed, random_ties)  # step 3
    yield Start(network, rule if callable(rule) else rule.upper(), seed, random_ties)
    while feasible:
        op = feasible.take()  # steps 4.1 to 4.3, and 4.7
        yield Choose(op.name, plain(network.path_length(op.name)))

        time, deadline = plan.time(op), plan.needed_at(op)  # step 4.4
        yield Aim(op.name, plain(deadline - time), plain(deadline))

        offers = [m.latest_start(time, deadline) for m in plan.shop[op.work_center]]  # step 4.5
        start = max(offers)
        slot = plan.book(op, offers.index(start), start)  # step 4.6
        yield Place(slot, tuple(map(plain, offers)))

        freed = network.predecessors(op.name)  # step 4.8
        feasible.add(freed)
        yield Release(op.name, freed)
    schedule = plan.schedule()
    yield Done(schedule)
    return schedule
