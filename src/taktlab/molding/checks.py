"""Checks of the lists and mappings that this topic's models and options are made of."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeVar

from taktlab.errors import InputError
from taktlab.inputs import Name, one_of, refuse_repeats
from taktlab.numeric import Exact, amount

T = TypeVar("T")


def members(things: object, kind: type[T], what: str) -> tuple[T, ...]:
    """`things`, each of which must be of this `kind`."""
    found = listed(things, what)
    for thing in found:
        if not isinstance(thing, kind):
            raise InputError(f"{what} must each be a {kind.__name__}, but one is {thing!r}.")
    return found


def listed(things: object, what: str) -> tuple[Any, ...]:
    if isinstance(things, str | set | frozenset) or not isinstance(things, Iterable):
        raise InputError(f"{what} must be a list, but got {things!r}.")
    return tuple(things)


def times_of(times: object, what: str) -> dict[Name, Exact]:
    """Exact times by name. `what` is the kind of time, such as "delay"."""
    if not isinstance(times, Mapping):
        raise InputError(f"Each {what} must stand in a mapping from a name, but got {times!r}.")
    return {name: amount(time, f"The {what} of {name}") for name, time in times.items()}


def chosen_from(names: object, among: Collection[Name], kind: str, what: str) -> tuple[Name, ...]:
    """`names`, which must be different ones from `among`."""
    found = listed(names, what)
    for name in found:
        one_of(name, among, kind, what)
    refuse_repeats(found, what)
    return found
