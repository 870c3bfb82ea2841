"""A plant that molds parts, assembles products and ships orders (İkiz 1985, section 2.1)."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import pandas as pd

from taktlab.errors import InputError
from taktlab.inputs import Listed, Name, named, one_of, refuse_repeats
from taktlab.molding.checks import chosen_from, listed, members, times_of
from taktlab.molding.items import Item, Mold, Product
from taktlab.numeric import Exact, Number, amount, whole
from taktlab.words import listing, plural

Quantities: TypeAlias = Mapping[Any, int]
"""Quantities by (name, colour), or by name alone for what has no colour."""


class Plant:
    """The products and molds, the state of the shop at time 0, and the orders to be met.

    `machines` gives the time at which each molding machine is ready, and `assembly_ready` that of
    the assembly shop. `stock` holds parts and finished products. What is still being made or
    delivered is in `stock` too, with the time from which it can be used in `arrivals`.
    `purchased` names the parts that have no mold.
    """

    def __init__(
        self,
        products: Iterable[Product],
        molds: Iterable[Mold],
        machines: Mapping[Name, Number],
        orders: Listed,
        *,
        colours: Iterable[Name] = (),
        stock: Quantities | None = None,
        purchased: Iterable[Name] = (),
        assembly_ready: Number = 0,
        arrivals: Mapping[Name, Number] | None = None,
        time_unit: str = "",
    ) -> None:
        types, tools = members(products, Product, "The products"), members(molds, Mold, "The molds")
        self.purchased: tuple[Name, ...] = listed(purchased, "The purchased parts")
        self.colours: tuple[Name, ...] = listed(colours, "The colours")
        parts = [*(mold.name for mold in tools), *self.purchased]
        names = [*(product.name for product in types), *parts]
        refuse_repeats(names, "The products and parts")
        refuse_repeats(self.colours, "The colours")
        if not types:
            raise InputError("The plant has no products.")
        self.products = {product.name: product for product in types}
        self.molds = {mold.name: mold for mold in tools}
        self.machines = times_of(machines, "ready time")
        self.assembly_ready = amount(assembly_ready, "The ready time of the assembly shop")
        self.arrivals = times_of({} if arrivals is None else arrivals, "arrival")
        self.time_unit = time_unit
        chosen_from(self.arrivals, names, "item", "The arrivals")
        for mold in tools:
            chosen_from(mold.machines, self.machines, "machine", f"The mold {mold.name!r}")
        for product in types:
            chosen_from(product.parts, parts, "part", f"The product {product.name!r}")
        self.stock = self._items({} if stock is None else stock, names, "item", "The stock")
        self.orders = {
            order: self._items(lines, list(self.products), "product", f"Order {order!r}")
            for order, lines in named(orders, "The orders").items()
        }

    def __repr__(self) -> str:
        counts = {"product": self.products, "colour": self.colours, "mold": self.molds}
        sizes = {**counts, "machine": self.machines, "order": self.orders}
        return f"<Plant of {listing(plural(len(v), kind) for kind, v in sizes.items() if v)}>"

    def replace(self, **changes: Any) -> "Plant":
        """The same plant, but for these arguments."""
        given = dict(vars(self))
        given.update(products=self.products.values(), molds=self.molds.values())
        chosen_from(changes, list(given), "argument", "Plant.replace")
        return Plant(**given | changes)

    def value(self, order: Name) -> Exact:
        """The capital in an order."""
        one_of(order, self.orders, "order", "The value")
        return sum(self.products[item.name].worth * n for item, n in self.orders[order].items())

    def parts_of(self, item: Item) -> dict[Item, int]:
        """The parts in one unit of a product of some colour."""
        return {
            Item(part, item.colour if self.is_coloured(part) else None): count
            for part, count in self.products[item.name].parts.items()
        }

    def is_coloured(self, name: Name) -> bool:
        molded = name in self.molds and self.molds[name].coloured
        return bool(self.colours) and (molded or name in self.products)

    def to_frame(self) -> pd.DataFrame:
        """The orders: a row for each, and a column for each product and colour that is wanted."""
        wanted = {item for lines in self.orders.values() for item in lines}
        every = (Item(p, colour) for p in self.products for colour in self.colours or [None])
        items = [item for item in every if item in wanted]
        rows = [[lines.get(item, 0) for item in items] for lines in self.orders.values()]
        index = pd.Index(list(self.orders), name="order")
        return pd.DataFrame(rows, index=index, columns=[str(item) for item in items])

    def _items(self, given: object, names: list[Name], kind: str, what: str) -> dict[Item, int]:
        if not isinstance(given, Mapping):
            raise InputError(f"{what} must map each {kind} to a quantity, but is {given!r}.")
        items = [Item(*k) if isinstance(k, tuple) and len(k) == 2 else Item(k) for k in given]
        refuse_repeats(items, what)
        for name, colour in items:
            one_of(name, names, kind, what)
            if self.is_coloured(name) and colour is None:
                raise InputError(f"{what}: {name!r} needs a colour: {(name, self.colours[0])}.")
            if self.is_coloured(name):
                one_of(colour, self.colours, "colour", what)
            elif colour is not None:
                raise InputError(f"{what}: {name!r} has no colours, but is given as {colour!r}.")
        counts = zip(items, given.values(), strict=True)
        return {item: n for item, count in counts if (n := whole(count, f"{what}: {item}"))}
