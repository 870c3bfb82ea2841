"""Saving and loading: without loss, for ever, and without harm to other files."""

import contextlib
import inspect
import json
import os
from dataclasses import fields, is_dataclass
from datetime import datetime
from decimal import Decimal
from fractions import Fraction as F
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assembly_instances import WILD, shops
from instances import backlogs, mixes
from molding_instances import plants, workloads
from taktlab import InputError, assembly, delivery, leveling, load, molding, orders, save
from taktlab.assembly import Downtime, Network, Operation
from taktlab.assembly.dates import date
from taktlab.storage import document
from taktlab.storage.kinds import KINDS

VERSION_1 = Path(__file__).with_name("version1")
BOM = [("cart", "007", 2, 20), ("007", "7", F(1, 3), None, 12.99), ("cart", 7, 4, "10", 1)]

# What the files in version1/ hold. Never change those: they stand for the files that people have.
SAMPLES = {
    "assembly.Bill": assembly.Bill(BOM),
    "assembly.Network": Network(
        [
            Operation(
                "1", "İkiz", F(7, 3), 1, part="007", quantity=2, material=12.5, share=F(1, 2)
            ),
            Operation(1, 2, 0.1, due=9),
            Operation(("job", 3), "İkiz", 4),
        ],
        {"İkiz": 2, 2: 1, "2": 3},
        F(50, 3),
        time_unit="hours",
        downtime=[Downtime("İkiz", 14, 15.5, machine=2), Downtime(2, 1, 2)],
    ),
    "assembly.Plant": assembly.Plant(
        BOM,
        [("cart", 20, "B", 1), ("cart", 10, "A", 0.25, 2), ("007", "turn", "A", F(2, 3))],
        {"B": 1, "A": 2},
        [("cart", 3, 40), ("007", 1.5)],
        time_unit="days",
        start=datetime(2027, 4, 1, 6),
    ),
    "leveling.Mix": leveling.Mix(
        {"1": 3, 1: 2, "007": 0},
        [{"b": [1, 0.5, 2], "a": [0, 3, 1]}, [[1, F(1, 3), 0]]],
        [1, F(2, 3), 2],
        [[2, 0.1], 3],
    ),
    "molding.Workload": molding.Workload(
        [molding.Job("1", 2, 0.1, 3), molding.Job(1, 4, 7, F(1, 3), 2)]
    ),
    "molding.Plant": molding.Plant(
        [molding.Product("tap", 2.5, F(1, 3), {"knob": 2, 7: 1, "nut": 1}, setup_time=1)],
        [
            molding.Mold("knob", [0, "0"], 0.5, setup_time=2, lot=5, coloured=True, scrap=0.2),
            molding.Mold(7, ["0"], 1),
        ],
        {"0": F(1, 3), 0: 0},
        {"B": {("tap", "red"): 3}, 1: {("tap", 9010): 1, ("tap", "red"): 1}, "none": {}},
        colours=["red", 9010],
        stock={("knob", "red"): 1, "nut": 9},
        purchased=["nut"],
        assembly_ready=0.5,
        arrivals={"nut": 4},
        time_unit="shifts",
    ),
    "orders.Backlog": orders.Backlog(
        {"2": [1, 0.1], 2: [F(1, 3), 2], "NA": [1, 1]}, {"b": 2, "a": 2.1}, prices=[3, 0.7]
    ),
    "delivery.Supplier": delivery.Supplier(
        [
            delivery.Component("007", 100, 0.002, 0.02, 60, 2, unit_size=0.5),
            delivery.Component(7, 50, 1 / 300, 0.01, 20, 1.5),
        ],
        25,
        truck_capacity=F(100, 3),
        time_unit="weeks",
    ),
}
SOLVERS = {
    assembly.Bill: lambda bill: bill.explode(bill.products[0]),
    assembly.Network: lambda network: assembly.letsa(network).to_frame(),
    assembly.Plant: lambda plant: assembly.letsa(plant.network()).to_frame(),
    leveling.Mix: lambda mix: leveling.minimax(mix).to_frame(),
    molding.Workload: lambda workload: molding.fcr(workload).to_frame(),
    molding.Plant: lambda plant: molding.schedule(plant).to_frame(),
    orders.Backlog: lambda backlog: orders.select(backlog).to_frame(),
    delivery.Supplier: lambda supplier: delivery.heuristic(supplier).to_frame(),
}


def anatomy(thing):
    """All that an instance holds, private or not, with its order and its types."""
    if isinstance(thing, dict):
        return [(anatomy(key), anatomy(value)) for key, value in thing.items()]
    if isinstance(thing, list | tuple):
        return [anatomy(each) for each in thing]
    if is_dataclass(thing):
        return [anatomy(getattr(thing, field.name)) for field in fields(thing)]
    if isinstance(thing, assembly.Bill):  # its private index is in the order of first mention
        return anatomy([thing.usages, thing.items, [thing.components(i) for i in thing.items]])
    if hasattr(thing, "__dict__"):
        return type(thing), anatomy(vars(thing))
    return repr(thing.numerator if isinstance(thing, F) and thing.denominator == 1 else thing)


