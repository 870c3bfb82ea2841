"""Chapter 10: swapping neighbours, the FCR rule with setups, and the molding lot."""

from collections.abc import Callable, Iterable
from itertools import pairwise
from math import ceil, floor
from random import Random
from typing import TypeAlias

from taktlab import molding
from taktlab.course.answers import same
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.words import figure, listing, plural

Jobs: TypeAlias = dict[str, tuple[int, int, int, int]]  # each job's x, c, p and s
Bare: TypeAlias = dict[str, tuple[int, int, int]]  # the same without s
Plan: TypeAlias = tuple[list[str], float]  # a sequence and its area


def _draw(rng: Random, count: int) -> Jobs:
    return {
        name: (rng.randint(1, 5), rng.randint(1, 9), rng.randint(1, 4), rng.randint(0, 6))
        for name in "ABCDEFGH"[:count]
    }


def _workload(jobs: Jobs) -> molding.Workload:
    return molding.Workload(molding.Job(name, *numbers) for name, numbers in jobs.items())


def _sorted_by(work: molding.Workload, merit: Callable[[molding.Job], float]) -> molding.Profile:
    return molding.profile(work, [job.name for job in sorted(work.jobs, key=merit, reverse=True)])


class Swaps(Question):
    shape, form = tuple[float, float, float], "a list of three savings"

    def draw(self, rng: Random) -> Given:
        while True:
            savings = self.solve(jobs := _draw(rng, 4))
            if min(savings) < 0 < max(savings):
                return {"jobs": jobs}

    def ask(self, jobs: Jobs) -> str:
        return "\n".join(
            f"Job {name}: x = {x}, c = {c}, p = {p}, s = {s}" for name, (x, c, p, s) in jobs.items()
        )

    def solve(self, jobs: Jobs) -> list[float]:
        pairs = pairwise(_workload(jobs).jobs)
        return [int(b.worth * a.duration - a.worth * b.duration) for a, b in pairs]

    def judge(self, answer: Iterable[float], jobs: Jobs) -> None:
        work = _workload(jobs)
        for saving, right, (one, two) in zip(
            answer, self.solve(jobs), pairwise(work.jobs), strict=True
        ):
            if not same(saving, right):
                places = {one.name: two.name, two.name: one.name}
                swapped = molding.profile(work, [places.get(name, name) for name in work.names])
                raise Wrong(
                    f"You have {figure(saving)} for {one.name} and {two.name}. {two.name} is worth "
                    f"{two.worth} and ends {one.duration} sooner, while {one.name} is worth "
                    f"{one.worth} and ends {two.duration} later. That saves {right}.",
                    {"As listed": work, f"{two.name} before {one.name}": swapped},
                )

    def mistakes(self, jobs: Jobs) -> dict[str, list[float]]:
        units = {name: (1, c, p, s) for name, (_, c, p, s) in jobs.items()}
        return {
            "Your signs are reversed. A saving is the old area minus the new.": [
                -saving for saving in self.solve(jobs)
            ],
            "You left out the setups. The others wait through those too.": (
                self.solve({name: (x, c, p, 0) for name, (x, c, p, _) in jobs.items()})
            ),
            "You took one unit of each job. All x of them wait, and all take time.": (
                self.solve(units)
            ),
        }


class Sort(Coding):
    shape, form = tuple[list[str], float], "a pair (sequence, area)"

    def draw(self, rng: Random, size: int) -> Given:
        while True:  # the ratios may tie, but not c/p, so that sorting by it can be recognised
            jobs = _draw(rng, size)
            if len({c / p for _, c, p, _ in jobs.values()}) == size:
                return {"jobs": jobs}

    def solve(self, jobs: Jobs) -> Plan:
        return _plan(molding.fcr(_workload(jobs)))

    def judge(self, answer: Plan, jobs: Jobs) -> None:
        (sequence, area), work = answer, _workload(jobs)
        if sorted(sequence) != sorted(jobs):
            raise Wrong(f"The sequence must name each job once: {listing(jobs, most=8)}.")
        yours, ordered = molding.profile(work, sequence), work.in_order(sequence)
        for one, two in pairwise(ordered):
            if one.ratio < two.ratio:
                raise Wrong(
                    f"Putting {two.name} before {one.name} would save {two.worth} × {one.duration} "
                    f"and add only {one.worth} × {two.duration}.",
                    {"Yours": yours, "The best": molding.fcr(work)},
                )
        if not same(area, yours.held):
            bands = (f"{job.worth} × {end}" for job, end in zip(ordered, yours.ends, strict=True))
            raise Wrong(
                "The sequence is right. But each job's worth is held until it ends, so the area "
                f"is {' + '.join(bands)} = {yours.held}.",
                yours,
            )

    def mistakes(self, jobs: Jobs) -> dict[str, Plan]:
        work = _workload(jobs)
        return {
            "You seem to sort by c/p. A job's time includes its setup.": (
                _plan(molding.fcr(work, setups=False))
            ),
            "You seem to sort upward. The greatest ratio goes first.": (
                _plan(_sorted_by(work, lambda job: -float(job.ratio)))
            ),
        }


