"""A check of a selection, which shares nothing with the search."""

import math
from collections import Counter

from taktlab.orders.model import Selection
from taktlab.words import figure


def violations(selection: Selection) -> list[str]:
    """Each way in which a selection is impossible or misreports its value, as a sentence."""
    backlog = selection.backlog
    if extra := Counter(selection.chosen) - Counter(backlog.orders):
        return [f"Order {name} is chosen more often than it was placed." for name in extra]
    rows = [backlog.orders.index(name) for name in selection.chosen]
    found = []
    for j, product in enumerate(backlog.products):
        if (short := sum(backlog.demands[i][j] for i in rows) - backlog.stock[j]) > 0:
            found.append(f"The stock of product {product} is short by {figure(short)}.")
    value = sum(backlog.values[i] for i in rows)
    if not math.isclose(value, selection.value, rel_tol=1e-12):
        found.append(f"The orders are worth {figure(value)}, not {figure(selection.value)}.")
    return found
