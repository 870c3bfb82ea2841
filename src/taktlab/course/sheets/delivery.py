"""What the exercises on deliveries share."""

from collections.abc import Sequence
from string import ascii_uppercase
from typing import TypeAlias

from taktlab.delivery import Component, Supplier

Part: TypeAlias = tuple[float, float, float]
"""A component's setup time s, its share u = pD of the line's time, and its weight w = hD."""


def supplier_of(parts: Sequence[Part], fixed: float = 1) -> Supplier:
    """A supplier of the components A, B, ... Setups are free, and a delivery costs `fixed`."""
    components = [
        Component(name, demand=1, unit_time=u, setup_time=s, setup_cost=0, holding_cost=w)
        for name, (s, u, w) in zip(ascii_uppercase, parts, strict=False)
    ]
    return Supplier(components, delivery_cost=fixed)
