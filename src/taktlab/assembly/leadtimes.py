"""LETSA's step 5: the lead times that a schedule really has, and MRP's table of them."""

import pandas as pd

from taktlab.assembly.dates import exact
from taktlab.assembly.lots import routings
from taktlab.assembly.schedule import Schedule
from taktlab.errors import expect
from taktlab.numeric import plain
from taktlab.progress import shows_progress


@shows_progress
def lead_times(schedule: Schedule) -> pd.DataFrame:
    """A row per lot of a make item, under the name of its last operation.

    `work` is the time of its operations, and `lead_time` that from their first start to their last
    end. The lot then has to `wait` until it is needed, `offset` after its parent's start.
    """
    expect(schedule, Schedule, "A table of lead times")
    network, lots = schedule.network, routings(schedule.network)
    begun = {name: exact(schedule[lot[0]].start) for lot in lots for name in lot}
    table = {}
    for lot in lots:
        last, end = network[lot[-1]], exact(schedule[lot[-1]].end)
        if last.successor is not None:
            needed = exact(schedule[last.successor].start)
            offset = needed - begun[last.successor]
        else:
            needed, offset = end if network.due is None else network.due_dates[last.name], 0
        figures = {
            "quantity": exact(last.quantity),
            "start": begun[last.name],
            "end": end,
            "work": sum(network.times[name] for name in lot),
            "lead_time": end - begun[last.name],
            "wait": max(needed - end, 0),
            "offset": offset,
        }
        part = last.name if last.part is None else last.part
        table[last.name] = {"part": part} | {k: plain(v) for k, v in figures.items()}
    return pd.DataFrame(table.values(), list(table)).rename_axis("lot")


def mrp_table(schedule: Schedule) -> pd.DataFrame:
    """For each part, the record to enter into MRP so that it releases in time (section 5).

    This `lead_time` runs until the lot is needed. Of several lots, the largest quantity, the
    longest lead time and the smallest offset count.
    """
    lots = lead_times(schedule)
    parts = lots.assign(lead_time=lots.lead_time + lots.wait).groupby("part", sort=False)
    return parts.agg({"quantity": "max", "work": "max", "lead_time": "max", "offset": "min"})
