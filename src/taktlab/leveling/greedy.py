"""Heuristics that fill one slot at a time (Yeomans 1992, I.6, II.4 and VI.5.2)."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from operator import add
from typing import NamedTuple, TypeAlias

from taktlab.errors import expect
from taktlab.inputs import Name, one_of
from taktlab.leveling.gamma import Gamma, State, States, plus, successors
from taktlab.leveling.model import Mix
from taktlab.leveling.objectives import Squares
from taktlab.leveling.sequenced import Sequenced, score
from taktlab.leveling.variants import toyota
from taktlab.progress import shows_progress
from taktlab.steps import Done, Steps, finish


class Rule(NamedTuple):
    """The `objective` that a rule serves, and how many `stages` it looks ahead."""

    objective: str
    stages: int


RULES = {
    "one-stage": Rule("minimax", 1),
    "two-stage": Rule("minimax", 2),
    "H1": Rule("squared", 1),
    "H2": Rule("squared", 2),
    "goal chasing": Rule("squared", 1),
}


@dataclass(frozen=True, slots=True)
class Start:
    mix: Mix
    rule: str

    def row(self) -> dict[str, object]:
        return {"note": f"{self.mix!r}, rule {self.rule}"}


@dataclass(frozen=True, slots=True)
class Build:
    """`slot` goes to `product`, the first with the least of the `ratings`."""

    slot: int
    product: Name
    ratings: dict[Name, Fraction]

    def row(self) -> dict[str, object]:
        return {"slot": self.slot, "product": self.product, "rating": self.ratings[self.product]}


Step: TypeAlias = Start | Build | Done[Sequenced]


@shows_progress
def one_stage(mix: Mix) -> Sequenced:
    """Always build the product that leaves the least deviation (η)."""
    return finish(greedy_steps(mix, rule="one-stage"))


@shows_progress
def two_stage(mix: Mix) -> Sequenced:
    """Always build the product that, with the best one after it, leaves the least deviation (β)."""
    return finish(greedy_steps(mix, rule="two-stage"))


@shows_progress
def h1(mix: Mix) -> Sequenced:
    """Always build the product that leaves the least sum of squared deviations."""
    return finish(greedy_steps(mix, rule="H1"))


@shows_progress
def h2(mix: Mix) -> Sequenced:
    """Always build the product that, with the best one after it, adds the least squares."""
    return finish(greedy_steps(mix, rule="H2"))


@shows_progress
def goal_chasing(mix: Mix) -> Sequenced:
    """Toyota's rule: H1 on the parts alone, each against k/D of its total. Without parts, H1."""
    return finish(greedy_steps(mix, rule="goal chasing"))


def greedy_steps(mix: Mix, *, rule: str = "H1") -> Steps[Step, Sequenced]:
    """Give each slot in turn to the product that the rule rates best."""
    expect(mix, Mix, "The heuristic")
    judge, state, sequence = Judge(mix, rule), (0,) * len(mix.products), []
    yield Start(mix, rule)
    for slot in range(1, mix.total + 1):
        ratings = judge.rate(state)
        best = min(ratings, key=ratings.__getitem__)
        state = plus(state, best)
        sequence.append(mix.products[best])
        yield Build(slot, sequence[-1], {mix.products[p]: ratings[p] * judge.unit for p in ratings})
    result = score(mix, sequence, objective=RULES[rule].objective)
    yield Done(result)
    return result


class Judge:
    """A rule's view of the next slot. Its ratings are whole multiples of `unit`."""

    def __init__(self, mix: Mix, rule: str) -> None:
        one_of(rule, RULES, "rule")
        self._mix, (objective, self._stages) = mix, RULES[rule]
        self._cost: Callable[[States], list[int]]
        self._join: Callable[[int, int], int]
        if objective == "minimax":
            gamma = Gamma(mix)
            self._cost, self._join, self.unit = gamma.largest, max, gamma.unit
        else:
            squares = Squares(toyota(mix) if rule == "goal chasing" else mix)
            self._cost, self._join, self.unit = squares.total, add, squares.unit

    def rate(self, state: State) -> dict[int, int]:
        """A rating for each product that is still in demand, by position. Lower is better."""
        options = successors(self._mix, state)
        ratings = self._cost(list(options.values()))
        if self._stages == 2:
            onward = [list(successors(self._mix, each).values()) for each in options.values()]
            later = iter(self._cost([each for states in onward for each in states]))
            best_next = [min((next(later) for _ in states), default=0) for states in onward]
            ratings = list(map(self._join, ratings, best_next))
        return dict(zip(options, ratings, strict=True))

    def choose(self, state: State) -> int:
        ratings = self.rate(state)
        return min(ratings, key=ratings.__getitem__)
