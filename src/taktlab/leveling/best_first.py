"""An exact search that visits far fewer states than the dynamic program of chapter VI.

Think of each state's deviation as the height of the ground, and flood it from the empty state.
The water rises only when it can flow no further, so the level at which it gets through is the
optimum. Three facts save work. The products' own optimum is a lower bound, so the water starts
there. A beam search gives an upper bound, so higher ground is never recorded. And X deviates
just as d - X does, so the water is through as soon as it holds a state and its mirror image.
"""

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
    limit, width = Limit(max_states, "max_states", time_limit), FIRST_WIDTH
    bound, gamma = level_products(mix).value, Gamma(mix)
    best = beam(mix, width, "minimax", limit, float(bound), gamma)
    yield Start(mix, bound, best)
    flood = Flood(gamma, bound, best.value)
    while flood.level < flood.screen and limit.allows(len(flood.last) + len(mix.products)):
        if not flood.wet:
            bound = flood.rise()
            yield Rise(bound, best.value, flood.deepest, flood.examined)
        elif (way := flood.spread()) is not None:
            best = along(gamma, way)
            flood.lower_screen(best.value)
        elif flood.examined > 8 * width * mix.total:  # a hard mix is worth a wider beam
            width *= 4
            wider = beam(mix, width, "minimax", limit, float(bound), gamma)
            best = min(best, wider, key=lambda found: found.value)
            flood.lower_screen(best.value)
    result = replace(best, bound=bound, examined=flood.examined)
    yield Done(result)
    return result
