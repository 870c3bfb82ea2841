"""Controls for an operation network."""

from dataclasses import replace
from typing import Any

from taktlab.assembly import RULES, Network, backward, branching
from taktlab.numeric import parse, whole
from taktlab.views.form import Form, typed

MOST_LISTED = 500  # operations in a menu


class NetworkForm(Form):
    """Pick an operation, then change it, or the number of machines at its work center."""

    def __init__(self, start: backward.Start | branching.Start) -> None:
        super().__init__()
        self._network = network = start.network
        listed = network.operations[:MOST_LISTED]
        names = [(op.name, op.name) for op in listed]
        beyond = {op.successor for op in listed} - {None, *(op.name for op in listed)}
        centers = [(center, center) for center in network.machines]
        self._operation = self.menu("Operation", names, listed[0].name, self._show_operation)
        self._time = self.text("Time")
        successors = [("(none)", None), *names, *((name, name) for name in beyond)]
        self._successor = self.menu("Successor", successors, None)
        self._center = self.menu("Work center", centers, centers[0][1], self._show_center)
        self._machines = self.text("Machines there")
        self._due = self.text("Due", "" if network.due is None else typed(network.due))
        self._options = {}
        if isinstance(start, branching.Start):
            bounds = [("critical path", False), ("path and loads", True)]
            self._options["loads"] = self.menu("Bound", bounds, start.loads)
        elif start.rule != "LETSA":
            yours = [("yours", start.rule)] * callable(start.rule)
            rules = [*((name, name) for name in RULES), *yours]
            self._options["rule"] = self.menu("Rule", rules, start.rule)
        with self.quietly():
            self._show_operation()

    def read(self) -> tuple[Network, dict[str, Any]]:
        name, center, due = self._operation.value, self._center.value, self._due.value.strip()
        time = parse(self._time.value, f"The time of {name}")
        op, successor = self._network[name], self._successor.value
        own = op.due if successor is None else None
        changed = replace(op, work_center=center, time=time, successor=successor, due=own)
        what = f"The number of machines at {center}"
        count = whole(parse(self._machines.value, what), what, 1)
        self._network = self._network.replace(
            operations=(changed if op.name == name else op for op in self._network.operations),
            machines=self._network.machines | {center: count},
            due=parse(due, "The due date") if due else None,
        )
        return self._network, {key: control.value for key, control in self._options.items()}

    def _show_operation(self) -> None:
        op = self._network[self._operation.value]
        self._time.value, self._successor.value = typed(op.time), op.successor
        self._center.value = op.work_center
        self._show_center()

    def _show_center(self) -> None:
        self._machines.value = str(self._network.machines[self._center.value])
