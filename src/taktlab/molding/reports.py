"""The three supplementary reports of a schedule (İkiz 1985, section 2.5)."""

from collections import Counter

import pandas as pd

from taktlab.errors import expect
from taktlab.molding.items import Item
from taktlab.molding.netting import parts_in
from taktlab.molding.plan import Schedule, output


def purchase_report(schedule: Schedule) -> pd.DataFrame:
    """(A) For each purchased part: how many are needed and must be bought, and by when."""
    expect(schedule, Schedule, "A report")
    plant, rows = schedule.plant, []
    for part in plant.purchased:
        stock, needed, by = plant.stock.get(Item(part), 0), 0, None
        for task in schedule.assembly:
            needed += task.quantity * plant.products[task.name].parts.get(part, 0)
            if by is None and needed > stock:
                by = task.start
        rows.append((part, needed, stock, max(needed - stock, 0), by))
    frame = pd.DataFrame(rows, columns=["part", "needed", "stock", "buy", "by"])
    return frame.astype({"by": float}).set_index("part")


def colour_report(schedule: Schedule) -> pd.DataFrame:
    """(B) How many of each part and product are made in each colour."""
    expect(schedule, Schedule, "A report")
    tasks, colours = (*schedule.molding, *schedule.assembly), schedule.plant.colours
    made = output(tasks)
    rows = [[made[Item(task.name, colour)] for colour in (*colours, None)] for task in tasks]
    index = pd.Index([task.name for task in tasks], name="item")
    return pd.DataFrame(rows, index=index, columns=[*colours, "no colour"])


def stock_report(schedule: Schedule) -> pd.DataFrame:
    """(C) For each molded part and colour: the stock before and after, and what comes between."""
    expect(schedule, Schedule, "A report")
    plant = schedule.plant
    counts = Counter(plant.stock), parts_in(plant, output(schedule.assembly))
    made = output(schedule.molding)
    rows = [
        (mold, "" if colour is None else colour, *(c[Item(mold, colour)] for c in (*counts, made)))
        for mold in plant.molds
        for colour in (plant.colours if plant.is_coloured(mold) else [None])
    ]
    frame = pd.DataFrame(rows, columns=["part", "colour", "initial", "required", "produced"])
    frame["final"] = frame["initial"] - frame["required"] + frame["produced"]
    return frame.set_index(["part", "colour"])
