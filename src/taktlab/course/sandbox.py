"""A student's function, run in a second Python so that nothing it does can take the kernel down.

This guards against accidents. It does not confine code that means harm.
"""

import atexit
import linecache
import os
import pickle
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from time import monotonic
from typing import Any

import cloudpickle
import psutil

from taktlab.course.worker import Frame, Reply
from taktlab.words import figure

MEMORY = 2**30  # bytes
STARTING = 120  # seconds for the imports that a function needs


class Failure(Exception):
    """The function gave no answer. `place` is the line that it was on."""

    def __init__(self, why: str, place: str = "", unfinished: bool = False) -> None:
        super().__init__(why)
        self.place, self.unfinished = place, unfinished


class Worker:
    """The other process. One that is still well is kept for the next check."""

    def __init__(self) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._listener = ThreadPoolExecutor(1)
        self.process = subprocess.Popen(
            [sys.executable, "-c", "from taktlab.course.worker import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "MPLBACKEND": "agg"},
        )

    def ask(self, *request: Any) -> Reply:
        """Send a request, and wait for its reply. EOFError means that the process has ended."""
        reply = self._listener.submit(self._exchange, request)
        while not wait([reply], timeout=0.05).done:
            if self._memory() > MEMORY:
                raise MemoryError
        return reply.result()

    def last_words(self) -> str:
        self.process.wait()
        self._log.seek(max(self._log.seek(0, os.SEEK_END) - 20_000, 0))
        return self._log.read().decode("utf-8", "replace")

    def stop(self) -> None:
        for process in self._family():  # on Windows, a virtual environment's Python is a parent
            with suppress(psutil.Error):
                process.kill()
        self._listener.shutdown()
        with suppress(OSError), self.process:
            self._log.close()

    def _exchange(self, request: tuple[Any, ...]) -> Reply:
        assert self.process.stdin and self.process.stdout  # noqa: PT018
        try:
            self.process.stdin.write(cloudpickle.dumps(request))
            self.process.stdin.flush()
            reply: Reply = pickle.load(self.process.stdout)
        except (OSError, pickle.UnpicklingError) as error:
            raise EOFError from error
        return reply

    def _family(self) -> list[psutil.Process]:
        if self.process.poll() is None:
            with suppress(psutil.Error):
                process = psutil.Process(self.process.pid)
                return [*process.children(recursive=True), process]
        return []

    def _memory(self) -> int:
        with suppress(psutil.Error):
            return sum(process.memory_info().rss for process in self._family())
        return 0


_spare: list[Worker] = []
atexit.register(lambda: [worker.stop() for worker in _spare])


def warm_up() -> None:
    """Start a worker now, so that the first check need not wait for one."""
    if not _spare:
        _spare.append(Worker())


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
            _spare.append(self._worker)

    def call(self, *arguments: Any) -> Any:
        if not self._worker:
            packed = _packed(self._function)
            self._worker = _spare.pop() if _spare else Worker()
            if self._worker.process.poll() is not None:
                self._worker.stop()
                self._worker = Worker()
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
            raise Failure(reply.error, self._place(reply.frames), reply.unfinished)
        return reply.value

    def _death(self, log: str) -> Failure:
        _, timeout, stack = log.rpartition("Timeout (")
        if not timeout:
            return Failure("It ended the Python process that it ran in.")
        found = re.findall(r'File "(.*)", line (\d+) in (.*)', stack)
        return Failure(
            f"It was stopped after {figure(self._seconds)} s, on this instance. "
            "Is there a loop that never ends?",
            self._place([(file, int(line), name) for file, line, name in reversed(found)]),
        )

    def _place(self, frames: Sequence[Frame]) -> str:
        """The innermost line of the student's own code. A notebook's cell is no file on disk."""
        own = getattr(getattr(self._function, "__code__", None), "co_filename", "")
        for file, number, name in reversed(frames):
            line = linecache.getline(file, number).strip()
            if line and (file == own or not Path(file).is_file()):
                return f"line {number}, in {name.strip()}:  {line}"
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
