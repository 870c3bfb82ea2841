"""The bill of materials: what goes into what, and how many."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypeVar

import pandas as pd

from taktlab.assembly.model import a_cycle
from taktlab.errors import InputError, unknown
from taktlab.numeric import Exact, Number, amount, plain, whole
from taktlab.words import listing, plural

MOST = 250_000  # rows of an explosion, or operations of a network
Row = TypeVar("Row", bound=tuple[Any, ...])


class Usage(NamedTuple):
    """One `parent` takes `quantity` of a `component`, at an `operation`, for a `cost` each."""

    parent: str
    component: str
    quantity: Exact
    operation: Any = None
    cost: Exact = 0


class Line(NamedTuple):
    """A lot in an explosion. `above` is the number of the line that it goes into."""

    item: str
    quantity: Exact
    level: int
    above: int | None


class Bill:
    """Rows of (parent, component, quantity, [operation], [cost]). An item may have many parents."""

    def __init__(self, bom: Any) -> None:
        self.usages: dict[str, list[Usage]] = defaultdict(list)
        self._components: dict[str, dict[str, Exact]] = {}
        for row in rows(bom, Usage, "bom"):
            what = f"of {row.component!r} in {row.parent!r}"
            quantity = amount(row.quantity, f"The quantity {what}")
            row = row._replace(quantity=quantity, cost=amount(row.cost, f"The cost {what}"))
            self.usages[row.parent].append(row)
            inside = self._components.setdefault(row.parent, {})
            self._components.setdefault(row.component, {})
            inside[row.component] = inside.get(row.component, 0) + quantity
        parents = Counter(item for inside in self._components.values() for item in inside)
        self.products = tuple(item for item in self._components if not parents[item])
        self.items = list(self.products)  # each after all its parents
        for item in self.items:
            for component in self._components[item]:
                parents[component] -= 1
                if not parents[component]:
                    self.items.append(component)
        if len(self.items) < len(self._components):
            arcs = ((item, each) for item, inside in self._components.items() for each in inside)
            raise InputError(f"An item cannot be a component of itself: {a_cycle(arcs)}.")

    def __repr__(self) -> str:
        return f"<Bill of {plural(len(self.items), 'item')}, for {listing(self.products, 4)}>"

    def to_frame(self) -> pd.DataFrame:
        """The rows of the bill."""
        table = [
            (parent, component, plain(quantity), operation, plain(cost))
            for usages in self.usages.values()
            for parent, component, quantity, operation, cost in usages
        ]
        return pd.DataFrame(table, columns=Usage._fields)

    def components(self, item: str) -> dict[str, Exact]:
        """What one unit takes directly."""
        return {name: count for name, count in self._components.get(item, {}).items() if count}

    def explode(self, product: str, quantity: Number = 1, *, max_rows: int = MOST) -> pd.DataFrame:
        """The indented bill, with quantities multiplied down. A shared item gets a row per use."""
        product, count = self._checked(product, quantity)
        self.refuse_over([product], lambda _: 1, max_rows, "rows")
        lines = list(self.lines(product, count))
        table = [
            (level, item, "" if above is None else lines[above].item, plain(units))
            for item, units, level, above in lines
        ]
        return pd.DataFrame(table, columns=["level", "item", "parent", "quantity"])

    def requirements(self, product: str, quantity: Number = 1) -> dict[str, float]:
        """The total of each item in so many of a product, however often it is shared."""
        product, units = self._checked(product, quantity)
        totals = {product: units}
        for item in filter(totals.__contains__, self.items):
            for component, count in self.components(item).items():
                total = totals.get(component, 0) + totals[item] * count
                totals[component] = amount(total, f"The total quantity of {component!r}")
        return {item: plain(total) for item, total in totals.items() if item != product}

    def lines(
        self, product: str, quantity: Exact, wanted: Callable[[str], bool] = lambda _: True
    ) -> Iterator[Line]:
        """The lots of the `wanted` items, depth first: each, then all that goes into it."""
        waiting, number = [Line(product, quantity, 0, None)], 0
        while waiting:
            yield (line := waiting.pop())
            for item, count in reversed(self.components(line.item).items()):
                if wanted(item):
                    units = amount(line.quantity * count, f"The total quantity of {item!r}")
                    waiting.append(Line(item, units, line.level + 1, number))
            number += 1

    def size(self, products: Iterable[str], weight: Callable[[str], int]) -> int:
        """The total weight of the lots that these products explode to, without exploding them."""
        sizes: dict[str, int] = {}
        for item in reversed(self.items):
            sizes[item] = min(
                weight(item) + sum(map(sizes.__getitem__, self.components(item))), 10**18
            )
        return sum(sizes.get(product, weight(product)) for product in products)

    def refuse_over(
        self, products: list[str], weight: Callable[[str], int], most: int, things: str
    ) -> None:
        if (size := self.size(products, weight)) > whole(most, f"max_{things}", least=1):
            count = f"{size:,}" if size < 10**18 else "over 10^18"
            raise InputError(
                f"Lot for lot, {listing(map(repr, dict.fromkeys(products)), 3)} would explode to "
                f"{count} {things}, and max_{things} is {most:,}."
            )

    def _checked(self, product: str, quantity: Number) -> tuple[str, Exact]:
        if product not in self._components and str(product) in self._components:
            product = str(product)  # item 749 of a table has the name "749"
        if product not in self._components:
            raise InputError(f"Cannot explode the {unknown('item', product, self.items)}")
        return product, amount(quantity, f"The quantity of {product!r}")


def rows(table: Any, kind: type[Row], name: str) -> Iterator[Row]:
    """A DataFrame, or a list of tuples or mappings, as rows of a kind. Blanks take its defaults."""
    columns: tuple[str, ...] = kind._fields  # type: ignore[attr-defined]
    optional: dict[str, Any] = kind._field_defaults  # type: ignore[attr-defined]
    if isinstance(table, pd.DataFrame):
        table = table.to_dict("records")
    if isinstance(table, str | Mapping) or not isinstance(table, Iterable):
        raise InputError(f"{name} must be a DataFrame or a list of rows, but is {table!r}.")
    for number, row in enumerate(table, 1):
        if isinstance(row, tuple | list) and len(row) <= len(columns):
            row = dict(zip(columns, row, strict=False))
        if not isinstance(row, Mapping):
            raise InputError(f"{name}, row {number}: expected {listing(columns)}, but got {row!r}.")
        given = {c: row[c] for c in columns if pd.isna(row.get(c)) is not True and row[c] != ""}
        if missing := [repr(c) for c in columns if c not in given and c not in optional]:
            raise InputError(f"{name}, row {number}: no value for {listing(missing)}.")
        yield kind(**given)
