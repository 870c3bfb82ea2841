"""What each topic's catalog lists."""

from collections.abc import Callable
from typing import Any, NamedTuple

from matplotlib.axes import Axes

from taktlab.views.form import Form
from taktlab.views.game import Game
from taktlab.views.run import Run
from taktlab.views.scene import Scene


class View(NamedTuple):
    """An algorithm's scene, and the form and the game that are made from its first record."""

    scene: Callable[[Run[Any]], Scene[Any]]
    form: Callable[[Any], Form] | None = None
    game: Callable[[Any], Game[Any]] | None = None


class Plot(NamedTuple):
    """How to draw one type of thing, and the picture's height in inches."""

    draw: Callable[[Axes, Any], None]
    height: float
