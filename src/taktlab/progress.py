"""A sign of life from any call that takes long, for someone who is there to see it.

The call only notes how far it has got. Another thread draws that, so a compiled solver, which
never comes back to Python until it is done, shows its time passing too.
"""

import math
import multiprocessing
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context
from functools import wraps
from time import monotonic, sleep
from typing import ParamSpec, TypeVar

from taktlab.meters import Meter, meter_here

P = ParamSpec("P")
T = TypeVar("T")

DELAY, TICK = 1.5, 0.25  # seconds until a meter appears, and between its updates


class Task:
    """A call under way: it has `done` so many of its `unit`, of a `total` if that is known."""

    def __init__(self, name: str = "", meter: Meter | None = None) -> None:
        self.name, self.meter, self.began = name, meter, monotonic()
        self.done, self.unit = 0, ""
        self.total: int | None = None  # set while things are counted; 0 if it is not known
        self.seconds: float | None = None  # that it may take
        self.context = copy_context()  # tells a kernel which cell the meter belongs to

    def state(self) -> tuple[str, float | None]:
        """How things stand: in words, and as a share of the whole if there is one."""
        spent = monotonic() - self.began
        if self.total:
            count = f"{self.done:,} of {self.total:,}"
            return f"{self.name}: {count}, {spent:.0f} s", self.done / self.total
        text = f"{self.name}: " + f"{self.done:,} {self.unit}, " * (self.done > 1)
        if self.seconds and spent < self.seconds < math.inf:
            return f"{text}{spent:.0f} s of at most {self.seconds:.3g}", spent / self.seconds
        return f"{text}{spent:.0f} s", None


_task: Task | None = None  # the outermost call on the main thread
_watcher: threading.Thread | None = None
_lock = threading.Lock()


def shows_progress(function: Callable[P, T]) -> Callable[P, T]:
    """Make each call of a function a `task`."""

    @wraps(function)
    def watched(*arguments: P.args, **options: P.kwargs) -> T:
        with task(function.__name__):
            return function(*arguments, **options)

    return watched


def with_progress(things: Iterable[T], total: int) -> Iterator[T]:
    """Pass things on, and count them as the work of the task that is under way, or of a new one.

    A `total` of 0 stands for one that is not known.
    """
    with task("Working"):
        counter = current()
        counter.done, counter.total, counter.unit = 0, total, "done"
        try:
            for thing in things:
                yield thing
                counter.done += 1
        finally:
            counter.done, counter.total, counter.seconds = 0, None, math.inf


def current() -> Task:
    """Where to note progress. While a task counts things, the notes of their work go nowhere."""
    return _task if _task and _task.total is None and _in_front() else Task()


@contextmanager
def task(name: str, *, shown: bool = True) -> Iterator[None]:
    """Show a meter if the block takes long, and remove it at the end. Inner tasks show none."""
    global _task, _watcher
    if _task or not _in_front():
        yield
        return
    mine = Task(name, meter_here() if shown else None)
    try:
        with _lock:
            _task = mine
            if mine.meter and not _watcher:
                with suppress(RuntimeError):  # a Python in a browser has no threads
                    (thread := threading.Thread(target=_watch, daemon=True)).start()
                    _watcher = thread
        yield
    finally:
        _task = None
        if mine.meter:
            with _lock:
                mine.meter.close()


def _in_front() -> bool:
    """Is this the main thread of the main process, and not some worker?"""
    main = threading.current_thread() is threading.main_thread()
    return main and multiprocessing.parent_process() is None


def _watch() -> None:
    """Draw whichever task is under way, until none is. Many quick calls so share one thread."""
    global _watcher
    while True:
        sleep(TICK)
        with _lock:
            if not (now := _task) or not now.meter:
                _watcher = None
                return
            if monotonic() - now.began >= DELAY:
                with suppress(OSError, ValueError):  # the terminal is gone, but the work goes on
                    now.context.run(now.meter.show, *now.state())
