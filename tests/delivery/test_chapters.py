"""What the chapters' prose and tasks claim, where no cell prints it."""

import pytest

from taktlab import delivery
from taktlab.delivery import Supplier, examples

BRAKES, PRESS = examples.brakes(), examples.stampings()


def extra(supplier):
    return round(
        100 * (delivery.just_in_time(supplier).cost / delivery.optimize(supplier).cost - 1)
    )


def test_the_supplier_holds_the_larger_part():
    plan = delivery.plan_groups(
        examples.drivetrain(), [["hub"], ["axle"], ["gear"]], interval=1 / 3
    )
    stock = delivery.simulate(plan).to_frame()
    assert (stock["supplier"] > stock["customer"]).all()


def test_the_heaviest_come_last_in_their_groups():
    heaviest = [name for _, name in sorted(zip(PRESS.w, PRESS.names, strict=True))[-3:]]
    last = {g: name for name, g in delivery.best_schedule(PRESS, deliveries=3).groups.items()}
    assert heaviest == ["hood", "roof", "sill"]
    assert set(last.values()) == set(heaviest)


def test_the_price_of_just_in_time():
    free, quick = BRAKES.scaled(setup_cost=0), BRAKES.scaled(setup_time=0.5)
    assert (extra(BRAKES), extra(free), extra(quick)) == (41, 51, 12)
    best = delivery.optimize(BRAKES)
    assert (
        best.cycle
        == pytest.approx(delivery.just_in_time(BRAKES).cycle)
        == pytest.approx(BRAKES.tau)
    )
    assert delivery.optimize(free).earliness == pytest.approx(best.earliness)
    chosen = [delivery.optimize(BRAKES.scaled(delivery_cost=f)).deliveries for f in (0.25, 5, 10)]
    assert chosen == [7, 2, 1]


def test_the_corner_of_the_map():
    table = delivery.just_in_time_map(BRAKES).to_frame()
    corner = {(time, cost) for time in (0, 0.1, 0.2, 0.3) for cost in (0, 0.1, 0.2)}
    assert set(table.index[table["M"] == 1]) == corner


def test_smaller_trucks_leave_the_batches_alone():
    nine = examples.random_supplier(9, seed=1)
    small, large = (Supplier(nine.components, 90, truck_capacity=c) for c in (100, 600))
    many, few = delivery.heuristic(small), delivery.heuristic(large)
    assert (many.deliveries, few.deliveries) == (9, 3)
    assert many.cycle == pytest.approx(few.cycle, rel=0.1)
    assert delivery.heuristic(large.scaled(setup_time=0.1, setup_cost=0.1)).deliveries == 1
