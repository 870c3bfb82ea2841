"""From chosen chapters to marks and feedback, through the real command and the real nbgrader."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

from taktlab.course.classroom import Assignment
from taktlab.course.command import main
from taktlab.course.files import read_notebook, write_notebook
from taktlab.course.handouts import as_source, seed_of, with_seed

ROOT = Path(__file__).parents[2]
SHIPPED = ROOT / "exercises/solutions/06_bisection.ipynb"
PRIVATE = ROOT / "docs/private/changeovers.ipynb"
STUDENTS = ["absent", "blank", "broken", "crash", "endless", "right İ", "wrong"]


def answered(handout, solutions, *changes):
    """A handout with the solutions' answers in it, and then with some text replaced."""
    notebook = read_notebook(handout)
    answers = {
        cell.metadata.nbgrader.grade_id: cell.source
        for cell in as_source(read_notebook(solutions)).cells
        if cell.metadata.get("nbgrader", {}).get("solution")
    }
    for cell in notebook.cells:
        cell.source = answers.get(cell.metadata.get("nbgrader", {}).get("grade_id"), cell.source)
    for old, new in changes:
        (cell,) = (cell for cell in notebook.cells if old in cell.source)
        cell.source = cell.source.replace(old, new)
    return notebook


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("é class")
    (folder / "names.txt").write_text("\r\n".join(STUDENTS) + "\r\n\r\n", encoding="utf-8-sig")
    options = ["--folder", str(folder), "--seed", "2027", "--students", str(folder / "names.txt")]
    main(["release", "week3", "6", str(PRIVATE.parent), *options])
    return Assignment(folder, "week3")


@pytest.fixture(scope="module")
def marks(released):
    def submit(student, solutions, *changes, edit=lambda notebook: notebook):
        notebook = answered(released.handouts / student / solutions.name, solutions, *changes)
        write_notebook(edit(notebook), inbox(student) / solutions.name)

    def inbox(student):
        return released.folder / "submitted" / student / "week3"

    def without_tests(notebook):
        for cell in notebook.cells:
            if "check(sheet.window" in cell.source:
                cell.metadata.tags = ["skip-execution"]
        notebook.cells = [cell for cell in notebook.cells if "check(sheet.trap" not in cell.source]
        return notebook

    submit("right İ", SHIPPED)
    submit("right İ", PRIVATE)
    shutil.copytree(released.handouts / "blank", inbox("blank"))
    wrong = [("max(ceil(", "max(floor("), ("(1, 3), (2, 2)]", "(1, 3), (2, 3)]")]
    submit("wrong", SHIPPED, *wrong, edit=without_tests)
    # This student changes the seed, to one whose answer they know.
    known = [("worst = max(", "worst = 5 / 4  # "), ("return sum(", "return 1 + sum(")]
    submit("wrong", PRIVATE, *known, edit=lambda notebook: with_seed(notebook, 0))
    submit("broken", PRIVATE, ("def changeovers(sequence):", "def changeovers(sequence)"))
    (inbox("broken") / SHIPPED.name).write_text(SHIPPED.read_text("utf-8")[:900], "utf-8")
    submit("crash", PRIVATE, ("def changeovers", "import os\nos._exit(1)\ndef changeovers"))
    submit("endless", PRIVATE, ("worst = ...", "while True:\n    pass\nworst = ..."))

    before = {path: path.read_bytes() for path in released.folder.glob("submitted/*/*/*")}
    main(["grade", "week3", "--folder", str(released.folder), "--timeout", "20"])
    assert {path: path.read_bytes() for path in before} == before
    table = pd.read_csv(released.folder / "marks/week3.csv", keep_default_na=False)
    return table.set_index("student")


def feedback(released, student, notebook):
    return (released.folder / f"feedback/{student}/week3/{notebook.stem}.html").read_text("utf-8")


