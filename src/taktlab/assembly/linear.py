"""Just enough of a modelling language to write (P1) as it is printed, and hand it to HiGHS."""

import math
from typing import Any

import numpy as np

from taktlab.quiet import quiet


class Linear:
    """A sum of variables, by their numbers, with coefficients. The key None holds the constant."""

    def __init__(self, terms: dict[int | None, float]) -> None:
        self.terms = terms

    def __add__(self, other: "Linear | float") -> "Linear":
        more = other.terms if isinstance(other, Linear) else {None: other}
        return Linear(self.terms | {k: self.terms.get(k, 0) + value for k, value in more.items()})

    __radd__ = __add__

    def __rmul__(self, factor: float) -> "Linear":
        return Linear({k: factor * value for k, value in self.terms.items()})

    def __sub__(self, other: "Linear | float") -> "Linear":
        return self + -1 * other

    def __ge__(self, other: "Linear | float") -> "Constraint":
        return self - other, 0, math.inf

    def __le__(self, other: "Linear | float") -> "Constraint":
        return self - other, -math.inf, 0

    def __eq__(self, other: Any) -> Any:
        return self - other, 0, 0

    def value(self, solution: Any) -> float:
        return float(sum(v if k is None else v * solution[k] for k, v in self.terms.items()))


Constraint = tuple[Linear, float, float]


class Program:
    """Variables, and constraints on them: each is a sum with its lower and upper limit."""

    def __init__(self) -> None:
        self._variables: list[tuple[float, float, bool]] = []
        self._rows: list[Constraint] = []

    def variable(self, low: float, high: float, whole: bool = False) -> Linear:
        self._variables.append((low, high, whole))
        return Linear({len(self._variables) - 1: 1})

    def binary(self) -> Linear:
        return self.variable(0, 1, whole=True)

    def add(self, constraint: Any) -> None:
        self._rows.append(constraint)

    def maximize(self, objective: Linear, seconds: float, nodes: int | None) -> tuple[Any, float]:
        """The best values found, or None, and a number that the objective is proved not to pass."""
        from scipy.optimize import Bounds, LinearConstraint, milp  # slow to import
        from scipy.sparse import csr_array

        sums, lows, highs = zip(*self._rows, strict=True)
        constants = np.array([each.terms.get(None, 0) for each in sums])
        entries = [
            (v, row, k)
            for row, each in enumerate(sums)
            for k, v in each.terms.items()
            if k is not None
        ]
        values, rows, columns = zip(*entries, strict=True)
        places = np.array([rows, columns], dtype=np.int32)  # older SciPy takes no wider indices
        matrix = csr_array((values, tuple(places)), shape=(len(sums), len(self._variables)))
        least, most, whole = zip(*self._variables, strict=True)
        options: Any = {"mip_rel_gap": 0, "time_limit": seconds, "node_limit": nodes}
        with quiet():
            found = milp(
                [-objective.terms.get(k, 0) for k in range(len(whole))],
                constraints=LinearConstraint(matrix, lows - constants, highs - constants),
                integrality=whole,
                bounds=Bounds(least, most),
                options=options,
            )
        return found.x, math.inf if found.mip_dual_bound is None else -found.mip_dual_bound
