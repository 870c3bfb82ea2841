"""Chapter IV of the thesis: the two algorithms together, and the what-ifs."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from molding_instances import plants
from taktlab import InputError, molding, orders

TINY = molding.examples.fittings()
PLAN = molding.schedule(TINY)
FINISHED = {("mixer", "white"): 2, ("valve", "red"): 3}
STOCKED = TINY.replace(stock=TINY.stock | FINISHED)


def leaving(plan):
    return {release.order: release.time for release in plan.releases}


def test_ship_from_stock_and_schedule_the_rest():
    """The mixers serve A (100) or D (110). D's units are then made again, so the jobs are the
    tiny plant's own. A gets the mixer that is left and waits for one more, so its ratio is
    100 / 2. That of the restocking is 160 / 4.
    """
    selection = orders.select(orders.Backlog(*molding.backlog(STOCKED)))
    assert (selection.chosen, selection.value) == (("D",), 110)
    plant = molding.ship(STOCKED, selection.chosen)
    plan = molding.schedule(plant)
    assert leaving(plan) == {"D": 0, "A": 14, "restock": 18, "B": 20, "C": 30}
    assert molding.violations(plan) == []
    assert leaving(molding.schedule(STOCKED))["A"] == 0  # as listed, A would take the mixers
    after = molding.resume(plan, 30).stock
    assert {item: n for item, n in after.items() if item.name in TINY.products} == FINISHED
    assert molding.backlog(plant).values == molding.backlog(STOCKED).values
    assert molding.ship(plant, ["D"]).orders == plant.orders
    assert list(molding.ship(plant, ["D"], replenish={}).orders) == ["D", "A", "B", "C"]


@given(plants)
def test_the_selected_orders_leave_at_once_and_no_others_are_worth_more(plant):
    if not any(plant.orders.values()):
        return
    selection = orders.select(orders.Backlog(*molding.backlog(plant)))
    plan = molding.schedule(molding.ship(plant, selection.chosen))
    assert all(leaving(plan)[order] == 0 for order in selection.chosen)
    assert molding.violations(plan) == []
    for chosen in (c for k in range(5) for c in combinations(plant.orders, k)):
        if sum(map(plant.value, chosen)) > selection.value:
            with pytest.raises(InputError, match="short"):
                molding.ship(plant, chosen)


def test_overtime():
    """With a quarter more, M1 ends seat at 4 and body at 9.6, and M2 ends spout at 2 + 8."""
    quick = molding.with_overtime(TINY, molding=0.25)
    kept = molding.schedule(quick, first=PLAN.sequence)
    assert leaving(kept) == {order: time - 2 for order, time in leaving(PLAN).items()}
    assert molding.schedule(quick).mean_flow_time == pytest.approx(21.7875)
    doubled = molding.schedule(molding.with_overtime(TINY, assembly=1), first=PLAN.sequence)
    assert leaving(doubled) == {"D": 13, "A": 15, "B": 18, "C": 23}
    assert TINY.molds["seat"].unit_time == 1


def test_other_lots():
    def made(lots):
        return list(molding.requirements(molding.with_lots(TINY, lots)).to_frame()["made"])

    flows = [molding.schedule(molding.with_lots(TINY, k)).mean_flow_time for k in (0, 1, 2)]
    assert flows == [16.8125, 19.8125, 29.8125]
    assert made(0) == [3, 2, 3, 3, 4, 0]
    assert made(1.5) == [9, 8, 3, 6, 6, 0]
    assert made({"body": 20}) == [20, 5, 3, 4, 4, 0]


def test_groups_by_hand():
    """A and D need no red knob. Seat M1 0-5, valves 5-8; body M1 5-12, spout M2 2-6, mixers
    12-18. The seat left over makes B's valve, 18-19. Showers 19-25, and taps 25-31.
    """
    grouped = molding.in_groups(TINY, [["A", "D"], ["B", "C"]])
    assert [leaving(plan) for plan in grouped.schedules] == [{"D": 14, "A": 18}, {"B": 21, "C": 31}]
    assert grouped.mean_flow_time == (1540 + 1800 + 630 + 2480) / 320
    assert list(grouped.to_frame().groupby("group").size()) == [7, 7]


@given(plants, st.integers(0, 4))
def test_groups_fit_together_and_one_group_is_the_plain_schedule(plant, cut):
    names = list(plant.orders)
    assert molding.violations(molding.in_groups(plant, [names[cut:], names[:cut]])) == []
    whole = molding.in_groups(plant, [names[::-1]])
    assert whole.mean_flow_time == pytest.approx(molding.schedule(plant).mean_flow_time)


def test_planning_again_by_hand():
    """At 10 the valves are made, body has 2 hours left on M1, and spout 2 on M2."""
    now = molding.resume(PLAN, 10)
    assert (now.machines, now.arrivals) == ({"M1": 2, "M2": 2}, {"body": 2, "spout": 2})
    assert leaving(molding.schedule(now)) == {o: t - 10 for o, t in leaving(PLAN).items()}
    late = molding.resume(PLAN, 10, delays={"M1": 3}, orders={"E": {("tap", "red"): 1}})
    assert (late.machines, late.arrivals) == ({"M1": 5, "M2": 2}, {"body": 5, "spout": 2})
    assert list(late.orders) == list("ABCDE")
    busy = molding.resume(PLAN, 19, assembly_delay=1)  # the showers run from 18 to 24
    assert (list(busy.orders), busy.assembly_ready, busy.arrivals) == (["C"], 6, {"shower": 6})


def test_one_new_crate_holds_up_all_the_mixers():
    """Bodies end at 5. With E, spouts then run on M1 until 8, and so do knobs on M2."""
    for new, time in ({}, 5 + 2), ({"E": {("mixer", "red"): 1}}, 8 + 2):
        now = molding.resume(PLAN, 10, delays={"M1": 3}, orders=new)
        assert leaving(molding.schedule(now))["D"] == time


@pytest.mark.parametrize(("setup", "one_group_wins"), [(0, False), (0.25, False), (0.5, True)])
def test_setups_make_groups_costly(setup, one_group_wins):
    plant = TINY.replace(products=[replace(p, setup_time=setup) for p in TINY.products.values()])
    four = molding.in_groups(plant, [[order] for order in plant.orders])
    assert (molding.schedule(plant).mean_flow_time < four.mean_flow_time) == one_group_wins


@given(plants, st.integers(0, 10))
def test_planning_again_loses_nothing_and_repeats_nothing(plant, tenths):
    plan = molding.schedule(plant)
    at = round(plan.makespan * tenths / 10, 2)
    again = molding.schedule(molding.resume(plan, at))
    assert molding.violations(again) == []
    for level in ("molding", "assembly"):
        begun = [task for task in getattr(plan, level) if task.start < at]
        made = Counter((t.name, t.quantity) for t in (*begun, *getattr(again, level)))
        assert made == Counter((t.name, t.quantity) for t in getattr(plan, level))
        for old, new in ((old, new) for old in begun for new in getattr(again, level)):
            assert old.machine != new.machine or old.end <= new.start + at + 1e-9
    for task in again.assembly:
        used = (run for run in plan.molding if run.name in plant.products[task.name].parts)
        assert all(run.end <= task.start + at + 1e-9 for run in used if run.start < at)


def test_after_the_end_nothing_is_left_to_plan():
    empty = molding.schedule(molding.resume(PLAN, 99))
    assert (empty.sequence, empty.mean_flow_time, empty.makespan, empty.idle) == ((), 0, 0, 0)
    assert molding.best_sequence(empty.plant).optimal
    assert molding.in_groups(empty.plant, []).to_frame().empty


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: molding.ship(STOCKED, ["A", "D"]), r"mixer \(white\) is 1 short"),
        (lambda: molding.ship(STOCKED, ["Z"]), "unknown order 'Z'"),
        (lambda: molding.ship(STOCKED, [], replenish={"body": 1}), "unknown product 'body'"),
        (lambda: molding.with_overtime(TINY, molding=-1), "Molding overtime"),
        (lambda: molding.with_lots(TINY, {"knbo": 1}), "did you mean 'knob'"),
        (lambda: molding.with_lots(TINY, "big"), "factor"),
        (lambda: molding.in_groups(TINY, [["A"], ["B"]]), "leave out C and D"),
        (lambda: molding.in_groups(TINY, [["A"], ["A"]]), "'A' is used 2 times"),
        (lambda: molding.in_groups(TINY, ["A", "B"]), "Each group must be a list"),
        (lambda: molding.resume(TINY, 1), "needs a Schedule"),
        (lambda: molding.resume(PLAN, -1), "negative"),
        (lambda: molding.resume(PLAN, 1, delays={"M9": 1}), "unknown machine 'M9'"),
        (lambda: molding.resume(PLAN, 1, delays=["M1"]), "mapping"),
        (lambda: molding.resume(PLAN, 1, orders={"A": {}}), "'A' is used 2 times"),
    ],
)
def test_bad_input_names_the_culprit(call, message):
    with pytest.raises(InputError, match=message):
        call()
