"""Reading and writing notebooks."""

import warnings
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from taktlab.errors import InputError
from taktlab.files import write_files


def read_notebook(path: Path) -> NotebookNode:
    try:
        with warnings.catch_warnings(action="ignore"):  # about cell ids, which nbformat mends
            text = path.read_bytes().decode("utf-8-sig")
            notebook: NotebookNode = nbformat.reads(text, 4, capture_validation_error={})
        if not all(isinstance(cell.source, str) and cell.cell_type for cell in notebook.cells):
            raise ValueError("a cell has no text")
    except Exception as error:  # nbformat raises whatever a damaged file leads it to
        cause = str(error).partition("\n")[0][:100]
        raise InputError(f"{path.name} cannot be read as a notebook: {cause}") from error
    return notebook


def write_notebook(notebook: NotebookNode, path: Path) -> None:
    write_files({path: f"{nbformat.writes(notebook)}\n".encode()}, folder=path.parent)
