"""What the plant makes: molded parts, and the products that are assembled from them."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from taktlab.errors import InputError
from taktlab.inputs import Name
from taktlab.molding.capital import Job
from taktlab.molding.checks import listed
from taktlab.numeric import Exact, Number, amount, whole


class Item(NamedTuple):
    """A product or a part in one colour, or in none. A plain (name, colour) pair will do for it."""

    name: Name
    colour: Name | None = None

    def __str__(self) -> str:
        return str(self.name) if self.colour is None else f"{self.name} ({self.colour})"


class _Exactly:
    """Equal where the numbers mean the same, as 0.05 and 1/20 do."""

    def _meaning(self) -> tuple[object, ...]:
        values = [getattr(self, field.name) for field in fields(self)]  # type: ignore[arg-type]
        return tuple(amount(v, "A number") if isinstance(v, float) else v for v in values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._meaning() == other._meaning()

    def __hash__(self) -> int:
        return hash(self._meaning())


@dataclass(frozen=True, eq=False)
class Mold(_Exactly):
    """A mold and its part, which share a name. It fits only these `machines`.

    Once mounted it makes at least a `lot`. A `coloured` part takes the colour of its product,
    and `scrap` is the share of the output that is defective.
    """

    name: Name
    machines: Sequence[Name]
    unit_time: Number
    _: KW_ONLY
    setup_time: Number = 0
    lot: int = 0
    coloured: bool = False
    scrap: Number = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "machines", listed(self.machines, f"The machines of {self.name}"))
        object.__setattr__(self, "lot", whole(self.lot, f"The lot of {self.name}"))
        if not self.machines:
            raise InputError(f"The mold {self.name!r} fits no machine.")
        self.duration(1)  # reads, and so checks, the other numbers

    @cached_property
    def pace(self) -> Exact:
        """The standard time of a good part, which includes that of the scrap: assumption (v)."""
        scrap = amount(self.scrap, f"The scrap of {self.name}")
        if scrap >= 1:
            raise InputError(f"The scrap of {self.name} must be below 1, but is {self.scrap}.")
        time = amount(self.unit_time, f"The unit time of {self.name}")
        return Fraction(time, 1 - scrap) if scrap else time

    def duration(self, quantity: int) -> Exact:
        """One setup, however many colours there are: assumption (vi)."""
        return amount(self.setup_time, f"The setup time of {self.name}") + quantity * self.pace


@dataclass(frozen=True, eq=False)
class Product(_Exactly):
    """A type of product. A unit holds the capital c, takes the time p, and uses these `parts`."""

    name: Name
    capital: Number
    unit_time: Number
    parts: Mapping[Name, int]
    _: KW_ONLY
    setup_time: Number = 0

    def __post_init__(self) -> None:
        if not isinstance(self.parts, Mapping):
            raise InputError(f"The parts of {self.name} must map each part to its quantity.")
        counts = {
            part: whole(count, f"The quantity of {part} in {self.name}")
            for part, count in self.parts.items()
        }
        object.__setattr__(self, "parts", {part: n for part, n in counts.items() if n})
        _ = self.worth  # checks the numbers

    @cached_property
    def worth(self) -> Exact:
        """c, exactly."""
        return self.job(1).worth

    def job(self, quantity: int) -> Job:
        """The assembly job for this many units, whatever their colours: assumption (vii)."""
        return Job(self.name, quantity, self.capital, self.unit_time, self.setup_time)
