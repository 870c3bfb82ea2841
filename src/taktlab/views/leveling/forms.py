"""Controls for a mix, a target and a screen."""

import math
from fractions import Fraction
from typing import Any, Protocol

from ipywidgets import IntSlider, Label

from taktlab.errors import InputError
from taktlab.leveling import dp, greedy, matching
from taktlab.leveling.bisection import target_bounds, target_unit
from taktlab.leveling.model import Mix
from taktlab.numeric import Exact
from taktlab.views.form import Form, numbers, typed
from taktlab.views.leveling.captions import over

MOST_UNITS = 20_000  # a slip of the finger must not keep the kernel busy for minutes
MOST_NOTCHES = 1000


class HasMix(Protocol):
    @property
    def mix(self) -> Mix: ...


class MixForm(Form):
    """Demands and weights. Without parts, more or fewer demands add or remove products."""

    def __init__(self, start: HasMix) -> None:
        super().__init__()
        self._mix = self._given = start.mix
        weighted = set(start.mix.weights) != {1}
        self._demands = self.text(
            "Demands", typed(*start.mix.demands), width=3 + min(1.6 * len(start.mix.products), 16)
        )
        self._weights = self.text("Weights", typed(*start.mix.weights) * weighted, width=6)
        self._weights.placeholder = "all 1"

    def read(self) -> tuple[Mix, dict[str, Any]]:
        demands = numbers(self._demands.value, "demands")
        if sum(demands) > (most := max(MOST_UNITS, self._given.total)):
            raise InputError(f"The demands may add up to {most:,} here; use code for more.")
        names = self._given.products
        if self._mix.levels and len(demands) != len(names):
            raise InputError(
                f"The parts are listed for {len(names)} products, so give {len(names)} demands."
            )
        self._mix = Mix(
            dict(zip(names, demands, strict=True)) if len(names) == len(demands) else demands,
            levels=self._tables(),
            weights=numbers(self._weights.value, "weights") or None,
            part_weights=[level.weights for level in self._mix.levels],
        )
        return self._mix, {}

    def _tables(self) -> list[dict[Any, Any]]:
        return [dict(zip(level.parts, level.usage, strict=True)) for level in self._mix.levels]


class RuleForm(MixForm):
    """Adds the choice of heuristic."""

    def __init__(self, start: greedy.Start) -> None:
        super().__init__(start)
        self._rule = self.menu("Rule", ((rule, rule) for rule in greedy.RULES), start.rule)

    def read(self) -> tuple[Mix, dict[str, Any]]:
        return super().read()[0], {"rule": self._rule.value}


class TargetForm(MixForm):
    """Adds a slider for T, with a notch for each target that can make a difference."""

    def __init__(self, start: matching.Start) -> None:
        super().__init__(start)
        self._target = start.target
        slider = IntSlider(description="Target T", readout=False, layout={"width": "20em"})
        self._slider = self.add(slider, self._take_target)
        self._readout = Label(layout={"width": "7em"})
        self.box.children = (slider, self._readout, self._demands, self._weights)
        self._show_target()

    def read(self) -> tuple[Mix, dict[str, Any]]:
        mix, _ = super().read()
        self._show_target()
        return mix, {"target": self._target}

    def _notch(self) -> Fraction:
        unit = target_unit(self._mix)
        return unit * max(math.ceil(target_bounds(self._mix)[1] / unit / MOST_NOTCHES), 1)

    def _take_target(self) -> None:
        self._target = self._slider.value * self._notch()

    def _show_target(self) -> None:
        with self.quietly():
            self._slider.max = math.ceil(target_bounds(self._mix)[1] / self._notch())
            self._slider.value = round(self._target / self._notch())
        self._readout.value = over(self._target, target_unit(self._mix))


class PartsForm(MixForm):
    """Adds the use of one part at a time, and the choice of screen."""

    def __init__(self, start: dp.Start) -> None:
        super().__init__(start)
        screens: dict[str, Exact | float | None] = {"better heuristic": None, "none": math.inf}
        chosen = "none" if start.screen is None else "better heuristic"
        if start.screen not in (None, min(start.one_stage.value, start.two_stage.value)):
            chosen = str(start.screen)
            screens[chosen] = start.screen
        self._screen = self.menu("Screen", screens.items(), screens[chosen])
        parts = [
            (f"{part} (level {number + 2})", (number, part))
            for number, level in enumerate(start.mix.levels)
            for part in level.parts
        ]
        if parts:
            self._part = self.menu("Part", parts, parts[0][1], self._show_part)
            self._usage = self.text("Its use", width=1 + min(1.6 * len(start.mix.products), 16))
            with self.quietly():
                self._show_part()

    def read(self) -> tuple[Mix, dict[str, Any]]:
        return super().read()[0], {"screen": self._screen.value}

    def _tables(self) -> list[dict[Any, Any]]:
        tables = super()._tables()
        if tables:
            level, part = self._part.value
            tables[level][part] = numbers(self._usage.value, "uses")
        return tables

    def _show_part(self) -> None:
        level, part = self._part.value
        self._usage.value = typed(*super()._tables()[level][part])
