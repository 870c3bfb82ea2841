"""What a table and its columns are called, by us and by others."""

import re
import unicodedata
from dataclasses import dataclass

SYNONYMS = {
    "parent": "assembly, parent item, parent part, product, product assembly, product tmpl",
    "component": "child, child item, child part, component item, part, item, material, "
    "bom line ids product",
    "quantity": "qty, qty per, quantity per, per assembly qty, units, count, order qty, "
    "order quantity, on hand, stock, bom line ids product qty",
    "parent_quantity": "base quantity, base qty, parent qty, product qty",
    "position": "pos, line, find",
    "operation": "op, oper, step, op seq, operation seq, operation sequence",
    "cost": "unit cost, price, unit price",
    "part": "item, component, product, material, mold, mould",
    "work_center": "work centre, wc, work station, resource, machine",
    "run_time": "run, unit time, time, processing time, cycle time, time per unit, duration",
    "unit_time": "run time, processing time, production time, cycle time, time per unit",
    "setup_time": "setup, changeover, changeover time",
    "machines": "machine count, number of machines, no of machines, count, qty, quantity",
    "product": "item, part, model, sku, article",
    "item": "part, product, sku, article",
    "due": "due date, due time, deadline, delivery date, date due",
    "demand": "qty, quantity, units, demand rate",
    "holding_cost": "carrying cost, holding",
    "setup_cost": "changeover cost",
    "stock": "qty, quantity, on hand, in stock, inventory, available",
    "price": "unit price",
    "value": "order value, worth, revenue",
    "order": "sales order, customer order",
    "capital": "unit cost, cost, value",
    "colour": "color",
    "coloured": "colored",
    "lot": "lot size, minimum lot, min lot",
    "scrap": "scrap rate",
    "ready": "ready time, ready at, available from",
    "arrival": "arrives, arrival time, available from",
}
"""Other headers for each column. Case, spacing and a unit in brackets never matter."""

BRACKETS = re.compile(r"[(\[](.*?)[)\]]")
_ENDINGS = ("s", "id", "no", "nr", "number", "code")


def key(text: str) -> str:
    """A header or a table's name, without what people vary."""
    letters = unicodedata.normalize("NFKD", BRACKETS.sub("", text[:200])).casefold()
    return "".join(filter(str.isalnum, letters)).replace("\u0131", "i")


def spellings(column: str) -> dict[str, int]:
    """The keys that may head a column, each with a rank. The lowest rank in a header wins."""
    ranks: dict[str, int] = {}
    others = [key(word) for word in SYNONYMS.get(column, "").split(",") if word]
    for rank, words, endings in [
        (0, [key(column)], [""]),
        (1, [key(column)], _ENDINGS),
        (2, others, ["", *_ENDINGS]),
        (3, [key(column), *others], ["name"]),
    ]:
        ranks = {word + ending: rank for word in words for ending in endings} | ranks
    return ranks


@dataclass(frozen=True)
class Layout:
    """A table's name and columns. Those of `text` hold names, and the others numbers."""

    name: str
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    text: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()

    @property
    def columns(self) -> tuple[str, ...]:
        return self.required + self.optional

    def rank(self, name: str, topic: str) -> int | None:
        """How well a sheet's name fits: with the topic in front is best, and an alias is worst."""
        given = key(name.rpartition(" - ")[2]).lstrip("0123456789").removesuffix("s")
        names = [key(prefix + n) for n in (self.name, *self.aliases) for prefix in (topic, "")]
        fitting = (k for k, each in enumerate(names) if each.removesuffix("s") == given)
        return min((k % 2 * len(names) + k for k in fitting), default=None)


SETTINGS = Layout("settings", ("setting", "value"), text=("setting",))
