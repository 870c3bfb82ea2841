"""Which orders to ship from stock, after İkiz (1985), chapter III."""

from taktlab.orders import examples
from taktlab.orders.bounds import BOUNDS
from taktlab.orders.enumeration import enumeration_steps
from taktlab.orders.exact import select
from taktlab.orders.experiments import experiment
from taktlab.orders.heuristics import greedy
from taktlab.orders.highs import milp
from taktlab.orders.knapsack import read_knapsack
from taktlab.orders.model import Backlog, Selection
from taktlab.orders.read import read
from taktlab.orders.rules import RULES
from taktlab.orders.shapes import trees
from taktlab.orders.template import write_template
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
    "read",
    "read_knapsack",
    "select",
    "trees",
    "violations",
    "write_template",
]
