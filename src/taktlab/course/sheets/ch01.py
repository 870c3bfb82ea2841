"""Chapter 01: lots, offsets, MRP's plan, and the machines that it takes for granted."""

from random import Random
from typing import TypeAlias

from taktlab import assembly
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.course.sheets.assembly import (
    STARTS,
    Operations,
    Span,
    chain,
    expect_names,
    network_of,
    random_product,
)
from taktlab.words import figure, listing, plural

Bom: TypeAlias = list[tuple[str, str, int, int]]  # parent, component, quantity, operation
Routings: TypeAlias = list[tuple[str, int, str, int, int]]  # part, operation, center, run, setup


class Slack(Question):
    shape, form = dict[str, int], 'a dict such as {"B": 4, "C": 0, "D": 0, "E": 7}'

    def draw(self, rng: Random) -> Given:
        steps = [("A", 10), ("A", 20), ("B", 10), ("C", 10), ("C", 20), ("D", 10), ("E", 10)]
        while True:
            uses = [("A", "B", 10), ("A", "C", 20), (rng.choice("BC"), "D", 10), ("C", "E", 20)]
            given: Given = {
                "bom": [(parent, part, rng.randint(1, 3), step) for parent, part, step in uses],
                "routings": [(*s, "Shop", rng.randint(1, 3), rng.randint(1, 5)) for s in steps],
                "batch": rng.randint(2, 3),
            }
            if len(set(self.solve(**given).values())) >= 3:
                return given

    def ask(self, bom: Bom, routings: Routings, batch: int) -> str:
        lines = [f"The order is for {batch} of A."]
        lines += [f"One {up} takes {n} of {part}, at {up}.{step}." for up, part, n, step in bom]
        lines += [f"{p}.{step}: setup {s}, and {r} a piece." for p, step, _, r, s in routings]
        return "\n".join(lines)

    def picture(self, bom: Bom, routings: Routings, batch: int) -> assembly.Plant:
        return _plant(bom, routings, batch)

    def solve(self, bom: Bom, routings: Routings, batch: int) -> dict[str, int]:
        return _slacks(_plant(bom, routings, batch).network())

    def judge(self, answer: dict[str, int], bom: Bom, routings: Routings, batch: int) -> None:
        expect_names(answer, "BCDE")
        network = _plant(bom, routings, batch).network()
        path = assembly.critical_path(network)
        for part, slack in _slacks(network).items():
            if answer[part] != slack:
                raise Wrong(
                    f"The longest chain through {part} is {chain(network, _through(network, part))}"
                    f". The critical path takes {path.length}, so {part} has a slack of {slack}, "
                    f"not {answer[part]}.",
                    path,
                )

    def mistakes(self, bom: Bom, routings: Routings, batch: int) -> dict[str, dict[str, int]]:
        each = [(part, step, center, run + setup, 0) for part, step, center, run, setup in routings]
        flat = _plant(bom, routings, batch).network()
        for part, step, _, run, setup in routings:
            quantity = next((n for _, component, n, _ in bom if component == part), 1)
            flat = flat.with_time(f"{part}.{step}", setup + batch * quantity * run)
        return {
            "A component is due at the operation that takes it, not at its parent's first.": (
                _slacks(_plant(bom, routings, batch).network(offsets=False))
            ),
            "A lot is set up once, not once for each piece.": self.solve(bom, each, batch),
            "Multiply the quantities all the way down the bill.": _slacks(flat),
            f"The order is for {batch} products, not for one.": self.solve(bom, routings, 1),
        }


def _plant(bom: Bom, routings: Routings, batch: int = 1) -> assembly.Plant:
    machines = {center: 1 for _, _, center, _, _ in routings}
    return assembly.Plant(bom, routings, machines, [("A", batch)])


def _through(network: assembly.Network, part: str) -> list[str]:
    """The longest chain that passes through the part's last operation."""
    last = max(op.name for op in network.operations if op.part == part)
    names = list(network.longest_path(last))
    while successor := network[names[-1]].successor:
        names.append(successor)
    return names


def _slacks(network: assembly.Network) -> dict[str, int]:
    lengths = {p: sum(network.times[name] for name in _through(network, p)) for p in "ABCDE"}
    return {part: int(lengths["A"] - lengths[part]) for part in "BCDE"}


