"""Awkward networks for property-based tests, and a brute force that shares nothing with `src`."""

from fractions import Fraction
from itertools import permutations, product

from hypothesis import strategies as st

from taktlab.assembly import Downtime, Network, Operation

TIDY = st.sampled_from([1, 2, 3, 5, 7, 4, 0, 0.1, 0.2, 2.5, Fraction(7, 3)])
WILD = TIDY | st.floats(0, 9)
DATES = st.sampled_from([20, 18, 15, 12, 17.5, 9, 3, 0, Fraction(50, 3)])


@st.composite
def shops(draw, most=9, times=TIDY, dated=False):
    """Networks with fractional and zero times, several due dates, and downtime."""
    machines = {f"W{k}": draw(st.integers(1, 2)) for k in range(draw(st.integers(1, 3)))}
    centers = st.sampled_from(list(machines))
    due = draw(DATES if dated else DATES | st.none() | DATES)
    operations = []
    for i in range(draw(st.integers(1, most) | st.just(most))):
        successor = draw(st.sampled_from([*(op.name for op in operations), None]))
        own = draw(st.none() | DATES) if successor is None and due is not None else None
        material = draw(st.integers(0, 3))
        operations.append(
            Operation(f"op{i}", draw(centers), draw(times), successor, due=own, material=material)
        )
    downtime = []
    for _ in range(0 if due is None else draw(st.integers(0, 3))):
        center, start = draw(centers), draw(DATES)
        machine = draw(st.none() | st.integers(1, machines[center]))
        end = exactly(start) + exactly(draw(TIDY))
        downtime.append(Downtime(center, start, end, machine=machine))
    return Network(draw(st.permutations(operations)), machines, due, downtime=downtime)


def exactly(number):
    return Fraction(number).limit_denominator(1000)


def brute_force(network):
    """Every order of the operations on every choice of machines, each as late as that allows."""
    dues = {
        op.name: exactly((network.due or 0) if op.due is None else op.due)
        for op in network.operations
        if op.successor is None
    }
    times = {op.name: exactly(op.time) for op in network.operations}
    stops = [(s.work_center, s.machine, exactly(s.start), exactly(s.end)) for s in network.downtime]
    firsts = []
    for order in permutations(network.operations):
        names = [op.name for op in order]
        if any(op.successor in names[i:] for i, op in enumerate(order)):
            continue
        for machines in product(*(range(1, network.machines[op.work_center] + 1) for op in order)):
            starts, busy = {}, {}
            for op, machine in zip(order, machines, strict=True):
                end = starts[op.successor] if op.successor else dues[op.name]
                end = min(end, busy.get((op.work_center, machine), end))
                while clashes := [
                    a
                    for center, which, a, b in stops
                    if center == op.work_center and which in (None, machine)
                    if a < end and end - times[op.name] < b
                ]:
                    end = min(clashes)
                starts[op.name] = busy[op.work_center, machine] = end - times[op.name]
            firsts.append(min(starts.values()))
    return float(max(dues.values()) - max(firsts))
