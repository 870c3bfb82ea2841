"""A run that is recorded only as far as someone has looked."""

import math
import threading
from collections.abc import Iterable
from time import monotonic
from typing import Any, Generic, TypeVar

from taktlab.errors import InputError
from taktlab.results import Result

S = TypeVar("S")


def start_run(algorithm: object, instance: object, options: dict[str, Any]) -> Iterable[object]:
    """The steps of an algorithm that was given apart from its instance."""
    if not callable(algorithm):
        raise InputError("Give the function and its instance apart, as in (letsa_steps, network).")
    steps: Iterable[object] = algorithm(instance, **options)
    return steps


class Run(Generic[S]):
    """The `steps` so far. If the algorithm breaks off, they stay, and `error` says why."""

    def __init__(self, steps: Iterable[S]) -> None:
        if isinstance(steps, Result) or not isinstance(steps, Iterable):
            raise InputError(
                f"Expected steps, but got a {type(steps).__name__}. They come from calling a "
                "function whose name ends in _steps, such as letsa_steps(network)."
            )
        self._source = iter(steps)
        self._lock = threading.RLock()
        self.finished = False
        self.error: BaseException | None = None
        try:
            self.steps = [next(self._source)]
        except StopIteration:
            raise InputError("There are no steps left: a run can be used only once.") from None

    def advance(self, index: float = math.inf, seconds: float = math.inf) -> None:
        """Record up to step `index`, the end of the run, or the end of the time allowed."""
        deadline = monotonic() + seconds
        with self._lock:
            try:
                while not self.reaches(index) and monotonic() < deadline:
                    self.steps.append(next(self._source))
            except StopIteration:
                self.finished = True
            except Exception as error:
                self.finished, self.error = True, error
            except KeyboardInterrupt as error:  # this ends a generator for good
                self.finished, self.error = True, error
                raise

    def reaches(self, index: float) -> bool:
        """Whether there is nothing left to record up to step `index`."""
        return self.finished or index < len(self.steps)

    def first(self, count: int) -> list[S]:
        """The first `count` steps, or all of them if there are fewer."""
        self.advance(count - 1)
        return self.steps[:count]
