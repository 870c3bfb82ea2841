"""Run notebooks, and store their outputs with a still picture in place of each widget.

python -m taktlab.course.refresh [notebook ...]
"""

import argparse
from pathlib import Path

from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode

from taktlab.course.files import read_notebook, write_notebook
from taktlab.course.launcher import OwnKernel, course_folder

WIDGET = "application/vnd.jupyter.widget-view+json"


def refresh(path: Path) -> None:
    """Replace a notebook's outputs. If a cell fails, the file stays as it was."""
    notebook = read_notebook(path)
    client = NotebookClient(
        notebook,
        km=AsyncKernelManager(kernel_spec_manager=OwnKernel()),
        record_timing=False,
        resources={"metadata": {"path": str(path.parent)}},
    )
    client.execute(cleanup_kc=True)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = _without_widgets(cell.outputs)
    write_notebook(notebook, path)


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
