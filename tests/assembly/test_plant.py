import csv
from fractions import Fraction

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assembly_instances import shops
from taktlab import InputError
from taktlab.assembly import (
    Bill,
    Downtime,
    Network,
    Operation,
    Plant,
    critical_path,
    dummy_assembly,
    examples,
    letsa,
    mrp,
    violations,
)

TABLES = {
    "bom": [("A", "B", 2, 20), ("B", "bolt", 3, None, 0.5)],
    "routings": [("A", 10, "M", 1), ("A", 20, "M", 2, 1), ("B", 10, "M", 0.1, 4)],
    "work_centers": [("M", 1)],
    "orders": [("A", 3, 40)],
}


def arcs(network):
    return [(op.name, op.work_center, op.time, op.successor) for op in network.operations]


def test_figures_1_and_2():
    plant = examples.paper_plant()
    assert arcs(plant.network(offsets=True)) == [
        ("A.10", "WC1", 5, "A.20"),
        ("A.20", "WC2", 2, None),
        ("C.10", "WC1", 1, "A.20"),
        ("D.10", "WC1", 3, "C.10"),
        ("F.10", "WC2", 2, "F.20"),
        ("F.20", "WC1", 3, "C.10"),
    ]
    without = critical_path(plant.network(offsets=False))
    assert (without.length, without.operations) == (13, ("F.10", "F.20", "C.10", "A.10", "A.20"))
    assert list(critical_path(plant.network()).to_frame().so_far) == [2, 5, 6, 8]


def test_quantities_setups_and_material_multiply_down():
    network = Plant(**TABLES).network()
    assert arcs(network) == [
        ("A.10", "M", 3, "A.20"),
        ("A.20", "M", 7, None),
        ("B.10", "M", 4.6, "A.20"),
    ]
    assert (network["B.10"].quantity, network["B.10"].material, network.due) == (6, 9, 40)


def test_dataframes_with_blanks_and_unsorted_routings_give_the_same():
    bom = pd.DataFrame(
        [("A", "B", 2, 20, None), ("B", "bolt", 3, None, 0.5)],
        columns=["parent", "component", "quantity", "operation", "cost"],
    )
    columns = ["part", "operation", "work_center", "run_time", "setup_time"]
    routings = pd.DataFrame(
        [dict(zip(columns, row, strict=False)) for row in TABLES["routings"][::-1]]
    )
    centers = pd.DataFrame({"work_center": ["M"], "machines": [1], "note": ["old"]})
    plant = Plant(bom, routings, centers, [{"product": "A", "quantity": 3, "due": 40}])
    assert plant.network().operations == Plant(**TABLES).network().operations


def test_named_operations_run_as_listed():
    routings = [("A", "saw", "M", 1), ("A", "A.drill", "M", 1)]
    network = Plant([], routings, {"M": 1}, [("A", 1)]).network()
    assert (network["A.saw"].successor, network.due) == ("A.drill", None)


def test_a_shared_part_is_made_lot_for_lot():
    network = examples.winch().network()
    lots = [
        (op.name, op.quantity, op.time, op.successor)
        for op in network.operations
        if op.part == "shaft"
    ]
    assert lots == [("shaft.10", 2, 8, "drum.20"), ("shaft.10/2", 4, 14, "gearbox.20")]
    assert examples.winch().bill.requirements("winch", 2)["bar"] == 6


def test_a_part_needed_twice_is_one_lot_for_its_first_use():
    plant = Plant(**TABLES | {"bom": [("A", "B", 2, 20), ("A", "B", 1, 10)]})
    assert (plant.network()["B.10"].quantity, plant.network()["B.10"].successor) == (9, "A.10")


def test_several_orders_keep_their_dates_and_earlier_names():
    plant = Plant(**TABLES).with_orders([("A", 3, 40), ("B", 0, 1), ("A", 1, 25), ("B", 5, 9)])
    network = plant.network()
    assert network.due_dates == {"A.20": 40, "A.20/2": 25, "B.10/3": 9}
    assert network.operations[:3] == Plant(**TABLES).network().operations
    assert [letsa(network)[name].end for name in network.due_dates] == [40, 25, 9]


@given(shops(times=st.sampled_from([1, 2, 3.5, 7]), dated=True))
def test_figure_3s_dummy_assembly_gives_the_same_plan(network):
    # Distinct powers of two in the times leave no ties between paths.
    operations = [
        Operation(op.name, op.work_center, op.time + 2 ** -(k + 2), op.successor, due=op.due)
        for k, op in enumerate(network.operations)
    ]
    network = network.replace(operations=operations)
    single, direct = letsa(dummy_assembly(network)), letsa(network)
    assert len(single.network.predecessors(None)) == 1
    assert [single[slot.operation] for slot in direct] == list(direct)
    assert single.makespan == direct.makespan


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(1, 4), st.integers(0, 3)), max_size=12))
def test_an_explosion_agrees_with_plain_recursion(rows):
    bom = [(0, 1, 1), *((parent, parent + step, count) for parent, step, count in rows)]

    def needs(item, wanted):
        return (item == wanted) + sum(q * needs(c, wanted) for p, c, q in bom if p == item)

    bill = Bill(bom)
    expected = {item: 2 * needs(0, item) for item in range(1, 10) if needs(0, item)}
    table = bill.explode(0, 2)
    assert table[1:].groupby("item").quantity.sum().to_dict() == bill.requirements(0, 2) == expected
    assert len(table) == bill.size([0], lambda _: 1)


