"""Chapter 12: dropping, bounding, a bound that is none, and where the tree is largest."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from operator import le, lt, sub
from random import Random
from typing import Any, TypeAlias

from taktlab.course.exercise import Coding, Given, Question, Wrong
from taktlab.orders import Backlog, examples, select, trees
from taktlab.words import listing

Units: TypeAlias = tuple[int, ...]  # of each product
Orders: TypeAlias = dict[str, tuple[int, Units]]  # each order's value and demands


def _draw(rng: Random, count: int, products: int) -> Given:
    """A backlog whose values all differ, so that LTVF meets no tie."""
    values = zip("ABCDEFGH", rng.sample(range(1, 2 * count + 3), count), strict=False)
    orders = {name: (c, tuple(rng.randint(0, 5) for _ in range(products))) for name, c in values}
    return {
        "orders": orders,
        "stock": tuple(rng.randint(2, 2 * count + 2) for _ in range(products)),
    }


def _backlog(orders: Orders, stock: Units) -> Backlog:
    values, demands = zip(*orders.values(), strict=True)
    return Backlog(dict(zip(orders, demands, strict=True)), stock, values)


@dataclass
class _Search:
    """LTVF's search on plain data, with the parts laid open that one can get wrong."""

    orders: Orders
    fits: Callable[[int, int], bool] = le
    hopeless: Callable[[int, int], bool] = le
    hold_first: bool = False
    drops_late: bool = False  # an order that no longer fits still counts in that vertex's bound
    by_clerk: bool = False
    incumbent: int = 0

    def free(self, names: Iterable[str], stock: Units) -> list[str]:
        covered = (name for name in names if all(map(self.fits, self.orders[name][1], stock)))
        return sorted(covered, key=self.orders.__getitem__, reverse=True)

    def worth(self, names: Iterable[str]) -> int:
        return sum(self.orders[name][0] for name in names)

    def left(self, stock: Units, *shipped: str) -> Units:
        for name in shipped:
            stock = tuple(map(sub, stock, self.orders[name][1]))
        return stock

    def clerk(self, names: list[str], stock: Units) -> list[str]:
        free = self.free(names, stock)
        return free and [free[0], *self.clerk(free[1:], self.left(stock, free[0]))]

    def visit(self, names: Iterable[str], stock: Units, *shipped: str) -> list[tuple[int, str]]:
        """The bound at this vertex and at each that is visited below it, with its reason."""
        free, value = self.free(names, stock), self.worth(shipped)
        hoped = self.clerk(free, stock) if self.by_clerk else names if self.drops_late else free
        bound = value + self.worth(hoped)
        why = (
            f"Shipped: {listing(shipped)}. Stock left: {stock}. Free: {listing(free, most=8)}. "
            f"So the bound is {bound}, against an incumbent of {self.incumbent}."
        )
        visits = [(bound, why)]
        if not free:
            self.incumbent = max(self.incumbent, value)
        elif not self.hopeless(bound, self.incumbent):
            branches = [(self.left(stock, free[0]), (*shipped, free[0])), (stock, shipped)]
            for left, taken in reversed(branches) if self.hold_first else branches:
                visits += self.visit(free[1:], left, *taken)
        return visits


_SLIPS: dict[str, dict[str, Any]] = {
    "Drop the orders that no longer fit before you add up the bound.": {"drops_late": True},
    "Ship comes before hold.": {"hold_first": True},
}


