"""The students' versions of the exercises, which nbgrader makes from the solutions.

python -m taktlab.course.handouts
"""

import copy
import hashlib
import logging
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from taktlab.course.files import read_notebook, write_notebook
from taktlab.course.launcher import course_folder
from taktlab.errors import InputError

WORKED = "**Worked solution.**"  # a text cell that starts so is left out of a handout
STUB = {"python": "# Your work goes here."}  # not an error, so an untouched notebook runs
SEED = re.compile(r"^SEED *=(?!=) *(\d*).*", re.MULTILINE)


def as_source(solutions: NotebookNode) -> NotebookNode:
    """A notebook as nbgrader wants it: its marked cells have metadata, with a point per test."""
    notebook = copy.deepcopy(solutions)
    notebook.cells = [cell for cell in notebook.cells if not cell.source.startswith(WORKED)]
    tests = 0
    for position, cell in enumerate(notebook.cells):
        plain = {"schema_version": 3, "solution": False, "grade": False, "locked": False}
        if "BEGIN HIDDEN TESTS" in cell.source:
            tests += 1
            marks = {"grade_id": f"exercise-{tests}", "grade": True, "locked": True, "points": 1}
            cell.metadata.setdefault("nbgrader", nbformat.from_dict(plain | marks))
        elif "BEGIN SOLUTION" in cell.source:
            marks = {"grade_id": f"answer-{position}", "solution": True}
            if cell.cell_type == "markdown":  # an answer in words, for the lecturer to mark
                marks |= {"grade": True, "points": 1}
            cell.metadata.setdefault("nbgrader", nbformat.from_dict(plain | marks))
    return notebook


def for_self_study(solutions: NotebookNode, name: str) -> NotebookNode:
    """The notebook for `exercises/`: without answers, and with a link to them."""
    from nbgrader.preprocessors import ClearHiddenTests, ClearOutput, ClearSolutions

    notebook, log = as_source(solutions), logging.getLogger(__name__)
    for step in (ClearSolutions(code_stub=STUB, log=log), ClearHiddenTests(), ClearOutput()):
        notebook, _ = step.preprocess(notebook, {})
    for cell in notebook.cells:
        cell.metadata.pop("nbgrader", None)
        cell.source = cell.source.replace("](../../", "](../").rstrip()
    link = f"When you are done, or truly stuck, read the [worked solutions](solutions/{name})."
    notebook.cells.append(nbformat.v4.new_markdown_cell(link, id="solutions"))
    return notebook


def seed_of(notebook: NotebookNode) -> int | None:
    found = SEED.search("\n".join(c.source for c in notebook.cells if c.cell_type == "code"))
    return int(found[1]) if found else None


def with_seed(notebook: NotebookNode, seed: int) -> NotebookNode:
    """A copy in which each line `SEED = ...` has this number."""
    notebook = copy.deepcopy(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.source = SEED.sub(f"SEED = {seed}", cell.source)
    return notebook


def hand_out(notebook: NotebookNode, path: Path) -> bool:
    """Write a notebook, unless somebody has worked in the one that is there. Say if it was."""
    if path.exists():
        try:
            old = read_notebook(path)
        except InputError:
            return False
        if old.metadata.get("taktlab", {}).get("as_handed_out") != _fingerprint(old):
            return False
    notebook.metadata["taktlab"] = {"as_handed_out": _fingerprint(notebook)}
    write_notebook(notebook, path)
    return True


def _fingerprint(notebook: NotebookNode) -> str:
    text = "\0".join(cell.source for cell in notebook.cells)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def main() -> None:
    folder = course_folder() / "exercises"
    for path in sorted(folder.glob("solutions/*.ipynb")):
        written = hand_out(for_self_study(read_notebook(path), path.name), folder / path.name)
        print(f"{path.name}: {'written' if written else 'kept, because it holds work'}")


if __name__ == "__main__":
    main()
