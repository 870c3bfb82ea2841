"""Gantt charts of finished plans."""

from matplotlib.axes import Axes

from taktlab.assembly import MrpPlan, Promise, Revision, Schedule
from taktlab.views import theme
from taktlab.views.assembly.gantt import MOST_ROWS, Gantt
from taktlab.words import figure


def plot_schedule(ax: Axes, schedule: Schedule) -> None:
    _whole(ax, schedule).bars(schedule)
    theme.title(ax, "Schedule", f"makespan {figure(schedule.makespan)}")


def plot_mrp(ax: Axes, plan: MrpPlan) -> None:
    gantt = _whole(ax, plan)
    gantt.bars(plan)
    frames = []
    for center, start, end, *_ in plan.overloads:
        if rows := [row for (each, _), row in gantt.rows.items() if each == center]:
            frames.append((start, end, (rows[0] + rows[-1]) / 2, len(rows) - 0.05))
    theme.boxes(ax, frames, facecolor=theme.tint(theme.FOCUS, 0.35), linewidth=0, zorder=1)
    key = "shaded: more machines are needed than there are" if plan.overloads else "no overload"
    theme.title(ax, "MRP's plan", f"{key} · makespan {figure(plan.makespan)}")


def plot_revision(ax: Axes, plan: Revision) -> None:
    new = plan.operations if isinstance(plan, Promise) else ()
    ends = {name: float(date) for name, date in plan.network.due_dates.items()}
    dates = {
        round(end - plan.delays.get(name, 0), 9): "due"
        for name, end in ends.items()
        if name not in new
    }
    fresh = {ends[name]: "moved to" for name in plan.delays}
    fresh |= {end: "promised" for name, end in ends.items() if name in new}
    first, last = min(plan.start, plan.now, *dates), max(plan.until, plan.now, *ends.values())
    last += 0.15 * (last - first) * bool(fresh)  # for the name of a new date
    gantt = Gantt(ax, plan.network, (first, last), slots=plan, now=plan.now, dates=dates)
    for end, word in sorted(fresh.items(), reverse=True)[:MOST_ROWS]:
        gantt.mark(end, f"{word} {figure(end)}", after=True)
    gantt.bars(plan, bold=set(new), grey=set(plan.held))
    key = f"late by {figure(plan.late)}" if plan.late else "on time"
    if isinstance(plan, Promise):
        key = f"bold: the new order, promised for {figure(plan.date)}"
    theme.title(ax, "Revised schedule", f"grey: begun, and held · {key}")


def _whole(ax: Axes, schedule: Schedule) -> Gantt:
    last = max(schedule.until, float(schedule.network.latest_due))
    return Gantt(ax, schedule.network, (schedule.start, last), slots=schedule)
