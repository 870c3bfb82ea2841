"""Every frame of every scene, on the chapters' instances and on awkward ones."""

import math
from html import escape

import pytest
from hypothesis import given
from matplotlib.figure import Figure

from driving import clutter, page, watch
from instances import backlogs, large_network, mixes, networks
from taktlab import InputError, assembly, leveling, orders
from taktlab.assembly import Network, Operation, letsa_steps
from taktlab.leveling import Mix, bisection_steps, dp_steps, matching_steps
from taktlab.orders import Backlog, enumeration_steps
from taktlab.views import play, plot, source
from taktlab.views.reel import Reel

ODD = ["<b>", r"$\nope$", "_x", "中"]
CARS, FURNITURE = leveling.examples.cars(), leveling.examples.furniture()
THESIS = leveling.examples.thesis()
WHOLESALERS = orders.examples.wholesalers()

# A run, and what the chapter's prose says about some of its steps.
CHAPTERS = {
    "paper": (
        lambda: letsa_steps(assembly.examples.paper()),
        {9: "A.10 and F.20 both head a path of length 5", 11: "C.10 holds WC1 from 11"},
    ),
    "pump": (
        lambda: letsa_steps(assembly.examples.pump()),
        {27: "from 15 to 18. That fills a gap", 31: "Lathe #2 is free", 39: "start by 6"},
    ),
    "matching": (lambda: matching_steps(CARS, 0.65), {21: "13/20 is met"}),
    "too few": (lambda: matching_steps(Mix([6, 6, 1]), 7 / 13), {3: "2 copies for 3 slots"}),
    "cars": (lambda: bisection_steps(CARS), {2: "is met", 4: "is met", 6: "is met", 7: "13/20"}),
    "6 6 1": (
        lambda: bisection_steps(Mix([6, 6, 1])),
        {2: "10/13 is met", 4: "8/13 cannot be met", 6: "9/13 is met"},
    ),
    "shift": (lambda: bisection_steps(THESIS), {14: "only 386/500"}),
    "furniture": (
        lambda: dp_steps(FURNITURE),
        {2: "Into (1, 1, 0)", 7: "less than 1.6", 8: "slot 7", 14: "slot 1", 15: "14 of 36"},
    ),
    "wholesalers": (
        lambda: enumeration_steps(WHOLESALERS),
        {
            2: "orders A, B and C",
            3: "67 beats 0",
            8: "79, above the incumbent's 76",
            10: "79 beats",
        },
    ),
}

EDGES = {
    "zero time": lambda: letsa_steps(Network([Operation("a", "M", 0)], {"M": 1, "idle": 50})),
    "late": lambda: letsa_steps(
        Network([Operation(n, n, 1.5) for n in ODD[:2]], dict.fromkeys(ODD, 2), 1)
    ),
    "one product": lambda: bisection_steps(Mix([3])),
    "zero demand": lambda: bisection_steps(Mix(dict(zip(ODD, [2, 0, 1, 3], strict=True)))),
    "weights": lambda: bisection_steps(Mix([3, 2, 1], weights=[0, 0.5, 3])),
    "no weight": lambda: bisection_steps(Mix([2, 1], weights=[0, 0])),
    "many products": lambda: bisection_steps(Mix([30, 30, *[1] * 40])),
    "empty windows": lambda: matching_steps(Mix([9, 1]), 0.1),
    "dp of one": lambda: dp_steps(Mix([2], [[[0]]])),
    "odd parts": lambda: dp_steps(Mix({ODD[0]: 1, ODD[1]: 1}, [dict.fromkeys(ODD, (1, 2))])),
    "low screen": lambda: dp_steps(FURNITURE, screen=1),
    "dp limit": lambda: dp_steps(THESIS, screen=math.inf, max_states=100),
    "no stage": lambda: dp_steps(FURNITURE, max_states=1),
    "nothing fits": lambda: enumeration_steps(Backlog([[2]], [0], [1])),
    "odd orders": lambda: enumeration_steps(
        Backlog(dict.fromkeys(ODD[:2], (1,)), {ODD[1]: 1}, [1, 2])
    ),
    "no vertex": lambda: enumeration_steps(WHOLESALERS, time_limit=0),
    "tree limit": lambda: enumeration_steps(
        orders.examples.random_backlog(40, 20, seed=0), max_vertices=4
    ),
}

