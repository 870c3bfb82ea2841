"""Batch sizing by cost per unit (Agrawal et al. 1996, section 5 and problem (PB))."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import pandas as pd

from taktlab.assembly.backward import letsa
from taktlab.assembly.costing import costs
from taktlab.assembly.plant import Plant
from taktlab.errors import InputError, expect
from taktlab.inputs import named
from taktlab.numeric import Number, whole
from taktlab.progress import shows_progress
from taktlab.results import Result


@dataclass(frozen=True, slots=True)
class Batch:
    """A batch `size` (B), its makespan, and its costs per unit."""

    size: int
    offsets: bool
    makespan: float
    material: float
    labor: float
    wip: float
    unit_cost: float


@dataclass(frozen=True, repr=False)
class BatchCurve(Result):
    """The costs of each batch size, with and without lead-time offsets, as in Figure 7."""

    product: str
    batches: tuple[Batch, ...]

    def best(self, offsets: bool = True) -> Batch:
        """The batch with the least cost per unit."""
        return min((b for b in self.batches if b.offsets == offsets), key=lambda b: b.unit_cost)

    def to_frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.batches).set_index(["offsets", "size"])

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(2)

    def _headline(self) -> str:
        a, b = self.best(True), self.best(False)
        return (
            f"With offsets, the best batch of {self.product} is {a.size}, at {a.unit_cost:,.2f} "
            f"a unit; without, it is {b.size}, at {b.unit_cost:,.2f}."
        )


@shows_progress
def batch_sizes(
    plant: Plant,
    product: str,
    sizes: Iterable[int],
    *,
    labor_rate: Number,
    interest: Number = 0.25,
    year: Number = 8760,
    capacity: Number | Mapping[str, Number] = 1,
) -> BatchCurve:
    """Schedule and cost one batch of each size, alone in a fraction of the shop's `capacity`."""
    expect(plant, Plant, "Batch sizing")
    tried = sorted(
        {whole(size, "A batch size", least=1) for size in named(sizes, "sizes").values()}
    )
    if not tried:
        raise InputError("There are no batch sizes to try.")
    batches = []
    for offsets in (True, False):
        for size in tried:
            network = plant.with_orders([(product, size)]).network(offsets).with_capacity(capacity)
            cost = costs(letsa(network), labor_rate=labor_rate, interest=interest, year=year)
            each = (x / size for x in (cost.material, cost.labor, cost.wip, cost.total))
            batches.append(Batch(size, offsets, cost.schedule.makespan, *each))
    return BatchCurve(product, tuple(batches))
