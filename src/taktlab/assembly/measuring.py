"""The four measures of section 4 of Agrawal et al. (1996)."""

import math
from collections.abc import Iterable

import numpy as np
import pandas as pd

from taktlab.errors import InputError
from taktlab.inputs import named
from taktlab.numeric import amount


def measures(values: Iterable[float], references: Iterable[float]) -> "pd.Series[float]":
    """How far some makespans or costs lie above their references, all in per cent.

    P1 is the mean excess, and nine cases in ten are within P2. P3 is the share of cases with no
    excess, and P4 the share within 5 %.
    """
    found, best = (
        [float(amount(x, f"Each of the {what}")) for x in named(given, f"The {what}").values()]
        for given, what in ((values, "values"), (references, "references"))
    )
    if not found or len(found) != len(best):
        raise InputError(f"There are {len(found)} values for {len(best)} references.")
    v = np.array([excess(value, reference) for value, reference in zip(found, best, strict=True)])
    p2 = np.quantile(v, 0.9, method="inverted_cdf")
    return pd.Series(
        {"P1": v.mean(), "P2": p2, "P3": 100 * np.mean(v <= 0), "P4": 100 * np.mean(v <= 5)}
    )


def excess(value: float, reference: float) -> float:
    """v, in per cent. It is rounded, so that equal costs which were summed in another order tie."""
    if not reference:
        return math.inf if value else 0
    return round(100 * (value - reference) / reference, 6)
