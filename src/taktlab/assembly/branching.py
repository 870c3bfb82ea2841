"""Depth-first branch and bound for (P1), as outlined in section 4 of Agrawal et al. (1996)."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from taktlab.assembly.grid import Grid
from taktlab.assembly.model import Network
from taktlab.assembly.partial import Move, Partial
from taktlab.assembly.schedule import Slot, Solution, slot_at
from taktlab.assembly.search import letsa_draft
from taktlab.errors import expect
from taktlab.limits import Limit
from taktlab.numeric import plain
from taktlab.progress import shows_progress
from taktlab.steps import Done, Steps, finish

Outcome: TypeAlias = Literal["branched", "new best", "bounded"]


@dataclass(frozen=True, slots=True)
class Start:
    """Nothing is scheduled yet. The `incumbent` is LETSA's makespan."""

    network: Network
    loads: bool
    incumbent: float

    def row(self) -> dict[str, object]:
        return {"incumbent": self.incumbent, "note": repr(self.network)}


@dataclass(frozen=True, slots=True)
class Vertex:
    """A visit to a vertex. Vertices count from 1, so vertex k is step k of the run.

    It adds a `slot` to the plan of its `parent`. No plan that continues it is shorter than `bound`.
    """

    number: int
    parent: int | None
    slot: Slot | None
    bound: float
    incumbent: float  # after this visit
    outcome: Outcome
    branches: tuple[str, ...]


Step: TypeAlias = Start | Vertex | Done[Solution]


@shows_progress
def branch_and_bound(
    network: Network,
    *,
    loads: bool = True,
    max_vertices: int | None = 100_000,
    time_limit: float | None = None,
) -> Solution:
    """The shortest schedule of a small network; see `branching_steps`."""
    return finish(
        branching_steps(network, loads=loads, max_vertices=max_vertices, time_limit=time_limit)
    )


def branching_steps(
    network: Network,
    *,
    loads: bool = True,
    max_vertices: int | None = 100_000,
    time_limit: float | None = None,
) -> Steps[Step, Solution]:
    """Search depth first from LETSA's schedule. At a limit, stop with the best so far.

    The paper's bound is the critical path; `loads` adds one from the work left at each center.
    """
    expect(network, Network, "Branch and bound")
    grid, limit = Grid(network), Limit(max_vertices, "max_vertices", time_limit)
    incumbent, starts, machines = letsa_draft(grid)
    yield Start(network, loads, plain(incumbent * grid.tick))
    root = Partial(grid, {i: grid.release[i] for i in grid.finals}, {})
    waiting: list[tuple[Partial, Move | None, int | None, int]] = [
        (root, None, None, root.bound(loads))
    ]
    number = 0
    while waiting and limit.allows(number + 1):
        (before, move, parent, inherited), number = waiting.pop(), number + 1
        here = before if move is None else before.after(move)
        bound, moves = max(here.bound(loads), inherited), []
        outcome: Outcome
        if bound >= incumbent:
            outcome = "bounded"
        elif not here.ready:
            outcome, incumbent, (starts, machines) = "new best", here.makespan, here.positions()
        else:
            outcome, moves = "branched", here.moves()
            waiting += [(here, each, number, bound) for each in reversed(moves)]
        names = tuple(grid.names[each.operation] for each in moves)
        figures = plain(bound * grid.tick), plain(incumbent * grid.tick)
        yield Vertex(number, parent, move and _slot(grid, move), *figures, outcome, names)
    proved = min([incumbent, *(inherited for *_, inherited in waiting)])
    solution = grid.plan(starts, machines).solution(proved * grid.tick)
    yield Done(solution)
    return solution


def _slot(grid: Grid, move: Move) -> Slot:
    back = (move.start + grid.time[move.operation]) * grid.tick
    return slot_at(
        grid.network, grid.names[move.operation], move.machine, grid.network.latest_due - back
    )
