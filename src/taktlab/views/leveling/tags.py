"""How products are marked in small places."""

from taktlab.inputs import Name
from taktlab.leveling.model import Mix
from taktlab.views import theme


def tags(mix: Mix) -> dict[Name, str]:
    """A mark of a letter or two per product: its name, its initial, or else its number."""
    names = [str(product) for product in mix.products]
    for marks in (names, [name[:1].upper() for name in names]):
        if len(set(marks)) == len(names) and max(map(len, marks)) <= 2:
            return dict(zip(mix.products, marks, strict=True))
    return {product: str(number) for number, product in enumerate(mix.products, 1)}


def shades(mix: Mix) -> dict[Name, str]:
    return {product: theme.colour(position) for position, product in enumerate(mix.products)}


def called(name: Name, kind: str = "product") -> str:
    """A product in a sentence: 'sedan', but 'product 3'."""
    return name if isinstance(name, str) and not name.isdigit() else f"{kind} {name}"
