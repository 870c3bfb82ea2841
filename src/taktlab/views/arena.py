"""*Your move*: the student makes an algorithm's choices."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from ipywidgets import Box, Label
from PIL import Image

from taktlab.errors import InputError
from taktlab.views.catalog import view_for
from taktlab.views.game import Game
from taktlab.views.panel import Panel
from taktlab.views.picture import DRAWING, Picture, png
from taktlab.views.run import Run, start_run
from taktlab.views.theme import short

MOST_OPTIONS = 60


def your_move(
    algorithm: Callable[..., Iterable[object]], instance: object, **options: Any
) -> Panel:
    """Make the choices of `algorithm(instance, **options)` yourself, and compare the results."""
    start = Run(start_run(algorithm, instance, options)).steps[0]
    if (game := view_for(start).game) is None:
        raise InputError("This algorithm has no choices for you to make; use play or explore.")
    return Arena(game(start))


class Arena(Panel):
    """A button for each possible move, under controls that never move."""

    def __init__(self, game: Game[Any]) -> None:
        self._game = game
        self._moves: tuple[Any, ...] = ()
        self._options: list[tuple[str, Any]] = []
        self._buttons: list[Any] = []
        self._prompt = Label()
        self._choices = Box().add_class("taktlab-choices")
        controls = [
            self._button("Start again", "fast-backward", lambda: self._go(())),
            self._button("Undo", "undo", lambda: self._go(self._moves[:-1])),
            self._button("Move for me", "magic", self._help),
        ]
        super().__init__(Box(controls).add_class("taktlab-form"), self._choices)
        self._go(())

    def __repr__(self) -> str:
        return f"<{self._game.title}: {self.caption}>"

    def _still(self) -> tuple[Image.Image, str]:
        return self._pixels(self._moves), self.caption

    def _pixels(self, moves: tuple[Any, ...]) -> Image.Image:
        picture = Picture(self._game.title)
        with DRAWING:
            self._game.draw(picture, moves)
        return picture.pixels()

    def _help(self) -> None:
        if self._options:
            self._go((*self._moves, self._game.suggest(self._moves)))

    def _choose(self, position: int) -> None:
        if position < len(self._options):  # a quick second click may come after the last move
            self._go((*self._moves, self._options[position][1]))

    def _go(self, moves: tuple[Any, ...]) -> None:
        game = self._game
        options, caption, pixels = list(game.options(moves)), game.say(moves), self._pixels(moves)
        self._moves, self._options = moves, options[:MOST_OPTIONS]
        self._screen.show(png(pixels), caption)
        self._screen.say(game.title, caption, game.lines)
        # Buttons are relabelled, not replaced, so that the keyboard's focus stays where it is.
        for position in range(len(self._buttons), len(self._options)):
            self._buttons.append(self._button("", "", partial(self._choose, position)))
        for button, (label, _) in zip(self._buttons, self._options, strict=False):
            button.description = short(label, 24)
        cut = f" ({MOST_OPTIONS} of {len(options):,})" * (len(options) > MOST_OPTIONS)
        self._prompt.value = f"Your move{cut}:" if options else "No moves are left."
        self._choices.children = (self._prompt, *self._buttons[: len(self._options)])
