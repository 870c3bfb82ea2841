"""Every frame, move, control and plot of this topic."""

import re

import pytest
from hypothesis import given, settings

from assembly_instances import shops
from driving import click, clutter, control, enter, page, picture, watch
from taktlab import assembly
from taktlab.assembly import (
    Downtime,
    Network,
    Operation,
    Plant,
    branching_steps,
    examples,
    letsa_steps,
)
from taktlab.views import compare, explore, play, plot, theme, tree, your_move
from taktlab.views.assembly.game import LetsaGame
from taktlab.views.picture import Picture
from taktlab.views.reel import Reel

VALVE, WINCH = examples.valve(), examples.winch()
PLAN = assembly.letsa(WINCH.network())
BROKEN = WINCH.network().replace(downtime=[Downtime("Mill", 96, 108)])
TWO_DATES = examples.paper_plant().with_orders([("A", 1, 14), ("F", 1, 9)]).network()
AWKWARD = TWO_DATES.replace(downtime=[Downtime("WC2", 11, 13)])
ODD = Network([Operation(r"$\nope$", "<b>", 0), Operation("中", "<b>", 1.5)], {"<b>": 1})


def texts(figure):
    return [text.get_text() for ax in figure.axes for text in ax.texts]


def test_the_valves_tree():
    captions = watch(play(branching_steps(VALVE, loads=False)))
    assert "slot, body and lever compete" in captions[3]
    assert "body on Mill from 11 to 18. Any plan from here takes at least 17" in captions[7]
    assert "15 is the new incumbent" in captions[11]
    assert "after 12 vertices. A makespan of 15 is optimal" in captions[13]
    reel = Reel(branching_steps(VALVE, loads=False))
    frames = [reel.picture(index) for index in range(len(reel.run.first(99)))]
    assert [clutter(frame) for frame in frames] == [[]] * 14
    assert len({tuple((ax.get_xlim(), ax.get_ylim()) for ax in f.axes) for f in frames[1:]}) == 1


