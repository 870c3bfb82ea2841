"""Minimax on one level as a bottleneck assignment (Yeomans 1992, III.6)."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pandas as pd

from taktlab.errors import expect
from taktlab.inputs import Name
from taktlab.leveling.bisection import target_unit
from taktlab.leveling.convex import convex_matching
from taktlab.leveling.model import Mix
from taktlab.leveling.sequenced import Sequenced, from_positions
from taktlab.progress import shows_progress


@shows_progress
def bottleneck_assignment(mix: Mix, *, two_sided: bool = True) -> Sequenced:
    """Assign copies to slots so that the dearest costs least. Levels the products alone.

    The thesis's cost, |j - kr|, sees only the moment just after copy j is built in slot k. The
    `two_sided` cost also sees the moment before, |j - 1 - (k - 1)r|, and is exact. The result's
    `bound` is the assignment's own value, and its `value` is what the sequence really reaches.
    """
    expect(mix, Mix, "The bottleneck assignment")
    mix, D, unit = mix.without_parts(), mix.total, target_unit(mix)
    copies = [(p, j) for p, d in enumerate(mix.demands) for j in range(1, d + 1)]
    scales = [int(weight / unit / D) for weight in mix.weights]

    def matching(limit: int) -> dict[Name, int]:
        """A cost falls and then rises with the slot, so the slots within a limit are a stretch."""
        stretches = []
        for p, j in copies:
            d, reach = mix.demands[p], limit // scales[p] if scales[p] else D * D
            first, last = -((reach - j * D) // d), (j * D + reach) // d
            if two_sided:
                first = max(first, 1 - (reach - (j - 1) * D) // d)
                last = min(last, 1 + ((j - 1) * D + reach) // d)
            stretches.append((max(first, 1), min(last, D)))
        return convex_matching(stretches)

    low, high = 0, max(scales) * D
    while low < high:
        limit = (low + high) // 2
        low, high = (low, limit) if len(matching(limit)) == D else (limit + 1, high)
    slots = list(matching(low).values())
    positions = [p for _, (p, _) in sorted(zip(slots, copies, strict=True))]
    return replace(from_positions(mix, positions), bound=low * unit)


def placement_costs(result: Sequenced) -> pd.DataFrame:
    """Per slot: the copy built, and its product's weighted deviation just `before` and `after`."""
    expect(result, Sequenced, "placement_costs")
    mix, built, rows = result.mix, Counter[Name](), []
    for k, product in enumerate(result.sequence, 1):
        p = mix.products.index(product)
        built[product] += 1
        j, r, g = built[product], Fraction(mix.demands[p], mix.total), mix.weights[p]
        rows.append((product, j, float(g * abs(j - 1 - (k - 1) * r)), float(g * abs(j - k * r))))
    index = pd.RangeIndex(1, mix.total + 1, name="slot")
    return pd.DataFrame(rows, index=index, columns=["product", "copy", "before", "after"])
