"""Chapter 11: netting, the candidates of phase one, releases, and where the two phases slip."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise, permutations
from random import Random
from typing import Any, TypeAlias

from taktlab import molding
from taktlab.course.answers import same
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.inputs import Name
from taktlab.molding.records import Choose, Try
from taktlab.words import figure, listing

Counts: TypeAlias = dict[str, int]
Jobs: TypeAlias = dict[str, tuple[int, int]]  # each assembly job's start and unit time
Orders: TypeAlias = dict[str, tuple[int, Counts]]  # each order's value and what it wants


class Candidates(Question):
    shape, form = dict[str, float], 'idle hours by product, such as {"tap": 2, "mixer": 0, ...}'

    def draw(self, rng: Random) -> Given:
        names, fits = ["body", "knob", "spout", "head", "seat"], [["M1"], ["M2"], ["M1", "M2"]]
        times = zip(names, rng.sample(range(2, 10), 5), strict=True)  # whatever the quantity
        molds = [
            molding.Mold(name, rng.choices(fits, [1, 1, 4])[0], 0, setup_time=time)
            for name, time in times
        ]
        products = [
            molding.Product(name, 1, 1, dict.fromkeys(rng.sample(names, count), 1))
            for name, count in zip(
                ["tap", "mixer", "shower"], rng.sample([1, 3, 4], 3), strict=True
            )
        ]
        ready: dict[Name, int] = {"M1": rng.randint(3, 8), "M2": rng.randint(3, 8)}
        orders = {"A": {product.name: 1 for product in products}}
        plant = molding.Plant(products, molds, ready, orders, assembly_ready=rng.randint(9, 13))
        return {"plant": plant}

    def ask(self, plant: molding.Plant) -> str:
        free = listing(f"{machine} at hour {time}" for machine, time in plant.machines.items())
        times = listing(f"{name} {mold.setup_time}" for name, mold in plant.molds.items())
        return (
            f"The assembly shop is free at hour {plant.assembly_ready}, {free}.\n"
            f"The molding jobs take these hours, setups included: {times}."
        )

    def picture(self, plant: molding.Plant) -> molding.Plant:
        return plant

    def solve(self, plant: molding.Plant, rule: str = "B1") -> dict[str, float]:
        return {job: each.delay for job, each in _candidates(plant, rule).items()}

    def judge(self, answer: dict[str, float], plant: molding.Plant) -> None:
        if answer.keys() != plant.products.keys():
            raise Wrong(f"Give the idle hours for each of {listing(plant.products)}.")
        for job, tried in _candidates(plant).items():
            if not same(answer[job], tried.delay):
                runs = (f"{t.name} on {t.machine} from {t.start} to {t.end}" for t in tried.molding)
                raise Wrong(
                    f"The {job}'s candidate molds {listing(runs)}. The shop is free at "
                    f"{plant.assembly_ready} and can start at {tried.start}, so its idle time is "
                    f"{tried.delay}, not {figure(answer[job])}."
                )

    def mistakes(self, plant: molding.Plant) -> dict[str, dict[str, float]]:
        anywhere = [replace(mold, machines=["M1", "M2"]) for mold in plant.molds.values()]
        ends = {job: max(t.end for t in each.molding) for job, each in _candidates(plant).items()}
        return {
            "You seem to take the shortest mold first.": self.solve(plant, "B2"),
            "Look at the dots: not every mold fits both machines.": (
                self.solve(plant.replace(molds=anywhere))
            ),
            "Those are the hours at which the parts are there. How long has the shop waited?": ends,
            "Parts that come early leave the shop idle for 0 hours, not fewer.": {
                job: end - int(plant.assembly_ready) for job, end in ends.items()
            },
        }


def _candidates(plant: molding.Plant, rule: str = "B1") -> dict[str, Try]:
    """The first round of phase one."""
    tried = [s for s in molding.schedule_steps(plant, mold_rule=rule) if isinstance(s, Try)]
    return {str(each.job): each for each in tried[: len(plant.products)]}


class Net(Coding):
    shape, form = int, "a whole number of crates"
    sizes = range(1, 5)

    def draw(self, rng: Random, size: int) -> Given:
        items = [(product, colour) for product in ("tap", "mixer") for colour in ("white", "red")]
        return {
            "wanted": {item: rng.randint(1, 4) for item in rng.sample(items, size)},
            "uses": {"tap": rng.randint(0, 2), "mixer": rng.randint(1, 3)},
            "stock": {"white": rng.randint(0, 9), "red": rng.randint(0, 9)},
            "lot": rng.randint(1, 6),
        }

    def solve(self, **given: Any) -> int:
        return sum(_netted(**given).lots.get("knob", {}).values())

    def judge(self, answer: int, **given: Any) -> None:
        if answer != (right := self.solve(**given)):
            needed = {item.colour: n for item, n in _netted(**given).gross.items()}
            colours = (f"{needed.get(c, 0)} {c} (stock {n})" for c, n in given["stock"].items())
            short = self.solve(**given | {"lot": 0})
            then = f"the lot is {given['lot']}, so mold {right}" if short else "the mold stays off"
            raise Wrong(
                f"The knobs needed are {listing(colours)}. That is {short} short, and {then}."
            )

    def mistakes(self, **given: Any) -> dict[str, int]:
        short, lot = self.solve(**given | {"lot": 0}), given["lot"]
        pooled = sum(_netted(**given).gross.values()) - sum(given["stock"].values())
        return {
            "Spare knobs of one colour are no use for another.": max(pooled, lot) * (pooled > 0),
            "The lot counts only if something is short.": max(short, lot),
            "Once the mold is mounted, it makes at least a lot.": short,
            "The lot is a minimum. There is no need for whole multiples.": -(-short // lot) * lot,
        }


def _netted(
    wanted: dict[tuple[str, str], int], uses: Counts, stock: Counts, lot: int
) -> molding.Requirements:
    products = [molding.Product(name, 1, 1, {"knob": n}) for name, n in uses.items()]
    knob = molding.Mold("knob", ["M1"], 1, lot=lot, coloured=True)
    knobs = {("knob", colour): n for colour, n in stock.items()}
    plant = molding.Plant(products, [knob], {"M1": 0}, [wanted], colours=list(stock), stock=knobs)
    return molding.requirements(plant)


class Releases(Coding):
    shape, form = dict[str, float], "a dict with each order's release time"
    sizes = range(1, 7)

    def draw(self, rng: Random, size: int) -> Given:
        products = rng.sample(["tap", "mixer", "valve"], rng.randint(1, min(size, 3)))
        orders: Orders = {}
        for name in "ABCDEF"[:size]:
            some = rng.sample(products, rng.randint(1, len(products)))
            orders[name] = (10 * rng.randint(1, 6), {job: rng.randint(1, 4) for job in some})
        jobs, clock = {}, 0
        for job in products:
            if crates := sum(wants.get(job, 0) for _, wants in orders.values()):
                jobs[job] = start, pace = clock + rng.randint(0, 3), rng.randint(1, 3)
                clock = start + pace * crates
        return {"jobs": jobs, "orders": orders}

    def solve(self, jobs: Jobs, orders: Orders) -> dict[str, float]:
        return _serve(jobs, orders, lambda name, job: -orders[name][0] / orders[name][1][job])

    def judge(self, answer: dict[str, float], jobs: Jobs, orders: Orders) -> None:
        if answer.keys() != orders.keys():
            raise Wrong(f"Give a time for each order: {listing(orders)}.")
        in_your_order = _serve(jobs, orders, lambda name, _: answer[name])
        for job, (start, pace) in jobs.items():
            served = sorted(_completed(job, jobs, orders), key=answer.__getitem__)
            hours = {name: pace * orders[name][1][job] for name in served}
            for name in served:
                if not same(answer[name], end := in_your_order[name]):
                    raise Wrong(
                        f"The last job of order {name} is the {job}, from hour {start}. With that "
                        f"job's orders in your sequence, {name}'s crates are made from "
                        f"{end - hours[name]} to {end}. You release it at {figure(answer[name])}."
                    )
            for one, two in pairwise(served):
                if orders[one][0] * hours[two] < orders[two][0] * hours[one]:
                    raise Wrong(
                        f"In the {job} job, {two} frees {orders[two][0]}/{hours[two]} an hour and "
                        f"{one} only {orders[one][0]}/{hours[one]}, yet you serve {one} first."
                    )

    def mistakes(self, jobs: Jobs, orders: Orders) -> dict[str, dict[str, float]]:
        return {
            "An order need not wait for the end of the job: assumption (iv).": {
                name: start + pace * sum(wants.get(job, 0) for _, wants in orders.values())
                for job, (start, pace) in jobs.items()
                for name in _completed(job, jobs, orders)
            },
            "You seem to go by value alone. Divide it by the order's hours in this job.": (
                _serve(jobs, orders, lambda name, _: -orders[name][0])
            ),
            "You seem to serve the orders as they are listed.": _serve(jobs, orders, lambda *_: 0),
        }


def _completed(job: str, jobs: Jobs, orders: Orders) -> list[str]:
    """The orders that want nothing that is assembled after this job."""
    return [name for name, (_, wants) in orders.items() if max(wants, key=jobs.__getitem__) == job]


def _serve(jobs: Jobs, orders: Orders, rank: Callable[[str, str], float]) -> dict[str, float]:
    """The release times, if each job serves the orders that it completes by rising `rank`."""
    times: dict[str, float] = {}
    for job, (clock, pace) in jobs.items():
        for name in sorted(_completed(job, jobs, orders), key=lambda name: rank(name, job)):
            times[name] = clock = clock + pace * orders[name][1][job]
    return times


class Relapse(Question):
    shape, form = list[tuple[int, int]], "a list of products (molding hours, assembly hours)"

    def judge(self, answer: list[tuple[int, int]]) -> None:
        if not 1 <= len(answer) <= 5 or not all(1 <= n <= 99 for hours in answer for n in hours):
            raise Wrong("Give 1 to 5 products, with whole hours from 1 to 99.")
        hours = dict(zip("ABCDE", answer, strict=False))
        plant = molding.Plant(
            [molding.Product(name, 1, p, {name.lower(): 1}) for name, (_, p) in hours.items()],
            [molding.Mold(name.lower(), ["M1"], m) for name, (m, _) in hours.items()],
            {"M1": 0},
            {f"order {name}": {name: 1} for name in hours},
        )
        plan, steps = molding.schedule(plant), molding.schedule_steps(plant)
        late = [step.job for step in steps if isinstance(step, Choose) and step.phase == 2]
        if not late:
            raise Wrong("The algorithm never switches: in each round, some job means a wait.", plan)
        early = plan.sequence[: -len(late)]

        def waits(plan: molding.Schedule) -> bool:
            return any(a.end < b.start for a, b in pairwise(plan.assembly) if b.name in late)

        if not waits(plan):
            raise Wrong(
                f"It switches after {listing(early)}, and the shop never waits again.", plan
            )
        if all(waits(molding.schedule(plant, first=[*early, *o])) for o in permutations(late)):
            raise Wrong(
                f"The shop does wait after the switch, but it would in any sequence of "
                f"{listing(late)}. So phase two is not to blame.",
                plan,
            )


class Delays(Coding):
    shape, form = list[float], "a list with a change in hours for each machine"
    sizes, repeats, allowed = range(3, 6), 2, None

    def draw(self, rng: Random, size: int) -> Given:
        return {"types": size, "seed": rng.randrange(100), "hours": rng.choice([20, 50])}

    def instances(self, graded: bool = False) -> list[Given]:
        plants = super().instances(graded)
        return [given | {"keep": keep} for given in plants for keep in (False, True)]

    def solve(self, types: int, seed: int, hours: int, keep: bool) -> list[float]:
        plant = molding.examples.armatures(types=types, seed=seed)
        plan, changes = molding.schedule(plant), []
        for machine, ready in plant.machines.items():
            later = plant.replace(machines={**plant.machines, machine: ready + hours})
            after = molding.schedule(later, first=plan.sequence if keep else ())
            changes.append(after.mean_flow_time - plan.mean_flow_time)
        return changes

    def judge(self, answer: list[float], **given: Any) -> None:
        if len(answer) != len(right := self.solve(**given)):
            raise Wrong(f"The plant has {len(right)} machines, so give as many changes.")
        for number, (yours, change) in enumerate(zip(answer, right, strict=True), 1):
            if abs(yours - change) > 0.06:
                raise Wrong(
                    f"With M{number} alone {given['hours']} hours late, and the sequence "
                    f"{'kept' if given['keep'] else 'chosen anew'}, the mean flow time changes by "
                    f"{figure(change)}, not {figure(yours)}."
                )

    def mistakes(self, **given: Any) -> dict[str, list[float]]:
        return {
            "Subtract the old mean flow time from the new.": [-x for x in self.solve(**given)],
            "Pass the old sequence as `first` if `keep` is true, and only then.": (
                self.solve(**given | {"keep": not given["keep"]})
            ),
        }


EXERCISES = {
    "candidates": Candidates,
    "net": Net,
    "releases": Releases,
    "relapse": Relapse,
    "delays": Delays,
}
