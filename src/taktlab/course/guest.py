"""Inside the sandbox: take a function, call it, and send back what happened."""

import faulthandler
import io
import os
import pickle
import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stderr, redirect_stdout, suppress
from inspect import unwrap
from types import FrameType
from typing import Any, NamedTuple, TypeAlias

import cloudpickle

TOPICS = tuple(f"taktlab.{t}." for t in ("assembly", "delivery", "leveling", "molding", "orders"))
PRINTED = 1000  # characters that are kept of what one call prints

Frame: TypeAlias = tuple[int, str]
"""A line's number and its function's name."""


class Reply(NamedTuple):
    value: Any = None
    printed: str = ""
    error: str = ""
    frames: Sequence[Frame] = ()
    unfinished: bool = False


class Printed(io.StringIO):
    def write(self, text: str) -> int:
        super().write(text[: PRINTED - self.tell()])
        return len(text)


class Guest:
    """The student's function, and a watch on which of the topics' functions it calls."""

    def load(self, packed: bytes, allowed: Sequence[Callable[..., Any]] | None) -> None:
        self._function = pickle.loads(packed)
        self._allowed = None if allowed is None else {unwrap(each).__code__ for each in allowed}

    def call(self, *arguments: Any) -> Any:
        sys.setprofile(None if self._allowed is None else self._watch)
        try:
            value = self._function(*arguments)
            return list(value) if isinstance(value, Iterator) else value
        finally:
            sys.setprofile(None)

    def _watch(self, frame: FrameType, event: str, _: object) -> None:
        if event != "call" or not _in_topic(frame) or frame.f_code in (self._allowed or ()):
            return
        name = frame.f_code.co_qualname  # a method's has a dot, and a module's has brackets
        if name.isidentifier() and not any(
            _in_topic(caller) for caller, _ in traceback.walk_stack(frame.f_back)
        ):
            raise Shortcut(f"It calls the library's {name}. Here, that work is yours to write.")


class Shortcut(BaseException):
    """Not an Exception, so that it passes through the function's own handlers."""


def serve() -> None:
    # The pipes move out of the way of print and input.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    guest = Guest()
    with suppress(EOFError, KeyboardInterrupt):
        while True:
            method, seconds, *arguments = pickle.load(requests)
            # This alarm needs neither signals nor the interpreter, and tells where the code was.
            faulthandler.dump_traceback_later(seconds, exit=True)
            reply = _attempt(getattr(guest, method), arguments)
            faulthandler.cancel_dump_traceback_later()
            replies.write(reply)
            replies.flush()


def _attempt(action: Callable[..., Any], arguments: Sequence[Any]) -> bytes:
    printed = Printed()
    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            return bytes(cloudpickle.dumps(Reply(action(*arguments), printed.getvalue())))
    except BaseException as error:
        stack = traceback.extract_tb(error.__traceback__)
        frames = [(each.lineno or 0, each.name) for each in stack]
        why = f"It raised {type(error).__name__}: {error}".removesuffix(": ")[:PRINTED]
        why = str(error) if isinstance(error, Shortcut) else why
        unfinished = isinstance(error, NotImplementedError)
        return pickle.dumps(Reply(None, printed.getvalue(), why, frames, unfinished))


def _in_topic(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).startswith(TOPICS)
