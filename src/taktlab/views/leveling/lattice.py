"""The states of a small mix, with a column per stage."""

from collections.abc import Sequence
from itertools import product as every

from matplotlib.axes import Axes

from taktlab.leveling.dp import Stage, Trace
from taktlab.leveling.gamma import State, plus
from taktlab.leveling.model import Mix
from taktlab.views import theme

MOST_STAGES, MOST_ROWS, MOST_PRODUCTS = 9, 9, 4
Arc = tuple[State, State]


def lattice(mix: Mix) -> dict[State, theme.Point] | None:
    """A fixed place for every state, or None if they would be too many to read."""
    if mix.total > MOST_STAGES or len(mix.products) > MOST_PRODUCTS:
        return None
    states = sorted(every(*(range(demand + 1) for demand in mix.demands)), reverse=True)
    columns = [[state for state in states if sum(state) == k] for k in range(mix.total + 1)]
    if max(map(len, columns)) > MOST_ROWS:
        return None
    return {
        state: (k, row - (len(column) - 1) / 2)
        for k, column in enumerate(columns)
        for row, state in enumerate(column)
    }


def draw_lattice(
    ax: Axes,
    places: dict[State, theme.Point],
    mix: Mix,
    stages: Sequence[Stage],
    traced: Sequence[Trace],
) -> None:
    """The stages so far, and the part of the best sequence that has been traced back."""
    reach = max(max(y for _, y in places.values()), 2) + 0.5
    theme.canvas(ax, (-0.5, mix.total + 0.5), (reach, -reach))
    theme.title(
        ax, "States", "blue: kept, with φ · ✗: screened out · dashed: a way that lost a merge"
    )
    nothing = (0,) * len(mix.products)
    nodes: dict[State, tuple[str, bool]] = {nothing: ("0", True)}
    best: list[Arc] = []
    lost: list[Arc] = []
    dead: list[Arc] = []
    for stage in stages:
        for state in (*stage.kept, *stage.screened):
            way = stage.kept.get(state)
            value = float((way.worst if way else stage.screened[state]) * stage.unit)
            for p in range(len(state)):
                before = plus(state, p, -1)
                if nodes.get(before, ("", False))[1]:
                    (dead if not way else best if p == way.last else lost).append((before, state))
            nodes[state] = (f"{value:.3g}" if way else f"✗ {value:.3g}"), way is not None
    path = [(plus(t.state, mix.products.index(t.product), -1), t.state) for t in traced]

    def join(arcs: list[Arc], **style: object) -> None:
        ends = ((places[a], places[b]) for a, b in arcs)
        theme.lines(ax, ([(x + 0.3, y), (x2 - 0.3, y2)] for (x, y), (x2, y2) in ends), **style)

    join(dead, color=theme.FAINT, linewidth=1)
    join(lost, color=theme.INK, linewidth=1.2, linestyle="--")
    join(best, color=theme.BLUE, linewidth=1.8)
    join(path, color=theme.FOCUS, linewidth=4)
    unseen = [place for state, place in places.items() if state not in nodes]
    ax.plot([x for x, _ in unseen], [y for _, y in unseen], ".", color=theme.FAINT)
    on_path = {state for arc in path for state in arc}
    theme.boxes(
        ax,
        ((places[s][0] - 0.3, places[s][0] + 0.3, places[s][1], 0.84) for s in nodes),
        facecolor=[theme.tint(theme.BLUE, 0.25) if kept else "white" for _, kept in nodes.values()],
        edgecolor=[
            theme.FOCUS if s in on_path else theme.BLUE if nodes[s][1] else theme.FAINT
            for s in nodes
        ],
        linewidth=[2.5 if state in on_path else 1 for state in nodes],
    )
    for state, (note, kept) in nodes.items():
        text = f"{','.join(map(str, state))}\n{note}"
        theme.label(
            ax,
            *places[state],
            text,
            color=theme.INK if kept else theme.MUTED,
            fontsize=9,
            linespacing=1.05,
        )
    if stages and not traced:
        k = stages[-1].number
        ax.axvspan(k - 0.36, k + 0.36, color=theme.tint(theme.FOCUS, 0.15), zorder=0)
