from collections import Counter

from taktlab import assembly


def pulled(operations, due, score):
    listed = [assembly.Operation(name, *row) for name, row in operations.items()]
    plan = assembly.pull(assembly.Network(listed, {"X": 1, "Y": 1}, due), score)
    return {slot.operation: slot.start for slot in plan}


def trace_by(field):
    return lambda operations, due, placed: pulled(
        operations, due, lambda op: 99 if op.name in placed else getattr(op, field)
    )


def gap_by_hours(busy, time, deadline):
    taken = {hour for start, end in busy for hour in range(start, end)}
    start = deadline - time
    while taken & set(range(start, start + time)):
        start -= 1
    return start


def gap_in_front(busy, time, deadline):
    return min([deadline] + [start for start, _ in busy]) - time


def gap_unsorted(busy, time, deadline):
    for start, end in busy:
        if start < deadline and end > deadline - time:
            deadline = start
    return deadline - time


def gap_never_touching(busy, time, deadline):
    for start, end in sorted(busy)[::-1]:
        if start <= deadline and end >= deadline - time:
            deadline = start
    return deadline - time


def letsa_with(combine=max, gap=gap_by_hours):
    def letsa(operations, due):
        def feeders(name):
            return [other for other in operations if operations[other][2] == name]

        def path(name):
            return operations[name][1] + combine([0, *map(path, feeders(name))])

        starts, booked, feasible = {None: due}, [], feeders(None)
        while feasible:
            name = max(reversed(feasible), key=path)  # ties go the other way
            center, time, successor = operations[name]
            busy = [span for at, span in booked if at == center]
            starts[name] = gap(busy, time, starts[successor])
            booked.append((center, (starts[name], starts[name] + time)))
            feasible = [other for other in feasible if other != name] + feeders(name)
        return {name: starts[name] for name in operations}

    return letsa


def speedups(seeds, least=2):
    signs = Counter()
    for seed in seeds:
        network = assembly.examples.random_network("small", seed=seed)
        old = assembly.letsa(network).makespan
        for op in network.operations:
            if op.time >= least:
                new = assembly.letsa(network.with_time(op.name, op.time - 1)).makespan
                signs[(new > old) - (new < old)] += 1
    return [signs[-1], signs[0], signs[1]]


def trap(rod):
    return {"a": ("X", 2, None), "b": ("X", 5, "a"), "c": ("X", 1, "a"), "d": ("Y", rod, "c")}


RIGHT = {
    "trace": trace_by("path_length"),
    "gap": gap_by_hours,
    "letsa": letsa_with(),
    "trap": trap(3),
    "speedup": speedups,
}
WRONG = {
    "trace": [(trace_by("time"), "Choose by the path"), ({"a": -1}, "is fixed")],
    "gap": [
        (gap_in_front, "Look in the gaps"),
        (gap_unsorted, "not as they are listed"),
        (gap_never_touching, "the very moment"),
    ],
    "letsa": [
        (letsa_with(combine=sum), "not their sum"),
        (letsa_with(combine=min), "own time"),
        (letsa_with(gap=gap_in_front), "Look for gaps"),
    ],
    "trap": [
        (trap(4), "There are ties"),
        (trap(6), "no plan is shorter"),
        (trap(3) | {"e": ("Y", 1, "a")}, "between 1 and 4"),
    ],
    "speedup": [
        (lambda seeds: speedups(seeds)[::-1], "wrong way round"),
        (lambda seeds: speedups(seeds, least=1), "take more than one hour"),
    ],
}
