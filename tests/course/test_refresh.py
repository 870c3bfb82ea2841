import subprocess
import sys

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError

from taktlab.course.refresh import refresh

PLAYER = """from taktlab import assembly, studies, views
studies.run(lambda seed: {}, replications=3)  # its progress bar must leave nothing behind
views.play(assembly.letsa_steps(assembly.examples.paper()), index=-1)"""


def notebook(folder, code):
    path = folder / "chapter.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]), path)
    return path


def test_a_player_is_stored_as_a_still_whose_numbers_nbval_checks(tmp_path):
    path = notebook(tmp_path, PLAYER)
    refresh(path)
    (output,) = nbformat.read(path, as_version=4).cells[0].outputs
    assert set(output.data) == {"image/png", "text/plain"}
    assert "makespan of 14" in output.data["text/plain"]

    wrong = path.read_text("utf-8").replace("makespan of 14", "makespan of 13")
    (tmp_path / "wrong.ipynb").write_text(wrong, "utf-8")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env"]
    check = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert "mismatch 'text/plain'" in check.stdout
    assert "FAILED wrong.ipynb" in check.stdout
    assert "1 failed, 1 passed" in check.stdout


def test_a_failing_notebook_is_left_alone(tmp_path):
    path = notebook(tmp_path, "1 / 0")
    before = path.read_bytes()
    with pytest.raises(CellExecutionError):
        refresh(path)
    assert path.read_bytes() == before
