"""An instance as the tables that its topic reads."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Real

from taktlab.errors import InputError
from taktlab.files import FilePath, as_path, write_files
from taktlab.numeric import amount, as_typed
from taktlab.tables.layouts import SETTINGS, Layout
from taktlab.tables.writing import Grid, to_csv, to_xlsx


def filled(layout: Layout, rows: Iterable[Sequence[object]], header: Sequence[object] = ()) -> Grid:
    """Rows under the layout's columns, or another `header`. None is an empty cell."""
    labels = [str(label) for label in header or layout.columns]
    text = {labels.index(column) for column in layout.text if column in labels}
    cells = ([_cell(value, k in text) for k, value in enumerate(row)] for row in rows)
    return [labels, *cells]


def settings(topic: str, **values: object) -> dict[str, Grid]:
    """The table of single values. It bears the topic's name, since each topic has its own."""
    return {f"{topic}_{SETTINGS.name}": filled(SETTINGS, values.items())}


def write_tables(grids: Mapping[str, Grid | None], path: FilePath, overwrite: bool) -> None:
    """To a workbook or a folder. None is a table that this instance must not have."""
    file = as_path(path)
    if file.suffix.lower() == ".xlsx":
        write_files(
            {file: to_xlsx({name: rows for name, rows in grids.items() if rows})}, overwrite
        )
    elif not file.suffix or file.is_dir():
        files = {file / f"{name}.csv": to_csv(g) if g else None for name, g in grids.items()}
        write_files(files, overwrite, folder=file)
    else:
        raise InputError(f"A template is an .xlsx workbook or a folder, and not {file.name!r}.")


def _cell(value: object, is_name: bool) -> object:
    """A number that no float stands for is written as a fraction."""
    if value is None or is_name or not isinstance(value, Real | Decimal):
        return "" if value is None else str(value)
    number = as_typed(amount(value, "A number"))
    return str(number) if isinstance(number, Fraction) else number
