"""From orders to assembly jobs and molding jobs (İkiz 1985, section 2.3.3.1)."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from taktlab.errors import expect
from taktlab.inputs import Name
from taktlab.molding.capital import Job
from taktlab.molding.items import Item
from taktlab.molding.model import Plant
from taktlab.numeric import plain
from taktlab.results import Result
from taktlab.words import plural


@dataclass(frozen=True, repr=False)
class Requirements(Result):
    """What must be made.

    Each order `awaits` the products that stock does not give it. These add up to the assembly
    `jobs`, which have `gross` needs of parts. Each mold in `lots` makes these quantities by colour.
    """

    plant: Plant
    awaits: Mapping[Name, Mapping[Item, int]]
    jobs: Mapping[Name, Job]
    gross: Mapping[Item, int]
    lots: Mapping[Name, Mapping[Item, int]]

    def to_frame(self) -> pd.DataFrame:
        """A row per mold, with all colours together. Stock of one colour is no use for another."""
        stock, rows = Counter(self.plant.stock), []
        counts = [by_name(c) for c in (self.gross, stock, Counter(self.gross) - stock)]
        for name, mold in self.plant.molds.items():
            made = sum(self.lots.get(name, {}).values())
            time = plain(mold.duration(made)) if made else 0
            rows.append((name, *(count[name] for count in counts), mold.lot, made, time))
        columns = ["mold", "needed", "stock", "short", "lot", "made", "time"]
        return pd.DataFrame(rows, columns=columns).set_index("mold")

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(2)

    def _headline(self) -> str:
        molding = plural(len(self.lots), "molding job")
        return f"{plural(len(self.jobs), 'assembly job')} and {molding}."


def requirements(plant: Plant) -> Requirements:
    """Net the orders and then their parts against stock, which orders claim as they are listed."""
    expect(plant, Plant, "Netting")
    stock, awaits = Counter(plant.stock), {}
    for order, lines in plant.orders.items():
        awaits[order] = Counter(lines) - stock
        stock -= Counter(lines)
    wanted = sum(awaits.values(), Counter[Item]())
    gross = parts_in(plant, wanted)
    short, lots = gross - stock, {}
    for name, mold in plant.molds.items():
        colours = plant.colours if plant.is_coloured(name) else [None]
        needed = {item: gross[item] for c in colours if (item := Item(name, c)) in gross}
        if lacking := sum(short[item] for item in needed):
            extra = _shares(max(mold.lot - lacking, 0), needed)
            lots[name] = {item: n for item in needed if (n := short[item] + extra[item])}
    units = by_name(wanted)
    jobs = {
        name: product.job(units[name]) for name, product in plant.products.items() if units[name]
    }
    return Requirements(plant, awaits, jobs, gross, lots)


def parts_in(plant: Plant, products: Mapping[Item, int]) -> Counter[Item]:
    """The parts that these products are made of."""
    parts = Counter[Item]()
    for item, units in products.items():
        for part, count in plant.parts_of(item).items():
            parts[part] += units * count
    return parts


def by_name(items: Mapping[Item, int]) -> Counter[Name]:
    """Quantities with all colours together."""
    totals = Counter[Name]()
    for item, count in items.items():
        totals[item.name] += count
    return totals


def _shares(total: int, weights: Mapping[Item, int]) -> dict[Item, int]:
    """Split a total in proportion to some weights. The largest remainders are rounded up."""
    whole = sum(weights.values())
    shares = {item: total * weight // whole for item, weight in weights.items()}
    by_remainder = sorted(weights, key=lambda item: -(total * weights[item] % whole))
    for item in by_remainder[: total - sum(shares.values())]:
        shares[item] += 1
    return shares
