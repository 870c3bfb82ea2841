"""A student's function, run in a second Python so that nothing it does can take the kernel down.

This guards against accidents. It does not confine code that means harm.
"""

import linecache
import re
import sys
from collections.abc import Callable, Sequence
from inspect import iscode, isfunction
from itertools import product
from time import monotonic
from typing import Any

import cloudpickle

from taktlab.course.guest import Frame
from taktlab.course.worker import Worker, keep, take
from taktlab.words import figure

STARTING = 120  # seconds for the imports that a function needs


class Failure(Exception):
    """The function gave no answer. `place` is the line that it was on."""

    def __init__(self, why: str, place: str = "", unfinished: bool = False) -> None:
        super().__init__(why)
        self.place, self.unfinished = place, unfinished


class Sandbox:
    """Calls of one function, which may take `seconds` in all and call only what is `allowed`."""

    def __init__(
        self,
        function: Callable[..., Any],
        seconds: float,
        allowed: Sequence[Callable[..., Any]] | None,
    ) -> None:
        self._function, self._allowed = function, allowed
        self._seconds = self._left = seconds
        self._worker: Worker | None = None
        self.printed = ""

    def __enter__(self) -> "Sandbox":
        return self

    def __exit__(self, *_: object) -> None:
        if self._worker:
            keep(self._worker)

    def call(self, *arguments: Any) -> Any:
        if not self._worker:
            packed = _packed(self._function)
            self._worker = take()
            self._ask("load", STARTING, packed, self._allowed)
        start = monotonic()
        answer = self._ask("call", max(self._left, 0.01), *arguments)
        self._left -= monotonic() - start
        return answer

    def _ask(self, *request: Any) -> Any:
        worker, self._worker, self.printed = self._worker, None, ""
        assert worker
        try:
            reply = worker.ask(*request)
            self._worker = worker
        except MemoryError:
            raise Failure("It was stopped at 1 GB of memory. Does a list grow for ever?") from None
        except EOFError:
            raise self._death(worker.last_words()) from None
        finally:
            if not self._worker:  # also when the student interrupts the kernel
                worker.stop()
        self.printed = reply.printed
        if reply.error:
            raise Failure(reply.error, _place(self._function, reply.frames), reply.unfinished)
        return reply.value

    def _death(self, log: str) -> Failure:
        _, timeout, stack = log.rpartition("Timeout (")
        if not timeout:
            return Failure("It ended the Python process that it ran in.")
        found = re.findall(r", line (\d+) in (\S+)", stack)
        return Failure(
            f"It was stopped after {figure(self._seconds)} s, on this instance. "
            "Is there a loop that never ends?",
            _place(self._function, [(int(line), name) for line, name in reversed(found)]),
        )


def _place(function: Callable[..., Any], frames: Sequence[Frame]) -> str:
    """The innermost line of the student's own code. Pickling drops file names, so go by names."""
    nearby = [function, *getattr(function, "__globals__", {}).values()]
    codes = [f.__code__ for f in nearby if isfunction(f) and f.__module__ == function.__module__]
    for code in codes:  # this grows by the functions inside them
        codes += filter(iscode, code.co_consts)
    for (number, name), code in product(reversed(frames), codes):
        if code.co_name == name and number in (line for _, _, line in code.co_lines()):
            line = linecache.getline(code.co_filename, number).strip()
            return f"line {number}, in {name}:  {line}"
    return ""


def _packed(function: Callable[..., Any]) -> bytes:
    """The function as it is now, with the variables and other functions that it uses."""
    module = sys.modules.get(getattr(function, "__module__", ""))
    own = module and module.__name__.partition(".")[0] != "taktlab"
    try:
        if own:  # or else the worker would import it, and might hold on to an older version
            cloudpickle.register_pickle_by_value(module)
        return bytes(cloudpickle.dumps(function))
    except Exception as error:
        raise Failure(
            f"It uses a variable from outside that cannot be copied for the check ({error}). "
            "Let it work from its arguments."
        ) from error
    finally:
        if own:
            cloudpickle.unregister_pickle_by_value(module)
