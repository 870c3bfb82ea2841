"""Controls for a backlog, and for how it is searched."""

from typing import Any

from taktlab.inputs import amounts
from taktlab.numeric import parse
from taktlab.orders.bounds import BOUNDS
from taktlab.orders.enumeration import Start
from taktlab.orders.model import Backlog
from taktlab.orders.rules import RULES, rule_name
from taktlab.views.form import Form, numbers, typed


class BacklogForm(Form):
    """The rule, the bound, the stock, and one order at a time."""

    def __init__(self, start: Start) -> None:
        super().__init__()
        self._backlog = backlog = start.backlog
        width = min(2 * len(backlog.products) + 1, 22)
        own = [] if isinstance(start.rule, str) else [(rule_name(start.rule) + "()", start.rule)]
        self._rule = self.menu("Rule", [*own, *zip(RULES, RULES, strict=True)], start.rule)
        self._bound = self.menu("Bound", zip(BOUNDS, BOUNDS, strict=True), start.bound)
        self._stock = self.text("Stock", typed(*backlog.stock), width)
        orders = ((order, position) for position, order in enumerate(backlog.orders))
        self._order = self.menu("Order", orders, 0, self._show_order)
        self._demands = self.text("Its demands", width=width)
        self._value = self.text("Its value")
        with self.quietly():
            self._show_order()

    def read(self) -> tuple[Backlog, dict[str, Any]]:
        old, position = self._backlog, self._order.value
        demands, values = list(old.demands), list(old.values)
        demands[position] = tuple(numbers(self._demands.value, "demands"))
        values[position] = parse(self._value.value, "The value")
        stock = amounts(numbers(self._stock.value, "stocks"), old.products, "product", "The stock")
        self._backlog = Backlog(
            dict(zip(old.orders, demands, strict=True)),
            dict(zip(old.products, stock, strict=True)),
            values,
        )
        return self._backlog, {"rule": self._rule.value, "bound": self._bound.value}

    def _show_order(self) -> None:
        self._demands.value = typed(*self._backlog.demands[self._order.value])
        self._value.value = typed(self._backlog.values[self._order.value])
