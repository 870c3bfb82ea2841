"""The checks behind each chapter's exercises. A module `chNN` names its own in `EXERCISES`."""

from importlib import import_module
from pkgutil import iter_modules

from taktlab.course.exercise import Exercise
from taktlab.course.worker import keep, take
from taktlab.errors import InputError, unknown
from taktlab.words import listing


class Sheet:
    """A chapter's exercises, as attributes."""

    def __init__(self, exercises: dict[str, Exercise]) -> None:
        vars(self).update(exercises)

    def __getattr__(self, name: str) -> Exercise:
        raise AttributeError(unknown("exercise", name, vars(self)))

    def __repr__(self) -> str:
        return f"<Exercises {listing(vars(self))}>"


def load(chapter: int | str, *, seed: int | str = 0) -> Sheet:
    """The exercises of a chapter, with the numbers that belong to `seed`."""
    names = [module.name for module in iter_modules(__path__)]
    chapters = [name.removeprefix("ch") for name in names if name[2:].isdigit()]
    if (number := str(chapter).zfill(2)) not in chapters:
        raise InputError(f"There are exercises for chapters {chapters[0]} to {chapters[-1]} only.")
    keep(take())  # start one now, so that the first check need not wait for it
    kinds = import_module(f"{__name__}.ch{number}").EXERCISES
    return Sheet({name: kind(seed) for name, kind in kinds.items()})
