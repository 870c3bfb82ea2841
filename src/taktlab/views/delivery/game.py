"""*Your move* for SEQ: the student gives each component its truck."""

from collections.abc import Sequence
from functools import cached_property
from itertools import product

from matplotlib.figure import Figure

from taktlab.delivery import seq_steps
from taktlab.delivery.plan import PROVED, money
from taktlab.delivery.sequencing import Alternated, Start, longest_first, shortest_group
from taktlab.delivery.timing import Grouping, earliness
from taktlab.steps import finish
from taktlab.views import theme
from taktlab.views.delivery.groups import draw_groups
from taktlab.views.delivery.timeline import KEY, MOST_NAMED, brief, draw_cycle
from taktlab.views.game import Game
from taktlab.words import figure as number
from taktlab.words import listing

MOST_TRIED = 5000  # groupings, to find the best that the student could have made


class GroupingGame(Game[int]):
    title = "Your grouping"
    lines = (
        "Choose the truck that takes each component's first shipment, longest component first.",
        "Each group is sorted by falling t / w, and every batch starts as late as it can.",
        "Keep the cost of earliness low. The other costs do not depend on your choices.",
    )

    def __init__(self, start: Start) -> None:
        self.start, self.supplier = start, start.supplier
        self.M, self.R = start.deliveries, start.interval
        self.order = longest_first(start.times)
        run = seq_steps(self.supplier, deliveries=self.M, interval=self.R)
        self.places = next(step.places for step in run if isinstance(step, Alternated))
        self.theirs = finish(run)

    def options(self, moves: Sequence[int]) -> list[tuple[str, int]]:
        if len(moves) == len(self.order):
            return []
        name = theme.short(self.supplier.names[self.order[len(moves)]], 10)
        return [(f"{name} on truck {g}", g) for g in range(1, self.M + 1)]

    def suggest(self, moves: Sequence[int]) -> int:
        groups = [self._group(moves, g) for g in self.places]
        return self.places[shortest_group(groups, self.start.times)]

    def say(self, moves: Sequence[int]) -> str:
        names = self.supplier.names
        if len(moves) == len(self.order):
            return self._verdict(self._cost(moves))
        j = self.order[len(moves)]
        t, w = brief(self.start.times[j]), number(self.supplier.w[j])
        coming = f"Next is {names[j]}, with t = {t} and w = {w}."
        if not moves:
            return f"A truck leaves every {brief(self.R)}. {coming}"
        cost = self._cost(moves)
        group = listing(names[j] for j in self._group(moves, moves[-1]))
        return f"Truck {moves[-1]} now has {group}. Earliness costs {money(cost)} so far. {coming}"

    def draw(self, figure: Figure, moves: Sequence[int]) -> None:
        trucks = range(1, self.M + 1) if self.M <= MOST_NAMED else sorted(set(moves))
        latest = self.order[: len(moves)][-1:]
        groups = {f"truck {g}": self._group(moves, g) for g in trucks}
        draw_groups(theme.panel(figure, 0.08, 0.39), self.start, groups, latest)
        supplier, M, R, grouping = self.supplier, self.M, self.R, self._grouping(moves)
        early, ax = earliness(supplier, M, R, grouping), theme.panel(figure, 0.53, 0.94)
        first = min([-R / 2, *(g * R - early[j] - supplier.s[j] for j, g in grouping)])
        last = M * R + max(supplier.u) * (M - 1) * R
        draw_cycle(ax, supplier, M, R, grouping, (first, last), latest)
        theme.title(ax, "Your plan", KEY)

    @cached_property
    def _least(self) -> float | None:
        """The least cost that any moves reach, where there are few enough to try them all."""
        if self.M ** (len(self.order) - 1) > MOST_TRIED:
            return None
        trucks = product(range(1, self.M + 1), repeat=len(self.order) - 1)
        return min(self._cost((1, *rest)) for rest in trucks)  # the cycle may start at any truck

    def _verdict(self, cost: float) -> str:
        theirs = money(self.theirs.terms["earliness"])
        both = f"Your earliness costs {money(cost)}, and SEQ's costs {theirs}."
        if self._least is None:
            return both
        if cost <= self._least * (1 + PROVED):
            return f"{both} No choice of trucks beats yours."
        return f"{both} The best choice of trucks gets it down to {money(self._least)}."

    def _cost(self, moves: Sequence[int]) -> float:
        early = earliness(self.supplier, self.M, self.R, self._grouping(moves))
        return sum(self.supplier.w[j] * e for j, e in early.items())

    def _group(self, moves: Sequence[int], g: int) -> list[int]:
        members = (j for j, truck in zip(self.order, moves, strict=False) if truck == g)
        return self.supplier.by_ratio(self.start.times, members)

    def _grouping(self, moves: Sequence[int]) -> Grouping:
        return tuple((j, g) for g in sorted(set(moves)) for j in self._group(moves, g))
