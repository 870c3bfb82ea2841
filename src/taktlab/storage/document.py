"""An instance as a JSON file that says what it is, and in which version of the format."""

import json
from pathlib import Path
from typing import Any

from taktlab.errors import InputError, unknown
from taktlab.files import FilePath, as_path, check_writable, write_files
from taktlab.inputs import refuse_repeats
from taktlab.storage.kinds import KINDS
from taktlab.storage.values import misfit
from taktlab.words import listing

VERSION = 1
MOST_BYTES = 100_000_000


def save(instance: object, path: FilePath, *, overwrite: bool = False) -> None:
    """Write an instance of any topic to a JSON file, from which `load` gets it back exactly.

    This replaces a file that was saved before, but any other only with `overwrite=True`.
    """
    kind = next((kind for kind, (cls, _) in KINDS.items() if isinstance(instance, cls)), None)
    if kind is None:
        raise InputError(
            f"Cannot save a {type(instance).__name__}. Give an instance and then a path; "
            f"the instances are {listing(KINDS, most=len(KINDS))}."
        )
    target = as_path(path)
    try:
        document = {"format": "taktlab", "version": VERSION, "kind": kind}
        document["instance"] = KINDS[kind][1].write(instance)
        data = f"{_layout(document)}\n".encode(errors="backslashreplace")
        _instance(_document(data))  # so that no file is written that would not open
    except ValueError as error:
        raise InputError(f"Cannot save {target}: {error}") from error
    check_writable(target, _is_ours, overwrite)
    write_files({target: data})


def load(path: FilePath) -> Any:
    """The instance in a file that `save` wrote, in this release or in any earlier one."""
    source = as_path(path)
    try:
        return _instance(_document(_read(source)))
    except InputError as error:
        raise InputError(f"Cannot load {source}: {error}") from error


def _layout(data: Any, indent: str = "") -> str:
    """JSON with a line for each row of a table, to be read and compared by people."""
    inner = indent + "  "
    if isinstance(data, dict) and len(indent) <= 2:
        lines = [f'{inner}"{key}": {_layout(value, inner)}' for key, value in data.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(data, list) and any(isinstance(row, dict | list) for row in data):
        return "[\n" + ",\n".join(inner + _layout(row, inner) for row in data) + f"\n{indent}]"
    return json.dumps(data, ensure_ascii=False)


def _read(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise InputError("it is not a file." if path.exists() else "there is no such file.")
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{error.strerror}.") from error


def _document(data: bytes) -> dict[str, Any]:
    """The JSON in a file, if that is marked as ours. It may be in any of Unicode's encodings."""
    if len(data) > MOST_BYTES:
        raise InputError(f"it is larger than the limit of {MOST_BYTES / 1e6:g} MB.")
    foreign = InputError(
        'it is not a file that taktlab.save wrote: it lacks "format": "taktlab". '
        "For tables, use a topic's read."
    )
    if b'"taktlab"' not in data.replace(b"\0", b""):  # spares parsing what cannot be ours
        raise foreign if data.strip() else InputError("it is empty.")
    try:
        document = json.loads(data, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"it is damaged or cut short at {place} ({error.msg}).") from error
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line} is damaged, or not UTF-8; save it as UTF-8.") from error
    except RecursionError:
        raise InputError("it is nested far more deeply than any instance.") from None
    except InputError:
        raise
    except ValueError as error:
        raise InputError("it holds a number with thousands of digits.") from error
    if not isinstance(document, dict) or document.get("format") != "taktlab":
        raise foreign
    return document


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        refuse_repeats((key[:40] for key, _ in pairs), "among an object's fields")
    return fields


def _instance(document: dict[str, Any]) -> Any:
    version, kind = document.get("version"), document.get("kind")
    if isinstance(version, bool) or not isinstance(version, int | float) or version < 1:
        raise misfit("its version", "a number from 1 up", version)
    if version != VERSION:
        raise InputError(
            f"it is in version {version} of the format, and this release reads up to version "
            f"{VERSION}. Install a newer taktlab."
        )
    if not isinstance(kind, str):
        raise misfit("its kind", "text", kind)
    if kind not in KINDS:
        raise InputError(f"it is of the {unknown('kind', kind[:40], KINDS)}")
    return KINDS[kind][1].read(document.get("instance"), "instance")


def _is_ours(path: Path) -> bool:
    try:
        _document(_read(path))
    except InputError:
        return False
    return True
