"""Taking an answer as it was meant: a tuple for a list, 3.0 for 3, or 0.65 for 13/20."""

import math
from collections.abc import Iterable, Mapping, Set, Sized
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin

import numpy as np
import pandas as pd

MOST = 10_000  # entries in one list
LARGEST = 1e15


class Misshapen(Exception):
    """This part of an answer is not of the type that was asked for."""


def conform(value: Any, shape: Any) -> Any:
    """`value` as the type `shape`: numbers, bool, str, None, their collections, and unions."""
    kind, parts = get_origin(shape) or shape, get_args(shape)
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if kind in (Union, UnionType):
        for part in parts[:-1]:
            try:
                return conform(value, part)
            except Misshapen:
                continue
        return conform(value, parts[-1])
    if kind in (int, float, Fraction):
        return _number(value, kind)
    if kind in (bool, str, NoneType) and isinstance(value, kind):
        return value
    if isinstance(value, Sized) and len(value) > MOST:
        raise Misshapen(f"it has more than {MOST:,} entries")
    if kind is dict and isinstance(value, Mapping | pd.Series):
        return {conform(key, parts[0]): conform(each, parts[1]) for key, each in value.items()}
    if kind in (list, tuple, set) and _is_row(value, ordered=kind is not set):
        if kind is not tuple:
            return kind(conform(each, parts[0]) for each in value)
        if len(value) == len(parts):
            return tuple(map(conform, value, parts))
    raise Misshapen(f"{written(value, 80)} does not fit")


def same(one: Any, other: Any) -> bool:
    """Are two answers equal, but for the rounding of floats and lists written as tuples?"""
    if isinstance(one, Real) and isinstance(other, Real):
        rounded = isinstance(one, float) or isinstance(other, float)
        return math.isclose(one, other, rel_tol=1e-6, abs_tol=1e-9) if rounded else one == other
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(same, one, other))
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(same(one[key], other[key]) for key in one)
    return bool(one == other)


def written(value: Any, most: int = 2000) -> str:
    """A value as one would type it, and the same in every run."""
    text = repr(value)
    if isinstance(value, set) and value:
        text = f"{{{', '.join(sorted(map(repr, value)))}}}"
    return text if len(text) <= most else f"{text[:most]}…"


def _is_row(value: object, ordered: bool) -> bool:
    if isinstance(value, str | bytes | Mapping | pd.DataFrame):
        return False
    if ordered and isinstance(value, Set):
        return False
    return isinstance(value, Iterable) and isinstance(value, Sized)


def _number(value: Any, kind: type) -> Any:
    if isinstance(value, Decimal):
        value = float(value)
    if not isinstance(value, Real) or isinstance(value, bool):
        raise Misshapen(f"{written(value, 80)} is no number")
    number: Any = value
    if not abs(number) < LARGEST:
        raise Misshapen("it holds a number that is huge, infinite or undefined")
    if kind is float:
        return float(number)
    exact = Fraction(number).limit_denominator() if isinstance(number, float) else Fraction(number)
    if kind is int and exact.denominator != 1:
        raise Misshapen(f"{written(value, 80)} is no whole number")
    return kind(exact)
