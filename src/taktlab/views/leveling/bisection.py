"""The bisection's steps: the shrinking range over the current target's board."""

from collections import defaultdict, deque
from collections.abc import Iterable
from fractions import Fraction

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from taktlab.inputs import Name
from taktlab.leveling.bisection import Probe, Start, Step, Verdict, middle
from taktlab.leveling.window import Window, windows
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.leveling import captions
from taktlab.views.leveling.board import Board
from taktlab.views.scene import Scene
from taktlab.words import listing, plural, ratio


class BisectionScene(Scene[Step]):
    start: Start
    title = "Target bisection"
    lines = (
        "Start with the range of targets that could be the least.",
        "Take its middle as T, and work out every copy's window.",
        "If the copies can be matched to slots, T is the new top of the range.",
        "If they cannot, the range now starts just above T.",
        "One target is left: the optimum.",
    )

    def say(self, index: int) -> tuple[int, str]:
        match self.steps[index]:
            case Start(_, low, high, unit):
                return 0, (
                    f"Whichever product goes first is then at least {self._over(low)} ahead, and "
                    f"{self._over(high)} can always be met. In steps of {unit}, that leaves "
                    f"{self._count(low, high)} for levelling the products."
                )
            case Probe(low, high, target):
                tightest = min(windows(self.start.mix, target), key=lambda w: w.last - w.first)
                halves = 0 <= middle(low, high) - target < self.start.unit
                return 1, (
                    f"Try T = {self._over(target)}, {'the middle of' if halves else 'from'} "
                    f"{self._range(low, high)}. "
                    f"No window is tighter than this: {captions.allowed(tightest)}."
                )
            case Verdict(found, low, high):
                tried = f"T = {self._over(found.target)}"
                left = f"That leaves {self._range(low, high)}."
                if found.witness:
                    return 3, f"{tried} cannot be met: {captions.proof(found.witness)}. {left}"
                return 2, f"{tried} is met: every copy has a slot inside its window. {left}"
            case Done(result):
                return 4, (
                    f"The least target is {ratio(result.value)}. The sequence is "
                    f"{listing(result.sequence, most=13)}."
                )

    def telling(self) -> int:
        """The first failure, or else the end."""
        steps = self.run.first(24)
        for index, step in enumerate(steps):
            if isinstance(step, Verdict) and step.matching.witness:
                return index
        return len(steps) - 1

    def draw(self, figure: Figure, index: int) -> None:
        mix = self.start.mix
        match self.steps[index]:
            case Start(_, low, high):
                board = Board(mix, high)
            case Probe(low, high, target):
                board = Board(mix, target)
            case Verdict(found, low, high):
                board = Board(mix, found.target, found.placed, found.witness)
            case Done(result):
                low = high = result.value
                board = Board(mix, high, _in_order(windows(mix, high), result.sequence))
        ax = theme.panel(figure, 0.885, 0.945)
        self._draw_range(ax, index, low, high, board.target)
        board.draw(figure, 0.875)

    def _draw_range(
        self, ax: Axes, index: int, low: Fraction, high: Fraction, target: Fraction
    ) -> None:
        first, last = float(self.start.low), float(self.start.high)
        margin = 0.12 * (last - first) or 0.5
        theme.canvas(ax, (first - margin, last + margin), (-1, 1))
        done = isinstance(self.steps[index], Done)
        heading = f"Optimum: {self._over(low)}" if done else f"Range: {self._range(low, high)}"
        theme.title(ax, heading, "▼ T · ✓ met · ✗ not met")
        theme.lines(ax, [[(first, 0), (last, 0)]], color=theme.FAINT, linewidth=3)
        ax.plot(
            [float(low), float(high)],
            [0, 0],
            "|-",
            color=theme.BLUE,
            linewidth=6,
            markersize=12,
            markeredgewidth=2,
            solid_capstyle="butt",
        )
        theme.label(ax, first, 0, f"{self._over(self.start.low)}  ", ha="right")
        theme.label(ax, last, 0, f"  {self._over(self.start.high)}", ha="left")
        ax.plot(float(target), 0.68, "v", color=theme.FOCUS, markersize=8, clip_on=False)
        marked: list[float] = []
        for found in (s.matching for s in self.steps[index::-1] if isinstance(s, Verdict)):
            if all(abs(found.target - other) > margin / 4 for other in marked):  # newest on top
                mark, shade = ("✓", theme.GREEN) if found.feasible else ("✗", theme.FOCUS)
                theme.label(ax, float(found.target), -0.85, mark, color=shade, fontsize=12)
                marked.append(float(found.target))

    def _over(self, target: Fraction) -> str:
        return captions.over(target, self.start.unit)

    def _range(self, low: Fraction, high: Fraction) -> str:
        return (
            f"{self._over(low)} to {self._over(high)}" if low < high else f"only {self._over(low)}"
        )

    def _count(self, low: Fraction, high: Fraction) -> str:
        return plural((high - low) // self.start.unit + 1, "candidate")


def _in_order(copies: list[Window], sequence: Iterable[Name]) -> list[Window]:
    """The window of the copy in each slot of a sequence."""
    queues: dict[Name, deque[Window]] = defaultdict(deque)
    for window in copies:
        queues[window.product].append(window)
    return [queues[product].popleft() for product in sequence]
