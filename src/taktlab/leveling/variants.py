"""Other models, each restated as an ordinary mix (Yeomans 1992, I.6, II.3.3, II.3.4, III.3.3)."""

from collections.abc import Sequence
from fractions import Fraction
from operator import mul

from taktlab.errors import InputError, expect
from taktlab.inputs import Listed, amounts, named, one_of
from taktlab.leveling.gamma import all_levels
from taktlab.leveling.model import Level, Mix
from taktlab.leveling.objectives import SOLVED
from taktlab.numeric import Exact, Number, amount


def pegged(mix: Mix, *, objective: str = "minimax") -> Mix:
    """The single-level mix that results if every part is set aside for one product.

    A part that a product takes t of then strays t times as far as the product. So the product's
    weight becomes the largest G t under "minimax", and the sum of G t² under "squared".
    """
    expect(mix, Mix, "pegged")
    one_of(objective, SOLVED, "objective")
    rows = [
        [g * (t if objective == "minimax" else t * t) for t in row]
        for level in all_levels(mix)
        for row, g in zip(level.usage, level.weights, strict=True)
    ]
    columns = zip(*rows, strict=True)
    weights = [max(column) if objective == "minimax" else sum(column) for column in columns]
    return remixed(mix, weights=weights, levels=())


def with_loading(
    mix: Mix,
    times: Listed,
    *,
    usage: Number = 1,
    loading: Number = 1,
    station_weights: Listed | None = None,
) -> Mix:
    """The mix whose "squared" objective is the joint one: `usage` × parts + `loading` × work.

    `times[station][product]` is the work on one unit. The stations become one more level, each
    weighted by its own weight over the square of its mean time.
    """
    expect(mix, Mix, "with_loading")
    alpha_u, alpha_l = (
        amount(usage, "The weight of usage"),
        amount(loading, "The weight of loading"),
    )
    table = named(times, "The times")
    if not table:
        raise InputError("The times name no station.")
    stations = tuple(table)
    rows = tuple(
        amounts(row, mix.products, "product", f"The times at station {station!r}")
        for station, row in table.items()
    )
    given = {} if station_weights is None else station_weights
    own = amounts(given, stations, "station", "The station weights", absent=1)
    means = [Fraction(sum(map(mul, row, mix.demands)), mix.total) for row in rows]
    weights = [alpha_l * w / mean**2 if mean else 0 for w, mean in zip(own, means, strict=True)]
    products, *parts = (
        Level(level.parts, level.usage, tuple(alpha_u * g for g in level.weights))
        for level in all_levels(mix)
    )
    work = _per_slot(Level(stations, rows, tuple(weights)))
    return remixed(mix, weights=products.weights, levels=[*parts, work])


def toyota(mix: Mix) -> Mix:
    """The mix that goal chasing levels: only the parts, each against k/D of its total."""
    if not mix.levels:
        return mix
    return remixed(mix, weights=[0] * len(mix.products), levels=list(map(_per_slot, mix.levels)))


def remixed(
    mix: Mix,
    *,
    demands: Sequence[int] | None = None,
    weights: Sequence[Exact] | None = None,
    levels: Sequence[Level] | None = None,
) -> Mix:
    """The mix with some of its data replaced."""
    levels = mix.levels if levels is None else levels
    return Mix(
        dict(zip(mix.products, demands or mix.demands, strict=True)),
        [dict(zip(level.parts, level.usage, strict=True)) for level in levels],
        weights or mix.weights,
        [level.weights for level in levels],
    )


def _per_slot(level: Level) -> Level:
    """The level with a weightless filler, so that every product takes the same amount in all.

    A part's share of all that has been used is then the same as k/D of its total.
    """
    totals = [sum(column) for column in zip(*level.usage, strict=True)]
    name = "(slack)"
    while name in level.parts:
        name += "'"
    filler = tuple(max(totals) - total for total in totals)
    return Level((*level.parts, name), (*level.usage, filler), (*level.weights, 0))
