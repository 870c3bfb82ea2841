"""The views of all topics: of runs by the type of their first record, and of things by type."""

from taktlab.views.assembly import catalog as assembly
from taktlab.views.delivery import catalog as delivery
from taktlab.views.entries import Plot, View
from taktlab.views.leveling import catalog as leveling
from taktlab.views.molding import catalog as molding
from taktlab.views.orders import catalog as orders
from taktlab.views.scene import PlainScene

_VIEWS = assembly.VIEWS | leveling.VIEWS | molding.VIEWS | orders.VIEWS | delivery.VIEWS
PLOTS: dict[type, Plot] = (
    assembly.PLOTS | leveling.PLOTS | molding.PLOTS | orders.PLOTS | delivery.PLOTS
)


def view_for(start: object) -> View:
    return _VIEWS.get(type(start), View(PlainScene))
