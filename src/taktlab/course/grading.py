"""`taktlab grade`: nbgrader on each submitted notebook by itself, then marks and feedback."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
import pandas as pd
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbgrader.converters import Autograde, GenerateFeedback, NbGraderException
from nbgrader.preprocessors import Execute
from nbgrader.utils import is_grade
from traitlets.config import Config

from taktlab import tables
from taktlab.course.classroom import LOG, Assignment, personal_seed, plain_name
from taktlab.course.files import read_notebook, write_notebook
from taktlab.course.handouts import seed_of, with_seed
from taktlab.course.kernel import QUIET, OwnManager
from taktlab.errors import InputError
from taktlab.words import figure, listing

STAGED = "staged"  # copies of the submissions, with the seed that each student was given
NOT_RUN = "NotRun"


class Survivor(Execute):  # type: ignore[misc]
    """Keeps the marks that were earned before a kernel died, and gives none for tests not run."""

    def __init__(self, **options: Any) -> None:
        super().__init__(kernel_manager_class=OwnManager, extra_arguments=QUIET, **options)

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        self._ran: set[int] = set()
        why = "This test was skipped."
        try:
            super().preprocess(nb, resources)
        except (DeadKernelError, CellTimeoutError):
            why = "The kernel died or hung before this test ended."
        for position, cell in enumerate(nb.cells):
            if cell.cell_type == "code" and is_grade(cell) and position not in self._ran:
                error = nbformat.v4.new_output("error", ename=NOT_RUN, evalue=why, traceback=[why])
                cell.outputs = [error]
        return nb, resources

    def on_cell_executed(self, **event: Any) -> None:
        super().on_cell_executed(**event)
        self._ran.add(event["cell_index"])


def grade(assignment: Assignment, timeout: int) -> Iterator[str]:
    """Grade every submission, with a line on each, and write the table of marks."""
    if not assignment.notebooks():
        raise InputError(f"Nothing was released as {assignment.name} in {assignment.folder}.")
    submissions, roster = assignment.submissions(), assignment.roster()
    if not submissions:
        place = assignment.folder / "submitted" / "STUDENT" / assignment.name
        raise InputError(f"There are no submissions. Put each student's notebooks into {place}.")
    with assignment.gradebook() as book:
        notebooks = book.find_assignment(assignment.name).notebooks
        worth = {(n.name, c.name): c.max_score for n in notebooks for c in n.grade_cells}
    columns = sorted(worth, key=lambda key: (key[0], len(key[1]), key[1]))
    rows = []
    for student in sorted({*submissions, *roster}):
        marks, notes = dict.fromkeys(columns, 0.0), []
        if student not in submissions:
            notes.append("Nothing was submitted.")
        elif roster and student not in roster:
            notes.append("This name is not on the list, so its numbers are nobody's.")
        for source in assignment.notebooks() if student in submissions else ():
            try:
                _stage(assignment, student, source)
                notes += _autograde(assignment, student, source, timeout)
                notes += _collect(assignment, student, source, marks)
            except InputError as error:
                notes.append(str(error))
        total, most = sum(marks.values()), sum(worth.values())
        yield " ".join([f"{student}: {figure(total)} of {figure(most)}.", *notes])
        row = {"student": student, "total": total, "out of": most}
        rows.append(row | {" ".join(k): m for k, m in marks.items()} | {"note": " ".join(notes)})
    table = assignment.folder / "marks" / f"{assignment.name}.csv"
    table.parent.mkdir(exist_ok=True)
    tables.write(pd.DataFrame(rows), table)
    yield f"The marks are in {table}, and the feedback pages in {assignment.folder / 'feedback'}."


def _stage(assignment: Assignment, student: str, source: Path) -> None:
    """Copy a submission, so that it stays as it came, and put the student's seed back into it."""
    submitted = assignment.submissions()[plain_name(student, "A student's folder name")]
    staged = assignment.folder / STAGED / student / assignment.name
    page = assignment.folder / "feedback" / student / assignment.name / f"{source.stem}.html"
    page.unlink(missing_ok=True)
    if not (submitted / source.name).is_file():
        found = listing(sorted(path.name for path in submitted.iterdir()))
        raise InputError(f"{source.name} is missing; submitted: {found}.")
    notebook = read_notebook(submitted / source.name)
    if (seed := seed_of(read_notebook(source))) is not None:
        notebook = with_seed(
            notebook, personal_seed(seed, student) if assignment.roster() else seed
        )
    shutil.rmtree(staged, ignore_errors=True)
    shutil.copytree(submitted, staged, ignore_dangling_symlinks=True, copy_function=shutil.copyfile)
    write_notebook(notebook, staged / source.name)


def _autograde(assignment: Assignment, student: str, source: Path, timeout: int) -> list[str]:
    config = Config()
    config.Execute.timeout, config.Execute.iopub_timeout = timeout, min(timeout, 20)
    config.OverwriteCells.add_missing_cells = True
    steps = Autograde.autograde_preprocessors.default()
    config.Autograde.autograde_preprocessors = [Survivor if s is Execute else s for s in steps]
    where = {"student_id": student, "notebook_id": source.stem, "submitted_directory": STAGED}
    try:
        assignment.convert(Autograde, config, **where)
        assignment.convert(GenerateFeedback, config, **where)
    except NbGraderException:
        raise InputError(f"nbgrader could not grade {source.name}; see {LOG}.") from None
    run = read_notebook(assignment.folder / "autograded" / student / assignment.name / source.name)
    errors = {output.get("ename") for cell in run.cells for output in cell.get("outputs", ())}
    remarks = {
        "CellTimeoutError": f"A cell of {source.name} was stopped after {timeout} s.",
        NOT_RUN: f"Some tests of {source.name} were never reached.",
    }
    return [remark for error, remark in remarks.items() if error in errors]


def _collect(
    assignment: Assignment, student: str, source: Path, marks: dict[tuple[str, str], float]
) -> list[str]:
    with assignment.gradebook() as book:
        grades = book.find_submission_notebook(source.stem, assignment.name, student).grades
        marks.update({(source.stem, each.name): each.score for each in grades})
        waiting = any(each.auto_score is None and each.manual_score is None for each in grades)
    return [f"{source.name} has text that waits for your mark."] * waiting
