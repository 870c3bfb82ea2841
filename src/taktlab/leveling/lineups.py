"""Several methods' sequences for one mix, each measured both ways."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import pandas as pd

from taktlab.errors import InputError, expect
from taktlab.leveling.due_date import due_date_rule
from taktlab.leveling.exact import least_squares, minimax
from taktlab.leveling.greedy import goal_chasing, h1, h2
from taktlab.leveling.model import Mix
from taktlab.leveling.nearest import repaired_points
from taktlab.leveling.pareto import Point, point
from taktlab.leveling.sequenced import Sequenced, score
from taktlab.progress import shows_progress
from taktlab.results import Result
from taktlab.words import figure, listing

Method = Callable[[Mix], Sequenced]


@dataclass(frozen=True, repr=False)
class Lineup(Result):
    """The `entries` by name, each with its largest deviation, sum of squares and sequence."""

    mix: Mix
    entries: Mapping[str, Point]

    def to_frame(self) -> pd.DataFrame:
        rows = {name: (float(a), float(b)) for name, (a, b, _) in self.entries.items()}
        return pd.DataFrame.from_dict(rows, "index", columns=["largest", "squares"])

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(3)

    def _headline(self) -> str:
        said = []
        for column, words in enumerate(("largest deviation", "sum of squares")):
            values = {name: (e.largest, e.squares)[column] for name, e in self.entries.items()}
            least = min(values.values())
            names = listing((name for name in values if values[name] == least), most=4)
            said.append(f"Least {words}: {figure(least)} ({names}).")
        return " ".join(said)


def batches(mix: Mix) -> Sequenced:
    """One product after another."""
    return score(mix, [p for p, d in zip(mix.products, mix.demands, strict=True) for _ in range(d)])


METHODS: dict[str, Method] = {
    "batches": batches,
    "goal chasing": goal_chasing,
    "H1": h1,
    "H2": h2,
    "rounding": repaired_points,
    "due dates": due_date_rule,
    "least squares": least_squares,
    "minimax": minimax,
}


@shows_progress
def lineup(mix: Mix, methods: Mapping[str, Method] | None = None) -> Lineup:
    """Run some methods, by default eight, and score each one's sequence on the whole mix."""
    expect(mix, Mix, "lineup")
    methods = METHODS if methods is None else methods
    if not isinstance(methods, Mapping) or not methods or not all(map(callable, methods.values())):
        raise InputError("The methods must map names to functions, such as {'H1': h1}.")
    entries = {}
    for name, method in methods.items():
        expect(found := method(mix), Sequenced, f"lineup, from the method {name!r},")
        entries[name] = point(score(mix, found.sequence))
    return Lineup(mix, entries)
