import math
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from molding_instances import workloads
from taktlab import InputError, molding, steps
from taktlab.molding import Job, Workload
from taktlab.molding.swaps import Compare, Swap

FOUR = molding.examples.four_jobs()
KNOB = {"demand": 1000, "rate": 5000, "holding_cost": 0.05, "damage_probability": 0.02}


def unit_by_unit(jobs, lumped):
    """The capital-time, from a list of the times at which single units leave."""
    clock = area = 0
    for job in jobs:
        clock += job.setup_time
        made = [clock := clock + job.unit_time for _ in range(job.quantity)]
        area += sum(job.capital * (clock if lumped else time) for time in made)
    return float(area)


def test_the_four_jobs_by_hand():
    listed, best = molding.profile(FOUR), molding.fcr(FOUR)
    assert listed.held == 480 * 12 + 60 * 15 + 300 * 20 + 360 * 28 == 22_740
    assert best.held == 300 * 5 + 360 * 13 + 480 * 25 + 60 * 28 == 19_860
    assert (listed.mean_flow_time, best.mean_flow_time) == (18.95, 16.55)
    assert best.sequence == ("tap", "shower", "mixer", "valve")
    assert list(best.to_frame()["released"]) == [300, 660, 1140, 1200]
    assert list(FOUR.to_frame()["ratio"]) == [40, 20, 60, 45]


@given(workloads, st.booleans())
def test_fcr_is_the_best_of_all_sequences(workload, lumped):
    best = molding.fcr(workload, lumped=lumped)
    least = min(unit_by_unit(jobs, lumped) for jobs in permutations(workload.jobs))
    assert best.held == pytest.approx(least)
    assert molding.violations(best) == []


@given(workloads)
def test_swaps_change_the_area_by_their_rectangles_and_end_at_fcr(workload):
    run, jobs = list(molding.swap_steps(workload)), list(workload.jobs)
    for compared, step in pairwise(run):
        if isinstance(step, Swap):
            k, before = step.position, unit_by_unit(jobs, True)
            jobs[k : k + 2] = jobs[k + 1], jobs[k]
            assert before - unit_by_unit(jobs, True) == pytest.approx(compared.gain - compared.loss)
        elif isinstance(compared, Compare):
            assert compared.gain <= compared.loss
    assert run[-1].result.sequence == molding.fcr(workload).sequence
    assert len(steps.table(run)) == len(run)


def test_a_setup_moves_the_taps_back_and_ignoring_it_costs():
    slow = Workload(replace(j, setup_time=5 * (j.name == "tap")) for j in FOUR.jobs)
    assert molding.fcr(slow).sequence == ("shower", "mixer", "tap", "valve")
    assert molding.fcr(slow).held == 360 * 8 + 480 * 20 + 300 * 30 + 60 * 33
    assert molding.fcr(slow, setups=False).held == 300 * 10 + 360 * 18 + 480 * 30 + 60 * 33


def test_ties_are_exact_and_go_to_the_first_listed():
    tied = [Job("a", 1, 0.3, 0.1), Job("b", 1, 3, 1)]  # in floating point, 0.3 / 0.1 < 3
    assert molding.fcr(Workload(tied)).sequence == ("a", "b")
    assert molding.fcr(Workload(tied[::-1])).sequence == ("b", "a")


def test_the_exercises_of_chapter_10():
    def first_two(capital):
        jobs = (replace(j, capital=capital) if j.name == "valve" else j for j in FOUR.jobs)
        return molding.fcr(Workload(jobs)).sequence[:2]

    assert (first_two(60), first_two(59)) == (("valve", "tap"), ("tap", "valve"))
    assert molding.economic_lot(**KNOB, damage_cost=36_000).periods == 6
    assert molding.economic_lot(**KNOB, damage_cost=2_000).periods == 1
    assert molding.economic_lot(**KNOB, damage_cost=2_001).periods == 2


@given(st.integers(1, 50), st.integers(1, 99), st.integers(1, 9), st.integers(0, 5000))
def test_the_lot_is_the_cheapest_whole_number_of_periods(demand, spare, cents, damage):
    rate, h = demand + spare, Fraction(cents, 10)
    lot = molding.economic_lot(
        demand=demand, rate=rate, holding_cost=h, damage_probability=0.1, damage_cost=damage
    )
    stock = Fraction(demand * spare, 2 * rate)
    costs = {n: Fraction(damage, 10 * n) + n * stock * h for n in range(1, 160)}
    assert lot.periods == min(costs, key=costs.get)
    assert (lot.size, lot.cost) == (lot.periods * demand, pytest.approx(costs[lot.periods]))
    assert lot.ideal == pytest.approx(math.sqrt(0.2 * damage / (demand * spare / rate * h)))
    assert molding.violations(lot) == []


def test_rounding_goes_by_cost_and_not_to_the_nearest():
    lot = molding.economic_lot(**KNOB, damage_cost=2100)
    assert (round(lot.ideal, 2), lot.periods, lot.size) == (1.45, 2, 2000)
    assert list(lot.to_frame()["total"][:2]) == [62, 61]


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"held": 1}, "area"),
        ({"mean_flow_time": 1}, "area"),
        ({"ends": (5, 13, 25, 29)}, "valve ends at 28"),
        ({"sequence": ("tap",)}, "each job once"),
    ],
)
def test_the_validator_sees_a_wrong_profile(change, fault):
    assert fault in " ".join(molding.violations(replace(molding.fcr(FOUR), **change)))


@pytest.mark.parametrize(
    ("change", "fault"),
    [({"periods": 2}, "3 periods costs less"), ({"cost": 1}, "not cost"), ({"size": 9}, "last")],
)
def test_the_validator_sees_a_wrong_lot(change, fault):
    lot = molding.economic_lot(**KNOB, damage_cost=9000)
    assert fault in " ".join(molding.violations(replace(lot, **change)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Job("a", 0, 1, 1), "quantity of a"),
        (lambda: Job("a", 1, -1, 1), "capital of a"),
        (lambda: Job("a", 1, 1, "x"), "unit time of a"),
        (lambda: Job("a", 1, 1, 1, math.nan), "setup time of a"),
        (lambda: Workload([]), "no jobs"),
        (lambda: Workload([(1, 2)]), "each be a Job"),
        (lambda: Workload(FOUR.jobs * 2), "'mixer' is used 2 times"),
        (lambda: molding.profile(FOUR, ["tap"]), "leaves out mixer, valve and shower"),
        (lambda: molding.profile(FOUR, ["tapp"]), "did you mean 'tap'"),
        (lambda: molding.profile(FOUR, "tap"), "must be a list"),
        (lambda: molding.fcr(FOUR.jobs), "needs a Workload"),
        (lambda: molding.violations(FOUR), "needs a result"),
        (lambda: molding.economic_lot(**KNOB | {"rate": 1000}, damage_cost=1), "above the demand"),
        (lambda: molding.economic_lot(**KNOB | {"holding_cost": 0}, damage_cost=1), "above 0"),
        (lambda: molding.economic_lot(**KNOB | {"damage_probability": 2}, damage_cost=1), "most 1"),
    ],
)
def test_bad_input_names_the_culprit(call, message):
    with pytest.raises(InputError, match=message):
        call()
