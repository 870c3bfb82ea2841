"""LETSA's schedule without its steps, in one pass over a sorted list.

An operation's path is longer than its predecessors', unless it takes no time. So the feasible list
hands out the operations in falling order of path length, and one sort can take its place.
"""

from taktlab.assembly.dates import date, exact
from taktlab.assembly.model import Network, Operation
from taktlab.assembly.rules import FeasibleList
from taktlab.assembly.schedule import Schedule, Slot
from taktlab.assembly.shop import Plan, latest_offer
from taktlab.numeric import Exact


def letsa_order(network: Network) -> list[Operation]:
    """The operations in the order in which LETSA selects them, which no slot can change."""
    if all(network.times.values()):
        return sorted(network.operations, key=lambda op: -network.path_length(op.name))
    feasible, order = FeasibleList(Plan(network), "LETSA", seed=0, random_ties=False), []
    while feasible:
        order.append(feasible.take())
        feasible.add(network.predecessors(order[-1].name))
    return order


def letsa_schedule(network: Network) -> Schedule:
    """Give each operation in that order the latest slot, on the first machine that offers it.

    In a large network a look-up by name costs more than the search for a gap, so there are few.
    """
    shop, order = Plan(network).shop, letsa_order(network)
    times, machines, starts = [exact(op.time) for op in order], [], dict[str, Exact]()
    for op, time in zip(order, times, strict=True):
        deadline = network.due_dates[op.name] if op.successor is None else starts[op.successor]
        center = shop[op.work_center]
        machine, start = latest_offer(center, time, deadline)
        center[machine].book(start, start + time)
        starts[op.name] = start
        machines.append(machine + 1)
    origin = min(starts.values()) if network.due is None else 0
    slots = [
        Slot(op.name, op.work_center, machine, date(start - origin), date(start - origin + time))
        for op, machine, start, time in zip(order, machines, starts.values(), times, strict=True)
    ]
    return Schedule(network, slots, until=date(network.latest_due - origin))
