"""Implicit enumeration of the ways to ship orders from stock (İkiz 1985, section 3.2)."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from taktlab.errors import expect
from taktlab.inputs import Name
from taktlab.limits import Limit
from taktlab.numeric import plain
from taktlab.orders.model import Backlog, Selection
from taktlab.orders.partial import Partial
from taktlab.orders.rules import branching_rule
from taktlab.steps import Done, Steps, finish

Outcome: TypeAlias = Literal["branched", "new best", "leaf", "bounded"]


@dataclass(frozen=True, slots=True)
class Start:
    """Nothing is decided yet, and the incumbent ships nothing."""

    backlog: Backlog
    rule: str

    def row(self) -> dict[str, object]:
        return {"note": f"{self.backlog!r}, rule {self.rule}"}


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
    """A vertex that waits for its visit."""

    partial: Partial
    parent: int | None = None
    decision: Literal["ship", "hold"] | None = None


def select(backlog: Backlog, *, time_limit: float | None = 30) -> Selection:
    """The most valuable orders that the stock covers, or the best found in `time_limit` seconds."""
    return finish(enumeration_steps(backlog, max_vertices=None, time_limit=time_limit))


def enumeration_steps(
    backlog: Backlog,
    rule: str = "LTVF",
    *,
    max_vertices: int | None = 1_000_000,
    time_limit: float | None = None,
) -> Steps[Step, Selection]:
    """Search the tree depth first. At a limit, stop with the best selection so far."""
    expect(backlog, Backlog, "The enumeration")
    choose, limit = branching_rule(rule), Limit(max_vertices, "max_vertices", time_limit)
    yield Start(backlog, rule)
    best = Partial.root(backlog)
    waiting, number = [Branch(best)], 0
    while waiting and limit.allows(number + 1):
        branch, number = waiting.pop(), number + 1
        here, order = branch.partial, None
        outcome: Outcome
        if not here.free and here.value > best.value:
            outcome, best = "new best", here
        elif not here.free:
            outcome = "leaf"
        elif here.bound <= best.value:
            outcome = "bounded"
        else:
            outcome, order = "branched", choose(backlog, here.free, here.stock)
            waiting.append(Branch(here.hold(order), number, "hold"))
            waiting.append(Branch(here.ship(order), number, "ship"))  # on top, so visited next
        yield _visit(number, branch, best, outcome, order)
    selection = _selection([best, *(branch.partial for branch in waiting)])
    yield Done(selection)
    return selection


def _visit(k: int, branch: Branch, best: Partial, outcome: Outcome, order: int | None) -> Vertex:
    here, names = branch.partial, best.backlog.orders
    return Vertex(
        number=k,
        parent=branch.parent,
        decision=branch.decision,
        dropped=tuple(names[i] for i in here.dropped),
        stock=tuple(map(plain, here.stock)),
        value=plain(here.value),
        bound=plain(here.bound),
        incumbent=plain(best.value),
        outcome=outcome,
        branch=None if order is None else names[order],
    )


def _selection(partials: list[Partial]) -> Selection:
    """The best of the incumbent and the unvisited vertices after it, which also give the bound."""
    best = max(partials, key=lambda partial: partial.value)
    bound = max([best.value, *(partial.bound for partial in partials[1:])])
    chosen = tuple(best.backlog.orders[i] for i in sorted(best.shipped))
    return Selection(best.backlog, chosen, plain(best.value), plain(bound), bound == best.value)
