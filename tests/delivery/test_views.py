"""Every frame, control, game and plot of the topic."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from matplotlib.figure import Figure

from delivery_reference import suppliers
from driving import click, clutter, control, current_line, enter, page, watch
from taktlab import delivery
from taktlab.delivery import Supplier, bestr_steps, examples, heuristic_steps, seq_steps
from taktlab.delivery.plan import money
from taktlab.views import compare, explore, play, plot, your_move
from taktlab.views.picture import Picture
from taktlab.views.reel import Reel

THREE, BRAKES, PRESS = examples.drivetrain(), examples.brakes(), examples.stampings()
MANY = examples.random_supplier(40, seed=0)
HUB = THREE.components[0]
ODD = Supplier(
    [
        replace(HUB, name="<b>", unit_time=0, setup_time=0),
        replace(HUB, name=r"$\nope$", holding_cost=0),
        replace(HUB, name="中", demand=0),
    ],
    delivery_cost=25,
)

# A run, and what the chapter's prose says about some of its steps.
CHAPTERS = {
    "seq": (
        lambda: seq_steps(PRESS),
        {4: "roof, with t = 0.23. Group 3 is the shortest", 7: "changes in group 3", 9: "219.17"},
    ),
    "bestr": (
        lambda: bestr_steps(PRESS),
        {
            1: "1,610.59",
            2: "(fender, floor and hood), (roof and sill) and (door)",
            3: "of floor and fender",
            5: "to 1,580.62",
        },
    ),
    "heuristic": (lambda: heuristic_steps(BRAKES), {1: "M* = 3", 7: "947.52"}),
    "both branches": (
        lambda: heuristic_steps(THREE.scaled(delivery_cost=8)),
        {1: "M* = 1", 3: "two may be better", 9: "and two cost", 10: "With M = 1"},
    ),
}


@pytest.mark.parametrize(("steps", "said"), CHAPTERS.values(), ids=CHAPTERS)
def test_each_frame_is_clean_and_says_what_the_prose_says(steps, said):
    reel, captions = Reel(steps()), watch(play(steps()))
    reel.run.advance()
    assert [index for index, words in said.items() if words not in captions[index]] == []
    assert [fault for k in range(len(captions)) for fault in clutter(reel.picture(k))] == []
    assert len(set(captions)) == len(captions)


def test_bestrs_axes_hold_still():
    reel = Reel(bestr_steps(PRESS))
    frames = range(len(reel.run.first(100)))
    views = {tuple((ax.get_xlim(), ax.get_ylim()) for ax in reel.picture(i).axes) for i in frames}
    assert len(views) == 1


@pytest.mark.parametrize("run", [seq_steps, bestr_steps, heuristic_steps])
@pytest.mark.parametrize(
    "supplier",
    [ODD, MANY, BRAKES.scaled(delivery_cost=1e-6), Supplier([HUB], 25, truck_capacity=2.5)],
    ids=["odd", "many", "thousands of trucks", "no choice of R"],
)
def test_awkward_runs_stay_readable(run, supplier):
    player, reel = play(run(supplier), index=-1), Reel(run(supplier))
    assert player.message == ""
    assert "<b><" not in page(player)
    assert clutter(reel.picture(len(reel.run.first(100)) - 2)) == []


@settings(max_examples=50)
@given(suppliers())
def test_every_step_of_any_supplier_has_a_caption_and_a_line(supplier):
    for run in (seq_steps, bestr_steps, heuristic_steps):
        reel = Reel(run(supplier))
        for index in range(len(reel.run.first(100))):
            line, caption = reel.scene.say(index)
            assert reel.scene.lines[line]
            assert caption.endswith(".")
            assert not {"none", "None", "nan", "inf"} & set(caption.replace(".", " ").split())


def test_the_suppliers_controls():
    player = explore(heuristic_steps, BRAKES)
    enter(player, "Freight", "1200")
    player.index = 2
    assert current_line(player).startswith("2. If M* = 1")
    enter(player, "Component", 1)
    assert control(player, "Unit time").value == "0.003"
    enter(player, "Demand", "800")
    assert "heaviest load comes from 'disc'" in player.message
    enter(player, "Demand", "40")
    for name in ("Unit time", "Setup time", "Setup cost", "Holding cost"):
        enter(player, name, "1/250")
    assert player.message == ""
    expected = BRAKES.to_frame().astype(float)
    expected.loc["disc"] = [40, 0.004, 0.004, 0.004, 0.004]
    assert player.result.supplier.to_frame().astype(float).equals(expected)


def test_the_controls_for_m_and_r():
    player = explore(bestr_steps, PRESS, deliveries=4, interval=0.5)
    assert control(player, "R").value == "0.5"
    enter(player, "R", "0.1")
    assert "too short" in player.message
    enter(player, "R", "")
    enter(player, "M", "5")
    assert (
        player.result.cost == delivery.bestr(PRESS, deliveries=5).cost < delivery.bestr(PRESS).cost
    )
    enter(player, "M", "two")
    assert "M must be a number" in player.message


def test_the_game():
    arena = your_move(seq_steps, PRESS)
    click(arena, "door on truck 1", "floor on truck 2", "sill on truck 2")
    assert arena.caption.startswith("Truck 2 now has floor and sill.")
    click(arena, "roof on truck 3", "hood on truck 1", "fender on truck 3")
    assert arena.caption == (
        "Your earliness costs 146.73, and SEQ's costs 219.17. No choice of trucks beats yours."
    )
    click(arena, "Undo", "fender on truck 1")
    assert arena.caption.endswith("gets it down to 146.73.")
    assert arena.message == ""


@pytest.mark.parametrize(
    ("supplier", "M"), [(PRESS, 3), (PRESS, 1), (PRESS, 40), (ODD, 2), (MANY, 5)]
)
def test_letting_seq_move_gives_its_plan(supplier, M):
    game, moves = your_move(seq_steps, supplier, deliveries=M)._game, ()
    while game.options(moves):
        moves += (game.suggest(moves),)
    cost = money(delivery.seq(supplier, deliveries=M).terms["earliness"])
    assert game.say(moves).startswith(f"Your earliness costs {cost}, and SEQ's costs {cost}.")
    game.draw(picture := Picture(""), moves)
    assert clutter(picture) == []


PLOTS = {
    "supplier": lambda: THREE,
    "many components": lambda: MANY,
    "plan": lambda: delivery.optimize(PRESS),
    "nine": lambda: delivery.heuristic(examples.random_supplier(9, seed=1)),
    "stock": lambda: delivery.simulate(delivery.optimize(BRAKES)),
    "odd stock": lambda: delivery.simulate(delivery.optimize(ODD)),
    "much stock": lambda: delivery.simulate(delivery.heuristic(MANY)),
    "by M": lambda: delivery.cost_by_deliveries(THREE),
    "one M": lambda: delivery.cost_by_deliveries(THREE, [2]),
    "by R": lambda: delivery.cost_by_interval(Supplier(BRAKES.components, 60, truck_capacity=120)),
    "map": lambda: delivery.just_in_time_map(THREE),
}


@pytest.mark.parametrize("make", PLOTS.values(), ids=PLOTS)
def test_plots(make):
    thing = make()
    picture = plot(thing)
    assert clutter(picture) == []
    assert picture.description in repr(thing)
    ax = Figure().add_subplot()
    assert plot(thing, ax) is ax.figure
    assert ax.collections or ax.lines


@pytest.mark.parametrize(("setups", "freight"), [(0, 0.25), (0, 20), (1, 1), (2, 0.25), (2, 20)])
def test_the_corners_of_the_sliders(setups, freight):
    changed = BRAKES.scaled(setup_time=setups, setup_cost=setups, delivery_cost=freight)
    tables = {"M": delivery.cost_by_deliveries(changed), "R": delivery.cost_by_interval(changed)}
    assert clutter(compare(tables)) == []
