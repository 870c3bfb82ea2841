"""Writing files so that a failure loses nothing."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from secrets import token_hex

from taktlab.errors import InputError
from taktlab.words import listing


def save(files: Mapping[Path, bytes | None], overwrite: bool, folder: Path | None = None) -> None:
    """Write all the files beside their places, then move them in. None is a file that must go."""
    drafts: dict[Path, Path] = {}
    file = folder
    try:
        if not overwrite and (taken := [str(file) for file in files if file.exists()]):
            raise InputError(f"Will not replace {listing(taken)} without overwrite=True.")
        if folder:
            folder.mkdir(parents=True, exist_ok=True)
        for file, content in files.items():
            if content is not None:
                drafts[file] = file.resolve().with_name(f".{token_hex(8)}.tmp")
                drafts[file].write_bytes(content)
        for file in files:
            if file not in drafts:
                file.unlink(missing_ok=True)
                continue
            if file.is_file():
                file.open("ab").close()  # a file that is locked or read-only stays as it is
                drafts[file].chmod(file.stat().st_mode)
            drafts[file].replace(file.resolve())
    except OSError as error:
        raise InputError(f"Cannot write {file}: {error.strerror}.") from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