LARGE = {
    "network": lambda: letsa_steps(large_network(300)),
    "matching": lambda: matching_steps(THESIS, 0.772),
    "dp": lambda: dp_steps(THESIS),
    "tree": lambda: enumeration_steps(orders.examples.random_backlog(21, 12, seed=1)),
}


@pytest.mark.parametrize(("steps", "said"), CHAPTERS.values(), ids=CHAPTERS)
def test_the_chapters_runs(steps, said):
    captions = watch(play(steps()))
    assert len(set(captions)) == len(captions)
    for index, words in said.items():
        assert words in captions[index]
    reel = Reel(steps())
    for index in range(len(reel.run.first(100))):
        assert clutter(reel.picture(index)) == []


@pytest.mark.parametrize("steps", EDGES.values(), ids=EDGES)
def test_edge_cases(steps):
    player = play(steps())
    watch(player)
    assert "<b><" not in page(player)
    assert player._repr_mimebundle_()["image/png"]


@pytest.mark.parametrize("steps", LARGE.values(), ids=LARGE)
def test_large_runs_stay_readable(steps):
    player, reel = play(steps()), Reel(steps())
    indices = [(len(player) - 1) * k // 7 for k in range(8)]
    watch(player, indices)
    reel.run.advance()
    for index in indices:
        assert clutter(reel.picture(index)) == []


@given(networks(), mixes(units=12), mixes(levels=2), backlogs())
def test_every_step_of_any_instance_has_a_caption_and_a_line(network, single, multi, backlog):
    runs = [letsa_steps(network), bisection_steps(single), matching_steps(single, 0.4)]
    for steps in (*runs, dp_steps(multi), enumeration_steps(backlog)):
        reel = Reel(steps)
        for index in range(len(reel.run.first(1000))):
            line, caption = reel.scene.say(index)
            assert reel.scene.lines[line]
            assert caption.endswith(".")
            assert "None" not in caption.replace("None is tighter", "")
            assert "none," not in caption


@pytest.mark.parametrize("name", ["pump", "6 6 1", "furniture", "wholesalers"])
def test_axes_hold_still(name):
    reel = Reel(CHAPTERS[name][0]())
    frames = range(1, len(reel.run.first(100)) - 1)
    views = {tuple((ax.get_xlim(), ax.get_ylim()) for ax in reel.picture(i).axes) for i in frames}
    assert len(views) == 1


@pytest.mark.parametrize(
    "thing",
    [
        assembly.examples.pump(),
        large_network(200),
        assembly.letsa(assembly.examples.pump()),
        leveling.minimax(CARS),
        leveling.minimax(FURNITURE),
        leveling.two_stage(THESIS),
        WHOLESALERS,
        orders.select(WHOLESALERS),
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_plots(thing):
    picture = plot(thing)
    assert clutter(picture) == []
    assert picture._repr_mimebundle_()[1]["image/png"]["alt"] in repr(thing)
    assert f'alt="{escape(picture.description)}"' in picture._repr_mimebundle_()[0]["text/html"]
    ax = Figure().add_subplot()
    assert plot(thing, ax) is ax.figure
    assert ax.collections


def test_long_names_are_shortened_to_fit_and_stay_distinct():
    center = "Welding robot by the WEST WALL"
    operations = [Operation(f"Weld the frame, part {n}", center, 1) for n in (1, 2)]
    picture = plot(assembly.letsa(Network(operations, {center: 2})))
    assert clutter(picture) == []
    assert [label.get_text()[-2:] for label in picture.axes[0].get_yticklabels()] == ["#1", "#2"]


def test_an_unscreened_lattice_plots_its_worst_state_at_its_value():
    reel = Reel(dp_steps(FURNITURE, screen=math.inf))
    reel.run.advance()
    chart = reel.picture(7).axes[1]
    highest = max(max(line.get_ydata(), default=0) for line in chart.lines)
    assert highest == 6.1 < chart.get_ylim()[1]


def test_clutter_is_noticed():
    picture = plot(WHOLESALERS)
    for text, y in (("one", 0.01), ("two", 0.01), ("off", 1.2)):
        picture.text(0.01, y, text)
    assert clutter(picture) == ["off", ("one", "two")]


def test_plot_refuses_other_things():
    with pytest.raises(InputError, match="Cannot plot a list"):
        plot([1])


def test_source_shows_the_librarys_code():
    assert source(letsa_steps)._repr_markdown_().startswith("````python\ndef letsa_steps(")
