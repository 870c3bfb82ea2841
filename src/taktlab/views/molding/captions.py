"""The steps of the three-level algorithm, in words."""

from taktlab.inputs import Name
from taktlab.molding.levels import VARIANTS
from taktlab.molding.netting import Requirements, by_name
from taktlab.molding.plan import Release, Schedule, Task
from taktlab.molding.records import Book, Choose, Reason, Start, Try
from taktlab.molding.work import MOLD_RULES
from taktlab.views.molding.board import Board
from taktlab.views.molding.strokes import number
from taktlab.words import listing, plural


def start(step: Start) -> str:
    plant = step.plant
    capital = number(sum(map(plant.value, plant.orders)))
    return (
        f"{plural(len(plant.orders), 'order')}, with a capital of {capital}. Jobs are chosen by "
        f"{step.variant} ({VARIANTS[step.variant]}), and molds are mounted "
        f"{MOLD_RULES[step.mold_rule]}."
    )


def net(needs: Requirements) -> str:
    jobs = listing(f"{job.quantity} × {name}" for name, job in needs.jobs.items())
    lots = listing(f"{sum(made.values())} × {mold}" for mold, made in needs.lots.items())
    return f"To assemble: {jobs}. To mold, at least a lot of each part that is short: {lots}."


def attempt(step: Try) -> str:
    wait = f"after standing idle for {number(step.delay)}" if step.delay else "with no idle time"
    return (
        f"Try {step.job}. {_molds(step.molding)} "
        f"The assembly shop could start it at {number(step.start)}, {wait}."
    )


def choose(board: Board, step: Choose, variant: str) -> str:
    rivals, by_ratio = step.shortlist, variant in ("A1", "A2")
    if step.reason == Reason.GIVEN:
        return f"{step.job} was given as the next job."
    if step.reason == Reason.LEAST_DELAY:
        why = f"The least idle time is {number(board.candidates[step.job].delay)}, for"
        why += f" {listing(rivals)}."
        others = (each for job, each in board.candidates.items() if job not in rivals)
        if rejected := [f"{each.job} ({number(each.delay)})" for each in others]:
            why += f" It is more for {listing(rejected)}."
    elif step.reason == Reason.AWAITED:
        why = " ".join(f"Only {job} is missing from {_orders(board, job)}." for job in rivals[:3])
    else:
        why = "No order waits for a single job." if step.phase else "Idle time is not considered."
    if len(rivals) == 1:
        return (
            f"{why} So {step.job} is next."
            if step.reason != Reason.ANY
            else f"Only {step.job} is left."
        )
    ratio = number(board.needs.jobs[step.job].ratio)
    merit = f"has the greatest c/p, {ratio}" if by_ratio else "is listed first"
    return f"{why} Of {listing(rivals)}, {step.job} {merit}."


def book(before: Board, step: Book) -> str:
    task = step.assembly
    idle = f", after {number(task.start - before.free)} of idle time" * (task.start > before.free)
    return (
        f"Assemble {task.name} from {number(task.start)} to {number(task.end)}{idle}. "
        f"{_molds(step.molding)}"
    )


def release(board: Board, step: Release) -> str:
    text = f"Order {step.order} leaves at {number(step.time)} and frees {number(step.value)}."
    if not board.assembly:
        return f"{text} Stock covers all of it."
    task = board.assembly[-1]
    time = sum(lot.end - lot.start for lot in task.lots if lot.order == step.order)
    text += f" Its share of the {task.name} job takes {number(time)}"
    text += f", so its ratio is {number(step.value / time)}." if time else "."
    if step.time < task.end:
        text += f" It need not wait for the job's end at {number(task.end)}."
    return text


def done(plan: Schedule) -> str:
    return (
        f"The mean flow time of capital is {number(plan.mean_flow_time)}. The last order leaves at "
        f"{number(plan.makespan)}, and the assembly shop stood idle for {number(plan.idle)}."
    )


def _molds(tasks: tuple[Task, ...]) -> str:
    if not tasks:
        return "It needs no more molding."
    places = (f"{task.name} on {task.machine} until {number(task.end)}" for task in tasks)
    return f"It needs {listing(places, most=4)}."


def _orders(board: Board, job: Name) -> str:
    done = {task.name for task in board.assembly}
    orders = [o for o, items in board.needs.awaits.items() if set(by_name(items)) - done == {job}]
    return f"{'order' if len(orders) == 1 else 'orders'} {listing(orders)}"
