"""This topic's views of runs, by their first record, and its plots."""

from taktlab.leveling import Sequenced, bisection, dp, matching
from taktlab.views.entries import Plot, View
from taktlab.views.leveling.bisection import BisectionScene
from taktlab.views.leveling.dp import DpScene
from taktlab.views.leveling.forms import MixForm, PartsForm, TargetForm
from taktlab.views.leveling.matching import MatchingScene
from taktlab.views.leveling.sequences import plot_sequence

VIEWS: dict[type, View] = {
    matching.Start: View(MatchingScene, TargetForm),
    bisection.Start: View(BisectionScene, MixForm),
    dp.Start: View(DpScene, PartsForm),
}
PLOTS: dict[type, Plot] = {
    Sequenced: Plot(plot_sequence, 4.0),
}
