"""Chapter 04: interest on work in process, a promised date, and the price of slack."""

from random import Random
from typing import TypeAlias

from taktlab import assembly
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.course.sheets.assembly import (
    Span,
    random_bookings,
    random_product,
    small_product,
)
from taktlab.words import figure, listing, plural

Plan: TypeAlias = dict[str, tuple[int, int, int, str | None]]  # start, end, material, successor
Priced: TypeAlias = dict[str, tuple[str, int, str | None, int]]  # center, time, successor, material
Routing: TypeAlias = list[tuple[str, int]]  # each operation's work center and time

SLIPS = {
    "shelf": "A finished lot goes on costing interest while it waits for its successor.",
    "delivery": "The finished product goes on costing interest until it is due.",
    "material": "Material is paid for when its operation starts, so it grows during the operation.",
    "labor": "Wages are paid hour by hour, and cost interest too. Use L(t), not u t.",
    "simple": "Interest compounds: a euro grows to (1 + r) ** x, not to 1 + r x.",
}


def _values(plan: Plan, due: int, u: int, r: float, slip: str = "") -> dict[str, float]:
    """Each lot's cost when it ends, and the cost on delivery: rightly, or with one of the SLIPS."""

    def grown(hours: int) -> float:
        return 1 + r * hours if slip == "simple" else (1 + r) ** hours

    values: dict[str, float] = {}
    for name, (start, end, material, _) in sorted(plan.items(), key=lambda item: item[1][1]):
        time = end - start
        labor = u * time if slip == "labor" or not r else u * (grown(time) - 1) / r
        values[name] = labor + material * grown(0 if slip == "material" else time)
        for other, (_, finished, _, successor) in plan.items():
            if successor == name:
                values[name] += values[other] * grown(time if slip == "shelf" else end - finished)
    return values | {"delivery": values[name] * grown(0 if slip == "delivery" else due - end)}


def _sum(plan: Plan, due: int, u: int, r: float, name: str) -> str:
    """One of those values, term by term."""
    values = _values(plan, due, u, r)
    start, end, material, _ = plan.get(name, (due, due, 0, None))
    terms = [f"L({end - start}) for labor, with u = {u}"] * (end > start)
    terms += [f"{material} × {1 + r:g}^{end - start} for material"] * (material > 0)
    terms += [
        f"{values[other]:.2f} × {1 + r:g}^{end - finished} for {other}"
        for other, (_, finished, _, successor) in plan.items()
        if (successor or "delivery") == name
    ]
    return f"At hour {end}, {name} costs {values[name]:.2f}: that is {listing(terms, 10)}."


class Trace(Question):
    shape, form = tuple[float, float, float], "three costs (cut, fit, delivery)"

    def draw(self, rng: Random) -> Given:
        start = rng.randint(1, 3)
        end = start + rng.randint(2, 3)
        fit = end + rng.randint(0, 2)
        plan = {
            "casting": (start, start, 100 * rng.randint(1, 5), "fit"),
            "cut": (start, end, 100 * rng.randint(1, 5), "fit"),
            "fit": (fit, fit + 2, 100 * rng.randint(1, 3), None),
        }
        return {"plan": plan, "due": fit + 2 + rng.randint(1, 2), "u": 10 * rng.randint(2, 5)}

    def ask(self, plan: Plan, due: int, u: int) -> str:
        lines = [f"At hour {plan['casting'][1]}, the casting has cost {plan['casting'][2]} euros."]
        lines += [
            f"{name.title()} runs from {start} to {end}, and takes in material for {material}."
            for name, (start, end, material, _) in plan.items()
            if name != "casting"
        ]
        return "\n".join([*lines, f"Labor costs {u} an hour. Delivery is at hour {due}."])

    def solve(self, plan: Plan, due: int, u: int, slip: str = "") -> tuple[float, ...]:
        values = _values(plan, due, u, 0.1, slip)
        return tuple(round(values[name]) for name in ("cut", "fit", "delivery"))

    def judge(self, answer: tuple[float, ...], plan: Plan, due: int, u: int) -> None:
        for name, yours in zip(("cut", "fit", "delivery"), answer, strict=True):
            if abs(yours - _values(plan, due, u, 0.1)[name]) > 1:
                raise Wrong(f"{_sum(plan, due, u, 0.1, name)} You have {figure(yours)}.")

    def mistakes(self, plan: Plan, due: int, u: int) -> dict[str, tuple[float, ...]]:
        return {advice: self.solve(plan, due, u, slip) for slip, advice in SLIPS.items()}


class Cost(Coding):
    shape, form = float, "a cost in euros"
    sizes, repeats = range(1, 7), 15

    def draw(self, rng: Random, size: int) -> Given:
        operations, plan, clock = random_product(rng, size), {}, 0
        for name, (_, time, successor) in sorted(operations.items(), reverse=True):
            start = clock + rng.randint(0, 2)
            plan[name] = start, (clock := start + time), 10 * rng.randint(0, 9), successor
        return {
            "plan": {name: plan[name] for name in operations},
            "due": clock + rng.randint(0, 3),
            "u": rng.choice([10, 20]),
            "r": rng.choice([0.01, 0.05, 0.1, 0.1, 0.125] + [0] * (size > 2)),
        }

    def solve(self, plan: Plan, due: int, u: int, r: float) -> float:
        return round(_values(plan, due, u, r)["delivery"], 2)

    def judge(self, answer: float, plan: Plan, due: int, u: int, r: float) -> None:
        values = _values(plan, due, u, r)
        if abs(answer - values["delivery"]) > 0.01:
            raise Wrong("\n".join(_sum(plan, due, u, r, name) for name in values))

    def mistakes(self, plan: Plan, due: int, u: int, r: float) -> dict[str, float]:
        return {words: _values(plan, due, u, r, slip)["delivery"] for slip, words in SLIPS.items()}


