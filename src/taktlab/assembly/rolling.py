"""Scheduling again as time passes (Agrawal et al. 1996, section 5, application 1)."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from taktlab.assembly.dates import exact
from taktlab.assembly.downtime import Downtime
from taktlab.assembly.grid import Grid
from taktlab.assembly.model import Network
from taktlab.assembly.revision import Booked, Revision, begun, retimed
from taktlab.assembly.schedule import Schedule
from taktlab.assembly.search import improve
from taktlab.errors import InputError, expect
from taktlab.numeric import Exact, Number, amount
from taktlab.progress import shows_progress

Method: TypeAlias = Callable[[Network], Schedule]
MOST_TICKS = 2**20  # so that very fine times take no more than about 20 halvings


def short_search(network: Network) -> Schedule:
    """LETSA and a few rounds of `improve`, with the same answer on every computer."""
    return improve(network, None, max_rounds=20)


@shows_progress
def reschedule(
    schedule: Schedule,
    now: Number,
    network: Network | None = None,
    *,
    method: Method = short_search,
) -> Revision:
    """Hold what has begun by `now`, and plan the rest of a `network` that may have changed.

    Nothing else starts before `now`: a due date moves instead, as little as `method` can manage.
    A running operation that new downtime interrupts has to be done again. The old sequence is
    kept if it is no later.
    """
    expect(schedule, Schedule, "Rescheduling")
    network, time = schedule.network if network is None else network, amount(now, "now")
    expect(network, Network, "Rescheduling")
    held = begun(schedule, network, time)
    best, old = replanned(network, time, held, method), schedule.network
    rest = [op for op in network.operations if op.name not in held]
    if old.machines == network.machines and {*rest} <= {*old.operations}:
        kept = retimed(network, time, held, (schedule[op.name] for op in rest))
        best = min(kept, best, key=_total_delay)
    tick, low = Grid(network, MOST_TICKS).tick, 1
    while low < (high := exact(best.late) // tick):  # a plan aimed at a later date may slip less
        slip = (low + high) // 2
        best = min(best, replanned(network, time, held, method, slip * tick), key=_total_delay)
        if exact(best.late) > slip * tick:
            low = slip + 1
    return best


def replanned(
    network: Network, now: Exact, held: Booked, method: Method, slip: Exact = 0
) -> Revision:
    """Let a method plan what is not held, as if every due date were later by `slip`."""
    if not callable(method):
        raise InputError(f"method must be a function, such as assembly.letsa, not {method!r}.")
    dates = network.due_dates
    rest = [
        replace(op, due=dates[op.name] + slip) if op.name in dates else op
        for op in network.operations
        if op.name not in held
    ]
    if not rest:
        return retimed(network, now, held, ())
    running = [
        Downtime(network[name].work_center, now, end, machine=machine + 1)
        for name, (machine, start) in held.items()
        if (end := start + network.times[name]) > now
    ]
    plan = method(network.replace(operations=rest, downtime=[*network.downtime, *running]))
    return retimed(network, now, held, plan)


def _total_delay(revision: Revision) -> float:
    return sum(revision.delays.values())
