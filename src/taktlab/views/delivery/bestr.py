"""BESTR's steps: the plan, over its stock cost and its total cost against R."""

from functools import cached_property
from itertools import groupby

import numpy as np
from matplotlib.figure import Figure

from taktlab.delivery import Plan
from taktlab.delivery.improvement import Stage, Start, Step
from taktlab.delivery.intervals import fixed_cost
from taktlab.delivery.plan import PROVED, money
from taktlab.delivery.simulation import Floats
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.delivery.costs import mark, pad
from taktlab.views.delivery.timeline import brief, draw_cycle, draw_plan, reach, scale, timed_in
from taktlab.views.scene import Scene
from taktlab.words import listing


class BestrScene(Scene[Step]):
    title = "BESTR"
    lines = (
        "1. Take a sequence from SEQ.",
        "2. For that sequence, find the best groups and starts (P1).",
        "3. Sort each group by falling t / w, but keep its last component last.",
        "4. Find the interval r at which the stock cost F(R) is least.",
        "5. From r upward, find the R at which the total cost is least.",
    )

    def say(self, index: int) -> tuple[int, str]:
        match step := self.steps[index]:
            case Start(_, M, R):
                return 0, f"BESTR keeps M = {M:,}, and starts from R = {brief(R)}."
            case Stage():
                return step.step - 1, stage_caption(step, self.steps[index - 1])
            case Done(plan):
                return 4, result_caption(plan)

    def telling(self) -> int:
        return len(self.run.first(6)) - 1

    def draw(self, figure: Figure, index: int) -> None:
        stages, top = self._stages[: min(index, 5)], theme.panel(figure, 0.51, 0.94)
        first, end = self._stages[0].plan, max(reach(stage.plan) for stage in self._stages)
        if stages:
            focus = moved(stages[-2].plan, stages[-1].plan) if index == 3 else []
            draw_plan(top, stages[-1].plan, end, focus)
        else:
            draw_cycle(top, first.supplier, first.deliveries, first.interval, (), (0, end))
            theme.title(top, f"M = {first.deliveries:,}, no plan yet")

        R, F = self._curve
        total = F + fixed_cost(first.supplier, first.deliveries) / R
        left, right = (
            theme.panel(figure, 0.08, 0.36, right=0.49),
            theme.panel(figure, 0.08, 0.36, 0.62),
        )
        for ax, heading, values in ((left, "Stock cost, F(R)", F), (right, "Total cost", total)):
            scale(ax, timed_in(first.supplier, "R"), ticks=4)
            ax.set_xlim(0.97 * R[0], 1.03 * R[-1])
            pad(ax, [*values, *([first.cost] if ax is right else [])])
            theme.title(ax, heading)
            if index >= (4 if ax is left else 5):
                ax.plot(R, values, color=theme.BLUE, linewidth=2)
        if index < 4:
            middle = float(R.mean()), float(F.mean())
            theme.label(left, *middle, "Step 4 draws this.", color=theme.MUTED)
        if stages and (r := stages[-1].turn) is not None:
            shade = theme.FOCUS if index == 4 else theme.MUTED
            mark(left, max(r, R[0]), F.min(), f"r = {brief(r)}", shade, up=-1)
        plans = [stage.plan for stage in stages]
        right.plot([p.interval for p in plans], [p.cost for p in plans], "o:", color=theme.MUTED)
        if plans:
            mark(right, plans[-1].interval, plans[-1].cost, money(plans[-1].cost), up=-1)

    @cached_property
    def _stages(self) -> list[Stage]:
        return [step for step in self.run.first(6) if isinstance(step, Stage)]

    @cached_property
    def _curve(self) -> tuple[Floats, Floats]:
        """F(R) around the run's intervals. It is convex, so it is the greatest of its pieces."""
        curve, ends = self._stages[-1].curve, [stage.plan.interval for stage in self._stages]
        low, high = max(curve[0].low, min(ends) / 2), min(curve[-1].high, 1.25 * max(ends))
        R = np.linspace(low, high, 120)
        return R, np.max([piece.base + piece.slope * R for piece in curve], axis=0)


def moved(before: Plan, after: Plan) -> list[int]:
    """The components whose earliness differs between two plans."""
    return [
        j
        for j, name in enumerate(after.supplier.names)
        if abs(before.earliness[name] - after.earliness[name]) > PROVED * after.cycle
    ]


def stage_caption(stage: Stage, previous: object) -> str:
    plan, cost = stage.plan, money(stage.plan.cost)
    if not isinstance(previous, Stage):
        return f"SEQ gives the sequence {listing(plan.sequence, 10)}. Its own groups cost {cost}."
    if stage.turn is not None and stage.step == 4:
        where = ", the least that the line allows" * (stage.turn == stage.curve[0].low)
        return (
            f"Stock alone is cheapest at r = {brief(stage.turn)}{where}. Setups and freight only "
            "fall as R grows, so the best R is not below r."
        )
    old, R = previous.plan, brief(plan.interval)
    if old.cost - plan.cost <= PROVED * plan.cost:
        what = {2: "No other grouping of this sequence helps", 3: "Sorting gains nothing"}
        return f"{what.get(stage.step, f'R = {R} is already the best')}. The cost stays at {cost}."
    falls = f"The cost falls from {money(old.cost)} to {cost}."
    if stage.step == 5:
        return f"R moves from {brief(old.interval)} to {R}. {falls}"
    if stage.step == 3:
        names = listing(plan.supplier.names[j] for j in moved(old, plan))
        return f"Sorting changes the earliness of {names}. {falls}"
    groups = groupby(plan.sequence, plan.groups.get)
    best = listing((f"({listing(group, 4)})" for _, group in groups), 4)
    return f"The same cyclic sequence is better grouped as {best}. {falls}"


def result_caption(plan: Plan) -> str:
    found = f"With M = {plan.deliveries:,} and R = {brief(plan.interval)}, the plan costs"
    scope = f" for this {plan.given}" if plan.given else ""
    if plan.optimal:
        return f"{found} {money(plan.cost)}. That meets the bound, so it is optimal{scope}."
    gap = f"{100 * (plan.cost / plan.bound - 1):.1f} % above the bound{scope}"
    return f"{found} {money(plan.cost)}. That is {gap}, {money(plan.bound)}."
