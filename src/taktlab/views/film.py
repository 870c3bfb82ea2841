"""The steps of a run that go into a file."""

from collections.abc import Iterable, Iterator
from itertools import islice
from numbers import Integral
from typing import Any

from PIL import Image

from taktlab.errors import InputError
from taktlab.progress import with_progress
from taktlab.views.reel import Reel
from taktlab.views.run import Run

SAMPLE = 200  # frames of a longer run, unless its steps are chosen
MOST_FRAMES = 1000
MOST_STEPS = 2_000_000  # that are recorded in search of a run's end
PATIENCE = 1.0  # seconds of solving without a sign of progress


class Film:
    """The chosen `steps` of a run: by default all, or an even sample from the first to the last."""

    def __init__(self, reel: Reel, steps: Iterable[int] | None = None) -> None:
        self.reel, run = reel, reel.run
        if steps is None:
            last = position(run, -1)
            gaps = min(last, SAMPLE - 1)
            self.steps = [0, *(last * k // gaps for k in range(1, gaps + 1))]
        else:
            self.steps = [position(run, step) for step in _listed(steps)]
        run.advance(max(self.steps) + 1)  # one more, to know whether the run ends there
        self._total = len(run.steps) if run.finished and not run.error else None
        self.note = ""
        if len(set(self.steps)) != self._total:
            which = "An even sample" if steps is None else "A selection"
            among = f"{self._total:,} steps" if self._total else "steps"
            self.note = f"{which}: {len(set(self.steps)):,} of the run's {among}."

    def count(self, step: int) -> str:
        """Where a step stands in the whole run, as the player counts."""
        return f"{step:,} of {self._total - 1:,}" if self._total else f"{step:,}"

    def images(self) -> Iterator[tuple[int, Image.Image]]:
        """Each step with its picture, drawn one at a time."""
        for step in with_progress(self.steps, len(self.steps)):
            yield step, self.reel.pixels(step).convert("RGB")


def position(run: Run[Any], step: int) -> int:
    """A step's number from 0, where -1 is the last. The run is recorded as far as that takes."""
    if not isinstance(step, Integral) or isinstance(step, bool):
        raise InputError(f"A step's number must be a whole number, but is {step!r}.")
    wanted = step if 0 <= step < MOST_STEPS else MOST_STEPS
    run.advance(wanted, seconds=PATIENCE)
    if not run.finished and len(run.steps) <= wanted:
        for _ in with_progress(_solving(run, wanted), 0):
            pass
    if 0 <= step < len(run.steps):
        return int(step)
    last = len(run.steps) - 1
    if run.error:
        raise InputError(
            f"The run broke off after step {last:,}, with {run.error!r}. To export what came "
            f"before, choose from steps 0 to {last}."
        ) from run.error
    if not run.finished:
        raise InputError(
            f"The run has over {MOST_STEPS:,} steps. Choose early ones, as in steps=range(100) or "
            "index=100, or give the algorithm a limit."
        )
    if not -len(run.steps) <= step < 0:
        raise InputError(f"There is no step {step}: the steps are 0 to {last}.")
    return len(run.steps) + int(step)


def _solving(run: Run[Any], wanted: int) -> Iterator[None]:
    """Record up to a step, with a tick for each one."""
    while not run.finished and len(run.steps) <= wanted:
        run.advance(len(run.steps))
        yield


def _listed(steps: Iterable[int]) -> list[int]:
    if isinstance(steps, str) or not isinstance(steps, Iterable):
        raise InputError(f"steps must list numbers, as range(10) or [0, 5, -1] do, not {steps!r}.")
    listed = list(islice(steps, MOST_FRAMES + 1))
    if not 1 <= len(listed) <= MOST_FRAMES:
        raise InputError(
            f"steps must list 1 to {MOST_FRAMES:,} steps. Leave it out for an even sample."
        )
    return listed
