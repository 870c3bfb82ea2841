"""Economic lot and delivery scheduling, after Hahm and Yano (1991)."""

from taktlab.delivery import examples, replication
from taktlab.delivery.backward import best_grouping, best_schedule
from taktlab.delivery.bound import Bound, lower_bound
from taktlab.delivery.curves import cost_by_deliveries, cost_by_interval, just_in_time_map
from taktlab.delivery.cycle import common_cycle, just_in_time
from taktlab.delivery.design import factor_levels
from taktlab.delivery.improvement import bestr, bestr_steps
from taktlab.delivery.model import Component, Supplier
from taktlab.delivery.natural import natural_intervals
from taktlab.delivery.optimum import optimize
from taktlab.delivery.plan import Plan
from taktlab.delivery.procedure import heuristic, heuristic_steps
from taktlab.delivery.read import read
from taktlab.delivery.sequencing import seq, seq_steps
from taktlab.delivery.simulation import simulate
from taktlab.delivery.template import write_template
from taktlab.delivery.timing import plan_groups
from taktlab.delivery.validate import violations

__all__ = [
    "Bound",
    "Component",
    "Plan",
    "Supplier",
    "best_grouping",
    "best_schedule",
    "bestr",
    "bestr_steps",
    "common_cycle",
    "cost_by_deliveries",
    "cost_by_interval",
    "examples",
    "factor_levels",
    "heuristic",
    "heuristic_steps",
    "just_in_time",
    "just_in_time_map",
    "lower_bound",
    "natural_intervals",
    "optimize",
    "plan_groups",
    "read",
    "replication",
    "seq",
    "seq_steps",
    "simulate",
    "violations",
    "write_template",
]
