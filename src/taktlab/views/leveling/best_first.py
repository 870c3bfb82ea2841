"""The best-first search's steps: how high the level has risen, and how far that gets."""

from matplotlib.figure import Figure

from taktlab.leveling.best_first import Rise, Start, Step
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.scene import Scene
from taktlab.words import figure as number
from taktlab.words import plural


class BestFirstScene(Scene[Step]):
    start: Start
    title = "Best-first search"
    lines = (
        "Start the level at the products' own optimum. A beam search gives a sequence to beat.",
        "Visit every state that can be reached within the level. Then raise the level to the "
        "lowest way on. Repeat.",
        "Stop when a way gets through, or the level reaches the sequence to beat.",
    )

    def say(self, index: int) -> tuple[int, str]:
        match self.steps[index]:
            case Start(_, bound, beam):
                return 0, (
                    f"The products alone need {number(bound)}, and the beam search reaches "
                    f"{number(beam.value)}. The optimum lies between."
                )
            case Rise(bound, _, deepest, examined):
                return 1, (
                    f"After {plural(examined, 'state')}, no way gets beyond stage {deepest}. "
                    f"The level rises to {number(bound)}."
                )
            case Done(result):
                work = f"after {plural(result.examined, 'state')}"
                if result.optimal:
                    return 2, f"The optimum is {number(result.value)}, proved {work}."
                return 2, (
                    f"The search reached its limit {work}. The optimum is between "
                    f"{number(result.bound)} and {number(result.value)}."
                )

    def telling(self) -> int:
        return len(self.run.first(300)) - 1

    def draw(self, figure: Figure, index: int) -> None:
        step, start = self.steps[index], self.start
        rises = [s for s in self.steps[: index + 1] if isinstance(s, Rise)]
        levels = [float(start.bound), *(float(rise.bound) for rise in rises)]
        best = float(rises[-1].best if rises else start.beam.value)
        stages, counts = [r.deepest for r in rises], [r.examined for r in rises]
        if isinstance(step, Done):
            best = float(step.result.value)
            stages.append(start.mix.total if step.result.optimal else max(stages, default=0))
            counts.append(step.result.examined)
        most = 25  # the scale grows in a few large steps, so that it mostly holds still
        while most < max(counts, default=0):
            most *= 4
        charts = (
            ("How far each level gets", "deepest stage reached", stages, start.mix.total, 0.585),
            ("What each level takes", "states examined", counts, most, 0.085),
        )
        for heading, name, reached, right, bottom in charts:
            ax = theme.panel(figure, bottom, bottom + 0.355, left=0.1, right=0.85)
            theme.chart(ax, name, "deviation")
            theme.title(ax, heading, "blue: the level · dashed: the best sequence")
            ax.set(xlim=(0, right), ylim=(0, 1.2 * float(start.beam.value) or 1))
            ax.locator_params(axis="x", nbins=5)
            ax.axhline(best, color=theme.INK, linestyle="--", linewidth=1)
            edges = [0, *reached, *reached[-1:], 0][: len(levels) + 1]
            ax.stairs(levels, edges, fill=True, color=theme.tint(theme.BLUE, 0.3))
            ax.step(edges, [*levels, levels[-1]], where="post", color=theme.BLUE, linewidth=2)
            ax.plot(edges[-1], levels[-1], "o", color=theme.FOCUS, markersize=8, clip_on=False)
            side = {"ha": "left", "transform": ax.get_yaxis_transform()}
            theme.label(ax, 1.02, best, f"best {number(best)}", va="bottom", **side)
            theme.label(ax, 1.02, levels[-1], f"level {number(levels[-1])}", va="top", **side)
