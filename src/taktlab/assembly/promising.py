"""The date that can be promised for a new order (Agrawal et al. 1996, section 5, application 3)."""

from dataclasses import replace

from taktlab.assembly.dates import date, exact, shown
from taktlab.assembly.downtime import Downtime
from taktlab.assembly.forward import first_come_first_served
from taktlab.assembly.grid import Grid
from taktlab.assembly.model import Network, Operation
from taktlab.assembly.revision import Revision, begun, retimed
from taktlab.assembly.rolling import MOST_TICKS, Method, replanned, short_search
from taktlab.assembly.schedule import Schedule, slot_at
from taktlab.errors import expect
from taktlab.numeric import Exact, Number, amount
from taktlab.progress import shows_progress
from taktlab.words import figure


class Promise(Revision):
    """A plan that has the new order's `operations` done by `date`, and delays no other order."""

    def __init__(self, plan: Revision, operations: tuple[str, ...]) -> None:
        delays = {name: delay for name, delay in plan.delays.items() if name not in operations}
        super().__init__(plan, plan.now, plan.held, delays)
        self.operations, dates = operations, plan.network.due_dates
        self.date = date(max(dates[name] for name in operations if name in dates))

    def _headline(self) -> str:
        return f"The new order can be promised for {figure(self.date)}.{self._remark()}"


@shows_progress
def promise(
    schedule: Schedule, order: Network, *, now: Number = 0, method: Method = short_search
) -> Promise:
    """The earliest date found for which `method` fits an order in, with no other order later.

    One date is sure to work: that of pushing the order through the gaps of the present schedule.
    None before its critical path can. The range between them is halved, by rescheduling.
    The order's own due date is ignored. If its names are taken, they get a "+".
    """
    expect(schedule, Schedule, "A promise")
    expect(order, Network, "A promise's order")
    network, time = schedule.network, amount(now, "now")
    held, new = begun(schedule, network, time), _renamed(order, network)
    names = tuple(op.name for op in new)

    def together(due: Exact) -> Network:
        dated = [op if op.successor is not None else replace(op, due=shown(due)) for op in new]
        return network.replace(operations=[*network.operations, *dated])

    taken = [
        Downtime(s.work_center, max(exact(s.start), 0), exact(s.end), machine=s.machine)
        for s in schedule
        if exact(s.end) >= time
    ]
    gaps = network.replace(operations=new, downtime=[*network.downtime, *taken])
    slots = [slot_at(gaps, name, *at) for name, at in first_come_first_served(gaps, time).items()]
    slots += [slot for slot in schedule if slot.operation not in held]
    soonest = time + max(map(gaps.path_length, gaps.predecessors(None)))
    best = Promise(retimed(together(soonest), time, held, slots), names)

    tick, allowed = Grid(together(soonest), MOST_TICKS).tick, best.delays
    low = soonest
    while (steps := (exact(best.date) - low) // tick) > 0:
        aim = low + steps // 2 * tick
        found = Promise(replanned(together(aim), time, held, method), names)
        if found.date < best.date and all(d <= allowed.get(e, 0) for e, d in found.delays.items()):
            best = found
        if exact(best.date) > aim:
            low = aim + tick
    return best


def _renamed(order: Network, network: Network) -> list[Operation]:
    mark = ""
    while any(f"{name}{mark}" in network.times for name in order.times):
        mark += "+"
    return [
        replace(
            op,
            name=f"{op.name}{mark}",
            successor=None if op.successor is None else f"{op.successor}{mark}",
            due=None,
        )
        for op in order.operations
    ]
