"""This topic's views of runs, by their first record, and its plots."""

from taktlab import assembly
from taktlab.assembly import backward, branching
from taktlab.views.assembly.bill import plot_bill, plot_plant
from taktlab.views.assembly.branching import BranchingScene
from taktlab.views.assembly.forms import NetworkForm
from taktlab.views.assembly.game import LetsaGame
from taktlab.views.assembly.letsa import LetsaScene
from taktlab.views.assembly.money import plot_batches, plot_costs
from taktlab.views.assembly.network import plot_critical_path, plot_network
from taktlab.views.assembly.plans import plot_mrp, plot_revision, plot_schedule
from taktlab.views.entries import Plot, View

VIEWS: dict[type, View] = {
    backward.Start: View(LetsaScene, NetworkForm, LetsaGame),
    branching.Start: View(BranchingScene, NetworkForm),
}
PLOTS: dict[type, Plot] = {
    assembly.Bill: Plot(plot_bill, 3.0),
    assembly.Plant: Plot(plot_plant, 3.0),
    assembly.Network: Plot(plot_network, 2.8),
    assembly.CriticalPath: Plot(plot_critical_path, 3.9),
    assembly.Schedule: Plot(plot_schedule, 3.3),
    assembly.MrpPlan: Plot(plot_mrp, 3.6),
    assembly.Revision: Plot(plot_revision, 3.3),
    assembly.Costs: Plot(plot_costs, 2.3),
    assembly.BatchCurve: Plot(plot_batches, 3.6),
}