class Backward(Coding):
    shape, form, repeats = dict[str, int], STARTS, 10

    def draw(self, rng: Random, size: int) -> Given:
        return {"operations": random_product(rng, size), "due": rng.randint(10, 20)}

    def solve(self, operations: Operations, due: int) -> dict[str, int]:
        plan = assembly.mrp(network_of(operations, due))
        return {name: int(plan[name].start) for name in sorted(operations)}

    def judge(self, answer: dict[str, int], operations: Operations, due: int) -> None:
        expect_names(answer, operations)
        for name, start in self.solve(operations, due).items():
            if answer[name] != start:
                _, time, successor = operations[name]
                event = f"{successor} starts" if successor else "the product is due"
                raise Wrong(
                    f"Operation {name} must end at {start + time}, when {event}. It takes {time}, "
                    f"so it starts at {start}.",
                    assembly.mrp(network_of(operations, due)),
                )

    def mistakes(self, operations: Operations, due: int) -> dict[str, dict[str, int]]:
        network, right = network_of(operations), self.solve(operations, due)
        first = min(right.values())
        return {
            "Those are the ends. Take off each operation's own time.": {
                name: start + operations[name][1] for name, start in right.items()
            },
            "You count forward, so a short chain starts early and waits. Count back instead.": {
                name: first + int(network.path_length(name)) - time
                for name, (_, time, _) in operations.items()
            },
            "A start before 0 is the news that the order is late. Do not cut it off.": {
                name: max(start, 0) for name, start in right.items()
            },
        }


class Peak(Coding):
    shape, form, repeats = int, "a number of machines", 15

    def draw(self, rng: Random, size: int) -> Given:
        starts = rng.choices(range(size + 3), k=size)
        return {"slots": [(start, start + rng.randint(1, 4)) for start in starts]}

    def solve(self, slots: list[Span]) -> int:
        return len(_crowd(slots))

    def judge(self, answer: int, slots: list[Span]) -> None:
        if answer != len(crowd := _crowd(slots)):
            raise Wrong(
                f"Just after time {max(crowd)[0]}, the work center runs {listing(crowd, 8)}. "
                f"No moment is busier, so it needs {plural(len(crowd), 'machine')}."
            )

    def mistakes(self, slots: list[Span]) -> dict[str, int]:
        return {
            "An operation that ends at the moment when another starts can share its machine.": (
                self.solve([(start, end + 1) for start, end in slots])
            ),
            "Two operations that both overlap a third need not overlap each other.": max(
                sum(a < end and start < b for a, b in slots) for start, end in slots
            ),
        }


def _crowd(slots: list[Span]) -> list[Span]:
    """The slots that run at the busiest moment."""
    return max(([(a, b) for a, b in slots if a <= now < b] for now, _ in slots), key=len)


class Offset(Question):
    shape, form = tuple[Bom, Routings], "a pair (bom, routings) of lists of rows"

    def judge(self, answer: tuple[Bom, Routings]) -> None:
        bom, routings = answer
        if not (1 <= len(bom) <= 6 and 1 <= len(routings) <= 6):
            raise Wrong("Give between 1 and 6 rows in each table.")
        numbers = [row[2] for row in bom] + [row[3] for row in routings]
        if not all(1 <= n <= 100 for n in numbers) or any(row[4] > 100 for row in routings):
            raise Wrong("Keep quantities and run times from 1 to 100, and setups at most 100.")
        without, within = (assembly.mrp(_plant(bom, routings).network(o)) for o in (False, True))
        if without.overloads:
            center, start, end, *_ = without.overloads[0]
            raise Wrong(
                f"Even without offsets, {center} is overloaded from {start} to {end}.", without
            )
        if not within.overloads:
            raise Wrong(
                f"Both plans can be run. They take {without.makespan} without offsets, and "
                f"{within.makespan} with them.",
                {"Without offsets": without, "With offsets": within},
            )


class Stretch(Coding):
    shape, form = tuple[float, float], "a pair (least, greatest) of ratios"
    sizes, repeats, allowed = range(1, 4), 2, None

    def draw(self, rng: Random, size: int) -> Given:
        return {"seeds": rng.sample(range(100), size + 1), "orders": size}

    def solve(self, seeds: list[int], orders: int) -> tuple[float, float]:
        return _range([real / planned for real, planned in _lead_times(seeds, orders)])

    def judge(self, answer: tuple[float, float], seeds: list[int], orders: int) -> None:
        right = self.solve(seeds, orders)
        if max(abs(answer[k] - right[k]) for k in (0, 1)) > 0.006:
            ratios = (f"{a}/{b} = {figure(a / b)}" for a, b in _lead_times(seeds, orders))
            raise Wrong(f"LETSA's makespans over the critical paths are {listing(ratios)}.")

    def mistakes(self, seeds: list[int], orders: int) -> dict[str, tuple[float, float]]:
        return {
            "Divide the makespan by the critical path, not the other way round.": _range(
                [planned / real for real, planned in _lead_times(seeds, orders)]
            ),
            "That is the ratio for a single order, whatever its quantity. List the orders one "
            "by one.": self.solve(seeds, 1),
        }


def _lead_times(seeds: list[int], orders: int) -> list[tuple[float, float]]:
    plants = (assembly.examples.random_plant("small", seed=seed) for seed in seeds)
    networks = (plant.with_orders([("P1", 1)] * orders).network() for plant in plants)
    return [(assembly.letsa(n).makespan, assembly.critical_path(n).length) for n in networks]


def _range(ratios: list[float]) -> tuple[float, float]:
    return min(ratios), max(ratios)


EXERCISES = {
    "slack": Slack,
    "backward": Backward,
    "peak": Peak,
    "offset": Offset,
    "stretch": Stretch,
}
