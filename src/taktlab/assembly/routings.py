"""The routings: which operations make each part, and in what order."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from taktlab.assembly.bill import rows
from taktlab.errors import InputError, unknown
from taktlab.inputs import refuse_repeats
from taktlab.numeric import Exact, amount


class Task(NamedTuple):
    """A row of the routings: a lot takes `setup_time` (s), and `run_time` (r) for each unit."""

    part: str
    operation: Any
    work_center: str
    run_time: Exact
    setup_time: Exact = 0


def by_part(table: Any, machines: Mapping[str, int]) -> dict[str, list[Task]]:
    """Each part's tasks in order, under their full names."""
    routings: dict[str, list[Task]] = {}
    for part, operation, center, run, setup in rows(table, Task, "routings"):
        name = full_name(part, operation)
        if center not in machines:
            raise InputError(
                f"Operation {name!r} needs the {unknown('work center', center, machines)}"
            )
        times = (
            amount(run, f"The run time of {name!r}"),
            amount(setup, f"The setup time of {name!r}"),
        )
        routings.setdefault(part, []).append(Task(part, name, center, *times))
    refuse_repeats((task.operation for tasks in routings.values() for task in tasks), "routings")
    for part, tasks in routings.items():
        labels = {task: task.operation.removeprefix(f"{part}.") for task in tasks}
        if all(label.isdecimal() for label in labels.values()):
            tasks[:] = sorted(labels, key=lambda task: int(labels[task]))
    return routings


def full_name(part: str, operation: object) -> str:
    """Operation 10 of part A is "A.10", whether it is given as 10, 10.0, "10" or "A.10"."""
    label = str(
        int(operation) if isinstance(operation, float) and operation % 1 == 0 else operation
    )
    return label if label.startswith(f"{part}.") else f"{part}.{label}"
