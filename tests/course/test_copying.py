import shutil

import pytest

from taktlab.course.copying import RECORD, copy_course

ONE, TWO = "notebooks/one.ipynb", "exercises/twö.ipynb"


@pytest.fixture
def shipped(tmp_path):
    for name in (ONE, TWO, "notebooks/.ipynb_checkpoints/one.ipynb", "src/code.py"):
        (tmp_path / "shipped" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "shipped" / name).write_text("first")
    return tmp_path / "shipped"


@pytest.fixture
def mine(tmp_path, shipped):
    assert copy_course(tmp_path / "my côurse", shipped)[0].startswith("Copied 2 files")
    return tmp_path / "my côurse"


def contents(folder):
    files = (path for path in folder.rglob("*.*") if path.is_file() and path.name != RECORD)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def test_a_second_run_keeps_changes_and_restores_what_was_deleted(shipped, mine):
    (mine / ONE).write_text("mine")
    (mine / TWO).unlink()
    assert copy_course(mine, shipped) == [f"Copied 1 file to {mine}.", f"Kept your {ONE}."]
    assert contents(mine) == {ONE: "mine", TWO: "first"}


def test_an_upgrade_renews_the_untouched_and_puts_the_rest_beside_the_students(shipped, mine):
    (mine / ONE).write_text("mine")
    for name in (ONE, TWO):
        (shipped / name).write_text("second")
    _, kept = copy_course(mine, shipped)
    (beside,) = mine.glob("notebooks/one.new-*.ipynb")
    assert kept == f"Kept your {ONE}. The course's new version is {beside.name}."
    assert contents(mine) == {ONE: "mine", TWO: "second", f"notebooks/{beside.name}": "second"}

    beside.write_text("mine too")
    (shipped / ONE).write_text("third")
    for _ in range(2):
        copy_course(mine, shipped)
    assert sorted(contents(mine).values()) == ["mine", "mine too", "second", "third"]


@pytest.mark.parametrize("record", [b"", b"[]", b'{"files": 3}', b"\xff\xfe{", None])
def test_without_its_record_nothing_that_differs_is_overwritten(shipped, mine, record):
    (mine / RECORD).unlink() if record is None else (mine / RECORD).write_bytes(record)
    (shipped / ONE).write_text("second")
    assert "Kept your" in copy_course(mine, shipped)[1]
    assert contents(mine)[ONE] == "first"


def test_a_record_of_version_1_is_understood(shipped, mine):
    first = "a7937b64b8caa58f03721bb6bacf5c78cb235febe0e70b1b84cd99541461a08e"
    (mine / RECORD).write_text(f'{{"version": 1, "files": {{"{ONE}": "{first}"}}}}')
    (shipped / ONE).write_text("second")
    copy_course(mine, shipped)
    assert contents(mine)[ONE] == "second"


def test_what_is_no_longer_shipped_stays(shipped, mine):
    shutil.rmtree(shipped / "exercises")
    copy_course(mine, shipped)
    assert contents(mine)[TWO] == "first"
