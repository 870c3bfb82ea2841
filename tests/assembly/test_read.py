from datetime import date, datetime

import pandas as pd
import pytest

from taktlab import InputError, assembly
from taktlab.views import plot
from taktlab.views.layout import tidy

TABLES = {
    "BOM": b"Assembly,Child,Qty,Op\nA,B,1,10\nA,C,1,20\nC,D,1\nC,E,1\nC,F,1\nD,G,1\nF,H,1,10",
    "Routing": b"Part No,Op,Workcentre,Run time (h)\n"
    b"A,20,WC2,2\nA,10,WC1,5\nC,10,WC1,1\nD,10,WC1,3\nF,10,WC2,2\nF,20,WC1,3",
    "Work Centres": b"Work centre,Machines\nWC1,1\nWC2,1.0",
    "orders": b"Item,QTY,Due Date\nA,1,14",
}


def bill(rows, **options):
    return assembly.read(
        f"parent,component,quantity\n{rows}".replace(" ", "\n").encode(), **options
    )


def due(*dates, **options):
    orders = pd.DataFrame({"product": "A", "quantity": range(1, len(dates) + 1), "due": dates})
    plant = assembly.read(TABLES | {"orders": orders}, **options)
    return [order.due for order in plant.orders]


def test_the_papers_plant_under_other_headers():
    network = assembly.read(TABLES).network(offsets=True)
    assert (network.operations, network.due) == (assembly.examples.paper().operations, 14)
    unnamed = {f"Sheet{k}": table for k, table in enumerate(TABLES.values())}
    assert assembly.read(unnamed).network().operations == network.operations


def test_odoo(published):
    plant = assembly.read(published / "bills-of-materials" / "odoo.csv")
    assert plant.bill.requirements("Rahmen unbeschichtet")["Fettentferner A"] == 16
    assert plant.bill.requirements("Rad")["Speichennippel"] == 128
    assert "Rad" in [text.get_text() for text in plot(plant).axes[0].texts]


def test_adventureworks(published):
    file = published / "bills-of-materials" / "adventureworks.tsv"
    frame, columns = pd.read_csv(file, sep="\t", header=None), {"parent": 1, "component": 2}
    for plant in (
        assembly.read(frame[frame[4].isna()], columns=columns | {"quantity": 7}),
        assembly.read(file, columns=columns | {"quantity": 7, "expired": 4}),
    ):
        rows, totals = plant.explode("749"), plant.bill.requirements(749)
        assert (len(rows), rows.level.max(), len(totals)) == (90, 4, 74)
        assert (totals["2"], totals["491"]) == (100, 72)
        assert plot(plant).axes[0].texts


def test_quantities_for_a_batch_of_the_parent():
    header = b"product_tmpl_id,product_qty,bom_line_ids/product_id,bom_line_ids/product_qty\n"
    plant = assembly.read(header + b"A,4,x,2\n,,B,8\nB,1,y,3")
    assert plant.bill.requirements("A") == {"x": 0.5, "B": 2, "y": 6}


@pytest.mark.parametrize(
    ("rows", "options", "totals"),
    [
        ("A,x,1 ,B,2 ,z,1 B,y,3", {}, {"x": 1, "B": 2, "z": 1, "y": 6}),
        ("A,, ,x,1 ,B,2 B,, ,y,3", {}, {"x": 1, "B": 2, "y": 6}),
        (",A,1 A,x,1 ,B,1 B,y,3", {}, {"x": 1}),
        ("A,x,1 ,A,1", {}, {"x": 1}),
        ("A,x,1 ,B,2 B,y,3", {"blank_parent": "above"}, {"x": 1, "B": 2, "y": 6}),
        ("A,x,1 ,B,2 B,y,3", {"blank_parent": "top"}, {"x": 1}),
    ],
)
def test_blank_parents(rows, options, totals):
    assert bill(rows, **options).bill.requirements("A") == totals


@pytest.mark.parametrize("rows", ["A,x,1 ,B,2 B,y,3", ",x,1 A,y,1 ,z,1"])
def test_blank_parents_in_doubt(rows):
    with pytest.raises(InputError, match=r"column 'parent'.*blank_parent='above' or"):
        bill(rows)


@pytest.mark.parametrize(
    ("dates", "options"),
    [
        (["2027-04-03", "2027-04-25T06:00"], {}),
        ([date(2027, 4, 3), datetime(2027, 4, 25, 6)], {}),
        (["03/04/2027", "25/04/2027 06:00"], {}),
        (["4/3/27", "4/25/27 6:00 AM"], {}),
        (["03.04.2027", "25-Apr-2027 06:00"], {}),
        (["April 3, 2027", "2027-04-25T08:00+02:00"], {}),
        (["03/04/2027", 582], {"dayfirst": True}),
    ],
)
def test_calendar_dates(dates, options):
    assert due(*dates, time_unit="hours", start="2027-04-01", **options) == [48, 582]


