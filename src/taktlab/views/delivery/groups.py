"""SEQ's steps: components are dealt into groups, which are then sorted and lined up."""

from collections.abc import Mapping, Sequence
from itertools import chain

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from taktlab.delivery.plan import money
from taktlab.delivery.sequencing import Alternated, Assigned, Sorted, Start, Step, longest_first
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.delivery.timeline import MOST_NAMED, brief, plot_plan, scale, timed_in
from taktlab.views.run import Run
from taktlab.views.scene import Scene
from taktlab.words import listing, plural


class SeqScene(Scene[Step]):
    start: Start
    title = "SEQ"
    lines = (
        "1. Find each component's time on the line, t = s + pDT, and its weight, w = hD.",
        "2. Put the longest component left into the shortest group.",
        "3. Sort each group by falling t / w.",
        "4. Line the groups up: shortest, longest, second shortest, and so on.",
        "Give each group a truck, and start every batch as late as it can.",
    )

    def __init__(self, run: Run[Step]) -> None:
        super().__init__(run)
        self.names = self.start.supplier.names

    def say(self, index: int) -> tuple[int, str]:
        match step := self.steps[index]:
            case Start(_, M, R, times):
                return 0, (
                    f"With M = {M:,} and R = {brief(R)}, a cycle lasts {brief(M * R)}, of which "
                    f"setups and batches take {brief(sum(times))}. There are "
                    f"{plural(len(times), 'component')} for {plural(M, 'group')}."
                )
            case Assigned(name, group, total):
                t = self.start.times[self.names.index(name)]
                alone = len(self._groups(index)[f"group {group}"]) == 1
                why = "is still empty" if alone else f"is the shortest, at {brief(total - t)}"
                return 1, (
                    f"The longest left is {name}, with t = {brief(t)}. Group {group} {why}, so "
                    f"{name} joins it and brings it to {brief(total)}."
                )
            case Sorted():
                before, after = self._groups(index - 1), self._groups(index)
                moved = listing(name for name in after if before[name] != after[name])
                change = "No order changes" if before == after else f"The order changes in {moved}"
                return 2, f"What is slow to make and cheap to hold goes first. {change}."
            case Alternated():
                return 3, f"Short and long groups take turns: {listing(self._groups(index))}."
            case Done():
                plan = step.result
                return 4, (
                    f"The sequence is {listing(plan.sequence, 10)}. With a truck for each group "
                    f"it costs {money(plan.cost)}, of which {money(plan.terms['earliness'])} is "
                    "earliness."
                )

    def telling(self) -> int:
        """The last component's assignment."""
        return len(self.run.first(len(self.names) + 1)) - 1

    def draw(self, figure: Figure, index: int) -> None:
        step, groups = self.steps[index], self._groups(index)
        focus = [self.names.index(step.component)] if isinstance(step, Assigned) else []
        if isinstance(step, Sorted):
            old, new = (chain(*each.values()) for each in (self._groups(index - 1), groups))
            focus = [j for i, j in zip(old, new, strict=True) if i != j]
        draw_groups(theme.panel(figure, 0.08, 0.39), self.start, groups, focus)
        top = theme.panel(figure, 0.53, 0.94)
        if isinstance(step, Done):
            plot_plan(top, step.result)
        else:
            self._draw_times(top, index, focus)

    def _groups(self, index: int) -> dict[str, list[int]]:
        """The groups after a step, by name, in the order in which they then stand."""
        count = min(self.start.deliveries, len(self.names))
        groups: list[list[int]] = [[] for _ in range(count)]
        places: Sequence[int] = range(count)
        for step in self.steps[: index + 1]:
            if isinstance(step, Assigned):
                groups[step.group - 1].append(self.names.index(step.component))
            elif isinstance(step, Sorted):
                groups = [[self.names.index(name) for name in group] for group in step.groups]
            elif isinstance(step, Alternated):
                places = step.places
        return {f"group {k + 1}": groups[k] for k in sorted(range(count), key=places.__getitem__)}

    def _draw_times(self, ax: Axes, dealt: int, focus: Sequence[int]) -> None:
        t, w, order = self.start.times, self.start.supplier.w, longest_first(self.start.times)
        _lanes(ax, self.start, [self.names[j] for j in order])
        ax.set_xlim(0, 1.5 * max(t) or 1)
        shades = [
            "white" if row < dealt and j not in focus else theme.fill(j)
            for row, j in enumerate(order)
        ]
        _bars(ax, {j: (0, t[j], row, 0.7) for row, j in enumerate(order)}, shades, focus)
        for row, j in enumerate(order if len(t) <= MOST_NAMED else ()):
            ratio = brief(t[j] / w[j]) if w[j] else "∞"
            theme.label(ax, t[j], row, f"  t = {brief(t[j])}, t / w = {ratio}", ha="left")
        theme.title(ax, "Components, longest first", "white: already in a group")


def draw_groups(
    ax: Axes, start: Start, groups: Mapping[str, Sequence[int]], focus: Sequence[int]
) -> None:
    """A row per group, with its components end to end, against the delivery interval."""
    t, R = start.times, start.interval
    _lanes(ax, start, list(groups))
    longest = max((sum(t[j] for j in group) for group in groups.values()), default=0)
    ax.set_xlim(0, 1.02 * max(sum(t) / start.deliveries + max(t), R, longest))
    bars: dict[int, theme.Box] = {}
    for row, group in enumerate(groups.values()):
        end = 0.0
        for j in group:
            bars[j] = (end, end := end + t[j], row, 0.7)
    _bars(ax, bars, [theme.fill(j) for j in bars], focus)
    for j, (left, right, y, _) in bars.items():
        if len(groups) <= MOST_NAMED and (letters := theme.room(ax, right - left)) >= 3:
            theme.label(ax, (left + right) / 2, y, theme.short(start.supplier.names[j], letters))
    ax.axvline(R, color=theme.INK, linestyle=(0, (3, 3)), linewidth=1, zorder=4)
    theme.title(ax, "Groups", f"dashed: one delivery interval, R = {brief(R)}")


def _lanes(ax: Axes, start: Start, names: Sequence[object]) -> None:
    scale(ax, timed_in(start.supplier, "time on the line"))
    theme.rows(ax, names or [""])
    if len(names) > MOST_NAMED:
        theme.ticks(ax.yaxis, [])


def _bars(ax: Axes, bars: Mapping[int, theme.Box], shades: list[str], focus: Sequence[int]) -> None:
    theme.boxes(ax, bars.values(), facecolor=shades)
    marked = [bars[j] for j in focus]
    theme.boxes(ax, marked, facecolor="none", edgecolor=theme.FOCUS, linewidth=2.5)
