"""The three-level scheduling algorithm and its variants (İkiz 1985, sections 2.3.3 and 2.4.1).

The thesis's flowcharts are missing from our copy, so this follows its prose.
"""

from collections.abc import Mapping, Sequence

from taktlab.errors import expect
from taktlab.inputs import Name, one_of
from taktlab.molding.checks import chosen_from
from taktlab.molding.model import Plant
from taktlab.molding.plan import Schedule
from taktlab.molding.records import Book, Choose, Net, Reason, Start, Step, Switch, Try
from taktlab.molding.shop import Shop
from taktlab.molding.work import Candidate, Work
from taktlab.progress import shows_progress
from taktlab.steps import Done, Steps, finish

VARIANTS: Mapping[Name, str] = {
    "A1": "two phases",
    "A2": "by c/p alone",
    "A3": "two phases, without c/p",
    "A4": "as listed",
}


@shows_progress
def schedule(
    plant: Plant,
    *,
    variant: str = "A1",
    mold_rule: str = "B1",
    first: Sequence[Name] = (),
    seed: int = 0,
) -> Schedule:
    """Schedule the molds, the assembly shop and the releases, so as to free capital early.

    The products in `first` are assembled first, in that sequence, and the `variant` chooses the
    rest. `seed` matters to the random `mold_rule`, B3, alone.
    """
    steps = schedule_steps(plant, variant=variant, mold_rule=mold_rule, first=first, seed=seed)
    return finish(steps)


def schedule_steps(
    plant: Plant,
    *,
    variant: str = "A1",
    mold_rule: str = "B1",
    first: Sequence[Name] = (),
    seed: int = 0,
) -> Steps[Step, Schedule]:
    """`schedule`, step by step. Ties that c/p leaves go to what is listed first."""
    expect(plant, Plant, "The three-level algorithm")
    one_of(variant, VARIANTS, "variant", "variant")
    work = Work(plant, mold_rule, seed)  # section 2.3.3.1
    given = [j for j in chosen_from(first, plant.products, "product", "first") if j in work.jobs]
    yield Start(plant, variant, mold_rule, tuple(given), seed)
    yield Net(work.needs)
    shop = Shop.opening(work)
    yield from map(shop.release, shop.left)  # the orders that stock covers
    phase = 1 if variant in ("A1", "A3") else None
    while shop.unscheduled:
        if phase == 1:  # section 2.3.3.2
            candidates = [shop.candidate(job) for job in shop.unscheduled]
            yield from map(Try.of, candidates)
            if not any(candidate.delay for candidate in candidates):
                phase = 2  # section 2.3.3.3
                yield Switch()

        shortlist: tuple[Name, ...]
        if given:
            reason, shortlist = Reason.GIVEN, (given.pop(0),)
        elif phase == 1:
            reason, shortlist = Reason.LEAST_DELAY, least_delay(candidates)
        elif phase == 2 and (awaited := tuple(filter(shop.completes, shop.unscheduled))):
            reason, shortlist = Reason.AWAITED, awaited
        else:
            reason, shortlist = Reason.ANY, shop.unscheduled
        job = fastest(work, shortlist) if variant in ("A1", "A2") else shortlist[0]
        yield Choose(job, phase, reason, shortlist)

        candidate, orders = shop.candidate(job), shop.completes(job)
        shop = shop.adopt(candidate)
        yield Book(tuple(map(work.molding, candidate.mountings)), work.assembly(candidate, orders))
        yield from map(shop.release, orders)
    result = shop.schedule()
    yield Done(result)
    return result


def least_delay(candidates: Sequence[Candidate]) -> tuple[Name, ...]:
    """The jobs that keep the assembly shop waiting least."""
    least = min(candidate.delay for candidate in candidates)
    return tuple(candidate.job for candidate in candidates if candidate.delay == least)


def fastest(work: Work, jobs: Sequence[Name]) -> Name:
    """The job that the FCR rule puts first."""
    return max(jobs, key=lambda job: work.jobs[job].ratio)
