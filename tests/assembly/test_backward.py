from dataclasses import replace
from fractions import Fraction
from itertools import permutations, product

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from instances import large_network, networks
from taktlab import InputError
from taktlab.assembly import (
    Network,
    Operation,
    Schedule,
    examples,
    iteration_table,
    letsa,
    letsa_steps,
    reschedule,
    violations,
)


def paths(network, name):
    """Every path that ends with an operation, as step 4.1 lists them."""
    earlier = [op.name for op in network.operations if op.successor == name]
    return [[*path, name] for other in earlier for path in paths(network, other)] or [[name]]


def literal_letsa(network):
    """The paper's steps word for word, trying every whole start time on every machine."""
    slots = {}
    while len(slots) < len(network.operations):
        feasible = [
            op
            for op in network.operations
            if op.name not in slots and op.successor in (None, *slots)
        ]
        op = max(
            feasible,
            key=lambda op: max(sum(network[n].time for n in p) for p in paths(network, op.name)),
        )
        end = slots[op.successor][2] if op.successor else network.due or 0
        slots[op.name] = next(
            (op.work_center, machine, start, start + op.time)
            for start in range(end - op.time, -999, -1)
            for machine in range(1, network.machines[op.work_center] + 1)
            if all(
                e <= start or start + op.time <= s
                for c, m, s, e in slots.values()
                if (c, m) == (op.work_center, machine)
            )
        )
    return slots


def least_makespan(network):
    """Every order of the operations on every choice of machines, each scheduled forward."""
    best = float("inf")
    for order in permutations(network.operations):
        names = [op.name for op in order]
        if any(op.successor in names[:i] for i, op in enumerate(order)):
            continue
        for machines in product(*(range(network.machines[op.work_center]) for op in order)):
            free, ready = {}, {}
            for op, machine in zip(order, machines, strict=True):
                end = max(free.get((op.work_center, machine), 0), ready.get(op.name, 0)) + op.time
                free[op.work_center, machine] = end
                ready[op.successor] = max(ready.get(op.successor, 0), end)
            best = min(best, ready[None])
    return best


def test_table_1():
    table = iteration_table(letsa_steps(examples.paper()))
    assert table[["selected", "length", "tentative_end", "start", "end"]].values.tolist() == [
        ["A.20", 8, 14, 12, 14],
        ["C.10", 6, 12, 11, 12],
        ["A.10", 5, 12, 6, 11],
        ["F.20", 5, 11, 3, 6],
        ["D.10", 3, 11, 0, 3],
        ["F.10", 2, 3, 1, 3],
    ]
    assert table.feasible[3] == "A.10 (5), F.20 (5), D.10 (3)"
    assert letsa(examples.paper()).makespan == least_makespan(examples.paper()) == 14


@given(networks())
def test_agrees_with_the_papers_steps_taken_literally(network):
    expected = literal_letsa(network)
    shift = min(slot[2] for slot in expected.values()) if network.due is None else 0
    found = [
        (s.operation, s.work_center, s.machine, s.start + shift, s.end + shift)
        for s in letsa(network)
    ]
    assert found == [(name, *slot) for name, slot in expected.items()]


@given(networks(most=5))
def test_lies_between_the_optimum_and_all_work_in_a_row(network):
    total = sum(op.time for op in network.operations)
    assert least_makespan(network) <= letsa(network).makespan <= total


@given(networks(most=14, times=st.floats(0, 9) | st.fractions(0, 9, max_denominator=7)))
def test_is_valid_for_any_times(network):
    assert violations(letsa(network)) == []


def test_decimal_times_fill_a_gap_exactly():
    # 0.1 + 0.2 exceeds 0.3 in floating point, which would push `second` out of the gap.
    operations = [
        Operation("end", "X", 0),
        Operation("wait", "X", 0.3, "end"),
        Operation("long", "M", 5, "wait"),
        Operation("first", "M", 0.2, "end"),
        Operation("second", "M", 0.1, "end"),
    ]
    schedule = letsa(Network(operations, {"X": 1, "M": 1}, due=6))
    assert (schedule["second"].start, schedule["second"].end) == (5.7, 5.8)
    assert schedule.makespan == 5.3


