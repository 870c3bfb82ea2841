"""Your move: choose the assembly sequence, and let the molds and the releases follow."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from taktlab.inputs import Name
from taktlab.molding.levels import schedule
from taktlab.molding.plan import Schedule
from taktlab.molding.records import Book, Start, Try
from taktlab.molding.shop import Shop
from taktlab.molding.work import Work
from taktlab.views.game import Game
from taktlab.views.molding import captions
from taktlab.views.molding.board import Board
from taktlab.views.molding.strokes import number
from taktlab.words import listing


class SequenceGame(Game[Name]):
    title = "Sequence the assembly shop"
    lines = (
        "Choose the product to assemble next. A dashed bar shows how soon each could start.",
        "Its molds are then scheduled, and complete orders leave.",
        "Keep the mean flow time of capital low.",
    )

    def __init__(self, start: Start) -> None:
        self._start, self._work = start, Work(start.plant, start.mold_rule, start.seed)
        self._theirs = self._completed(start.first)

    def options(self, moves: Sequence[Name]) -> list[tuple[str, Name]]:
        return [(str(job), job) for job in self._shop(moves).unscheduled]

    def suggest(self, moves: Sequence[Name]) -> Name:
        return (self._completed(moves) if moves else self._theirs).sequence[len(moves)]

    def say(self, moves: Sequence[Name]) -> str:
        shop, theirs = self._shop(moves), self._theirs
        if not shop.unscheduled:
            return (
                f"Your mean flow time of capital is {number(shop.schedule().mean_flow_time)}. "
                f"That of {self._start.variant} is {number(theirs.mean_flow_time)}, "
                f"with {listing(theirs.sequence, most=9)}."
            )
        if not moves:
            return "Nothing is scheduled yet. Which product goes first?"
        candidate, orders = shop.adopted[-1]
        molding = tuple(map(self._work.molding, candidate.mountings))
        booked = Book(molding, self._work.assembly(candidate, orders))
        gone = (f" Order {order} leaves at {number(shop.left[order])}." for order in orders[:3])
        return captions.book(self._board(self._shop(moves[:-1])), booked) + "".join(gone)

    def draw(self, figure: Figure, moves: Sequence[Name]) -> None:
        shop = self._shop(moves)
        board = self._board(shop)
        ends = [*map(board.end_of, board.candidates.values()), shop.schedule().makespan]
        key = "dashed: if it went next · ◆ the order leaves"
        board.draw(figure, max(1.25 * self._theirs.makespan, *ends), key, job=None)

    def _shop(self, moves: Sequence[Name]) -> Shop:
        return Shop.opening(self._work).following(moves)

    def _board(self, shop: Shop) -> Board:
        plan = shop.schedule()
        board = Board(self._work.needs, (Try.of(shop.candidate(job)) for job in shop.unscheduled))
        board.molding += plan.molding
        board.assembly += plan.assembly
        board.releases += plan.releases
        return board

    def _completed(self, moves: Sequence[Name]) -> Schedule:
        """The algorithm's schedule, if it takes over after these moves."""
        s = self._start
        return schedule(s.plant, variant=s.variant, mold_rule=s.mold_rule, first=moves, seed=s.seed)
