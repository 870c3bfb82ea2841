"""Whole trees of one backlog, to compare by size and shape."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

import pandas as pd

from taktlab.errors import InputError
from taktlab.orders.enumeration import Vertex, enumeration_steps
from taktlab.orders.model import Backlog, Selection
from taktlab.orders.rules import Rule, listed, rule_name
from taktlab.progress import shows_progress
from taktlab.results import Result
from taktlab.steps import Done
from taktlab.words import listing, plural


@dataclass(frozen=True, repr=False)
class Tree:
    """The `vertices` of one run in the order of their visits, and the `selection` it found."""

    rule: str
    bound: str
    vertices: tuple[Vertex, ...]
    selection: Selection

    def __repr__(self) -> str:
        return f"<Tree of {self.name}: {self.size}>"

    @property
    def name(self) -> str:
        return self.rule if self.bound == "sum" else f"{self.rule}, {self.bound} bound"

    @property
    def size(self) -> str:
        """The number of vertices, in words."""
        count = plural(len(self.vertices), "vertex", "vertices")
        return count if self.selection.optimal else f"stopped at {count}"

    @property
    def found_at(self) -> int:
        """The vertex that gave the last incumbent."""
        return max((v.number for v in self.vertices if v.outcome == "new best"), default=1)


@dataclass(frozen=True, repr=False)
class Trees(Result):
    """Several `trees` of one backlog."""

    trees: tuple[Tree, ...]

    def to_frame(self) -> pd.DataFrame:
        """A row per tree."""
        rows = [
            (t.rule, t.bound, t.selection.value, t.selection.optimal, t.found_at, len(t.vertices))
            for t in self.trees
        ]
        columns = ["rule", "bound", "value", "optimal", "found at", "vertices"]
        return pd.DataFrame(rows, columns=columns).set_index("rule")

    def _headline(self) -> str:
        return f"{listing((f'{tree.name} ({tree.size})' for tree in self.trees), most=4)}."


@shows_progress
def trees(
    backlog: Backlog,
    rules: str | Rule | Iterable[str | Rule] = "LTVF",
    *,
    bounds: str | Iterable[str] = "sum",
    max_vertices: int | None = 100_000,
) -> Trees:
    """Search once for each of the `rules` with each of the `bounds`, and keep the trees."""
    grown = []
    for rule, bound in product(listed(rules), listed(bounds)):
        *steps, done = enumeration_steps(backlog, rule, bound=bound, max_vertices=max_vertices)
        assert isinstance(done, Done)
        vertices = tuple(step for step in steps if isinstance(step, Vertex))
        grown.append(Tree(rule_name(rule), bound, vertices, done.result))
    if not grown:
        raise InputError("Give at least one rule and one bound.")
    return Trees(tuple(grown))