class Trace(Question):
    shape, form = list[int], "a list with the bound at each vertex"

    def draw(self, rng: Random) -> Given:
        while True:
            orders, stock = _draw(rng, 6, 2).values()
            if not all(any(wants) for _, wants in orders.values()):
                continue
            known = _Search(orders).clerk(rng.sample(list(orders), 4), stock)
            search = _Search(orders, incumbent=(start := _Search(orders).worth(known)))
            if 7 <= len(search.visit(orders, stock)) <= 11 and search.incumbent > start:
                return {"orders": orders, "stock": stock, "incumbent": start}

    def ask(self, orders: Orders, stock: Units, incumbent: int) -> str:
        lines = [f"{name} is worth {c} and wants {wants}." for name, (c, wants) in orders.items()]
        start = f"The stock of the two products is {stock}. The incumbent is worth {incumbent}."
        return "\n".join([start, *lines])

    def solve(self, orders: Orders, stock: Units, incumbent: int, **slip: Any) -> list[int]:
        visits = _Search(orders, incumbent=incumbent, **slip).visit(orders, stock)
        return [bound for bound, _ in visits]

    def judge(self, answer: list[int], orders: Orders, stock: Units, incumbent: int) -> None:
        visits = _Search(orders, incumbent=incumbent).visit(orders, stock)
        for number, (bound, why) in enumerate(visits, 1):
            if number > len(answer):
                raise Wrong(f"The search goes on to vertex {number}. {why}")
            if answer[number - 1] != bound:
                raise Wrong(f"You have {answer[number - 1]} for vertex {number}. {why}")
        if len(answer) > len(visits):
            raise Wrong(f"After vertex {len(visits)}, no branch is left to try.")

    def mistakes(self, orders: Orders, stock: Units, incumbent: int) -> dict[str, list[int]]:
        slips = {why: self.solve(orders, stock, incumbent, **slip) for why, slip in _SLIPS.items()}
        return slips | {"The incumbent does not start at 0.": self.solve(orders, stock, 0)}


