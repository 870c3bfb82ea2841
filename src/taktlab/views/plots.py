"""One still picture of an instance or a result."""

from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from taktlab.assembly import Network, Schedule
from taktlab.errors import InputError
from taktlab.leveling import Sequenced
from taktlab.orders import Backlog, Selection
from taktlab.views.assembly.gantt import plot_schedule
from taktlab.views.assembly.network import plot_network
from taktlab.views.leveling.sequences import plot_sequence
from taktlab.views.orders.stock import plot_backlog, plot_selection
from taktlab.views.picture import DRAWING, Picture
from taktlab.words import listing

# For each type: how to draw it, and the picture's height in inches.
_PLOTS: dict[type, tuple[Callable[[Axes, Any], None], float]] = {
    Network: (plot_network, 2.8),
    Schedule: (plot_schedule, 2.6),
    Sequenced: (plot_sequence, 4.0),
    Backlog: (plot_backlog, 2.6),
    Selection: (plot_selection, 2.6),
}


def plot(thing: object, ax: Axes | None = None) -> Figure:
    """Draw a Network, Schedule, Sequenced, Backlog or Selection, on `ax` or on a new figure."""
    kind = next((kind for kind in _PLOTS if isinstance(thing, kind)), None)
    if kind is None:
        known = listing((kind.__name__ for kind in _PLOTS), most=len(_PLOTS))
        raise InputError(f"Cannot plot a {type(thing).__name__}; there are plots of {known}.")
    draw, height = _PLOTS[kind]
    if ax is None:
        picture = Picture(repr(thing).partition("\n")[0].strip("<>"), height)
        ax = picture.add_axes((0.13, 0.5 / height, 0.85, 1 - 0.85 / height))
    with DRAWING:
        draw(ax, thing)
    figure = ax.figure.figure
    assert isinstance(figure, Figure)
    return figure
