"""Mixes to learn from."""

from pathlib import Path

from taktlab.leveling.model import Mix
from taktlab.leveling.read import read

__all__ = ["cars", "furniture", "thesis"]


def cars() -> Mix:
    """The demands of Yeomans (1992), section IV.5.2. The thesis leaves the products unnamed."""
    return Mix({"sedan": 7, "hatchback": 6, "wagon": 4, "van": 2, "pickup": 1})


def furniture() -> Mix:
    """An invented mix on two levels, whose whole lattice fits a page. Both heuristics miss."""
    parts = {"shelves": [6, 1, 1], "doors": [1, 1, 0], "drawers": [1, 0, 5]}
    return Mix({"bookcase": 3, "cabinet": 2, "dresser": 2}, levels=[parts])


def thesis() -> Mix:
    """Yeomans (1992), Appendix 3, as scanned: 8 products, 500 units, 128 parts on three levels."""
    return read(Path(__file__).parent / "data" / "thesis-instance")
