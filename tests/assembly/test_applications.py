from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assembly_instances import DATES, TIDY, WILD, shops
from instances import networks
from taktlab import InputError
from taktlab.assembly import (
    Downtime,
    Network,
    Operation,
    batch_sizes,
    branch_and_bound,
    costs,
    examples,
    lead_times,
    letsa,
    mrp,
    mrp_table,
    optimize,
    promise,
    push,
    reschedule,
    violations,
)

WINCH = examples.winch()
PLAN = letsa(WINCH.network())


def test_lead_times_and_offsets_of_product_a():
    table = lead_times(letsa(examples.paper())).set_index("part")
    assert table[["work", "lead_time", "wait", "offset"]].T.to_dict("list") == {
        "A": [7, 8, 0, 0],
        "C": [1, 1, 0, 6],
        "D": [3, 3, 8, 0],
        "F": [5, 5, 5, 0],
    }
    assert lead_times(mrp(examples.paper())).offset["C.10"] == 5  # as in section 2.1


def test_mrp_with_the_table_releases_every_lot_in_time():
    table, due = mrp_table(PLAN), 160
    for lot, row in lead_times(PLAN).iterrows():
        release, op = due, PLAN.network[lot]
        chain = []
        while op is not None:
            chain.append(op.part)
            op = PLAN.network[op.successor] if op.successor else None
        for part in dict.fromkeys(chain):
            release += table.offset[part] - table.lead_time[part]
        assert release == row.start if row.part != "shaft" else release <= row.start


def test_lots_are_inferred_where_no_parts_are_named():
    assert list(lead_times(letsa(examples.pump())).work.items()) == [
        ("test", 3), ("motor", 6), ("casing", 8), ("vanes", 6), ("rotor", 6), ("stator", 6),
    ]  # fmt: skip


@given(networks(), st.sampled_from([0, 0.02]))
def test_costs_agree_with_a_ledger_kept_hour_by_hour(network, rate):
    network = network.replace(
        operations=[replace(op, material=op.time % 3) for op in network.operations]
    )
    schedule = letsa(network)
    balance, found = 0, costs(schedule, labor_rate=5, interest=rate, year=1)
    for hour in range(schedule.start, schedule.until):
        balance += sum(network[s.operation].material for s in schedule if s.start == hour)
        if network.due is not None:
            assert found.in_process(hour) == pytest.approx(balance)
        balance = balance * (1 + rate) + 5 * sum(s.start <= hour < s.end for s in schedule)
    assert found.total == pytest.approx(found.material + found.labor + found.wip)
    assert found.labor == 5 * sum(op.time for op in network.operations)
    if network.due is not None or len(network.due_dates) == 1:
        assert found.total == pytest.approx(balance)


def test_a_fraction_of_capacity_costs_time_and_interest_but_no_labor():
    full, half = (costs(letsa(WINCH.network().with_capacity(f)), labor_rate=60) for f in (1, 0.5))
    assert (half.schedule.makespan, half.labor) == (2 * full.schedule.makespan, full.labor)
    assert half.wip == pytest.approx(2 * full.wip, rel=0.01)


def test_the_best_batch_trades_setups_against_interest():
    def best(**options):
        return batch_sizes(WINCH, "winch", range(1, 21), labor_rate=60, **options).best()

    one = costs(letsa(WINCH.with_orders([("winch", best().size)]).network()), labor_rate=60)
    assert best().unit_cost == pytest.approx(one.total / best().size)
    assert (
        best(interest=1).size
        == best(capacity=0.25).size
        < best().size
        < best(interest=0).size
        == 20
    )


@given(shops(times=WILD, dated=True), DATES, DATES, TIDY, st.booleans())
def test_a_revision_holds_the_past_and_is_valid(network, now, due, time, breakdown):
    old = letsa(network)
    center = network.operations[0].work_center
    changed = network.replace(
        operations=[*network.operations, Operation("new", center, time, due=due)],
        downtime=[*network.downtime, *[Downtime(center, now, now + 2)] * breakdown],
    )
    new = reschedule(old, now, changed)
    assert violations(new) == []
    for slot in new:
        if slot.operation in new.held:
            assert slot.machine == old[slot.operation].machine
            assert slot.start == old[slot.operation].start <= now
        else:
            assert slot.start >= now - 1e-9
    must = {s.operation for s in old if s.start < now - 1e-9 and (s.end <= now or not breakdown)}
    assert must <= set(new.held)
    for name, date in changed.due_dates.items():
        assert new.delays.get(name, 0) == pytest.approx(max(new[name].end - date, 0))


