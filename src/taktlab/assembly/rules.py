"""LETSA's choice, and the fifteen rules that can take its place (section 4.1)."""

from collections.abc import Callable, Iterable
from heapq import heapify, heappop, heappush
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

from taktlab.assembly.candidates import Candidate, Situation
from taktlab.assembly.model import Operation
from taktlab.assembly.shop import Plan
from taktlab.errors import InputError, unknown
from taktlab.numeric import whole

Score: TypeAlias = Callable[[Candidate], Any]


class Rule(NamedTuple):
    """Take the operation with the highest `score`. A `steady` score never changes."""

    words: str
    score: Score
    steady: bool = True


_RULES = {
    "LETSA": Rule("heads the longest path", lambda op: op.path_length),
    "SPT": Rule("takes the shortest time", lambda op: -op.time),
    "SIT": Rule("leaves its machine idle the least", lambda op: -op.idle, steady=False),
    "MPO": Rule("has the most operations leading up to it", lambda op: op.predecessors),
    "RANDOM": Rule("is drawn by lot", lambda op: op.random(), steady=False),
    "LPT": Rule("takes the longest time", lambda op: op.time),
    "EDD": Rule("is due first with unlimited machines", lambda op: -op.due),
    "FCFS": Rule("came up first, going back in time", lambda op: op.needed_at),
    "FOPNR": Rule("has the fewest operations left in its routing", lambda op: -op.operations_left),
    "MOPNR": Rule("has the most operations left in its routing", lambda op: op.operations_left),
    "LRM": Rule("has the most other work left in its routing", lambda op: op.work_left),
    "LWKR": Rule("has the least other work left in its routing", lambda op: -op.work_left),
    "MWKR": Rule("has the most work left in its routing", lambda op: op.work_left + op.time),
    "TWORK": Rule("belongs to the longest routing", lambda op: op.routing_work),
    "NINQ": Rule("leads to the shortest queue", lambda op: -op.next_queue[0], steady=False),
    "WINQ": Rule("leads to the least queued work", lambda op: -op.next_queue[1], steady=False),
}
RULES = {name: rule.words for name, rule in _RULES.items()}
"""Each rule's name, and which feasible operation it takes."""


def priority_rule(rule: str | Score) -> Rule:
    """A rule by its name, or one made of a function that scores a `Candidate`."""
    if not callable(rule):
        if str(rule).upper() not in _RULES:
            raise InputError(f"Cannot schedule by the {unknown('rule', rule, _RULES)}")
        return _RULES[rule.upper()]

    def checked(op: Candidate) -> Any:
        score = rule(op)
        if not isinstance(score, Real) or score != score:
            raise InputError(f"A rule must return a number, but gave {score!r} for {op.name!r}.")
        return score

    return Rule("has the highest score", checked, steady=False)


class FeasibleList:
    """F: the operations whose successor has its slot, as a heap with the rule's choice on top.

    Nothing upstream of such an operation is scheduled yet, so its longest path is still the one
    in the full network. LETSA's scores, like most, need therefore be worked out only once.
    """

    def __init__(self, plan: Plan, rule: str | Score, seed: int, random_ties: bool) -> None:
        self._rule, self._now = priority_rule(rule), Situation(plan, whole(seed, "The seed"))
        names = [op.name for op in plan.network.operations]
        if random_ties:
            self._now.random.shuffle(names)
        self._listed = {name: position for position, name in enumerate(names)}
        self._heap: list[tuple[Any, int, Candidate]] = []
        self.add(plan.network.predecessors(None))

    def __bool__(self) -> bool:
        return bool(self._heap)

    def add(self, names: Iterable[str]) -> None:
        for name in names:
            op = Candidate(self._now.network[name], self._now)
            self._now.count(op.operation, 1)
            score = self._rule.score(op) if self._rule.steady else 0
            heappush(self._heap, (-score, self._listed[name], op))

    def take(self) -> Operation:
        """Remove and return the operation that the rule prefers."""
        if not self._rule.steady:
            self._heap = [(-self._rule.score(op), tie, op) for _, tie, op in self._heap]
            heapify(self._heap)
        operation = heappop(self._heap)[2].operation
        self._now.count(operation, -1)
        return operation
