"""How far LETSA and `improve` end above proved optima, on products of 130 to 300 operations.

python benchmarks/assembly_improve.py --cases 50 --seconds 0.2
"""

import argparse
from collections.abc import Iterator

from taktlab import assembly, studies


def trial(seed: int, family: str, seconds: float) -> Iterator[dict[str, float]]:
    network = assembly.examples.random_network(family, seed=seed)
    best = assembly.optimize(network, None, max_effort=2)
    found = assembly.improve(network, seconds)
    if best.optimal:
        yield {
            "LETSA %": 100 * (assembly.letsa(network).makespan / best.makespan - 1),
            "improve %": 100 * (found.makespan / best.makespan - 1),
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--cases", type=int, default=50, help="per family")
    parser.add_argument("--seconds", type=float, default=0.2)
    options = parser.parse_args()
    factors = {"family": ["long", "wide", "long and wide"], "seconds": [options.seconds]}
    table = studies.run(trial, factors, replications=options.cases)
    for column in ("LETSA %", "improve %"):
        print(f"\n{column}\n{studies.summarize(table, column, by='family').round(3)}")
