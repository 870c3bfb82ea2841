"""From a wheel and from a git URL into a clean environment, as a student installs the course."""

import os
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest

from lab import ROOT, Server, caption, expect, press, run_all

UV = [sys.executable, "-m", "uv", "--quiet"]
GIT = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org"]
CLEAN = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "VIRTUAL_ENV")}
NO_UTF_8 = CLEAN | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
MINE, OTHER = "exercises/02_letsa.ipynb", "exercises/06_bisection.ipynb"


def run(*command, cwd=None, env=CLEAN):
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True)
    assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")
    return done.stdout.decode(errors="replace")


def commit(source):
    run(*GIT, "add", "--all", cwd=source)
    run(*GIT, "commit", "--no-gpg-sign", "--message=A release", cwd=source)


@pytest.fixture
def source(tmp_path):
    """A repository that holds the files of this checkout as they are now."""
    folder = tmp_path / "source"
    for part in ("src", "notebooks", "exercises", "docs"):
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__"))
    for part in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / part, folder)
    run("git", "init", cwd=folder)
    commit(folder)
    return folder


def install(environment, what):
    """Returns the new environment's `taktlab` command."""
    if not environment.exists():
        run(*UV, "venv", "--python", sys.executable, environment)
    run(*UV, "pip", "install", "--python", environment, "--reinstall-package=taktlab", what)
    return shutil.which("taktlab", path=environment / ("Scripts" if os.name == "nt" else "bin"))


def test_a_wheel_opens_a_copy_in_which_a_player_steps(source, tmp_path, browser):
    run(*UV, "build", "--wheel", "--out-dir", tmp_path, source)
    shutil.rmtree(source / "notebooks")
    (home := tmp_path / "Zoë at home").mkdir()
    (wheel,) = tmp_path.glob("*.whl")
    with ZipFile(wheel) as packed:
        assert [name for name in packed.namelist() if not name.startswith("taktlab")] == []
    command = install(home / "env", wheel)
    assert "a kernel starts" in run(command, "doctor", cwd=home)
    with Server(home, command, CLEAN) as server, browser.new_page() as page:
        server.open(page, "00_start_here.ipynb")
        player = run_all(page).first
        before = caption(player).inner_text()
        press(player, "Forward")
        expect(caption(player)).not_to_have_text(before)
    copy = server.course / "taktlab-course"
    for pattern in ("notebooks/*.ipynb", "notebooks/data/*/*", "exercises/*/*.ipynb", "docs/*.md"):
        shipped = {path.relative_to(ROOT) for path in ROOT.glob(pattern)}
        assert shipped
        assert {path.relative_to(copy) for path in copy.glob(pattern)} == shipped


def test_an_upgrade_from_git_keeps_a_students_work(source, tmp_path):
    url, copy = f"git+{source.as_uri()}", tmp_path / "mon cours d'été"
    command = install(tmp_path / "env", url)
    assert "Copied" in run(command, "copy", copy, cwd=tmp_path, env=NO_UTF_8)
    (copy / MINE).write_bytes(b"my answers")
    assert f"Kept your {MINE}." in run(command, "copy", copy, cwd=tmp_path, env=NO_UTF_8)

    for name in (MINE, OTHER):
        (source / name).write_bytes(b"a new version")
    commit(source)
    said = run(install(tmp_path / "env", url), "copy", copy, cwd=tmp_path, env=NO_UTF_8)
    (beside,) = copy.glob("exercises/02_letsa.new-*")
    assert f"Kept your {MINE}. The course's new version is {beside.name}." in said
    assert (copy / MINE).read_bytes() == b"my answers"
    assert (copy / OTHER).read_bytes() == beside.read_bytes() == b"a new version"
    assert "a kernel starts" in run(command, "doctor", cwd=tmp_path, env=NO_UTF_8)
