"""The enumeration's steps: the growing tree over the stock and the orders at its current vertex."""

from collections import Counter
from functools import cached_property, partial

from matplotlib.figure import Figure

from taktlab.inputs import Name
from taktlab.numeric import plain
from taktlab.orders.enumeration import Start, Step, Vertex
from taktlab.orders.model import Selection
from taktlab.orders.rules import RULES, rule_name
from taktlab.steps import Done
from taktlab.views import theme, tree
from taktlab.views.orders.stock import draw_orders, draw_stock
from taktlab.views.run import Run
from taktlab.views.scene import TreeScene
from taktlab.words import figure as number
from taktlab.words import listing, plural

_LINES = {"branched": 1, "new best": 2, "leaf": 2, "bounded": 3}
_FILLS = {"branched": "white", "new best": theme.tint(theme.GREEN)}


class EnumerationScene(TreeScene[Step, Vertex]):
    start: Start
    title = "Implicit enumeration"
    lines = (
        "At each vertex, first drop the orders that the stock left cannot cover.",
        "Branch on a free order: ship it first, hold it later.",
        "If no order is free, fathom the vertex. It may be the new incumbent.",
        "If its bound is no better than the incumbent, fathom it too.",
        "No vertex waits: the incumbent is optimal.",
    )

    def __init__(self, run: Run[Step]) -> None:
        super().__init__(run)
        self.backlog = self.start.backlog

    def say(self, index: int) -> tuple[int, str]:
        match step := self.steps[index]:
            case Start(backlog):
                count = len(backlog.orders)
                ways = f"{2**count:,}" if count <= 40 else f"2^{count}"
                return 0, (
                    f"With {plural(count, 'order')}, worth {number(sum(backlog.values))} in all, "
                    f"there are {ways} selections. The first incumbent ships nothing, for 0."
                )
            case Vertex():
                return _LINES[step.outcome], f"{self._arrival(step)} {self._outcome(step)}"
            case Done(selection):
                return 4, _result(selection, index - 1)

    def telling(self) -> int:
        """The last fathoming by bound among the first steps, or else the last of those."""
        steps = self.run.first(100)
        bounded = [s.number for s in steps if isinstance(s, Vertex) and s.outcome == "bounded"]
        return bounded[-1] if bounded else len(steps) - 1

    def draw(self, figure: Figure, index: int) -> None:
        step = self.steps[index]
        latest = index - isinstance(step, Done)
        shown = self._best(step.result, latest) if isinstance(step, Done) else latest
        incumbent = self._vertex(latest).incumbent if latest else 0
        node = partial(self._node, incumbent=incumbent)
        ax = theme.panel(figure, 0.3, 0.94, left=0.02)
        if not latest:
            theme.canvas(ax, (0, 1), (0, 1))
            theme.label(
                ax, 0.5, 0.6, "The tree will grow here.", color=theme.MUTED, fontsize=theme.TEXT
            )
        elif self._places:
            tree.draw_whole(
                ax, self._places, lambda k: self._unvisited.get(k) or node(k), latest, marked=shown
            )
        else:
            tree.draw_near(ax, node, shown)
        heading = f"Vertex {shown:,} · incumbent {number(incumbent)}" if latest else "Tree"
        key = "each vertex: its value to its bound · dotted: still to visit"
        if shown != latest:
            heading = f"The best was found at vertex {shown:,}"
            key = "each vertex: its value to its bound" if self._places else "dotted: visited later"
        theme.title(ax, heading, key)
        here = self._vertex(shown) if shown else None
        stock = here.stock if here else list(map(plain, self.backlog.stock))
        draw_stock(theme.panel(figure, 0.015, 0.225, left=0.02, right=0.4), self.backlog, stock)
        status = dict.fromkeys(self.backlog.orders, "free")
        for vertex in self._path(shown):
            status |= self._changes(vertex)
        fresh = self._changes(here) if here and step is here else {}
        draw_orders(theme.panel(figure, 0.015, 0.225, left=0.44), self.backlog, status, fresh)

    @cached_property
    def _first(self) -> list[Vertex]:
        """All vertices, if they are few enough to draw."""
        return [s for s in self.run.first(tree.MOST_VERTICES + 2) if isinstance(s, Vertex)]

    @cached_property
    def _unvisited(self) -> dict[int, tree.Node]:
        """The branches that still wait when a run is cut short, numbered on from its vertices."""
        seen = Counter(vertex.parent for vertex in self._first)
        waiting = (
            tree.Node(vertex.number, edge, "", "white")
            for vertex in reversed(self._first)
            for edge in self._node(vertex.number).branches[seen[vertex.number] :]
        )
        return dict(enumerate(waiting, len(self._first) + 1))

    @cached_property
    def _places(self) -> dict[int, tuple[float, int]] | None:
        nodes = [*(self._node(vertex.number) for vertex in self._first), *self._unvisited.values()]
        places = tree.whole_layout([node.parent for node in nodes])
        leaves = sum(not node.branches for node in nodes)
        widest = max((len(node.text) for node in nodes), default=0)
        return places if leaves * (widest + 2) <= 92 else None

    def _best(self, selection: Selection, latest: int) -> int:
        """The vertex at which the result was first reached."""
        found = (k for k in range(1, latest + 1) if self._vertex(k).value == selection.value)
        return next(found, latest)

    def _decided(self, vertex: Vertex) -> Name | None:
        return self._vertex(vertex.parent).branch if vertex.parent else None

    def _changes(self, vertex: Vertex) -> dict[Name, str]:
        changes = dict.fromkeys(vertex.dropped, "dropped")
        if (order := self._decided(vertex)) is not None:
            changes[order] = "shipped" if vertex.decision == "ship" else "held"
        return changes

    def _node(self, k: int, incumbent: float = 0) -> tree.Node:
        v = self._vertex(k)
        verdicts = {
            "new best": "★ incumbent" if v.value == incumbent else "once best",
            "leaf": "no better",
            "bounded": f"✗ {number(v.bound)} ≤ {number(v.incumbent)}",
        }
        return tree.Node(
            parent=v.parent,
            edge=f"{v.decision} {theme.short(self._decided(v), 8)}",
            text=number(v.value)
            + f" to {number(v.bound)}" * (v.outcome in ("branched", "bounded")),
            fill=_FILLS.get(v.outcome, theme.GREY),
            verdict=verdicts.get(v.outcome, ""),
            branches=()
            if v.branch is None
            else tuple(f"{how} {theme.short(v.branch, 8)}" for how in ("ship", "hold")),
        )

    def _arrival(self, vertex: Vertex) -> str:
        order = self._decided(vertex)
        dropped = f"{'orders' if len(vertex.dropped) > 1 else 'order'} {listing(vertex.dropped)}"
        if vertex.decision == "hold":
            return f"Back up to where order {order} was shipped, and hold it instead."
        if vertex.decision == "ship":
            lost = f" The stock left cannot cover {dropped}." if vertex.dropped else ""
            return f"Ship order {order}.{lost}"
        return (
            f"Even the full stock cannot cover {dropped}."
            if vertex.dropped
            else "Each order fits the stock."
        )

    def _outcome(self, vertex: Vertex) -> str:
        value, bound, incumbent = map(number, (vertex.value, vertex.bound, vertex.incumbent))
        sums = f"The value is {value}, and the free orders could raise it to {bound}"
        if self.start.bound == "LP":
            sums = f"The value is {value}, and parts of the free orders could raise it to {bound}"
        if vertex.outcome == "branched":
            return f"{sums}, above the incumbent's {incumbent}. {self._choice(vertex)}"
        if vertex.outcome == "bounded":
            return f"{sums} at most. That does not beat the incumbent's {incumbent}: fathomed."
        if vertex.outcome == "leaf":
            return f"No order is free, and {value} does not beat {incumbent}: fathomed."
        before = self._vertex(vertex.number - 1).incumbent if vertex.parent else 0
        return f"No order is free, and {value} beats {number(before)}: this is the new incumbent."

    def _choice(self, vertex: Vertex) -> str:
        rule = self.start.rule
        if isinstance(rule, str):
            return f"{rule} branches on order {vertex.branch}, which {RULES[rule]}."
        return f"The next branch is on order {vertex.branch}, as {rule_name(rule)} says."


def _result(selection: Selection, vertices: int) -> str:
    orders = f"{'orders' if len(selection.chosen) > 1 else 'order'} {listing(selection.chosen, 12)}"
    shipped = (
        f"{orders if selection.chosen else 'nothing'}, for a value of {number(selection.value)}"
    )
    seen = plural(vertices, "vertex", "vertices")
    if selection.optimal:
        return f"The search ends after {seen}. It is optimal to ship {shipped}."
    return (
        f"The search reached its limit after {seen}. The best so far ships {shipped}; "
        f"the optimum is at most {number(selection.bound)}."
    )
