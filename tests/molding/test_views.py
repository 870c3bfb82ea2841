import pytest

from driving import click, clutter, control, current_line, enter, picture, watch
from molding_instances import random_plant
from taktlab import molding
from taktlab.molding import Job, Mold, Plant, Product, Workload
from taktlab.views import explore, play, plot, your_move
from taktlab.views.picture import Picture
from taktlab.views.reel import Reel

FOUR, TINY = molding.examples.four_jobs(), molding.examples.fittings()
BIG = molding.examples.armatures(ready="E2")
EMPTY = molding.resume(molding.schedule(TINY), 99)
LOT = {"demand": 1000, "rate": 5000, "holding_cost": 0.05, "damage_probability": 0.02}
ODD = Plant(
    [Product("$x^{$ <b>a very long name</b>", 1e6, 0, {"$\\part{$ with a long name": 1})],
    [Mold("$\\part{$ with a long name", ["$M^$"], 0.001)],
    {"$M^$": 0},
    {"$^$": {"$x^{$ <b>a very long name</b>": 2}},
)


def frames(steps, indices=None):
    """The clutter in some frames of a run, or in all."""
    reel = Reel(steps)
    reel.run.advance()
    count, found = len(reel.run.steps), []
    for index in range(count) if indices is None else indices:
        figure = Picture("")
        reel.scene.draw(figure, index % count)
        found += clutter(figure)
    return found


def pick(player, menu, label):
    control(player, menu).label = label


def test_the_swaps_frame_by_frame():
    captions = watch(play(molding.swap_steps(FOUR)))
    assert "save 300 × 12 = 3600 and add 480 × 5 = 2400, so swap them" in captions[4]
    assert captions[5].endswith("from 22,140 to 20,940.")
    assert "so leave them" in captions[1]
    assert "19,860" in captions[-1]
    assert frames(molding.swap_steps(FOUR)) == []


def test_the_three_levels_frame_by_frame():
    captions = watch(play(molding.schedule_steps(TINY)))
    assert captions[11] == (
        "The least idle time is 3, for tap and mixer. It is more for shower (4). "
        "Of tap and mixer, mixer has the greatest c/p, 25."
    )
    assert "its ratio is 55. It need not wait for the job's end at 18." in captions[13]
    assert "Phase two begins" in captions[17]
    assert captions[18] == "Only shower is missing from order B. So shower is next."
    assert frames(molding.schedule_steps(TINY)) == []


@pytest.mark.parametrize(
    ("options", "index", "line", "words"),
    [
        ({"variant": "A2"}, 2, "has the greatest c/p", "mixer has the greatest c/p, 25"),
        ({"variant": "A3"}, 11, "on a tie, the first listed", "tap is listed first"),
        ({"variant": "A4"}, 2, "is listed first", "tap is listed first"),
        ({"first": ["shower"]}, 6, "least idle time", "shower was given"),
    ],
)
def test_each_variant_has_its_own_words(options, index, line, words):
    player = play(molding.schedule_steps(TINY, **options), index=index)
    assert line in current_line(player)
    assert words in player.caption
    assert frames(molding.schedule_steps(TINY, **options), [index]) == []


def test_every_step_of_odd_plants_has_a_caption():
    for seed in range(40):
        for variant in molding.VARIANTS:
            reel = Reel(molding.schedule_steps(random_plant(seed), variant=variant))
            reel.run.advance()
            for index in range(len(reel.run.steps)):
                line, caption = reel.scene.say(index)
                assert reel.scene.lines[line]
                assert caption.endswith(".")


@pytest.mark.parametrize(
    "plant", [BIG, ODD, EMPTY, random_plant(3), molding.examples.armatures(types=20)], ids=repr
)
def test_large_and_odd_plants_are_drawn_cleanly(plant):
    assert frames(molding.schedule_steps(plant), [1, 11, -1]) == []
    assert clutter(plot(plant)) == clutter(plot(molding.schedule(plant))) == []


@pytest.mark.parametrize(
    "thing",
    [
        FOUR,
        molding.fcr(FOUR, lumped=False),
        Workload([Job("$x^{$", 1, 0, 0)]),
        molding.fcr(Workload(Job(k, 1000, k % 7, 1 + k % 5) for k in range(300)), lumped=False),
        *(molding.economic_lot(**LOT, damage_cost=cost) for cost in (0, 2100, 1e9)),
        molding.requirements(BIG),
        molding.in_groups(TINY, [["A", "D"], ["B", "C"]]),
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_plots(thing):
    assert clutter(plot(thing)) == []


def test_the_search():
    early = TINY.replace(machines={"M1": 0, "M2": 0})
    captions = watch(play(molding.best_sequence_steps(early)))
    assert captions[-1].endswith("19.81. The heuristic's 22.19 is 12.0 % above it.")
    assert "At the limit" in play(molding.best_sequence_steps(BIG, max_nodes=1), index=-1).caption


def test_the_workload_controls():
    player = explore(molding.swap_steps, FOUR, index=-1)
    pick(player, "Job", "tap")
    assert control(player, "Unit time").value == "0.5"
    enter(player, "Setup time", "5")
    assert player.result.sequence == ("shower", "mixer", "tap", "valve")
    enter(player, "Quantity", "0")
    assert "quantity of tap must be at least 1" in player.message
    for name, value in {"Quantity": "1", "Capital": "900", "Unit time": "1"}.items():
        enter(player, name, value)
    assert (player.result.held, player.message) == (900 * 6 + 360 * 14 + 480 * 26 + 60 * 29, "")


def test_the_plant_controls():
    player = explore(molding.schedule_steps, TINY, index=-1)
    pick(player, "Machine", "M2")
    enter(player, "Ready", "0")
    assert "22.19" in player.caption
    enter(player, "Lot", "x")
    assert "The lot of body must be a number" in player.message
    for name, value in {"Lot": "9", "Capital": "7", "Unit time": "1/2", "Quantity": "0"}.items():
        enter(player, name, value)
    pick(player, "Machine", "assembly shop")
    enter(player, "Ready", "4")
    enter(player, "Variant", "A4")
    enter(player, "Mold rule", "B2")
    plant = player.result.plant
    assert (plant.machines, plant.assembly_ready) == ({"M1": 0, "M2": 0}, 4)
    assert (plant.molds["body"].lot, plant.value("C"), plant.orders["A"]) == (9, 34, {})
    assert plant.products["tap"].unit_time == 0.5
    assert player.result == molding.schedule(plant, variant="A4", mold_rule="B2")
    assert explore(molding.schedule_steps, EMPTY).message == ""


def test_the_swapping_game():
    game = your_move(molding.swap_steps, FOUR)
    first = picture(game)
    click(game, "mixer ↔ valve")
    assert game.caption.endswith("from 22,740 to 23,460.")
    click(game, *["Move for me"] * 6)
    assert game.caption.endswith("19,860. That is the least. Swaps made: 6; needed: 4.")
    click(game, "Start again")
    assert (picture(game), game.message) == (first, "")


def test_the_sequencing_game():
    game = your_move(molding.schedule_steps, TINY)
    click(game, "mixer")
    assert "from 11 to 17, after 11 of idle time" in game.caption
    assert "Order A leaves at 15" in game.caption
    click(game, "valve", "tap", "shower")
    assert game.caption.startswith("Your mean flow time of capital is 22.41. That of A1 is 19.81")
    click(game, "Start again", *["Move for me"] * 4)
    assert game.caption.startswith("Your mean flow time of capital is 19.81.")
    assert game.message == your_move(molding.schedule_steps, EMPTY).message == ""
