"""`minimax`, on one level and on several."""

import math
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, wait
from itertools import count, takewhile
from multiprocessing import get_context
from os import getpid

import psutil

from solvers import cpsat, plain
from solvers.measure import Timed, agree, faster, peak, timed, typical
from taktlab.leveling import Mix, minimax
from taktlab.leveling.examples import random_mix

PROOF = 30  # seconds that CP-SAT gets for a proof
REACH = {"time_limit": 60, "max_states": 8_000_000}


def one_level() -> list[dict]:
    mixes = [random_mix(50, 500, ranges=(), seed=seed) for seed in range(10)]
    work = "`minimax`, one level, 50 products, 500 units"
    return [_against_cpsat(work, mixes, cpsat.deviation_by_slots, times=200)]


def two_levels() -> list[dict]:
    mixes = [random_mix(6, 60, ranges=[20], seed=seed) for seed in range(10)]
    work = "`minimax`, 6 products, 60 units, 2 levels"
    return [_against_cpsat(work, mixes, cpsat.deviation_by_counts, times=1000)]


def long_runs() -> list[dict]:
    mixes = [random_mix(50, 100_000, ranges=(), seed=seed) for seed in range(5)]
    larger = [random_mix(50, 1_000_000, ranges=(), seed=seed) for seed in range(5)]
    pairs, millions = [], []
    for mix, million in zip(mixes, larger, strict=True):
        millions.append(_proved(million))
        pairs.append((own := _proved(mix), other := timed(plain.bisection, mix)))
        agree(own.answer == other.answer, f"The bisection differs on {mix}.")
    work = "`minimax`, one level, 50 products, 100,000 units"
    row = faster(
        work, "plain bisection with a heap", pairs, times=3, memory=peak(minimax, mixes[0])
    )
    ours, theirs = typical(millions), row["ours"]
    more = {"work": "`minimax`, one level, 50 products, a million units", "ours": ours}
    more |= {"peer": "itself on 100,000", "theirs": theirs, "met": ours <= 15 * theirs}
    more |= {"target": "at most 15 times the time", "note": f"{len(larger)} instances."}
    return [row, more | {"memory": peak(minimax, larger[0])}]


def four_levels() -> list[dict]:
    mixes = [random_mix(20, 500, seed=seed) for seed in range(10)]
    pairs = [(_proved(mix), timed(plain.best_first, mix)) for mix in mixes]
    for own, other in pairs:
        agree(math.isclose(own.answer, other.answer, rel_tol=1e-9), "The plain search differs.")
    work, peer = "`minimax`, 20 products, 500 units, 4 levels", "plain best-first search"
    return [faster(work, peer, pairs, times=3, memory=peak(minimax, mixes[0]))]


def reach() -> list[dict]:
    """Add four products at a time, until one of three mixes is not proved."""
    row = {"work": "`minimax`, 500 units, 4 levels, in 60 s and 2 GB", "peer": "none"}
    row |= {"ours": None, "theirs": None, "target": "28 products proved", "met": False}
    row |= {"memory": None, "note": ""}
    for products in count(24, 4):
        proofs = list(takewhile(bool, (_watched(products, seed) for seed in range(3))))
        if len(proofs) < 3:
            break
        seconds, memory = map(max, zip(*proofs, strict=True))
        row |= {"ours": seconds, "memory": memory, "met": products >= 28}
        row["note"] = f"The slowest of 3 mixes of {products} products, all proved. "
    return [row | {"note": f"{row['note']}At {products}, mix {len(proofs) + 1} is not."}]


def _watched(products: int, seed: int) -> tuple[float, float] | None:
    """The seconds and the megabytes of a proof in a fresh process, if it keeps to the limits."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        process, memory = psutil.Process(pool.submit(getpid).result()), 0.0
        future = pool.submit(timed, minimax, random_mix(products, 500, seed=seed), **REACH)
        while wait([future], timeout=0.05).not_done:
            memory = max(memory, process.memory_info().rss / 1e6)
    seconds, found = future.result()
    agree(plain.reaches(found), f"The sequence for {found.mix} is not valid.")
    return (seconds, memory) if found.optimal and seconds <= 60 and memory <= 2000 else None


def _proved(mix: Mix) -> Timed:
    """The time of `minimax`, and its value."""
    seconds, found = timed(minimax, mix, time_limit=None)
    agree(found.optimal and plain.reaches(found), f"The sequence for {mix} misses its value.")
    return Timed(seconds, found.value)


def _against_cpsat(work: str, mixes: list[Mix], model: Callable, times: int) -> dict:
    pairs = [(_proved(mix), timed(model, mix, PROOF)) for mix in mixes]
    for own, other in pairs:
        agree(other.answer.bound <= own.answer <= other.answer.value, f"{work}: CP-SAT differs.")
    memory, note = peak(minimax, mixes[0]), cpsat.cut_short(pairs, PROOF)
    return faster(work, cpsat.name(), pairs, times=times, memory=memory, note=note)


ROWS = {
    "minimax-500": one_level,
    "minimax-100000": long_runs,
    "minimax-2-levels": two_levels,
    "minimax-4-levels": four_levels,
}
