"""Level schedules for mixed-model lines, after Yeomans (1992)."""

from taktlab.leveling import examples, replication
from taktlab.leveling.beam import beam_search
from taktlab.leveling.best_first import best_first_steps
from taktlab.leveling.bisection import bisection_steps
from taktlab.leveling.bottleneck import bottleneck_assignment, placement_costs
from taktlab.leveling.convex import convex_matching, schedule_tasks
from taktlab.leveling.dp import dp_steps
from taktlab.leveling.due_date import due_date_rule
from taktlab.leveling.exact import least_squares, minimax
from taktlab.leveling.gamma import gamma_matrix
from taktlab.leveling.greedy import goal_chasing, greedy_steps, h1, h2, one_stage, two_stage
from taktlab.leveling.kubiak_sethi import assignment
from taktlab.leveling.lineups import lineup
from taktlab.leveling.matching import match, matching_steps
from taktlab.leveling.model import Mix
from taktlab.leveling.nearest import nearest_points, repaired_points
from taktlab.leveling.pareto import pareto_front
from taktlab.leveling.read import read
from taktlab.leveling.screening import survivors
from taktlab.leveling.sequenced import Sequenced, score
from taktlab.leveling.structure import critical_targets, cycles, factor, tiers, windows_by_symmetry
from taktlab.leveling.sum_dp import sum_dp_steps
from taktlab.leveling.template import write_template
from taktlab.leveling.validate import violations
from taktlab.leveling.variants import pegged, with_loading
from taktlab.leveling.window import windows

__all__ = [
    "Mix",
    "Sequenced",
    "assignment",
    "beam_search",
    "best_first_steps",
    "bisection_steps",
    "bottleneck_assignment",
    "convex_matching",
    "critical_targets",
    "cycles",
    "dp_steps",
    "due_date_rule",
    "examples",
    "factor",
    "gamma_matrix",
    "goal_chasing",
    "greedy_steps",
    "h1",
    "h2",
    "least_squares",
    "lineup",
    "match",
    "matching_steps",
    "minimax",
    "nearest_points",
    "one_stage",
    "pareto_front",
    "pegged",
    "placement_costs",
    "read",
    "repaired_points",
    "replication",
    "schedule_tasks",
    "score",
    "sum_dp_steps",
    "survivors",
    "tiers",
    "two_stage",
    "violations",
    "windows",
    "windows_by_symmetry",
    "with_loading",
    "write_template",
]
