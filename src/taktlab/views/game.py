"""An algorithm with the student in its place."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, TypeVar

from matplotlib.figure import Figure

M = TypeVar("M")


class Game(ABC, Generic[M]):
    """The rules of *your move*. A game keeps no state: all follows from the moves so far."""

    title: str
    lines: tuple[str, ...]
    """What the student is to do."""

    @abstractmethod
    def options(self, moves: Sequence[M]) -> Sequence[tuple[str, M]]:
        """The moves that may come next, each with its label. There are none at the end."""

    @abstractmethod
    def suggest(self, moves: Sequence[M]) -> M:
        """The move that the algorithm would make next."""

    @abstractmethod
    def say(self, moves: Sequence[M]) -> str:
        """What the last move did; at the end, the student's result beside the algorithm's."""

    @abstractmethod
    def draw(self, figure: Figure, moves: Sequence[M]) -> None:
        """Draw how things stand."""
