"""Which orders to ship from stock, after İkiz (1985), chapter III."""

from taktlab.orders import examples
from taktlab.orders.bounds import BOUNDS
from taktlab.orders.enumeration import enumeration_steps
from taktlab.orders.exact import select
from taktlab.orders.experiments import experiment
from taktlab.orders.heuristics import greedy
from taktlab.orders.highs import milp
from taktlab.orders.model import Backlog, Selection
from taktlab.orders.rules import RULES
from taktlab.orders.shapes import trees
from taktlab.orders.validate import violations

__all__ = [
    "BOUNDS",
    "RULES",
    "Backlog",
    "Selection",
    "enumeration_steps",
    "examples",
    "experiment",
    "greedy",
    "milp",
    "select",
    "trees",
    "violations",
]
