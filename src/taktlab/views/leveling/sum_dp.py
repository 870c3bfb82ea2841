"""The sum DP's steps: its states, each with the least total of squares on a way to it."""

from matplotlib.figure import Figure

from taktlab.leveling.dp import Stage, Trace
from taktlab.leveling.sum_dp import Start, Step
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.leveling import captions
from taktlab.views.leveling.lattice import draw_lattice, lattice
from taktlab.views.leveling.sequences import draw_deviations
from taktlab.views.leveling.stages import draw_counts
from taktlab.views.run import Run
from taktlab.views.scene import Scene
from taktlab.words import figure as number
from taktlab.words import listing


class SumDpScene(Scene[Step]):
    start: Start
    title = "Sum DP"
    lines = (
        "Run H1 and H2. The better total is the screen.",
        "Add one unit to each kept state, and add the new state's squares to the cheapest way "
        "into it. Screen out totals above the screen. Repeat.",
        "From the full demand, trace the cheapest way back.",
        "Read off the sequence and its deviations.",
    )

    def __init__(self, run: Run[Step]) -> None:
        super().__init__(run)
        self.mix, self.places = self.start.mix, lattice(self.start.mix)

    def say(self, index: int) -> tuple[int, str]:
        match step := self.steps[index]:
            case Start(_, known):
                return 0, f"The better of H1 and H2 has a total of {number(known.value)}."
            case Stage(k, kept, screened):
                return 1, (
                    f"Stage {k} keeps {len(kept):,} and screens out {len(screened):,}. No "
                    f"sequence gets this far with a total below {number(step.least)}."
                )
            case Trace():
                return 2, captions.traced(self.mix, step)
            case Done(result):
                if not result.optimal:
                    return 3, (
                        f"The search reached its limit. The least total is between "
                        f"{number(result.bound)} and this sequence's {number(result.value)}."
                    )
                sequence = listing(result.sequence, most=10)
                return 3, f"The least total is {number(result.value)}. The sequence is {sequence}."

    def telling(self) -> int:
        """The finished trace of a small mix, and the first few stages of a large one."""
        return len(self.run.first(100)) - 2 if self.places else len(self.run.first(7)) - 1

    def draw(self, figure: Figure, index: int) -> None:
        step, past = self.steps[index], self.steps[: index + 1]
        stages = [s for s in past if isinstance(s, Stage)]
        if isinstance(step, Done):
            draw_deviations(theme.panel(figure, 0.075, 0.94), step.result)
        elif self.places:
            ax, traced = (
                theme.panel(figure, 0.03, 0.94, 0.03),
                [s for s in past if isinstance(s, Trace)],
            )
            draw_lattice(ax, self.places, self.mix, stages, traced)
        else:
            axes = [theme.panel(figure, y, y + 0.25, 0.085, 0.85) for y in (0.69, 0.38, 0.08)]
            draw_counts(axes, self.mix, stages)
            theme.chart(axes[-1], "stage (units built)")
