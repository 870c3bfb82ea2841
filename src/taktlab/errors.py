"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches

from taktlab.words import listing

SHOWN = 200  # problems in one message


class InputError(ValueError):
    """The input makes no sense. The message names the culprit.

    Where tables were read, `problems` holds each thing that is wrong with them.
    """

    problems: tuple[str, ...] = ()


def all_of(problems: Iterable[str], shown: int = SHOWN) -> InputError:
    """One error for several problems, each on a line of its own."""
    found = tuple(dict.fromkeys(problems))
    lines = [line if len(line) < 600 else f"{line[:400]} … {line[-150:]}" for line in found[:shown]]
    if len(found) > shown:
        lines.append(f"and {len(found) - shown:,} more, which are in this error's `problems`.")
    heading = [f"{len(found):,} problems:"] * (len(found) > 1)
    error = InputError("\n- ".join(heading + lines))
    error.problems = found
    return error


def unknown(kind: str, name: object, known: Iterable[object]) -> str:
    """Say that `name` is no known `kind`, and offer the nearest one or a few that exist."""
    spelled = {str(each).casefold(): each for each in known if each != ""}
    if near := get_close_matches(str(name).casefold(), spelled, n=1):
        return f"unknown {kind} {name!r}; did you mean {spelled[near[0]]!r}?"
    return f"unknown {kind} {name!r}; known: {listing(spelled.values(), most=12)}."


def expect(value: object, kind: type, user: str) -> None:
    """Refuse a `value` that is not of the `kind` that the function `user` works on."""
    if not isinstance(value, kind):
        article = "an" if kind.__name__[0] in "AEIOU" else "a"
        raise InputError(f"{user} needs {article} {kind.__name__}, but got {type(value).__name__}.")
