"""The sandbox's second process. One that is still well is kept for the next check."""

import atexit
import os
import pickle
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from typing import Any

import cloudpickle
import psutil

from taktlab.course.guest import Reply

MEMORY = 2**30  # bytes


class Worker:
    def __init__(self) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._listener = ThreadPoolExecutor(1)
        self._process = subprocess.Popen(
            [sys.executable, "-c", "from taktlab.course.guest import serve; serve()"],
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

    def alive(self) -> bool:
        return self._process.poll() is None

    def last_words(self) -> str:
        self._process.wait()
        self._log.seek(max(self._log.seek(0, os.SEEK_END) - 20_000, 0))
        return self._log.read().decode("utf-8", "replace")

    def stop(self) -> None:
        for process in self._family():  # on Windows, a virtual environment's Python is a parent
            with suppress(psutil.Error):
                process.kill()
        self._listener.shutdown()
        with suppress(OSError), self._process:
            self._log.close()

    def _exchange(self, request: tuple[Any, ...]) -> Reply:
        assert self._process.stdin and self._process.stdout  # noqa: PT018
        try:
            self._process.stdin.write(cloudpickle.dumps(request))
            self._process.stdin.flush()
            reply: Reply = pickle.load(self._process.stdout)
        except (OSError, pickle.UnpicklingError) as error:
            raise EOFError from error
        return reply

    def _family(self) -> list[psutil.Process]:
        if self.alive():
            with suppress(psutil.Error):
                process = psutil.Process(self._process.pid)
                return [*process.children(recursive=True), process]
        return []

    def _memory(self) -> int:
        with suppress(psutil.Error):
            return sum(process.memory_info().rss for process in self._family())
        return 0


_spare: list[Worker] = []


@atexit.register
def _stop_spares() -> None:
    for worker in _spare:
        worker.stop()


def take() -> Worker:
    while _spare:
        if (worker := _spare.pop()).alive():
            return worker
        worker.stop()
    return Worker()


def keep(worker: Worker) -> None:
    _spare.append(worker)
