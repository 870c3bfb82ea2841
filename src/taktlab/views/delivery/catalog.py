"""This topic's views of runs, by their first record, and its plots."""

from taktlab.delivery import Plan, Supplier, improvement, procedure, sequencing
from taktlab.delivery.curves import CostByDeliveries, CostByInterval, JustInTimeMap
from taktlab.delivery.simulation import Stock
from taktlab.views.delivery.bestr import BestrScene
from taktlab.views.delivery.costs import plot_by_deliveries, plot_by_interval, plot_map
from taktlab.views.delivery.forms import DeliveriesForm, SupplierForm
from taktlab.views.delivery.game import GroupingGame
from taktlab.views.delivery.groups import SeqScene
from taktlab.views.delivery.heuristic import HeuristicScene
from taktlab.views.delivery.stock import plot_stock, plot_supplier
from taktlab.views.delivery.timeline import plot_plan
from taktlab.views.entries import Plot, View

VIEWS: dict[type, View] = {
    sequencing.Start: View(SeqScene, DeliveriesForm, GroupingGame),
    improvement.Start: View(BestrScene, DeliveriesForm),
    procedure.Start: View(HeuristicScene, SupplierForm),
}
PLOTS: dict[type, Plot] = {
    Supplier: Plot(plot_supplier, 1.6),
    Plan: Plot(plot_plan, 3.0),
    Stock: Plot(plot_stock, 4.4),
    CostByDeliveries: Plot(plot_by_deliveries, 3.0),
    CostByInterval: Plot(plot_by_interval, 3.0),
    JustInTimeMap: Plot(plot_map, 5.2),
}
