"""Backward scheduling of assemblies, after Agrawal, Harhalakis, Minis and Nagi (1996)."""

from taktlab.assembly import examples
from taktlab.assembly.backward import letsa, letsa_steps
from taktlab.assembly.iterations import iteration_table
from taktlab.assembly.model import Network, Operation
from taktlab.assembly.schedule import Schedule, Slot
from taktlab.assembly.validate import violations

__all__ = [
    "Network",
    "Operation",
    "Schedule",
    "Slot",
    "examples",
    "iteration_table",
    "letsa",
    "letsa_steps",
    "violations",
]
