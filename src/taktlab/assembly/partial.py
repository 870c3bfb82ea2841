"""A partial schedule of the branch and bound, in the backward time of a `Grid`.

The paper leaves its branching to a report. Ours is that of Giffler and Thompson: find the operation
that could be got out of the way first, and try in turn each one that competes for its machine.
"""

from typing import NamedTuple

from taktlab.assembly.bounds import load_bound, path_bound
from taktlab.assembly.downtime import first_start
from taktlab.assembly.grid import Grid


class Move(NamedTuple):
    """An operation, and the machine and start that it gets, in the backward time of the grid."""

    operation: int
    machine: int
    start: int


class Partial(NamedTuple):
    """A plan's last `move`, the plan `before` it, and how things stand after it."""

    grid: Grid
    ready: dict[int, int]  # the feasible list, with the time from which each is needed
    free: dict[tuple[int, int], int]  # from when each (center, machine) is free
    makespan: int = 0
    move: Move | None = None
    before: "Partial | None" = None

    def offer(self, i: int, machine: int) -> Move:
        center = self.grid.center[i]
        since = max(self.ready[i], self.free.get((center, machine), 0))
        return Move(
            i, machine, first_start(self.grid.downtime[center][machine], since, self.grid.time[i])
        )

    def best_offers(self) -> list[Move]:
        """The soonest slot for each feasible operation."""
        grid = self.grid
        offers = (
            [self.offer(i, m) for m in range(len(grid.downtime[grid.center[i]]))]
            for i in self.ready
        )
        return [min(each, key=lambda move: move.start) for each in offers]

    def bound(self, loads: bool) -> int:
        earliest = {move.operation: move.start for move in self.best_offers()}
        return max(
            self.makespan,
            path_bound(self.grid, earliest),
            load_bound(self.grid, earliest) if loads else 0,
        )

    def moves(self) -> list[Move]:
        """The rivals for the machine on which an operation could end soonest, by path length."""
        grid = self.grid
        first = min(self.best_offers(), key=lambda move: move.start + grid.time[move.operation])
        center, end = grid.center[first.operation], first.start + grid.time[first.operation]
        offers = (self.offer(i, first.machine) for i in self.ready if grid.center[i] == center)
        rivals = [move for move in offers if move.start < end or move == first]
        return sorted(rivals, key=lambda move: -grid.path[move.operation])

    def after(self, move: Move) -> "Partial":
        grid, i = self.grid, move.operation
        end = move.start + grid.time[i]
        ready = {j: t for j, t in self.ready.items() if j != i} | dict.fromkeys(
            grid.predecessors[i], end
        )
        free = self.free | {(grid.center[i], move.machine): end}
        return Partial(grid, ready, free, max(self.makespan, end), move, self)

    def positions(self) -> tuple[list[int], list[int]]:
        """The starts and the machines of a complete plan."""
        moves, here = [], self
        while here.move is not None and here.before is not None:
            moves.append(here.move)
            here = here.before
        moves.sort()
        return [move.start for move in moves], [move.machine for move in moves]
