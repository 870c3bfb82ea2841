"""A plan in the making, in exact numbers: what one more assembly job means on all three levels."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import reduce

from taktlab.inputs import Name
from taktlab.molding.capital import mean_flow, release_rate
from taktlab.molding.plan import Release, Schedule
from taktlab.molding.work import Candidate, Mounting, Work
from taktlab.numeric import Exact, plain


@dataclass(frozen=True)
class Shop:
    """When the `machines` and the assembly shop are `free`, parts `molded`, and orders `left`."""

    work: Work
    machines: Mapping[Name, Exact]
    free: Exact
    molded: Mapping[Name, Exact]
    left: Mapping[Name, Exact]
    unscheduled: tuple[Name, ...]
    adopted: tuple[tuple[Candidate, tuple[Name, ...]], ...] = ()  # each with the orders it ends

    @staticmethod
    def opening(work: Work) -> "Shop":
        left = {order: work.stocked[order] for order, jobs in work.shares.items() if not jobs}
        plant = work.plant
        return Shop(work, plant.machines, plant.assembly_ready, {}, left, tuple(work.jobs))

    def candidate(self, job: Name) -> Candidate:
        """Level 1: put each mold that the job lacks on the first free machine that it fits."""
        work, arrivals = self.work, self.work.plant.arrivals
        free, molded, mountings = dict(self.machines), dict(self.molded), []
        for mold in work.molds[job]:  # in the order of the mold rule
            if mold not in molded:
                machine = min(work.fits[mold], key=free.__getitem__)
                start = max(free[machine], arrivals.get(mold, 0))  # a mold has no spare
                free[machine] = molded[mold] = start + work.times[mold]
                mountings.append(Mounting(mold, machine, start, molded[mold]))
        parts = work.plant.products[job].parts
        start = max([self.free, *(molded.get(p, arrivals.get(p, 0)) for p in parts)])  # (iii)
        return Candidate(job, tuple(mountings), start, start - self.free)

    def completes(self, job: Name) -> tuple[Name, ...]:
        """Level 3: the orders that wait for this job alone, by falling value per assembly time."""
        shares, values = self.work.shares, self.work.values
        others = set(self.unscheduled) - {job}
        orders = [o for o, jobs in shares.items() if job in jobs and others.isdisjoint(jobs)]
        return tuple(sorted(orders, key=lambda o: -release_rate(values[o], shares[o][job])))

    def adopt(self, candidate: Candidate) -> "Shop":
        """Level 2: the shop with this job next. The orders that it completes are served first."""
        work, job = self.work, self.work.jobs[candidate.job]
        end, orders, left = candidate.start + job.duration, self.completes(job.name), {}
        clock = end - job.quantity * job.pace  # the end of the setup
        for order in orders:
            clock += work.shares[order][job.name]
            left[order] = max(clock, work.stocked[order])  # assumption (iv)
        return replace(
            self,
            machines={**self.machines, **{m.machine: m.end for m in candidate.mountings}},
            free=end,
            molded={**self.molded, **{m.mold: m.end for m in candidate.mountings}},
            left={**self.left, **left},
            unscheduled=tuple(j for j in self.unscheduled if j != job.name),
            adopted=(*self.adopted, (candidate, orders)),
        )

    def following(self, jobs: Iterable[Name]) -> "Shop":
        """The shop after these jobs, one after the other."""
        return reduce(lambda shop, job: shop.adopt(shop.candidate(job)), jobs, self)

    def held(self) -> Exact:
        """The capital-time of the orders that have left."""
        return sum(self.work.values[order] * time for order, time in self.left.items())

    def release(self, order: Name) -> Release:
        return Release(order, plain(self.left[order]), plain(self.work.values[order]))

    def schedule(self) -> Schedule:
        """The plan so far, written out lot by lot."""
        work = self.work
        molding = (work.molding(m) for candidate, _ in self.adopted for m in candidate.mountings)
        assembly = (work.assembly(*entry) for entry in self.adopted)
        releases = map(self.release, sorted(self.left, key=self.left.__getitem__))
        mean = mean_flow(self.held(), sum(work.values[order] for order in self.left))
        return Schedule(work.plant, tuple(molding), tuple(assembly), tuple(releases), mean)
