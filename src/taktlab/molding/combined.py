"""Ship what stock allows, then schedule the rest (İkiz 1985, chapter IV).

selection = orders.select(orders.Backlog(*molding.backlog(plant)))
molding.schedule(molding.ship(plant, selection.chosen))
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from taktlab.errors import InputError, expect
from taktlab.inputs import Name
from taktlab.molding.checks import chosen_from
from taktlab.molding.items import Item
from taktlab.molding.model import Plant, Quantities
from taktlab.numeric import Exact
from taktlab.progress import shows_progress

REPLENISHMENT = "restock"
"""The name of the order that refills the stock of finished products."""


class Waiting(NamedTuple):
    """The three arguments of `orders.Backlog`, in which each colour is a product of its own."""

    demands: dict[Name, dict[str, int]]
    stock: dict[str, int]
    values: dict[Name, Exact]


def backlog(plant: Plant) -> Waiting:
    """The customers' orders, the finished stock that is there at time 0, and the orders' values."""
    expect(plant, Plant, "A backlog")
    orders = {name: lines for name, lines in plant.orders.items() if name != REPLENISHMENT}
    stock = _on_hand(plant)
    return Waiting(
        {name: {str(item): n for item, n in lines.items()} for name, lines in orders.items()},
        {str(item): stock[item] for lines in orders.values() for item in lines},
        {name: plant.value(name) for name in orders},
    )


@shows_progress
def ship(plant: Plant, chosen: Iterable[Name], *, replenish: Quantities | None = None) -> Plant:
    """The plant in which the `chosen` orders have first claim on the stock, and so leave at once.

    A last order, "restock", brings the finished stock to the levels in `replenish`. By default
    these are the present ones; with {} there is no such order.
    """
    expect(plant, Plant, "Shipping")
    customers = [name for name in plant.orders if name != REPLENISHMENT]
    first = chosen_from(chosen, customers, "order", "The chosen orders")
    taken = sum((Counter(plant.orders[name]) for name in first), Counter[Item]())
    for item, short in (taken - _on_hand(plant)).items():
        raise InputError(f"The stock of {item} is {short} short of what the chosen orders take.")
    if replenish is None:
        replenish = {item: n for item, n in plant.stock.items() if item.name in plant.products}
    orders = {name: plant.orders[name] for name in (*first, *customers)}
    return plant.replace(orders={**orders, REPLENISHMENT: replenish} if replenish else orders)


def _on_hand(plant: Plant) -> Counter[Item]:
    return Counter({i: n for i, n in plant.stock.items() if not plant.arrivals.get(i.name)})
