"""A class's folder, laid out as nbgrader's course directory, and one assignment in it."""

import logging
import re
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config

from taktlab.course.handouts import STUB
from taktlab.errors import InputError

LOG = "nbgrader.log"


class Assignment:
    def __init__(self, folder: Path, name: str) -> None:
        self.folder, self.name = folder.resolve(), plain_name(name, "An assignment's name")
        if set(str(self.folder)) & set("[]*?"):
            raise InputError(f"nbgrader cannot work in {self.folder}: its path has [, ], * or ?.")
        self.source = self.folder / "source" / name
        self.release = self.folder / "release" / name
        self.handouts = self.folder / "handouts" / name

    def notebooks(self) -> list[Path]:
        return sorted(self.source.glob("*.ipynb"))

    def roster(self) -> list[str]:
        """The students who were given numbers of their own."""
        return sorted(path.name for path in self.handouts.glob("*") if path.is_dir())

    def submissions(self) -> dict[str, Path]:
        """By student, the folder with their work."""
        found = sorted(self.folder.glob(f"submitted/*/{self.name}"))
        return {path.parent.name: path for path in found if path.is_dir()}

    def gradebook(self) -> Gradebook:
        return Gradebook(CourseDirectory(root=str(self.folder)).db_url)

    def convert(self, converter: Any, config: Config, **where: str) -> None:
        """Run one of nbgrader's commands on this assignment."""
        config.ClearSolutions.code_stub = STUB
        directory = CourseDirectory(root=str(self.folder), assignment_id=self.name, **where)
        with self._logged(), warnings.catch_warnings(action="ignore"):  # of nbgrader's libraries
            converter(coursedir=directory, config=config, force=True, permissions=644).start()

    @contextmanager
    def _logged(self) -> Iterator[None]:
        handler = logging.FileHandler(self.folder / LOG, encoding="utf-8")
        logging.getLogger("traitlets").addHandler(handler)
        try:
            yield
        finally:
            logging.getLogger("traitlets").removeHandler(handler)
            handler.close()


def plain_name(name: str, what: str) -> str:
    """A name that is safe as a folder's on every system, and in nbgrader's patterns."""
    if not re.fullmatch(r"\w([\w@. -]*\w)?", name):
        raise InputError(f"{what} may hold letters, digits, spaces and . _ - @, but is {name!r}.")
    return name


def personal_seed(seed: int, student: str) -> int:
    return zlib.crc32(f"{seed} {student}".encode()) % 1_000_000
