import pytest

from driving import click, control, picture
from taktlab import InputError
from taktlab.views import your_move
from taktlab.views.arena import Arena
from taktlab.views.game import Game


class CountToThree(Game):
    title, lines = "Count", ("Reach 3.",)

    def options(self, moves):
        return [(f"add {n}", n) for n in (0, 1, 2) if sum(moves) + max(n, 1) <= 3]

    def suggest(self, moves):
        return 1

    def say(self, moves):
        return f"At {sum(moves)} with {[6 // move for move in moves]}."

    def draw(self, figure, moves):
        figure.text(0.5, 0.5, sum(moves))


def test_moves_undo_help_and_errors():
    arena = Arena(CountToThree())
    first, stale = picture(arena), control(arena, "add 2")
    click(arena, "add 2", "Move for me", "Move for me")
    stale.click()
    assert picture(arena)[1] == arena.caption == "At 3 with [3, 6]."
    click(arena, "Undo", "add 0")
    assert "ZeroDivisionError" in arena.message
    assert arena.caption == "At 2 with [3]."
    click(arena, "Start again", "Undo")
    assert (picture(arena), arena.message) == (first, "")
    assert arena._repr_mimebundle_()["text/plain"] == "<Count: At 0 with [].>"


def test_an_algorithm_without_a_game():
    with pytest.raises(InputError, match="no choices"):
        your_move(range, 3)