def test_a_release_holds_no_solution_and_no_hidden_test(released):
    paths = [*released.handouts.glob("*/*"), *released.release.glob("*")]
    assert len(paths) == 2 * len(STUDENTS) + 2
    for path in paths:
        text = json.dumps(read_notebook(path))
        for secret in ("SOLUTION", "HIDDEN", "graded=", "Worked solution", "class ", "Short runs"):
            assert secret not in text
        assert "../" not in text
        assert not any(cell.get("outputs") for cell in read_notebook(path).cells)


def test_each_student_has_a_seed(released):
    seeds = {seed_of(read_notebook(path)) for path in released.handouts.glob(f"*/{SHIPPED.name}")}
    assert len(seeds - {0, 2027}) == len(STUDENTS)


def test_marks(marks):
    assert set(marks["out of"]) == {8}
    totals = dict(zip(STUDENTS, [0, 0, 1, 1, 1, 7, 3], strict=True))
    assert marks.total.to_dict() == totals
    assert list(marks.filter(like="06_bisection").loc["wrong"]) == [1, 0, 1, 0, 1]


def test_notes_name_what_happened(marks):
    assert marks.note["absent"] == "Nothing was submitted."
    assert marks.note["blank"] == ""
    assert "06_bisection.ipynb cannot be read as a notebook" in marks.note["broken"]
    assert "06_bisection.ipynb is missing; submitted: changeovers.ipynb" in marks.note["crash"]
    assert "never reached" in marks.note["crash"]
    assert "stopped after 20 s" in marks.note["endless"]
    assert marks.note["right İ"] == "changeovers.ipynb has text that waits for your mark."


def test_feedback_explains(released, marks):
    assert "The rule fills every slot" in feedback(released, "wrong", SHIPPED)
    assert "AssertionError</span>: ✗ Not yet." in feedback(released, "wrong", PRIVATE)
    assert "AssertionError</span>: ○ Not attempted." in feedback(released, "blank", SHIPPED)
    assert "AssertionError" not in feedback(released, "right İ", SHIPPED)


def test_one_release_for_all_and_a_mark_by_hand_that_survives_grading_again(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))  # as if the environment were not activated
    week, where = Assignment(tmp_path, "w"), ["--folder", str(tmp_path)]
    main(["release", "w", str(PRIVATE), "--seed", "5", *where])
    assert seed_of(read_notebook(week.release / PRIVATE.name)) == 5
    notebook = answered(week.release / PRIVATE.name, PRIVATE)
    write_notebook(notebook, tmp_path / "submitted/ann/w" / PRIVATE.name)
    main(["grade", "w", *where])
    with week.gradebook() as book:
        grades = book.find_submission_notebook(PRIVATE.stem, "w", "ann").grades
        (text,) = (grade for grade in grades if grade.auto_score is None)
        text.manual_score = 0.5
        book.db.commit()
    main(["grade", "w", *where])
    assert list(pd.read_csv(tmp_path / "marks/w.csv").total) == [2.5]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["release", "week3", "6"], "add --force"),
        (["release", "week3", "6", "--force"], "released with --students"),
        (["release", "new", "77"], "'77' is no chapter"),
        (["release", "new", "6", "06"], "used 2 times"),
        (["release", "../new", "6"], "may hold letters"),
        (["release", "new", str(ROOT / "exercises" / SHIPPED.name)], "no hidden tests"),
        (["release", "new", "6", "--students", "nobody.txt"], "nobody.txt"),
        (["grade", "new"], "Nothing was released as new"),
    ],
)
def test_bad_commands_name_the_cause(released, arguments, words):
    with pytest.raises(SystemExit, match=words):
        main([*arguments, "--folder", str(released.folder)])
    assert not (released.folder / "source/new").exists()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("sum(one", "1 + sum(one", "solutions in mine.ipynb fail.*AssertionError"),
        ("    ### BEGIN SOLUTION", "    ### begin solution", "must come in pairs"),
    ],
)
def test_a_faulty_private_notebook_is_not_released(tmp_path, old, new, words):
    mine = tmp_path / "mine.ipynb"
    mine.write_text(PRIVATE.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(SystemExit, match=words):
        main(["release", "w", str(mine), "--folder", str(tmp_path / "class")])
    assert not (tmp_path / "class").exists()
