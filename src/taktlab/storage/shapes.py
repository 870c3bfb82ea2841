"""Lists, records and mappings of values. One description serves for writing and for reading."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from taktlab.errors import InputError, unknown
from taktlab.inputs import refuse_repeats
from taktlab.storage.values import NAME, Shape, misfit


class Default(NamedTuple):
    """A field that is left out where it has this value.

    The value belongs to the format, so an old file keeps its meaning if a constructor changes.
    """

    shape: Shape
    value: Any = None


def many(shape: Shape) -> Shape:
    """A list, in its order."""

    def read(data: Any, place: str) -> list[Any]:
        if not isinstance(data, list):
            raise misfit(place, "a list", data)
        return [shape.read(each, f"{place}[{k}]") for k, each in enumerate(data)]

    return Shape(lambda values: [shape.write(value) for value in values], read)


def record(
    build: Callable[..., Any],
    split: Callable[[Any], Mapping[str, Any]] = lambda _: {},
    /,
    **fields: Shape | Default,
) -> Shape:
    """An object that holds the arguments of `build`: attributes, unless `split` gives them."""
    shapes = {key: f.shape if isinstance(f, Default) else f for key, f in fields.items()}
    defaults = {key: f.value for key, f in fields.items() if isinstance(f, Default)}

    def is_default(key: str, value: object) -> bool:
        return key in defaults and type(value) is type(defaults[key]) and value == defaults[key]

    def write(thing: Any) -> dict[str, Any]:
        given = split(thing)
        values = {key: given[key] if key in given else getattr(thing, key) for key in shapes}
        return {
            k: shapes[k].write(value) for k, value in values.items() if not is_default(k, value)
        }

    def read(data: Any, place: str) -> Any:
        if not isinstance(data, dict):
            raise misfit(place, "an object", data)
        for key in data:
            if key not in shapes:
                raise InputError(f"{place} has the {unknown('field', key[:40], shapes)}")
        for key in shapes:
            if key not in data and key not in defaults:
                raise InputError(f"{place} lacks the field {key!r}.")
        given = {
            key: shapes[key].read(value, f"{place}.{key}")
            for key, value in data.items()
            if not is_default(key, value)
        }
        return build(**defaults | given)

    return Shape(write, read)


def entries(row: Shape) -> Shape:
    """A mapping, as a list of rows. JSON's own objects have no order, and only text for keys."""
    rows = many(row)

    def read(data: Any, place: str) -> dict[Any, Any]:
        pairs = rows.read(data, place)
        refuse_repeats((key for key, _ in pairs), place)
        return dict(pairs)

    return Shape(lambda mapping: rows.write(mapping.items()), read)


def by_name(key: str, value: str, shape: Shape) -> Shape:
    """A mapping from names, whose rows have these two fields."""
    row = record(
        lambda **fields: (fields[key], fields[value]),
        lambda pair: {key: pair[0], value: pair[1]},
        **{key: NAME, value: shape},
    )
    return entries(row)


def columns(**fields: Shape) -> Shape:
    """Rows that start with a name: written from a list per field, read as a mapping per field."""
    rows = many(record(dict, dict, **fields))

    def write(lists: Any) -> Any:
        return rows.write(dict(zip(fields, row, strict=True)) for row in zip(*lists, strict=True))

    def read(data: Any, place: str) -> list[dict[Any, Any]]:
        found, (name, *others) = rows.read(data, place), fields
        refuse_repeats((row[name] for row in found), place)
        return [{row[name]: row[field] for row in found} for field in others]

    return Shape(write, read)
