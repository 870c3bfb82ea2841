"""Algorithm SEQ: groups of even length, and a sequence (Hahm and Yano 1991, section 5)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from taktlab.delivery.bound import lower_bound
from taktlab.delivery.model import Supplier
from taktlab.delivery.plan import Plan, bounded, rhythm
from taktlab.delivery.timing import timed
from taktlab.inputs import Name
from taktlab.steps import Done, Steps, finish


@dataclass(frozen=True, slots=True)
class Start:
    """Step 1: M and R are given, and with them each component's time on the line."""

    supplier: Supplier
    deliveries: int
    interval: float
    times: tuple[float, ...]

    def row(self) -> dict[str, object]:
        return {"note": f"{self.supplier!r}, {rhythm(self.deliveries, self.interval)}"}


@dataclass(frozen=True, slots=True)
class Assigned:
    """Step 2: the longest component left joins the shortest `group`, which then takes `total`."""

    component: Name
    group: int
    total: float


@dataclass(frozen=True, slots=True)
class Sorted:
    """Step 3: each group, from group 1 on, is in falling order of t / w."""

    groups: tuple[tuple[Name, ...], ...]


@dataclass(frozen=True, slots=True)
class Alternated:
    """Step 4: short and long groups take turns. These are the `places` of groups 1, 2, ..."""

    places: tuple[int, ...]


Step: TypeAlias = Start | Assigned | Sorted | Alternated | Done[Plan]


def seq(
    supplier: Supplier, *, deliveries: int | None = None, interval: float | None = None
) -> Plan:
    """SEQ's `.sequence`, as a plan that gives each of its groups a truck in turn."""
    return finish(seq_steps(supplier, deliveries=deliveries, interval=interval))


def seq_steps(
    supplier: Supplier, *, deliveries: int | None = None, interval: float | None = None
) -> Steps[Step, Plan]:
    """Run SEQ. M defaults to the bound's M*, and R to R(M)."""
    floor = lower_bound(supplier, deliveries=deliveries, interval=interval)
    M, R, names = floor.deliveries, floor.interval, supplier.names
    t = supplier.batch_times(M * R)
    yield Start(supplier, M, R, tuple(t))

    groups: list[list[int]] = [[] for _ in range(min(M, len(t)))]  # any others stay empty
    for j in longest_first(t):
        k = shortest_group(groups, t)
        groups[k].append(j)
        yield Assigned(names[j], k + 1, sum(t[i] for i in groups[k]))

    groups = [supplier.by_ratio(t, group) for group in groups]
    yield Sorted(tuple(tuple(names[j] for j in group) for group in groups))

    places = alternate([sum(t[j] for j in group) for group in groups], M)
    yield Alternated(places)

    grouping = tuple((j, g) for g, group in sorted(zip(places, groups, strict=True)) for j in group)
    plan = bounded(timed(supplier, M, grouping, R), floor.cost, "M and R")
    yield Done(plan)
    return plan


def longest_first(t: Sequence[float]) -> list[int]:
    return sorted(range(len(t)), key=lambda j: -t[j])


def shortest_group(groups: Sequence[Sequence[int]], t: Sequence[float]) -> int:
    return min(range(len(groups)), key=lambda k: sum(t[j] for j in groups[k]))


def alternate(totals: Sequence[float], M: int) -> tuple[int, ...]:
    """Each group's place in the order {1}, {M}, {2}, {M - 1}, ..., where {1} is the shortest."""
    rising = sorted(range(len(totals)), key=lambda k: totals[k])
    ranks = {k: rank for rank, k in enumerate(rising, M - len(totals) + 1)}  # after the empty ones
    return tuple(min(2 * ranks[k] - 1, 2 * (M - ranks[k] + 1)) for k in range(len(totals)))
