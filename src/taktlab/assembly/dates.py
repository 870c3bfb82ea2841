"""Between the schedulers' exact times and the ints and floats that people get to see."""

from taktlab.numeric import Exact, Number, amount, as_typed, plain


class Rounded(float):
    """A float that remembers its fraction, so that a plan can be taken up again without error."""

    fraction: Exact


def date(number: Exact) -> float:
    """An exact time as an int or a float, from which `exact` can get it back."""
    if number.denominator == 1 or (number.denominator <= 1000 and -1e6 < number < 1e6):
        return plain(number)
    rounded = Rounded(number)
    rounded.fraction = number
    return rounded


def exact(number: Number) -> Exact:
    """A number that has been checked, or a `date` of either sign, as an exact one."""
    if type(number) is int:
        return number
    if isinstance(number, Rounded):
        return number.fraction
    return amount(number, "A time") if number >= 0 else -amount(-number, "A time")


def shown(number: Exact) -> Number:
    """An exact input as an int or a float, unless that would change it."""
    if type(number) is int:
        return number
    return as_typed(number) if number >= 0 else -as_typed(-number)
