"""Push: everything is released at once, and machines serve first come, first served (4.1)."""

from heapq import heapify, heappop, heappush

from taktlab.assembly.downtime import first_start
from taktlab.assembly.model import Network
from taktlab.assembly.schedule import Schedule, slot_at
from taktlab.assembly.shop import calendars, dated
from taktlab.errors import expect
from taktlab.numeric import Exact, Number, amount
from taktlab.progress import shows_progress


@shows_progress
def push(network: Network, *, start: Number | None = None) -> Schedule:
    """Schedule forward, each operation as early as it can go.

    The work is released early enough to meet every due date, or else at the given `start`,
    whatever that does to the due dates.
    """
    expect(network, Network, "Push")
    if start is not None:
        booked = first_come_first_served(network, amount(start, "The start"))
        return Schedule(network, (slot_at(network, name, *at) for name, at in booked.items()))
    release = min(due - network.path_length(name) for name, due in network.due_dates.items())
    tries = 0
    while True:  # one correction is enough, unless there is downtime; then take growing strides
        booked = first_come_first_served(network, release)
        late = max(booked[e][1] + network.times[e] - due for e, due in network.due_dates.items())
        if late <= 0:
            return dated(network, booked)
        release, tries = release - late * 2 ** (tries // 8), tries + 1


def first_come_first_served(network: Network, release: Exact) -> dict[str, tuple[int, Exact]]:
    """Each operation's machine and start, if nothing can start before `release`."""
    downtime = calendars(network)
    free = {center: [release] * len(machines) for center, machines in downtime.items()}
    listed = {op.name: position for position, op in enumerate(network.operations)}
    missing = {name: len(network.predecessors(name)) for name in listed}
    kit = dict.fromkeys(listed, release)  # when the last of its components arrives
    arrivals = [(release, listed[name]) for name in listed if not missing[name]]
    heapify(arrivals)
    booked = {}
    while arrivals:
        ready, position = heappop(arrivals)
        op = network.operations[position]
        time, center = network.times[op.name], op.work_center
        offers = [
            first_start(windows, max(ready, since), time)
            for windows, since in zip(downtime[center], free[center], strict=True)
        ]
        machine, start = booked[op.name] = offers.index(min(offers)), min(offers)
        free[center][machine] = start + time
        if op.successor is not None:
            kit[op.successor] = max(kit[op.successor], start + time)
            missing[op.successor] -= 1
            if not missing[op.successor]:
                heappush(arrivals, (kit[op.successor], listed[op.successor]))
    return booked
