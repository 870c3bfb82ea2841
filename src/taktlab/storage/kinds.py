"""The format: the fields of each kind of instance.

Saved files must open for ever. So never rename, remove or reinterpret a field or a default here.
A new field needs a `Default`, under which old files mean what they did.
"""

from typing import Any

from taktlab import assembly, delivery, leveling, molding, orders
from taktlab.assembly.dates import Rounded
from taktlab.storage.shapes import Default, by_name, columns, entries, many, record
from taktlab.storage.values import DATE, FLAG, NAME, NUMBER, UNIT, Shape


def _mix(products: list[Any], levels: list[Any]) -> leveling.Mix:
    demands, weights = products
    tables, part_weights = [table for table, _ in levels], [each for _, each in levels]
    return leveling.Mix(demands, tables, weights, part_weights)


def _backlog(**tables: list[Any]) -> orders.Backlog:
    (stock,), (demands, values) = tables["products"], tables["orders"]
    return orders.Backlog(demands, stock, values)


def _usages(bill: assembly.Bill) -> list[Any]:
    return [usage for usages in bill.usages.values() for usage in usages]


def _quantities(name: str) -> Shape:
    """Molding's quantities by (name, colour)."""
    row = record(
        lambda **fields: ((fields[name], fields["colour"]), fields["quantity"]),
        lambda pair: {name: pair[0].name, "colour": pair[0].colour, "quantity": pair[1]},
        **{name: NAME},
        colour=Default(NAME),
        quantity=NUMBER,
    )
    return entries(row)


# An operation's number may come from a schedule, as a float that stands for an exact fraction.
_EXACT = NUMBER._replace(write=lambda n: NUMBER.write(n.fraction if isinstance(n, Rounded) else n))
_OPERATION = record(
    assembly.Operation,
    name=NAME,
    work_center=NAME,
    time=_EXACT,
    successor=Default(NAME),
    due=Default(_EXACT),
    part=Default(NAME),
    quantity=Default(_EXACT, 1),
    material=Default(_EXACT, 0),
    share=Default(_EXACT, 1),
)
_DOWNTIME = record(
    assembly.Downtime, work_center=NAME, start=NUMBER, end=NUMBER, machine=Default(NUMBER)
)
_MACHINES = by_name("work_center", "machines", NUMBER)
_NETWORK = record(
    assembly.Network,
    operations=many(_OPERATION),
    machines=_MACHINES,
    due=Default(NUMBER),
    time_unit=Default(UNIT),
    downtime=Default(many(_DOWNTIME), ()),
)
_USAGE = record(
    dict,
    parent=NAME,
    component=NAME,
    quantity=NUMBER,
    operation=Default(NAME),
    cost=Default(NUMBER, 0),
)
_BILL = record(assembly.Bill, lambda bill: {"bom": _usages(bill)}, bom=many(_USAGE))
_TASK = record(
    dict,
    part=NAME,
    operation=NAME,
    work_center=NAME,
    run_time=NUMBER,
    setup_time=Default(NUMBER, 0),
)
_ASSEMBLY_PLANT = record(
    assembly.Plant,
    lambda plant: {
        "bom": _usages(plant.bill),
        "routings": [task for tasks in plant.routings.values() for task in tasks],
        "work_centers": plant.machines,
    },
    bom=many(_USAGE),
    routings=many(_TASK),
    work_centers=_MACHINES,
    orders=many(record(dict, product=NAME, quantity=NUMBER, due=Default(NUMBER))),
    time_unit=Default(UNIT),
    start=Default(DATE),
)

_MIX = record(
    _mix,
    lambda mix: {
        "products": (mix.products, mix.demands, mix.weights),
        "levels": [(level.parts, level.usage, level.weights) for level in mix.levels],
    },
    products=columns(product=NAME, demand=NUMBER, weight=NUMBER),
    levels=many(columns(part=NAME, usage=many(NUMBER), weight=NUMBER)),
)

_JOB = record(
    molding.Job,
    name=NAME,
    quantity=NUMBER,
    capital=NUMBER,
    unit_time=NUMBER,
    setup_time=Default(NUMBER, 0),
)
_PRODUCT = record(
    molding.Product,
    name=NAME,
    capital=NUMBER,
    unit_time=NUMBER,
    setup_time=Default(NUMBER, 0),
    parts=by_name("part", "quantity", NUMBER),
)
_MOLD = record(
    molding.Mold,
    name=NAME,
    machines=many(NAME),
    unit_time=NUMBER,
    setup_time=Default(NUMBER, 0),
    lot=Default(NUMBER, 0),
    coloured=Default(FLAG, False),
    scrap=Default(NUMBER, 0),
)
_MOLDING_PLANT = record(
    molding.Plant,
    lambda plant: {"products": plant.products.values(), "molds": plant.molds.values()},
    products=many(_PRODUCT),
    molds=many(_MOLD),
    machines=by_name("machine", "ready", NUMBER),
    orders=by_name("order", "lines", _quantities("product")),
    colours=Default(many(NAME), ()),
    stock=Default(_quantities("item"), {}),
    purchased=Default(many(NAME), ()),
    assembly_ready=Default(NUMBER, 0),
    arrivals=Default(by_name("item", "time", NUMBER), {}),
    time_unit=Default(UNIT, ""),
)

_BACKLOG = record(
    _backlog,
    lambda backlog: {
        "products": (backlog.products, backlog.stock),
        "orders": (backlog.orders, backlog.demands, backlog.values),
    },
    products=columns(product=NAME, stock=NUMBER),
    orders=columns(order=NAME, demands=many(NUMBER), value=NUMBER),
)

_COMPONENT = record(
    delivery.Component,
    name=NAME,
    demand=NUMBER,
    unit_time=NUMBER,
    setup_time=NUMBER,
    setup_cost=NUMBER,
    holding_cost=NUMBER,
    unit_size=Default(NUMBER, 1),
)
_SUPPLIER = record(
    delivery.Supplier,
    components=many(_COMPONENT),
    delivery_cost=NUMBER,
    truck_capacity=Default(NUMBER),
    time_unit=Default(UNIT, ""),
)

KINDS: dict[str, tuple[type, Shape]] = {
    "assembly.Bill": (assembly.Bill, _BILL),
    "assembly.Network": (assembly.Network, _NETWORK),
    "assembly.Plant": (assembly.Plant, _ASSEMBLY_PLANT),
    "leveling.Mix": (leveling.Mix, _MIX),
    "molding.Workload": (molding.Workload, record(molding.Workload, jobs=many(_JOB))),
    "molding.Plant": (molding.Plant, _MOLDING_PLANT),
    "orders.Backlog": (orders.Backlog, _BACKLOG),
    "delivery.Supplier": (delivery.Supplier, _SUPPLIER),
}
