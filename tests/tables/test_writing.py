"""Results and templates on their way out, and back in."""

import csv
import inspect
from fractions import Fraction

import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from taktlab import InputError, assembly, delivery, leveling, molding, orders, tables
from taktlab.results import Result
from taktlab.tables.cells import name_of
from taktlab.tables.text import escaped, unescaped

TOPICS = (assembly, leveling, molding, orders, delivery)
ODD = [
    "=1+1",
    "007",
    "<b>",
    "$x$",
    "_x0041_",
    "a\x01\rb",
    "-5",
    "@a",
    "'=b",
    "#N/A",
    "10.0",
    "a;=1",
]
NAMES = st.text("=+-@'\",;\t\r\n|0.1 a_İ\x01", min_size=1, max_size=5) | st.text(min_size=1)


def contents(instance):
    """All that an instance holds, in order."""
    if isinstance(instance, assembly.Plant):
        network = instance.network()
        return repr([network.operations, network.machines, network.due, instance.time_unit])
    return vars(instance), [list(v) for v in vars(instance).values() if isinstance(v, dict)]


def odd_instances():
    a, b, c, d, e, f = ODD[:6]
    third = Fraction(1, 3)
    yield (
        assembly,
        assembly.Plant(
            [(a, b, third, "cut"), (a, b, 2, "cut"), (b, c, 1, None, 0.1)],
            [(a, "weld", d, 1.125), (a, "cut", e, Fraction(1, 10**7 + 19)), (b, 10, d, 2, third)],
            {d: 2, e: 1},
            [(a, 2, 40), (a, 2, 40), (b, 1)],
        ),
    )
    names = [*ODD, "weight", "part", "qty"]
    yield leveling, leveling.Mix(dict.fromkeys(names, 2), [{a: range(15)}, {a: [third] * 15}])
    yield leveling, leveling.Mix({"10.0": 1})
    stock = dict.fromkeys([*ODD, "value", "product", "quantity"], 1.125)
    yield orders, orders.Backlog({a: range(15), b: [0] * 15}, stock, [third, 10**20 + 1])
    parts = [delivery.Component(n, 3, 0.1 / 7.3, 1e-9, 2, 1, unit_size=2) for n in ODD]
    yield delivery, delivery.Supplier(parts, 2.125, truck_capacity=9)
    yield molding, molding.examples.armatures(types=3)
    yield delivery, delivery.examples.random_supplier(5, seed=1)
    yield (
        molding,
        molding.Plant(
            [molding.Product(a, 1, third, {b: 2, c: 1}), molding.Product(f, 1, 1, {})],
            [molding.Mold(b, ["x, y", 'the "big" one', a], 1, coloured=True, scrap=0.05)],
            {a: 0, "x, y": 1.5, 'the "big" one': 0},
            {"none": {}, d: {(a, e): 2}},
            colours=["unused", e],
            stock={(b, e): 1},
            purchased=[c],
            assembly_ready=third,
            arrivals={b: 4, a: 2},
        ),
    )


EXAMPLES = {
    assembly: assembly.examples.winch(),
    leveling: leveling.examples.furniture(),
    molding: molding.examples.fittings(),
    orders: orders.examples.wholesalers(),
    delivery: delivery.examples.drivetrain(),
}


@pytest.mark.parametrize("name", ["plant.xlsx", "plant"])
@pytest.mark.parametrize(("topic", "instance"), [*EXAMPLES.items(), *odd_instances()])
def test_a_template_reads_back_as_the_same_instance(tmp_path, name, topic, instance):
    topic.write_template(tmp_path / name, instance)
    assert contents(topic.read(tmp_path / name)) == contents(instance)


def test_one_folder_or_workbook_serves_all_five_topics(tmp_path):
    for topic in TOPICS:
        topic.write_template(tmp_path / "all")
    frames = {f.stem: pd.read_csv(f, dtype=object) for f in (tmp_path / "all").iterdir()}
    tables.write(frames, tmp_path / "all.xlsx")
    for topic, example in EXAMPLES.items():
        for source in (tmp_path / "all", tmp_path / "all.xlsx", frames):
            assert contents(topic.read(source)) == contents(example)
    del frames["inventory"]
    assert molding.read(frames).stock == {}


@pytest.mark.parametrize("name", ["plant.xlsx", "plant"])
def test_a_template_replaces_nothing_unless_told_to(tmp_path, name):
    leveling.write_template(path := tmp_path / name)
    with pytest.raises(InputError, match="overwrite=True"):
        leveling.write_template(path, leveling.examples.cars())
    assert contents(leveling.read(path)) == contents(EXAMPLES[leveling])
    leveling.write_template(path, leveling.examples.cars(), overwrite=True)
    assert contents(leveling.read(path)) == contents(leveling.examples.cars())
    with pytest.raises(InputError, match="needs a Mix"):
        leveling.write_template(path, EXAMPLES[orders])


