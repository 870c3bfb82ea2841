"""The sheets in whatever was given to `read`: files, a folder, DataFrames or uploaded bytes."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from json import detect_encoding
from os import PathLike
from os.path import isdir
from pathlib import Path
from typing import IO, Any, TypeAlias

import pandas as pd

from taktlab.errors import InputError
from taktlab.files import as_path
from taktlab.tables import sheet as limits
from taktlab.tables.codepages import decode
from taktlab.tables.records import from_json, in_memory
from taktlab.tables.sheet import Sheet, refuse_over, refuse_rows
from taktlab.tables.text import delimited
from taktlab.tables.workbook import worksheets

File: TypeAlias = str | PathLike[str] | bytes | IO[Any]
Source: TypeAlias = File | pd.DataFrame | Mapping[str, Any] | list[Any]

_SUFFIX = re.compile(r"\.(csv|tsv|tab|txt|dat|jsonl?|xls[xmb]?|ods)$", re.IGNORECASE)


def content(file: object, label: str = "The file") -> tuple[str, bytes]:
    """The name and the bytes of a file, which may be open, or uploaded under a `label`."""
    if isinstance(file, str | PathLike):
        path = as_path(file)
        try:
            refuse_over(path.stat().st_size, limits.MOST_BYTES, path.name, "bytes")
            with path.open("rb") as opened:
                return content(opened, path.name)
        except FileNotFoundError:
            raise InputError(f"Cannot read {path}: there is no file or folder there.") from None
        except OSError as error:
            raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    data = file.read(limits.MOST_BYTES + 1) if hasattr(file, "read") else file
    if isinstance(data, str):
        data = data.encode("utf-8-sig", errors="replace")
    if not isinstance(data, bytes | bytearray | memoryview):
        raise InputError(f"Give the path of a file, not a {type(file).__name__}.")
    refuse_over(len(data), limits.MOST_BYTES, label, "bytes")
    return label, bytes(data)


def numbered_lines(file: object) -> tuple[str, list[tuple[int, str]]]:
    """The name and lines of a file of numbers, whose comments may be in any code page."""
    if isinstance(file, Mapping) and len(file) == 1:  # as uploaded
        ((label, entry),) = file.items()
        name, data = content(entry, label)
    else:
        name, data = content(file)
    text = data.decode(detect_encoding(data), errors="replace")
    text = unicodedata.normalize("NFKC", text).lstrip("\ufeff").rstrip("\x1a\0")
    refuse_rows(len(lines := re.split(r"\r\n?|\n", text)), name)
    return name, list(enumerate(lines, 1))


def sheets(
    source: object, encoding: str | None, table_of: Callable[[str], str | None]
) -> list[Sheet]:
    """All the sheets on offer. `table_of` tells which table a name stands for, if any."""
    entries: list[tuple[str, object]] = []
    found = []
    if isinstance(source, str | PathLike) and isdir(folder := as_path(source)):  # noqa: PTH112
        for file in _listed(folder):
            if table_of(stem := _SUFFIX.sub("", file.name)):
                entries.append((file.name, file))
            elif stem != file.name:  # never opened, but a message may name it
                found.append(Sheet(stem, file.name, lambda _: (), hidden=True))
    elif isinstance(source, Mapping):
        entries = [(str(label), entry) for label, entry in source.items() if entry is not None]
    elif isinstance(source, list | tuple) and all(isinstance(f, str | PathLike) for f in source):
        entries = [(Path(file).name, file) for file in source]
    else:
        return _opened(source, "", encoding)
    for label, entry in entries:
        inside, stem = _opened(entry, label, encoding), _SUFFIX.sub("", label)
        table = table_of(stem)
        named = [sheet for sheet in inside if table_of(sheet.name)]
        if table and not (named and len(entries) == 1 and stem != label):
            own = [sheet for sheet in named if table_of(sheet.name) == table]
            first = own or [sheet for sheet in inside if not sheet.hidden]
            found += [replace(sheet, name=stem) for sheet in first[:1]]
        else:
            found += [replace(sheet, name=sheet.name or stem) for sheet in inside]
    return found


def _listed(folder: Path) -> Iterable[Path]:
    """A folder's files, without hidden ones and a spreadsheet's locks."""
    try:
        files = sorted(file for file in folder.iterdir() if file.is_file())
    except OSError as error:
        raise InputError(f"Cannot read {folder}: {error.strerror}.") from error
    return (file for file in files if file.name[0] not in ".~")


def _opened(entry: object, label: str, encoding: str | None) -> list[Sheet]:
    if isinstance(entry, pd.DataFrame | list | tuple | Mapping):
        kind = "DataFrame" if isinstance(entry, pd.DataFrame) else "table"
        return [in_memory(entry, "", f"{kind} {label!r}" if label else f"The {kind}")]
    file, data = content(entry, label or "The file")
    if data.startswith(b"PK\x03\x04"):
        return worksheets(data, file)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{file} is an old .xls workbook, or has a password. Save it as xlsx, without one."
        )
    text = decode(data, encoding, file)
    if file.lower().endswith((".json", ".jsonl")) or re.match(r'\s*(\{\s*"|\[\s*[\[{])', text):
        return from_json(text, file)
    return [delimited(text, file)]
