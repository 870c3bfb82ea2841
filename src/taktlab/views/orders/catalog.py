"""This topic's views of runs, by their first record, and its plots."""

from taktlab.orders import Backlog, Selection, enumeration
from taktlab.orders.experiments import VertexCounts
from taktlab.orders.shapes import Trees
from taktlab.views.entries import Plot, View
from taktlab.views.orders.branching import BranchingGame
from taktlab.views.orders.counts import plot_counts
from taktlab.views.orders.enumeration import EnumerationScene
from taktlab.views.orders.forms import BacklogForm
from taktlab.views.orders.shapes import plot_trees
from taktlab.views.orders.stock import plot_backlog, plot_selection

VIEWS: dict[type, View] = {
    enumeration.Start: View(EnumerationScene, BacklogForm, BranchingGame),
}
PLOTS: dict[type, Plot] = {
    Backlog: Plot(plot_backlog, 2.6),
    Selection: Plot(plot_selection, 2.6),
    Trees: Plot(plot_trees, 4.6),
    VertexCounts: Plot(plot_counts, 3.8),
}
