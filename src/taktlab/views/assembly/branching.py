"""The branch and bound's steps: the growing tree over the plan at its current vertex."""

from functools import cached_property, partial

from matplotlib.figure import Figure

from taktlab.assembly.branching import Start, Step, Vertex
from taktlab.assembly.schedule import Solution
from taktlab.steps import Done
from taktlab.views import theme, tree
from taktlab.views.assembly.gantt import Gantt, machine_name
from taktlab.views.scene import TreeScene
from taktlab.words import figure as number
from taktlab.words import listing, plural

_LINES = {"branched": 1, "bounded": 2, "new best": 3}
_FILLS = {"branched": "white", "bounded": theme.GREY, "new best": theme.tint(theme.GREEN)}


class BranchingScene(TreeScene[Step, Vertex]):
    start: Start
    title = "Branch and bound"
    lines = (
        "Take LETSA's plan as the incumbent.",
        "Branch: try each rival for the next machine in turn, longest path first.",
        "If a vertex's bound is no better than the incumbent, fathom it.",
        "A complete plan that is shorter becomes the incumbent.",
        "No vertex waits: the incumbent is optimal.",
    )

    def say(self, index: int) -> tuple[int, str]:
        match step := self.steps[index]:
            case Start():
                bound = "critical path" + " and the work centers' loads" * step.loads
                return 0, (
                    f"LETSA's makespan is {number(step.incumbent)}. The search looks only for "
                    f"shorter plans, and judges a partial plan by the {bound}."
                )
            case Vertex():
                return _LINES[step.outcome], f"{self._arrival(step)} {self._outcome(step)}"
            case Done(solution):
                return 4, _result(solution, index - 1)

    def draw(self, figure: Figure, index: int) -> None:
        step, network = self.steps[index], self.start.network
        latest = index - isinstance(step, Done)
        incumbent = self._vertex(latest).incumbent if latest else self.start.incumbent
        shown = self._best(latest) if isinstance(step, Done) else latest
        ax, node = theme.panel(figure, 0.31, 0.94, left=0.02), partial(self._node, best=incumbent)
        if not latest:
            theme.canvas(ax, (0, 1), (0, 1))
            theme.label(ax, 0.5, 0.6, "The tree will grow here.", color=theme.MUTED)
        elif self._places:
            tree.draw_whole(ax, self._places, node, latest, marked=shown)
        else:
            tree.draw_near(ax, node, shown or latest)
        heading = f"{plural(latest, 'vertex', 'vertices')} · incumbent {number(incumbent)}"
        theme.title(ax, heading, "each vertex: its bound · dotted: still to visit")

        slots = [vertex.slot for vertex in self._path(shown) if vertex.slot]
        last, ax = float(network.latest_due), theme.panel(figure, 0.075, 0.265)
        if isinstance(step, Done):
            slots, last = list(step.result), step.result.until
        newest = slots[0] if slots and isinstance(step, Vertex) else None
        gantt = Gantt(ax, network, (last - self.start.incumbent, last), newest, most_rows=4)
        gantt.mark(last - incumbent, "best")
        gantt.bars(slots, bold=[newest.operation] if newest else [])
        theme.title(ax, "Best plan" if isinstance(step, Done) else "Plan so far")

    @cached_property
    def _places(self) -> dict[int, tuple[float, int]] | None:
        steps = self.run.first(tree.MOST_VERTICES + 2)
        vertices = [step for step in steps if isinstance(step, Vertex)]
        leaves = sum(not vertex.branches for vertex in vertices)
        widest = max((len(self._node(v.number, 0).edge) for v in vertices), default=0)
        fits = leaves * (widest + 3) <= 50 or leaves <= 2
        return tree.whole_layout([vertex.parent for vertex in vertices]) if fits else None

    def _best(self, latest: int) -> int:
        """The vertex of the last incumbent, or 0 if that is still LETSA's plan."""
        return next((k for k in range(latest, 0, -1) if self._vertex(k).outcome == "new best"), 0)

    def _node(self, k: int, best: float) -> tree.Node:
        v = self._vertex(k)
        text = {
            "branched": number(v.bound),
            "bounded": f"✗ {number(v.bound)}",
            "new best": f"{'★' if v.bound == best else '☆'} {number(v.bound)}",
        }
        name = v.slot.operation if v.slot else ""
        return tree.Node(
            parent=v.parent,
            edge=theme.short(name, 10),
            text=text[v.outcome],
            fill=_FILLS[v.outcome],
            branches=tuple(theme.short(each, 10) for each in v.branches),
            rank=self._vertex(v.parent).branches.index(name) if v.parent else None,
        )

    def _arrival(self, vertex: Vertex) -> str:
        if (slot := vertex.slot) is None:
            return "Nothing is scheduled yet."
        machine = machine_name(self.start.network, slot.work_center, slot.machine)
        verb = "Put" if vertex.parent == vertex.number - 1 else "Back up, and instead put"
        return (
            f"{verb} {slot.operation} on {machine} from {number(slot.start)} to {number(slot.end)}."
        )

    def _outcome(self, vertex: Vertex) -> str:
        bound, incumbent = number(vertex.bound), number(vertex.incumbent)
        if vertex.outcome == "new best":
            return f"The plan is complete, and its {bound} is the new incumbent."
        if vertex.outcome == "bounded":
            return f"Any plan from here takes at least {bound}, against {incumbent}: fathomed."
        names = listing(vertex.branches)
        rivals = f"{names} compete" if len(vertex.branches) > 1 else f"{names} has no rival"
        return f"The bound is {bound}, below the incumbent's {incumbent}. Next, {rivals}."


def _result(solution: Solution, vertices: int) -> str:
    seen, makespan = plural(vertices, "vertex", "vertices"), number(solution.makespan)
    if solution.optimal:
        return f"The search ends after {seen}. A makespan of {makespan} is optimal."
    return (
        f"The search reached its limit after {seen}. The best makespan so far is {makespan}; "
        f"the optimum is at least {number(solution.bound)}."
    )
