"""The capital-release profile: a staircase, and above it a band of held capital for each job."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from taktlab.molding.capital import Job, Profile, Workload, profile
from taktlab.molding.swaps import Compare
from taktlab.views import theme
from taktlab.views.molding.strokes import number

MOST_STAIRS = 60  # of one job's units; more look like a slope anyway


class Staircase:
    """A profile on axes that are the same for every sequence of its jobs."""

    def __init__(self, ax: Axes, shown: Profile) -> None:
        self.ax, jobs = ax, shown.workload.in_order(shown.sequence)
        self.times = [0, *shown.ends]
        self.levels = [0, *accumulate(float(job.worth) for job in jobs)]
        theme.chart(ax, "time", "capital released")
        ax.set(xlim=(0, 1.02 * self.times[-1] or 1), ylim=(0, 1.03 * self.levels[-1] or 1))
        listed = {name: position for position, name in enumerate(shown.workload.names)}
        line: list[theme.Point] = [(0, 0)]
        for k, job in enumerate(jobs):
            (start, end), (low, high) = self.times[k : k + 2], self.levels[k : k + 2]
            stairs = _stairs(job, end, low, high, shown.lumped)
            line += stairs
            if len(jobs) <= MOST_STAIRS:
                shade = theme.colour(listed[job.name])
                xs, ys = zip((start, low), *stairs, (start, high), strict=True)
                ax.fill(xs, ys, color=theme.tint(shade, 0.7), linewidth=0)
                ax.fill_between([0, start], low, high, color=theme.tint(shade, 0.3), linewidth=0)
                self._name(job, k, shown.lumped)
        xs, ys = zip(*line, strict=True)
        if len(jobs) > MOST_STAIRS:
            ax.fill_betweenx(ys, 0, xs, color=theme.tint(theme.BLUE, 0.3), linewidth=0)
        ax.plot(xs, ys, color=theme.INK, linewidth=2, zorder=5, clip_on=False)

    def box(self, during: int, of: int) -> theme.Box:
        """The capital `of` the job at one position, `during` the time of the job at another."""
        (left, right), (low, high) = self.times[during : during + 2], self.levels[of : of + 2]
        return left, right, (low + high) / 2, high - low

    def trade(self, position: int, gain: float, loss: float) -> None:
        """The two rectangles that decide a swap."""
        saved, added = self.box(position, position + 1), self.box(position + 1, position)
        style = {"facecolor": "none", "edgecolor": theme.FOCUS, "linewidth": 2, "zorder": 4}
        theme.boxes(self.ax, [saved], hatch="//", **style)
        theme.boxes(self.ax, [added], linestyle="--", **style)
        for box, text in ((saved, f"−{number(gain)}"), (added, f"+{number(loss)}")):
            theme.inscribe(self.ax, box, text, weight="bold", bbox=theme.badge(pad=0.1))

    def _name(self, job: Job, k: int, lumped: bool) -> None:
        left, right, middle, height = self.box(k, k)
        name = theme.short(job.name)
        if not lumped:  # only the upper left half of the job's box is shaded
            theme.inscribe(self.ax, (0, (left + right) / 2, middle, height), name)
            return
        box, sums = (left, right, middle, height), f"{number(job.worth)} / {number(job.duration)}"
        ratio = number(job.ratio)
        texts = f"{name}\n{sums} = {ratio}", f"{name}\nratio {ratio}", f"{name}\n{ratio}"
        theme.inscribe(self.ax, box, *texts, f"{name} {ratio}", name)


def _stairs(job: Job, end: float, low: float, high: float, lumped: bool) -> list[theme.Point]:
    count = 1 if lumped else min(job.quantity, MOST_STAIRS)
    tread, levels = float(job.pace) * job.quantity / count, range(count + 1)
    return [
        (end - (count - above) * tread, low + (high - low) * level / count)
        for below, above in pairwise(levels)
        for level in (below, above)
    ]


def plot_profile(ax: Axes, shown: Profile, trade: Compare | None = None) -> None:
    staircase = Staircase(ax, shown)
    if trade:
        staircase.trade(trade.position, trade.gain, trade.loss)
    key = f"shaded area {number(shown.held)} · mean flow time {number(shown.mean_flow_time)}"
    theme.title(ax, "Held capital", key)


def plot_workload(ax: Axes, workload: Workload) -> None:
    plot_profile(ax, profile(workload))


def plot_areas(ax: Axes, areas: Sequence[float], swaps: int, span: theme.Point) -> None:
    """The area after each swap so far, on axes for this many `swaps` and this `span` of areas."""
    (least, most), margin = span, 0.25 * (span[1] - span[0]) or 1
    theme.chart(ax, "swaps made", "area")
    ax.set(xlim=(-0.2, max(swaps, len(areas) - 1, 1) + 0.2), ylim=(least - margin, most + margin))
    ax.yaxis.set_major_locator(MaxNLocator(3))
    ax.ticklabel_format(axis="y", useOffset=False)
    ax.axhline(least, color=theme.MUTED, linestyle=":")
    ax.plot(areas, color=theme.BLUE, marker="o" if len(areas) < 50 else "")
    ax.plot([len(areas) - 1], areas[-1:], "o", color=theme.FOCUS, markersize=9)
    theme.title(ax, "Area", "dotted: the least possible")
