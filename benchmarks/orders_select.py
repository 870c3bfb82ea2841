"""Time `orders.select` beside HiGHS, and check that they agree.

python benchmarks/orders_select.py ../shared/data/knapsack
"""

import argparse
import sys
from pathlib import Path
from time import process_time

from taktlab import orders

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from orders_known import or_library


def timed(solver, backlogs):
    began = process_time()
    values = [solver(backlog, time_limit=None).value for backlog in backlogs]
    return values, process_time() - began


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("folder", type=Path, nargs="?", help="holds mknap1.txt and mknap2.txt")
    folder = parser.parse_args().folder
    invented = [orders.examples.random_backlog(21, 12, seed=seed) for seed in range(20)]
    sets = {"20 backlogs of 21 orders for 12 products": invented}
    if folder:
        sets["OR-Library's problems"] = [backlog for _, backlog, _ in or_library(folder)]
    orders.milp(orders.examples.wholesalers())  # so that no import is timed
    for name, backlogs in sets.items():
        (ours, quick), (theirs, slow) = timed(orders.select, backlogs), timed(orders.milp, backlogs)
        if ours != theirs:
            sys.exit(f"{name}: the answers differ.")
        print(f"{name}: select {quick:.2f} s, HiGHS {slow:.2f} s of CPU, {slow / quick:.1f} times")
