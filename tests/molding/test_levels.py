from collections import Counter
from dataclasses import replace
from itertools import permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from molding_instances import plants
from taktlab import InputError, molding, steps
from taktlab.molding import Mold, Plant, Product
from taktlab.molding.records import Choose, Switch, Try

TINY = molding.examples.fittings()
RULES = list(product(molding.VARIANTS, molding.MOLD_RULES))


def spans(tasks):
    return [(task.name, task.machine, task.start, task.end) for task in tasks]


def test_the_tiny_plant_as_worked_by_hand():
    """The working, on paper.

    Assembly jobs (units, hours, c/p): tap 2, 6, 10; mixer 3, 6, 25; shower 3, 6, 5; valve 4, 4, 20.

        part   needed               stock      short  lot  made  hours (1 + made)
        body   2 + 3 = 5            2          3      6    6     7
        knob   2 + 6 + 1 = 9 white  12 white   0
               2 red                0          2      5    5     6
        spout  3                    0          3      2    3     4
        head   3                    0          3      4    4     5
        seat   4                    0          4      4    4     5
        cap    4                    6          0           0
    The 3 spare knobs split 9 : 2, which is 2.45 white and 0.55 red: so 2 white and 2 + 1 red.

    Round 1. M1 is free at 0, M2 at 2, and the shop at 0.
        tap     body M1 0-7, knob M2 2-8                    idle 8
        mixer   body M1 0-7, knob M2 2-8, spout M1 7-11     idle 11
        shower  knob M1 0-6, head M2 2-7                    idle 7
        valve   seat M1 0-5                                 idle 5: assembled 5-9
    Round 2. M1 5, M2 2, shop 9.
        tap     body M1 5-12, knob M2 2-8                   idle 3
        mixer   body M1 5-12, knob M2 2-8, spout M2 8-12    idle 3, and 25 > 10: assembled 12-18
        shower  knob M2 2-8, head M2 8-13                   idle 4
        That completes A (100 for 4 hours: 25) and D (110 for 2: 55). D leaves at 14, A at 18.
    Round 3. M1 12, M2 12, shop 18. Tap needs nothing, and shower's head ends at 17: switch.
        B lacks only a shower, while C lacks both jobs. So shower 18-24, and B leaves at 20.
    Round 4. Tap 24-30, and C leaves at 30.

    (110 * 14 + 100 * 18 + 30 * 20 + 80 * 30) / 320 = 6340 / 320 = 19.8125.
    """
    run = list(molding.schedule_steps(TINY))
    plan = run[-1].result
    assert [(s.job, s.delay) for s in run if isinstance(s, Try)] == [
        *[("tap", 8), ("mixer", 11), ("shower", 7), ("valve", 5)],
        *[("tap", 3), ("mixer", 3), ("shower", 4)],
        *[("tap", 0), ("shower", 0)],
    ]
    assert [s.phase for s in run if isinstance(s, Choose)] == [1, 1, 2, 2]
    assert spans(plan.molding) == [
        ("seat", "M1", 0, 5),
        ("body", "M1", 5, 12),
        ("knob", "M2", 2, 8),
        ("spout", "M2", 8, 12),
        ("head", "M2", 12, 17),
    ]
    assert [(lot.colour, lot.quantity) for lot in plan.molding[2].lots] == [
        ("white", 2),
        ("red", 3),
    ]
    assert [(t.name, t.start, t.end) for t in plan.assembly] == [
        ("valve", 5, 9),
        ("mixer", 12, 18),
        ("shower", 18, 24),
        ("tap", 24, 30),
    ]
    assert [(r.order, r.time) for r in plan.releases] == [
        ("D", 14),
        ("A", 18),
        ("B", 20),
        ("C", 30),
    ]
    assert (plan.mean_flow_time, plan.idle, plan.makespan) == (19.8125, 8, 30)
    assert list(molding.requirements(TINY).to_frame()["time"]) == [7, 6, 4, 5, 5, 0]
    assert len(steps.table(run)) == 25


def test_the_variants_by_hand():
    """A2 sorts by c/p. A3 gives round 2's tie to the tap; then the mixer ends A and D, and is
    listed before the shower. B2 mounts spout, knob, body for the mixer, so body waits for M1.
    """
    sequences = {a: " ".join(molding.schedule(TINY, variant=a).sequence) for a in molding.VARIANTS}
    assert sequences == {
        "A1": "valve mixer shower tap",
        "A2": "mixer valve tap shower",
        "A3": "valve tap mixer shower",
        "A4": "tap mixer shower valve",
    }
    assert spans(molding.schedule(TINY, mold_rule="B2", first=["mixer"]).molding[:3]) == [
        ("spout", "M1", 0, 4),
        ("knob", "M2", 2, 8),
        ("body", "M1", 4, 11),
    ]


