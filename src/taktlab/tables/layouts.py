"""What a table and its columns are called, by us and by others."""

import re
import unicodedata
from dataclasses import dataclass

from taktlab.tables.units import UNITS

SYNONYMS = {
    "parent": "assembly, parent item, parent part, product assembly, product tmpl; product",
    "component": "child, child item, child part, component item, part, bom line ids product; "
    "item, material",
    "quantity": "qty, qty per, quantity per, per assembly qty, order qty, order quantity, "
    "bom line ids product qty; units, count, on hand, stock",
    "parent_quantity": "base quantity, base qty, parent qty, product qty",
    "position": "pos, find; line",
    "operation": "op, oper, step, op seq, operation seq, operation sequence",
    "cost": "unit cost, cost per unit, cost each, std cost, standard cost; price, unit price",
    "part": "component, product, mold, mould; item, material",
    "work_center": "work centre, wc, work station; resource, machine",
    "run_time": "run, unit time, processing time, cycle time, time per unit, "
    "run time per unit; time, duration",
    "unit_time": "run time, processing time, production time, cycle time, time per unit",
    "setup_time": "setup, changeover, changeover time, setup per lot, setup time per lot, "
    "setup per batch, setup time per batch, std setup, std setup time, standard setup time",
    "machines": "machine count, number of machines, no of machines, count, qty, quantity",
    "product": "item, part, model, sku, article",
    "item": "part, product, sku, article",
    "due": "due date, due time, deadline, delivery date, date due",
    "demand": "qty, quantity, demand rate; units",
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
    "student": "name, full name; username, login",
}
"""Other headers for each column. Those after the semicolon often head something else."""

_BRACKETS = re.compile(r"[(\[].*?[)\]]")
_ENDINGS = ("s", "id", "no", "nr", "number", "code")
_IN_UNITS = tuple(link + unit for link in ("", "in", "per") for unit in UNITS)


def key(text: str) -> str:
    """A header or a table's name, without its case, its spacing and what is in brackets."""
    letters = unicodedata.normalize("NFKD", _BRACKETS.sub("", text[:200])).casefold()
    return "".join(filter(str.isalnum, letters)).replace("\u0131", "i")


@dataclass(frozen=True)
class Layout:
    """A table's name and columns. Those of `text` hold names, and the others numbers.

    The numbers of the `timed` columns depend on the unit of time.
    """

    name: str
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    text: tuple[str, ...] = ()
    timed: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()

    @property
    def columns(self) -> tuple[str, ...]:
        return self.required + self.optional

    @property
    def names(self) -> list[str]:
        return [key(name) for name in (self.name, *self.aliases)]

    def rank(self, name: str, topic: str) -> int | None:
        """How well a sheet's name fits: with the topic in front is best, and an alias is worst."""
        given = key(name.rpartition(" - ")[2]).lstrip("0123456789").removesuffix("s")
        names = [prefix + each.removesuffix("s") for prefix in (topic, "") for each in self.names]
        return names.index(given) if given in names else None

    def spellings(self, column: str) -> dict[str, int]:
        """The keys that may head a column, each with a rank. The lowest rank in a header wins."""
        usual, _, loose = SYNONYMS.get(column, "").partition(";")
        endings = ("", *_ENDINGS, *(_IN_UNITS if column in self.timed else ()))
        ranks: dict[str, int] = {}
        for rank, words, ends in [
            (0, column, [""]),
            (1, column, endings),
            (2, usual, endings),
            (3, loose, endings),
            (3, f"{column}, {usual}", ["name"]),
            (4, loose, ["name"]),
        ]:
            stems = filter(None, map(key, words.split(",")))
            ranks = {stem + end: rank for stem in stems for end in ends} | ranks
        return ranks


SETTINGS = Layout("settings", ("setting", "value"), text=("setting",))
