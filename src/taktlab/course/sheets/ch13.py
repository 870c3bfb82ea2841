"""Chapter 13: latest starts, SEQ's groups, and who holds the stock."""

from collections.abc import Callable
from itertools import pairwise
from random import Random
from typing import TypeAlias

from taktlab import delivery
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.course.sheets.delivery import supplier_of
from taktlab.words import figure, listing

Batch: TypeAlias = tuple[int, int, int]  # hours of setup, hours of production, its truck's hour
Jobs: TypeAlias = dict[str, tuple[int, int]]  # each component's t and w


class Trace(Question):
    shape, form = list[float], "a list of five hours, one for each setup from A to E"

    def draw(self, rng: Random) -> Given:
        while True:
            trucks = sorted([24, 36, 48, *rng.choices([24, 36, 48], k=2)])
            batches = [(rng.randint(1, 3), rng.choice([3, 6, 9]), truck) for truck in trucks]
            stop = rng.randint(47, 51)
            starts = self.solve(batches, stop)
            ends = [start + s + run for start, (s, run, _) in zip(starts, batches, strict=True)]
            pushed = [end == after for end, after in zip(ends, [*starts[1:], stop], strict=True)]
            domino = any(pushed[j] and trucks[j] < trucks[j + 1] for j in range(4))
            if pushed[-1] and domino and not all(pushed) and starts[0] >= stop - 36:
                return {"batches": batches, "stop": stop}

    def ask(self, batches: list[Batch], stop: int) -> str:
        lines = [
            f"{name}: a setup of {s} h, then {run} h of production. First truck at hour {truck}."
            for name, (s, run, truck) in zip("ABCDE", batches, strict=True)
        ]
        return "\n".join([*lines, f"Maintenance takes over the line at hour {stop}."])

    def solve(self, batches: list[Batch], stop: int) -> list[float]:
        return _starts(batches, stop)

    def judge(self, answer: list[float], batches: list[Batch], stop: int) -> None:
        if len(answer) != len(batches):
            raise Wrong("Give five hours, one for each setup from A to E.")
        right = [*self.solve(batches, stop), stop]
        for j, (s, run, truck) in reversed(list(enumerate(batches))):
            if abs(answer[j] - right[j]) > 1e-6:
                name, after = "ABCDE"[j], figure(right[j + 1])
                raise Wrong(
                    f"Working backward, the first slip is at {name}. Its first shipment takes "
                    f"{run // 3} h and leaves at hour {truck}, so production must start by "
                    f"{truck - run // 3}. The whole batch takes {run} h and the line is needed at "
                    f"{after}, so it must also start by {figure(right[j + 1] - run)}. The setup "
                    f"begins {s} h before the earlier of these, and not at {figure(answer[j])}."
                )

    def mistakes(self, batches: list[Batch], stop: int) -> dict[str, list[float]]:
        right = self.solve(batches, stop)
        return {
            "Only the first shipment must be ready for the truck, not the whole batch.": (
                _starts(batches, stop, ready=3)
            ),
            "Production must start before the truck leaves, or the truck has nothing to take.": (
                _starts(batches, stop, ready=0)
            ),
            "You have timed each batch for its truck alone. The line makes one thing at a time.": [
                truck - run // 3 - s for s, run, truck in batches
            ],
            "Those are the hours at which production starts. Each setup comes before that.": [
                start + s for start, (s, _, _) in zip(right, batches, strict=True)
            ],
        }