def test_the_random_rule_follows_its_seed():
    plant = molding.examples.armatures()
    plans = [molding.schedule(plant, mold_rule="B3", seed=seed).molding for seed in (1, 1, 2)]
    assert plans[0] == plans[1] != plans[2]


def test_the_reports_by_hand():
    plan = molding.schedule(TINY)
    assert molding.purchase_report(plan).loc["gasket"].tolist() == [2 + 6 + 4, 6, 6, 12]
    colours = molding.colour_report(plan)
    assert colours.loc[["knob", "shower", "seat"]].values.tolist() == [
        [2, 3, 0],
        [1, 2, 0],
        [0, 0, 4],
    ]
    stocks = molding.stock_report(plan)
    assert stocks.loc["knob"].values.tolist() == [[12, 9, 2, 5], [0, 2, 3, 1]]
    assert list(stocks["final"]) == [3, 5, 1, 0, 1, 0, 2]


def test_the_switch_is_evidence_and_no_proof():
    """Either of b and c could follow a at once, but their molds need the same machine."""
    products = [Product("a", 9, 5, {}), *(Product(p, 1, 1, {p.upper(): 1}) for p in "bc")]
    molds = [Mold(part, ["M"], 5) for part in "BC"]
    run = list(molding.schedule_steps(Plant(products, molds, {"M": 0}, [dict.fromkeys("abc", 1)])))
    assert Switch() in run
    assert [(t.start, t.end) for t in run[-1].result.assembly] == [(0, 5), (5, 6), (10, 11)]


@given(plants, st.sampled_from(RULES))
def test_every_schedule_keeps_the_assumptions(plant, rules):
    plan = molding.schedule(plant, variant=rules[0], mold_rule=rules[1])
    assert molding.violations(plan) == molding.violations(molding.requirements(plant)) == []
    assert (molding.stock_report(plan)["final"] >= 0).all()
    made = sum(task.quantity for task in (*plan.molding, *plan.assembly))
    assert molding.colour_report(plan).to_numpy().sum() == made
    assert repr(plan).startswith("Mean flow time")


@given(st.lists(st.tuples(*[st.integers(1, 5)] * 3, st.integers(0, 3)), min_size=1, max_size=5))
def test_without_molds_and_with_an_order_per_product_it_is_fcr(rows):
    jobs = [molding.Job(k, *row) for k, row in enumerate(rows)]
    products = [Product(j.name, j.capital, j.unit_time, {}, setup_time=j.setup_time) for j in jobs]
    plan = molding.schedule(Plant(products, [], {}, [{j.name: j.quantity} for j in jobs]))
    best = molding.fcr(molding.Workload(jobs))
    assert (plan.sequence, plan.mean_flow_time) == (best.sequence, best.mean_flow_time)


@given(plants, st.sampled_from(list(molding.MOLD_RULES)), st.integers(1, 12))
def test_the_search_agrees_with_trying_every_sequence(plant, rule, nodes):
    jobs = molding.requirements(plant).jobs
    plans = (molding.schedule(plant, mold_rule=rule, first=each) for each in permutations(jobs))
    least = min(plan.mean_flow_time for plan in plans)
    best = molding.best_sequence(plant, mold_rule=rule)
    assert (best.mean_flow_time, best.bound, best.optimal) == (least, least, True)
    cut = molding.best_sequence(plant, mold_rule=rule, max_nodes=nodes)
    heuristic = molding.schedule(plant, mold_rule=rule).mean_flow_time
    assert cut.bound <= least <= cut.mean_flow_time <= heuristic
    assert cut.optimal == (cut.bound == cut.mean_flow_time)
    assert molding.violations(best) == molding.violations(cut) == []


@pytest.mark.parametrize("limit", [{"max_nodes": 20}, {"time_limit": 0}])
def test_the_search_stops_at_its_limit(limit):
    cut = molding.best_sequence(molding.examples.armatures(seed=2), **limit)
    assert not cut.optimal
    assert "no sequence is below" in repr(cut)


def test_an_earlier_machine_misleads_the_heuristic():
    """In round 2 the shower's knob and head now end at 11, so it wins with an idle time of 2."""
    early = TINY.replace(machines={"M1": 0, "M2": 0})
    assert molding.schedule(early).sequence == ("valve", "shower", "mixer", "tap")
    assert molding.schedule(early).mean_flow_time == (30 * 13 + 110 * 19 + 100 * 23 + 80 * 29) / 320
    assert molding.best_sequence(early).mean_flow_time == 19.8125


