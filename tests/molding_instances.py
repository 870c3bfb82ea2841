"""Small random workloads and plants, with zeros, ties, fractions and every optional feature."""

from fractions import Fraction
from random import Random

from hypothesis import strategies as st

from taktlab.molding import Job, Mold, Plant, Product, Workload

_times = st.sampled_from([0, 0.1, 0.5, 1, 2, 3, Fraction(1, 3)])
workloads = st.lists(
    st.tuples(st.integers(1, 4), st.sampled_from([0, 1, 2.5, 4, 6]), _times, _times),
    min_size=1,
    max_size=5,
).map(lambda rows: Workload(Job(k, *row) for k, row in enumerate(rows, 1)))


def random_plant(seed):
    rng = Random(seed)

    def some(things, least=1):
        return rng.sample(things, rng.randint(least, len(things)))

    def time():
        return rng.choice([0, 0.1, 0.5, 1, 1, 2, 3])

    colours = rng.choice([[], ["white"], ["white", "red"]])
    machines = {k: time() for k in range(rng.randint(1, 3))}  # 0 is a name too
    molds = [
        Mold(
            f"m{k}",
            some(list(machines)),
            time(),
            setup_time=time(),
            lot=rng.randint(0, 9),
            coloured=rng.random() < 0.6,
            scrap=rng.choice([0, 0.2]),
        )
        for k in range(rng.randint(0, 6))
    ]
    parts = [mold.name for mold in molds] + ["nut"]
    products = [
        Product(
            f"p{k}",
            rng.randint(0, 5),
            time(),
            {part: rng.randint(0, 2) for part in some(parts)[:3]},
            setup_time=time(),
        )
        for k in range(rng.randint(1, 5))
    ]
    goods = [(p.name, colour) for p in products for colour in colours or [None]]
    pieces = [(m.name, c) for m in molds for c in (colours if m.coloured else []) or [None]]
    return Plant(
        products,
        molds,
        machines,
        [{item: rng.randint(0, 3) for item in some(goods)[:4]} for _ in range(rng.randint(1, 4))],
        colours=colours,
        stock={item: rng.randint(0, 4) for item in some([*goods, *pieces, "nut"], 0)},
        purchased=["nut"],
        assembly_ready=time(),
        arrivals={name: 3 * time() for name in some([*parts, "p0"], 0)[:2]},
    )


plants = st.integers(0, 10**6).map(random_plant)
