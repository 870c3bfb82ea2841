"""Controls for a workload and for a plant."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from taktlab.molding import records, swaps
from taktlab.molding.capital import Workload
from taktlab.molding.levels import VARIANTS
from taktlab.molding.model import Plant
from taktlab.molding.work import MOLD_RULES
from taktlab.numeric import Number, parse
from taktlab.views.form import Form, typed

MOST_LISTED = 500  # things in a menu


class Editor:
    """A menu of things, and a text box for each of some `fields` of the one that is picked."""

    def __init__(
        self,
        form: Form,
        kind: str,
        options: Iterable[tuple[object, object]],
        fields: Iterable[str],
        look_up: Callable[[Any, str], Number],
    ) -> None:
        listed, self._look_up = list(options)[:MOST_LISTED], look_up
        self._menu = form.menu(kind, listed, listed[0][1], self._show) if listed else None
        names = fields if listed else ()
        self._boxes = {name: form.text(name.replace("_", " ").capitalize()) for name in names}
        with form.quietly():
            self._show()

    def edits(self) -> dict[Any, dict[str, Any]]:
        """The picked thing, with its fields as they are typed. There is none in an empty menu."""
        if self._menu is None:
            return {}
        typed_in = {
            field: parse(box.value, f"The {box.description.lower()} of {self._menu.label}")
            for field, box in self._boxes.items()
        }
        return {self._menu.value: typed_in}

    def _show(self) -> None:
        for field, box in self._boxes.items():
            assert self._menu is not None
            box.value = typed(self._look_up(self._menu.value, field))


class WorkloadForm(Form):
    """Pick a job, then change its numbers."""

    def __init__(self, start: swaps.Start) -> None:
        super().__init__()
        self._jobs = {job.name: job for job in start.workload.jobs}
        fields = ("quantity", "capital", "unit_time", "setup_time")
        self._job = Editor(
            self, "Job", _named(self._jobs), fields, lambda j, f: getattr(self._jobs[j], f)
        )

    def read(self) -> tuple[Workload, dict[str, Any]]:
        self._jobs = _edited(self._jobs, self._job)
        return Workload(self._jobs.values()), {}


class PlantForm(Form):
    """Pick the rules, and change a product, a lot, a ready time or a line of an order."""

    def __init__(self, start: records.Start) -> None:
        super().__init__()
        self._plant = plant = start.plant
        variants = ((f"{key}: {text}", key) for key, text in VARIANTS.items())
        rules = ((f"{key}: {text}", key) for key, text in MOLD_RULES.items())
        self._variant = self.menu("Variant", variants, start.variant)
        self._rule = self.menu("Mold rule", rules, start.mold_rule)
        self._product = Editor(
            self,
            "Product",
            _named(plant.products),
            ("capital", "unit_time"),
            lambda name, field: getattr(self._plant.products[name], field),
        )
        self._mold = Editor(
            self, "Mold", _named(plant.molds), ["lot"], lambda name, _: self._plant.molds[name].lot
        )
        places = [*_named(plant.machines), ("assembly shop", ())]  # () can be no machine's name
        self._place = Editor(self, "Machine", places, ["ready"], lambda k, _: self._ready()[k])
        lines = ((f"{o}: {item}", (o, item)) for o, items in plant.orders.items() for item in items)
        self._line = Editor(
            self, "Order", lines, ["quantity"], lambda k, _: self._plant.orders[k[0]].get(k[1], 0)
        )

    def read(self) -> tuple[Plant, dict[str, Any]]:
        plant, ready = self._plant, self._ready()
        ready |= {place: edit["ready"] for place, edit in self._place.edits().items()}
        orders = {order: dict(lines) for order, lines in plant.orders.items()}
        for (order, item), edit in self._line.edits().items():
            orders[order][item] = edit["quantity"]
        self._plant = plant.replace(
            products=_edited(plant.products, self._product).values(),
            molds=_edited(plant.molds, self._mold).values(),
            assembly_ready=ready.pop(()),
            machines=ready,
            orders=orders,
        )
        return self._plant, {"variant": self._variant.value, "mold_rule": self._rule.value}

    def _ready(self) -> dict[Any, Number]:
        return {**self._plant.machines, (): self._plant.assembly_ready}


def _named(names: Iterable[object]) -> list[tuple[object, object]]:
    return [(name, name) for name in names]


def _edited(things: dict[Any, Any], editor: Editor) -> dict[Any, Any]:
    return things | {name: replace(things[name], **edit) for name, edit in editor.edits().items()}
