"""A plant as the tables that `read` takes."""

from taktlab.assembly.bom import BOM
from taktlab.assembly.examples import winch
from taktlab.assembly.plant import Plant
from taktlab.assembly.read import CENTERS, ORDERS, ROUTINGS
from taktlab.assembly.routings import full_name
from taktlab.errors import expect
from taktlab.files import FilePath
from taktlab.tables.templates import filled, settings, write_tables


def write_template(
    path: FilePath, instance: Plant | None = None, *, overwrite: bool = False
) -> None:
    """Write a plant, by default the winch, to an .xlsx workbook or a folder of CSV files."""
    plant = winch() if instance is None else instance
    expect(plant, Plant, "assembly.write_template")
    usages = [usage for each in plant.bill.usages.values() for usage in each]
    bom = filled(BOM, ((*usage[:4], usage.cost or None) for usage in usages), BOM.columns[:5])
    orders = filled(ORDERS, plant.orders, ORDERS.required)
    # Rows that are alike on purpose get numbers, or they would be read as duplicates.
    uses = {(*usage[:2], full_name(usage.parent, usage.operation)) for usage in usages}
    for rows, column, kinds in (bom, "position", uses), (orders, "order", {*plant.orders}):
        if len(kinds) < len(rows) - 1:
            for number, row in enumerate(rows):
                row.append(number or column)
    tasks = (
        task._replace(operation=_label(part, task.operation))
        for part, routing in plant.routings.items()
        for task in routing
    )
    tables = {
        BOM.name: bom,
        ROUTINGS.name: filled(ROUTINGS, tasks),
        CENTERS.name: filled(CENTERS, plant.machines.items()),
        ORDERS.name: orders,
        **settings("assembly", time_unit=plant.time_unit, start=plant.start),
    }
    write_tables(tables, path, overwrite)


def _label(part: str, name: str) -> str:
    """The 10 of "A.10"."""
    label = name.removeprefix(f"{part}.")
    return label if label and full_name(part, label) == name else name
