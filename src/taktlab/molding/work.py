"""The jobs of a plan and their exact times, which stay the same however they are sequenced."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from random import Random
from typing import NamedTuple

from taktlab.inputs import Name, one_of
from taktlab.molding.model import Plant
from taktlab.molding.netting import by_name, requirements
from taktlab.molding.plan import Lot, Task
from taktlab.numeric import Exact, plain

MOLD_RULES: Mapping[Name, str] = {
    "B1": "longest first",
    "B2": "shortest first",
    "B3": "in random order",
}


class Mounting(NamedTuple):
    mold: Name
    machine: Name
    start: Exact
    end: Exact


class Candidate(NamedTuple):
    """The `mountings` that let a job `start`, after the shop has stood idle for `delay`."""

    job: Name
    mountings: tuple[Mounting, ...]
    start: Exact
    delay: Exact


class Work:
    """A plant's requirements, with each job's `molds` in the order of the mold rule."""

    def __init__(self, plant: Plant, mold_rule: str, seed: int) -> None:
        one_of(mold_rule, MOLD_RULES, "mold rule", "mold_rule")
        self.plant, self.needs = plant, requirements(plant)
        self.jobs = self.needs.jobs
        self.times = {
            mold: plant.molds[mold].duration(sum(lots.values()))
            for mold, lots in self.needs.lots.items()
        }
        ranked = sorted(self.times, key=self.times.__getitem__, reverse=mold_rule == "B1")
        if mold_rule == "B3":
            ranked = Random(seed).sample(list(self.times), len(ranked))
        self.molds = {j: [m for m in ranked if m in plant.products[j].parts] for j in self.jobs}
        self.fits = {m: [k for k in plant.machines if k in plant.molds[m].machines] for m in ranked}
        self.values = {order: plant.value(order) for order in plant.orders}
        self.shares: dict[Name, dict[Name, Exact]] = {}  # the assembly time for an order, by job
        self.stocked: dict[Name, Exact] = {}  # when what an order takes from stock is there
        for order, awaited in self.needs.awaits.items():
            self.shares[order] = {j: n * self.jobs[j].pace for j, n in by_name(awaited).items()}
            taken = (item for item, n in plant.orders[order].items() if n > awaited.get(item, 0))
            self.stocked[order] = max((plant.arrivals.get(i.name, 0) for i in taken), default=0)

    def molding(self, mounting: Mounting) -> Task:
        """A molding job, written out colour by colour."""
        mold, machine, start, end = mounting
        amounts = [(item.colour, n, None) for item, n in self.needs.lots[mold].items()]
        lots = _lots(amounts, self.plant.molds[mold].pace, end)
        return Task(mold, machine, plain(start), plain(end), tuple(lots))

    def assembly(self, candidate: Candidate, first: Iterable[Name]) -> Task:
        """An assembly job, written out order by order, with some orders `first`."""
        job, awaits = self.jobs[candidate.job], self.needs.awaits
        amounts = [
            (item.colour, n, order)
            for order in dict.fromkeys([*first, *awaits])
            for item, n in awaits[order].items()
            if item.name == job.name
        ]
        end = candidate.start + job.duration
        lots = _lots(amounts, job.pace, end)
        return Task(job.name, None, plain(candidate.start), plain(end), tuple(lots))


def _lots(
    amounts: Sequence[tuple[Name | None, int, Name | None]], pace: Exact, end: Exact
) -> Iterator[Lot]:
    """Lots of these colours and quantities, for these orders, back to back until `end`."""
    clock = end - pace * sum(n for _, n, _ in amounts)
    for colour, n, order in amounts:
        start, clock = clock, clock + n * pace
        yield Lot(colour, n, plain(start), plain(clock), order)
