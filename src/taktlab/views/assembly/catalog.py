"""This topic's views of runs, by their first record, and its plots."""

from taktlab.assembly import Network, Schedule, backward
from taktlab.views.assembly.forms import NetworkForm
from taktlab.views.assembly.gantt import plot_schedule
from taktlab.views.assembly.letsa import LetsaScene
from taktlab.views.assembly.network import plot_network
from taktlab.views.entries import Plot, View

VIEWS: dict[type, View] = {
    backward.Start: View(LetsaScene, NetworkForm),
}
PLOTS: dict[type, Plot] = {
    Network: Plot(plot_network, 2.8),
    Schedule: Plot(plot_schedule, 2.6),
}
