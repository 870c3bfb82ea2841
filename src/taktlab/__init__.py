"""The library behind a course in just-in-time production scheduling."""

from taktlab import assembly, leveling, orders, steps
from taktlab.errors import InputError

__all__ = ["InputError", "assembly", "leveling", "orders", "steps"]
