"""An exact search that visits far fewer states than the dynamic program of chapter VI.

Think of each state's deviation as the height of the ground, and flood it from the empty state.
The water rises only when it can flow no further, so the level at which it gets through is the
optimum. Three facts save work. The products' own optimum is a lower bound, so the water starts
there. A beam search gives an upper bound, so higher ground is never recorded. And X deviates
just as d - X does, so the water is through as soon as it holds a state and its mirror image.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeAlias

from taktlab.errors import expect
from taktlab.leveling.beam import beam
from taktlab.leveling.flood import Flood
from taktlab.leveling.gamma import Gamma
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced, along
from taktlab.leveling.structure import level_products
from taktlab.limits import Limit
from taktlab.steps import Done, Steps

MAX_STATES = 4_000_000  # about 200 bytes each
FIRST_WIDTH = 8
SMALL = 600  # products times units


@dataclass(frozen=True, slots=True)
class Start:
    """The optimum lies between the products' own, `bound`, and the value of the `beam` search."""

    mix: Mix
    bound: Fraction
    beam: Sequenced

    def row(self) -> dict[str, object]:
        return {"bound": self.bound, "best": self.beam.value, "note": repr(self.mix)}


@dataclass(frozen=True, slots=True)
class Rise:
    """No way got beyond stage `deepest`, so the level rises to `bound`, the lowest way out."""

    bound: Fraction
    best: Fraction
    deepest: int
    examined: int


Step: TypeAlias = Start | Rise | Done[Sequenced]


def best_first_steps(
    mix: Mix, *, max_states: int | None = MAX_STATES, time_limit: float | None = None
) -> Steps[Step, Sequenced]:
    """Always go on from the deepest state that needs no higher deviation than is proved needed."""
    expect(mix, Mix, "The best-first search")
    search = Search(mix, Limit(max_states, "max_states", time_limit))
    yield Start(mix, search.bound, search.best)
    for flood in search.rises():
        yield Rise(search.bound, search.best.value, flood.deepest, flood.examined)
    yield Done(result := search.result())
    return result


def best_first(mix: Mix, limit: Limit) -> Sequenced:
    """The search without its records. On a small mix the first beam costs more than it saves."""
    search = Search(mix, limit, with_beam=len(mix.products) * mix.total > SMALL)
    for _ in search.rises():
        pass
    return search.result()


class Search:
    """A flood, between the proved `bound` and the `best` sequence so far."""

    def __init__(self, mix: Mix, limit: Limit, with_beam: bool = True) -> None:
        self._mix, self._limit, self._gamma = mix, limit, Gamma(mix)
        alone = level_products(mix)
        self._with_beam = with_beam
        if with_beam:
            self.best = self._beam(FIRST_WIDTH, alone.value)
        else:
            self.best = along(self._gamma, list(map(mix.products.index, alone.sequence)))
        self._flood = Flood(self._gamma, alone.value, self.best.value)

    @property
    def bound(self) -> Fraction:
        return self._flood.level * self._gamma.unit

    def rises(self) -> Iterator[Flood]:
        """Search to the end, or to the limit, and pause after each rise of the level."""
        flood, width, n = self._flood, FIRST_WIDTH, len(self._mix.products)
        while flood.level < flood.screen:
            if not flood.wet:
                flood.rise()
                yield flood
            elif not self._limit.allows(len(flood.last) + n):
                if not self._with_beam:  # stopped early, the answer must still be a good one
                    self._offer(self._beam(width, self.bound))
                return
            elif (way := flood.spread()) is not None:
                self._offer(along(self._gamma, way))
            elif flood.examined > 8 * width * self._mix.total:  # a hard mix is worth a wider beam
                self._offer(self._beam(width := 4 * width, self.bound))

    def result(self) -> Sequenced:
        return replace(self.best, bound=self.bound, examined=self._flood.examined)

    def _beam(self, width: int, bound: Fraction) -> Sequenced:
        return beam(self._mix, width, "minimax", self._limit, float(bound), self._gamma)

    def _offer(self, found: Sequenced) -> None:
        self.best = min(self.best, found, key=lambda each: each.value)
        self._flood.lower_screen(self.best.value)
