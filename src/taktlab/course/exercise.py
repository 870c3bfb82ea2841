"""What an exercise is: its instances, its right answers, and its usual wrong ones."""

from collections.abc import Callable, Sequence
from functools import cached_property
from random import Random
from typing import Any, ClassVar, TypeAlias

from taktlab.course.answers import conform, same, written
from taktlab.course.note import Note

Given: TypeAlias = dict[str, Any]
"""An instance, as plain data by name. It is passed to an exercise's methods as their arguments."""


class Wrong(Exception):
    """Why an answer is wrong, with something for `views.plot` or `views.compare` to draw."""

    def __init__(self, why: str, picture: object = None) -> None:
        super().__init__(why)
        self.picture = picture


class Exercise:
    """What questions and coding exercises share. A subclass overrides what it needs."""

    shape: ClassVar[Any] = float
    """The answer's type, such as `list[tuple[str, int]]`. `judge` gets nothing else."""
    form: ClassVar[str] = "a number"
    """The same in words, to complete "The answer should be ..."."""

    def __init__(self, seed: int | str = 0) -> None:
        self.seed = seed

    def solve(self, *given: Any, **names: Any) -> Any:
        """One right answer."""
        raise NotImplementedError

    def judge(self, answer: Any, *given: Any, **names: Any) -> None:
        """Raise `Wrong` unless the answer is right. By default it must be that of `solve`."""
        if not same(answer, expected := self.solve(*given, **names)):
            raise Wrong(f"The right answer is {written(expected)}.")

    def mistakes(self, *given: Any, **names: Any) -> dict[str, Any]:
        """Advice on each usual mistake, with the answer that the mistake leads to."""
        return {}

    def _random(self, purpose: str) -> Random:
        return Random(f"{type(self).__name__} {purpose} {self.seed}")

    def _suspects(self, answer: Any, given: Given) -> list[str]:
        """The advice on every mistake that leads to this answer."""
        return [advice for advice, wrong in self.mistakes(**given).items() if same(answer, wrong)]


class Question(Exercise):
    """An exercise that is answered with a value: a trace by hand, or a counterexample."""

    def draw(self, rng: Random) -> Given:
        """This student's numbers, if the question has any."""
        return {}

    def ask(self, *given: Any, **names: Any) -> str:
        """The numbers in words."""
        return ", ".join(f"{name} = {written(value)}" for name, value in names.items())

    def picture(self, *given: Any, **names: Any) -> object:
        """Something to draw under the words."""
        return None

    @cached_property
    def given(self) -> Given:
        """The first draw on which each usual mistake gives a wrong answer of its own."""
        rng = self._random("question")
        for _ in range(5000):
            given = self.draw(rng)
            if all(self._gives_away(wrong, given) for wrong in self.mistakes(**given).values()):
                return given
        raise RuntimeError(f"No draw of {type(self).__name__} tells its mistakes apart.")

    def __repr__(self) -> str:
        return self.ask(**self.given)

    def _ipython_display_(self) -> None:
        Note("", [repr(self)], self.picture(**self.given))._ipython_display_()

    def _gives_away(self, wrong: Any, given: Given) -> bool:
        try:
            self.judge(conform(wrong, self.shape), **given)
        except Wrong:
            return len(self._suspects(wrong, given)) == 1
        return False


class Coding(Exercise):
    """An exercise that is answered with a function, which gets each instance as its arguments."""

    sizes: ClassVar[Sequence[int]] = range(1, 9)
    repeats: ClassVar[int] = 25
    """How many instances are drawn of each size."""
    seconds: ClassVar[float] = 10
    """The time that the function may take over all of them."""
    allowed: ClassVar[Sequence[Callable[..., Any]] | None] = ()
    """The topics' functions that it may call, or None for all. Their classes are always allowed."""

    def draw(self, rng: Random, size: int) -> Given:
        """A random instance of about this size."""
        raise NotImplementedError

    def instances(self, graded: bool = False) -> list[Given]:
        """Distinct instances, the smallest first. Grading adds some that `check` never shows."""
        found: dict[str, Given] = {}
        for size in self.sizes:
            drawn: list[Given] = []
            for purpose in ("check", "grade")[: 1 + graded]:
                rng = self._random(f"{purpose} {size}")
                drawn += [self.draw(rng, size) for _ in range(self.repeats)]
            for given in sorted(drawn, key=lambda given: len(written(given))):
                found.setdefault(written(given), given)
        return list(found.values())

    def __repr__(self) -> str:
        return f"<A function that returns {self.form}>"
