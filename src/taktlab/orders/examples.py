"""Backlogs to learn from. None of the thesis's data survives, so these are invented."""

from random import Random

from taktlab.numeric import whole
from taktlab.orders.model import Backlog

__all__ = ["random_backlog", "wholesalers"]


def wholesalers() -> Backlog:
    """Six orders for three products. Under LTVF, their tree has every kind of vertex."""
    demands = {
        "A": (1, 4, 6),
        "B": (4, 3, 3),
        "C": (4, 2, 1),
        "D": (6, 3, 6),
        "E": (0, 2, 2),
        "F": (9, 0, 5),
    }
    return Backlog(demands, {"taps": 7, "valves": 10, "mixers": 10}, prices=(2, 3, 5))


def random_backlog(orders: int, products: int, *, seed: int) -> Backlog:
    """Demands of 0 to 9 and prices of 1 to 9, with stock for half of all that is wanted."""
    rng = Random(seed)
    prices = [rng.randint(1, 9) for _ in range(whole(products, "The number of products", least=1))]
    count = whole(orders, "The number of orders", least=1)
    demands = [[rng.randint(0, 9) for _ in prices] for _ in range(count)]
    stock = [sum(column) // 2 for column in zip(*demands, strict=True)]
    return Backlog(demands, stock, prices=prices)
