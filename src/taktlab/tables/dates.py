"""Calendar dates from cells."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta

from taktlab.errors import InputError

_MONTHS = "january february march april may june july august september october november december"
_DATE = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?([-/. ]) ?(\d\d?|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ] ?"
    r"(\d{1,4})(?:,?[ t](\d\d?):(\d\d)(?::(\d\d))? ?([ap]m)?)?"
)


def readings(cell: object) -> dict[bool, datetime]:
    """The date in a cell if the day comes first (True), and if the month does (False)."""
    if isinstance(cell, str) and re.match(r"\d{4}-\d\d-\d\d", cell):
        with suppress(ValueError):
            cell = datetime.fromisoformat(cell)
    if isinstance(cell, date):
        moment = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
        if moment.tzinfo:
            moment = moment.astimezone(UTC).replace(tzinfo=None)
        return {True: moment, False: moment}
    if not isinstance(cell, str) or not (match := _DATE.fullmatch(" ".join(cell.lower().split()))):
        return {}
    a, mark, b, c, hour, minute, second, half = match.groups("")
    hours = int(hour) % 12 + 12 * (half == "pm") if half else int(hour or 0)
    found = {}
    for dayfirst in (True, False):
        if a.isdigit() and len(a) == 4:
            year, month, day = a, b, c
        elif b.isalpha() or (a.isdigit() and (dayfirst or mark == ".")):
            day, month, year = a, b, c
        else:
            month, day, year = a, b, c
        names = (k for k, name in enumerate(_MONTHS.split(), 1) if name.startswith(month))
        with suppress(ValueError):
            numbers = int(f"20{year}" if len(year) == 2 else year), next(names, 0) or int(month)
            if len(year) in (2, 4):
                found[dayfirst] = datetime(
                    *numbers, int(day), hours, int(minute or 0), int(second or 0)
                )
    return found


def order_shown(cells: Iterable[object]) -> bool | None:
    """Whether the day comes first, if some date such as 25/04/2027 proves it."""
    proofs = {dayfirst for found in map(readings, cells) if len(found) == 1 for dayfirst in found}
    return proofs.pop() if len(proofs) == 1 else None


def moment_of(cell: object, dayfirst: bool | None) -> datetime:
    found = readings(cell)
    moments = sorted({each for order, each in found.items() if dayfirst in (None, order)})
    if len(moments) > 1:
        raise InputError(
            f"{cell!r} could be {moments[0].date()} or {moments[1].date()}. "
            "Say which comes first, with dayfirst=True or dayfirst=False."
        )
    if not moments:
        hint = f" with dayfirst={dayfirst}" if found else ", such as 2027-04-25"
        raise InputError(f"{cell!r} is no date{hint}.")
    return moments[0]


def disguised(number: float) -> date | None:
    """The day of this century that a spreadsheet stores as 46502, or an ERP system as 20270425."""
    if 36_526 <= number < 73_051:
        return date(1899, 12, 30) + timedelta(days=int(number))
    if re.fullmatch(r"20\d{6}", str(number)):
        with suppress(ValueError):
            return date.fromisoformat(str(number))
    return None