def test_adventure_works(published):
    with (published / "bills-of-materials" / "adventureworks.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.reader(file, delimiter="\t") if row[1] and not row[4]]
    table = Plant([(row[1], row[2], Fraction(row[7])) for row in rows]).explode("749")
    totals = table[1:].groupby("item").quantity.sum()
    assert (len(table), table.level.max(), len(totals)) == (90, 4, 74)
    assert (totals["2"], totals["491"]) == (100, 72)


def test_ten_thousand_levels():
    bom = [(f"p{k}", f"p{k + 1}", 1) for k in range(10_000)]
    plant = Plant(bom, [(p, 10, "M", 1) for p, _, _ in bom], {"M": 1}, [("p0", 1)])
    assert plant.explode("p0").level.max() == letsa(plant.network()).makespan == 10_000


def test_an_explosion_of_shared_parts_is_refused_by_its_count():
    bom = [(f"{a}{k}", f"{b}{k + 1}", 1) for k in range(40) for a in "ab" for b in "ab"]
    routings = [(f"{a}{k}", 10, "M", 1) for k in range(40) for a in "ab"]
    plant = Plant(bom, routings, {"M": 1}, [("a0", 1)])
    with pytest.raises(InputError, match=f"'a0' would explode to {2**40 - 1:,} operations"):
        plant.network()
    with pytest.raises(InputError, match=f"{2**41 - 1:,} rows, and max_rows is 250,000"):
        plant.explode("a0")
    assert plant.bill.requirements("a0")["b40"] == 2**39
    assert len(plant.explode("a38", max_rows=7)) == 7


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"bom": [("A", "B", 1), ("B", "C", 1), ("C", "B", 1)]}, "itself: B → C → B"),
        ({"bom": [("A", "B", -1)]}, "quantity of 'B' in 'A' must not be negative"),
        ({"bom": [("A", "B")]}, "bom, row 1: no value for 'quantity'"),
        ({"bom": [("A", "B", 1, 10, 0, 0)]}, "row 1: expected parent, component"),
        ({"bom": "bom.csv"}, "must be a DataFrame or a list of rows"),
        ({"bom": [("A", "B", 1, 30)]}, "'A' takes 'B' at the unknown operation 'A.30'"),
        ({"bom": [("A", "C", 1), ("C", "D", 1)]}, "'C' is ordered or has components, but has no"),
        ({"routings": [("A", 20, "N", 1)]}, "'A.20' needs the unknown work center 'N'"),
        ({"routings": [("A", 20, "M", 1), ("A", "20", "M", 1)]}, "'A.20' is used 2 times"),
        ({"routings": [("A", 20, "M", "x")]}, "run time of 'A.20' must be a number"),
        ({"work_centers": [("M", 1), ("M", 2)]}, "'M' is used 2 times"),
        ({"orders": [("bolts", 1, 9)]}, "unknown product 'bolts'; did you mean 'bolt'"),
        ({"orders": [("A", 1, -9)]}, "due date of 'A' must not be negative"),
        ({"orders": []}, "no orders"),
    ],
)
def test_bad_tables_name_their_culprit(change, message):
    with pytest.raises(InputError, match=message):
        Plant(**TABLES | change).network()


def test_mrp_overloads_wc1():
    plan = mrp(examples.paper())
    assert (plan.start, plan.makespan) == (6, 8)
    assert plan.overloads == [("WC1", 8, 11, 3, 1), ("WC1", 11, 12, 2, 1)]


@given(shops(times=st.integers(1, 5)))
def test_overloads_agree_with_counting_heads(network):
    plan = mrp(network)
    assert all("not on a machine" in text or "is down" in text for text in violations(plan))
    for center, count in network.machines.items():
        for time in (k / 2 + 0.01 for k in range(-40, 50)):
            needed = sum(s.work_center == center and s.start < time < s.end for s in plan)
            stops = [
                s for s in network.downtime if s.work_center == center and s.start < time < s.end
            ]
            up = sum(all(s.machine not in (None, m + 1) for s in stops) for m in range(count))
            found = [
                o[3:] for o in plan.overloads if o.work_center == center and o.start < time < o.end
            ]
            assert found == [(needed, up)] * (needed > up)


def test_copies_keep_every_field():
    final = Operation("a", "M", 2, due=5, part="A", quantity=3, material=7, share=0.5)
    stops = (Downtime("M", 1, 2),)
    network = Network(
        [final, Operation("b", "N", 3)], {"M": 1, "N": 1}, 9, time_unit="h", downtime=stops
    )
    for copy in (network.with_time("b", 4), network.with_capacity({"N": 0.75})):
        assert copy.operations[0] == final
        assert (copy["b"].time, copy.due, copy.time_unit, copy.downtime) == (4, 9, "h", stops)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda n: n.replace(downtime=[Downtime("WC3", 1, 2)]), "unknown work center 'WC3'"),
        (lambda n: n.replace(downtime=[Downtime("WC1", 3, 2)]), "before its start"),
        (lambda n: n.replace(downtime=[Downtime("WC1", 1, 2, machine=2)]), "no machine 2"),
        (lambda n: n.replace(downtime=[("WC1", 1, 2)]), "needs a Downtime"),
        (lambda n: n.replace(downtime=[Downtime("WC1", 1, 2)], due=None), "needs a due date"),
        (lambda n: n.replace(machine={}), "did you mean 'machines'"),
        (lambda n: n.with_capacity(0), "above 0 and at most 1"),
        (lambda n: n.with_capacity({"WC": 0.5}), "unknown work center 'WC'"),
        (lambda n: Operation("a", "M", 1, "b", due=3), "has a successor"),
    ],
)
def test_bad_changes(call, message):
    with pytest.raises(InputError, match=message):
        call(examples.paper())
