"""*Your move* on a sequence: choose the product for each slot."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from matplotlib.figure import Figure

from taktlab.inputs import Name
from taktlab.leveling import dp, greedy
from taktlab.leveling.gamma import State, successors
from taktlab.leveling.model import Mix
from taktlab.leveling.pareto import point
from taktlab.leveling.sequenced import Sequenced, score, states
from taktlab.steps import Done, finish
from taktlab.views.game import Game
from taktlab.views.leveling.building import Site
from taktlab.views.leveling.tags import called
from taktlab.words import figure as number

ALL_STATES, MOST_STATES = 5_000, 200_000


class SequenceGame(Game[Name]):
    """The student's sequence against a `rival`'s, whose largest deviation is drawn as a band."""

    title = "Your sequence"

    def __init__(self, rival: Sequenced, name: str) -> None:
        self.mix, self._rival, self._name = rival.mix, point(rival), name
        self._site = Site(self.mix, float(self._rival.largest))
        self.lines = (
            "Choose the product for the next slot.",
            f"Keep every line inside the grey band, as {name} does.",
        )

    @abstractmethod
    def advise(self, state: State) -> int:
        """The position of the product that the rival would build next."""

    def options(self, moves: Sequence[Name]) -> list[tuple[str, Name]]:
        return [(called(product), product) for product, left in self._left(moves).items() if left]

    def suggest(self, moves: Sequence[Name]) -> Name:
        return self.mix.products[self.advise(states(self.mix, moves)[-1])]

    def say(self, moves: Sequence[Name]) -> str:
        if not moves:
            goal = number(self._rival.largest)
            return f"Nothing is built yet. Can you stay within {goal}, as {self._name} does?"
        if len(moves) == self.mix.total:
            return self._verdict(moves)
        values = self._site.deviations(moves).round(9)
        worst = int(np.abs(values[-1]).argmax())
        name, off = self._site.names[worst], float(values[-1, worst])
        who = called(name, "product" if worst < len(self.mix.products) else "part")
        now = f"Furthest off: {who}, {number(abs(off))} {'ahead' if off > 0 else 'behind'}."
        return (
            f"Slot {len(moves)} builds {called(moves[-1])}. {now if off else 'Nothing is off.'} "
            f"Your largest deviation so far is {number(float(np.abs(values).max()))}."
        )

    def draw(self, figure: Figure, moves: Sequence[Name]) -> None:
        self._site.draw(figure, moves)
        left = {product: count for product, count in self._left(moves).items() if count}
        self._site.draw_products(figure, "Still to build", left)

    def _left(self, moves: Sequence[Name]) -> dict[Name, int]:
        counts = zip(self.mix.products, self.mix.demands, states(self.mix, moves)[-1], strict=True)
        return {product: demand - built for product, demand, built in counts}

    def _verdict(self, moves: Sequence[Name]) -> str:
        yours, theirs = point(score(self.mix, moves)), self._rival
        lead = theirs.largest - yours.largest
        outcome = "You win" if lead > 0 else "You lose" if lead < 0 else "A draw"
        return (
            f"{outcome}: your largest deviation is {number(yours.largest)}, against "
            f"{number(theirs.largest)} for {self._name}. Your squares add up to "
            f"{number(yours.squares)}, against {number(theirs.squares)}."
        )


class GreedyGame(SequenceGame):
    def __init__(self, start: greedy.Start) -> None:
        rival = finish(greedy.greedy_steps(start.mix, rule=start.rule))
        super().__init__(rival, f"the {start.rule} rule")
        self._judge = greedy.Judge(start.mix, start.rule)

    def advise(self, state: State) -> int:
        return self._judge.choose(state)


class DpGame(SequenceGame):
    """The best way on from X is the best way to d - X run backwards, so the DP's stages advise.

    Where a large mix's screen has thrown those states out, the two-stage heuristic advises.
    """

    def __init__(self, start: dp.Start) -> None:
        self._phi, rival = _solved(start.mix)
        super().__init__(rival, "the DP" if rival.optimal else "the better heuristic")
        self._judge = greedy.Judge(start.mix, "two-stage")

    def advise(self, state: State) -> int:
        to_go = {
            product: self._phi[mirror]
            for product, onward in successors(self.mix, state).items()
            if (mirror := tuple(np.subtract(self.mix.demands, onward).tolist())) in self._phi
        }
        return min(to_go, key=to_go.__getitem__) if to_go else self._judge.choose(state)


def _solved(mix: Mix) -> tuple[dict[State, Fraction], Sequenced]:
    """φ of the states that the DP keeps, and its result."""
    small = math.prod(demand + 1 for demand in mix.demands) <= ALL_STATES
    *steps, done = dp.dp_steps(mix, screen=math.inf if small else None, max_states=MOST_STATES)
    assert isinstance(done, Done)
    stages = (step for step in steps if isinstance(step, dp.Stage))
    phi = {state: way.worst * stage.unit for stage in stages for state, way in stage.kept.items()}
    return phi, done.result