@pytest.mark.parametrize("seed", range(3))
def test_the_invented_plant_has_the_thesis_proportions_and_factors(seed):
    sets = [molding.examples.armatures(orders=c, seed=seed) for c in ("C1", "C2", "C3")]
    plant = sets[1]
    assert repr(plant) == "<Plant of 9 products, 4 colours, 44 molds, 4 machines and 4 orders>"
    users = Counter(part for each in plant.products.values() for part in each.parts)
    assert sum(users[mold] > 1 for mold in plant.molds) == 29
    assert sum(mold.coloured for mold in plant.molds.values()) == 29
    assert {len(mold.machines) for mold in plant.molds.values()} == {1, 2, 3}
    assert [sum(len(lines) == 36 for lines in p.orders.values()) for p in sets] == [4, 2, 0]
    assert len({tuple(p.to_frame().sum()) for p in sets}) == 1
    other = molding.examples.armatures(times="D2", ready="E2", seed=seed)
    assert (other.orders, other.molds, other.stock) == (plant.orders, plant.molds, plant.stock)
    assert {p.unit_time / plant.products[n].unit_time for n, p in other.products.items()} == {1.5}
    assert [len({*p.machines.values(), p.assembly_ready}) for p in (plant, other)] == [1, 5]
    for variant, rule in RULES:
        assert molding.violations(molding.schedule(other, variant=variant, mold_rule=rule)) == []


def tap(parts):
    return [replace(p, parts=parts) if p.name == "tap" else p for p in TINY.products.values()]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Mold("a", [], 1), "'a' fits no machine"),
        (lambda: Mold("a", "M1", 1), "machines of a must be a list"),
        (lambda: Mold("a", ["M1"], -1), "unit time of a"),
        (lambda: Mold("a", ["M1"], 1, scrap=1), "scrap of a"),
        (lambda: Mold("a", ["M1"], 1, lot=1.5), "lot of a"),
        (lambda: Product("a", 1, 1, ["b"]), "parts of a"),
        (lambda: Product("a", 1, 1, {"b": -1}), "quantity of b in a"),
        (lambda: Product("a", None, 1, {}), "capital of a"),
        (lambda: TINY.replace(products=[]), "no products"),
        (lambda: TINY.replace(products=tap({"knbo": 1})), "'tap'.*did you mean 'knob'"),
        (lambda: TINY.replace(purchased=["gasket", "cap"]), "'cap' is used 2 times"),
        (lambda: TINY.replace(machines={"M1": 0}), "'knob': unknown machine 'M2'"),
        (lambda: TINY.replace(machines=["M1", "M2"]), "mapping"),
        (lambda: TINY.replace(machines={"M1": -1, "M2": 0}), "ready time of M1"),
        (lambda: TINY.replace(stock={"knob": 1}), "'knob' needs a colour"),
        (lambda: TINY.replace(stock={("cap", "red"): 1}), "'cap' has no colours"),
        (lambda: TINY.replace(stock={"cap": 1, ("cap", None): 1}), "used 2 times"),
        (lambda: TINY.replace(arrivals={"x": 1}), "arrivals: unknown item 'x'"),
        (lambda: TINY.replace(orders={"A": {("tap", "blue"): 1}}), "'A': unknown colour 'blue'"),
        (lambda: TINY.replace(orders={"A": {"body": 1}}), "'A': unknown product 'body'"),
        (lambda: TINY.replace(orders={"A": {("tap", "red"): 0.5}}), r"tap \(red\) must be a whole"),
        (lambda: TINY.replace(orders={"A": 3}), "'A' must map"),
        (lambda: TINY.replace(order={}), "did you mean 'orders'"),
        (lambda: molding.schedule(TINY, variant="A5"), "unknown variant"),
        (lambda: molding.schedule(TINY, mold_rule="LPT"), "unknown mold rule"),
        (lambda: molding.schedule(TINY, first=["tap", "tap"]), "used 2 times"),
        (lambda: molding.best_sequence(None), "needs a Plant"),
        (lambda: molding.stock_report(TINY), "needs a Schedule"),
        (lambda: molding.examples.armatures(orders="C4"), "unknown order set"),
        (lambda: molding.examples.armatures(types=1), "at least 2"),
    ],
)
def test_bad_input_names_the_culprit(call, message):
    with pytest.raises(InputError, match=message):
        call()
