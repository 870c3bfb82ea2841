"""Chapter 03: bounds, a rule at its worst, and a fair comparison."""

from collections.abc import Callable
from math import ceil, floor, sqrt
from random import Random
from statistics import mean, pstdev, stdev

from taktlab import assembly
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.course.sheets.assembly import (
    OPERATIONS,
    Operations,
    chain,
    expect_names,
    network_of,
    random_product,
    small_product,
)
from taktlab.words import figure, listing, plural

RIVALS = ("body", "lever", "slot")


class Branch(Question):
    shape, form = dict[str, int], 'a dict such as {"body": 20, "lever": 18, "slot": 21}'

    def draw(self, rng: Random) -> Given:
        operations: Operations = {
            "fit": ("Bench", rng.randint(1, 4), None),
            "stem": ("Lathe", rng.randint(1, 2), "fit"),  # too short to leave a useful gap
        }
        for rival, blank in zip(RIVALS, ("block", "bar", "rod"), strict=True):
            operations[rival] = "Mill", rng.randint(3, 8), "stem" if rival == "slot" else "fit"
            operations[blank] = "Saw", rng.randint(1, 9), rival
        return {"operations": operations}

    def ask(self, operations: Operations) -> str:
        return f"The times are {listing((f'{n} {row[1]}' for n, row in operations.items()), 8)}."

    def picture(self, operations: Operations) -> assembly.Network:
        return network_of(operations)

    def solve(self, operations: Operations) -> dict[str, int]:
        return {rival: int(_after(operations, rival).path_length("fit")) for rival in RIVALS}

    def judge(self, answer: dict[str, int], operations: Operations) -> None:
        expect_names(answer, RIVALS)
        for rival, bound in self.solve(operations).items():
            if answer[rival] != bound:
                path = assembly.critical_path(_after(operations, rival))
                raise Wrong(
                    f"If {rival} goes next, the other two must leave the mill before it starts. "
                    f"The longest chain is then {chain(path.network, path.operations)}, and you "
                    f"have {answer[rival]}.",
                    path,
                )

    def mistakes(self, operations: Operations) -> dict[str, dict[str, int]]:
        right, network = self.solve(operations), network_of(operations)
        no_saw = {name: row for name, row in operations.items() if row[0] != "Saw"}
        return {
            "That is the critical path before the choice. The two that lose the mill must wait.": (
                dict.fromkeys(RIVALS, int(network.path_length("fit")))
            ),
            "Follow each chain back to its beginning, on the saw.": self.solve(no_saw),
            "Slot cannot end until stem starts, so its bound includes stem.": (
                right | {"slot": right["slot"] - operations["stem"][1]}
            ),
        }


def _after(operations: Operations, first: str) -> assembly.Network:
    """The network in which the other rivals have to precede `first`."""
    others = {name: (*operations[name][:2], first) for name in RIVALS if name != first}
    return network_of(operations | others)


class Load(Coding):
    shape, form, repeats = int, "a whole number", 15

    def draw(self, rng: Random, size: int) -> Given:
        operations = random_product(rng, size)
        centers = sorted({center for center, _, _ in operations.values()})
        return {"operations": operations, "machines": {c: rng.randint(1, 2) for c in centers}}

    def solve(self, operations: Operations, machines: dict[str, int]) -> int:
        return _bound(operations, machines)

    def judge(self, answer: int, operations: Operations, machines: dict[str, int]) -> None:
        if answer != self.solve(operations, machines):
            lines = [
                f"{center} waits {head}, shares work of {work} among "
                f"{plural(machines[center], 'machine')}, and is followed by {tail}: that makes "
                f"{head + ceil(work / machines[center]) + tail}."
                for center, (head, work, tail) in _loads(operations, machines).items()
            ]
            raise Wrong(" ".join(lines), network_of(operations).replace(machines=machines))

    def mistakes(self, operations: Operations, machines: dict[str, int]) -> dict[str, int]:
        return {
            "Round up: some machine has at least the average, and its work is a whole number.": (
                _bound(operations, machines, rounded=floor)
            ),
            "The machines of a center share its work.": (
                _bound(operations, dict.fromkeys(machines, 1))
            ),
            "Add the least head and the least tail.": _bound(operations, machines, lambda _: 0),
            "Take the least head and tail. The center can begin as soon as any operation can.": (
                _bound(operations, machines, max)
            ),
        }


