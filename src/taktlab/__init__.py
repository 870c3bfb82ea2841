"""The library behind a course in just-in-time production scheduling."""

from taktlab import assembly, delivery, leveling, molding, orders, steps, studies
from taktlab.errors import InputError
from taktlab.storage.document import load, save

__all__ = [
    "InputError",
    "assembly",
    "delivery",
    "leveling",
    "load",
    "molding",
    "orders",
    "save",
    "steps",
    "studies",
]
