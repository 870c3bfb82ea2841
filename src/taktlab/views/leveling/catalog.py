"""This topic's views of runs, by their first record, and its plots."""

from taktlab.leveling import Mix, Sequenced, best_first, bisection, dp, greedy, matching, sum_dp
from taktlab.leveling.convex import UnitSchedule
from taktlab.leveling.lineups import Lineup
from taktlab.leveling.nearest import NearestPoints
from taktlab.leveling.pareto import Front
from taktlab.leveling.screening import Survivors
from taktlab.views.entries import Plot, View
from taktlab.views.leveling.best_first import BestFirstScene
from taktlab.views.leveling.bisection import BisectionScene
from taktlab.views.leveling.board import plot_matching
from taktlab.views.leveling.charts import (
    plot_front,
    plot_mix,
    plot_points,
    plot_survivors,
    plot_tasks,
)
from taktlab.views.leveling.dp import DpScene
from taktlab.views.leveling.forms import MixForm, PartsForm, RuleForm, TargetForm
from taktlab.views.leveling.games import DpGame, GreedyGame
from taktlab.views.leveling.greedy import GreedyScene
from taktlab.views.leveling.matching import MatchingScene
from taktlab.views.leveling.sequences import plot_sequence
from taktlab.views.leveling.strips import plot_lineup
from taktlab.views.leveling.sum_dp import SumDpScene
from taktlab.views.leveling.target_games import BisectionGame, MatchingGame

VIEWS: dict[type, View] = {
    greedy.Start: View(GreedyScene, RuleForm, GreedyGame),
    matching.Start: View(MatchingScene, TargetForm, MatchingGame),
    bisection.Start: View(BisectionScene, MixForm, BisectionGame),
    dp.Start: View(DpScene, PartsForm, DpGame),
    sum_dp.Start: View(SumDpScene, MixForm),
    best_first.Start: View(BestFirstScene, MixForm),
}
PLOTS: dict[type, Plot] = {
    Mix: Plot(plot_mix, 3.0),
    Sequenced: Plot(plot_sequence, 4.0),
    Lineup: Plot(plot_lineup, 4.2),
    NearestPoints: Plot(plot_points, 3.4),
    matching.Matching: Plot(plot_matching, 3.4),
    UnitSchedule: Plot(plot_tasks, 2.7),
    Survivors: Plot(plot_survivors, 3.6),
    Front: Plot(plot_front, 4.0),
}
