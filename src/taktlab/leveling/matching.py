"""Can every product stay within a target? The due-date algorithm (Yeomans 1992, IV.4)."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from typing import Literal, TypeAlias

import pandas as pd

from taktlab.inputs import Name
from taktlab.leveling.model import Mix
from taktlab.leveling.window import Window, windows
from taktlab.numeric import Number, amount
from taktlab.progress import shows_progress
from taktlab.results import Result
from taktlab.steps import Done, Steps, finish
from taktlab.words import plural, ratio


@dataclass(frozen=True, slots=True)
class Witness:
    """Proof that a target cannot be met: the thesis's two deficiency cases.

    "too few": only these `copies` may go in these `slots`, and there are more slots than copies.
    "too many": these `copies` must all go in these `slots`, and there are more copies than slots.
    """

    kind: Literal["too few", "too many"]
    copies: tuple[Window, ...]
    slots: range

    def __str__(self) -> str:
        copies = plural(len(self.copies), "copy", "copies")
        if not self.slots:
            return f"copy {self.copies[0].copy} of product {self.copies[0].product} has no slot"
        first, last = self.slots[0], self.slots[-1]
        slots = f"slot {first}" if first == last else f"slots {first} to {last}"
        if self.kind == "too many":
            return f"{copies} must go in {slots}"
        return f"{f'only {copies}' if self.copies else 'no copy'} may go in {slots}"


@dataclass(frozen=True, repr=False)
class Matching(Result):
    """The copies `placed` in slots 1, 2, ..., and the `witness` if they cannot all be placed."""

    mix: Mix
    target: Fraction
    placed: tuple[Window, ...]
    witness: Witness | None

    @property
    def feasible(self) -> bool:
        return self.witness is None

    @property
    def sequence(self) -> tuple[Name, ...]:
        """The products in the slots that were filled."""
        return tuple(window.product for window in self.placed)

    def to_frame(self) -> pd.DataFrame:
        index = pd.RangeIndex(1, len(self.placed) + 1, name="slot")
        return pd.DataFrame(list(self.placed), index=index, columns=list(Window._fields))

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().T

    def _headline(self) -> str:
        verdict = f"cannot be met: {self.witness}" if self.witness else "can be met"
        return f"The target {ratio(self.target)} {verdict}.{self.mix._caveat}"


@dataclass(frozen=True, slots=True)
class Start:
    """The target has given every copy its window."""

    mix: Mix
    target: Fraction

    def row(self) -> dict[str, object]:
        return {"note": f"{self.mix!r}, target {self.target}"}


@dataclass(frozen=True, slots=True)
class Assign:
    """`slot` goes to the copy whose `window` closes first, ahead of `rivals` other open ones."""

    slot: int
    window: Window
    rivals: int

    def row(self) -> dict[str, object]:
        return {"slot": self.slot, **self.window._asdict(), "rivals": self.rivals}


Step: TypeAlias = Start | Assign | Done[Matching]


@shows_progress
def match(mix: Mix, target: Number) -> Matching:
    """A sequence that keeps the products (not their parts) within `target`, or why none does."""
    return finish(matching_steps(mix, target))


def matching_steps(mix: Mix, target: Number) -> Steps[Step, Matching]:
    """Algorithm IV.1: give each slot in turn to the open window that closes first."""
    target = Fraction(amount(target, "The target"))
    copies = windows(mix, target)
    yield Start(mix.without_parts(), target)
    opening = defaultdict(list)
    for position, window in enumerate(copies):
        opening[window.first].append((window.last, position))
    waiting: list[tuple[int, int]] = []  # a heap of open windows: by last slot, then as listed
    placed: list[Window] = []
    witness = None
    for slot in range(1, mix.total + 1):
        for entry in opening[slot]:
            heappush(waiting, entry)
        if not waiting:
            witness = Witness("too few", tuple(placed), range(1, slot + 1))
            break
        window = copies[heappop(waiting)[1]]
        if window.last < slot:
            witness = _crowd(placed, window)
            break
        placed.append(window)
        yield Assign(slot, window, len(waiting))
    matching = Matching(mix.without_parts(), target, tuple(placed), witness)
    yield Done(matching)
    return matching


def _crowd(placed: list[Window], missed: Window) -> Witness:
    """The copies that crowded out `missed`, whose window closed with the last slot filled.

    Whatever took a slot that `missed` could have had was due no later, and so was whatever took a
    slot of theirs. Following that chain back gives a stretch of slots with one copy too many.
    """
    if missed.last < missed.first:
        return Witness("too many", (missed,), range(0))
    first, slot = missed.first, missed.last
    while slot >= first:
        first = min(first, placed[slot - 1].first)
        slot -= 1
    return Witness("too many", (*placed[first - 1 :], missed), range(first, missed.last + 1))