def test_the_pump_fills_a_gap_and_uses_the_second_lathe():
    schedule = letsa(examples.pump())
    assert [schedule[name].start for name in ("stator", "vanes", "casing")] == [9, 15, 18]
    assert [schedule[name].machine for name in ("rotor", "bore", "hub")] == [1, 2, 2]


def test_a_late_plan_starts_before_0_and_says_so():
    schedule = letsa(examples.paper().with_time("A.10", 7))
    assert schedule.start == -2
    assert "late by 2" in repr(schedule)


def test_a_misspelt_name_and_a_series_of_machines():
    with pytest.raises(InputError, match=r"'A20'; did you mean 'A\.20'"):
        examples.paper().longest_path("A20")
    assert Network([Operation("a", "M", 1)], pd.Series({"M": 2})).machines == {"M": 2}


def test_a_deep_chain_and_a_large_tree():
    chain = [Operation(str(i), "M", 1, str(i - 1) if i else None) for i in range(5000)]
    assert letsa(Network(chain, {"M": 1})).makespan == 5000
    assert letsa(Network(chain[:200], {"M": 10**9})).makespan == 200
    assert violations(letsa(large_network(2000))) == []


@pytest.mark.parametrize(
    ("name", "change", "complaint"),
    [
        ("A.10", {"start": 7, "end": 12}, "A.10 and C.10 overlap"),
        ("F.10", {"start": 2, "end": 4}, "F.10 ends after F.20 starts"),
        ("A.20", {"start": 13, "end": 15}, "A.20 ends after the due date"),
        ("F.10", {"start": 2}, "F.10 does not last 2"),
        ("F.10", {"start": 0}, "F.10 does not last 2"),
        ("F.10", {"machine": 2}, "F.10 is not on a machine of WC2"),
        ("F.10", {"operation": "D.10"}, "F.10 has no slot"),
    ],
)
def test_the_validator_notices(name, change, complaint):
    slots = [replace(s, **change) if s.operation == name else s for s in letsa(examples.paper())]
    assert complaint in violations(Schedule(examples.paper(), slots))[0]


@pytest.mark.parametrize(
    ("operations", "machines", "due", "message"),
    [
        ([], {"M": 1}, None, "no operations"),
        ([("a", "M", 1, "b"), ("b", "M", 1, "a"), ("c", "M", 1, "a")], {"M": 1}, 5, "a → b → a"),
        ([("a", "M", 1, "a")], {"M": 1}, None, "cycle: a → a"),
        ([("a", "Mil", 1)], {"Mill": 1}, None, "'a'.*work center 'Mil'; did you mean 'Mill'"),
        ([("a", "M", 1, "zz")], {"M": 1}, None, "'a'.*successor 'zz'"),
        ([("a", "M", 1), ("a", "M", 2)], {"M": 1}, None, "'a' is used 2 times"),
        ([("a", "M", -1)], {"M": 1}, None, "'a' must not be negative"),
        ([("a", "M", float("nan"))], {"M": 1}, None, "'a' must be a finite number"),
        ([("a", "M", "3")], {"M": 1}, None, "'a' must be a number"),
        ([("a", "M", 1)], {"M": 0}, None, "machines at 'M' must be at least 1"),
        ([("a", "M", 1)], {"M": Fraction(3, 2)}, None, "'M' must be a whole number"),
        ([("a", "M", 1, ["b", "c"])], {"M": 1}, None, "'a' can have one successor"),
        ([("a", "M", 1)], ["M"], None, "must map each work center"),
        ([("a", "M", 1)], {"M": 1}, float("inf"), "due date must be a finite"),
    ],
)
def test_bad_input_names_its_culprit(operations, machines, due, message):
    with pytest.raises(InputError, match=message):
        Network([Operation(*op) for op in operations], machines, due)


def test_a_rules_name_is_no_method_for_rescheduling():
    with pytest.raises(InputError, match="must be a function"):
        reschedule(letsa(examples.pump()), 10, method="LETSA")
