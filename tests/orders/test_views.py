import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from driving import click, clutter, control, enter, picture, watch
from instances import backlogs
from taktlab.orders import BOUNDS, RULES, Backlog, enumeration_steps, examples, experiment, trees
from taktlab.orders.enumeration import Start
from taktlab.views import compare, explore, play, plot, your_move
from taktlab.views.orders.branching import BranchingGame
from taktlab.views.picture import Picture
from taktlab.views.reel import Reel

WHOLESALERS = examples.wholesalers()


def last(backlog, free, stock):
    return free[-1]


def endings(game, moves=()):
    """Every way to play a game to its end."""
    options = game.options(moves)
    if not options:
        yield moves
    for _, move in options:
        yield from endings(game, (*moves, move))


def test_the_bound_is_a_switch_in_the_player():
    player = explore(enumeration_steps, WHOLESALERS, index=1)
    assert "the free orders could raise it to 162" in player.caption
    enter(player, "Bound", "LP")
    assert "parts of the free orders could raise it to 91" in player.caption
    assert "optimal to ship orders A, C and E" in watch(player)[-1]


def test_a_rule_of_ones_own_stays_in_the_menu():
    player = explore(enumeration_steps, WHOLESALERS, index=1, rule=last)
    assert player.caption.endswith("on order E, as last says.")
    enter(player, "Rule", "LTVF")
    assert "LTVF branches on order D" in player.caption
    control(player, "Rule").label = "last()"
    assert player.caption.endswith("on order E, as last says.")


def test_a_faulty_rule_is_explained_in_the_player():
    assert "returned 'A'" in play(enumeration_steps(WHOLESALERS, lambda *_: "A")).message


def test_a_stopped_run_shows_the_branches_that_wait():
    reel = Reel(enumeration_steps(WHOLESALERS, max_vertices=2))
    reel.run.advance()
    texts = {text.get_text().strip() for text in reel.picture(2).axes[0].texts}
    assert {"hold D", "ship E", "hold E"} <= texts


def test_a_student_can_beat_the_rule():
    arena = your_move(enumeration_steps, WHOLESALERS)
    first = picture(arena)
    click(arena, "order A")
    assert arena.caption.startswith("Shipping order A dropped 1 other. At vertex 2,")
    click(arena, "order B")
    assert "fathomed 1 vertex and backed up" in arena.caption
    click(arena, "order C", "order D")
    assert arena.caption.startswith("You win: you proved the optimum of 79 in 11 vertices.")
    click(arena, "Undo", "Start again")
    assert (picture(arena), arena.message) == (first, "")


def test_every_way_to_play_the_wholesalers():
    game = BranchingGame(Start(WHOLESALERS, "LTVF"))
    scores = {game.say(moves): moves for moves in endings(game)}
    verdicts = {11: "You win", 13: "A draw"} | dict.fromkeys((15, 17, 19), "The rule wins")
    assert set(scores) == {
        f"{verdict}: you proved the optimum of 79 in {count} vertices. With LTVF: 13 vertices."
        for count, verdict in verdicts.items()
    }
    for moves in scores.values():
        for count in range(len(moves) + 1):
            game.draw(figure := Picture(""), moves[:count])
            assert clutter(figure) == []


@settings(max_examples=30)
@given(backlogs(), st.sampled_from([*RULES, last]), st.sampled_from(list(BOUNDS)))
def test_following_the_suggestions_is_a_draw(backlog, rule, bound):
    game, moves = BranchingGame(Start(backlog, rule, bound)), ()
    while game.options(moves):
        assert game.say(moves).endswith("?")
        moves = (*moves, game.suggest(moves))
    assert game.say(moves).startswith("A draw")


@pytest.mark.parametrize(
    "backlog", [Backlog([[2]], [0], [1]), examples.random_backlog(80, 3, seed=0)], ids=repr
)
def test_games_without_a_choice_or_with_very_many(backlog):
    arena = your_move(enumeration_steps, backlog)
    click(arena, "Move for me", "Move for me")
    assert arena.message == ""
    assert arena.caption.startswith("A draw" if len(backlog.orders) == 1 else "Shipping order")


PLOTS = {
    "two rules": lambda: trees(WHOLESALERS, ["LTVF", last]),
    "all rules": lambda: trees(examples.random_backlog(9, 3, seed=1), RULES),
    "too many": lambda: trees(WHOLESALERS, RULES, bounds=BOUNDS, max_vertices=9),
    "one vertex": lambda: trees(Backlog([[2]], [0], [1])),
    "very deep": lambda: trees(Backlog([[1]] * 600, [600], [1] * 600)),
    "odd names": lambda: trees(Backlog({r"$\nope$": [1], "<b>": [1]}, [1], [1, 2])),
    "A": lambda: experiment("A", levels=[6, 9], rules=[*RULES, last]),
    "B": lambda: experiment("B"),
    "C": lambda: experiment("C", levels=[0, 14, 100]),
    "one point": lambda: experiment("C", levels=[0], rules="LTVF"),
}


@pytest.mark.parametrize("make", PLOTS.values(), ids=PLOTS)
def test_plots_are_tidy(make):
    result = make()
    assert clutter(plot(result)) == []
    assert "<table" in result._repr_html_()


def test_trees_are_drawn_whole_and_to_one_scale():
    grown = trees(examples.random_backlog(8, 3, seed=1), ["LTVF", "STVF"])
    drawn = [lines.get_segments() for lines in plot(grown).axes[0].collections]
    assert [len(edges) + 1 for edges in drawn] == [29, 107]
    small, large = ([x for edge in edges for x, _ in edge] for edges in drawn)
    assert max(small) < min(large)
    assert (max(small) - min(small)) / (max(large) - min(large)) == pytest.approx(14 / 53)


def test_experiments_are_drawn_from_their_means_and_can_be_compared():
    a, c = experiment("A", levels=[4, 6]), experiment("C", levels=[7, 14])
    figure = compare({"A": a, "C": c})
    assert clutter(figure) == []
    for ax, counts in zip(figure.axes, (a, c), strict=True):
        drawn = sorted(list(line.get_ydata()) for line in ax.lines)
        assert drawn == sorted(counts.to_frame().values.tolist())
