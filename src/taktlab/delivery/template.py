"""A supplier as the tables that `read` takes."""

from dataclasses import astuple

from taktlab.delivery.examples import drivetrain
from taktlab.delivery.model import Supplier
from taktlab.delivery.read import COMPONENTS
from taktlab.errors import expect
from taktlab.files import FilePath
from taktlab.tables.templates import filled, settings, write_tables


def write_template(
    path: FilePath, instance: Supplier | None = None, *, overwrite: bool = False
) -> None:
    """Write a supplier, by default the drivetrain, to an .xlsx workbook or a folder of CSVs."""
    supplier = drivetrain() if instance is None else instance
    expect(supplier, Supplier, "delivery.write_template")
    single = settings(
        "delivery",
        delivery_cost=supplier.delivery_cost,
        truck_capacity=supplier.truck_capacity,
        time_unit=supplier.time_unit,
    )
    components = filled(COMPONENTS, map(astuple, supplier.components))
    write_tables({COMPONENTS.name: components, **single}, path, overwrite)