@pytest.mark.parametrize(
    "steps",
    [
        lambda: branching_steps(examples.random_network("wide"), max_vertices=400),
        lambda: branching_steps(WINCH.network(), loads=False),
        lambda: branching_steps(AWKWARD, loads=False),
        lambda: branching_steps(ODD),
        lambda: branching_steps(VALVE, time_limit=0),
        lambda: letsa_steps(AWKWARD, rule="SIT"),
        lambda: letsa_steps(WINCH.network()),
    ],
)
def test_large_and_awkward_runs_stay_readable(steps):
    reel = Reel(steps())
    last = len(reel.run.first(1000)) - 1
    for index in {last * k // 3 for k in range(4)}:
        assert clutter(reel.picture(index)) == []


@settings(max_examples=60)
@given(shops(most=6))
def test_every_step_has_a_caption(network):
    runs = letsa_steps(network, random_ties=True), letsa_steps(network, rule="EDD")
    for steps in (*runs, branching_steps(network, loads=False, max_vertices=30)):
        reel = Reel(steps)
        for index in range(len(reel.run.first(100))):
            line, caption = reel.scene.say(index)
            assert reel.scene.lines[line]
            assert "none" not in caption.lower()


def test_captions_name_downtime_dates_and_the_rule():
    reel = Reel(letsa_steps(AWKWARD))
    reel.run.advance()
    assert "due dates, 14 and 9" in reel.caption(0)
    assert "downtime holds WC2 from 11, so it runs from 9 to 11" in reel.caption(3)
    player = explore(letsa_steps, VALVE, rule="LPT", index=5)
    assert "body takes the longest time" in player.caption
    enter(player, "Rule", "SPT")
    assert "stem takes the shortest time" in player.caption
    assert "operation that takes the shortest time" in page(player)


def test_the_bound_menu_shrinks_the_tree():
    player = explore(branching_steps, VALVE, loads=False, index=-1)
    enter(player, "Bound", True)
    assert "after 10 vertices" in player.caption


def test_the_form_keeps_every_field():
    network = AWKWARD.with_capacity(0.5)
    player = explore(letsa_steps, network)
    enter(player, "Operation", "F.20/2")
    enter(player, "Time", "1")
    kept = player.result.network
    assert kept.operations == network.with_time("F.20/2", 1).operations
    assert (kept.downtime, kept.due_dates) == (network.downtime, network.due_dates)
    enter(player, "Successor", "A.10")
    assert player.result.network.due_dates == {"A.20": 14}


def test_the_close_up_of_a_tree_with_many_branches():
    names = tuple("abcdefgh")
    nodes = {
        1: tree.Node(None, "", "root", "white", branches=names),
        9: tree.Node(1, "c", "here", "white", branches=names),
    }
    figure = Picture("")
    tree.draw_near(theme.panel(figure, 0.3, 0.94), nodes.__getitem__, 9)
    shown = {text.strip() for text in texts(figure)}
    assert {"2 branches", "c", "5 branches", "7 vertices,\nall fathomed", "e", "3 more"} <= shown
    assert clutter(figure) == []


def test_your_move_can_beat_letsa():
    arena = your_move(letsa_steps, VALVE)
    assert "Can you match 17" in arena.caption
    click(arena, "fit", "body")
    before = picture(arena)
    click(arena, "Undo", "stem", "lever", "slot", "rod")
    assert picture(arena) != before
    control(arena, "body").click()
    assert arena.caption == "Your makespan is 15, and LETSA's is 17. You win."
    assert "No moves are left" in str(arena._choices)


@pytest.mark.parametrize(
    "options", [{}, {"rule": "RANDOM", "seed": 3}, {"rule": lambda op: op.time}]
)
@pytest.mark.parametrize("network", [VALVE, AWKWARD, ODD])
def test_following_every_suggestion_is_the_algorithms_own_run(network, options):
    game, moves = LetsaGame(next(letsa_steps(network, **options))), []
    while game.options(moves):
        moves.append(game.suggest(moves))
        assert game.say(moves)
        if not options and len(moves) in (1, 2, len(network.operations)):
            game.draw(figure := Picture(""), moves)
            assert clutter(figure) == []
    assert moves == [s.operation for s in assembly.pull(network, **{"rule": "LETSA"} | options)]
    assert game.say(moves).endswith("A draw.")


PLOTS = {
    "bold: made": lambda: WINCH,
    "4 × leg": lambda: Plant([("table", "leg", 4)]),
    "$x": lambda: Plant([], [("$x", 10, "M", 1)], {"M": 1}),
    "the top 6 of 10,001 rows": lambda: assembly.Bill([(k, k + 1, 1) for k in range(10_000)]),
    "+12": lambda: examples.random_plant("wide"),
    "of length 67": lambda: assembly.critical_path(WINCH.network()),
    "shaded: more machines": lambda: assembly.mrp(WINCH.network()),
    "due 9": lambda: assembly.optimize(AWKWARD),
    "down": lambda: assembly.reschedule(PLAN, 90, BROKEN),
    "promised for 171": lambda: assembly.promise(
        PLAN, WINCH.with_orders([("winch", 1)]).network(), now=70
    ),
    "75.31": lambda: assembly.costs(PLAN, labor_rate=60),
    "0.00": lambda: assembly.costs(assembly.letsa(ODD.with_time("中", 0)), labor_rate=0),
    "with offsets: 11": lambda: assembly.batch_sizes(WINCH, "winch", range(4, 25), labor_rate=60),
    "with offsets: 3": lambda: assembly.batch_sizes(WINCH, "winch", [3], labor_rate=60),
}


@pytest.mark.parametrize("words", PLOTS)
def test_plots(words):
    figure = plot(PLOTS[words]())
    assert any(words in text for text in texts(figure))
    assert clutter(figure) == []


def test_names_on_bars_follow_a_shared_axis():
    def alignments(ax):
        return [text.get_verticalalignment() for text in ax.texts if text.get_text() == "end"]

    network = examples.worst_case(20, [1, 1, 1])
    fast = assembly.pull(network, "SPT")
    assert alignments(plot(fast).axes[0]) == ["center"]  # in its bar
    figure = compare({"slow": assembly.letsa(network), "fast": fast})
    assert alignments(figure.axes[1]) == ["top"]  # under it, as the bar is now too narrow
    assert clutter(figure) == []


def test_bars_keep_their_whole_names():
    network = WINCH.network()
    figure = plot(assembly.letsa(network))
    written = {text.replace("\n", "") for text in texts(figure)}
    assert {op.name for op in network.operations} <= written
    assert clutter(figure) == []


def test_a_revised_plan_tells_the_due_date_from_a_moved_or_promised_one():
    def dates(plan):
        return {t.strip() for t in texts(plot(plan)) if re.match(r" (due|moved|promised)", t)}

    plan, order = assembly.letsa(WINCH.network()), WINCH.with_orders([("winch", 1)]).network()
    late = assembly.reschedule(plan, 90, BROKEN, method=assembly.letsa)
    assert dates(late) == {"due 160", "moved to 173"}
    promise = assembly.promise(plan, order, now=70, method=assembly.letsa)
    assert dates(promise) == {"due 160", f"promised {promise.date}"}
