"""The heuristic's steps: the bound against M, over the plan in hand."""

from matplotlib.figure import Figure

from taktlab.delivery.cycle import Round
from taktlab.delivery.improvement import Stage
from taktlab.delivery.plan import money
from taktlab.delivery.procedure import Bounded, Compared, Start, Step, Tested
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.delivery.bestr import result_caption, stage_caption
from taktlab.views.delivery.costs import by_deliveries, mark, pad
from taktlab.views.delivery.timeline import brief, draw_plan, reach
from taktlab.views.scene import Scene
from taktlab.words import listing


class HeuristicScene(Scene[Step]):
    title = "The heuristic"
    lines = (
        "1. Find the M* and R* at which the bound is least.",
        "2. If M* = 1, sort and set the cycle in turn, and find the sharper bound LB1.",
        "3. If LB1 is above the bound for M = 2, run BESTR with M = 2.",
        "4. Keep the cheaper of those two plans.",
        "5. If M* is 2 or more, run BESTR from M* and R*.",
        "Stop.",
    )

    def say(self, index: int) -> tuple[int, str]:
        match step := self.steps[index]:
            case Start(supplier):
                return 0, (
                    f"Production takes {100 * supplier.utilization:.3g} % of the line's time. With "
                    f"the setups, no cycle can be shorter than {brief(supplier.tau)}."
                )
            case Bounded(best):
                return 0, (
                    f"The bound is least at M* = {best.deliveries:,} and R* = "
                    f"{brief(best.interval)}, where it is {money(best.cost)}."
                )
            case Round(number, plan):
                return 1, (
                    f"Sorting {'without' if number == 1 else 'again with'} setup times gives "
                    f"{listing(plan.sequence, 10)}. The best cycle for that is "
                    f"{brief(plan.cycle)}, at a cost of {money(plan.cost)}."
                )
            case Tested(one, two):
                verdict = (
                    "two may be better" if one > two else "the bound gives no reason to try two"
                )
                return 2, (
                    f"With setup times counted, one delivery costs at least {money(one)}. Two cost "
                    f"at least {money(two)}, so {verdict}."
                )
            case Stage():
                tested = any(isinstance(each, Tested) for each in self.steps[:index])
                caption = stage_caption(step, self.steps[index - 1])
                return 2 if tested else 4, f"BESTR, step {step.step}. {caption}"
            case Compared(one, two):
                return 3, f"One delivery costs {money(one)}, and two cost {money(two)}."
            case Done(plan):
                return 5, result_caption(plan)

    def draw(self, figure: Figure, index: int) -> None:
        steps, step = self.run.first(100), self.steps[index]
        plans = {k: each.plan for k, each in enumerate(steps) if isinstance(each, Round | Stage)}
        bounded = next(each for each in steps if isinstance(each, Bounded))
        counts, bounds = [b.deliveries for b in bounded.nearby], [b.cost for b in bounded.nearby]
        top, bottom = theme.panel(figure, 0.63, 0.94), theme.panel(figure, 0.08, 0.49)
        by_deliveries(top, counts, bounds)
        pad(top, [*bounds, *(plan.cost for plan in plans.values())])
        theme.title(top, "Bound and cost against M", "■ bound · ▲ LB1 · ● plans so far")
        if index:
            best = bounded.best
            shade = theme.FOCUS if step is bounded else theme.MUTED
            mark(top, best.deliveries, best.cost, f"bound {money(best.cost)}", shade, up=-1)
        for each in steps[: index + 1]:
            if isinstance(each, Tested):
                top.plot(1, each.one, "^", color=theme.INK, markersize=8)

        seen = [plan for k, plan in plans.items() if k <= index]
        if not seen:
            theme.canvas(bottom, (0, 1), (0, 1))
            theme.label(bottom, 0.5, 0.5, "The plan will appear here.", color=theme.MUTED)
            return
        plan = step.result if isinstance(step, Done) else seen[-1]
        top.plot([p.deliveries for p in seen], [p.cost for p in seen], "o", color=theme.BLUE)
        mark(top, plan.deliveries, plan.cost, f"plan {money(plan.cost)}")
        draw_plan(bottom, plan, max(map(reach, plans.values())))