def _loads(
    operations: Operations, machines: dict[str, int], pick: Callable[[list[int]], int] = min
) -> dict[str, tuple[int, int, int]]:
    """Each center's head, work and tail."""
    network = network_of(operations, due=0)
    plan, found = assembly.mrp(network), {}
    for center in machines:
        times = {name: time for name, (at, time, _) in operations.items() if at == center}
        heads = [int(network.path_length(name)) - time for name, time in times.items()]
        found[center] = pick(heads), sum(times.values()), pick([-int(plan[n].end) for n in times])
    return found


def _bound(
    operations: Operations,
    machines: dict[str, int],
    pick: Callable[[list[int]], int] = min,
    rounded: Callable[[float], int] = ceil,
) -> int:
    loads = _loads(operations, machines, pick).items()
    return max(head + rounded(work / machines[c]) + tail for c, (head, work, tail) in loads)


class Trap(Question):
    shape, form = Operations, OPERATIONS

    def judge(self, answer: Operations) -> None:
        network = small_product(answer, most=10)
        plans = {rule: assembly.pull(network, rule) for rule in ("SPT", "LETSA")}
        slow, fast = (plan.makespan for plan in plans.values())
        if slow < 1.75 * fast:
            raise Wrong(
                f"SPT takes {slow} and LETSA {fast}, a ratio of {figure(slow / fast)}. "
                "It must reach 1.75.",
                plans,
            )


class Duel(Coding):
    shape, form = tuple[float, float], "a pair (mean, standard error), in per cent"
    sizes, repeats, allowed = range(3, 7), 1, None

    def draw(self, rng: Random, size: int) -> Given:
        while True:
            given: Given = {"weight": rng.randint(1, 4), "seeds": rng.sample(range(100), size)}
            if abs(mean(_excesses(**given))) > 0.5:  # all ties would hide every mistake
                return given

    def solve(self, weight: int, seeds: list[int]) -> tuple[float, float]:
        excesses = _excesses(weight, seeds)
        return mean(excesses), stdev(excesses) / sqrt(len(seeds))

    def judge(self, answer: tuple[float, float], weight: int, seeds: list[int]) -> None:
        right = self.solve(weight, seeds)
        if max(abs(answer[k] - right[k]) for k in (0, 1)) > 0.006:
            excesses = _excesses(weight, seeds)
            raise Wrong(
                f"The rule's makespans exceed LETSA's by {listing(map(figure, excesses))} per "
                f"cent. Their mean is {figure(right[0])}, and their sample standard deviation is "
                f"{figure(stdev(excesses))}."
            )

    def mistakes(self, weight: int, seeds: list[int]) -> dict[str, tuple[float, float]]:
        (average, error), root = self.solve(weight, seeds), sqrt(len(seeds))
        return {
            "Give percentages, not shares.": (average / 100, error / 100),
            "Take LETSA's makespan from the rule's, not the other way round.": (-average, error),
            "That is the spread of single products. Divide it by √n.": (average, error * root),
            "A sample's variance divides by n − 1. NumPy needs ddof=1 for that.": (
                average,
                pstdev(_excesses(weight, seeds)) / root,
            ),
        }


def _excesses(weight: int, seeds: list[int]) -> list[float]:
    def excess(network: assembly.Network) -> float:
        plan = assembly.pull(network, lambda op: op.path_length - weight * op.idle)
        return 100 * (plan.makespan / assembly.letsa(network).makespan - 1)

    return [excess(assembly.examples.random_network("small", seed=seed)) for seed in seeds]


EXERCISES = {"branch": Branch, "load": Load, "trap": Trap, "duel": Duel}
