"""How single values stand in a file: names, numbers, text and flags."""

import json
import math
import re
from collections.abc import Callable
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any, NamedTuple

from taktlab.errors import InputError
from taktlab.numeric import amount

_EXACT = re.compile(r"[0-9]{1,4000}(/[1-9][0-9]{0,3999}|\.[0-9]{1,4000})?")


class Shape(NamedTuple):
    """How to `write` a value as JSON's data, and to `read` it from there, given its place."""

    write: Callable[[Any], Any]
    read: Callable[[Any, str], Any]


def misfit(place: str, wanted: str, found: object) -> InputError:
    """The error for data of the wrong shape. It never quotes much, as a file may hold anything."""
    nested: dict[type, str] = {list: "a list", dict: "an object"}
    text = nested.get(type(found)) or json.dumps(found)
    return InputError(f"{place} must be {wanted}, but is {text[:40]}{'…' * (len(text) > 40)}.")


def _is_simple_name(name: object) -> bool:
    finite = isinstance(name, float) and math.isfinite(name)
    return finite or (isinstance(name, str | Integral) and not isinstance(name, bool))


def _write_name(name: Any) -> Any:
    pieces = name if isinstance(name, tuple) else [name]
    if not all(map(_is_simple_name, pieces)):
        raise InputError(f"a name must be text, a number or a tuple of those, but one is {name!r}.")
    written = [int(piece) if isinstance(piece, Integral) else piece for piece in pieces]
    return written if isinstance(name, tuple) else written[0]


def _read_name(data: Any, place: str) -> Any:
    if not all(map(_is_simple_name, data if isinstance(data, list) else [data])):
        raise misfit(place, "a name", data)
    return tuple(data) if isinstance(data, list) else data


def _write_number(number: Any) -> int | float | str:
    """Ints and floats are JSON's numbers. A fraction is text, so that no reader rounds it."""
    if isinstance(number, float):
        return float(number)
    exact = amount(number, "a value")
    if isinstance(exact, int):
        return exact
    if exact < 10**15 and 10**6 % exact.denominator == 0:
        return f"{Decimal(f'{exact * 10**6}e-6'):f}".rstrip("0")
    return str(exact)


def _read_number(data: Any, place: str) -> Any:
    if isinstance(data, str) and _EXACT.fullmatch(data):
        return Fraction(data)
    if type(data) not in (int, float) or (type(data) is float and math.isnan(data)):
        raise misfit(place, 'a number, such as 2, 0.5 or "1/3"', data)
    return data


def _read_unit(data: Any, place: str) -> Any:
    if not isinstance(data, str | None):
        raise misfit(place, "text", data)
    return data


def _read_flag(data: Any, place: str) -> Any:
    if not isinstance(data, bool):
        raise misfit(place, "true or false", data)
    return data


NAME = Shape(_write_name, _read_name)
NUMBER = Shape(_write_number, _read_number)
UNIT = Shape(lambda unit: None if unit is None else str(unit), _read_unit)
FLAG = Shape(bool, _read_flag)


def _write_date(date: object) -> str:
    if not isinstance(date, datetime):
        raise InputError(f"a date must be a datetime, but is {date!r}.")
    return date.isoformat()


def _read_date(data: Any, place: str) -> datetime:
    try:
        return datetime.fromisoformat(data)
    except (TypeError, ValueError):
        raise misfit(place, 'a date such as "2027-04-01T06:00:00"', data) from None


DATE = Shape(_write_date, _read_date)
