"""Targets, copies, witnesses and states in words."""

from fractions import Fraction

from taktlab.leveling.dp import Trace
from taktlab.leveling.gamma import State, plus
from taktlab.leveling.matching import Witness
from taktlab.leveling.model import Mix
from taktlab.leveling.window import Window
from taktlab.views.leveling.tags import called
from taktlab.words import listing, plural


def over(target: Fraction, unit: Fraction) -> str:
    """A target in whole units, left unreduced so that 16/20 and 13/20 are easy to compare."""
    units = target / unit
    whole = units.denominator == 1 and unit != 1
    return f"{units}/{unit.denominator}" if whole else str(target)


def copy(window: Window) -> str:
    return f"copy {window.copy} of {called(window.product)}"


def stretch(first: int, last: int) -> str:
    return f"slot {first}" if first == last else f"slots {first} to {last}"


def allowed(window: Window) -> str:
    """What a copy's window allows."""
    if window.first > window.last:
        return f"{copy(window)} has no slot at all"
    return f"{copy(window)} may take {stretch(window.first, window.last)}"


def proof(witness: Witness) -> str:
    """Why a target cannot be met, with the copies and the slots by name."""
    copies, count = listing(map(copy, witness.copies), most=4), len(witness.copies)
    if not witness.slots:
        first, last = witness.copies[0].first, witness.copies[0].last
        return f"{copies} is too early before slot {first}, and too late after slot {last}"
    slots = stretch(witness.slots[0], witness.slots[-1])
    tally = f"that is {plural(count, 'copy', 'copies')} for {plural(len(witness.slots), 'slot')}"
    if witness.kind == "too many":
        return f"{copies} must {'both' if count == 2 else 'all'} go in {slots}, and {tally}"
    if not count:
        return f"no copy may go in {slots}, since any product would be too far ahead"
    return f"only {copies} may go in {slots}, and {tally}"


def state(counts: State) -> str:
    return f"({', '.join(map(str, counts[:10]))}{', …' if len(counts) > 10 else ''})"


def traced(mix: Mix, step: Trace) -> str:
    before = plus(step.state, mix.products.index(step.product), -1)
    return (
        f"The best way into {state(step.state)} came from {state(before)}, "
        f"so slot {step.stage} builds {called(step.product)}."
    )
