"""Numbers and lists as they stand in a sentence."""

from collections.abc import Iterable
from fractions import Fraction


def figure(number: float | Fraction) -> str:
    """A number for reading: whole ones in full, others to three decimals or three digits."""
    size = abs(float(number))
    commas = "," if size >= 10_000 else ""
    if number == int(number):
        return f"{int(number):{commas}}"
    if size < 0.1:
        return f"{float(number):.3g}"
    return f"{float(number):{commas}.3f}".rstrip("0").rstrip(".")


def ratio(number: Fraction) -> str:
    """An exact fraction with its decimal value, as in '13/20 = 0.65' or '9/13 ≈ 0.692'."""
    if number.denominator == 1:
        return figure(number)
    return f"{number} {'=' if 1000 % number.denominator == 0 else '≈'} {figure(number)}"


def plural(count: int, one: str, many: str = "") -> str:
    """'1 slot', '2 slots'; give `many` where an s will not do."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def listing(things: Iterable[object], most: int = 6) -> str:
    """'a, b and c', cut short after `most` things."""
    words = [str(thing) for thing in things]
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    if len(words) < 2:
        return words[0] if words else "none"
    return f"{', '.join(words[:-1])} and {words[-1]}"
