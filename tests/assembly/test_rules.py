from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assembly_instances import WILD, shops
from instances import networks
from taktlab import InputError, studies
from taktlab.assembly import (
    RULES,
    Downtime,
    Schedule,
    examples,
    letsa,
    measures,
    optimize,
    pull,
    push,
    replication,
    violations,
)
from taktlab.assembly.families import SHAPES
from taktlab.assembly.printed import TABLES


def literal_scores(network, placed, op):
    """Each rule's score from its definition, given the slots so far. Lots are unshared parts."""
    ops = network.operations
    feasible = [o for o in ops if o.name not in placed and o.successor in (None, *placed)]
    routing = [o for o in ops if o.part == op.part]
    left = [o for o in routing if o.name not in placed and o != op]
    queue = [o for o in feasible if left and o.work_center == left[-1].work_center and o != op]

    def downstream(o):
        return (
            [] if o.successor is None else [network[o.successor], *downstream(network[o.successor])]
        )

    needed = placed[op.successor].start if op.successor else network.due
    queues = [
        [s for s in placed.values() if (s.work_center, s.machine) == (op.work_center, m + 1)]
        for m in range(network.machines[op.work_center])
    ]
    idle = next(
        min([network.due, *(s.start for s in slots if s.start >= end)]) - end
        for end in range(needed, -999, -1)
        for slots in queues
        if all(s.start >= end or s.end <= end - op.time for s in slots)
    )
    work = sum(o.time for o in left)
    return {
        "SPT": -op.time,
        "LPT": op.time,
        "SIT": -idle,
        "MPO": sum(op in downstream(o) for o in ops),
        "EDD": sum(o.time for o in downstream(op)),
        "FCFS": needed,
        "FOPNR": -len(left),
        "MOPNR": len(left),
        "LRM": work,
        "LWKR": -work,
        "MWKR": work + op.time,
        "TWORK": sum(o.time for o in routing),
        "NINQ": -len(queue),
        "WINQ": -sum(o.time for o in queue),
    }


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule not in ("LETSA", "RANDOM")])
def test_each_choice_follows_the_rules_definition(rule):
    for seed in range(6):
        network, placed = examples.random_network("small", seed=seed).replace(due=200), {}
        for slot in pull(network, rule):
            ops = network.operations
            feasible = [o for o in ops if o.name not in placed and o.successor in (None, *placed)]
            best = max(feasible, key=lambda op: literal_scores(network, placed, op)[rule])
            assert slot.operation == best.name
            placed[slot.operation] = slot


@given(shops(most=12, times=WILD), st.booleans())
def test_every_rule_and_push_is_valid(network, lots):
    assert len(RULES) == 16
    for schedule in (*(pull(network, rule, random_ties=lots) for rule in RULES), push(network)):
        assert violations(schedule) == []


def test_a_students_rule_is_a_plain_function():
    network = examples.winch().network()
    assert list(pull(network, lambda op: op.path_length)) == list(letsa(network))
    assert list(pull(network, lambda op: -op.time)) == list(pull(network, "spt"))
    for rule, message in [("SPTT", "did you mean 'SPT'"), (lambda op: None, "None for 'winch.30'")]:
        with pytest.raises(InputError, match=message):
            pull(network, rule)


def test_chance_follows_the_seed():
    network = examples.random_network("wide")
    for options in ({"rule": "RANDOM"}, {"rule": "MOPNR", "random_ties": True}):
        first, again, other = (list(pull(network, seed=seed, **options)) for seed in (1, 1, 2))
        assert first == again != other


@given(networks(times=st.integers(1, 6)))
def test_push_agrees_with_a_clock_that_ticks(network):
    starts, ends, arrived = {}, {}, {}
    for clock in range(60):
        for op in network.operations:
            if all(ends.get(name, 99) <= clock for name in network.predecessors(op.name)):
                arrived.setdefault(op, clock)
        for op in arrived:
            busy = [n for n in ends if network[n].work_center == op.work_center and ends[n] > clock]
            if op.name not in starts and len(busy) < network.machines[op.work_center]:
                starts[op.name], ends[op.name] = clock, clock + op.time
    assert {slot.operation: slot.start for slot in push(network, start=0)} == starts
    assert push(network).makespan == max(ends.values())


