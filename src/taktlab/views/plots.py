"""Still pictures of instances and results."""

from collections.abc import Mapping

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from taktlab.errors import InputError
from taktlab.results import Result
from taktlab.views import theme
from taktlab.views.catalog import PLOTS
from taktlab.views.entries import Plot
from taktlab.views.picture import DRAWING, Picture
from taktlab.words import listing

ABOVE, BELOW = 0.35, 0.5  # inches for a plot's heading, and for its x axis


def plot(thing: object, ax: Axes | None = None) -> Figure:
    """Draw an instance or a result, on `ax` or on a new figure."""
    draw, height = _plot_for(thing)
    if ax is None:
        picture = Picture(_headline(thing), height)
        ax = theme.panel(picture, BELOW / height, 1 - ABOVE / height)
    with DRAWING:
        draw(ax, thing)
    figure = ax.figure.figure
    assert isinstance(figure, Figure)
    return figure


def compare(things: Mapping[str, object]) -> Figure:
    """Draw several things one above the other, under their names. Like things share an x axis."""
    if not isinstance(things, Mapping) or not things:
        raise InputError("Give compare a mapping from names to the things to draw.")
    heights = [_plot_for(thing).height for thing in things.values()]
    top = total = sum(heights)
    description = " ".join(f"{name}: {_headline(t).rstrip('.')}." for name, t in things.items())
    picture, axes = Picture(description, total), []
    for (name, thing), height in zip(things.items(), heights, strict=True):
        axes.append(theme.panel(picture, (top - height + BELOW) / total, (top - ABOVE) / total))
        plot(thing, axes[-1])
        theme.retitle(axes[-1], theme.short(name, 32))
        top -= height
    if len({_plot_for(thing).draw for thing in things.values()}) == 1 and all(
        ax.axison for ax in axes
    ):
        ends = [end for ax in axes for end in ax.get_xlim()]
        for ax in axes:
            ax.set_xlim(min(ends), max(ends))
    return picture


def _plot_for(thing: object) -> Plot:
    for kind in type(thing).__mro__:
        if kind in PLOTS:
            return PLOTS[kind]
    known = listing((kind.__name__ for kind in PLOTS), most=len(PLOTS))
    raise InputError(f"Cannot plot a {type(thing).__name__}; there are plots of {known}.")


def _headline(thing: object) -> str:
    if isinstance(thing, Result):  # its repr would set a whole table
        return thing._headline().partition("\n")[0]
    return repr(thing).partition("\n")[0].removeprefix("<").removesuffix(">")
