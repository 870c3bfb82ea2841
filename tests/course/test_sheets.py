"""Every chapter's exercises: solutions pass, blanks fail, and wrong answers are explained."""

import re
from functools import cache
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from driving import outputs
from taktlab import course
from taktlab.course import Coding, Question, check, load
from taktlab.course.checking import _fault
from taktlab.course.files import read_notebook
from taktlab.course.handouts import WORKED, for_self_study, with_seed

ROOT = Path(__file__).parents[2]
SOLUTIONS = {path.name[:2]: path for path in sorted(ROOT.glob("exercises/solutions/*.ipynb"))}
KINDS = {
    f"{chapter}-{name}": kind
    for chapter in SOLUTIONS
    for name, kind in import_module(f"taktlab.course.sheets.ch{chapter}").EXERCISES.items()
}
chapters = pytest.mark.parametrize("chapter", SOLUTIONS)


def exercises(base):
    return pytest.mark.parametrize("key", [key for key in KINDS if issubclass(KINDS[key], base)])


def verdicts(notebook, monkeypatch):
    """Run a notebook, and return the exercise and verdict of each of its checks."""
    found = []

    def recorded(exercise, answer, **options):
        found.append((type(exercise), check(exercise, answer, **options)))
        return found[-1][1]

    monkeypatch.setattr(course, "check", recorded)
    names = {"__name__": "__main__"}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            exec(cell.source, names)
    return found


@cache
def an_instance(key):
    exercise = KINDS[key]()
    return exercise, exercise.given if isinstance(exercise, Question) else exercise.instances()[0]


def tried(exercise, answer):
    if isinstance(exercise, Question) and callable(answer):
        answer = answer(**exercise.given)
    verdict = check(exercise, answer)
    assert outputs(verdict)  # its picture can be drawn
    return verdict


@chapters
def test_the_students_version_has_not_drifted(chapter):
    path = SOLUTIONS[chapter]
    made = for_self_study(read_notebook(path), path.name)
    stored = read_notebook(ROOT / "exercises" / path.name)
    assert stored.cells == made.cells, "run: python -m taktlab.course.handouts"
    assert not re.search(r"SOLUTION|HIDDEN|graded=|Worked solution", str(stored.cells))


@chapters
def test_each_exercise_has_hints_a_hidden_test_and_a_worked_solution(chapter):
    text = "\n".join(cell.source for cell in read_notebook(SOLUTIONS[chapter]).cells)
    sections = re.split(r"^## \d+ · ", text, flags=re.MULTILINE)[1:]
    assert len(sections) == len(vars(load(chapter))) >= 4
    for section in sections:
        for part in ("<summary>A hint", "<summary>Another hint", "graded=True", WORKED):
            assert part in section, section[:40]


@chapters
def test_the_solutions_pass_with_another_seed(chapter, monkeypatch):
    found = verdicts(with_seed(read_notebook(SOLUTIONS[chapter]), 2027), monkeypatch)
    assert {kind for kind, _ in found} == set(map(type, vars(load(chapter)).values()))
    assert all(verdict for _, verdict in found)


@chapters
def test_an_untouched_notebook_runs_and_says_not_attempted(chapter, monkeypatch):
    found = verdicts(read_notebook(ROOT / "exercises" / SOLUTIONS[chapter].name), monkeypatch)
    assert [verdict.status for _, verdict in found] == ["not attempted"] * len(vars(load(chapter)))


@chapters
def test_seeds_give_different_numbers_that_can_be_solved(chapter):
    kinds = [type(each) for each in vars(load(chapter)).values() if getattr(each, "given", None)]
    assert kinds
    for kind in kinds:
        questions = [kind(seed) for seed in range(12)]
        assert len({repr(question) for question in questions}) >= 10
        assert repr(kind(3)) == repr(questions[3])
        assert all(check(question, question.solve(**question.given)) for question in questions)
        for advice, wrong in questions[0].mistakes(**questions[0].given).items():
            assert advice in repr(check(questions[0], wrong))


@exercises(Coding | Question)
def test_another_right_answer_passes(key):
    verdict = tried(KINDS[key](), import_module(f"answers.ch{key[:2]}").RIGHT[key[3:]])
    assert verdict, verdict


@exercises(Coding | Question)
def test_wrong_answers_get_the_intended_message(key):
    wrong = import_module(f"answers.ch{key[:2]}").WRONG[key[3:]]
    assert len(wrong) >= (2 if issubclass(KINDS[key], Coding) else 1)
    for answer, words in wrong:
        verdict = tried(KINDS[key](), answer)
        assert verdict.status == "wrong", words
        assert words in repr(verdict)


@exercises(Coding)
def test_a_constant_answer_fails(key):
    exercise = KINDS[key]()
    instances = exercise.instances()
    for instance in (instances[0], instances[-1]):
        constant = exercise.solve(**instance)
        verdict = check(exercise, lambda *_, constant=constant: constant)
        assert "the smallest instance that goes wrong" in repr(verdict)


@exercises(Coding | Question)
@settings(max_examples=20)
@given(data=st.data())
def test_no_answer_of_the_right_type_upsets_the_judge(key, data):
    exercise, instance = an_instance(key)
    wrong = _fault(exercise, data.draw(st.from_type(exercise.shape)), instance)
    assert wrong is None or str(wrong).endswith((".", "?"))
