"""A student's own copy of the course, kept up to date without touching their work."""

import hashlib
import json
from collections.abc import Iterator
from pathlib import Path

from taktlab.errors import InputError
from taktlab.files import write_files
from taktlab.words import plural

FIRST_CHAPTER = "notebooks/00_start_here.ipynb"
PARTS = ("notebooks", "exercises", "docs")
BOOK = "docs/book"  # builds the site from a checkout, and is of no use in a copy
RECORD = ".taktlab.json"  # {"version": 1, "files": {path: SHA-256 of the file as it was copied}}


def material() -> Path:
    """The course as it was shipped: inside the installed package, or in the checkout around it."""
    package = Path(__file__).resolve().parents[1]
    for folder in (package / "material", package.parents[1]):
        if (folder / FIRST_CHAPTER).is_file():
            return folder
    raise InputError(f"This installation has no {FIRST_CHAPTER}. Install taktlab again.")


def copy_course(folder: Path, source: Path) -> list[str]:
    """Copy what is missing, renew what is untouched, keep the rest, and say which was which."""
    copied, written, kept = _record(folder), 0, []
    for name, content in _files(source):
        path, known = folder / name, copied.get(name)
        if _is_ours(path, known, content):
            written += _write(path, content)
        elif known == _digest(content):
            kept.append(f"Kept your {name}.")
        else:  # there is a new version too, and it goes beside the student's
            beside = path.with_stem(f"{path.stem}.new-{_digest(content)[:6]}")
            if not beside.exists():
                _write(beside, content)
            kept.append(f"Kept your {name}. The course's new version is {beside.name}.")
        copied[name] = _digest(content)
    _write(folder / RECORD, json.dumps({"version": 1, "files": copied}, indent=1).encode())
    done = f"Copied {plural(written, 'file')} to" if written else "Nothing new to copy to"
    return [f"{done} {folder}.", *kept]


def _files(source: Path) -> Iterator[tuple[str, bytes]]:
    for part in PARTS:
        for path in sorted((source / part).rglob("*")):
            name = path.relative_to(source)
            hidden = any(each.startswith((".", "_")) for each in name.parts)
            if path.is_file() and not hidden and not name.is_relative_to(BOOK):
                yield name.as_posix(), path.read_bytes()


def _record(folder: Path) -> dict[str, str]:
    """Without a record that can be read, every file that differs counts as the student's."""
    try:
        return dict(json.loads((folder / RECORD).read_bytes())["files"])
    except (OSError, ValueError, LookupError, TypeError):
        return {}


def _is_ours(path: Path, known: str | None, content: bytes) -> bool:
    if path.is_symlink() or path.is_dir():
        return False
    return not path.exists() or _digest(path.read_bytes()) in (known, _digest(content))


def _write(path: Path, content: bytes) -> bool:
    if new := not path.exists() or path.read_bytes() != content:
        write_files({path: content}, folder=path.parent)
    return new


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
