"""Level schedules for mixed-model lines, after Yeomans (1992)."""

from taktlab.leveling import examples
from taktlab.leveling.bisection import bisection_steps
from taktlab.leveling.dp import dp_steps
from taktlab.leveling.exact import minimax
from taktlab.leveling.greedy import one_stage, two_stage
from taktlab.leveling.matching import match, matching_steps
from taktlab.leveling.model import Mix
from taktlab.leveling.read import read
from taktlab.leveling.sequenced import Sequenced, score
from taktlab.leveling.validate import violations
from taktlab.leveling.window import windows

__all__ = [
    "Mix",
    "Sequenced",
    "bisection_steps",
    "dp_steps",
    "examples",
    "match",
    "matching_steps",
    "minimax",
    "one_stage",
    "read",
    "score",
    "two_stage",
    "violations",
    "windows",
]
