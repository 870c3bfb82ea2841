"""The quick ways to LETSA's schedule, against the paper's steps and a plain search for a gap."""

from fractions import Fraction
from random import Random

import pytest
from hypothesis import given

from assembly_instances import WILD, shops
from instances import large_network, networks
from taktlab.assembly import letsa, letsa_steps, shop
from taktlab.steps import finish


def same(network):
    quick, stepped = letsa(network), finish(letsa_steps(network))
    return (list(quick), repr(quick)) == (list(stepped), repr(stepped))


@given(shops() | shops(times=WILD) | shops(times=WILD.filter(bool)) | networks(most=20))
def test_the_sort_places_the_same_slots_in_the_same_order(network):
    assert same(network)


def test_it_does_so_on_a_large_network():
    assert same(large_network(3000))


@pytest.mark.parametrize("nearby", [0, 16])
@pytest.mark.parametrize("times", [(1, 2, 3, 5, 9), (0, 1, 4), (Fraction(1, 3), 1, Fraction(7, 2))])
def test_leaping_finds_the_latest_gap(times, nearby, monkeypatch):
    monkeypatch.setattr(shop, "NEARBY", nearby)
    rng, busy = Random(0), [(-300, -290), (-4, 6)]
    machine = shop.Machine(0, min(times), busy)
    for booked in range(250):
        time = rng.choice(times)
        deadline = -rng.randrange(500) if booked < 150 or rng.random() < 0.3 else 0
        ends = sorted({deadline, *(start for start, _ in busy if start < deadline)}, reverse=True)
        end = next(e for e in ends if not any(a < e and e - time < b for a, b in busy))
        assert machine.latest_start(time, deadline) == end - time
        machine.book(end - time, end)
        busy.append((end - time, end))


def test_short_gaps_are_not_looked_at_again_and_again():
    class Counted(list):
        looks = 0

        def __getitem__(self, index):
            self.looks += 1
            return super().__getitem__(index)

    machine = shop.Machine(0, 1, [(-k - 1, -k) for k in range(4000, 0, -2)])
    machine._closes = closes = Counted(machine._closes)
    assert {machine.latest_start(3, 0) for _ in range(1000)} == {-4004}
    assert closes.looks < 50_000  # 2,000 gaps each time would be two million
