"""Invented plants in the proportions of the thesis's own, whose data is lost (İkiz 1985, 2.1)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import cycle
from random import Random

from taktlab.inputs import Name, one_of
from taktlab.molding.items import Item, Mold, Product
from taktlab.molding.lots import economic_lot
from taktlab.molding.model import Plant
from taktlab.numeric import whole

COLOURS = ("white", "beige", "red", "blue")
MACHINES = ("M1", "M2", "M3", "M4")
PURCHASED = ("spindle", "nut", "gasket")
ORDER_SETS = {"C1": (0, 1, 2, 3), "C2": (0, 1), "C3": ()}  # the orders that want every item
PAIRS = ((0, 1), (2, 3), (0, 2), (1, 3), (0, 3), (1, 2))  # who else wants a type, in turn
PERIOD = 400  # working hours


def armatures(
    *, orders: str = "C2", times: str = "D1", ready: str = "E1", types: int = 9, seed: int = 0
) -> Plant:
    """An invented plant: 9 types in 4 colours, 44 molds, 4 machines and 4 orders, in hours.

    The factors are those of section 2.4.1. Under C1, C2 and C3, four, two or none of the `orders`
    want every item, and the totals are the same. D2's assembly `times` are 3/2 of D1's. Under E1
    all is `ready` at 0, and under E2 at different times. One `seed` is one plant under all of
    these. With other numbers of `types`, the molds stay in proportion.
    """
    one_of(orders, list(ORDER_SETS), "order set", "orders")
    one_of(times, ("D1", "D2"), "time set", "times")
    one_of(ready, ("E1", "E2"), "set of ready times", "ready")
    rng = Random(seed)
    names = [f"T{n}" for n in range(1, whole(types, "The number of types", least=2) + 1)]
    demand = {Item(name, colour): rng.randint(50, 150) for name in names for colour in COLOURS}
    bills: dict[Name, dict[Name, int]] = {
        name: {part: rng.randint(1, 3) for part in PURCHASED} for name in names
    }
    molds, stock = [], Counter[Item]()
    for number in range(round(44 * len(names) / 9)):
        part, shared = f"m{number + 1}", number % 3 != 0
        users = rng.sample(names, min(rng.randint(2, 5), len(names)) if shared else 1)
        coloured, use = number // 3 % 3 != 0, Counter[Item]()
        for name in users:
            bills[name][part] = rng.choice((1, 1, 2))
            for colour in COLOURS:
                item = Item(part, colour if coloured else None)
                use[item] += bills[name][part] * demand[Item(name, colour)]
        molds.append(_mold(part, coloured, use.total(), rng))
        cover = rng.randint(0, 200)  # per cent of a period's use
        stock.update({item: n * cover // 100 for item, n in use.items()})
    hours = Fraction(1, 60) * (Fraction(3, 2) if times == "D2" else 1)  # in a minute of D1
    products = [
        Product(name, rng.randint(10, 50), rng.randint(3, 9) * hours, bills[name], setup_time=1)
        for name in names
    ]
    *machines, shop = (time if ready == "E2" else 0 for time in rng.sample(range(60), 5))
    return Plant(
        products,
        molds,
        dict(zip(MACHINES, machines, strict=True)),
        _orders(demand, rng.sample(names, len(names)), ORDER_SETS[orders], rng),
        colours=COLOURS,
        stock=stock,
        purchased=PURCHASED,
        assembly_ready=shop,
        time_unit="hours",
    )


def _mold(name: str, coloured: bool, demand: int, rng: Random) -> Mold:
    """A mold with the economic lot of the appendix. It can make a period's demand twice over."""
    unit_time = min(Fraction(rng.randint(30, 90), 3600), Fraction(PERIOD, 2 * demand))
    lot = economic_lot(
        demand=demand,
        rate=PERIOD / unit_time,
        holding_cost=Fraction(rng.randint(2, 6), 100),
        damage_probability=Fraction(1, 100),
        damage_cost=rng.randint(2_000, 10_000),
    )
    machines = sorted(rng.sample(MACHINES, rng.randint(1, 3)))
    scrap = Fraction(1, 25)
    return Mold(
        name, machines, unit_time, setup_time=2, lot=lot.size, coloured=coloured, scrap=scrap
    )


def _orders(
    demand: Mapping[Item, int], names: Sequence[Name], broad: Sequence[int], rng: Random
) -> dict[Name, dict[Item, int]]:
    """Split each item's demand among the `broad` orders and the two that want its type."""
    pairs = dict(zip(names, cycle(PAIRS)))
    orders: list[dict[Item, int]] = [{}, {}, {}, {}]
    for item, total in demand.items():
        appetites = [rng.randint(1, 4) for _ in orders]
        buyers = sorted({*broad, *pairs[item.name]})
        for k in buyers:
            orders[k][item] = total * appetites[k] // sum(appetites[b] for b in buyers)
        orders[buyers[0]][item] += total - sum(orders[k][item] for k in buyers)
    return dict(zip("ABCD", orders, strict=True))
