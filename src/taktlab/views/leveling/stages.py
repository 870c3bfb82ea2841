"""The dynamic program's stages in summary: how many states, and how close to the screen."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from taktlab.leveling.dp import Stage, Start
from taktlab.leveling.model import Mix
from taktlab.views import theme
from taktlab.words import figure


def draw_counts(axes: Sequence[Axes], mix: Mix, stages: Sequence[Stage]) -> None:
    """A chart each for the states kept, the ways merged and the states screened out."""
    series = {
        "kept": ([len(stage.kept) for stage in stages], theme.BLUE),
        "merged": ([stage.merged for stage in stages], theme.ORANGE),
        "screened out": ([len(stage.screened) for stage in stages], theme.MUTED),
    }
    theme.title(axes[0], "States per stage", "too many to draw one by one")
    for ax, (name, (counts, shade)) in zip(axes, series.items(), strict=True):
        top = 25  # the scale grows in a few large steps, so that it mostly holds still
        while top < max(counts, default=0):
            top *= 4
        theme.chart(ax)
        ax.set(xlim=(-0.5, mix.total + 0.5), ylim=(0, top))
        theme.ticks(ax.xaxis, [])
        theme.ticks(ax.yaxis, [0, top])
        if counts:
            ax.stairs(counts, [k + 0.5 for k in range(len(counts) + 1)], fill=True, color=shade)
        text = f"{name}\n{counts[-1] if counts else 0:,} now\n{sum(counts):,} in all"
        theme.label(ax, 1.01, 0.5, text, ha="left", transform=ax.transAxes)


def draw_screen(ax: Axes, start: Start, stages: Sequence[Stage], highest: float | None) -> None:
    """The heuristics' values as lines, against each stage's best.

    Given the `highest` deviation of the whole run, every state is shown instead.
    """
    one, two = float(start.one_stage.value), float(start.two_stage.value)
    screen = None if start.screen is None else float(start.screen)
    top = 1.25 * max(one, two, screen or 0, highest or 0) or 1
    theme.chart(ax, "stage (units built)", "deviation")
    ax.set(xlim=(-0.5, start.mix.total + 0.5), ylim=(0, top))
    ax.locator_params(axis="y", nbins=4)
    if screen is not None:
        ax.axhspan(screen, top, color=theme.PALE, zorder=0)
        ax.axhline(screen, color=theme.INK, linewidth=1.8)
    for value, name, upper in ((one, "one-stage", one >= two), (two, "two-stage", one < two)):
        ax.axhline(value, color=theme.MUTED, linewidth=1, linestyle=":")
        text = f"{name}\n{figure(value)}"
        place = {"ha": "left", "va": "bottom" if upper else "top"}
        theme.label(ax, 1.01, value, text, transform=ax.get_yaxis_transform(), **place)
    heading = "No screen" if screen is None else f"Screen at {figure(screen)}"
    if highest is not None:
        theme.title(ax, heading, "● φ of a kept state · ✗ deviation of a screened one")
        kept = [(s.number, float(way.worst * s.unit)) for s in stages for way in s.kept.values()]
        out = [(s.number, float(value * s.unit)) for s in stages for value in s.screened.values()]
        for points, marker, shade in ((kept, "o", theme.BLUE), (out, "x", theme.MUTED)):
            xs, ys = [k for k, _ in points], [value for _, value in points]
            ax.plot(xs, ys, marker, color=shade, clip_on=False, zorder=4)
    else:
        theme.title(ax, heading, "blue: the least φ of each stage, a lower bound on the optimum")
        least = [0, *(float(stage.least) for stage in stages)]
        ax.plot(least, color=theme.BLUE, linewidth=2.5, zorder=4)
