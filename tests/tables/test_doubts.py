"""What a file could mean in two ways is settled by the file itself, or refused."""

import pandas as pd
import pytest

from taktlab import InputError, assembly, leveling, molding, orders, tables

PLANT = {
    "bom": b"parent,component,quantity\nA,B,2",
    "routings": b"part,operation,work_center,run_time\nA,10,Saw,3",
    "work_centers": b"work_center,machines\nSaw,1",
}
STOCK = b"product,stock\nx,5\ny,5"


def routed(headers):
    return {"routings": b"part,operation,work_center," + headers + b"\nA,10,Saw,3,1"}


def needs(content, **options):
    return assembly.read(content, **options).bill.requirements("A")


@pytest.mark.parametrize(
    ("changed", "options", "message"),
    [
        (routed(b"Run time (min),Setup hrs"), {}, "different units.*min.*hrs"),
        (routed(b"Run time in minutes,note"), {"time_unit": "h"}, "different units.*time_unit"),
        (
            routed(b"Run time (min),note") | {"orders": b"product,qty,Due (days)\nA,1,4"},
            {},
            "different units.*routings.*orders",
        ),
        ({"orders": b"product,qty,Due date\nA,1,46502"}, {}, "a time, or the date 2027-04-25"),
        ({"orders": b"product,qty,Due date\nA,1,20270425"}, {}, "a time, or the date 2027-04-25"),
        ({"orders": b"product,qty,due\nA,1,ASAP"}, {}, "'ASAP' is neither a number nor a date"),
        ({"orders": b"product,qty,due\nA,1,2027-04-25"}, {"time_unit": "months"}, "not 'months'"),
        ({"bom": b"parent,component,qty,expired\nA,B,1,soon"}, {}, "yes or no.*'soon'"),
    ],
)
def test_assembly_tables_in_doubt(changed, options, message):
    with pytest.raises(InputError, match=message):
        assembly.read(PLANT | changed, **options)


def test_a_large_number_is_a_time_where_no_date_is_expected():
    plant = assembly.read(PLANT | {"orders": b"product,qty,due\nA,1,46502"})
    assert plant.orders[0].due == 46502


def test_which_rows_have_expired():
    ends = {"a": "", "b": "no", "c": "9999-12-31", "d": "yes", "e": "2010-05-26"}
    rows = "".join(f"A,{name},1,{end}\n" for name, end in ends.items())
    assert list(needs(f"parent,component,qty,expired\n{rows}".encode())) == ["a", "b", "c"]


@pytest.mark.parametrize(
    "content",
    [
        b"Item,Parent,Part,Qty,Units\n1,A,B,2,pcs",
        b"Assembly,Material,Child,Count,Qty per\nA,steel,B,7,2",
    ],
)
def test_a_clear_header_wins_over_a_loose_one(content):
    assert needs(content) == {"B": 2}


def test_names_that_look_the_same_are_the_same():
    content = "parent,component,qty\nA,Caf\xe9 1,2\nCafe\u0301\xa01,B,3".encode()
    assert needs(content) == {"Caf\xe9 1": 2, "B": 6}


def test_a_frames_numbered_labels_win_over_positions():
    frame = pd.DataFrame([["-", "A", "B", "-", 2]])[[1, 2, 4]]
    assert needs(frame, columns={"parent": 1, "component": 2, "quantity": 4}) == {"B": 2}


def test_subtotals_are_no_products():
    mix = leveling.read(b"product,demand\na,1\nb,2\nSubtotal,3\nc,4\nSubtotal,4\nTotal,7")
    assert (mix.products, mix.demands) == (("a", "b", "c"), (1, 2, 4))


def test_a_mass_is_not_taken_for_a_weight():
    with pytest.raises(InputError, match=r"'Weight \(kg\)'.*how much a deviation counts"):
        leveling.read(b"product,demand,Weight (kg)\na,1,900")


def test_an_orders_value_on_each_of_its_lines():
    lines = b"\nA,x,1,50\nA,y,1,50"
    with pytest.raises(InputError, match="could repeat the value of order 'A'"):
        orders.read({"backlog": b"order,product,qty,Order value" + lines, "stock": STOCK})
    backlog = orders.read({"backlog": b"order,product,qty,value" + lines, "stock": STOCK})
    assert orders.select(backlog).value == 100


def test_a_typing_error_does_not_hide_a_column_of_demand():
    with pytest.raises(InputError, match="column for the unknown product 'z'"):
        orders.read({"backlog": b"order,value,x,y,z\nA,1,1,1,2\nB,1,1,1,2o", "stock": STOCK})


def test_scrap_under_a_percent_sign():
    def scrap(cell):
        plant = molding.read(
            {
                "products": b"product,capital,unit_time\nP,1,1",
                "molds": b"part,machines,unit_time,Scrap %\np,M,1," + cell,
                "bom": b"product,part,qty\nP,p,1",
                "machines": b"Machines\nmachine\nM",
                "orders": b"order,product,qty\no,P,1",
            }
        )
        return plant.molds["p"].scrap

    assert scrap(b"5") == scrap(b"5%") == 0.05
    with pytest.raises(InputError, match="a share or a percentage"):
        scrap(b"0.05")


def test_a_bill_is_written_and_read_back(tmp_path):
    bill = assembly.examples.winch().bill
    tables.write(bill, tmp_path / "bom.csv")
    again = assembly.read(tmp_path / "bom.csv").bill
    assert again.to_frame().equals(bill.to_frame().astype({"operation": str}))
