"""Every control that changes an instance."""

from fractions import Fraction

import pytest

from driving import click, control, enter, page, picture
from taktlab import InputError, assembly, leveling, orders
from taktlab.views import explore


def letsa():
    return explore(assembly.letsa_steps, assembly.examples.pump())


def matching():
    return explore(leveling.matching_steps, leveling.Mix([6, 6, 1]), target=8 / 13, index=-1)


def bisection():
    return explore(leveling.bisection_steps, leveling.examples.cars())


def dp():
    return explore(leveling.dp_steps, leveling.examples.furniture())


def tree():
    return explore(orders.enumeration_steps, orders.examples.wholesalers())


def test_network_controls():
    player = letsa()
    enter(player, "Operation", "motor")
    assert [control(player, name).value for name in ("Time", "Successor")] == ["6", "fit"]
    enter(player, "Time", "5")
    assert player.result.makespan == 20
    enter(player, "Operation", "stator")
    enter(player, "Machines there", "3")
    assert player.result.makespan == 14
    enter(player, "Work center", "Lathe")
    assert control(player, "Machines there").value == "2"
    assert player.result["stator"].work_center == "Lathe"
    enter(player, "Successor", None)
    assert player.result["stator"].end == 24
    enter(player, "Due", "")
    assert player.result.start == 0
    assert player.result.network["motor"].time == 5


def test_the_target_slider():
    player = matching()
    met = []
    for thirteenths in range(14):
        enter(player, "Target T", thirteenths)
        assert player.caption.startswith(f"T = {thirteenths}/13 ")
        met.append("is met" in player.caption)
    assert met == [False] * 9 + [True] * 5
    enter(player, "Demands", "7 6 4 2 1")
    assert (control(player, "Target T").max, player.result.target) == (20, 1)


def test_mix_controls():
    player = bisection()
    enter(player, "Weights", "1, 2, 3, 1, 2")
    assert player.result.value == Fraction(6, 5)
    assert "sedan" in player.result.sequence
    enter(player, "Weights", "")
    enter(player, "Demands", "(6, 6, 1)")
    assert player.result.value == Fraction(9, 13)


def test_parts_and_screen_controls():
    player = dp()
    click(player, "Last")
    control(player, "Screen").label = "none"
    assert "35 of 36 states" in player.caption
    for part in range(3):
        control(player, "Part").index = part
        enter(player, "Its use", "1 1 1")
    assert player.result.value == Fraction(4, 7)
    enter(player, "Demands", "1 1 1")
    assert player.result.value == Fraction(2, 3)


def test_backlog_controls():
    player = tree()
    for rule in orders.RULES:
        enter(player, "Rule", rule)
        player.index = 1
        assert f"{rule} branches" in player.caption
        assert player.result.value == 79
    control(player, "Order").label = "F"
    assert control(player, "Its demands").value == "9 0 5"
    enter(player, "Its demands", "0 0 0")
    enter(player, "Its value", "0.5")
    assert player.result.value == 79.5
    enter(player, "Stock", "0 0 0")
    assert player.result.chosen == ("F",)


def test_a_change_keeps_the_step_or_the_end():
    player = letsa()
    player.index = 3
    before = picture(player)
    enter(player, "Time", "2")
    assert player.index == 3
    assert picture(player)[0] != before[0]
    player = tree()
    click(player, "Last")
    enter(player, "Rule", "STVF")
    assert player.index == 18


@pytest.mark.parametrize(
    ("make", "name", "bad", "message"),
    [
        (letsa, "Time", "-3", "time of test must not be negative"),
        (letsa, "Time", "<b>", "must be a number, but is '<b>'"),
        (letsa, "Time", "1e999999999", "must be a number"),
        (letsa, "Time", "1/0", "must be a number"),
        (letsa, "Successor", "motor", "cycle: test → motor → fit → test"),
        (letsa, "Machines there", "0", "at Bench must be at least 1"),
        (letsa, "Due", "nan", "due date must be a number"),
        (matching, "Demands", "", "mix is empty"),
        (bisection, "Demands", "1 2.5", "product 2 must be a whole number"),
        (bisection, "Demands", "999999999 1", "add up to 20,000"),
        (bisection, "Demands", "1,000 500", "without commas inside"),
        (bisection, "Weights", "0,5 1 1 1 1", "without commas inside"),
        (bisection, "Weights", "1 2", "2 values for 5 products"),
        (dp, "Demands", "1 2", "give 3 demands"),
        (dp, "Its use", "1", "'shelves' on level 2: 1 value for 3 products"),
        (tree, "Stock", "1 2", "2 values for 3 products"),
        (tree, "Its demands", "1 x 2", "but is 'x'"),
        (tree, "Its value", "-1", "must not be negative"),
    ],
)
def test_a_bad_value_shows_a_message_until_it_is_mended(make, name, bad, message):
    player = make()
    good, before = control(player, name).value, picture(player)
    enter(player, name, bad)
    assert message in player.message
    assert 'role="alert"' in page(player)
    assert picture(player) == before
    click(player, "First", "Forward")
    assert player.index == 1
    assert message in player.message
    enter(player, name, good)
    assert player.message == ""


def test_explore_says_how_to_call_it():
    network = assembly.examples.paper()
    with pytest.raises(InputError, match="function and its instance apart"):
        explore(assembly.letsa_steps(network), network)
    with pytest.raises(InputError, match="use play"):
        explore(range, 3)
