"""A plant as the tables that `read` takes."""

import re
from collections.abc import Iterator, Sequence

from taktlab.errors import expect
from taktlab.files import FilePath
from taktlab.molding.examples import fittings
from taktlab.molding.items import Item, Mold
from taktlab.molding.layouts import LAYOUTS
from taktlab.molding.model import Plant
from taktlab.tables.templates import filled, settings, write_tables


def write_template(
    path: FilePath, instance: Plant | None = None, *, overwrite: bool = False
) -> None:
    """Write a plant, by default the fittings, to an .xlsx workbook or a folder of CSV files."""
    plant = fittings() if instance is None else instance
    expect(plant, Plant, "molding.write_template")
    products = plant.products.values()
    purchased = [(part, *[None] * 6) for part in plant.purchased]
    stocked = {item.name for item in plant.stock}
    stock = plant.stock | {Item(name): 0 for name in plant.arrivals if name not in stocked}
    rows: tuple[Sequence[Sequence[object]], ...] = (
        [(p.name, p.capital, p.unit_time, p.setup_time) for p in products],
        [*map(_mold, plant.molds.values()), *purchased],
        [(p.name, part, count) for p in products for part, count in p.parts.items()],
        list(plant.machines.items()),
        list(_order_lines(plant)),
        [(name, n, colour, plant.arrivals.get(name)) for (name, colour), n in stock.items()],
        [(colour,) for colour in plant.colours],
    )
    tables = {each.name: filled(each, table) for each, table in zip(LAYOUTS, rows, strict=True)}
    single = settings("molding", assembly_ready=plant.assembly_ready, time_unit=plant.time_unit)
    write_tables(tables | single, path, overwrite)


def _mold(mold: Mold) -> tuple[object, ...]:
    names = (str(machine).replace('"', '""') for machine in mold.machines)
    machines = ", ".join(f'"{name}"' if re.search('[,;"\r\n]', name) else name for name in names)
    coloured = "yes" if mold.coloured else "no"
    return mold.name, machines, mold.unit_time, mold.setup_time, mold.lot, coloured, mold.scrap


def _order_lines(plant: Plant) -> Iterator[tuple[object, ...]]:
    for order, lines in plant.orders.items():
        yield from ((order, name, count, colour) for (name, colour), count in lines.items())
        if not lines:
            yield order, None, 0, None
