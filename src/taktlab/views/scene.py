"""How the steps of one algorithm look."""

import textwrap
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, Generic, Protocol, TypeVar, cast

from matplotlib.figure import Figure

from taktlab.views import theme
from taktlab.views.run import Run

S = TypeVar("S")


class Visit(Protocol):
    @property
    def parent(self) -> int | None: ...


V = TypeVar("V", bound=Visit)


class Scene(ABC, Generic[S]):
    """Words and a picture for any step of a run. A scene reads records, and solves nothing."""

    title: str
    lines: tuple[str, ...]
    """The algorithm in words."""
    start: Any
    """The first record. Its type picked the scene, which declares that type here."""

    def __init__(self, run: Run[S]) -> None:
        self.run = run
        self.steps, self.start = run.steps, run.steps[0]

    @abstractmethod
    def say(self, index: int) -> tuple[int, str]:
        """The line that a step belongs to, and a caption from its numbers."""

    @abstractmethod
    def draw(self, figure: Figure, index: int) -> None:
        """Draw how things stand after a step."""

    def telling(self) -> int:
        """The step that makes the best still picture. It must be cheap to reach."""
        return len(self.run.first(100)) - 1


class TreeScene(Scene[S], Generic[S, V]):
    """For a search in which step k is the visit to vertex k."""

    def _vertex(self, k: int) -> V:
        assert hasattr(self.steps[k], "parent"), f"step {k} is no vertex"
        return cast(V, self.steps[k])

    def _path(self, k: int | None) -> Iterator[V]:
        """From vertex k up to the root."""
        while k:
            yield (vertex := self._vertex(k))
            k = vertex.parent


class PlainScene(Scene[object]):
    """For records that have no scene of their own, such as a student's: each is shown as text."""

    title = "Steps"
    lines = ("Take the next step.",)

    def say(self, index: int) -> tuple[int, str]:
        return 0, theme.short(self.steps[index], 400)

    def draw(self, figure: Figure, index: int) -> None:
        ax = theme.panel(figure, 0.05, 0.9, left=0.03)
        theme.canvas(ax, (0, 1), (10, -1))
        theme.title(ax, "The latest steps")
        for row, number in enumerate(range(max(index - 9, 0), index + 1)):
            text = textwrap.fill(f"{number}: {theme.short(self.steps[number], 160)}", 90)
            shade = theme.FOCUS if number == index else theme.MUTED
            theme.label(ax, 0, row, text, ha="left", color=shade, fontsize=theme.TEXT)
