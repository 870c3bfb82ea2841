"""A mix from a `products` table and, optionally, a `parts` table."""

from collections import defaultdict
from os import PathLike

from taktlab.errors import InputError
from taktlab.leveling.model import Mix
from taktlab.numeric import Exact, whole
from taktlab.tables import TOTALS, Folder, Table


def read(
    path: str | PathLike[str], *, encoding: str | None = None, decimal: str | None = None
) -> Mix:
    """Read a folder of CSV or TSV tables, or a single file of products.

    `products` has the columns product, demand and optionally weight. `parts` has level, part,
    optionally weight, and a column per product. `encoding` and `decimal` ("." or ",") are needed
    only where a file leaves them in doubt.
    """
    folder = Folder(path, "products", encoding, decimal)
    products = folder.table("products", ["product", "demand"])
    demands: dict[str, int] = {}
    weights = {}
    for row in products:
        name = row.name("product", taken=demands)
        if name.casefold() in TOTALS and demands and row.number("demand") == sum(demands.values()):
            continue
        demands[name] = whole(row.number("demand"), f"{row.place('demand')}: the demand")
        weights[name] = row.number("weight", blank=1)
    if not folder.has("parts"):
        return Mix(demands, weights=weights)
    levels, part_weights = _parts(folder.table("parts", ["level", "part"]), list(demands))
    return Mix(demands, levels, weights, part_weights)


def _parts(table: Table, products: list[str]) -> tuple[list[object], list[object]]:
    for product in products:
        if product.casefold() in ("level", "part", "weight"):
            raise InputError(f"{table.file}: the product {product!r} needs another name here.")
    table.require(products)
    usage: dict[int, dict[str, list[Exact]]] = defaultdict(dict)
    weights: dict[int, list[Exact]] = defaultdict(list)
    for row in table:
        level = whole(row.number("level"), f"{row.place('level')}: the level")
        part = row.name("part", taken=usage[level])
        usage[level][part] = [row.number(product, blank=0) for product in products]
        weights[level].append(row.number("weight", blank=1))
    if not usage:
        raise InputError(f"{table.file} has a header but no parts.")
    return [usage[level] for level in sorted(usage)], [weights[level] for level in sorted(usage)]
