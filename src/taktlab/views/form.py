"""Controls that describe an instance."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from ipywidgets import Box, Dropdown, Text, ValueWidget

from taktlab.errors import InputError
from taktlab.numeric import Exact, Number, amount, parse


class Controls:
    """A row of controls. Numbers are typed as text, so that a bad one gets a message."""

    def __init__(self) -> None:
        self.box = Box().add_class("taktlab-form")
        self.on_change: Callable[[], object] = lambda: None
        self._quiet = False

    def add(self, control: ValueWidget, first: Callable[[], None] | None = None) -> Any:
        """Add a control. A change to it calls `first`, whose own changes set nothing off."""

        def changed(_: object) -> None:
            if not self._quiet:
                if first:
                    with self.quietly():
                        first()
                self.on_change()

        control.observe(changed, "value")
        self.box.children = (*self.box.children, control)
        return control

    def text(self, name: str, value: str = "", width: float = 4) -> Any:
        """Add a text box, about `width` ems wide, that takes effect on Enter or on leaving it."""
        layout = {"width": f"{width + 1 + 0.55 * len(name):.1f}em"}
        return self.add(Text(value, description=name, continuous_update=False, layout=layout))

    def menu(
        self,
        name: str,
        options: Iterable[tuple[object, object]],
        value: object,
        first: Callable[[], None] | None = None,
    ) -> Any:
        """Add a drop-down menu of (label, value) pairs."""
        labelled = [(str(label), choice) for label, choice in options]
        menu = Dropdown(options=labelled, description=name, layout={"width": "auto"})
        menu.index = [choice for _, choice in labelled].index(value)
        return self.add(menu, first)

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Set controls without solving again."""
        self._quiet = True
        try:
            yield
        finally:
            self._quiet = False


class Form(Controls, ABC):
    """The controls of one algorithm's instance and options."""

    @abstractmethod
    def read(self) -> tuple[object, dict[str, Any]]:
        """The instance and the algorithm's options, as the controls now stand."""


def typed(*numbers: Number) -> str:
    """Numbers as they would be typed, without loss: 0.25 as a decimal, but 1/3 as a fraction."""
    exact = (amount(number, "A number") for number in numbers)
    return " ".join(
        str(n if isinstance(n, int) or 10**4 % n.denominator else float(n)) for n in exact
    )


def numbers(text: str, what: str) -> list[Exact]:
    """The numbers in a text box, which spaces or commas keep apart."""
    if re.search(r"\d,\d", text) and re.search(r"\d\s+\d|,0\d", text):
        raise InputError(f"Write the {what} without commas inside a number: 1000, or 2.5.")
    return [parse(word, f"Each of the {what}") for word in re.findall(r"[^\s,;()\[\]]+", text)]