def _plan(profile: molding.Profile) -> Plan:
    return list(map(str, profile.sequence)), profile.held


class Periods(Coding):
    shape, form = int, "a whole number of periods"

    def draw(self, rng: Random, size: int) -> Given:
        D, h = 20 * rng.randint(1, 3), rng.randint(1, 3)
        P = D * rng.choice([2, 5])
        holding = D * (P - D) * h // (2 * P)
        tie = holding * size * (size - 1)  # at this risk, size − 1 and size periods cost the same
        risk = tie + rng.choice([0, 1, rng.randint(1, 2 * size * holding)])
        return {"D": D, "P": P, "h": h, "risk": risk}

    def solve(self, D: int, P: int, h: int, risk: int) -> int:
        return _lot(D, P, h, risk).periods

    def judge(self, answer: int, D: int, P: int, h: int, risk: int) -> None:
        if answer < 1:
            raise Wrong("A lot covers at least one period, however small the risk.")
        lot = _lot(D, P, h, risk)
        if not same(cost := lot.risk / answer + lot.holding * answer, lot.cost):
            raise Wrong(
                f"A lot for n periods costs {lot.risk}/n + {lot.holding}n, which is least at "
                f"{figure(lot.ideal)}. For {plural(answer, 'period')} it is {figure(cost)}, "
                f"but for {lot.periods} only {figure(lot.cost)}.",
                lot,
            )

    def mistakes(self, D: int, P: int, h: int, risk: int) -> dict[str, int]:
        ideal = _lot(D, P, h, risk).ideal
        return {
            "The nearer whole number is not always the cheaper.": max(round(ideal), 1),
            "You seem always to round down. Compare both neighbours.": max(floor(ideal), 1),
            "You seem always to round up. Compare both neighbours.": max(ceil(ideal), 1),
            "Parts are used while the lot is being molded. Where is the factor 1 − D/P?": (
                self.solve(D, 2 * D, 2 * h, risk)  # whose holding cost is D h / 2
            ),
        }


def _lot(D: int, P: int, h: int, risk: int) -> molding.EconomicLot:
    return molding.economic_lot(
        demand=D, rate=P, holding_cost=h, damage_probability=1, damage_cost=risk
    )


class Trap(Question):
    shape, form = list[tuple[int, int]], "a list of jobs (worth, duration)"

    def judge(self, answer: list[tuple[int, int]]) -> None:
        if not 1 <= len(answer) <= 5 or not all(1 <= n <= 1000 for job in answer for n in job):
            raise Wrong("Give 1 to 5 jobs, with whole numbers from 1 to 1000.")
        if len({worth for worth, _ in answer}) < len(answer):
            raise Wrong("Give every job a different worth, so that the rule has no choice.")
        work = _workload({"ABCDE"[i]: (1, *job, 0) for i, job in enumerate(answer)})
        rule, best = _sorted_by(work, lambda job: float(job.worth)), molding.fcr(work)
        if rule.held <= 3 * best.held:
            raise Wrong(
                f"The rule's area is {figure(rule.held)} and the least is {figure(best.held)}. "
                f"That is a factor of {figure(rule.held / best.held)}, and you need more than 3.",
                {"Most valuable first": rule, "The best": best},
            )


class Setups(Coding):
    shape, form = tuple[float, float], "a pair of losses in per cent"
    sizes, repeats, allowed = range(2, 7), 8, None

    def draw(self, rng: Random, size: int) -> Given:
        while True:  # until neither rule meets a tie
            jobs = {name: job[:3] for name, job in _draw(rng, size).items()}
            worths = {x * c for x, c, _ in jobs.values()}
            if len(worths) == len({c / p for _, c, p in jobs.values()}) == size:
                return {"jobs": jobs, "s": rng.choice([0, 1, 3, 10, 30])}

    def solve(self, jobs: Bare, s: int) -> list[float]:
        least, *areas = _areas(jobs, s)
        return [100 * (area - least) / least for area in areas]

    def judge(self, answer: list[float], jobs: Bare, s: int) -> None:
        if any(abs(a - b) > 0.06 for a, b in zip(answer, self.solve(jobs, s), strict=True)):
            least, by_ratio, by_worth = _areas(jobs, s)
            raise Wrong(
                f"With the setups, the least area is {least}. Sorting by c/p gives {by_ratio}, "
                f"and sorting by worth gives {by_worth}."
            )

    def mistakes(self, jobs: Bare, s: int) -> dict[str, list[float]]:
        return {
            "Those are shares. Multiply by 100.": [loss / 100 for loss in self.solve(jobs, s)],
            "The rules overlook the setups, but the setups still take time.": self.solve(jobs, 0),
        }


def _areas(jobs: Bare, s: int) -> list[float]:
    """The least area, that by c/p, and that by worth."""
    work = _workload({name: (*job, s) for name, job in jobs.items()})
    by_worth = _sorted_by(work, lambda job: float(job.worth))
    return [molding.fcr(work).held, molding.fcr(work, setups=False).held, by_worth.held]


EXERCISES = {
    "swaps": Swaps,
    "sort": Sort,
    "periods": Periods,
    "trap": Trap,
    "setups": Setups,
}
