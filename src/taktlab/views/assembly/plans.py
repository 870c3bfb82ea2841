"""Gantt charts of finished plans."""

from matplotlib.axes import Axes

from taktlab.assembly import MrpPlan, Promise, Revision, Schedule
from taktlab.views import theme
from taktlab.views.assembly.gantt import Gantt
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
    _whole(ax, plan, plan.now).bars(plan, bold=set(new), grey=set(plan.held))
    key = f"late by {figure(plan.late)}" if plan.late else "on time"
    if isinstance(plan, Promise):
        key = f"bold: the new order, promised for {figure(plan.date)}"
    theme.title(ax, "Revised schedule", f"grey: begun, and held · {key}")


def _whole(ax: Axes, schedule: Schedule, now: float | None = None) -> Gantt:
    network = schedule.network
    first = schedule.start if now is None else min(schedule.start, now)
    last = max(schedule.until, float(network.latest_due), now or 0)
    return Gantt(ax, network, (first, last), slots=schedule, now=now)
