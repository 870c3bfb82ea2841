"""Every frame, game, control and plot of the topic."""

from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from driving import click, clutter, control, enter, page, watch
from instances import mixes
from leveling_reference import all_values
from taktlab import leveling
from taktlab.leveling import Mix, examples
from taktlab.views import explore, play, plot, your_move
from taktlab.views.catalog import view_for
from taktlab.views.picture import Picture
from taktlab.views.reel import Reel

CARS, FURNITURE, THESIS = examples.cars(), examples.furniture(), examples.thesis()
AWKWARD, BIKES = Mix([6, 6, 1]), Mix({"city": 7, "touring": 7, "racer": 1, "folding": 1})
ODD = Mix({"<b>": 1, r"$\nope$": 2, "none": 0}, [{"$x": [1, 2, 0], "_y": [0, 1, 1]}])

RUNS = {
    "H1": (
        lambda: leveling.greedy_steps(AWKWARD),
        {5: "goes to product 3", 6: "ties with product 2", 14: "largest deviation is 0.769"},
    ),
    "sum": (lambda: leveling.sum_dp_steps(FURNITURE), {15: "least total is 21.396"}),
    "flood": (lambda: leveling.best_first_steps(FURNITURE), {-1: "optimum is 1.6, proved"}),
    "odd greedy": (lambda: leveling.greedy_steps(ODD, rule="goal chasing"), {}),
    "one product": (lambda: leveling.greedy_steps(Mix([1])), {1: "Nothing else is left"}),
    "sum limit": (lambda: leveling.sum_dp_steps(CARS, max_states=9), {-1: "reached its limit"}),
    "no flood": (lambda: leveling.best_first_steps(Mix([2])), {-1: "after 0 states"}),
    "flood limit": (lambda: leveling.best_first_steps(THESIS, max_states=9), {-1: "its limit"}),
}


@pytest.mark.parametrize(("steps", "said"), RUNS.values(), ids=RUNS)
def test_every_frame(steps, said):
    player, reel = play(steps()), Reel(steps())
    captions = watch(player)
    assert "<b><" not in page(player)
    for index, words in said.items():
        assert words in captions[index]
    reel.run.advance()
    for index in {0, reel.scene.telling(), len(captions) - 1}:
        assert clutter(reel.picture(index)) == []