def _starts(batches: list[Batch], stop: int, ready: int = 1) -> list[float]:
    """The latest setups, if `ready` of a batch's three shipments must be made before its truck."""
    starts: list[float] = [stop]
    for s, run, truck in reversed(batches):
        starts.insert(0, min(truck - ready * run // 3, starts[0] - run) - s)
    return starts[:-1]


class Groups(Coding):
    shape, form = list[list[str]], "a list of M groups, each a list of names"
    sizes = range(2, 9)

    def draw(self, rng: Random, size: int) -> Given:
        jobs = {name: (rng.randint(1, 9), rng.randint(1, 6)) for name in "ABCDEFGH"[:size]}
        return {"jobs": jobs, "M": rng.randint(1, min(size, 3))}

    def solve(self, jobs: Jobs, M: int) -> list[list[str]]:
        supplier = supplier_of([(t, 0, w) for t, w in jobs.values()])
        trucks = delivery.seq(supplier, deliveries=M).groups
        return [[str(j) for j in trucks if trucks[j] == g] for g in sorted(set(trucks.values()))]

    def judge(self, answer: list[list[str]], jobs: Jobs, M: int) -> None:
        if len(answer) != M or sorted(name for group in answer for name in group) != sorted(jobs):
            raise Wrong(f"Give M = {M} lists that between them name each component once.")
        loads, left = [0] * M, {name: k for k, group in enumerate(answer) for name in group}
        while left:  # deal again, and break every tie in the answer's favour
            name = min(left, key=lambda name: (-jobs[name][0], loads[left[name]]))
            if loads[k := left.pop(name)] > min(loads):
                raise Wrong(
                    f"Dealing the longest first, {name} comes up when your groups take "
                    f"{listing(loads)}. You have it in one that takes {loads[k]}, not {min(loads)}."
                )
            loads[k] += jobs[name][0]
        for one, other in (pair for group in answer for pair in pairwise(group)):
            now, swapped = jobs[one][1] * jobs[other][0], jobs[other][1] * jobs[one][0]
            if now > swapped:
                raise Wrong(
                    f"The groups are right, but {one} waits for {other}, which costs "
                    f"{jobs[one][1]} × {jobs[other][0]} = {now}. The other way round costs "
                    f"{jobs[other][1]} × {jobs[one][0]} = {swapped}."
                )

    def mistakes(self, jobs: Jobs, M: int) -> dict[str, list[list[str]]]:
        def ratio(name: str) -> float:
            return -jobs[name][0] / jobs[name][1]

        rising = sorted(jobs, key=lambda name: jobs[name][0])
        falling = sorted(jobs, key=lambda name: -jobs[name][0])
        return {
            "Dealing leaves each group in order of t. Sort it again, by t / w.": (
                _deal(jobs, M, falling, lambda name: 0)
            ),
            "Sort by falling t / w, not rising: what is dear to hold goes last.": (
                _deal(jobs, M, falling, lambda name: -ratio(name))
            ),
            "Deal the longest first, so that the short ones are left to even out the groups.": (
                _deal(jobs, M, rising, ratio)
            ),
            "Sort the components by t before you deal them.": _deal(jobs, M, list(jobs), ratio),
            "The shortest group is the one with the least time, not the next in turn.": [
                sorted(falling[k::M], key=ratio) for k in range(M)
            ],
        }


def _deal(jobs: Jobs, M: int, order: list[str], key: Callable[[str], float]) -> list[list[str]]:
    groups: list[list[str]] = [[] for _ in range(M)]
    for name in order:
        min(groups, key=lambda group: sum(jobs[each][0] for each in group)).append(name)
    return [sorted(group, key=key) for group in groups]


class TruckEach(Question):
    shape, form = list[float], "a list of the hours that each batch takes"

    def judge(self, answer: list[float]) -> None:
        M, R = len(answer), 10
        if not 2 <= M <= 5 or min(answer) < 1:
            raise Wrong("Give 2 to 5 batches, of at least 1 hour each.")
        if sum(answer) > M * R - 1:
            raise Wrong(
                f"These batches take {figure(sum(answer))} hours. With {M} trucks the cycle has "
                f"{M * R}, of which 1 must stay idle."
            )
        supplier = supplier_of([(0, hours / (M * R), 1) for hours in answer])
        plan = delivery.best_schedule(supplier, deliveries=M, interval=R)
        if plan.terms["earliness"] < supplier.beta * R + 1e-9:
            order = ", ".join(figure(answer[supplier.names.index(name)]) for name in plan.sequence)
            raise Wrong(
                f"Make the batches in the order {order}. Then every first shipment can be ready "
                "just as its truck leaves.",
                plan,
            )


class Moved(Coding):
    shape, form = float, "a number: the supplier's rise in stock over the customer's fall"
    sizes, repeats, allowed = range(2, 7), 5, None

    def draw(self, rng: Random, size: int) -> Given:
        return {"u": rng.randint(1, 19) / 20, "M": size}

    def solve(self, u: float, M: int) -> float:
        (here, there), (here_now, there_now) = _stocks(u, 1), _stocks(u, M)
        return round((here_now - here) / (there - there_now), 6) + 0.0  # never -0.0

    def judge(self, answer: float, u: float, M: int) -> None:
        if abs(answer - self.solve(u, M)) > 0.005:
            (here, there), (here_now, there_now) = _stocks(u, 1), _stocks(u, M)
            raise Wrong(
                f"Take a batch of 100. From 1 truck to {M}, the supplier's average stock goes from "
                f"{figure(here)} to {figure(here_now)}, and the customer's from {figure(there)} to "
                f"{figure(there_now)}."
            )

    def mistakes(self, u: float, M: int) -> dict[str, float]:
        right = self.solve(u, M)
        return {
            "Mind the sign: the supplier's rise and the customer's fall both count as positive.": (
                -right
            ),
            "That is the share which vanishes. We want the share which moves.": 1 - right,
            "Give a share, not a percentage.": 100 * right,
        }


def _stocks(u: float, M: int) -> list[float]:
    """The average stock at the supplier and at the customer, with a batch of 100."""
    plan = delivery.plan_groups(
        supplier_of([(0, u, 1)]), [["A"]] + [[]] * (M - 1), interval=100 / M
    )
    return [round(stock, 9) for stock in delivery.simulate(plan).to_frame().iloc[0]]


EXERCISES = {"trace": Trace, "groups": Groups, "truck_each": TruckEach, "moved": Moved}
