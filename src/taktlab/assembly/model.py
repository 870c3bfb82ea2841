"""The operation network (Agrawal et al. 1996, section 2.1)."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from fractions import Fraction
from typing import Any

import networkx as nx
import pandas as pd

from taktlab.assembly.dates import exact, shown
from taktlab.assembly.downtime import Calendar, Downtime
from taktlab.errors import InputError, expect, unknown
from taktlab.inputs import aligned, named, refuse_repeats
from taktlab.numeric import Exact, Number, amount, whole
from taktlab.words import figure, plural


@dataclass(frozen=True, slots=True)
class Operation:
    """Work of `time` (t) on one machine of a work center, which must end before `successor` (d).

    An operation without a successor may have a `due` date of its own. The other fields serve the
    rules and the costs: it works on a lot of `quantity` units of a `part`, takes in purchased
    `material` worth that much (P), and pays for labor during a `share` of its time.
    """

    name: str
    work_center: str
    time: Number
    successor: str | None = None
    _: KW_ONLY
    due: Number | None = None
    part: str | None = None
    quantity: Number = 1
    material: Number = 0
    share: Number = 1

    def __post_init__(self) -> None:
        for field in ("time", "quantity", "material", "share"):
            if type(value := getattr(self, field)) is not int or not 0 <= value < 2**63:
                amount(value, f"The {field} of operation {self.name!r}")
        if not isinstance(self.successor, Hashable):
            raise InputError(
                f"Operation {self.name!r} can have one successor, not {self.successor}."
            )
        if self.due is not None:
            amount(self.due, f"The due date of operation {self.name!r}")
            if self.successor is not None:
                raise InputError(f"Operation {self.name!r} has a successor, so it has no due date.")


class Network:
    """Operations that feed into one another, and the machines of each work center.

    Operations without a successor finish a product, and must end by their own due date or else by
    `due`. Without any due date, a schedule starts at time 0. `time_unit`, such as "hours", is for
    the pictures' axes.
    """

    def __init__(
        self,
        operations: Iterable[Operation],
        machines: Mapping[str, int],
        due: Number | None = None,
        *,
        time_unit: str | None = None,
        downtime: Iterable[Downtime] = (),
    ) -> None:
        self.operations: tuple[Operation, ...] = tuple(named(operations, "Operations").values())
        self.machines = machine_counts(machines)
        if not self.operations:
            raise InputError("The network has no operations.")
        for operation in self.operations:
            expect(operation, Operation, "Each entry of a network")
        refuse_repeats((operation.name for operation in self.operations), "Operations")
        if due is None:
            due = max((op.due for op in self.operations if op.due is not None), default=None)
        self.due, self.time_unit = due, time_unit
        self.downtime: tuple[Downtime, ...] = tuple(named(downtime, "Downtime").values())
        self.calendar = Calendar(self.downtime, self.machines)
        if self.downtime and due is None:
            raise InputError("Downtime is given in dates, so the network needs a due date.")

        self._by_name = {op.name: op for op in self.operations}
        self._predecessors = self._link()
        self.times = {op.name: exact(op.time) for op in self.operations}
        common = amount(0 if due is None else due, "The due date")
        self.due_dates = {
            op.name: common if op.due is None else exact(op.due)
            for op in self.operations
            if op.successor is None
        }
        self.latest_due = max(self.due_dates.values(), default=common)
        self.upstream = self._walk_upstream()
        self._lengths: dict[str, Exact] = {}
        for name in reversed(self.upstream):
            before = max(map(self.path_length, self._predecessors[name]), default=0)
            self._lengths[name] = before + self.times[name]

    def __getitem__(self, name: str) -> Operation:
        return self._by_name[name]

    def __repr__(self) -> str:
        dates = sorted(set(self.due_dates.values()))
        due = "" if self.due is None else f", due at {figure(dates[0])}"
        due += f" to {figure(dates[-1])}" * (len(dates) > 1)
        machines = plural(sum(self.machines.values()), "machine")
        return f"<Network of {plural(len(self.operations), 'operation')} on {machines}{due}>"

    def predecessors(self, name: str | None) -> tuple[str, ...]:
        """The operations whose successor is `name`; for None, those that finish a product."""
        return tuple(self._predecessors[name])

    def path_length(self, name: str) -> Exact:
        """The total time along the longest path that ends with this operation."""
        try:
            return self._lengths[name]
        except KeyError:
            raise InputError(
                f"No path ends with the {unknown('operation', name, self._by_name)}"
            ) from None

    def longest_path(self, name: str) -> tuple[str, ...]:
        """That path, from its first operation to `name`."""
        self.path_length(name)  # refuses an unknown name
        path = [name]
        while earlier := self.predecessors(path[-1]):
            path.append(max(earlier, key=self.path_length))
        return tuple(reversed(path))

    def replace(self, **changes: Any) -> "Network":
        """A copy with other `operations`, `machines`, `due`, `time_unit` or `downtime`."""
        fields = ("operations", "machines", "due", "time_unit", "downtime")
        for field in changes.keys() - fields:
            raise InputError(f"Cannot change the {unknown('field', field, fields)}")
        return Network(**{field: getattr(self, field) for field in fields} | changes)

    def with_time(self, name: str, time: Number) -> "Network":
        """A copy of the network in which one operation takes another time."""
        if name not in self._by_name:
            raise InputError(f"Cannot change the {unknown('operation', name, self._by_name)}")
        changed = self._by_name | {name: replace(self[name], time=time)}
        return self.replace(operations=changed.values())

    def with_capacity(self, fraction: Number | Mapping[str, Number]) -> "Network":
        """A copy that gets only a fraction of the shop's, or of some centers', time (section 5).

        With half of a machine's time, an operation takes twice as long, for the same labor.
        """
        centers = list(self.machines)
        given = fraction if isinstance(fraction, Mapping) else dict.fromkeys(centers, fraction)
        part = {}
        values = aligned(given, centers, "work center", "Capacity", absent=1)
        for center, value in zip(centers, values, strict=True):
            what = f"The fraction of capacity at {center!r}"
            part[center] = Fraction(amount(value, what))
            if not 0 < part[center] <= 1:
                raise InputError(f"{what} must be above 0 and at most 1, but is {value}.")
        slower = (
            replace(
                op,
                time=shown(self.times[op.name] / part[op.work_center]),
                share=exact(op.share) * part[op.work_center],
            )
            for op in self.operations
        )
        return self.replace(operations=slower)

    def to_frame(self) -> pd.DataFrame:
        """A row per operation."""
        rows = [(op.name, op.work_center, op.time, op.successor or "") for op in self.operations]
        columns = ["operation", "work_center", "time", "successor"]
        return pd.DataFrame(rows, columns=columns).set_index("operation")

    def _link(self) -> dict[str | None, list[str]]:
        predecessors: dict[str | None, list[str]] = {name: [] for name in (None, *self._by_name)}
        for op in self.operations:
            if op.work_center not in self.machines:
                problem = unknown("work center", op.work_center, self.machines)
                raise InputError(f"Operation {op.name!r} needs the {problem}")
            if op.successor not in predecessors:
                problem = unknown("successor", op.successor, self._by_name)
                raise InputError(f"Operation {op.name!r} has the {problem}")
            predecessors[op.successor].append(op.name)
        return predecessors

    def _walk_upstream(self) -> tuple[str, ...]:
        """The operations, each after its successor. Any that this walk misses lead to a cycle."""
        names = list(self._predecessors[None])
        for name in names:
            names.extend(self._predecessors[name])
        if len(names) < len(self.operations):
            arcs = ((op.name, op.successor) for op in self.operations if op.successor is not None)
            raise InputError(f"The operations form a cycle: {a_cycle(arcs)}.")
        return tuple(names)


def machine_counts(machines: Mapping[str, int]) -> dict[str, int]:
    if not isinstance(machines, Mapping | pd.Series):
        raise InputError(f"machines must map each work center to a count, not {machines!r}.")
    return {
        center: whole(count, f"The number of machines at {center!r}", least=1)
        for center, count in machines.items()
    }


def a_cycle(arcs: Iterable[tuple[str, str]]) -> str:
    """A cycle among these arcs, in words, from its member that is listed first."""
    arcs = list(arcs)
    cycle = next(nx.simple_cycles(nx.DiGraph(arcs)))
    members = set(cycle)
    first = cycle.index(next(name for name, _ in arcs if name in members))
    path = list(map(str, cycle[first:] + cycle[: first + 1]))
    return " → ".join(path if len(path) <= 12 else [*path[:9], "…", *path[-2:]])
