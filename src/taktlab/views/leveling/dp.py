"""The dynamic program's steps: its states over the screen that thins them out."""

from collections.abc import Sequence
from functools import cached_property
from math import prod

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from taktlab.leveling.dp import Stage, Start, Step, Trace
from taktlab.leveling.gamma import Gamma, State, plus
from taktlab.leveling.sequenced import Sequenced
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.leveling import captions
from taktlab.views.leveling.lattice import draw_lattice, lattice
from taktlab.views.leveling.sequences import draw_deviations
from taktlab.views.leveling.stages import draw_counts, draw_screen
from taktlab.views.leveling.tags import called
from taktlab.views.run import Run
from taktlab.views.scene import Scene
from taktlab.words import figure as number
from taktlab.words import listing, plural, ratio


class DpScene(Scene[Step]):
    start: Start
    title = "DP stages"
    lines = (
        "Run two quick heuristics. The better value is the screen.",
        "Add one unit to each kept state. Screen out states that deviate too much; "
        "of several ways into one state, keep the best. Repeat.",
        "From the full demand, trace the best way back.",
        "Read off the sequence and its deviations.",
    )

    def __init__(self, run: Run[Step]) -> None:
        super().__init__(run)
        self.mix = self.start.mix
        self.places = lattice(self.mix)

    def say(self, index: int) -> tuple[int, str]:
        match step := self.steps[index]:
            case Start(_, one, two, screen):
                rule = "Nothing is screened out in this run."
                if screen is not None:
                    rule = f"A state that deviates by over {number(screen)} will be screened out."
                names = listing(map(called, self.mix.products), most=4)
                return 0, (
                    f"The one-stage heuristic reaches {number(one.value)} and the two-stage "
                    f"{number(two.value)}. {rule} A state counts the units built of {names}."
                )
            case Stage():
                return 1, self._say_stage(index, step)
            case Trace():
                return 2, captions.traced(self.mix, step)
            case Done(result):
                return 3, self._say_result(index, result)

    def telling(self) -> int:
        """The finished trace of a small mix; of a large one, as far as 50,000 states go."""
        index = states = 0
        while states < 50_000 and len(self.run.first(index + 2)) > index + 1:
            index += 1
            if isinstance(step := self.steps[index], Stage):
                states += len(step.kept) + len(step.screened)
            elif isinstance(step, Trace) and step.stage == 1:
                break
        return index

    def draw(self, figure: Figure, index: int) -> None:
        step, past = self.steps[index], self.steps[: index + 1]
        if isinstance(step, Done):
            draw_deviations(theme.panel(figure, 0.075, 0.94), step.result)
            return
        stages = [s for s in past if isinstance(s, Stage)]
        traced = [s for s in past if isinstance(s, Trace)]
        if self.places:
            draw_lattice(_panel(figure, 0.34, 0.94), self.places, self.mix, stages, traced)
        else:
            draw_counts(
                [_panel(figure, y, y + 0.125) for y in (0.815, 0.665, 0.515)], self.mix, stages
            )
        ax = _panel(figure, 0.075, 0.28 if self.places else 0.44)
        draw_screen(ax, self.start, stages, self._highest if self.places else None)
        self._draw_trace(ax, traced)

    def _draw_trace(self, ax: Axes, traced: Sequence[Trace]) -> None:
        """The deviation of each state on the best sequence, from the last stage back."""
        if traced:
            gamma = self._gamma
            values = [float(v * gamma.unit) for v in gamma.largest([t.state for t in traced])]
            style = {"marker": "D", "markersize": 4} if self.places else {"linewidth": 0.8}
            ax.plot([t.stage for t in traced], values, color=theme.FOCUS, **style)
            theme.label(
                ax,
                0.5,
                0.07,
                "deviations along the traced way",
                color=theme.FOCUS,
                transform=ax.transAxes,
            )

    @cached_property
    def _highest(self) -> float:
        """The largest value of a small mix's whole run, so that the axis can hold still."""
        stages = [s for s in self.run.first(self.mix.total + 1) if isinstance(s, Stage)]
        values = (
            value * s.unit
            for s in stages
            for value in (*s.screened.values(), *(way.worst for way in s.kept.values()))
        )
        return float(max(values, default=0))

    @cached_property
    def _gamma(self) -> Gamma:
        return Gamma(self.mix)

    def _say_stage(self, index: int, stage: Stage) -> str:
        reached = plural(len(stage.kept) + len(stage.screened), "state")
        text = f"Stage {stage.number} reaches {reached}: {len(stage.kept):,} kept"
        text += f" and {len(stage.screened):,} screened out."
        if not stage.kept:
            return f"{text} Even the best deviates by {number(stage.least)}: the screen is too low."
        if stage.merged:
            text += f" {self._merge(index, stage)}"
        return f"{text} No sequence gets this far with less than {number(stage.least)}."

    def _merge(self, index: int, stage: Stage) -> str:
        """The merge in which the choice matters most."""
        before = self.steps[index - 1]
        assert isinstance(before, Stage)

        def ways(state: State) -> list[tuple[int, int]]:
            sources = ((plus(state, p, -1), p) for p in range(len(state)))
            return sorted((before.kept[s].worst, p) for s, p in sources if s in before.kept)

        merges = {state: found for state in stage.kept if len(found := ways(state)) > 1}
        state = max(merges, key=lambda s: merges[s][-1][0] - merges[s][0][0])
        if not self.places:
            return (
                f"Merging drops {plural(stage.merged, 'way')} into {plural(len(merges), 'state')}."
            )
        (low, p), (high, q) = merges[state][0], merges[state][-1]
        winner, loser = captions.state(plus(state, p, -1)), captions.state(plus(state, q, -1))
        into = captions.state(state)
        if low == high:
            tie = number(low * stage.unit)
            return f"The ways into {into} tie at {tie}; the one from {winner} stays."
        return (
            f"Into {into}, the way from {winner} with φ = {number(low * stage.unit)} "
            f"beats the one from {loser} with {number(high * stage.unit)}."
        )

    def _say_result(self, index: int, result: Sequenced) -> str:
        stages = [step for step in self.steps[:index] if isinstance(step, Stage)]
        kept, possible = sum(len(s.kept) for s in stages), prod(d + 1 for d in self.mix.demands)
        if not isinstance(self.steps[index - 1], Trace):
            cause = (
                "The screen left no state"
                if stages and not stages[-1].kept
                else "The search reached its limit"
            )
            return (
                f"{cause} at stage {len(stages)}, so this is the better heuristic's sequence, with "
                f"{number(result.value)}. The optimum is at least {number(result.bound)}."
            )
        return (
            f"The optimum is {ratio(result.value)}, found by keeping {kept:,} of {possible:,} "
            f"states. The sequence is {listing(result.sequence, most=10)}."
        )


def _panel(figure: Figure, bottom: float, top: float) -> Axes:
    return theme.panel(figure, bottom, top, left=0.085, right=0.87)
