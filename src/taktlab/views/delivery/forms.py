"""Controls for a supplier, and for the M that SEQ and BESTR are given."""

from dataclasses import replace
from typing import Any

from taktlab.delivery import Supplier, improvement, procedure, sequencing
from taktlab.delivery.bound import bound_at
from taktlab.delivery.model import COLUMNS
from taktlab.numeric import parse, whole
from taktlab.views.form import Form, typed


class SupplierForm(Form):
    """The freight, and one component at a time."""

    def __init__(self, start: procedure.Start | sequencing.Start | improvement.Start) -> None:
        super().__init__()
        self._supplier = supplier = start.supplier
        self._freight = self.text("Freight", typed(supplier.delivery_cost))
        names = ((name, j) for j, name in enumerate(supplier.names))
        self._component = self.menu("Component", names, 0, self._show_component)
        self._fields = {c: self.text(c.replace("_", " ").capitalize(), width=5) for c in COLUMNS}
        with self.quietly():
            self._show_component()

    def read(self) -> tuple[Supplier, dict[str, Any]]:
        old, j = self._supplier, self._component.value
        values: dict[str, Any] = {
            column: parse(box.value, f"The {column} of {old.names[j]}")
            for column, box in self._fields.items()
        }
        parts = [
            replace(part, **values) if k == j else part for k, part in enumerate(old.components)
        ]
        freight = float(parse(self._freight.value, "The freight"))
        self._supplier = Supplier(
            parts, freight, truck_capacity=old.truck_capacity, time_unit=old.time_unit
        )
        return self._supplier, {}

    def _show_component(self) -> None:
        part = self._supplier.components[self._component.value]
        for column, box in self._fields.items():
            value = getattr(part, column)
            box.value = typed(value) if len(typed(value)) < len(str(value)) else str(value)


class DeliveriesForm(SupplierForm):
    """Also M and R. An empty R means R(M)."""

    def __init__(self, start: sequencing.Start | improvement.Start) -> None:
        super().__init__(start)
        usual = start.interval == bound_at(start.supplier, start.deliveries).interval
        self._deliveries = self.text("M", str(start.deliveries), width=3)
        self._interval = self.text("R", "" if usual else str(start.interval))
        self._interval.placeholder = "R(M)"

    def read(self) -> tuple[Supplier, dict[str, Any]]:
        M, R = whole(parse(self._deliveries.value, "M"), "M", least=1), self._interval.value.strip()
        return super().read()[0], {"deliveries": M, "interval": parse(R, "R") if R else None}
