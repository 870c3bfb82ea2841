"""Chapter 02: the latest gap, the longest path, and where the two go wrong."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from random import Random
from typing import TypeAlias

from taktlab import assembly
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.course.sheets.assembly import (
    OPERATIONS,
    STARTS,
    Operations,
    Span,
    expect_names,
    network_of,
    random_bookings,
    random_product,
    schedule_of,
    small_product,
)
from taktlab.words import listing

Starts: TypeAlias = dict[str, int]


def _latest(busy: list[Span], time: int, deadline: int) -> int:
    for start, end in sorted(busy, reverse=True):
        if start < deadline and deadline - time < end:
            deadline = start
    return deadline - time


def _in_front(busy: list[Span], time: int, deadline: int) -> int:
    return min([deadline, *(start for start, _ in busy)]) - time


def _wishes(
    operations: Operations, due: int, placed: Starts
) -> dict[str, tuple[list[Span], int, int]]:
    """For each feasible operation: its machine's bookings, its time, and when it is needed."""
    spans = [(operations[name][0], (s, s + operations[name][1])) for name, s in placed.items()]
    return {
        name: ([span for at, span in spans if at == center], time, placed[after] if after else due)
        for name, (center, time, after) in operations.items()
        if name not in placed and (after is None or after in placed)
    }


def _plans(
    operations: Operations,
    due: int,
    placed: Starts,
    score: Callable[[str], float | Fraction],
    place: Callable[[list[Span], int, int], int] = _latest,
) -> Iterator[Starts]:
    """The finished plan, for each way to break the ties of a score."""
    wishes = _wishes(operations, due, placed)
    if not wishes:
        yield placed
    for name, wish in wishes.items():
        if score(name) == max(map(score, wishes)):
            yield from _plans(operations, due, placed | {name: place(*wish)}, score, place)


def _follow(answer: Starts, operations: Operations, due: int, placed: Starts) -> None:
    """Compare the answer with the run of LETSA that agrees with it for longest."""
    expect_names(answer, operations)
    network, starts = network_of(operations, due), dict(placed)
    runs = _plans(operations, due, placed, network.path_length)
    for name, start in max(runs, key=lambda run: [run[n] == answer[n] for n in run]).items():
        if answer[name] != start:
            wishes = _wishes(operations, due, starts)
            paths = listing((f"{n} (path {network.path_length(n)})" for n in wishes), 10)
            _, time, needed = wishes[name]
            raise Wrong(
                f"When the feasible list holds {paths}, {name} goes next. It is needed at "
                f"{needed}, and the latest free stretch of {time} on its machine starts at "
                f"{start}. You start it at {answer[name]}.",
                schedule_of(network, starts | {name: start}),
            )
        starts[name] = start


def _misreadings(operations: Operations, due: int, placed: Starts) -> dict[str, Iterator[Starts]]:
    plans, length = partial(_plans, operations, due, placed), network_of(operations).path_length
    return {
        "You seem to choose by an operation's own time. Choose by the path that it heads.": (
            plans(lambda name: operations[name][1])
        ),
        "You put each operation in front of all that its machine has. Look for gaps too.": (
            plans(length, _in_front)
        ),
        "That is MRP's plan. A machine does one thing at a time.": (
            plans(length, lambda _, time, needed: needed - time)
        ),
    }


class Trace(Question):
    shape, form = Starts, STARTS

    def draw(self, rng: Random) -> Given:
        while True:
            operations = dict(sorted(random_product(rng, 7).items()))
            length, due = network_of(operations).path_length, rng.randint(30, 40)
            last = {"a": due - operations["a"][1]}
            wishes = _wishes(operations, due, last)
            if len(wishes) > 1 and len(set(map(length, operations))) == 7:
                rushed = min(wishes, key=length)  # not what LETSA would have chosen
                placed = last | {rushed: _latest(*wishes[rushed])}
                plan = self.solve(operations, due, placed)
                if min(plan.values()) >= 0 and plan != self.solve(operations, due, last):
                    return {"operations": operations, "due": due, "placed": placed}

    def ask(self, operations: Operations, due: int, placed: Starts) -> str:
        lines = [
            f"{name} takes {time} on {center}, and "
            + (f"feeds {to}." if to else f"is due at {due}.")
            for name, (center, time, to) in operations.items()
        ]
        fixed = listing(f"{name} starts at {start}" for name, start in placed.items())
        return "\n".join([*lines, f"Already fixed: {fixed}."])

    def picture(self, operations: Operations, due: int, placed: Starts) -> assembly.Network:
        return network_of(operations, due)

    def solve(self, operations: Operations, due: int, placed: Starts) -> Starts:
        return next(_plans(operations, due, placed, network_of(operations).path_length))

    def judge(self, answer: Starts, operations: Operations, due: int, placed: Starts) -> None:
        for name, start in placed.items():
            if answer.get(name) != start:
                raise Wrong(f"Operation {name} is fixed. Give it its start of {start}.")
        _follow(answer, operations, due, placed)

    def mistakes(self, operations: Operations, due: int, placed: Starts) -> dict[str, Starts]:
        return {why: next(plans) for why, plans in _misreadings(operations, due, placed).items()}


