"""Checked, exact numbers.

The algorithms compare sums for equality (a tie, a gap that just fits, a curve that touches its
target), so they compute with integers and fractions, never with floating point.
"""

import math
import re
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import TypeAlias

from taktlab.errors import InputError

Exact: TypeAlias = int | Fraction
Number: TypeAlias = float | Fraction

LARGEST = 1e100  # so that sums and products of inputs can still be shown as floats
_WRITTEN = re.compile(r"[+-]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?)")


def amount(value: object, what: str) -> Exact:
    """`value` as an exact number of zero or more. The floats 0.1 and 9/13 mean 1/10 and 9/13."""
    if not isinstance(value, Real | Decimal):
        raise InputError(f"{what} must be a number, but is {value!r}.")
    if isinstance(value, Rational):
        exact = Fraction(int(value.numerator), int(value.denominator))
    elif math.isfinite(value):
        simple = Fraction(float(value)).limit_denominator()
        exact = simple if float(simple) == float(value) else Fraction(str(value))
    else:
        raise InputError(f"{what} must be a finite number, but is {value}.")
    if exact.numerator < 0:
        raise InputError(f"{what} must not be negative, but is {value}.")
    number = exact.numerator if exact.denominator == 1 else exact
    if number > LARGEST:
        raise InputError(f"{what} must be at most {LARGEST}.")
    return number


def whole(value: object, what: str, least: int = 0) -> int:
    """`value` as a whole number of `least` or more; 10.0 counts as 10."""
    number = amount(value, what)
    if not isinstance(number, int):
        raise InputError(f"{what} must be a whole number, but is {value}.")
    if number < least:
        raise InputError(f"{what} must be at least {least}, but is {value}.")
    return number


def parse(text: str, what: str) -> Exact:
    """The amount that a person typed, such as 12, 0.65 or 13/20."""
    if len(text) > 100 or not _WRITTEN.fullmatch(text.strip()):
        raise InputError(f"{what} must be a number, but is {text!r}.")
    if Fraction(text) < 0:
        raise InputError(f"{what} must not be negative, but is {text.strip()}.")
    return amount(Fraction(text), what)


def plain(number: Exact) -> float:
    """An exact number as people expect to get it back: an int if whole, otherwise a float."""
    return number.numerator if number.denominator == 1 else float(number)


def as_typed(number: Exact) -> Number:
    """An amount as an int or a float, unless that would change it."""
    return plain(number) if amount(plain(number), "A number") == number else number
