"""Writing files so that a failure loses nothing."""

import os
import shutil
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from secrets import token_hex
from typing import TypeAlias

from taktlab.errors import InputError
from taktlab.words import listing

FilePath: TypeAlias = str | os.PathLike[str]


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Give the path of a file, not a {type(path).__name__}.")
    if path == "" or "\0" in str(path):
        raise InputError(f"{path!r} cannot be the path of a file.")
    return Path(os.path.expanduser(path))  # noqa: PTH111  (Path's own fails on "~draft.json")


def write_files(
    files: Mapping[Path, bytes | None], overwrite: bool = True, folder: Path | None = None
) -> None:
    """Write all the files beside their places, then move them in. None is a file that must go."""
    drafts: dict[Path, Path] = {}
    path = folder
    try:
        if not overwrite and (taken := [str(path) for path in files if path.exists()]):
            raise InputError(f"Will not replace {listing(taken)} without overwrite=True.")
        if folder:
            folder.mkdir(parents=True, exist_ok=True)
        for path, content in files.items():
            _check(path)
            if content is not None:
                drafts[path] = _real(path).with_name(f".taktlab-{token_hex(6)}")
                with drafts[path].open("xb") as draft:
                    draft.write(content)
                    draft.flush()
                    os.fsync(draft.fileno())
        for path in files:
            if path in drafts:
                with suppress(OSError):  # there is no old file, or the disk knows no permissions
                    shutil.copymode(path, drafts[path])
                drafts[path].replace(_real(path))
            else:
                path.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error
    finally:
        for leftover in drafts.values():
            with suppress(OSError):
                leftover.unlink()


def check_writable(path: Path, is_ours: Callable[[Path], bool], overwrite: bool) -> None:
    """Without `overwrite`, a file that is there must be empty, or one that `is_ours`."""
    try:
        _check(path)
        if not overwrite and path.exists() and path.stat().st_size and not is_ours(path):
            raise InputError(
                f"{path} exists, and is not a taktlab file. Choose another name, or replace it "
                "with overwrite=True."
            )
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error


def _check(path: Path) -> None:
    if not path.exists():
        if not (folder := _real(path).parent).is_dir():
            raise InputError(f"Cannot write {path}: there is no folder {folder}.")
    elif not path.is_file():
        raise InputError(f"Cannot write {path}: it is a folder or a device, not a file.")
    elif not os.access(path, os.W_OK):
        raise InputError(f"Cannot write {path}: it is read-only.")


def _real(path: Path) -> Path:
    """Where a link leads, so that it stays a link."""
    return Path(os.path.realpath(path))
