"""Silence for compiled solvers, which write past `sys.stdout`, straight to the process's output."""

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

STDOUT = 1  # the file descriptor

_lock = threading.Lock()
_undo = ExitStack()
_blocks = 0  # how many are open, on all threads


@contextmanager
def quiet() -> Iterator[None]:
    """Discard whatever the process writes to its standard output inside the block.

    That includes other threads' output, so keep the block to the solver's call. Blocks may nest,
    or overlap on several threads: the output comes back when the last one ends.
    """
    global _blocks
    with _lock:
        if not _blocks:
            _undo.enter_context(_diverted())
        _blocks += 1
    try:
        yield
    finally:
        with _lock:
            _blocks -= 1
            if not _blocks:
                _undo.close()


@contextmanager
def _diverted() -> Iterator[None]:
    _flush()
    try:
        saved = os.dup(STDOUT)
    except OSError:  # a process without an output, such as pythonw.exe, is quiet already
        yield
        return
    try:
        with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), STDOUT)
        yield
    finally:
        _flush()
        os.dup2(saved, STDOUT)
        os.close(saved)


def _flush() -> None:
    """Empty Python's buffer and C's, so that text goes where the output led when it was written."""
    with suppress(AttributeError, OSError, ValueError):  # there is no stream, or it is closed
        sys.__stdout__.flush()  # type: ignore[union-attr]
    with suppress(AttributeError, OSError):  # there is no C library to be found
        ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
