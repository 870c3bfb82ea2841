"""The eleven rules that pick the order to branch on (İkiz 1985, section 3.3).

The thesis misprints the descriptions of DMRIMF and DMAILF; both follow their names here.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from inspect import signature
from numbers import Integral
from statistics import median_low
from types import MappingProxyType
from typing import Any, TypeAlias

from taktlab.errors import InputError, unknown
from taktlab.numeric import Exact
from taktlab.orders.model import Backlog
from taktlab.words import listing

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
    wanted = zip(*(backlog.demands[order] for order in free), strict=True)
    return [left - sum(demands) for left, demands in zip(stock, wanted, strict=True)]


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


def listed(choices: object) -> list[Any]:
    """One rule or bound, or several, as a list."""
    if isinstance(choices, str) or not isinstance(choices, Iterable):
        return [choices]
    return list(choices)


def rule_name(rule: str | Rule) -> str:
    """A thesis rule's name, or a function's."""
    name = rule if isinstance(rule, str) else str(getattr(rule, "__name__", ""))
    return name if name.isidentifier() else "your rule"


def branching_rule(rule: str | Rule) -> Rule:
    """One of the thesis's rules, by name, or your own function with a check on what it picks."""
    if not callable(rule):
        if not isinstance(rule, str) or rule not in _RULES:
            raise InputError(f"Cannot branch by the {unknown('rule', rule, _RULES)}")
        return _RULES[rule][1]
    try:
        signature(rule).bind("backlog", "free", "stock")
    except (TypeError, ValueError):
        raise InputError(
            f"A rule takes the three arguments (backlog, free, stock); {rule_name(rule)} does not."
        ) from None

    def checked(backlog: Backlog, free: Free, stock: Stock) -> int:
        order = rule(backlog, free, stock)
        if isinstance(order, bool) or not isinstance(order, Integral) or order not in free:
            raise InputError(
                f"A rule must return one of the positions in `free`, which are now "
                f"{listing(free, most=12)}, but {rule_name(rule)} returned {order!r}."
            )
        return int(order)

    return checked
