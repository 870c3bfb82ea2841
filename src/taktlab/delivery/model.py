"""A supplier, its components, and their constants (Hahm and Yano 1991, sections 3 and 4)."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from numbers import Integral

import pandas as pd

from taktlab.errors import InputError, expect, unknown
from taktlab.inputs import Name, named, refuse_repeats
from taktlab.numeric import amount, plain
from taktlab.words import figure, listing, plural

COLUMNS = ("demand", "unit_time", "setup_time", "setup_cost", "holding_cost")
EPS = 1e-12
"""Times or costs that differ by less than this share of their size differ only by rounding."""


@dataclass(frozen=True)
class Component:
    """A part with its D, p, s, S and h. A unit takes up `unit_size` of a truck's capacity."""

    name: Name
    demand: float
    unit_time: float
    setup_time: float
    setup_cost: float
    holding_cost: float
    _: KW_ONLY
    unit_size: float = 1

    def __post_init__(self) -> None:
        if not isinstance(self.name, str | Integral) or self.name == "":
            raise InputError(f"A component needs a name, but got {self.name!r}.")
        for field in (*COLUMNS, "unit_size"):
            number = amount(getattr(self, field), f"The {field} of component {self.name!r}")
            object.__setattr__(self, field, plain(number))


class Supplier:
    """One line that makes all `components`, and a truck to the customer at `delivery_cost` (A).

    By component, in listing order: `s` is the setup time, `u` = pD the share of the line's time
    that production takes, and `w` = hD the cost per unit of time of being one unit of time early.
    """

    def __init__(
        self,
        components: Iterable[Component],
        delivery_cost: float,
        *,
        truck_capacity: float | None = None,
        time_unit: str = "",
    ) -> None:
        parts: tuple[Component, ...] = tuple(named(components, "The components").values())
        if not parts:
            raise InputError("The supplier has no components.")
        for part in parts:
            expect(part, Component, "A supplier")
        self.components, self.names = parts, tuple(part.name for part in parts)
        refuse_repeats(self.names, "The components")
        self.delivery_cost = plain(amount(delivery_cost, "The delivery cost"))
        self.truck_capacity, self.time_unit = truck_capacity, time_unit
        self.longest_interval = _time_supply(parts, truck_capacity)

        self.s = tuple(float(part.setup_time) for part in parts)
        self.u = tuple(float(part.unit_time * part.demand) for part in parts)
        self.w = tuple(float(part.holding_cost * part.demand) for part in parts)
        self.utilization = math.fsum(self.u)
        if self.utilization >= 1 - EPS:
            raise InputError(self._overload())
        self.setup_cost = math.fsum(part.setup_cost for part in parts)  # S
        self.tau = math.fsum(self.s) / (1 - self.utilization)
        self.alphas = tuple(w * (1 - u) / 2 for u, w in zip(self.u, self.w, strict=True))
        self.alpha = math.fsum(self.alphas)
        self.beta = math.fsum(u * w for u, w in zip(self.u, self.w, strict=True))
        self.z_star = self.beta + self.waiting(self.by_ratio(self.u), self.u)  # Z(q*), (28)

    def __repr__(self) -> str:
        parts = plural(len(self.names), "component")
        return f"<Supplier of {parts}, with a utilisation of {figure(self.utilization)}>"

    def to_frame(self) -> pd.DataFrame:
        """A row per component."""
        rows = [[getattr(part, column) for column in COLUMNS] for part in self.components]
        return pd.DataFrame(rows, index=pd.Index(self.names, name="component"), columns=COLUMNS)

    def scaled(
        self, *, setup_time: float = 1, setup_cost: float = 1, delivery_cost: float = 1
    ) -> "Supplier":
        """This supplier with its setup times, setup costs and freight multiplied by factors."""
        time = amount(setup_time, "The factor for setup_time")
        cost = amount(setup_cost, "The factor for setup_cost")
        freight = amount(delivery_cost, "The factor for delivery_cost") * self.delivery_cost
        parts = [
            replace(part, setup_time=part.setup_time * time, setup_cost=part.setup_cost * cost)
            for part in self.components
        ]
        return Supplier(
            parts, freight, truck_capacity=self.truck_capacity, time_unit=self.time_unit
        )

    def batch_times(self, cycle: float) -> list[float]:
        """Each component's t = s + pDT: how long its setup and its batch hold the line."""
        return [s + u * cycle for s, u in zip(self.s, self.u, strict=True)]

    def by_ratio(self, times: Sequence[float], among: Iterable[int] | None = None) -> list[int]:
        """Components by falling time / w. In this order they wait least for one another."""
        among = range(len(self.w)) if among is None else among
        return sorted(among, key=lambda j: (-times[j] / self.w[j] if self.w[j] else -math.inf, j))

    def waiting(self, order: Sequence[int], times: Sequence[float]) -> float:
        """The sum of each component's w by the `times` of all that follow it in `order`."""
        total = after = 0.0
        for j in reversed(order):
            total, after = total + self.w[j] * after, after + times[j]
        return total

    def positions(self, names: Sequence[Name], what: str) -> list[int]:
        """Where each of `names` is listed. They must name every component once."""
        for name in names:
            if name not in self.names:
                raise InputError(f"{what}: {unknown('component', name, self.names)}")
        refuse_repeats(names, what)
        if missing := [name for name in self.names if name not in names]:
            raise InputError(f"{what} must hold every component; missing: {listing(missing)}.")
        return [self.names.index(name) for name in names]

    def _overload(self) -> str:
        loads = sorted(zip(self.names, self.u, strict=True), key=lambda load: -load[1])
        heaviest = listing(f"{name!r} ({figure(u)})" for name, u in loads[:3])
        return (
            f"The line cannot keep up: its utilisation, the sum of demand × unit_time, is "
            f"{figure(self.utilization)} ({100 * self.utilization:.4g} %) and must be below 1. "
            f"The heaviest load comes from {heaviest}."
        )


def _time_supply(parts: Sequence[Component], capacity: float | None) -> float:
    """How long one truckload lasts the customer (section 7)."""
    if capacity is None:
        return math.inf
    if not (room := amount(capacity, "The truck capacity")):
        raise InputError("The truck capacity must be above 0.")
    flow = math.fsum(part.demand * part.unit_size for part in parts)
    return room / flow if flow else math.inf
