"""This topic's views of runs, by their first record, and its plots."""

from taktlab import molding
from taktlab.molding import records, search, swaps
from taktlab.views.entries import Plot, View
from taktlab.views.molding.forms import PlantForm, WorkloadForm
from taktlab.views.molding.game import SequenceGame
from taktlab.views.molding.gantt import plot_schedule
from taktlab.views.molding.levels import LevelsScene, SearchScene
from taktlab.views.molding.plant import plot_lot, plot_plant, plot_requirements
from taktlab.views.molding.profile import plot_profile, plot_workload
from taktlab.views.molding.swaps import SwapGame, SwapScene

VIEWS: dict[type, View] = {
    swaps.Start: View(SwapScene, WorkloadForm, SwapGame),
    records.Start: View(LevelsScene, PlantForm, SequenceGame),
    search.Start: View(SearchScene),
}
PLOTS: dict[type, Plot] = {
    molding.Workload: Plot(plot_workload, 3.9),
    molding.Profile: Plot(plot_profile, 3.9),
    molding.EconomicLot: Plot(plot_lot, 3.2),
    molding.Plant: Plot(plot_plant, 3.4),
    molding.Requirements: Plot(plot_requirements, 3.2),
    molding.Schedule: Plot(plot_schedule, 4.6),
    molding.Grouped: Plot(plot_schedule, 4.6),
}
