"""Mixes to learn from."""

from collections.abc import Sequence
from pathlib import Path
from random import Random

from taktlab.errors import InputError
from taktlab.inputs import named
from taktlab.leveling.model import Mix
from taktlab.leveling.read import read
from taktlab.numeric import whole

__all__ = ["cars", "furniture", "random_mix", "thesis", "thesis_sequence", "unit_tasks"]

PART_COUNTS = ((15, 25), (26, 50), (51, 75))  # on levels 2, 3 and 4
_THESIS = Path(__file__).parent / "data" / "thesis-instance"


def cars() -> Mix:
    """The demands of Yeomans (1992), section IV.5.2. The thesis leaves the products unnamed."""
    return Mix({"sedan": 7, "hatchback": 6, "wagon": 4, "van": 2, "pickup": 1})


def furniture() -> Mix:
    """An invented mix on two levels, whose whole lattice fits a page. Both heuristics miss."""
    parts = {"shelves": [6, 1, 1], "doors": [1, 1, 0], "drawers": [1, 0, 5]}
    return Mix({"bookcase": 3, "cabinet": 2, "dresser": 2}, levels=[parts])


def thesis() -> Mix:
    """Yeomans (1992), Appendix 3, as scanned: 8 products, 500 units, 128 parts on three levels."""
    return read(_THESIS)


def thesis_sequence() -> list[str]:
    """The sequence that the thesis prints as optimal for that mix, with three stages repaired."""
    return (_THESIS / "printed-sequence.txt").read_text(encoding="utf-8").split()


def unit_tasks() -> list[tuple[int, int]]:
    """Yeomans (1992), Appendix 1: five tasks as (release time, deadline), one too many to fit."""
    return [(1, 2), (1, 3), (1, 3), (2, 5), (4, 6)]


def random_mix(
    products: int, units: int, *, ranges: Sequence[int] = (20, 20, 20), seed: int = 0
) -> Mix:
    """An instance after Yeomans (1992), VII.2, with a level of parts for each of the `ranges`.

    A product takes from 0 to R of each part. The thesis draws all demands but the last "in some
    range" about D/n; here that is 1 to 2D/n - 1, drawn again until the last is left at least 1.
    """
    n, rng = whole(products, "products", least=1), Random(whole(seed, "seed"))
    D = whole(units, "units", least=n)
    tops = [whole(R, "Each of the ranges") for R in named(ranges, "The ranges").values()]
    if len(tops) > len(PART_COUNTS):
        raise InputError(f"The ranges are for at most 3 levels of parts, but number {len(tops)}.")
    demands = [D]
    while sum(demands) >= D:
        demands = [rng.randint(1, 2 * D // n - 1) for _ in range(n - 1)]
    levels = [
        [[rng.randint(0, R) for _ in range(n)] for _ in range(rng.randint(*counts))]
        for R, counts in zip(tops, PART_COUNTS, strict=False)
    ]
    return Mix([*demands, D - sum(demands)], levels)
