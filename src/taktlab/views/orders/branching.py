"""*Your move*: the student is the branching rule."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from matplotlib.figure import Figure

from taktlab.orders.enumeration import Start, Step, Vertex, enumeration_steps
from taktlab.orders.model import Backlog
from taktlab.orders.rules import Free, Stock, branching_rule
from taktlab.orders.shapes import Tree, Trees, trees
from taktlab.steps import Done
from taktlab.views import theme
from taktlab.views.game import Game
from taktlab.views.orders.enumeration import EnumerationScene
from taktlab.views.orders.shapes import plot_trees
from taktlab.views.run import Run
from taktlab.words import figure as number
from taktlab.words import plural


class Position(NamedTuple):
    """The search, up to the first vertex for which the student has not chosen."""

    steps: list[Step]
    asked: list[int]  # the vertices at which there was a choice
    free: Free
    suggestion: int


class BranchingGame(Game[int]):
    title = "Be the branching rule"
    lines = (
        "At each vertex with several free orders, pick the one to branch on.",
        "The search ships it first, and comes back later to hold it.",
        "You cannot miss the optimum. Prove it in as few vertices as you can.",
    )

    def __init__(self, start: Start) -> None:
        self._start = start
        self._position = lru_cache(maxsize=8)(self._replay)

    def options(self, moves: Sequence[int]) -> list[tuple[str, int]]:
        backlog = self._start.backlog
        return [(f"order {backlog.orders[i]}", i) for i in self._position(*moves).free]

    def suggest(self, moves: Sequence[int]) -> int:
        return self._position(*moves).suggestion

    def say(self, moves: Sequence[int]) -> str:
        steps, asked, *_ = self._position(*moves)
        last = steps[-1]
        if isinstance(last, Done):
            return _score(*self._both(steps))
        assert isinstance(last, Vertex)
        question = (
            f"At vertex {last.number}, the value is {number(last.value)}, the bound is "
            f"{number(last.bound)} and the incumbent is {number(last.incumbent)}. "
            "Which order will you branch on?"
        )
        if not moves:
            return question
        since = [step for step in steps[asked[-2] + 1 :] if isinstance(step, Vertex)]
        order, dropped = self._start.backlog.orders[moves[-1]], len(since[0].dropped)
        news = f"Shipping order {order} dropped {plural(dropped, 'other') if dropped else 'none'}."
        if fathomed := sum(vertex.branch is None for vertex in since):
            news += f" The search fathomed {plural(fathomed, 'vertex', 'vertices')} and backed up."
        return f"{news} {question}"

    def draw(self, figure: Figure, moves: Sequence[int]) -> None:
        steps = self._position(*moves).steps
        if isinstance(steps[-1], Done):
            plot_trees(theme.panel(figure, 0.03, 0.94, left=0.02), Trees(self._both(steps)))
        else:
            run = Run(steps)
            run.advance()
            EnumerationScene(run).draw(figure, len(steps) - 1)

    def _replay(self, *moves: int) -> Position:
        steps: list[Step] = []
        asked: list[int] = []
        choices: list[tuple[Free, Stock]] = []

        def student(backlog: Backlog, free: Free, stock: Stock) -> int:
            if len(free) == 1:
                return free[0]
            asked.append(len(steps))
            choices.append((free, stock))
            return moves[len(asked) - 1] if len(asked) <= len(moves) else free[0]

        backlog = self._start.backlog
        for step in enumeration_steps(backlog, student, bound=self._start.bound):
            if isinstance(step, Vertex) and len(asked) > len(moves):
                suggestion = branching_rule(self._start.rule)(backlog, *choices[-1])
                steps.append(replace(step, branch="?"))
                return Position(steps, asked, choices[-1][0], suggestion)
            steps.append(step)
        return Position(steps, asked, (), -1)

    def _both(self, steps: list[Step]) -> tuple[Tree, Tree]:
        """The student's finished tree, and the rule's."""
        start, done = self._start, steps[-1]
        assert isinstance(done, Done)
        vertices = tuple(step for step in steps if isinstance(step, Vertex))
        (rules,) = trees(start.backlog, start.rule, bounds=start.bound).trees
        return Tree("You", start.bound, vertices, done.result), rules


def _score(yours: Tree, rules: Tree) -> str:
    spare = len(rules.vertices) - len(yours.vertices)
    verdict = "You win" if spare > 0 else "A draw" if spare == 0 else "The rule wins"
    return (
        f"{verdict}: you proved the optimum of {number(yours.selection.value)} in {yours.size}. "
        f"With {rules.rule}: {rules.size}."
    )
