"""The player: the same controls for every algorithm of the course."""

import math
import operator
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import pandas as pd
from ipywidgets import HTML, Box, IntSlider
from PIL import Image

from taktlab.progress import with_progress
from taktlab.steps import Done, table
from taktlab.views.panel import Panel, explain
from taktlab.views.reel import Reel
from taktlab.views.screen import PATIENCE, REST, later

PACE = 1.2  # seconds per step while playing
AHEAD = 2000  # steps that are recorded beyond the current one, in idle moments
SLICE = 0.2  # seconds of solving between two looks at the controls


def play(steps: Iterable[object], *, index: int = 0) -> "Player":
    """Step through a run, such as `assembly.letsa_steps(network)`, from step `index` on."""
    return Player(steps, index=index)


class Player(Panel):
    """A widget that shows one step of a run. Steps are solved and drawn only when needed."""

    def __init__(self, steps: Iterable[object], *, index: int = 0) -> None:
        self._reel = Reel(steps)
        self._index = 0
        self._turn = 0  # counts moves; a timer that was set before the latest move does nothing
        self._slider = IntSlider(max=0, readout=False, description="Step")
        self._slider.style.description_width = "3em"
        self._slider.observe(lambda change: self._slide(change.new), "value")
        self._count = HTML().add_class("taktlab-count")  # each change to a Label wakes MathJax
        self._play = self._button("Play", "play", self._toggle)
        self._last = self._button("Last", "fast-forward", self._chase)
        controls = [
            self._button("First", "fast-backward", lambda: self._go(0)),
            self._button("Back", "step-backward", lambda: self._go(self._index - 1)),
            self._play,
            self._button("Forward", "step-forward", lambda: self._go(self._index + 1)),
            self._last,
        ]
        bar = Box([*controls, self._slider, self._count]).add_class("taktlab-bar")
        super().__init__(bar)
        self._reel.run.advance(100, seconds=SLICE)
        self.index = index

    def __len__(self) -> int:
        """The number of steps. This finishes the run."""
        self._record()
        return len(self._reel.run.steps)

    def __bool__(self) -> bool:
        return True  # or else every `if player` would finish the run

    @property
    def index(self) -> int:
        """The current step, counted from 0. It can be set, to -1 for the last."""
        return self._index

    @index.setter
    def index(self, index: int) -> None:
        wanted = operator.index(index) + (len(self) if index < 0 else 0)
        self._record(wanted)
        if not 0 <= wanted < len(self._reel.run.steps):
            raise IndexError(f"There is no step {index}: the steps are 0 to {len(self) - 1}.")
        self._attempt(lambda: self._go(wanted))

    @property
    def result(self) -> Any:
        """What the algorithm found, or None if its last step holds no result. Finishes the run."""
        last = self._reel.run.steps[len(self) - 1]
        if self._reel.run.error:
            raise RuntimeError("The run broke off before its result.") from self._reel.run.error
        return last.result if isinstance(last, Done) else None

    def to_frame(self) -> pd.DataFrame:
        """The whole run as a table, with a row per step."""
        return table(self._reel.run.steps[: len(self)])

    def __repr__(self) -> str:
        index = self._still_index()
        return f"<{self._reel.scene.title}, step {index}: {self._reel.caption(index)}>"

    def _still(self) -> tuple[Image.Image, str]:
        index = self._still_index()
        return self._reel.pixels(index), f"Step {index:,}. {self._reel.caption(index)}"

    def _attempt(self, action: Callable[[], None]) -> bool:
        if not (worked := super()._attempt(action)):
            self._halt()
        return worked

    def _still_index(self) -> int:
        return self._index or self._reel.scene.telling()

    def _complaint(self) -> str:
        run = self._reel.run
        return (
            f"The run ends at step {len(run.steps) - 1}. {explain(run.error)}" if run.error else ""
        )

    def _record(self, index: float = math.inf) -> None:
        """Solve up to a step. If that takes long, a bar counts the steps."""
        run = self._reel.run

        def rest() -> Iterator[int]:
            while not run.reaches(index):
                known = len(run.steps)
                run.advance(index, seconds=SLICE)
                self._update_slider()
                yield from range(known, len(run.steps))

        run.advance(index, seconds=PATIENCE)
        self._update_slider()
        if not run.reaches(index):
            for _ in with_progress(rest(), total=0):
                pass

    def _go(self, index: int, playing: bool = False) -> None:
        run = self._reel.run
        run.advance(index + 1)  # one more, to know whether this step is the last
        onward = -1 if index == self._index - 1 else 1
        self._index = min(max(index, 0), len(run.steps) - 1)
        self._halt(playing and not self._at_end())
        scene = self._reel.scene
        line, caption = scene.say(self._index)
        try:  # the picture goes first, but the rest follows even if drawing fails
            self._screen.show(self._reel.frame(self._index), caption)
        finally:
            self._screen.say(scene.title, caption, scene.lines, line)
            self._update_slider()
        self._later(REST, lambda: self._prepare(self._index + onward))
        if playing and not self._at_end():
            self._later(PACE, lambda: self._go(self._index + 1, playing=True))

    def _at_end(self) -> bool:
        return self._reel.run.finished and self._index == len(self._reel.run.steps) - 1

    def _halt(self, playing: bool = False, chasing: bool = False) -> None:
        """Call off all timers."""
        self._turn += 1
        self._last.icon = "spinner spin" if chasing else "fast-forward"
        self._play.description, self._play.icon = (
            ("Pause", "pause") if playing else ("Play", "play")
        )

    def _toggle(self) -> None:
        if self._play.icon == "pause":
            self._halt()
        else:
            self._go(0 if self._at_end() else self._index + 1, playing=True)

    def _slide(self, index: int) -> None:
        if index != self._index:
            self._attempt(lambda: self._go(index))

    def _chase(self) -> None:
        """Go to the last step. A long run is solved in slices, and any other control stops it."""
        run = self._reel.run
        self._halt(chasing=not run.finished)
        run.advance(seconds=SLICE)
        if run.finished or not self._later(0.001, self._chase):
            self._go(len(self) - 1)
        self._update_slider()

    def _prepare(self, index: int) -> None:
        """While the student reads, draw the frame that is likely next, and let the slider grow."""
        run = self._reel.run
        if 0 <= index < len(run.steps):
            self._reel.frame(index)
        if not run.reaches(self._index + AHEAD // 2):
            run.advance(self._index + AHEAD, seconds=SLICE / 4)
            self._update_slider()
            self._later(0.02, lambda: self._prepare(index))

    def _later(self, seconds: float, action: Callable[[], None]) -> bool:
        turn = self._turn
        return later(seconds, lambda: turn == self._turn and self._attempt(action))

    def _update_slider(self) -> None:
        run = self._reel.run
        last = len(run.steps) - 1
        with self._slider.hold_trait_notifications():
            self._slider.max, self._slider.value = last, self._index
        self._count.value = f"{self._index:,} of {last:,}{'' if run.finished else ' so far'}"
