"""A production cycle on the line, with its trucks and each component's earliness."""

import math
from collections.abc import Collection, Mapping

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from taktlab.delivery import Plan, Supplier
from taktlab.delivery.plan import money
from taktlab.delivery.timing import Grouping, earliness, grouping_of
from taktlab.views import theme
from taktlab.words import figure

MOST_NAMED, MOST_TRUCKS = 10, 60
KEY = "hatched: setup · dark: first shipment · grey: other cycles"


def scale(ax: Axes, x: str, y: str = "", ticks: int = 8) -> None:
    """Style axes whose x need not be whole."""
    theme.chart(ax, x, y)
    ax.xaxis.set_major_locator(MaxNLocator(ticks, steps=[1, 2, 5, 10]))
    ax.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    ax.ticklabel_format(useOffset=False)


def brief(time: float) -> str:
    """A time to three decimals, or to three digits if it is very long or very short."""
    return figure(round(time, 3)) if 0.01 <= time < 10 else f"{time:.3g}"


def timed_in(supplier: Supplier, what: str) -> str:
    return f"{what} ({supplier.time_unit})" if supplier.time_unit else what


def reach(plan: Plan) -> float:
    """The time by which every batch has ended and every first shipment has left."""
    return float(max(plan.to_frame()["end"].max(), max(plan.groups.values()) * plan.interval))


def plot_plan(ax: Axes, plan: Plan) -> None:
    draw_plan(ax, plan, reach(plan))


def draw_plan(ax: Axes, plan: Plan, end: float, focus: Collection[int] = ()) -> None:
    grouping = grouping_of(plan)
    draw_cycle(ax, plan.supplier, plan.deliveries, plan.interval, grouping, (0, end), focus)
    theme.title(ax, f"M = {plan.deliveries:,}, cost {money(plan.cost)}", KEY)


def draw_cycle(
    ax: Axes,
    supplier: Supplier,
    M: int,
    R: float,
    grouping: Grouping,
    span: theme.Point,
    focus: Collection[int] = (),
) -> None:
    """A row per component, in listing order. Rows that the grouping lacks stay empty."""
    count, (left, right) = len(supplier.names), span
    scale(ax, timed_in(supplier, "time"))
    theme.rows(ax, supplier.names if count <= MOST_NAMED else [""] * count)
    if count > MOST_NAMED:
        ax.set_yticks([])
        ax.set_ylabel(f"{count} components, as listed", fontsize=theme.TEXT)
    top = -0.5 - 0.11 * (count + 0.5)
    ax.set(
        xlim=(left - 0.01 * (right - left), right + 0.16 * (right - left)), ylim=(count - 0.5, top)
    )
    _trucks(ax, R, span, {g for _, g in grouping}, top)

    early, trucks = earliness(supplier, M, R, grouping), dict(grouping)
    begins = {j: trucks[j] * R - e for j, e in early.items()}
    _batches(ax, supplier, M, R, begins, focus)
    arrows = [[(x, j + 0.28), (trucks[j] * R, j + 0.28)] for j, x in begins.items()]
    thin = count > MOST_NAMED
    theme.lines(ax, arrows, color=theme.INK, linewidth=0.8 if thin else 1.8, zorder=4)
    tips = [arrow[1] for arrow in arrows]
    xs, ys = [x for x, _ in tips], [y for _, y in tips]
    ax.plot(xs, ys, "o", color=theme.INK, markersize=2 if thin else 5, zorder=5)
    for j, x in () if thin else begins.items():
        after = max(x + supplier.u[j] * M * R, trucks[j] * R) + 0.012 * (right - left)
        text = f"e = {brief(early[j])}"
        theme.label(ax, after, j, text, ha="left", bbox=theme.badge(pad=0.05, alpha=0.8))


def _batches(
    ax: Axes,
    supplier: Supplier,
    M: int,
    R: float,
    begins: Mapping[int, float],
    focus: Collection[int],
) -> None:
    s, u, T = supplier.s, supplier.u, M * R
    others = [
        (x - s[j] + n * T, x + u[j] * T + n * T, j - 0.1, 0.5)
        for j, x in begins.items()
        for n in (-2, -1, 1, 2, 3, 4)
    ]
    theme.boxes(ax, others, facecolor="#eeeeee", edgecolor="none", zorder=1)
    setups = [(x - s[j], x, j - 0.1, 0.5) for j, x in begins.items()]
    theme.boxes(ax, setups, facecolor="white", hatch="/////")
    shades = [theme.colour(j) for j in begins]
    firsts = [(x, x + u[j] * R, j - 0.1, 0.5) for j, x in begins.items()]
    runs = [(x, x + u[j] * T, j - 0.1, 0.5) for j, x in begins.items()]
    theme.boxes(ax, runs, facecolor=[theme.tint(shade, 0.3) for shade in shades])
    theme.boxes(ax, firsts, facecolor=shades)
    marked = [(x - s[j], x + u[j] * T, j - 0.1, 0.5) for j, x in begins.items() if j in focus]
    theme.boxes(ax, marked, facecolor="none", edgecolor=theme.FOCUS, linewidth=2.5)


def _trucks(ax: Axes, R: float, span: theme.Point, used: Collection[int], top: float) -> None:
    """A line per truck, or only for the `used` ones if there are very many. Eight get names."""
    first, last = math.ceil(span[0] / R - 1e-9), math.floor(span[1] / R + 1e-9)
    # Lines go on past the span, because `compare` may widen it.
    shown = range(first, first + MOST_TRUCKS) if last - first < MOST_TRUCKS else sorted(used)
    lines = [[(g * R, -0.5), (g * R, ax.get_ylim()[0])] for g in shown]
    theme.lines(ax, lines, linestyle=(0, (3, 3)), linewidth=0.9, zorder=2)
    every = math.ceil((last - first + 1) / 8)
    for g in range(first, last + 1, max(every, 1)):
        text = f"truck {g}" if last < 1000 else g
        theme.label(ax, g * R, (top - 0.5) / 2, text)
