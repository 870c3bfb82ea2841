"""LETSA's steps in words."""

from taktlab.assembly.backward import Aim, Choose, Place, Release
from taktlab.assembly.iterations import Progress
from taktlab.assembly.rules import priority_rule
from taktlab.assembly.schedule import Schedule, Slot
from taktlab.views.assembly.gantt import machine_name
from taktlab.words import figure, listing, plural


def start(progress: Progress) -> str:
    due, finals = progress.network.due, progress.ranked()
    dates = sorted(set(progress.network.due_dates.values()), reverse=True)
    when = (
        "With no due date, time counts back from 0"
        if due is None
        else f"Work back from the due date{'s' * (len(dates) > 1)}, {listing(map(figure, dates))}"
    )
    verb = "has" if len(finals) == 1 else "have"
    return f"{when}. Only {listing(finals)} {verb} no successor, so the feasible list starts there."


def choose(progress: Progress, step: Choose) -> str:
    network, name, length = progress.network, step.operation, figure(step.length)
    others = [other for other in progress.ranked() if other != name]
    if (rule := progress.start.rule) != "LETSA":
        if not others:
            return f"Only {name} is feasible, so there is nothing to choose."
        return (
            f"Of {listing(progress.ranked())}, {name} {priority_rule(rule).words}, or wins a tie."
        )
    tied = [other for other in others if network.path_length(other) == network.path_length(name)]
    if tied:
        heads = f"{listing([name, *tied], most=4)} {'both' if len(tied) == 1 else 'all'}"
        why = "drawn by lot" if progress.start.random_ties else "listed first"
        return f"{heads} head a path of length {length}; {name} is {why}."
    path = list(map(str, network.longest_path(name)))
    route = " → ".join(path if len(path) <= 6 else [*path[:2], "…", *path[-2:]])
    if len(path) == 1:
        route = "just itself"
    if not others:
        return f"Only {name} is feasible. Its longest path, {route}, has length {length}."
    rival = f"The runner-up is {others[0]}, with {figure(network.path_length(others[0]))}"
    return f"{name} heads the longest path, {route}, of length {length}. {rival}."


def aim(progress: Progress, step: Aim) -> str:
    op = progress.network[step.operation]
    why = "the due date" if op.successor is None else f"when {op.successor} starts"
    return (
        f"{op.name} is needed at {figure(step.end)}, {why}. It takes {figure(op.time)}, so its "
        f"tentative slot on {op.work_center} runs from {figure(step.start)} to {figure(step.end)}."
    )


def place(progress: Progress, step: Place) -> str:
    assert progress.aim is not None
    slot, tentative = step.slot, progress.aim
    machine = machine_name(progress.network, slot.work_center, slot.machine)
    runs = f"from {figure(slot.start)} to {figure(slot.end)}"
    queue = _queue(progress, slot, slot.machine)
    if slot.end == tentative.end and slot.machine == 1:
        text = f"{machine} is free {runs}, so {slot.operation} gets its tentative slot."
    elif slot.end == tentative.end:
        busy = f"{machine_name(progress.network, slot.work_center, 1)} is busy with"
        blocker = listing(_blockers(progress, slot, 1, tentative.start, tentative.end))
        text = f"{busy} {blocker}, but {machine} is free {runs}, so {slot.operation} goes there."
    else:
        names = _blockers(progress, slot, slot.machine, slot.end, tentative.end, at_start=True)
        holds = f"holds {machine} from" if len(names) == 1 else f"leave no room on {machine} after"
        text = (
            f"{slot.operation} would end at {figure(tentative.end)}, but {listing(names, most=3)} "
            f"{holds} {figure(slot.end)}, so it runs {runs}."
        )
        if others := [start for m, start in enumerate(step.offers, 1) if m != slot.machine]:
            text += f" On another machine it would have to start by {figure(max(others))}."
    if earlier := [other for other in queue if other.start < slot.start]:
        before = max(earlier, key=lambda other: other.end)
        text += f" That fills a gap after {before.operation}, which was scheduled earlier."
    return text


def release(progress: Progress, step: Release) -> str:
    gone = f"{step.operation} leaves the network"
    if step.freed:
        gone += f", which makes {listing(step.freed)} feasible."
    else:
        gone += "; nothing feeds it, so nothing joins the list."
    ranked = progress.ranked()
    return f"{gone} The list {f'now holds {listing(ranked)}' if ranked else 'is empty'}."


def done(schedule: Schedule) -> str:
    network = schedule.network
    critical = max(map(network.path_length, network.predecessors(None)))
    moved = "Moved to start at 0, the plan" if network.due is None else "The plan"
    late = f" It should have started {figure(-schedule.start)} ago." if schedule.start < 0 else ""
    return (
        f"{moved} for {plural(len(schedule), 'operation')} runs from {figure(schedule.start)} to "
        f"{figure(schedule.until)}: a makespan of {figure(schedule.makespan)}.{late} "
        f"With unlimited machines, the longest path would take {figure(critical)}."
    )


def _queue(progress: Progress, slot: Slot, machine: int) -> list[Slot]:
    """The other slots on one machine of this slot's work center."""
    return [
        other
        for other in progress.slots.values()
        if (other.work_center, other.machine) == (slot.work_center, machine) and other != slot
    ]


def _blockers(
    progress: Progress, slot: Slot, machine: int, start: float, end: float, at_start: bool = False
) -> list[str]:
    """What holds a machine between two times; with `at_start`, also for no time at the first."""
    taken = [(each.operation, each.start, each.end) for each in _queue(progress, slot, machine)]
    stops = progress.network.calendar.windows(slot.work_center, machine - 1)
    taken += [("downtime", float(a), float(b)) for a, b in stops]
    names = (name for name, a, b in taken if a < end and (start < b or (at_start and a == start)))
    return list(dict.fromkeys(names))
