"""The library's own code, for a chapter to show."""

import inspect
import textwrap
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True, repr=False)
class Source:
    code: str

    def __repr__(self) -> str:
        return self.code

    def _repr_markdown_(self) -> str:
        return f"````python\n{self.code}````"


def source(function: Callable[..., object]) -> Source:
    """A function's source, highlighted when it is a cell's last line."""
    return Source(textwrap.dedent(inspect.getsource(function)))
