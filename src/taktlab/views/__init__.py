"""The player, and pictures of instances and results."""

from taktlab.views.explorer import explore
from taktlab.views.player import Player, play
from taktlab.views.plots import plot
from taktlab.views.sources import source

__all__ = ["Player", "explore", "play", "plot", "source"]