def test_push_from_a_given_start_may_be_late():
    schedule = push(examples.paper(), start=3)
    assert (schedule.end, schedule.late) == (17, 3)
    assert violations(schedule) == ["A.20 ends after the due date."]


def test_downtime_is_kept_clear_and_checked():
    network = examples.paper().replace(downtime=[Downtime("WC2", 13, 1e9)])
    assert (letsa(network).end, letsa(network).makespan, letsa(network).late) == (13, 15, 1)
    assert push(network).end <= 13
    ignored = Schedule(network, letsa(examples.paper()))
    assert violations(ignored) == ["A.20 runs while WC2 #1 is down."]


def test_the_validator_knows_a_products_own_due_date():
    plant = examples.paper_plant()
    loose, tight = (plant.with_orders([("A", 1, 30), ("D", 1, due)]).network() for due in (9, 8))
    assert violations(Schedule(tight, letsa(loose))) == ["D.10/2 ends after the due date."]


@pytest.mark.parametrize("machines", [(1, 1), (1, 1, 1, 1), (2, 3, 1)])
@pytest.mark.parametrize("n", [1, 10, 1000])
def test_the_worst_case_approaches_the_number_of_work_centers(n, machines):
    network, m = examples.worst_case(n, machines), len(machines)
    best = optimize(network, None)
    assert (letsa(network).makespan, best.makespan, best.optimal) == (m * (n + m), n + 2 * m, True)
    assert pull(network, "SPT").makespan == best.makespan


@given(networks(most=25))
def test_letsa_takes_at_most_the_critical_path_plus_each_centers_load(network):
    loads = sum(op.time / network.machines[op.work_center] for op in network.operations)
    assert letsa(network).makespan <= max(map(network.path_length, network.times)) + loads + 1e-9


@pytest.mark.parametrize("family", SHAPES)
def test_the_families_have_the_shapes_of_table_2(family):
    for seed in range(3):
        plant = examples.random_plant(family, seed=seed)
        table, operations = plant.explode("P1"), plant.network().operations
        made = table[table.item.isin(plant.routings)]
        found = made.level.max() + 1, len(table) - len(made), len(made), len(operations)
        assert found == SHAPES[family]
        assert max(Counter(op.part for op in operations).values()) <= 4


def test_the_small_family_has_12_to_25_operations():
    sizes = {len(examples.random_network("small", seed=s).operations) for s in range(100)}
    assert sizes == set(range(12, 26))


def test_the_four_measures():
    values = [100, 100, 100, 101, 105, 105, 106, 110, 120, 153]
    assert measures(values, [100] * 10).to_dict() == {"P1": 10, "P2": 20, "P3": 30, "P4": 60}
    with pytest.raises(InputError, match="10 values for 1 references"):
        measures(values, [100])


def test_the_replications_tables():
    factors = {"family": ["small", "long"]}
    study = studies.run(replication.trial, factors, replications=3)
    with ThreadPoolExecutor(2) as pool:
        assert study.equals(studies.run(replication.trial, factors, replications=3, executor=pool))
    assert (study.makespan >= study.optimum).all()
    small, long = (replication.makespan_table(study, family) for family in factors["family"])
    assert (set(small.index), set(long.index)) == (set(TABLES[3]), set(TABLES[5]))
    assert (small.loc["LETSA", "paper P1"], long.loc["LETSA", "paper P1"]) == (8.29, 1.87)
    ours = study.query("family == 'long' and method == 'LETSA'")
    gap = (100 * (ours.makespan / ours.optimum - 1)).mean()
    assert replication.against_optimum(study, "long").P1["LETSA"] == pytest.approx(gap)
    assert long.P1["LETSA"] <= gap
    assert list(replication.wip_table(study).index) == ["LETSA", "push"]


def test_paper_tables_has_tables_3_to_7(monkeypatch):
    monkeypatch.setattr(replication, "CASES", dict.fromkeys(replication.CASES, 1))
    titles = [title[:7] for title in replication.paper_tables() if title.startswith("Table")]
    assert titles == [f"Table {number}" for number in range(3, 8)]
