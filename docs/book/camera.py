"""Runs in a chapter's kernel, where it makes each player display itself as plain HTML."""

from pathlib import Path

from IPython.core.interactiveshell import InteractiveShell
from IPython.display import display

from taktlab.views import Player, webpage
from taktlab.views.explorer import Explorer
from taktlab.views.film import SAMPLE, Film

OPENING, SPREAD = 40, 60  # frames of a long run: its first steps in full, and an even sample


def film_players(frames: str) -> None:
    """From now on, film each player that is displayed, and keep its frames in this folder."""
    store = webpage.in_folder(Path(frames), "../_frames")

    def film(player: Player) -> None:
        chosen = Film(player._reel, steps_to_film(len(player), player.index))
        html = webpage.fragment(chosen, store=store, start=player.index)
        filmed = {"html": html, "has_controls": isinstance(player, Explorer)}
        display({"text/plain": "filmed"}, metadata={"player": filmed}, raw=True)

    formatter = InteractiveShell.instance().display_formatter
    assert formatter
    formatter.ipython_display_formatter.for_type(Player, film)


def steps_to_film(count: int, start: int) -> list[int]:
    if count <= SAMPLE:
        return list(range(count))
    spread = ((count - 1) * k // SPREAD for k in range(1, SPREAD + 1))
    return sorted({*range(OPENING), *spread, start})
