"""The eleven rules that pick the order to branch on (İkiz 1985, section 3.3).

The thesis misprints the descriptions of DMRIMF and DMAILF; both follow their names here.
"""

from collections.abc import Callable, Mapping, Sequence
from statistics import median_low
from types import MappingProxyType
from typing import Any, TypeAlias

from taktlab.errors import InputError, unknown
from taktlab.numeric import Exact
from taktlab.orders.model import Backlog

Free: TypeAlias = Sequence[int]
Stock: TypeAlias = Sequence[Exact]
Rule: TypeAlias = Callable[[Backlog, Free, Stock], int]
"""From the free orders (as positions in the backlog) and the stock left, pick one order."""
Pick: TypeAlias = Callable[..., Any]
"""`min` or `max`. Both return the first of equals, so ties go by listing order."""


def by_value(pick: Pick) -> Rule:
    return lambda backlog, free, stock: pick(free, key=backlog.values.__getitem__)


def by_median_value(backlog: Backlog, free: Free, stock: Stock) -> int:
    """The middle order by value; of two middle ones, the cheaper."""
    middle = median_low(backlog.values[order] for order in free)
    return next(order for order in free if backlog.values[order] == middle)


def remaining(backlog: Backlog, free: Free, stock: Stock) -> Stock:
    return stock


def abundance(backlog: Backlog, free: Free, stock: Stock) -> Stock:
    """What would be left of each product if all free orders shipped; often negative."""
    return [left - sum(backlog.demands[i][j] for i in free) for j, left in enumerate(stock)]


def by_demand(item: Pick, measure: Callable[[Backlog, Free, Stock], Stock], pick: Pick) -> Rule:
    """Single out one product by its `measure`, then pick the order by its demand for that."""

    def rule(backlog: Backlog, free: Free, stock: Stock) -> int:
        levels = measure(backlog, free, stock)
        product = levels.index(item(levels))
        return int(pick(free, key=lambda order: backlog.demands[order][product]))

    return rule


_RULES: dict[str, tuple[str, Rule]] = {
    "LTVF": ("has the largest value", by_value(max)),
    "STVF": ("has the smallest value", by_value(min)),
    "MTVF": ("has the median value", by_median_value),
    "DLRILF": ("wants least of the product with least left", by_demand(min, remaining, min)),
    "DMRILF": ("wants least of the product with most left", by_demand(max, remaining, min)),
    "DMRIMF": ("wants most of the product with most left", by_demand(max, remaining, max)),
    "DLRIMF": ("wants most of the product with least left", by_demand(min, remaining, max)),
    "DLAILF": ("wants least of the least abundant product", by_demand(min, abundance, min)),
    "DMAILF": ("wants least of the most abundant product", by_demand(max, abundance, min)),
    "DMAIMF": ("wants most of the most abundant product", by_demand(max, abundance, max)),
    "DLAIMF": ("wants most of the least abundant product", by_demand(min, abundance, max)),
}

RULES: Mapping[str, str] = MappingProxyType({name: says for name, (says, _) in _RULES.items()})
"""Each rule's name, and what is true of the free order that it picks."""


def branching_rule(name: str) -> Rule:
    if not isinstance(name, str) or name not in _RULES:
        raise InputError(f"Cannot branch by the {unknown('rule', name, _RULES)}")
    return _RULES[name][1]
