"""A selection in the making: what is known at one vertex of the enumeration tree."""

from dataclasses import dataclass
from operator import le, sub

from taktlab.numeric import Exact
from taktlab.orders.model import Backlog


@dataclass(frozen=True, slots=True)
class Partial:
    """Orders are given by their position in the backlog. The symbols are İkiz's, section 3.2."""

    backlog: Backlog
    shipped: tuple[int, ...]  # S¹
    free: tuple[int, ...]  # F
    dropped: tuple[int, ...]  # D: free until the last decision, but the stock no longer covers them
    stock: tuple[Exact, ...]  # I
    value: Exact  # LOW: the shipped orders
    bound: Exact  # UP: the shipped and the free orders

    @classmethod
    def root(cls, backlog: Backlog) -> "Partial":
        """Nothing is decided, except that orders which exceed the whole stock are dropped."""
        return cls._settled(backlog, (), tuple(range(len(backlog.orders))), backlog.stock, 0)

    def ship(self, order: int) -> "Partial":
        """The left branch."""
        stock = tuple(map(sub, self.stock, self.backlog.demands[order]))
        value = self.value + self.backlog.values[order]
        return self._settled(self.backlog, (*self.shipped, order), self._but(order), stock, value)

    def hold(self, order: int) -> "Partial":
        """The right branch."""
        bound = self.bound - self.backlog.values[order]
        free = self._but(order)
        return Partial(self.backlog, self.shipped, free, (), self.stock, self.value, bound)

    def _but(self, order: int) -> tuple[int, ...]:
        return tuple(other for other in self.free if other != order)

    @classmethod
    def _settled(
        cls,
        backlog: Backlog,
        shipped: tuple[int, ...],
        undecided: tuple[int, ...],
        stock: tuple[Exact, ...],
        value: Exact,
    ) -> "Partial":
        free: list[int] = []
        dropped: list[int] = []
        for order in undecided:
            (free if all(map(le, backlog.demands[order], stock)) else dropped).append(order)
        bound = value + sum(backlog.values[order] for order in free)
        return cls(backlog, shipped, tuple(free), tuple(dropped), stock, value, bound)
