"""Run notebooks, and store their outputs with a still picture in place of each widget.

python -m taktlab.course.refresh [notebook ...]
"""

import argparse
from itertools import pairwise
from pathlib import Path

from nbformat import NotebookNode

from taktlab.course.files import read_notebook, write_notebook
from taktlab.course.kernel import execute
from taktlab.course.launcher import course_folder

WIDGET = "application/vnd.jupyter.widget-view+json"


def refresh(path: Path) -> None:
    """Replace a notebook's outputs. If a cell fails, the file stays as it was."""
    notebook = read_notebook(path)
    execute(notebook, path.parent)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = _without_widgets(cell.outputs)
            for output in cell.outputs:
                drop_html_twin(output)
    for before, cell in pairwise(notebook.cells):
        if cell.cell_type == "code" and _ends_with_a_prediction(before.source):
            cell.metadata.jupyter = {"outputs_hidden": True}  # until the student runs the cell
    write_notebook(notebook, path)


def drop_html_twin(output: NotebookNode) -> None:
    """A picture is stored once, as a PNG, which any viewer of notebooks can show."""
    if "image/png" in output.get("data", {}):
        output.data.pop("text/html", None)


def _ends_with_a_prediction(text: str) -> bool:
    return "**Predict.**" in text and text.rstrip().endswith("</details>")


def _without_widgets(outputs: list[NotebookNode]) -> list[NotebookNode]:
    """The still after a widget takes over its text, and what a progress bar leaves is dropped."""
    kept: list[NotebookNode] = []
    after_widget = False
    for output in outputs:
        data = output.get("data", {})
        if after_widget and set(data) == {"image/png"}:
            data.update(kept.pop().data)
        after_widget = data.pop(WIDGET, None) is not None
        kept.append(output)
    return [output for output in kept if output.get("data") != {"text/plain": ""}]


def main() -> None:
    parser = argparse.ArgumentParser(description="Run notebooks and store their outputs.")
    parser.add_argument(
        "notebooks", nargs="*", type=Path, help="by default, chapters and solutions"
    )
    paths = parser.parse_args().notebooks or [
        path
        for folder in ("notebooks", "exercises/solutions")
        for path in sorted((course_folder() / folder).glob("*.ipynb"))
    ]
    for path in paths:
        refresh(path)
        print(f"{path.name}: {path.stat().st_size // 1024} kB")


if __name__ == "__main__":
    main()
