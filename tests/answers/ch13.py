import heapq
from fractions import Fraction

from taktlab import delivery


def trace_by_trial(batches, stop, shipments=1):
    """Begin with everything late, and move whatever is too late an hour earlier."""
    starts = [stop] * (len(batches) + 1)
    for _ in range(100):
        for j, (s, run, truck) in enumerate(batches):
            begun = starts[j] + s
            starts[j] -= begun + run > starts[j + 1] or begun + shipments * run / 3 > truck
    return tuple(starts[:-1])


def groups_by_heap(jobs, M):
    heap = [(0, -k, ()) for k in reversed(range(M))]  # every tie goes the other way
    for name in sorted(jobs, key=lambda name: jobs[name][0])[::-1]:
        load, k, group = heap[0]
        heapq.heapreplace(heap, (load + jobs[name][0], k, (*group, name)))
    return [sorted(group, key=lambda name: Fraction(*jobs[name]))[::-1] for _, _, group in heap]


def groups_with(longest=True, falling=True, size=sum):
    def groups(jobs, M):
        made = [[] for _ in range(M)]
        for name in sorted(jobs, key=lambda name: jobs[name][0], reverse=longest):
            min(made, key=lambda group: size([jobs[each][0] for each in group])).append(name)
        if falling is None:
            return made
        return [sorted(g, key=lambda n: jobs[n][0] / jobs[n][1], reverse=falling) for g in made]

    return groups


def stocks(u, M):
    supplier = delivery.Supplier([delivery.Component("hub", 100, u / 100, 0, 60, 2)], 25)
    plan = delivery.plan_groups(supplier, [["hub"]] + [[]] * (M - 1), interval=1 / M)
    return delivery.simulate(plan).to_frame().loc["hub"]


def change(u, M):
    here, there = stocks(u, M) - stocks(u, 1)
    return here / there


RIGHT = {
    "trace": trace_by_trial,
    "groups": groups_by_heap,
    "truck_each": (13, 13, 11.5, 1),
    "moved": lambda u, M: round(1 - 2 * u, 2),
}
WRONG = {
    "trace": [
        (lambda batches, stop: trace_by_trial(batches, stop, 3), "not the whole batch"),
        (lambda batches, stop: trace_by_trial(batches, 100), "the first slip is at"),
    ],
    "groups": [
        (groups_with(longest=False), "Deal the longest first"),
        (groups_with(falling=False), "not rising"),
        (groups_with(falling=None), "Sort it again"),
        (groups_with(size=len), "the least time"),
    ],
    "truck_each": [
        ([18, 1], "in the order"),
        ([12, 12, 2, 2], "just as its truck leaves"),
        ([20, 10, 5], "the cycle has 30"),
    ],
    "moved": [
        (change, "Mind the sign"),
        (lambda u, M: 1 + change(u, M), "which vanishes"),
        (lambda u, M: stocks(u, M)["supplier"] / stocks(u, M).sum(), "Take a batch of 100"),
    ],
}
