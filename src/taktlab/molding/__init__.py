"""Capital flow and the three-level mold, assembly and release schedule, after İkiz (1985)."""

from taktlab.molding import examples
from taktlab.molding.capital import Job, Profile, Workload, fcr, profile
from taktlab.molding.combined import backlog, ship
from taktlab.molding.items import Mold, Product
from taktlab.molding.levels import VARIANTS, schedule, schedule_steps
from taktlab.molding.lots import EconomicLot, economic_lot
from taktlab.molding.model import Plant
from taktlab.molding.netting import Requirements, requirements
from taktlab.molding.plan import Schedule
from taktlab.molding.read import read
from taktlab.molding.reports import colour_report, purchase_report, stock_report
from taktlab.molding.rolling import Grouped, in_groups, resume
from taktlab.molding.search import best_sequence, best_sequence_steps
from taktlab.molding.swaps import swap_steps
from taktlab.molding.template import write_template
from taktlab.molding.validate import violations
from taktlab.molding.whatif import with_lots, with_overtime
from taktlab.molding.work import MOLD_RULES

__all__ = [
    "MOLD_RULES",
    "VARIANTS",
    "EconomicLot",
    "Grouped",
    "Job",
    "Mold",
    "Plant",
    "Product",
    "Profile",
    "Requirements",
    "Schedule",
    "Workload",
    "backlog",
    "best_sequence",
    "best_sequence_steps",
    "colour_report",
    "economic_lot",
    "examples",
    "fcr",
    "in_groups",
    "profile",
    "purchase_report",
    "read",
    "requirements",
    "resume",
    "schedule",
    "schedule_steps",
    "ship",
    "stock_report",
    "swap_steps",
    "violations",
    "with_lots",
    "with_overtime",
    "write_template",
]
