"""Backward scheduling of assemblies, after Agrawal, Harhalakis, Minis and Nagi (1996)."""

from taktlab.assembly import examples, replication
from taktlab.assembly.backward import letsa, letsa_steps, pull
from taktlab.assembly.batches import BatchCurve, batch_sizes
from taktlab.assembly.bill import Bill
from taktlab.assembly.branching import branch_and_bound, branching_steps
from taktlab.assembly.candidates import Candidate
from taktlab.assembly.costing import Costs, costs
from taktlab.assembly.cpsat import optimize
from taktlab.assembly.downtime import Downtime
from taktlab.assembly.dummy import dummy_assembly
from taktlab.assembly.forward import push
from taktlab.assembly.infinite import CriticalPath, MrpPlan, critical_path, mrp
from taktlab.assembly.iterations import iteration_table
from taktlab.assembly.job_shop import read_job_shop
from taktlab.assembly.leadtimes import lead_times, mrp_table
from taktlab.assembly.measuring import measures
from taktlab.assembly.model import Network, Operation
from taktlab.assembly.plant import Plant
from taktlab.assembly.program import milp
from taktlab.assembly.promising import Promise, promise
from taktlab.assembly.read import read
from taktlab.assembly.revision import Revision
from taktlab.assembly.rolling import reschedule
from taktlab.assembly.rules import RULES
from taktlab.assembly.schedule import Schedule, Slot, Solution
from taktlab.assembly.search import improve
from taktlab.assembly.template import write_template
from taktlab.assembly.validate import violations

__all__ = [
    "RULES",
    "BatchCurve",
    "Bill",
    "Candidate",
    "Costs",
    "CriticalPath",
    "Downtime",
    "MrpPlan",
    "Network",
    "Operation",
    "Plant",
    "Promise",
    "Revision",
    "Schedule",
    "Slot",
    "Solution",
    "batch_sizes",
    "branch_and_bound",
    "branching_steps",
    "costs",
    "critical_path",
    "dummy_assembly",
    "examples",
    "improve",
    "iteration_table",
    "lead_times",
    "letsa",
    "letsa_steps",
    "measures",
    "milp",
    "mrp",
    "mrp_table",
    "optimize",
    "promise",
    "pull",
    "push",
    "read",
    "read_job_shop",
    "replication",
    "reschedule",
    "violations",
    "write_template",
]
