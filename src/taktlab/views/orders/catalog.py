"""This topic's views of runs, by their first record, and its plots."""

from taktlab.orders import Backlog, Selection, enumeration
from taktlab.views.entries import Plot, View
from taktlab.views.orders.enumeration import EnumerationScene
from taktlab.views.orders.forms import BacklogForm
from taktlab.views.orders.stock import plot_backlog, plot_selection

VIEWS: dict[type, View] = {
    enumeration.Start: View(EnumerationScene, BacklogForm),
}
PLOTS: dict[type, Plot] = {
    Backlog: Plot(plot_backlog, 2.6),
    Selection: Plot(plot_selection, 2.6),
}
