"""The backward dynamic program with R left open, which is exact for a given M.

Once it is settled which truck each component takes and where the line idles, every time and every
wait is linear in R, over the range of R in which those choices hold. So a label carries lines and a
range where a state of `backward` carries numbers, and no grid of R is needed.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from taktlab.delivery.bound import promising_intervals
from taktlab.delivery.intervals import below, cheapest, fixed_cost
from taktlab.delivery.model import EPS, Supplier
from taktlab.delivery.plan import PROVED, Plan, cheaper
from taktlab.delivery.timing import Grouping, timed


class Label(NamedTuple):
    """The end of a cycle, for R from `low` to `high`.

    Its first setup begins lead + lead_slope * R before truck M leaves. Without the waits of the
    components still to place, the plan costs (S / M + A) / R + cost + cost_slope * R.
    """

    low: float
    high: float
    lead: float
    lead_slope: float
    cost: float
    cost_slope: float
    grouping: Grouping


def search(best: Plan, M: int, go_on: Callable[[int], bool]) -> tuple[Plan, bool]:
    """The cheapest plan with M deliveries, if that beats `best`, and whether the search ended.

    `go_on` is told of each batch of labels that is made, and may call the search off.
    """
    supplier, everyone = best.supplier, range(len(best.supplier.names))
    s, u, fixed = supplier.s, supplier.u, fixed_cost(supplier, M)
    for last in everyone:  # the first in the listing among those that wait for nothing
        ceiling = best.cost * (1 - PROVED / 10)
        low, high = promising_intervals(supplier, M, ceiling)
        if low > high:
            break
        slope = supplier.alpha * M + supplier.beta
        stage = {frozenset([last]): [Label(low, high, s[last], u[last], 0.0, slope, ((last, M),))]}
        for _ in everyone[1:]:
            reached: dict[frozenset[int], list[Label]] = defaultdict(list)
            for placed, labels in stage.items():
                free = [j for j in everyone if j not in placed]
                if not go_on(len(labels) * len(free)):
                    return best, False
                # Batches that are still to place, and the last one's overhang, must fit in T.
                setups = sum(s[j] for j in free)
                room = M - M * sum(u[j] for j in free) - u[last] * (M - 1)
                for j in free:
                    for label in labels:
                        reached[placed | {j}] += _before(
                            supplier, M, label, j, j > last, setups, room
                        )
            stage = {}
            for placed, labels in reached.items():
                if not go_on(0):
                    return best, False
                if kept := _undominated(labels, fixed, ceiling):
                    stage[placed] = kept
        for labels in stage.values():
            for label in labels:
                best = cheaper(best, timed(supplier, M, label.grouping))
    return best, True


def _before(
    supplier: Supplier, M: int, label: Label, j: int, may_idle: bool, setups: float, room: float
) -> Iterator[Label]:
    """Put component j in front, on each truck that some R of the label's range gives it."""
    low, high, lead, lead_slope, cost, cost_slope, grouping = label
    s, u, w = supplier.s[j], supplier.u[j], supplier.w[j]
    ready = lead_slope + u * (M - 1)  # its first shipment: lead + ready * R before truck M
    first, final = int(lead / high + ready + EPS * M), int(lead / low + ready + EPS * M)
    for back in range(first, final + 1):
        least = low if back == final else min(lead / (back + 1 - ready), high)
        most = high if back == first else max(lead / (back - ready), low)
        waits = cost + w * lead, cost_slope + w * (ready - back)
        yield Label(least, most, lead + s, lead_slope + u * M, *waits, ((j, M - back), *grouping))
        spare = room + u * M - (back + 1 + u) + EPS * M  # for all setups from j's back, over R
        if may_idle and setups <= spare * most:
            least = max(least, setups / spare) if setups else least
            early = ((j, M - back - 1), *grouping)
            yield Label(min(least, most), most, s, back + 1 + u, cost, cost_slope, early)


def _undominated(labels: Iterable[Label], fixed: float, ceiling: float) -> list[Label]:
    """Cut each range to where the label may beat the `ceiling`, and no other is simply better."""
    hopeful = []
    for label in labels:
        low, high = below(fixed, label.cost_slope, ceiling - label.cost)
        if (low := max(low, label.low)) <= (high := min(high, label.high)):
            R = cheapest(fixed, label.cost_slope, low, high)
            hopeful.append((fixed / R + label.cost + label.cost_slope * R, low, high, label))
    kept: list[Label] = []
    for _, low, high, label in sorted(hopeful):
        for rival in kept:
            if rival.low <= high and low <= rival.high:
                start, end = _outdone(label, rival, max(low, rival.low), min(high, rival.high))
                if start <= low and high <= end:
                    break
                if start <= low <= end:
                    low = end
                elif start <= high <= end:
                    high = start
        else:
            kept.append(Label(low, high, *label[2:]))
    return kept


def _outdone(label: Label, rival: Label, start: float, end: float) -> tuple[float, float]:
    """The part of a range in which the rival starts no earlier and costs no more."""
    for base, slope in (
        (label.lead - rival.lead, label.lead_slope - rival.lead_slope),
        (label.cost - rival.cost, label.cost_slope - rival.cost_slope),
    ):
        at_start, at_end = base + slope * start, base + slope * end
        if at_start < 0 and at_end < 0:
            return 1.0, 0.0
        if at_start < 0:
            start = -base / slope
        elif at_end < 0:
            end = -base / slope
    return start, end