@settings(max_examples=200)
@given(NAMES)
def test_the_escape_leaves_nothing_to_run_and_is_undone(name):
    assert not escaped(name).lstrip().startswith(tuple("=+-@"))
    assert unescaped(escaped(name)) == name


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
@settings(max_examples=40)
@given(st.lists(NAMES.filter(lambda n: n == name_of(n).strip()), unique=True))
def test_any_names_come_back(tmp_path_factory, suffix, names):
    path = tmp_path_factory.getbasetemp() / f"names{suffix}"
    tables.write(pd.DataFrame({"product": [*names, "the last"], "demand": 1}, dtype=object), path)
    assert leveling.read(path).products == (*names, "the last")


def test_other_programs_see_text_and_numbers(tmp_path):
    names = ["=1+1", "007", "<b>", "#N/A"]
    frame = pd.DataFrame({"x": [Fraction(13, 20), -2, None, 0.1 + 0.2]}, pd.Index(names, name="n"))
    tables.write(frame, tmp_path / "t.xlsx")
    _, *rows = openpyxl.load_workbook(tmp_path / "t.xlsx").active
    assert [(n.value, n.data_type) for n, _ in rows] == [(name, "s") for name in names]
    assert [x.value for _, x in rows] == [0.65, -2, None, 0.1 + 0.2]
    tables.write(frame[:3], tmp_path / "t.csv")
    assert (
        tmp_path / "t.csv"
    ).read_bytes() == b"\xef\xbb\xbfn,x\r\n'=1+1,0.65\r\n007,-2\r\n<b>,\r\n"


def results():
    network, mix = assembly.examples.paper(), EXAMPLES[leveling]
    schedule, cars = assembly.letsa(network), leveling.examples.cars()
    plant, backlog, supplier = EXAMPLES[molding], EXAMPLES[orders], EXAMPLES[delivery]
    plan = delivery.heuristic(supplier)
    yield from (schedule, assembly.mrp(network), assembly.critical_path(network))
    yield from (leveling.minimax(mix), leveling.match(cars, 1), leveling.nearest_points(cars))
    yield from (leveling.pareto_front(mix), leveling.schedule_tasks(leveling.examples.unit_tasks()))
    yield from (molding.schedule(plant), molding.requirements(plant))
    yield from (molding.fcr(molding.examples.four_jobs()), orders.select(backlog))
    yield from (plan, delivery.lower_bound(supplier), delivery.simulate(plan))
    yield from (delivery.natural_intervals(supplier), delivery.cost_by_deliveries(supplier))


def test_results_go_to_csv_and_xlsx(tmp_path):
    for result in results():
        result.to_csv(tmp_path / "r.csv")
        result.to_excel(tmp_path / "r.xlsx")
        frame, book = result.to_frame(), pd.read_excel(tmp_path / "r.xlsx", sheet_name=None)
        pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "r.csv"), book["result"])
        assert len(book["result"]) == len(frame)
        assert list(book["result"])[-1] == str(frame.columns[-1])
        assert book["summary"].iloc[0, 0] == repr(result).partition("\n")[0]


def test_whatever_a_public_function_returns_of_its_own_is_a_result_or_an_instance():
    others = {
        kind.__name__
        for topic in TOPICS
        for name in topic.__all__
        if inspect.isfunction(function := getattr(topic, name))
        and inspect.isclass(kind := inspect.signature(function).return_annotation)
        and kind.__module__.startswith("taktlab")
        and not issubclass(kind, Result)
    }
    assert others == {"Network", "Plant", "Mix", "Backlog", "Supplier", "Waiting", "Factors"}


def test_write_takes_series_mappings_and_nested_headers(tmp_path):
    schedule = assembly.letsa(assembly.examples.paper())
    nested = pd.DataFrame([[1, ("a", "b")]], columns=pd.MultiIndex.from_tuples(["xy", "xz"]))
    things = {"a/b": pd.Series({"makespan": 14.0}), "nested": nested, "plan": schedule}
    tables.write(things, tmp_path / "out")
    tables.write({"unit": 3}, tmp_path / "out" / "plain.csv")
    text = {f.stem: f.read_text("utf-8-sig").splitlines() for f in (tmp_path / "out").iterdir()}
    assert list(csv.reader(text["nested"])) == [["x y", "x z"], ["1", "a, b"]]
    assert ("makespan,14" in text["a_b"], text["plain"][1], len(text["plan"])) == (
        True,
        "unit,3",
        7,
    )
    for thing, name in [
        (things, "t.csv"),
        (schedule, "t.xls"),
        (7, "t.csv"),
        (schedule, "no/t.csv"),
    ]:
        with pytest.raises(InputError, match="Cannot write"):
            tables.write(thing, tmp_path / name)


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (old := tmp_path / "plan.xlsx").write_bytes(b"my work")
    with pytest.raises(InputError, match="32,767 characters"):
        tables.write(pd.DataFrame({"name": ["x" * 40_000]}), old)
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match=r"plan\.xlsx: No space"):
        orders.select(EXAMPLES[orders]).to_excel(old)
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(old, b"my work")]
