"""The player and its kin, and pictures of instances and results."""

from taktlab.views.arena import your_move
from taktlab.views.bench import tinker
from taktlab.views.explorer import explore
from taktlab.views.exporting import export
from taktlab.views.player import Player, play
from taktlab.views.plots import compare, plot
from taktlab.views.sources import source
from taktlab.views.upload_button import upload

__all__ = [
    "Player",
    "compare",
    "explore",
    "export",
    "play",
    "plot",
    "source",
    "tinker",
    "upload",
    "your_move",
]
