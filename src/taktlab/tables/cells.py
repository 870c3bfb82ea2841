"""Names and numbers from cells."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Real

import numpy as np

from taktlab.errors import InputError
from taktlab.numeric import Exact, amount, parse

_INVISIBLE = " \u200b\u200e\u200f\u2060\ufeff"
_PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x2212: ord("-")}
_MONEY = re.compile(r"^[$€£¥₺₹]\s*|\s*[$€£¥₺₹]$|^\+")
_YES, _NO = ("yes", "y", "true", "1", "x"), ("no", "n", "false", "0", "", "-", "null")
_GROUPS = {".": r"[\s'\u2019,]", ",": r"[\s'\u2019.]"}
_SPELLED = {
    mark: re.compile(rf"-?([1-9]\d{{0,2}}(({g}\d\d)*{g}\d{{3}})+|\d*)([{mark}]\d*)?([eE].*)?")
    for mark, g in _GROUPS.items()
}


def name_of(cell: object) -> str:
    """Text stays as it is, even 007 or NA. A number that was stored as 10.0 is the name 10."""
    if isinstance(cell, str):
        return cell if cell.isascii() else _as_it_looks(cell)
    return str(cell).removesuffix(".0")


def _as_it_looks(text: str) -> str:
    """Names that look the same are the same, however an accent or a space is stored."""
    return re.sub("[\xa0\u2007\u202f]", " ", unicodedata.normalize("NFC", text)).strip(_INVISIBLE)


def is_number(cell: object) -> bool:
    """Whether a cell is written like a number, with either decimal mark."""
    text = name_of(cell)
    return bool(_readings(text, ".,") or re.fullmatch(r"\d+/\d+", text))


def number_of(cell: object, marks: str) -> Exact:
    """The amount in a cell, whose decimal mark is one of `marks`."""
    if not isinstance(cell, str):
        if isinstance(cell, bool) or not isinstance(cell, Real | Decimal):
            raise InputError(f"the value must be a number, but is {cell}.")
        return amount(float(str(cell)) if isinstance(cell, np.floating) else cell, "the value")
    found = set(_readings(cell, marks).values())
    if len(found) > 1:
        raise InputError(
            f"{cell!r} could be {' or '.join(sorted(found))}. "
            "Say which mark is the decimal one, with decimal='.' or decimal=','."
        )
    if not found and len(marks) == 1 and _readings(cell, ".,"):
        raise InputError(f"{cell!r} is no number with decimal={marks!r}.")
    number = parse(found.pop() if found else cell, "the value")
    # As everywhere in the library, the float that is nearest to 1/3 means 1/3.
    is_float = isinstance(number, Fraction) and Fraction(repr(float(number))) == number
    return amount(float(number), "the value") if is_float else number


def truth_of(cell: object) -> bool:
    word = name_of(cell).casefold().removesuffix(".0")
    if word not in (*_YES, *_NO):
        raise InputError(f"the value must be yes or no, but is {name_of(cell)!r}.")
    return word in _YES


def marks_shown(cells: Iterable[object]) -> str:
    """The decimal marks that these cells prove: 0,5 proves a comma, but 1,250 proves nothing."""
    texts = {cell for cell in cells if isinstance(cell, str) and not cell.isdigit()}
    proofs = (found for text in texts if len(found := _readings(text, ".,")) == 1)
    return "".join(sorted({mark for found in proofs for mark in found}))


def _readings(text: str, marks: str) -> dict[str, str]:
    """The number under each decimal mark that fits, with a point and no thousands separators."""
    text = _MONEY.sub("", name_of(text[:200]).translate(_PLAIN))
    return {
        mark: re.sub(_GROUPS[mark], "", text).replace(",", ".")
        for mark in marks
        if _SPELLED[mark].fullmatch(text) and re.match(r"-?[.,]?\d", text)
    }
