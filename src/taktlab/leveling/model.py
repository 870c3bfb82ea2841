"""What a mixed-model line must build, and the parts that this takes (Yeomans 1992, II.2)."""

from dataclasses import dataclass
from numbers import Number

import pandas as pd

from taktlab.errors import InputError
from taktlab.inputs import Listed, Name, aligned, amounts, named
from taktlab.numeric import Exact, amount, plain, whole
from taktlab.words import plural


@dataclass(frozen=True)
class Level:
    """The parts of one level: `usage[part][product]` is t, and `weights[part]` is G."""

    parts: tuple[Name, ...]
    usage: tuple[tuple[Exact, ...], ...]
    weights: tuple[Exact, ...]


class Mix:
    """The demand (d) for each product, as a list for products 1 to n or as a mapping by name.

    Products are level 1. Each table in `levels` adds a level of parts, as `table[part][product]`.
    `weights` has a weight per product. `part_weights` has an entry per table: one weight for the
    whole level, or one for each of its parts. A weight multiplies a deviation, and defaults to 1.
    """

    _caveat = ""  # what a result for this mix must add to its headline

    def __init__(
        self,
        demands: Listed,
        levels: Listed | None = None,
        weights: Listed | None = None,
        part_weights: Listed | None = None,
    ) -> None:
        wanted = named(demands, "The demands")
        self.products: tuple[Name, ...] = tuple(wanted)
        self.demands = tuple(whole(d, f"The demand for product {p!r}") for p, d in wanted.items())
        self.total = sum(self.demands)  # D
        if not self.total:
            raise InputError("The mix is empty: no product has any demand.")
        given = {} if weights is None else weights
        self.weights = amounts(given, self.products, "product", "The weights", absent=1)

        if isinstance(levels, pd.DataFrame):
            raise InputError("levels is a list with a table per level: write levels=[table].")
        tables = list(named(() if levels is None else levels, "The levels").values())
        numbers = range(2, len(tables) + 2)
        given = {} if part_weights is None else part_weights
        per_level = aligned(given, numbers, "level", "The part weights", absent=1)
        self.levels = tuple(map(self._level, numbers, tables, per_level))

    def __repr__(self) -> str:
        parts = sum(len(level.parts) for level in self.levels)
        below = f", with {plural(parts, 'part')} on {plural(len(self.levels), 'level')} below"
        units = f"{plural(self.total, 'unit')} of {plural(len(self.products), 'product')}"
        return f"<Mix of {units}{below if parts else ''}>"

    def without_parts(self) -> "Mix":
        """The single-level problem: the same products, demands and weights."""
        if not self.levels:
            return self
        single = Mix(dict(zip(self.products, self.demands, strict=True)), weights=self.weights)
        single._caveat = " This levels the products only, not their parts."
        return single

    def to_frame(self) -> pd.DataFrame:
        """A column per product: its demand, then what one unit takes of each part."""
        labels: list[tuple[int, Name]] = [(1, "demand")]
        rows: list[list[float]] = [list(self.demands)]
        for number, level in enumerate(self.levels, 2):
            labels += [(number, part) for part in level.parts]
            rows += [list(map(plain, row)) for row in level.usage]
        index = pd.MultiIndex.from_tuples(labels, names=["level", None])
        return pd.DataFrame(rows, index=index, columns=list(self.products))

    def _level(self, number: int, table: object, weights: object) -> Level:
        rows = named(table, f"The table of level {number}")
        if not rows:
            raise InputError(f"Level {number} has no parts.")
        parts = tuple(rows)
        usage = tuple(
            amounts(row, self.products, "product", f"The use of part {part!r} on level {number}")
            for part, row in rows.items()
        )
        if isinstance(weights, Number):
            weights = [amount(weights, f"The weight of level {number}")] * len(parts)
        what = f"The part weights of level {number}"
        return Level(parts, usage, amounts(weights, parts, "part", what, absent=1))