class Gap(Coding):
    shape, form, sizes = int, "a start time", range(6)

    def draw(self, rng: Random, size: int) -> Given:
        busy, time = random_bookings(rng, size), rng.randint(1, 4)
        return {"busy": busy, "time": time, "deadline": rng.randint(size + 2, 5 * size + 4)}

    def solve(self, busy: list[Span], time: int, deadline: int) -> int:
        return _latest(busy, time, deadline)

    def judge(self, answer: int, busy: list[Span], time: int, deadline: int) -> None:
        yours = f"Your slot runs from {answer} to {answer + time}"
        if answer + time > deadline:
            raise Wrong(f"{yours}, but the operation is needed at {deadline}.")
        for start, end in busy:
            if start < answer + time and answer < end:
                raise Wrong(f"{yours}, but the machine is busy from {start} to {end}.")
        if answer < (best := _latest(busy, time, deadline)):
            raise Wrong(f"{yours}, but the machine is also free from {best} to {best + time}.")

    def mistakes(self, busy: list[Span], time: int, deadline: int) -> dict[str, int]:
        def one_pass(spans: list[Span], touch: int = 0) -> int:
            start = deadline - time
            for a, b in spans:
                if a < start + time + touch and start < b + touch:
                    start = a - time
            return start

        order = "A move to the left may run into a booking that you have passed. Take them"
        right = _latest(busy, time, deadline)
        return {
            "That is the slot's end. Return its start.": right + time,
            "You go in front of every booking. Look in the gaps too.": (
                _in_front(busy, time, deadline)
            ),
            "A slot may start at the very moment that a booking ends.": (
                one_pass(sorted(busy, reverse=True), touch=1)
            ),
            f"{order} from the latest to the earliest, not as they are listed.": one_pass(busy),
            f"{order} from the latest to the earliest, not forward.": one_pass(sorted(busy)),
            "A start before 0 is the news that the order is late. Do not cut it off.": (
                max(right, 0)
            ),
        }


class Letsa(Coding):
    shape, form, repeats = Starts, STARTS, 15

    def draw(self, rng: Random, size: int) -> Given:
        return {"operations": random_product(rng, size), "due": 5 * size + rng.randint(1, 5)}

    def solve(self, operations: Operations, due: int) -> Starts:
        plan = assembly.letsa(network_of(operations, due))
        return {slot.operation: int(slot.start) for slot in plan}

    def judge(self, answer: Starts, operations: Operations, due: int) -> None:
        _follow(answer, operations, due, {})

    def _suspects(self, answer: Starts, given: Given) -> list[str]:
        """A mistake has no one answer here: it may come with any way of breaking ties."""
        network, plans = (
            network_of(given["operations"]),
            partial(_plans, given["operations"], given["due"], {}),
        )

        def work(name: str) -> float | Fraction:
            return network.times[name] + sum(map(work, network.predecessors(name)))

        mistakes = _misreadings(**given, placed={}) | {
            "A path follows one chain. Take the maximum over the predecessors, not their sum.": (
                plans(work)
            ),
            "A path's length includes the time of the operation that heads it.": (
                plans(lambda name: network.path_length(name) - network.times[name])
            ),
        }
        return [advice for advice, answers in mistakes.items() if answer in answers]


class Trap(Question):
    shape, form = Operations, OPERATIONS

    def judge(self, answer: Operations) -> None:
        network = small_product(answer, most=4)
        lengths = [network.path_length(name) for name in answer]
        if tied := [name for name in answer if lengths.count(network.path_length(name)) > 1]:
            paths = listing(f"{name} ({network.path_length(name)})" for name in tied)
            raise Wrong(f"There are ties among the paths of {paths}. Let all lengths differ.")
        plan = assembly.letsa(network)
        if plan.makespan == assembly.branch_and_bound(network).makespan:
            raise Wrong(f"LETSA takes {plan.makespan}, and no plan is shorter.", plan)


class Speedup(Coding):
    shape, form = tuple[int, int, int], "three counts (shorter, same, longer)"
    sizes, repeats, allowed = range(1, 3), 2, None

    def draw(self, rng: Random, size: int) -> Given:
        return {"seeds": rng.sample(range(100), size)}

    def solve(self, seeds: list[int]) -> tuple[int, int, int]:
        changes = []
        for seed in seeds:
            network = assembly.examples.random_network("small", seed=seed)
            before = assembly.letsa(network).makespan
            faster = (network.with_time(n, t - 1) for n, t in network.times.items() if t > 1)
            changes += [assembly.letsa(each).makespan - before for each in faster]
        return sum(c < 0 for c in changes), changes.count(0), sum(c > 0 for c in changes)

    def judge(self, answer: tuple[int, int, int], seeds: list[int]) -> None:
        right = self.solve(seeds)
        if sum(answer) != sum(right):
            raise Wrong(
                f"{sum(right)} operations take more than one hour, but your counts add up to "
                f"{sum(answer)}."
            )
        if answer != right:
            raise Wrong(
                f"Of the {sum(right)} changes, {right[0]} shorten the plan and {right[2]} lengthen "
                "it. Is each one made to the original network, and compared with its makespan?"
            )

    def mistakes(self, seeds: list[int]) -> dict[str, tuple[int, int, int]]:
        return {"You have shorter and longer the wrong way round.": self.solve(seeds)[::-1]}


EXERCISES = {"trace": Trace, "gap": Gap, "letsa": Letsa, "trap": Trap, "speedup": Speedup}