class Quote(Coding):
    shape, form = int, "the hour at which the last operation ends"
    sizes, repeats = range(1, 6), 20

    def draw(self, rng: Random, size: int) -> Given:
        routing = [(rng.choice("XY"), rng.randint(1, 4)) for _ in range((size + 1) // 2)]
        busy = {center: sorted(random_bookings(rng, size)) for center, _ in routing}
        return {"routing": routing, "busy": busy, "now": rng.randint(0, 4)}

    def solve(self, routing: Routing, busy: dict[str, list[Span]], now: int) -> int:
        return _squeezed(routing, busy, now)[-1][1]

    def judge(self, answer: int, routing: Routing, busy: dict[str, list[Span]], now: int) -> None:
        slots = _squeezed(routing, busy, now)
        if answer != slots[-1][1]:
            way = (f"{a} to {b} on {at}" for (a, b), (at, _) in zip(slots, routing, strict=True))
            fault = "cannot be kept" if answer < slots[-1][1] else "is later than it need be"
            raise Wrong(f"Your date {fault}. The earliest way through is {listing(way)}.")

    def mistakes(self, routing: Routing, busy: dict[str, list[Span]], now: int) -> dict[str, int]:
        solid = {center: [(0, spans[-1][1])] for center, spans in busy.items()}
        wider = {center: [(a - 1, b) for a, b in spans] for center, spans in busy.items()}
        return {
            "That is MRP's answer, which ignores the bookings.": now + sum(t for _, t in routing),
            "You queue behind all that is booked. Look in the gaps too.": (
                self.solve(routing, solid, now)
            ),
            "An operation may end at the very moment that a booking starts.": (
                self.solve(routing, wider, now)
            ),
            "Nothing can start before now.": self.solve(routing, busy, 0),
        }


def _squeezed(routing: Routing, busy: dict[str, list[Span]], now: int) -> list[Span]:
    slots = []
    for center, time in routing:
        for start, end in busy[center]:
            if start < now + time and now < end:
                now = end
        slots.append((now, now := now + time))
    return slots


class Trap(Question):
    shape, form = Priced, "a dict of (work center, time, successor, material) by operation"

    def judge(self, answer: Priced) -> None:
        network = small_product({name: row[:3] for name, row in answer.items()}, most=5)
        if not all(0 <= row[3] <= 1_000_000 for row in answer.values()):
            raise Wrong("Keep each operation's material from 0 to 1,000,000 euros.")
        priced = (assembly.Operation(n, *row[:3], material=row[3]) for n, row in answer.items())
        network = network.replace(operations=priced)
        plans = {"Pull, by LETSA": assembly.letsa(network), "Push": assembly.push(network)}
        pulled, pushed = (assembly.costs(plan, labor_rate=60).wip for plan in plans.values())
        if pulled < max(2 * pushed, 0.01):
            raise Wrong(
                f"LETSA's plan pays {figure(round(pulled, 2))} euros of interest, and the pushed "
                f"plan {figure(round(pushed, 2))}. The first must be twice the second, or more.",
                plans,
            )


class Hedge(Coding):
    shape, form = tuple[float, int], "a pair (interest, number of late deliveries)"
    sizes, repeats, allowed = range(1, 5), 1, None

    def draw(self, rng: Random, size: int) -> Given:
        stops = sorted(rng.sample(range(70, 120, 5), size + 1))
        return {"buffer": rng.randint(3 * size - 2, 3 * size), "stops": stops}

    def solve(self, buffer: int, stops: list[int]) -> tuple[float, int]:
        return round(_interest(buffer), 2), sum(late > 0 for late in _delays(buffer, stops))

    def judge(self, answer: tuple[float, int], buffer: int, stops: list[int]) -> None:
        if abs(answer[0] - _interest(buffer)) > 0.01:
            raise Wrong(
                f"The plan pays {_interest(0):.2f} until the winches are finished. They then wait "
                f"{plural(buffer, 'hour')} for the customer, which makes {_interest(buffer):.2f}."
            )
        if answer[1] != self.solve(buffer, stops)[1]:
            raise Wrong(
                f"After these stops, the winches miss hour 160 by {listing(_delays(buffer, stops))}"
                " hours. Do you reschedule with the real due date, and with LETSA?"
            )

    def mistakes(self, buffer: int, stops: list[int]) -> dict[str, tuple[float, int]]:
        _, late = self.solve(buffer, stops)
        return {
            "Cost the plan's slots against the real network, which is due at 160.": (
                _interest(0),
                late,
            ),
            "Count the late deliveries. Do not add up their hours.": (
                _interest(buffer),
                int(sum(_delays(buffer, stops))),
            ),
        }


def _hedged(buffer: int) -> assembly.Schedule:
    """LETSA's plan for the winches, finished `buffer` hours before they are due."""
    network = assembly.examples.winch().network()
    return assembly.Schedule(network, assembly.letsa(network.replace(due=160 - buffer)))


def _interest(buffer: int) -> float:
    return assembly.costs(_hedged(buffer), labor_rate=60).wip


def _delays(buffer: int, stops: list[int]) -> list[float]:
    plan = _hedged(buffer)
    shops = {
        s: plan.network.replace(downtime=[assembly.Downtime("Mill", s, s + 12)]) for s in stops
    }
    return [assembly.reschedule(plan, s, shops[s], method=assembly.letsa).late for s in stops]


EXERCISES = {"trace": Trace, "cost": Cost, "quote": Quote, "trap": Trap, "hedge": Hedge}
