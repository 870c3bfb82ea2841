"""The operation network (Agrawal et al. 1996, section 2.1)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import networkx as nx
import pandas as pd

from taktlab.errors import InputError, expect, unknown
from taktlab.inputs import named, refuse_repeats
from taktlab.numeric import Exact, Number, amount, whole
from taktlab.words import figure, plural


@dataclass(frozen=True, slots=True)
class Operation:
    """Work of `time` (t) on one machine of a work center, which must end before `successor` (d)."""

    name: str
    work_center: str
    time: Number
    successor: str | None = None

    def __post_init__(self) -> None:
        amount(self.time, f"The time of operation {self.name!r}")


class Network:
    """Operations that feed into one another, and the machines of each work center.

    Operations without a successor finish a product, and must end by `due`. Without a due date,
    a schedule starts at time 0. `time_unit`, such as "hours", is for the pictures' axes.
    """

    def __init__(
        self,
        operations: Iterable[Operation],
        machines: Mapping[str, int],
        due: Number | None = None,
        *,
        time_unit: str | None = None,
    ) -> None:
        self.operations: tuple[Operation, ...] = tuple(named(operations, "Operations").values())
        if not isinstance(machines, Mapping):
            raise InputError(f"machines must map each work center to a count, not {machines!r}.")
        self.machines = {
            center: whole(count, f"The number of machines at {center!r}", least=1)
            for center, count in machines.items()
        }
        self.due, self.time_unit = due, time_unit
        if due is not None:
            amount(due, "The due date")
        if not self.operations:
            raise InputError("The network has no operations.")
        for operation in self.operations:
            expect(operation, Operation, "Each entry of a network")
        refuse_repeats((operation.name for operation in self.operations), "Operations")
        self._by_name = {operation.name: operation for operation in self.operations}
        self._predecessors = self._link()
        self._lengths = self._measure_paths()

    def __getitem__(self, name: str) -> Operation:
        return self._by_name[name]

    def __repr__(self) -> str:
        due = "" if self.due is None else f", due at {figure(self.due)}"
        machines = plural(sum(self.machines.values()), "machine")
        return f"<Network of {plural(len(self.operations), 'operation')} on {machines}{due}>"

    def predecessors(self, name: str | None) -> tuple[str, ...]:
        """The operations whose successor is `name`; for None, those that finish a product."""
        return tuple(self._predecessors[name])

    def path_length(self, name: str) -> Exact:
        """The total time along the longest path that ends with this operation."""
        return self._lengths[name]

    def longest_path(self, name: str) -> tuple[str, ...]:
        """That path, from its first operation to `name`."""
        path = [name]
        while earlier := self.predecessors(path[-1]):
            path.append(max(earlier, key=self.path_length))
        return tuple(reversed(path))

    def with_time(self, name: str, time: Number) -> "Network":
        """A copy of the network in which one operation takes another time."""
        if name not in self._by_name:
            raise InputError(f"Cannot change the {unknown('operation', name, self._by_name)}")
        changed = self._by_name | {name: replace(self[name], time=time)}
        return Network(changed.values(), self.machines, self.due, time_unit=self.time_unit)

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

    def _measure_paths(self) -> dict[str, Exact]:
        graph: nx.DiGraph[str] = nx.DiGraph()
        graph.add_nodes_from(self._by_name)
        graph.add_edges_from(
            (op.name, op.successor) for op in self.operations if op.successor is not None
        )
        lengths: dict[str, Exact] = {}
        try:
            for name in nx.topological_sort(graph):
                before = max((lengths[other] for other in self._predecessors[name]), default=0)
                lengths[name] = before + amount(self[name].time, "A time")
        except nx.NetworkXUnfeasible:
            cycle = next(nx.simple_cycles(graph))
            first = cycle.index(next(name for name in self._by_name if name in cycle))
            path = " → ".join(map(str, cycle[first:] + cycle[: first + 1]))
            raise InputError(f"The operations form a cycle: {path}.") from None
        return lengths
