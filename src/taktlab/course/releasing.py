"""`taktlab release`: from solution notebooks to what the students get."""

import re
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbgrader.converters import GenerateAssignment, NbGraderException
from nbgrader.utils import is_grade
from traitlets.config import Config

from taktlab.course.classroom import LOG, Assignment, personal_seed, plain_name
from taktlab.course.copying import material
from taktlab.course.files import read_notebook, write_notebook
from taktlab.course.handouts import as_source, hand_out, with_seed
from taktlab.course.kernel import execute
from taktlab.errors import InputError
from taktlab.inputs import refuse_repeats
from taktlab.tables.cells import name_of
from taktlab.tables.codepages import UNDECODED, decode
from taktlab.tables.headers import find_header
from taktlab.tables.layouts import Layout
from taktlab.tables.sources import content
from taktlab.tables.text import delimited
from taktlab.words import listing, plural


def release(
    assignment: Assignment, chosen: Sequence[str], seed: int, roster: Path | None, force: bool
) -> list[str]:
    """Write the students' notebooks, and say what was done."""
    paths = [path for choice in chosen for path in _notebooks(choice)]
    refuse_repeats((path.name for path in paths), "The notebooks")
    students = _students(roster) if roster else []
    if any(assignment.source in path.resolve().parents for path in paths):
        raise InputError(f"Keep your own notebooks outside {assignment.source}, which is remade.")
    if assignment.source.exists() and not force:
        raise InputError(f"{assignment.name} has been released. To replace it, add --force.")
    if assignment.roster() and not students:
        raise InputError(f"{assignment.name} was released with --students, and needs it again.")

    with tempfile.TemporaryDirectory() as scratch:  # nothing is replaced until all of it runs
        draft = Path(scratch, "draft")
        for path in paths:
            if (path.parent / "data").is_dir():
                shutil.copytree(path.parent / "data", draft / "data", dirs_exist_ok=True)
            write_notebook(_source(path, seed), draft / path.name)
        trial = Path(shutil.copytree(draft, Path(scratch, "trial")))
        for path in paths:
            _try_out(trial / path.name)
        shutil.rmtree(assignment.source, ignore_errors=True)
        shutil.copytree(draft, assignment.source)
    try:
        assignment.convert(GenerateAssignment, Config())
    except NbGraderException as error:
        raise InputError(f"nbgrader refuses this; see {assignment.folder / LOG}.") from error

    names = listing((path.name for path in paths), most=20)
    if not students:
        return [f"Give every student the files in {assignment.release}: {names}."]
    kept = [line for student in students for line in _hand_to(student, assignment, seed)]
    count = plural(len(students), "student")
    return [f"Give each of the {count} their own folder in {assignment.handouts}: {names}.", *kept]


def _notebooks(choice: str) -> list[Path]:
    """A chapter's number, a notebook, or a folder of notebooks."""
    if choice.isdecimal():
        found = sorted(material().glob(f"exercises/solutions/{int(choice):02}_*.ipynb"))
    else:
        path = Path(choice).expanduser()
        found = [path] if path.is_file() else sorted(path.glob("[!.]*.ipynb"))
    if not found:
        raise InputError(f"{choice!r} is no chapter with exercises, notebook or folder of those.")
    return found


def _students(roster: Path) -> list[str]:
    """A name per line, or a table with a column of names.

    Each becomes a folder's name, so two may not differ in case alone.
    """
    text = decode(content(roster)[1], None, roster.name)
    sheet = delimited(text, roster.name)
    header = find_header(sheet, Layout("students", ("student",)), {}, ())
    at, names = header.positions.get("student"), []
    for line, cells in list(sheet.lines(header.delimiter))[0 if at is None else header.skip :]:
        filled = list(filter(None, cells if at is None else cells[at : at + 1]))
        if len(filled) != 1:
            raise InputError(
                f"{roster.name}, row {line}: expected one name, but found {cells}. Give a name per "
                "line, or head one column 'student'."
            )
        if UNDECODED.search(filled[0]):
            raise InputError(f"{roster.name} does not show its code page. Save it as UTF-8.")
        names.append(name_of(filled[0]))
    if not names:
        raise InputError(f"{roster.name} lists no students.")
    refuse_repeats((name.casefold() for name in names), roster.name)
    return [plain_name(name, f"{roster.name}: a student's name") for name in names]


def _source(path: Path, seed: int) -> NotebookNode:
    plain_name(path.stem, "A notebook's name")
    notebook = with_seed(as_source(read_notebook(path)), seed)
    if not any(map(is_grade, notebook.cells)):
        raise InputError(f"{path.name} has no hidden tests. Is it a student's version?")
    for cell in notebook.cells:
        for region in ("SOLUTION", "HIDDEN TESTS"):
            marks = re.findall(rf"#+ *(BEGIN|END) +{region}", cell.source, re.IGNORECASE)
            pairs = cell.source.count(f"BEGIN {region}")
            if marks != ["BEGIN", "END"] * pairs:
                raise InputError(
                    f"{path.name}: ### BEGIN {region} and ### END {region} must come in pairs, "
                    f"in capitals, in the cell that starts {cell.source[:40]!r}."
                )
        if cell.cell_type == "markdown":  # the chapters do not lie beside a handout
            cell.source = re.sub(r"\[([^]]*)\]\(\.\./[^)]*\)", r"\1", cell.source)
    return notebook


def _try_out(path: Path) -> None:
    try:
        execute(read_notebook(path), path.parent)
    except CellExecutionError as error:
        raise InputError(
            f"The solutions in {path.name} fail. {error.ename}: {error.evalue}"
        ) from None
    except (CellTimeoutError, DeadKernelError):
        raise InputError(f"The solutions in {path.name} do not run to their end.") from None


def _hand_to(student: str, assignment: Assignment, seed: int) -> list[str]:
    folder, kept = assignment.handouts / student, []
    for path in sorted(assignment.release.glob("*.ipynb")):
        notebook = with_seed(read_notebook(path), personal_seed(seed, student))
        if not hand_out(notebook, folder / path.name):
            kept.append(f"Kept {folder / path.name}, because somebody has worked in it.")
    if (assignment.release / "data").is_dir() and not (folder / "data").exists():
        shutil.copytree(assignment.release / "data", folder / "data")
    return kept
