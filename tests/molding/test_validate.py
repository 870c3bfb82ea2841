"""Spoil the tiny plant's schedule in each way that the validator should notice."""

from dataclasses import replace

import pytest

from taktlab import molding

TINY = molding.examples.fittings()
PLAN = molding.schedule(TINY)
SEAT, BODY, KNOB, SPOUT, HEAD = PLAN.molding
VALVE, MIXER, SHOWER, TAP = PLAN.assembly
D, A, B, C = PLAN.releases


def later(thing, by):
    moved = {"lots": tuple(later(lot, by) for lot in thing.lots)} if hasattr(thing, "lots") else {}
    return replace(thing, start=thing.start + by, end=thing.end + by, **moved)


def swapped(old, *new):
    """The plan with one task or release replaced by any number of others."""
    levels = {name: getattr(PLAN, name) for name in ("molding", "assembly", "releases")}
    spoiled = {
        name: tuple(each for thing in things for each in (new if thing == old else [thing]))
        for name, things in levels.items()
    }
    return replace(PLAN, **spoiled)


def paused(task):
    return replace(task, end=task.end + 1, lots=(task.lots[0], later(task.lots[1], 1)))


def halves(task):
    first, second = task.lots
    return replace(task, end=first.end, lots=(first,)), replace(task, start=50, lots=(second,))


def recoloured(task):
    return replace(task, lots=tuple(replace(lot, colour="white") for lot in task.lots))


def changed(things, name, **changes):
    return [replace(t, **changes) if t.name == name else t for t in things.values()]


def at(**changes):
    return replace(PLAN, plant=TINY.replace(**changes))


SPOILED = {
    "(i) The job for knob is split": swapped(KNOB, *halves(KNOB)),
    "(ii) The job for shower is split": swapped(SHOWER, *halves(SHOWER)),
    "(ii) A lot of tap does not take": at(products=changed(TINY.products, "tap", unit_time=2)),
    "(iii) The job for valve starts before all of seat": swapped(VALVE, later(VALVE, -1)),
    "(iii) The job for valve starts before all of gasket": at(arrivals={"gasket": 6}),
    "(iv) Order D leaves at 13, but is complete at 14": swapped(D, replace(D, time=13)),
    "(iv) Order D leaves at 18, but is complete at 14": swapped(D, replace(D, time=18)),
    "(iv) Order C leaves without all of its shower (red)": swapped(SHOWER, recoloured(SHOWER)),
    "(v) A lot of head does not take": at(molds=changed(TINY.molds, "head", scrap=0.1)),
    "(vi) A lot of knob does not follow": swapped(KNOB, paused(KNOB)),
    "(vi) The job for head does not end": swapped(HEAD, replace(HEAD, end=16)),
    "(vii) A lot of valve does not follow": swapped(VALVE, paused(VALVE)),
    "The jobs for seat and body overlap": swapped(BODY, later(BODY, -1)),
    "The jobs for shower and tap overlap": swapped(TAP, later(TAP, -1)),
    "The mold head does not fit M1": swapped(HEAD, replace(HEAD, machine="M1")),
    "The job for knob starts before M2": swapped(KNOB, later(KNOB, -1)),
    "The job for seat starts before M1 and the mold": at(arrivals={"seat": 1}),
    "The job for valve starts before the assembly shop": at(assembly_ready=6),
    "The job for seat makes less than its lot": at(molds=changed(TINY.molds, "seat", lot=5)),
    "The stock of knob (red) is short by 2": swapped(KNOB, recoloured(KNOB)),
    "The stock of spout is short by 3": swapped(SPOUT),
    "Order B leaves 0 times": swapped(B),
    "Order B is worth 30, not 31": swapped(B, replace(B, value=31)),
    "The mean flow time is 19.812, not 19": replace(PLAN, mean_flow_time=19),
    "The plant has no such mold, product or order as Z": swapped(B, replace(B, order="Z")),
}


@pytest.mark.parametrize("fault", SPOILED)
def test_a_spoiled_schedule(fault):
    assert [found for found in molding.violations(SPOILED[fault]) if found.startswith(fault)]


def test_spoiled_groups():
    grouped = molding.in_groups(TINY, [["A", "D"], ["B", "C"]])
    alone = molding.schedule(TINY.replace(orders={o: TINY.orders[o] for o in "BC"}))
    faults = " ".join(molding.violations(replace(grouped, schedules=(grouped.schedules[0], alone))))
    assert "overlap" in faults
    assert "mean flow time" in faults
    assert "each order once" in " ".join(molding.violations(replace(grouped, schedules=(alone,))))


def test_spoiled_requirements():
    needs = molding.requirements(TINY)
    assert molding.violations(replace(needs, lots={**needs.lots, "head": {("head", None): 1}})) == [
        "The lots leave head short by 2.",
        "head makes less than its lot.",
    ]