def assert_same(loaded, original):
    assert type(loaded) is type(original)
    assert anatomy(loaded) == anatomy(original)
    solve = SOLVERS[type(original)]
    assert solve(loaded).equals(solve(original))


@pytest.fixture(scope="module")
def again(tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "instance.json"
    return lambda instance: save(instance, path) or load(path)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "plan.json"


@pytest.mark.parametrize("kind", KINDS)
def test_files_of_version_1_still_open(kind, again):
    assert_same(load(VERSION_1 / f"{kind}.json"), SAMPLES[kind])
    assert_same(again(SAMPLES[kind]), SAMPLES[kind])


def test_every_argument_of_every_model_is_in_the_format():
    """A model that gains an argument must gain a field, or saving would lose it."""
    other_words = {"weights", "part_weights", "values", "prices", "demands"}  # stand in rows
    models = {
        "assembly.Network": [Operation, Downtime],
        "molding.Workload": [molding.Job],
        "molding.Plant": [molding.Mold, molding.Product],
        "delivery.Supplier": [delivery.Component],
    }
    for kind, sample in SAMPLES.items():
        text = json.dumps(KINDS[kind][1].write(sample))
        for model in (type(sample), *models.get(kind, ())):
            arguments = inspect.signature(model).parameters.keys() - other_words
            assert {name for name in arguments if f'"{name}":' not in text} == set()


NAMES = (
    st.text(st.characters(), min_size=1, max_size=4)
    | st.integers()
    | st.sampled_from(["1", 1, "007", 2.5])
)
AMOUNTS = (
    st.integers(0, 10**30) | st.floats(0, 1e9) | st.fractions(0, 99) | st.decimals(0, 99, places=4)
)


@st.composite
def factories(draw):
    items = [f"item{k}" for k in range(draw(st.integers(2, 5)))]
    pairs = [(draw(st.sampled_from(items[:k])), items[k]) for k in range(1, len(items))] * 2
    steps = st.sampled_from([None, 10, "20", 20.0])
    bom = [(*pair, draw(WILD), draw(steps), draw(WILD)) for pair in draw(st.permutations(pairs))]
    routings = [(item, step, "W", draw(WILD), draw(WILD)) for item in items for step in (10, 20)]
    wanted = [(items[0], 2, draw(st.none() | WILD)), (items[1], 0.5)]
    return assembly.Plant(bom, draw(st.permutations(routings)), {"W": 2}, wanted)


INSTANCES = {
    "networks": shops(times=WILD),
    "factories": factories(),
    "bills": factories().map(lambda plant: plant.bill),
    "mixes": mixes(levels=2),
    "workloads": workloads,
    "plants": plants,
    "backlogs": backlogs(),
    "suppliers": st.builds(
        delivery.examples.random_supplier, st.integers(1, 4), seed=st.integers(0, 999)
    ),
}


@pytest.mark.parametrize("instances", INSTANCES.values(), ids=INSTANCES)
@settings(max_examples=25)
@given(data=st.data())
def test_any_instance_comes_back_the_same(instances, again, data):
    instance = data.draw(instances)
    assert_same(again(instance), instance)


@given(stock=st.dictionaries(NAMES, AMOUNTS, min_size=1, max_size=4))
def test_any_name_and_any_number_comes_back_the_same(again, stock):
    backlog = orders.Backlog(dict.fromkeys(stock, stock), stock, stock)
    assert anatomy(again(backlog)) == anatomy(backlog)


def test_numbers_and_names_from_other_libraries(again):
    times = [np.float32(0.1), np.int64(3), Decimal("2.675"), date(F(1, 10**7 + 19))]
    network = Network(
        [Operation(np.int64(k), np.str_("M"), t) for k, t in enumerate(times)], {"M": 1}
    )
    assert again(network).times == {0: F(1, 10), 1: 3, 2: F(107, 40), 3: F(1, 10**7 + 19)}
    assert again(leveling.Mix(pd.Series([2, 1], index=[10, 20]))).products == (10, 20)
    assert again(leveling.Mix({"\udc80\n": 1})).products == ("\udc80\n",)


def test_a_chain_10_000_levels_deep(again):
    bill = assembly.Bill([(k, k + 1, 1) for k in range(10_000)])
    assert again(bill).items == list(range(10_001))


def test_the_file_can_be_read_by_people(path):
    save(leveling.Mix({"İkiz": 2}, weights=[12.99]), path)
    text = path.read_text(encoding="utf-8")
    assert '\n      {"product": "İkiz", "demand": 2, "weight": "12.99"}\n' in text
    assert list(json.loads(text).items())[:3] == [
        ("format", "taktlab"),
        ("version", 1),
        ("kind", "leveling.Mix"),
    ]


GOOD = (VERSION_1 / "assembly.Network.json").read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_file_that_an_editor_saved_again(path, encoding):
    path.write_bytes(GOOD.replace("\n", "\r\n").encode(encoding))
    assert_same(load(str(path)), SAMPLES["assembly.Network"])


BAD = {
    "version 2 of the format.*newer taktlab": GOOD.replace('"version": 1', '"version": 2'),
    "version must be a number": GOOD.replace('"version": 1', '"version": true'),
    "did you mean 'assembly.Network'": GOOD.replace("Network", "Netwerk"),
    "cut short at line 7": GOOD[:150],
    "is empty": " \n",
    "not a file that taktlab.save wrote": '{"cells": ["taktlab"]}',
    "For tables, use a topic's read": "product,demand\na,1\n",
    "nested": '{"format": "taktlab", "kind": ' + "[" * 200_000,
    "thousands of digits": GOOD.replace("12.5", "9" * 5000),
    r"operations\[0\].material must be a number": GOOD.replace("12.5", '"1e999999999"'),
    r"operations\[0\].time must be a number": GOOD.replace("7/3", "7/0"),
    "must be a number.* but is NaN": GOOD.replace("12.5", "NaN"),
    "must not be negative": GOOD.replace("12.5", "-1"),
    "unknown field 'matrial'; did you mean 'material'": GOOD.replace("material", "matrial"),
    "lacks the field 'time'": GOOD.replace('"time": 0.1, ', ""),
    "'due' is used 2 times": GOOD.replace('"due": 9', '"due": 9, "due": 8'),
    "machines: the name 2 is used 2 times": GOOD.replace('"work_center": "2"', '"work_center": 2'),
    "unknown successor": GOOD.replace('"successor": 1', '"successor": 5'),
    "line 7 is damaged, or not UTF-8": GOOD.encode("cp1254"),
}


@pytest.mark.parametrize(("message", "content"), BAD.items(), ids=BAD)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(path, message, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(InputError, match=f"plan.json: .*{message}"):
        load(path)


def spoiled(data):
    """The data with one value at a time put wrong, or left out."""
    yield from (None, True, "x", -1, 0, 1e308, 10**400, [], [[]], {})
    if isinstance(data, dict):
        for key, value in data.items():
            yield {k: v for k, v in data.items() if k != key}
            yield from (data | {key: wrong} for wrong in spoiled(value))
    elif isinstance(data, list) and data:
        yield [*data, data[0]]
        yield from ([wrong, *data[1:]] for wrong in spoiled(data[0]))


@pytest.mark.parametrize("kind", KINDS)
def test_no_damage_gets_any_other_error(kind, path):
    outcomes = []
    for data in spoiled(json.loads((VERSION_1 / f"{kind}.json").read_bytes())):
        path.write_text(json.dumps(data), encoding="utf-8")
        outcomes.append("refused")
        with contextlib.suppress(InputError):
            outcomes[-1] = type(load(path))
    assert set(outcomes) == {"refused", KINDS[kind][0]}


def test_the_size_limit_holds_both_ways(path, monkeypatch):
    save(SAMPLES["molding.Plant"], path)
    monkeypatch.setattr(document, "MOST_BYTES", 500)
    with pytest.raises(InputError, match="larger than the limit"):
        load(path)
    with pytest.raises(InputError, match="larger than the limit"):
        save(SAMPLES["molding.Plant"], path.with_name("other.json"))


def test_wrong_arguments(path):
    mix = SAMPLES["leveling.Mix"]
    for message, call in {
        "no such file": lambda: load(path),
        "not a file": lambda: load(path.parent),
        "not a NoneType": lambda: load(None),
        "Cannot save a Sequenced": lambda: save(leveling.minimax(mix), path),
        "an instance and then a path": lambda: save(path, mix),
        "no folder": lambda: save(mix, path / "deeper.json"),
        "is a folder": lambda: save(mix, path.parent, overwrite=True),
        "one is Timestamp": lambda: save(leveling.Mix({pd.Timestamp(0): 1}), path),
    }.items():
        with pytest.raises(InputError, match=message):
            call()
    assert list(path.parent.iterdir()) == []


def test_only_saved_instances_are_replaced_without_asking(path):
    path.write_text('{"cells": ["import taktlab"]}')
    with pytest.raises(InputError, match="overwrite=True"):
        save(leveling.Mix([1]), path)
    assert "cells" in path.read_text()
    save(leveling.Mix([1]), path, overwrite=True)
    save(leveling.Mix([2]), path)
    assert load(path).demands == (2,)


def test_a_failed_save_leaves_the_old_file_whole(path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    save(leveling.Mix([1]), path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        save(leveling.Mix([2]), path)
    assert load(path).demands == (1,)
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.skipif(os.name == "nt", reason="needs links and permissions")
def test_links_and_permissions_stay(path):
    save(leveling.Mix([1]), path)
    path.chmod(0o600)
    (link := path.with_name("link.json")).symlink_to(path)
    save(leveling.Mix([2]), link)
    assert (load(path).demands, link.is_symlink(), path.stat().st_mode & 0o777) == (
        (2,),
        True,
        0o600,
    )
