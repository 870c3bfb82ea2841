"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches

from taktlab.words import listing


class InputError(ValueError):
    """The input makes no sense. The message names the culprit."""


def unknown(kind: str, name: object, known: Iterable[object]) -> str:
    """Say that `name` is no known `kind`, and offer the nearest one or a few that exist."""
    spelled = {str(each).casefold(): each for each in known}
    if near := get_close_matches(str(name).casefold(), spelled, n=1):
        return f"unknown {kind} {name!r}; did you mean {spelled[near[0]]!r}?"
    return f"unknown {kind} {name!r}; known: {listing(spelled.values(), most=12)}."


def expect(value: object, kind: type, user: str) -> None:
    """Refuse a `value` that is not of the `kind` that the function `user` works on."""
    if not isinstance(value, kind):
        article = "an" if kind.__name__[0] in "AEIOU" else "a"
        raise InputError(f"{user} needs {article} {kind.__name__}, but got {type(value).__name__}.")
