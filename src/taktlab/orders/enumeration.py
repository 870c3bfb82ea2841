"""Implicit enumeration of the ways to ship orders from stock (İkiz 1985, section 3.2)."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from taktlab.errors import expect
from taktlab.inputs import Name
from taktlab.limits import Limit
from taktlab.numeric import Exact, plain
from taktlab.orders.bounds import upper_bound
from taktlab.orders.model import Backlog, Selection
from taktlab.orders.partial import Partial
from taktlab.orders.rules import Rule, branching_rule, rule_name
from taktlab.steps import Done, Steps

Outcome: TypeAlias = Literal["branched", "new best", "leaf", "bounded"]


@dataclass(frozen=True, slots=True)
class Start:
    """Nothing is decided yet, and the incumbent ships nothing."""

    backlog: Backlog
    rule: str | Rule
    bound: str = "sum"

    def row(self) -> dict[str, object]:
        stronger = "" if self.bound == "sum" else f", {self.bound} bound"
        return {"note": f"{self.backlog!r}, rule {rule_name(self.rule)}{stronger}"}


@dataclass(frozen=True, slots=True)
class Vertex:
    """A visit to a vertex. Vertices count from 1, so vertex k is step k of the run.

    It comes from `parent` by the `decision` to ship or hold the order that the parent branched
    on. It either branches on the order `branch`, or is fathomed: as a leaf with no free order
    (a "new best" if it beats the incumbent), or "bounded" by an incumbent that it cannot beat.
    """

    number: int
    parent: int | None
    decision: Literal["ship", "hold"] | None
    dropped: tuple[Name, ...]
    stock: tuple[float, ...]
    value: float  # LOW
    bound: float  # UP
    incumbent: float  # LB, after this visit
    outcome: Outcome
    branch: Name | None


Step: TypeAlias = Start | Vertex | Done[Selection]


class Branch(NamedTuple):
    """A vertex that waits for its visit. Its parent's bound holds for it too."""

    partial: Partial
    bound: Exact
    parent: int | None = None
    decision: Literal["ship", "hold"] | None = None


def enumeration_steps(
    backlog: Backlog,
    rule: str | Rule = "LTVF",
    *,
    bound: str = "sum",
    max_vertices: int | None = 1_000_000,
    time_limit: float | None = None,
) -> Steps[Step, Selection]:
    """Search the tree depth first. At a limit, stop with the best selection so far."""
    expect(backlog, Backlog, "The enumeration")
    choose, at_most = branching_rule(rule), upper_bound(bound)
    limit = Limit(max_vertices, "max_vertices", time_limit)
    yield Start(backlog, rule, bound)
    best = Partial.root(backlog)
    waiting, number = [Branch(best, best.bound)], 0
    while waiting and limit.allows(number + 1):
        branch, number = waiting.pop(), number + 1
        here, order = branch.partial, None
        up = min(at_most(here), branch.bound)
        outcome: Outcome
        if not here.free and here.value > best.value:
            outcome, best = "new best", here
        elif not here.free:
            outcome = "leaf"
        elif up <= best.value:
            outcome = "bounded"
        else:
            outcome, order = "branched", choose(backlog, here.free, here.stock)
            waiting.append(Branch(here.hold(order), up, number, "hold"))
            waiting.append(Branch(here.ship(order), up, number, "ship"))  # on top, so visited next
        yield _visit(number, branch, up, best, outcome, order)
    selection = _selection(best, waiting)
    yield Done(selection)
    return selection


def _visit(
    k: int, branch: Branch, up: Exact, best: Partial, outcome: Outcome, order: int | None
) -> Vertex:
    here, names = branch.partial, best.backlog.orders
    return Vertex(
        number=k,
        parent=branch.parent,
        decision=branch.decision,
        dropped=tuple(names[i] for i in here.dropped),
        stock=tuple(map(plain, here.stock)),
        value=plain(here.value),
        bound=plain(up),
        incumbent=plain(best.value),
        outcome=outcome,
        branch=None if order is None else names[order],
    )


def _selection(best: Partial, waiting: list[Branch]) -> Selection:
    """The best of the incumbent and the unvisited vertices, which also give the bound."""
    best = max([best, *(branch.partial for branch in waiting)], key=lambda each: each.value)
    bound = max((min(branch.bound, branch.partial.bound) for branch in waiting), default=0)
    return Selection.of(best.backlog, best.shipped, bound)
