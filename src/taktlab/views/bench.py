"""A picture that follows some sliders."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from numbers import Real
from typing import Any

from ipywidgets import Checkbox, SelectionSlider
from PIL import Image

from taktlab.errors import InputError
from taktlab.views.form import Controls
from taktlab.views.panel import Panel
from taktlab.views.picture import Picture, png
from taktlab.views.plots import compare, plot
from taktlab.words import figure


def tinker(function: Callable[..., object], /, **choices: Iterable[Any]) -> Panel:
    """Show what `function` returns, with a control for each argument that has `choices`.

    Numbers get a slider, (False, True) a check box, and other values, or a mapping from labels
    to values, a menu. A control starts at the argument's default, or else at its first choice.
    The function returns something for `plot` or `compare`, or the picture that those return.
    """
    return Bench(function, choices)


class Bench(Panel):
    def __init__(self, function: Callable[..., object], choices: Mapping[str, Any]) -> None:
        self._function, row = function, Controls()
        defaults = {p.name: p.default for p in inspect.signature(function).parameters.values()}
        self._controls = {
            name: _control(row, name, values, defaults.get(name, inspect.Parameter.empty))
            for name, values in choices.items()
        }
        super().__init__(row.box)
        self._screen.box.add_class("taktlab-bench")
        row.on_change = lambda: self._attempt(self._update)
        self._update()

    def __repr__(self) -> str:
        return f"<Picture with controls: {self.caption}>"

    def _still(self) -> tuple[Image.Image, str]:
        return self._pixels, self.caption

    def _update(self) -> None:
        found = self._function(**{name: each.value for name, each in self._controls.items()})
        if not isinstance(found, Picture):
            found = compare(found) if isinstance(found, Mapping) else plot(found)
        assert isinstance(found, Picture)
        self._pixels = found.pixels()
        self._screen.show(png(self._pixels), found.description)
        self._screen.say("", found.description)


def _control(row: Controls, name: str, choices: Any, default: object) -> Any:
    if isinstance(choices, str) or not isinstance(choices, Iterable):
        raise InputError(f"{name} needs a list of choices, such as range(1, 10), not {choices!r}.")
    values = list(choices.values() if isinstance(choices, Mapping) else choices)
    if not values:
        raise InputError(f"{name} has no choices.")
    start = values[0] if default is inspect.Parameter.empty else default
    if start not in values:
        raise InputError(f"The default of {name}, {start!r}, is not among its choices.")
    label = name.replace("_", " ")
    if isinstance(choices, Mapping):
        return row.menu(label, choices.items(), start)
    if all(isinstance(value, bool) for value in values):
        return row.add(
            Checkbox(bool(start), description=label, indent=False, layout={"width": "auto"})
        )
    if all(isinstance(value, Real) for value in values):
        marks = [(str(v) if isinstance(v, Fraction) else figure(v), v) for v in values]
        return row.add(SelectionSlider(options=marks, value=start, description=label))
    return row.menu(label, ((value, value) for value in values), start)
