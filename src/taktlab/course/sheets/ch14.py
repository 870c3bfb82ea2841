"""Chapter 14: the two halves of the circle for M = 1, its blind spot, and break-even freight."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise
from math import isclose, sqrt
from random import Random

from taktlab import delivery
from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.course.sheets.delivery import Part, supplier_of
from taktlab.words import figure, listing


class Trace(Question):
    shape, form = tuple[str, float], 'a pair of the order and its cost, such as ("CADB", 120)'

    def draw(self, rng: Random) -> Given:
        while True:
            parts = [(rng.randint(1, 8), rng.randint(1, 5) / 20, rng.randint(1, 6)) for _ in "ABCD"]
            T = rng.choice([20, 40, 60])
            if sum(s + round(u * T) for s, u, _ in parts) < T:
                return {"parts": parts, "T": T}

    def ask(self, parts: list[Part], T: int) -> str:
        lines = [
            f"{name}: s = {s}, u = {u:.2f}, w = {w}"
            for name, (s, u, w) in zip("ABCD", parts, strict=True)
        ]
        return "\n".join([f"The truck comes every T = {T} hours.", *lines])

    def solve(self, parts: list[Part], T: int) -> tuple[str, float]:
        return _sorted_by(lambda s, u, w: -(s + u * T) / w, parts, T)

    def judge(self, answer: tuple[str, float], parts: list[Part], T: int) -> None:
        (order, cost), supplier = answer, supplier_of(parts)
        if sorted(order) != list("ABCD"):
            raise Wrong("The order must have each of the letters A, B, C and D once.")
        t, w = _times(parts, T), dict(zip("ABCD", supplier.w, strict=True))
        plan = delivery.plan_groups(supplier, [list(order)], interval=T)
        for i, j in pairwise(order):
            if w[i] * t[j] > w[j] * t[i]:
                raise Wrong(
                    f"{i} waits {t[j]} hours for {j}, which costs {figure(w[i] * t[j])}. Swap "
                    f"them, and {j} waits {t[i]} hours for {i}, which costs {figure(w[j] * t[i])}. "
                    "Here is your order. The title gives the whole cost, not just the waiting.",
                    plan,
                )
        if not isclose(cost, _waiting(order, parts, T)):
            waits = [sum(t[j] for j in order[k + 1 :]) for k in range(4)]
            raise Wrong(
                f"The order is right, but not the cost. Once made, {listing(order)} wait "
                f"{listing(waits)} hours for the truck. Multiply each wait by its own weight."
            )

    def mistakes(self, parts: list[Part], T: int) -> dict[str, tuple[str, float]]:
        order, cost = self.solve(parts, T)
        return {
            "You sort by rising t / w. Here the last one waits least, so the ratios must fall.": (
                _sorted_by(lambda s, u, w: (s + u * T) / w, parts, T)
            ),
            "You sort by u / w. The others wait for a component's setup too.": (
                _sorted_by(lambda s, u, w: -u / w, parts, T)
            ),
            "You sort by weight alone. A long batch keeps the others waiting longer.": (
                _sorted_by(lambda s, u, w: w, parts, T)
            ),
            "A finished batch waits for those after it, not for those before it.": (
                order,
                _waiting(order[::-1], parts, T),
            ),
            "That is the whole cost of earliness. Leave out each batch's own production.": (
                order,
                cost + supplier_of(parts).beta * T,
            ),
        }


def _times(parts: list[Part], T: int) -> dict[str, int]:
    return dict(zip("ABCD", map(round, supplier_of(parts).batch_times(T)), strict=True))


def _waiting(order: str, parts: list[Part], T: int) -> float:
    supplier = supplier_of(parts)
    return round(supplier.waiting(supplier.positions(order, "The order"), supplier.batch_times(T)))


def _sorted_by(key: Callable[..., float], parts: list[Part], T: int) -> tuple[str, float]:
    order = "".join(sorted("ABCD", key=lambda name: key(*parts["ABCD".index(name)])))
    return order, _waiting(order, parts, T)


class Cycle(Coding):
    shape, form = float, "the best cycle T, as a number"
    sizes = range(1, 6)

    def draw(self, rng: Random, size: int) -> Given:
        parts = [
            (rng.randint(0, 3), rng.randint(1, 19 // size) / 20, rng.randint(1, 9))
            for _ in range(size)
        ]
        return {"parts": parts, "K": rng.choice([10, 50, 100, 500, 1000, 5000])}

    def solve(self, parts: list[Part], K: int) -> float:
        return round(_in_order(parts, K).cycle, 9)

    def judge(self, answer: float, parts: list[Part], K: int) -> None:
        best = _in_order(parts, K)
        if isclose(answer, best.cycle, rel_tol=1e-3):
            return
        if answer <= 0:
            raise Wrong("A cycle must be longer than 0.")
        if answer < best.supplier.tau:
            raise Wrong(
                f"In a cycle of {figure(answer)}, production leaves "
                f"{figure(answer * (1 - best.supplier.utilization))} for the setups, and they take "
                f"{figure(sum(best.supplier.s))}."
            )
        slope = best.supplier.alpha + _z(parts)
        raise Wrong(
            f"Apart from a constant, this order costs {K} / T + {figure(slope)} T. That is "
            f"{figure(K / answer + slope * answer)} with your cycle, and "
            f"{figure(K / best.cycle + slope * best.cycle)} with T = {figure(best.cycle)}."
        )

    def mistakes(self, parts: list[Part], K: int) -> dict[str, float]:
        supplier = supplier_of(parts)

        def cycle(slope: float) -> float:
            return max(sqrt(K / (supplier.alpha + slope)), supplier.tau)

        return {
            "The square root can be too short for the setups. No cycle is shorter than τ.": sqrt(
                K / (supplier.alpha + _z(parts))
            ),
            "That is the economic production quantity's cycle. Earliness grows with T too.": (
                cycle(0)
            ),
            "Each batch also waits for the batches after it, and they grow with T.": cycle(
                supplier.beta
            ),
            "Earliness runs from the start of production, so a batch's own time counts too.": (
                cycle(_z(parts) - supplier.beta)
            ),
            "A batch waits for those after it, not for those before it.": cycle(_z(parts[::-1])),
        }


def _in_order(parts: list[Part], K: int) -> delivery.Plan:
    supplier = supplier_of(parts, K)
    return delivery.plan_groups(supplier, [supplier.names])


def _z(parts: Sequence[Part]) -> float:
    """Z(q): how fast the cost of earliness grows with T, in this order."""
    supplier = supplier_of(parts)
    return supplier.beta + supplier.waiting(range(len(parts)), supplier.u)


class Circle(Question):
    shape = tuple[list[tuple[float, float, float]], float]
    form = "a pair (parts, K), where parts is a list of triples (s, u, w)"

    def judge(self, answer: tuple[list[Part], float]) -> None:
        parts, K = answer
        if not 2 <= len(parts) <= 4:
            raise Wrong("Give 2 to 4 components.")
        positive = [K, *(x for s, u, w in parts for x in (s or 1, u, w))]
        if not all(0.001 <= x <= 1e6 for x in positive):
            raise Wrong("Keep every number between 0.001 and a million. A setup may also take 0.")
        supplier = supplier_of(parts, K)
        found, best = delivery.common_cycle(supplier), delivery.just_in_time(supplier)
        if found.cost <= best.cost * (1 + 1e-9):
            raise Wrong(
                f"The circle ends with the order {''.join(map(str, found.sequence))}, at T = "
                f"{figure(found.cycle)} and a cost of {figure(found.cost)}. No other order does "
                "better, at any T.",
                found,
            )


class BreakEven(Coding):
    shape, form = int, "a whole delivery cost"
    sizes, repeats, seconds, allowed = range(1, 11, 2), 2, 30, None

    def draw(self, rng: Random, size: int) -> Given:
        return {"time": size / 10, "cost": rng.randint(1, 10) / 10}

    def solve(self, time: float, cost: float) -> int:
        return bisect_left(range(1000), True, 1, key=lambda A: _best(time, cost, A).deliveries == 1)

    def judge(self, answer: int, time: float, cost: float) -> None:
        if not 1 <= answer <= 1000:
            raise Wrong("The answer is a delivery cost from 1 to 1,000.")
        if (best := _best(time, cost, answer)).deliveries > 1:
            raise Wrong(
                f"At {answer} a delivery, the best plan still has M = {best.deliveries}.", best
            )
        if answer > (least := self.solve(time, cost)):
            raise Wrong(f"M = 1 is best at {answer} a delivery, but it is so already at {least}.")

    def mistakes(self, time: float, cost: float) -> dict[str, int]:
        least = self.solve(time, cost)
        return {
            "That is the last cost at which more trucks pay. We want the next one.": least - 1,
            "You seem to cut the setup times by the factor for their costs, and the reverse.": (
                self.solve(cost, time)
            ),
        }


@cache
def _best(time: float, cost: float, freight: int) -> delivery.Plan:
    changed = delivery.examples.brakes().scaled(setup_time=time, setup_cost=cost)
    return delivery.optimize(delivery.Supplier(changed.components, freight, time_unit="weeks"))


EXERCISES = {"trace": Trace, "cycle": Cycle, "circle": Circle, "break_even": BreakEven}