class Vertex(Coding):
    shape, form = tuple[set[str], int], "a pair (free orders, bound)"
    sizes = range(1, 8)

    def draw(self, rng: Random, size: int) -> Given:
        given = _draw(rng, size, rng.randint(1, min(size, 3)))
        decided = rng.sample(list(given["orders"]), rng.randint(0, size // 2))
        shipped = _Search(given["orders"]).clerk(decided[: rng.randint(0, 3)], given["stock"])
        return given | {"shipped": shipped, "held": [n for n in decided if n not in shipped]}

    def solve(
        self, orders: Orders, stock: Units, shipped: list[str], held: list[str], **slip: Any
    ) -> tuple[set[str], int]:
        search = _Search(orders, **slip)
        free = search.free(orders.keys() - {*shipped, *held}, search.left(stock, *shipped))
        return set(free), search.worth([*shipped, *free])

    def judge(self, answer: tuple[set[str], int], **given: Any) -> None:
        (free, bound), orders, shipped = self.solve(**given), given["orders"], given["shipped"]
        for name in sorted(answer[0] ^ free):
            if name not in orders or name in shipped + given["held"]:
                raise Wrong(f"{name!r} is not one of the undecided orders.")
            left = _Search(orders).left(given["stock"], *shipped)
            fate = "still free" if name in free else "dropped"
            raise Wrong(f"{name} wants {orders[name][1]}, and {left} is left. So it is {fate}.")
        if answer[1] != bound:
            value = _Search(orders).worth(shipped)
            raise Wrong(f"The shipped orders are worth {value}, and the free {bound - value}.")

    def mistakes(
        self, orders: Orders, stock: Units, shipped: list[str], held: list[str]
    ) -> dict[str, tuple[set[str], int]]:
        free, bound = self.solve(orders, stock, shipped, held)
        value = _Search(orders).worth(shipped)
        roomy, hope = self.solve(orders, stock, [], shipped + held)
        return {
            "An exact fit is a fit.": self.solve(orders, stock, shipped, held, fits=lt),
            "The bound includes what has been shipped.": (free, bound - value),
            "First take the shipped orders out of the stock.": (roomy, value + hope),
        }


class Search(Coding):
    shape, form = tuple[int, int], "a pair (best value, number of vertices)"

    def draw(self, rng: Random, size: int) -> Given:
        return _draw(rng, size, rng.randint(1, 2))

    def solve(self, orders: Orders, stock: Units) -> tuple[int, int]:
        tree = trees(_backlog(orders, stock)).trees[0]
        return int(tree.selection.value), len(tree.vertices)

    def judge(self, answer: tuple[int, int], orders: Orders, stock: Units) -> None:
        if answer != self.solve(orders, stock):
            grown = trees(_backlog(orders, stock))
            best, visits = grown.trees[0].selection, grown.trees[0].vertices
            if answer[0] != best.value:
                raise Wrong(
                    f"The best value is {best.value}. It ships {listing(best.chosen)}.", best
                )
            raise Wrong(
                f"The value is right, but the count of vertices is {len(visits)}. In the order of "
                f"the visits, the bounds are {listing((v.bound for v in visits), most=15)}.",
                grown,
            )

    def mistakes(self, orders: Orders, stock: Units) -> dict[str, tuple[int, int]]:
        slips = _SLIPS | {
            "You seem never to fathom by the bound.": {"hopeless": lambda *_: False},
            "A bound that only equals the incumbent cannot beat it. Stop there.": {"hopeless": lt},
            "An order that takes exactly what is left still fits.": {"fits": lt},
        }
        found = {}
        for advice, slip in slips.items():
            search = _Search(orders, **slip)
            count = len(search.visit(orders, stock))
            found[advice] = search.incumbent, count
        return found


class FalseBound(Question):
    shape, form = tuple[list[tuple[int, int]], int], "a pair ([(value, demand), ...], stock)"

    def judge(self, answer: tuple[list[tuple[int, int]], int]) -> None:
        pairs, stock = answer
        if not 1 <= len(pairs) <= 8 or not all(1 <= n <= 99 for n in sum(pairs, (stock,))):
            raise Wrong("Give 1 to 8 orders, and use whole numbers from 1 to 99.")
        if len(dict(pairs)) < len(pairs):
            raise Wrong("Give every order a different value, so that the clerk has no choice.")
        orders: Orders = {"ABCDEFGH"[i]: (c, (units,)) for i, (c, units) in enumerate(pairs)}
        search, best = _Search(orders, by_clerk=True), select(_backlog(orders, (stock,)))
        bounds = [bound for bound, _ in search.visit(orders, (stock,))]
        if search.incumbent == best.value:
            how = f"The clerk's own {bounds[0]} is the optimum, so the search cannot miss it."
            if bounds[0] < best.value:
                how = (
                    f"The clerk gets only {bounds[0]}, but the search still finds the optimum, "
                    f"{best.value}. Its estimates are {listing(bounds, most=15)}. The branch that "
                    "holds the optimum must look no better than the incumbent."
                )
            raise Wrong(how, best)


class Hump(Coding):
    shape, form = list[int], "a list of eleven numbers of vertices"
    sizes, repeats, allowed = range(2, 8), 2, None

    def draw(self, rng: Random, size: int) -> Given:
        return {"m": size, "n": rng.randint(2, 4), "seed": rng.randrange(100)}

    def solve(self, m: int, n: int, seed: int, up: int = 0) -> list[int]:
        return [len(trees(each).trees[0].vertices) for each in _stocked(m, n, seed, up)]

    def judge(self, answer: list[int], m: int, n: int, seed: int) -> None:
        if len(answer) != 11:
            raise Wrong(f"From 0 to 10 tenths there are 11 stocks, and you have {len(answer)}.")
        for tenths, backlog in enumerate(_stocked(m, n, seed)):
            if answer[tenths] != (count := len(trees(backlog).trees[0].vertices)):
                raise Wrong(
                    f"At {tenths}/10 the stock is {backlog.stock}, and the count of vertices is "
                    f"{count}, not {answer[tenths]}."
                )

    def mistakes(self, m: int, n: int, seed: int) -> dict[str, list[int]]:
        return {"Round the stock down.": self.solve(m, n, seed, up=9)}


def _stocked(m: int, n: int, seed: int, up: int = 0) -> list[Backlog]:
    """The backlog with 0 to 10 tenths of what it wants in stock. `up` = 9 rounds those up."""
    backlog = examples.random_backlog(m, n, seed=seed)
    totals = [sum(column) for column in zip(*backlog.demands, strict=True)]
    stocks = ([(total * tenths + up) // 10 for total in totals] for tenths in range(11))
    return [Backlog(backlog.demands, stock, backlog.values) for stock in stocks]


EXERCISES = {
    "trace": Trace,
    "vertex": Vertex,
    "search": Search,
    "false_bound": FalseBound,
    "hump": Hump,
}
