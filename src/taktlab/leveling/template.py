"""A mix as the tables that `read` takes."""

from taktlab.errors import expect
from taktlab.files import FilePath
from taktlab.leveling.examples import furniture
from taktlab.leveling.model import Mix
from taktlab.leveling.read import PARTS, PRODUCTS
from taktlab.tables.templates import filled, write_tables


def write_template(path: FilePath, instance: Mix | None = None, *, overwrite: bool = False) -> None:
    """Write a mix, by default the furniture, to an .xlsx workbook or a folder of CSV files."""
    mix = furniture() if instance is None else instance
    expect(mix, Mix, "leveling.write_template")
    parts = [
        (number, part, weight, *usage)
        for number, level in enumerate(mix.levels, 2)
        for part, weight, usage in zip(level.parts, level.weights, level.usage, strict=True)
    ]
    tables = {
        PRODUCTS.name: filled(PRODUCTS, zip(mix.products, mix.demands, mix.weights, strict=True)),
        PARTS.name: filled(PARTS, parts, [*PARTS.columns, *mix.products]) if parts else None,
    }
    write_tables(tables, path, overwrite)
