"""LETSA and `improve`."""

from solvers import cpsat, shapes
from solvers.measure import agree, faster, peak, timed, typical
from taktlab import assembly

PROOF = 10  # seconds that CP-SAT gets for a proof
SMALL, LARGE = 10_000, 100_000


def letsa() -> list[dict]:
    networks = [assembly.examples.random_network("long and wide", seed=seed) for seed in range(10)]
    pairs = [(timed(assembly.letsa, n), timed(cpsat.makespan, n, PROOF)) for n in networks]
    gaps = []
    for (_, schedule), (_, found) in pairs:
        agree(not assembly.violations(schedule), "LETSA's schedule is not valid.")
        agree(schedule.makespan >= found.bound, "LETSA beats CP-SAT's bound.")
        gaps.append(schedule.makespan / found.value - 1)
    note = f"LETSA is longer by {100 * float(sum(gaps)) / len(gaps):.1f} % on average."
    memory, note = peak(assembly.letsa, networks[0]), f"{note} {cpsat.cut_short(pairs, PROOF)}"
    work, peer = "`letsa`, 300 operations", f"a proof by {cpsat.name()}"
    return [faster(work, peer, pairs, times=50, memory=memory, note=note)]


def letsa_scaling() -> list[dict]:
    rows = []
    for name, shape in shapes.SHAPES.items():
        runs, memory = {SMALL: [], LARGE: []}, {}
        for seed in range(2):
            for size, done in runs.items():
                network = shape(size, seed)
                run = timed(assembly.letsa, network)
                agree(not assembly.violations(run.answer), f"A {name} schedule is not valid.")
                done.append(run._replace(answer=None))
                memory[size] = memory.get(size) or peak(assembly.letsa, network)
                del network, run  # or else the next one's garbage collections would visit them
        ours, theirs = typical(runs[LARGE]), typical(runs[SMALL])
        growth = memory[LARGE] / memory[SMALL]
        row = {"work": f"`letsa`, {LARGE:,} operations, {name}", "peer": f"itself on {SMALL:,}"}
        row |= {"ours": ours, "theirs": theirs, "met": ours <= 20 * theirs and growth <= 12}
        row |= {"target": "at most 20 times the time, 12 times the memory", "memory": memory[LARGE]}
        rows.append(row | {"note": f"2 instances. {growth:.1f} times the memory."})
    return rows


def improve() -> list[dict]:
    networks = [shape(3000, seed) for shape in (shapes.long, shapes.wide) for seed in range(2)]
    ours, theirs, lengths, met = [], [], [], True
    for network in networks:
        ours.append(timed(assembly.improve, network, time_limit=1))
        theirs.append(timed(cpsat.makespan, network, 10, presolve=False))
        own, other = ours[-1].answer, theirs[-1].answer
        agree(not assembly.violations(own), "The improved schedule is not valid.")
        agree(max(own.bound, other.bound) <= min(own.makespan, other.value), "A bound is beaten.")
        lengths.append(f"{own.makespan} against {other.value}".replace("inf", "none"))
        met &= own.makespan <= other.value
    row = {"work": "`improve`, 3,000 operations, given 1 s", "peer": f"{cpsat.name()}, given 10 s"}
    row |= {"ours": typical(ours), "theirs": typical(theirs), "met": met}
    row |= {"target": "a makespan at least as short", "note": f"Makespans: {'; '.join(lengths)}."}
    return [row | {"memory": peak(assembly.improve, networks[0], None, max_rounds=3)}]


ROWS = {"letsa": letsa, "letsa-scaling": letsa_scaling, "improve": improve}
