import json
import sys

import pytest

from taktlab.course import doctor
from taktlab.course.command import main


@pytest.fixture
def home(tmp_path, monkeypatch):
    """Writes into a user's own Jupyter folders, which come before the environment's."""
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.setenv("JUPYTER_CONFIG_PATH", str(tmp_path))

    def write(name, content):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(json.dumps(content))

    return write


def test_a_missing_or_old_library_gets_its_command():
    wanted = ["numpy>=999", "no-such-library>=1", "pandas>=1", "other; extra == 'lint'"]
    old, missing, fine = doctor.versions(wanted)
    assert 'pip install "numpy>=999"' in old.remedy
    assert "not installed" in missing.fact
    assert not fine.remedy


def test_a_stale_front_end_is_found(home, tmp_path):
    package = {"name": doctor.MANAGER, "version": "3.1.0", "jupyterlab": {}}
    home(f"labextensions/{doctor.MANAGER}/package.json", package)
    assert "too old" in doctor.front_end().fact
    assert str(tmp_path) in doctor.front_end().fact


def test_a_disabled_front_end_is_found(home):
    home("labconfig/page_config.json", {"disabledExtensions": {doctor.MANAGER: True}})
    assert "labextension enable" in doctor.front_end().remedy


def test_a_foreign_default_kernel_is_only_a_note(home, tmp_path):
    spec = {"argv": [str(tmp_path / "python")], "display_name": "Other", "language": "python"}
    home("kernels/python3/kernel.json", spec)
    (finding,) = doctor.default_kernel()
    assert str(finding).startswith("note")
    assert sys.executable in finding.remedy


def test_a_kernel_that_fails_ends_the_command_with_an_error(tmp_path, monkeypatch, capsys):
    (tmp_path / "networkx.py").write_text("raise ImportError('my own networkx.py')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(SystemExit, match="1"):
        main(["doctor"])
    said = capsys.readouterr().out
    assert "PROBLEM a kernel cannot show a player: my own networkx.py" in said
    assert "model not found" in said