@pytest.mark.parametrize(
    "steps",
    [
        lambda: leveling.greedy_steps(THESIS, rule="one-stage"),
        lambda: leveling.best_first_steps(THESIS),
        lambda: leveling.sum_dp_steps(CARS),
    ],
    ids=["greedy", "best first", "sum"],
)
def test_large_runs_stay_readable(steps):
    reel = Reel(steps())
    reel.run.advance()
    for index in (1, len(reel.run.steps) // 2, len(reel.run.steps) - 1):
        assert clutter(reel.picture(index)) == []


@settings(max_examples=30)
@given(mixes(levels=2) | mixes(), st.sampled_from(list(leveling.greedy.RULES)))
def test_every_step_has_a_caption_and_a_line(mix, rule):
    runs = leveling.sum_dp_steps(mix), leveling.best_first_steps(mix)
    for reel in map(Reel, (*runs, leveling.greedy_steps(mix, rule=rule))):
        for index in range(len(reel.run.first(1000))):
            line, caption = reel.scene.say(index)
            assert reel.scene.lines[line]
            assert caption.endswith(".")
        assert reel.run.error is None


def test_controls():
    player = explore(leveling.greedy_steps, AWKWARD, index=-1)
    enter(player, "Rule", "H2")
    assert "add up to 4.615" in player.caption
    enter(player, "Demands", "2 1")
    assert player.result.value == F(4, 9)
    for algorithm in (leveling.sum_dp_steps, leveling.best_first_steps):
        player = explore(algorithm, FURNITURE)
        enter(player, "Demands", "1 1")
        assert "give 3 demands" in player.message
        enter(player, "Demands", "1 1 1")
        assert (player.message, len(player.result.sequence)) == ("", 3)


def game(steps):
    start = next(steps)
    return view_for(start).game(start)


def played(game, moves=(), choose=None):
    """The moves to the end of a game, by its own suggestions unless `choose` picks them."""
    while options := [move for _, move in game.options(moves)]:
        assert game.say(moves).endswith((".", "?"))
        moves = (*moves, choose(options) if choose else game.suggest(moves))
        assert moves[-1] in options
    return moves


@settings(max_examples=30)
@given(mixes(units=6, levels=1), st.data())
def test_the_dps_advice_is_the_best_way_on_from_anywhere(mix, data):
    values, rules = all_values(mix), game(leveling.dp_steps(mix))
    opening = data.draw(st.sampled_from(sorted(values)))[: data.draw(st.integers(0, 3))]
    best = min(value for moves, (value, _) in values.items() if moves[: len(opening)] == opening)
    assert values[played(rules, opening)][0] == best


def test_the_dps_advice_on_a_large_mix():
    mix = examples.random_mix(5, 40, ranges=[20], seed=1)
    rules = game(leveling.dp_steps(mix))
    assert leveling.score(mix, played(rules)).value == leveling.minimax(mix).value
    assert rules.say(
        played(rules, max(mix.demands) * (1 + mix.demands.index(max(mix.demands)),))
    ).startswith("You lose")


@settings(max_examples=30)
@given(mixes(units=14), st.sampled_from([0.5, 0.7, 1]))
def test_following_the_advice_repeats_the_algorithm(mix, target):
    assert played(game(leveling.greedy_steps(mix, rule="H2"))) == leveling.h2(mix).sequence
    found, moves = leveling.match(mix, target), played(game(leveling.matching_steps(mix, target)))
    assert (len(moves) == mix.total) == found.feasible
    assert moves == found.placed[: len(moves)]
    probes = [s.target for s in leveling.bisection_steps(mix) if hasattr(s, "target")]
    assert list(played(game(leveling.bisection_steps(mix)))) == probes


def test_what_the_chapters_say_of_their_games():
    rules = game(leveling.matching_steps(CARS, 0.65))
    moves = played(rules, choose=lambda options: max(options, key=lambda w: w.last))
    assert len(moves) == 5
    assert "has closed unused. The due-date rule meets" in rules.say(moves)
    rules = game(leveling.matching_steps(AWKWARD, F(7, 13)))
    assert "no window is open for slot 3. So is everyone" in rules.say(played(rules))
    rules = game(leveling.bisection_steps(Mix([9, 9, 2, 1, 1])))
    assert "in 2 tries; the bisection takes 3" in rules.say((F(16, 22), F(15, 22)))
    rules = game(leveling.greedy_steps(BIKES))
    assert rules.say(leveling.minimax(BIKES).sequence).startswith("You win")
    assert rules.say(played(rules)).startswith("A draw")


@pytest.mark.parametrize(
    ("algorithm", "mix", "options", "clicks", "words"),
    [
        (leveling.greedy_steps, BIKES, {}, ["city", "city"], "city, 1.125 ahead"),
        (leveling.greedy_steps, ODD, {}, ["<b>", *2 * ["Move for me"]], "Your squares"),
        (leveling.dp_steps, FURNITURE, {}, ["dresser"], "drawers, 3.05 ahead"),
        (leveling.bisection_steps, AWKWARD, {}, ["8/13", "9/13"], "in 2 tries"),
        (leveling.bisection_steps, THESIS, {}, ["Move for me"], "is met"),
        (leveling.bisection_steps, Mix([2], weights=[0]), {}, [], "in 0 tries"),
        (leveling.matching_steps, Mix([1]), {"target": 0}, ["copy 1 of product 1"], "have met"),
        (leveling.matching_steps, CARS, {"target": 0.65}, ["copy 1 of sedan"], "2 open windows"),
    ],
)
def test_games_in_the_arena(algorithm, mix, options, clicks, words):
    arena = your_move(algorithm, mix, **options)
    first = arena.caption
    click(arena, *clicks)
    assert arena.message == ""
    assert words in arena.caption
    rules, picture = game(algorithm(mix, **options)), Picture("")
    rules.draw(picture, played(rules))
    assert clutter(picture) == []
    control(arena, "Start again").click()
    assert arena.caption == first


PLOTS = {
    "squares": lambda: leveling.least_squares(CARS),
    "squares with parts": lambda: leveling.least_squares(FURNITURE),
    "lineup": lambda: leveling.lineup(BIKES),
    "long lineup": lambda: leveling.lineup(THESIS, {"$\\no$": leveling.due_date_rule}),
    "points": lambda: leveling.nearest_points(AWKWARD),
    "many points": lambda: leveling.nearest_points(THESIS),
    "windows": lambda: leveling.match(CARS, 0.65),
    "witness": lambda: leveling.match(THESIS, 0.5),
    "tasks": lambda: leveling.schedule_tasks(examples.unit_tasks()),
    "late tasks": lambda: leveling.schedule_tasks([(0, 1)] * 30, check=False),
    "no tasks": lambda: leveling.schedule_tasks([]),
    "survivors": lambda: leveling.survivors(THESIS, 18),
    "no survivors": lambda: leveling.survivors(THESIS, 16),
    "no count": lambda: leveling.survivors(CARS, 1, time_limit=0),
    "front": lambda: leveling.pareto_front(examples.random_mix(6, 60, ranges=[20])),
    "flat front": lambda: leveling.pareto_front(Mix([2])),
}


@pytest.mark.parametrize("mix", [CARS, THESIS, Mix([0, 1]), Mix([10**6, 1, *range(30)])])
def test_a_plot_of_a_mix_is_tidy(mix):
    assert clutter(plot(mix)) == []


def test_a_plot_of_a_mix_says_how_often_each_product_comes():
    texts = [text.get_text().strip() for text in plot(Mix([4, 2, 0])).axes[0].texts]
    assert texts[-3:] == ["4: one slot in 1.5", "2: one slot in 3", "0"]


@pytest.mark.parametrize("make", PLOTS.values(), ids=PLOTS)
def test_plots(make):
    thing = make()
    picture = plot(thing)
    assert clutter(picture) == []
    assert picture.description in repr(thing)
    assert "<table" in thing._repr_html_()


@pytest.mark.parametrize(("mix", "words"), [(CARS, "deviation: 0.65"), (FURNITURE, "±1.6")])
def test_a_plot_of_least_squares_shows_its_largest_deviation(mix, words):
    texts = plot(leveling.least_squares(mix)).axes[0].texts
    assert any(words in text.get_text() for text in texts)
