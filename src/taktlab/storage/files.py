"""Writing a file so that nobody's work is lost."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from secrets import token_hex
from typing import BinaryIO, TypeAlias

from taktlab.errors import InputError

FilePath: TypeAlias = str | os.PathLike[str]


def as_path(path: FilePath) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Give the path of a file, not a {type(path).__name__}.")
    if "\0" in str(path):
        raise InputError(f"{path!r} cannot be the path of a file.")
    return Path(os.path.expanduser(path))  # noqa: PTH111  (Path's own fails on "~draft.json")


@contextmanager
def replacing(path: Path, is_ours: Callable[[Path], bool], overwrite: bool) -> Iterator[BinaryIO]:
    """A new file, which takes the place of `path` only once it is written in full.

    Without `overwrite`, a file that is there must be empty, or one that `is_ours`.
    """
    target = Path(os.path.realpath(path))  # a link stays a link
    draft = target.with_name(f".taktlab-{token_hex(6)}") if target.name else target
    try:
        if target.exists():
            _check(path, is_ours, overwrite)
        elif not target.parent.is_dir():
            raise InputError(f"Cannot write {path}: there is no folder {target.parent}.")
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # there is no old file, or the disk knows no permissions
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _check(path: Path, is_ours: Callable[[Path], bool], overwrite: bool) -> None:
    if not path.is_file():
        raise InputError(f"Cannot write {path}: it is a folder or a device, not a file.")
    if not os.access(path, os.W_OK):
        raise InputError(f"Cannot write {path}: it is read-only.")
    if not overwrite and path.stat().st_size and not is_ours(path):
        raise InputError(
            f"{path} exists, and is not a taktlab file. Choose another name, or replace it with "
            "overwrite=True."
        )