def test_without_a_start_there_is_time_for_all_the_work():
    plant = assembly.read(TABLES | {"orders": b"product,qty,due\nA,2,2027-04-03"}, time_unit="h")
    assert (plant.start, plant.orders[0].due) == (datetime(2027, 4, 1), 48)  # 32 hours of work
    assert due("2027-04-03", "2027-04-10", time_unit="hours") == [48, 216]


@pytest.mark.parametrize(
    ("dates", "options", "message"),
    [
        (["2027-04-03"], {}, "'2027-04-03' needs the unit.*time_unit="),
        (["03/04/2027"], {"time_unit": "h"}, "2027-03-04 or 2027-04-03.*dayfirst="),
        (["25/04/2027"], {"time_unit": "h", "dayfirst": False}, "no date with dayfirst=False"),
        (["2027-04-03", 5], {"time_unit": "h"}, "start="),
        (["2027-04-03"], {"time_unit": "h", "start": date(2027, 5, 1)}, "before the start"),
        (["2027-02-30"], {"time_unit": "h"}, "'2027-02-30'"),
        ([5], {"start": "soon"}, "start: 'soon' is no date"),
    ],
)
def test_dates_in_doubt(dates, options, message):
    with pytest.raises(InputError, match=message):
        due(*dates, **options)


def test_every_problem_across_the_tables():
    tables = {
        "bom": b"parent,component,quantity,operation\n"
        b"pump,rotor,1,30\nrotor,shaft,1\nshaft,rotor,1\npump,seal,2\npump,seal,2\nPUMP,nut,1",
        "routings": b"part,operation,work_center,run_time\n"
        b"pump,10,Bnech,1\npump,10,Bench,1\nrotor,10,Bench,1\nseals,10,Bench,1",
        "work_centers": b"work_center,machines\nBench,0",
        "orders": b"product,quantity,due\npump,1,9\npump,1,9\npunp,1,9",
    }
    with pytest.raises(InputError) as caught:
        assembly.read(tables)
    expected = [
        "bom, row 6, column 'component': 'seal' in 'pump' is listed twice, a duplicate of row 5.",
        "bom, row 4, column 'component': the bill has a cycle, rotor → shaft → rotor.",
        "work_centers, row 2, column 'machines': the value must be at least 1, but is 0.",
        "routings, row 2, column 'work_center': unknown work center 'Bnech'; did you mean 'Bench'?",
        "routings, row 3, column 'operation': operation '10' of 'pump' is listed twice",
        "orders, row 3, column 'product': this order for 'pump' is listed twice",
        "orders, row 4, column 'product': unknown product 'punp'; did you mean 'pump'?",
        "bom, row 2, column 'operation': unknown operation 'pump.30'; did you mean 'pump.10'?",
        "bom, row 4, column 'parent': 'shaft' has components, but has no routing.",
        "bom, row 7, column 'parent': unknown part 'PUMP'; did you mean 'pump'?",
        "routings, row 5, column 'part': unknown part 'seals'; did you mean 'seal'?",
    ]
    for problem, start in zip(caught.value.problems, expected, strict=True):
        assert problem.startswith(start)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"Work Centres": None}, "^assembly.read needs one work_centers.csv[^\n]*$"),
        ({"Work Centres": b"name,machines\nWC1,1"}, "^[^\n]*no column 'work_center'[^\n]*$"),
        ({"Routing": b"part,op,wc,run (min),setup (h)\nA,10,WC1,1,1"}, "different units"),
    ],
)
def test_a_broken_table_is_reported_once(change, message):
    with pytest.raises(InputError, match=message):
        assembly.read(TABLES | change)


def test_a_chain_of_ten_thousand_levels():
    parts = [f"p{k}" for k in range(10_001)]
    plant = assembly.read(
        {
            "bom": {"parent": parts[:-1], "component": parts[1:], "quantity": [1] * 10_000},
            "routings": pd.DataFrame({"part": parts, "op": 10, "wc": "W", "run_time": 2}),
            "work_centers": [{"work_center": "W", "machines": 1}],
            "orders": [{"product": "p0", "quantity": 1, "due": None}],
        }
    )
    assert plant.explode("p0").level.max() == 10_000
    schedule = assembly.letsa(network := plant.network())
    assert schedule.makespan == 20_002
    assert all(plot(thing).axes for thing in (plant, network, schedule))
    assert tidy([0], lambda k: [k + 1] * (k < 10_000))[10_000] == (0, 10_000)


def test_a_bill_that_explodes_to_billions_is_read_and_refused_unexploded():
    plant = bill(" ".join(f"{a}{k},{b}{k + 1},1" for k in range(40) for a in "ab" for b in "ab"))
    assert plant.bill.requirements("a0")["a40"] == 2**39
    with pytest.raises(InputError, match="max_rows is 250,000"):
        plant.explode("a0")
