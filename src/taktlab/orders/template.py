"""A backlog as the tables that `read` takes."""

from taktlab.errors import expect
from taktlab.files import FilePath
from taktlab.orders.examples import wholesalers
from taktlab.orders.model import Backlog
from taktlab.orders.read import BACKLOG, STOCK
from taktlab.tables.templates import filled, write_tables


def write_template(
    path: FilePath, instance: Backlog | None = None, *, overwrite: bool = False
) -> None:
    """Write a backlog, by default the wholesalers, to an .xlsx workbook or a folder of CSVs."""
    backlog = wholesalers() if instance is None else instance
    expect(backlog, Backlog, "orders.write_template")
    orders = zip(backlog.orders, backlog.values, backlog.demands, strict=True)
    rows = ((order, value, *demands) for order, value, demands in orders)
    tables = {
        BACKLOG.name: filled(BACKLOG, rows, ["order", "value", *backlog.products]),
        STOCK.name: filled(
            STOCK, zip(backlog.products, backlog.stock, strict=True), STOCK.required
        ),
    }
    write_tables(tables, path, overwrite)
