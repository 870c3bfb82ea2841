"""Which orders to ship from stock, after İkiz (1985), chapter III."""

from taktlab.orders import examples
from taktlab.orders.enumeration import enumeration_steps, select
from taktlab.orders.model import Backlog, Selection
from taktlab.orders.rules import RULES
from taktlab.orders.validate import violations

__all__ = ["RULES", "Backlog", "Selection", "enumeration_steps", "examples", "select", "violations"]
