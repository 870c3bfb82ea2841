"""Other plants to try the algorithm on: overtime, and other lots (İkiz 1985, chapter IV)."""

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from taktlab.errors import expect
from taktlab.inputs import Name
from taktlab.molding.checks import chosen_from
from taktlab.molding.items import Mold, Product
from taktlab.molding.model import Plant
from taktlab.numeric import Exact, Number, amount

Made = TypeVar("Made", Mold, Product)


def with_overtime(plant: Plant, *, molding: Number = 0, assembly: Number = 0) -> Plant:
    """Let a shop work longer by this share: 0.25 is two more hours on a day of eight.

    The clock counts regular hours, and overtime is spread evenly over them. So that shop's jobs
    take 1 / (1 + share) of their time. Ready times stay as they are.
    """
    expect(plant, Plant, "Overtime")
    molds, products = amount(molding, "Molding overtime"), amount(assembly, "Assembly overtime")
    return plant.replace(
        molds=[_faster(mold, 1 + molds) for mold in plant.molds.values()],
        products=[_faster(product, 1 + products) for product in plant.products.values()],
    )


def with_lots(plant: Plant, lots: Number | Mapping[Name, int]) -> Plant:
    """Multiply all molding lots by a number (0 molds only what is short), or set some by name."""
    expect(plant, Plant, "Changing lots")
    if not isinstance(lots, Mapping):
        factor = amount(lots, "The factor for the lots")
        lots = {name: math.ceil(factor * mold.lot) for name, mold in plant.molds.items()}
    chosen_from(lots, plant.molds, "mold", "The lots")
    molds = [replace(mold, lot=lots.get(name, mold.lot)) for name, mold in plant.molds.items()]
    return plant.replace(molds=molds)


def _faster(thing: Made, speed: Exact) -> Made:
    unit, setup = (
        Fraction(amount(t, "A time"), speed) for t in (thing.unit_time, thing.setup_time)
    )
    return replace(thing, unit_time=unit, setup_time=setup)