@given(shops(times=WILD, dated=True), DATES)
def test_with_no_news_nothing_becomes_late(network, now):
    assert reschedule(letsa(network), now).delays == {}


def test_a_breakdown_makes_a_running_operation_start_again():
    network = examples.paper()
    new = reschedule(letsa(network), 7, network.replace(downtime=[Downtime("WC1", 7, 9)]))
    assert (set(new.held), new["A.10"].start, new.late) == ({"D.10", "F.10", "F.20"}, 9, 3)
    assert "A.20 is late by 3" in repr(new)
    assert reschedule(new, 12).delays == {}


@settings(max_examples=60)
@given(shops(most=6, times=WILD, dated=True), DATES)
def test_a_promise_is_kept_and_delays_nobody(network, now):
    old = letsa(network)
    new = promise(old, network, now=now)
    assert violations(new) == []
    assert new.delays == {}
    assert {name: new.network.due_dates[name] for name in network.due_dates} == network.due_dates
    assert all(
        now - 1e-9 <= new[name].start <= new[name].end <= new.date for name in new.operations
    )
    assert len(new) == 2 * len(old)


def test_the_promise_on_one_machine_is_the_earliest_possible():
    old = letsa(Network([Operation("old", "M", 4)], {"M": 1}, due=10))
    dates = {
        (time, now): promise(old, Network([Operation("new", "M", time)], {"M": 1}), now=now).date
        for time, now in [(6, 0), (7, 0), (2, 7), (2, 30)]
    }
    assert dates == {(6, 0): 6, (7, 0): 11, (2, 7): 12, (2, 30): 32}


@settings(max_examples=30)
@given(networks(most=4, times=st.integers(1, 6)), st.integers(0, 8))
def test_with_an_exact_method_no_earlier_date_would_do(order, slack):
    plan = letsa(order.replace(due=letsa(order).makespan + slack))
    found = promise(plan, order, method=branch_and_bound)
    sooner = [
        replace(op, due=found.date - 1)
        if op.name in found.operations and op.successor is None
        else op
        for op in found.network.operations
    ]
    assert found.start >= 0 > optimize(found.network.replace(operations=sooner)).start


def test_a_better_method_loses_less_to_a_breakdown():
    broken = WINCH.network().replace(downtime=[Downtime("Mill", 96, 108)])
    assert reschedule(PLAN, 90, broken, method=letsa).late == 13
    assert reschedule(PLAN, 90, broken).late == 1


@settings(max_examples=40)
@given(networks(most=5, times=st.integers(1, 6)), st.integers(0, 9))
def test_with_an_exact_method_no_smaller_delay_would_do(network, start):
    stop = Downtime(network.operations[0].work_center, start, start + 3)
    network = network.replace(due=2, downtime=[stop])
    late = reschedule(push(network, start=0), 0, method=branch_and_bound).late
    assert optimize(network.replace(due=2 + late)).start >= 0
    assert late == 0 or optimize(network.replace(due=1 + late)).start < 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: costs(PLAN, labor_rate=-1), "labor rate must not be negative"),
        (lambda: costs(PLAN, labor_rate=1, year=0), "year must be above 0"),
        (lambda: costs(PLAN, labor_rate=1, interest=25, year=1), "astronomical"),
        (lambda: costs(PLAN.network, labor_rate=1), "needs a Schedule"),
        (lambda: batch_sizes(WINCH, "winch", [], labor_rate=1), "no batch sizes"),
        (lambda: batch_sizes(WINCH, "winch", [0], labor_rate=1), "at least 1"),
        (lambda: batch_sizes(WINCH, "wench", [1], labor_rate=1), "did you mean 'winch'"),
        (lambda: reschedule(letsa(examples.worst_case(1)), 1), "needs a due date"),
        (lambda: reschedule(PLAN, 90, PLAN.network.with_time("frame.10", 22)), "does not fit"),
        (lambda: promise(PLAN, examples.paper()), "unknown work center 'WC1'"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
