"""Units of time, as options and headers spell them."""

import re
from datetime import timedelta
from fractions import Fraction

from taktlab.errors import InputError
from taktlab.numeric import Exact, amount

_SPELLINGS = {
    "seconds": "s sec secs second seconds",
    "minutes": "min mins minute minutes",
    "hours": "h hr hrs hour hours",
    "days": "d day days",
    "weeks": "w wk week weeks",
    "months": "month months",
    "years": "yr year years",
}
UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}


def unit_in(text: str | None) -> str | None:
    """The last unit in a header such as "Setup hrs", "Run time (min/pc)" or "Demand per day"."""
    words = re.findall(r"[^\W\d_]+", (text or "").lower())
    return next((UNITS[word] for word in reversed(words) if word in UNITS), None)


def elapsed(length: timedelta, unit: str | None, shown: object) -> Exact:
    """A length of time in the unit of the operation times. Every day has 24 hours."""
    name = UNITS.get((unit or "").lower())
    if name is None or name in ("months", "years"):  # which have no one length
        raise InputError(
            f"{str(shown)!r} needs the unit of the operation times. Give time_unit='hours', or "
            f"'seconds', 'minutes', 'days' or 'weeks'{f', and not {unit!r}' if unit else ''}."
        )
    tick = timedelta(microseconds=1)
    return amount(Fraction(length // tick, timedelta(**{name: 1}) // tick), "the time")
