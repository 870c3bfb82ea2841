"""Tables in and out: the reader behind each topic's `read`, and `write` for any result."""

from taktlab.tables.writing import write

__all__ = ["write"]
