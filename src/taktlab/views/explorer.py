"""A player with controls that change the instance and solve again."""

from collections.abc import Callable, Iterable
from typing import Any

from taktlab.errors import InputError
from taktlab.views.catalog import view_for
from taktlab.views.player import SLICE, Player
from taktlab.views.reel import Reel
from taktlab.views.run import start_run

Algorithm = Callable[..., Iterable[object]]


def explore(algorithm: Algorithm, instance: object, *, index: int = 0, **options: Any) -> Player:
    """Step through `algorithm(instance, **options)`, with controls to change either.

    After a change the player stays at its step; one that was at the end shows the new end.
    """
    return Explorer(algorithm, instance, index, options)


class Explorer(Player):
    def __init__(
        self, algorithm: Algorithm, instance: object, index: int, options: dict[str, Any]
    ) -> None:
        self._algorithm, self._options = algorithm, options
        self._refusal = ""
        super().__init__(start_run(algorithm, instance, options), index=index)
        start = self._reel.run.steps[0]
        if (form := view_for(start).form) is None:
            raise InputError("This algorithm has no controls for its input; use play.")
        self._form = form(start)
        self._form.on_change = lambda: self._attempt(self._solve)
        self.children = (self._form.box, *self.children)  # type: ignore[has-type]

    def _solve(self) -> None:
        try:
            instance, options = self._form.read()
            reel = Reel(self._algorithm(instance, **self._options | options))
        except InputError as error:
            self._refusal = f"{error} The player still shows the last input that made sense."
            return
        index, at_end = self._index, self._at_end()
        self._refusal, self._reel, self._index = "", reel, 0
        reel.run.advance(seconds=SLICE if at_end else 0)
        reel.run.advance(index + 100, seconds=SLICE)
        last = len(reel.run.steps) - 1
        self._go(last if at_end else min(index, last))
        if at_end and not reel.run.finished:
            self._chase()

    def _complaint(self) -> str:
        return self._refusal or super()._complaint()
