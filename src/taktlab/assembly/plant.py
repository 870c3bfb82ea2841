"""From bills, routings, work centers and orders to the network (steps 1 and 2, section 2.1)."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from copy import copy
from datetime import datetime
from typing import Any, NamedTuple

import pandas as pd

from taktlab.assembly.bill import MOST, Bill, Usage, rows
from taktlab.assembly.dates import shown
from taktlab.assembly.model import Network, Operation, machine_counts
from taktlab.assembly.routings import by_part, full_name
from taktlab.errors import InputError, unknown
from taktlab.inputs import refuse_repeats
from taktlab.numeric import Exact, Number, amount, plain
from taktlab.words import plural


class Center(NamedTuple):
    work_center: str
    machines: int


class Order(NamedTuple):
    product: str
    quantity: Exact
    due: Exact | None = None


class Plant:
    """Four tables, each a DataFrame or a list of rows. The `bom` alone can be drawn and exploded.

    bom: parent, component, quantity, [operation that needs it], [cost of a purchased unit]
    routings: part, operation, work_center, run_time, [setup_time]
    work_centers: work_center, machines; or a mapping
    orders: product, quantity, [due]

    An item with a routing is made, and any other is bought. Numbered operations run in the order of
    their numbers, and others as listed. `start` records the calendar date of time 0.
    """

    def __init__(
        self,
        bom: Any,
        routings: Any = (),
        work_centers: Any = (),
        orders: Any = (),
        *,
        time_unit: str | None = None,
        start: datetime | None = None,
    ) -> None:
        self.bill, self.time_unit, self.start = Bill(bom), time_unit, start
        if not isinstance(work_centers, Mapping):
            centers = list(rows(work_centers, Center, "work_centers"))
            refuse_repeats((row.work_center for row in centers), "work_centers")
            work_centers = dict(centers)
        self.machines = machine_counts(work_centers)
        self.routings = by_part(routings, self.machines)
        self._positions = {
            usage: self._position(usage)
            for part in self.routings
            for usage in self.bill.usages.get(part, ())
        }
        self.orders = self._orders(orders)
        if not self.bill.items and not self.routings:
            raise InputError("The plant has neither a bill of materials nor routings.")

    def __repr__(self) -> str:
        items = plural(len({*self.bill.items, *self.routings}), "item")
        routings, orders = plural(len(self.routings), "routing"), plural(len(self.orders), "order")
        return f"<Plant with {items}, {routings} and {orders}>"

    def to_frame(self) -> pd.DataFrame:
        """The routings, with the components that each operation takes in."""
        takes = defaultdict(list)
        for usage, position in self._positions.items():
            takes[usage.parent, position].append(str(usage.component))
        table = [
            (
                t.operation,
                t.work_center,
                plain(t.setup_time),
                plain(t.run_time),
                ", ".join(takes[part, k]),
            )
            for part, routing in self.routings.items()
            for k, t in enumerate(routing)
        ]
        columns = ["operation", "work_center", "setup_time", "run_time", "takes"]
        return pd.DataFrame(table, columns=columns).set_index("operation")

    def explode(self, product: str, quantity: Number = 1, *, max_rows: int = MOST) -> pd.DataFrame:
        """The indented bill, with quantities multiplied down. A shared item gets a row per use."""
        return self.bill.explode(product, quantity, max_rows=max_rows)

    def with_orders(self, orders: Any) -> "Plant":
        """The same plant with other orders."""
        plant = copy(self)
        plant.orders = self._orders(orders)
        return plant

    def network(self, offsets: bool = True, *, max_operations: int = MOST) -> Network:
        """An operation for each step of each lot; those of a part's second lot end in "/2".

        With `offsets`, a component is due at the first operation that needs it. Without them, the
        whole kit is due at its parent's first operation.
        """
        orders = [order for order in self.orders if order.quantity]
        if not orders:
            raise InputError("The plant has no orders, so there is nothing to schedule.")
        products = [order.product for order in orders]
        size = {part: len(routing) for part, routing in self.routings.items()}
        self.bill.refuse_over(
            products, lambda item: size.get(item, 0), max_operations, "operations"
        )
        latest = max((order.due for order in orders if order.due is not None), default=None)
        made, operations = Counter[str](), list[Operation]()
        for order in orders:
            operations += self._operations(order, offsets, made, latest)
        due = None if latest is None else shown(latest)
        return Network(operations, self.machines, due, time_unit=self.time_unit)

    def _operations(
        self, order: Order, offsets: bool, made: Counter[str], latest: Exact | None
    ) -> Iterator[Operation]:
        due = None if order.due is None or order.due == latest else shown(order.due)
        takers: list[dict[str, str]] = []  # for each lot, the operation that takes each component
        for part, units, _, above in self.bill.lines(order.product, order.quantity, self._is_made):
            if part not in self.routings:
                raise InputError(f"{part!r} is ordered or has components, but has no routing.")
            made[part] += 1
            routing, lot = self.routings[part], f"/{made[part]}" * (made[part] > 1)
            names = [task.operation + lot for task in routing]
            material: list[Exact] = [0] * len(names)
            takers.append({})
            for usage in sorted(self.bill.usages.get(part, ()), key=self._positions.__getitem__):
                position = self._positions[usage] if offsets else 0
                if not self._is_made(usage.component):
                    material[position] += units * usage.quantity * usage.cost
                elif usage.quantity:
                    takers[-1].setdefault(usage.component, names[position])
            successors = [*names[1:], None if above is None else takers[above][part]]
            for k, task in enumerate(routing):
                yield Operation(
                    names[k],
                    task.work_center,
                    shown(task.setup_time + units * task.run_time),  # t(B) = s + B q r
                    successors[k],
                    due=due if successors[k] is None else None,
                    part=part,
                    quantity=shown(units),
                    material=shown(material[k]),
                )

    def _is_made(self, item: str) -> bool:
        return item in self.routings or bool(self.bill.components(item))

    def _position(self, usage: Usage) -> int:
        """Where in its parent's routing a component is needed; at the start, if nothing is said."""
        if usage.operation is None:
            return 0
        names = [task.operation for task in self.routings[usage.parent]]
        if (name := full_name(usage.parent, usage.operation)) not in names:
            problem = unknown("operation", name, names)
            raise InputError(f"bom: {usage.parent!r} takes {usage.component!r} at the {problem}")
        return names.index(name)

    def _orders(self, table: Any) -> tuple[Order, ...]:
        known, orders = dict.fromkeys([*self.bill.items, *self.routings]), []
        for product, quantity, due in rows(table, Order, "orders"):
            if product not in known:
                raise InputError(f"There is an order for the {unknown('product', product, known)}")
            date = None if due is None else amount(due, f"The due date of {product!r}")
            orders.append(Order(product, amount(quantity, f"The order for {product!r}"), date))
        return tuple(orders)
