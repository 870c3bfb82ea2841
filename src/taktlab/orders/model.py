"""Waiting orders, the stock, and a choice among the orders (İkiz 1985, section 3.1)."""

from collections.abc import Iterable
from dataclasses import dataclass
from operator import mul

import pandas as pd

from taktlab.errors import InputError
from taktlab.inputs import Listed, Name, aligned, amounts, named
from taktlab.numeric import Exact, amount, plain
from taktlab.results import Result
from taktlab.words import figure, listing, plural


class Backlog:
    """Orders that each ship whole or not at all, and the stock to ship them from.

    `demands[order][product]` is o, `stock[product]` is I, and `values[order]` is c. Lists number
    the orders and products from 1; mappings name them, and an order may then leave out a product.
    In place of `values`, give `prices[product]`: an order is then worth all that it asks for.
    """

    def __init__(
        self,
        demands: Listed,
        stock: Listed,
        values: Listed | None = None,
        *,
        prices: Listed | None = None,
    ) -> None:
        if (values is None) == (prices is None):
            raise InputError("Give either the orders' values or the products' prices.")
        rows, on_hand = named(demands, "The demands"), named(stock, "The stock")
        if not rows:
            raise InputError("The backlog has no orders.")
        if not on_hand:
            raise InputError("The stock has no products.")
        self.orders: tuple[Name, ...] = tuple(rows)
        self.products: tuple[Name, ...] = tuple(on_hand)
        self.stock = tuple(amount(v, f"The stock of product {p!r}") for p, v in on_hand.items())
        self.demands = tuple(
            amounts(row, self.products, "product", f"The demands of order {order!r}")
            for order, row in rows.items()
        )
        if prices is not None:
            each = aligned(prices, self.products, "product", "The prices", absent=None)
            exact = [
                amount(price, f"The price of product {product!r}")
                for product, price in zip(self.products, each, strict=True)
            ]
            values = [sum(map(mul, exact, row)) for row in self.demands]
        worth = aligned(values, self.orders, "order", "The values", absent=None)
        self.values = tuple(
            amount(value, f"The value of order {order!r}")
            for order, value in zip(self.orders, worth, strict=True)
        )

    def __repr__(self) -> str:
        orders, products = plural(len(self.orders), "order"), plural(len(self.products), "product")
        return f"<Backlog of {orders} for {products}>"

    def to_frame(self) -> pd.DataFrame:
        """A row per order: its demand for each product, then its value."""
        rows = [[*map(plain, (*o, c))] for o, c in zip(self.demands, self.values, strict=True)]
        index = pd.Index(self.orders, name="order")
        return pd.DataFrame(rows, index=index, columns=[*self.products, "value"])


@dataclass(frozen=True, repr=False)
class Selection(Result):
    """The `chosen` orders and their total `value`. No selection is worth more than `bound`."""

    backlog: Backlog
    chosen: tuple[Name, ...]
    value: float
    bound: float
    optimal: bool

    @classmethod
    def of(cls, backlog: Backlog, positions: Iterable[int], bound: Exact) -> "Selection":
        """The orders at these positions, which are optimal if they reach the `bound`."""
        shipped = sorted(positions)
        value = sum(backlog.values[i] for i in shipped)
        chosen = tuple(backlog.orders[i] for i in shipped)
        return cls(backlog, chosen, plain(value), plain(max(value, bound)), value >= bound)

    def to_frame(self) -> pd.DataFrame:
        """The backlog's table, with a last column that says whether each order is chosen."""
        frame = self.backlog.to_frame()
        frame.insert(frame.shape[1], "chosen", frame.index.isin(self.chosen), allow_duplicates=True)
        return frame

    def _headline(self) -> str:
        proof = "optimal" if self.optimal else f"the optimum is at most {figure(self.bound)}"
        shipped = listing(self.chosen, most=12)
        return f"Value {figure(self.value)} ({proof}). Orders shipped: {shipped}."
