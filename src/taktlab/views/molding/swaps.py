"""Swapping neighbouring jobs while the area changes: as steps, and as a game."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise

from matplotlib.figure import Figure

from taktlab.molding.capital import Job, Profile, fcr, profile
from taktlab.molding.swaps import Compare, Start, Step, Swap, exchange, swap_steps
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.game import Game
from taktlab.views.molding.profile import plot_areas, plot_profile
from taktlab.views.molding.strokes import number
from taktlab.views.scene import Scene


class Swapped:
    """The jobs after some swaps, and the area before the first and after each."""

    def __init__(self, start: Start, positions: Iterable[int]) -> None:
        self.workload, self.jobs = start.workload, start.workload.in_order(start.sequence)
        self.areas = [self.profile().held]
        for k in positions:
            gain, loss = exchange(*self.jobs[k : k + 2])
            self.areas.append(self.areas[-1] + float(loss - gain))
            self.jobs[k], self.jobs[k + 1] = self.jobs[k + 1], self.jobs[k]

    def profile(self) -> Profile:
        return profile(self.workload, [job.name for job in self.jobs])

    def draw(self, figure: Figure, swaps: int, most: float, trade: Compare | None = None) -> None:
        plot_profile(theme.panel(figure, 0.36, 0.94), self.profile(), trade)
        span = fcr(self.workload).held, most
        plot_areas(theme.panel(figure, 0.075, 0.23), self.areas, swaps, span)

    def last_swap(self, k: int) -> str:
        before, after = self.areas[-2:]
        return (
            f"Now {self.jobs[k].name} goes before {self.jobs[k + 1].name}, and no other job moves. "
            f"The area goes from {number(before)} to {number(after)}."
        )


class SwapScene(Scene[Step]):
    start: Start
    title = "Swapping neighbours"
    lines = (
        "Start with any sequence.",
        "Take two neighbours. Would a swap save more area (hatched) than it adds (dashed)?",
        "If so, swap them, and try the same job one place further forward.",
        "No swap of neighbours helps: the ratios fall from first to last.",
    )

    def say(self, index: int) -> tuple[int, str]:
        now = self._after(index)
        match self.steps[index]:
            case Compare(k, gain, loss):
                first, second = now.jobs[k : k + 2]
                verdict = "swap them" if second.ratio > first.ratio else "leave them"
                return 1, (
                    f"Putting {second.name} before {first.name} would save "
                    f"{_product(second, first)} = {number(gain)} and add "
                    f"{_product(first, second)} = {number(loss)}, so {verdict}. "
                    f"Their ratios are {number(second.ratio)} and {number(first.ratio)}."
                )
            case Swap(k):
                return 2, now.last_swap(k)
            case Done():
                return 3, f"This is the FCR order. {_standing(now.profile())}"
        return 0, _standing(now.profile())

    def telling(self) -> int:
        """The comparison that leads to the largest saving."""
        steps = enumerate(self.run.first(100))
        savings = {i: step.gain - step.loss for i, step in steps if isinstance(step, Compare)}
        return max(savings, key=savings.__getitem__, default=0)

    def draw(self, figure: Figure, index: int) -> None:
        now, step = self._after(index), self.steps[index]
        now.draw(figure, self._swaps, now.areas[0], step if isinstance(step, Compare) else None)

    @cached_property
    def _swaps(self) -> int:
        return sum(isinstance(step, Swap) for step in self.run.first(1000))

    def _after(self, index: int) -> Swapped:
        steps = self.steps[: index + 1]
        return Swapped(self.start, (step.position for step in steps if isinstance(step, Swap)))


class SwapGame(Game[int]):
    title = "Shrink the area"
    lines = (
        "Each button swaps two neighbouring jobs.",
        "Make the shaded area as small as it can be, in as few swaps as you can.",
    )

    def __init__(self, start: Start) -> None:
        self._start, workload = start, start.workload
        self._fewest = len(self._remedy([]))
        self._worst = profile(workload, fcr(workload).sequence[::-1]).held

    def options(self, moves: Sequence[int]) -> list[tuple[str, int]]:
        pairs = list(pairwise(Swapped(self._start, moves).jobs))
        if all(a.ratio >= b.ratio for a, b in pairs):
            return []
        names = (" ↔ ".join(theme.short(job.name, 10) for job in pair) for pair in pairs)
        return [(label, k) for k, label in enumerate(names)]

    def suggest(self, moves: Sequence[int]) -> int:
        return self._remedy(moves)[0]

    def say(self, moves: Sequence[int]) -> str:
        now = Swapped(self._start, moves)
        text = now.last_swap(moves[-1]) if moves else _standing(now.profile())
        if self.options(moves):
            return text
        return f"{text} That is the least. Swaps made: {len(moves)}; needed: {self._fewest}."

    def draw(self, figure: Figure, moves: Sequence[int]) -> None:
        Swapped(self._start, moves).draw(figure, self._fewest + 2, self._worst)

    def _remedy(self, moves: Sequence[int]) -> list[int]:
        """The swaps that the algorithm would make from here."""
        names = [job.name for job in Swapped(self._start, moves).jobs]
        steps = swap_steps(self._start.workload, sequence=names)
        return [step.position for step in steps if isinstance(step, Swap)]


def _product(held: Job, during: Job) -> str:
    return f"{number(held.worth)} × {number(during.duration)}"


def _standing(shown: Profile) -> str:
    return (
        f"The area is {number(shown.held)}, so a unit of capital is held for "
        f"{number(shown.mean_flow_time)} on average."
    )
