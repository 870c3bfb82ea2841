"""Running the chapters to film their players, and keeping the films for the next build."""

import hashlib
import json
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

import psutil
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

import taktlab
from taktlab.course.files import read_notebook
from taktlab.course.kernel import execute
from taktlab.errors import InputError

CAMERA = Path(__file__).with_name("camera.py")
PLAYER = re.compile(r"<[^:]+, step \d+: ")  # how a player's repr begins

Films: TypeAlias = list[dict[str, Any]]
"""What camera.py says of each player of a chapter, in order."""


def is_player(output: NotebookNode) -> bool:
    """Is this stored output the still of a player?"""
    return bool(PLAYER.match(output.get("data", {}).get("text/plain", "")))


def film_chapters(chapters: list[Path], cache: Path, site: Path) -> dict[Path, Films]:
    """Each chapter's players. Their frames go into the site."""
    with ThreadPoolExecutor(min(psutil.cpu_count() or 1, 4)) as pool:  # each waits for a kernel
        folders = list(pool.map(partial(_filmed, cache=cache), chapters))
    for folder in folders:
        shutil.copytree(folder / "frames", site / "_frames", dirs_exist_ok=True)
    return {
        chapter: json.loads((folder / "players.json").read_bytes())
        for chapter, folder in zip(chapters, folders, strict=True)
    }


def _filmed(chapter: Path, cache: Path) -> Path:
    """The folder with a chapter's films, which are made anew if anything behind them changed."""
    notebook = read_notebook(chapter)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    while cells and not any(map(is_player, cells[-1].outputs)):
        cells.pop()
    folder = cache / f"{chapter.stem}-{_fingerprint(cells, chapter.parent)}"
    if not (folder / "players.json").exists():
        for old in cache.glob(f"{chapter.stem}-{'[0-9a-f]' * 16}"):
            shutil.rmtree(old)
        (folder / "frames").mkdir(parents=True)
        notebook.cells = cells
        films = _run(notebook, chapter, folder / "frames") if cells else []
        (folder / "players.part").write_text(json.dumps(films), encoding="utf-8")
        (folder / "players.part").rename(folder / "players.json")
    return folder


def _run(notebook: NotebookNode, chapter: Path, frames: Path) -> Films:
    print(f"Filming {chapter.name}\n", end="", flush=True)
    stored = sum(is_player(output) for cell in notebook.cells for output in cell.outputs)
    start = f"__import__('runpy').run_path({str(CAMERA)!r})['film_players']({str(frames)!r})"
    notebook.cells.insert(0, new_code_cell(start))
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:  # a chapter may write files
        try:
            execute(notebook, shutil.copytree(chapter.parent, Path(scratch, "notebooks")))
        except CellExecutionError as error:
            raise InputError(f"{chapter.name} does not run. {error}") from error
    said = [output.get("metadata", {}) for cell in notebook.cells for output in cell.outputs]
    films = [each["player"] for each in said if "player" in each]
    if len(films) != stored:
        raise InputError(
            f"The players of {chapter.name} are not those in its stored outputs. "
            f"Run: python -m taktlab.course.refresh notebooks/{chapter.name}"
        )
    return films


def _fingerprint(cells: list[NotebookNode], folder: Path) -> str:
    """Of the code that is run, the library, the chapters' data and what draws the pictures."""
    stored = [(cell.source, sum(map(is_player, cell.outputs))) for cell in cells]
    digest = hashlib.sha256(repr([stored, version("matplotlib"), version("pillow")]).encode())
    behind = [CAMERA, *Path(taktlab.__file__).parent.rglob("*"), *folder.glob("data/**/*")]
    for path in sorted(behind):
        if path.is_file() and path.suffix != ".pyc":
            digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()[:16]
