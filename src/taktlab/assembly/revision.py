"""A plan that is made again, around the work that has begun."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TypeAlias

from taktlab.assembly.dates import date, exact, shown
from taktlab.assembly.downtime import first_start
from taktlab.assembly.model import Network
from taktlab.assembly.schedule import Schedule, Slot, slot_at
from taktlab.assembly.shop import Machine
from taktlab.assembly.validate import violations
from taktlab.errors import InputError
from taktlab.numeric import Exact, plain
from taktlab.words import figure, listing, plural

Booked: TypeAlias = dict[str, tuple[int, Exact]]  # each operation's machine and start


class Revision(Schedule):
    """A plan made at time `now`, around the operations that are `held`.

    `delays` has the final operations that miss their due dates, and by how much. In the
    revision's own `network`, those dates have been moved.
    """

    def __init__(
        self, schedule: Schedule, now: float, held: tuple[str, ...], delays: dict[str, float]
    ) -> None:
        super().__init__(schedule.network, schedule, until=schedule.until)
        self.now, self.held, self.delays = now, held, delays

    @property
    def late(self) -> float:
        return max(self.delays.values(), default=0)

    def _remark(self) -> str:
        late = listing(f"{name} is late by {figure(delay)}" for name, delay in self.delays.items())
        held = f"It is made at {figure(self.now)}, with {plural(len(self.held), 'operation')} held"
        return f" {held}: {late if self.delays else 'every due date is met'}."


def begun(schedule: Schedule, network: Network, now: Exact) -> Booked:
    """The operations of a network that a schedule has finished by `now`, or can go on with."""
    if network.due is None:
        raise InputError("A plan that is made again needs a due date.")
    held = {}
    for slot in schedule:
        name, machine, start = slot.operation, slot.machine - 1, exact(slot.start)
        if start < now and name in network.times:
            if slot.work_center != network[name].work_center:
                raise InputError(f"{name!r} has begun, so it cannot leave {slot.work_center!r}.")
            time, stops = network.times[name], network.calendar.windows(slot.work_center, machine)
            if start + time <= now or first_start(stops, start, time) == start:
                held[name] = machine, start
    for op in network.operations:
        if op.successor in held and op.name not in held:
            raise InputError(f"{op.successor!r} has begun, so {op.name!r} cannot come before it.")
    return held


def retimed(network: Network, now: Exact, held: Booked, plan: Iterable[Slot]) -> Revision:
    """Run a plan's sequence forward from now to see what dates it can meet, then back again."""
    rank = {name: -position for position, name in enumerate(network.upstream)}
    slots = sorted(plan, key=lambda slot: (slot.start + slot.end, rank[slot.operation]))
    ends = {name: start + network.times[name] for name, (_, start) in held.items()}
    free: dict[tuple[str, int], Exact] = {}
    for name, (number, _) in held.items():
        place = network[name].work_center, number
        free[place] = max(free.get(place, now), ends[name])
    for slot in slots:
        name, place = slot.operation, (slot.work_center, slot.machine - 1)
        ready = max([free.get(place, now), *(ends[each] for each in network.predecessors(name))])
        start = first_start(network.calendar.windows(*place), ready, network.times[name])
        free[place] = ends[name] = start + network.times[name]

    delays = {e: ends[e] - due for e, due in network.due_dates.items() if ends[e] > due}
    moved = (
        replace(op, due=shown(ends[op.name])) if op.name in delays else op
        for op in network.operations
    )
    network, booked = network.replace(operations=moved), dict(held)
    shop = {
        place: Machine(network.latest_due, 0, network.calendar.windows(*place)) for place in free
    }
    for slot in reversed(slots):
        op, machine = network[slot.operation], shop[slot.work_center, slot.machine - 1]
        needed = network.due_dates[op.name] if op.successor is None else booked[op.successor][1]
        start = machine.latest_start(network.times[op.name], needed)
        machine.book(start, start + network.times[op.name])
        booked[op.name] = slot.machine - 1, start
    everything = (slot_at(network, name, *place) for name, place in booked.items())
    schedule = Schedule(network, everything, until=date(network.latest_due))
    if held and (broken := violations(schedule)):
        raise InputError(f"The network does not fit the work that has begun: {broken[0]}")
    return Revision(schedule, plain(now), tuple(held), {e: date(d) for e, d in delays.items()})
