"""Repeat a paper's experiments at its own sample sizes, and print the tables.

python benchmarks/replicate.py assembly --workers 2
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context
from time import perf_counter

TOPICS = ("assembly", "leveling", "molding", "orders", "delivery")

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("topic", choices=TOPICS)
    parser.add_argument("--workers", type=int, help="processes; by default, one per core")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    replication = import_module(f"taktlab.{options.topic}.replication")
    began = perf_counter()
    with ProcessPoolExecutor(options.workers, get_context("spawn")) as pool:
        tables = replication.paper_tables(seed=options.seed, executor=pool)
    for title, table in tables.items():
        print(f"\n{title}\n{table.to_string(float_format='{:.2f}'.format)}")
    print(f"\n{perf_counter() - began:.0f} s")
