"""A production cycle on the line, with its trucks and each component's earliness."""

import math
from collections.abc import Collection, Sequence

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
    """A whole cycle, or longer: until every batch has ended and every first shipment has left."""
    last_truck = max(plan.groups.values()) * plan.interval
    return float(max(plan.cycle, plan.to_frame()["end"].max(), last_truck))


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
    """A row per component, as listed. Too many to name are drawn in the order of production."""
    count, (left, right) = len(supplier.names), span
    scale(ax, timed_in(supplier, "time"))
    theme.rows(ax, supplier.names if count <= MOST_NAMED else [""] * count)
    if count > MOST_NAMED:
        theme.ticks(ax.yaxis, [])
        ax.set_ylabel(f"{count} components", fontsize=theme.TEXT)
    top = -0.5 - 0.11 * (count + 0.5)
    ax.set(
        xlim=(left - 0.01 * (right - left), right + 0.16 * (right - left)), ylim=(count - 0.5, top)
    )
    _trucks(ax, R, span, {g for _, g in grouping}, top)

    early, trucks = earliness(supplier, M, R, grouping), dict(grouping)
    begins = {j: trucks[j] * R - e for j, e in early.items()}
    thin = count > MOST_NAMED
    rows = {j: place if thin else j for place, (j, _) in enumerate(grouping)}
    _batches(ax, supplier, M, R, [(j, x, rows[j] - 0.1) for j, x in begins.items()], focus)
    arrows = [[(x, rows[j] + 0.28), (trucks[j] * R, rows[j] + 0.28)] for j, x in begins.items()]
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
    places: Sequence[tuple[int, float, float]],
    focus: Collection[int],
) -> None:
    """Bars for each component j whose production begins at x, at the height y."""
    s, u, T = supplier.s, supplier.u, M * R
    whole = {j: (x - s[j], x + u[j] * T, y, 0.5) for j, x, y in places}
    others = [(a + n * T, b + n * T, y, h) for a, b, y, h in whole.values() for n in range(-2, 5)]
    theme.boxes(ax, others, facecolor=theme.PALE, edgecolor="none", zorder=1)
    setups = [(x - s[j], x, y, 0.5) for j, x, y in places]
    theme.boxes(ax, setups, facecolor="white", hatch="/////")
    for length, strength in ((T, 0.3), (R, 1.0)):  # the batch, and over it its first shipment
        shades = [theme.fill(j, strength) for j in whole]
        theme.boxes(ax, [(x, x + u[j] * length, y, 0.5) for j, x, y in places], facecolor=shades)
    marked = [whole[j] for j in focus]
    theme.boxes(ax, marked, facecolor="none", edgecolor=theme.FOCUS, linewidth=2.5)


def _trucks(ax: Axes, R: float, span: theme.Point, used: Collection[int], top: float) -> None:
    """A line per truck, or only for the `used` ones if there are very many."""
    first, last = math.ceil(span[0] / R - 1e-9), math.floor(span[1] / R + 1e-9)
    few, y = last - first < MOST_TRUCKS, (top - 0.5) / 2
    # Lines go on past the span, because `compare` may widen it.
    shown = range(first, first + MOST_TRUCKS) if few else sorted(used)
    lines = [[(g * R, -0.5), (g * R, ax.get_ylim()[0])] for g in shown]
    theme.lines(ax, lines, linestyle=(0, (3, 3)), linewidth=0.9, zorder=2)
    if few:
        for g in range(first, last + 1, (last - first) // 8 + 1):
            theme.label(ax, g * R, y, f"truck {g}")
    else:
        note = f"a truck every {brief(R)}; only those that take a first shipment are drawn"
        theme.label(ax, sum(span) / 2, y, note, color=theme.MUTED)
