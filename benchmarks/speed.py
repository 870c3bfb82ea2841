"""Measure the players and the solvers beside their peers, and print a table in Markdown.

python benchmarks/speed.py [row ...]
"""

import argparse
import platform
import sys
from importlib.metadata import version
from pathlib import Path
from time import process_time

import player_rows
import psutil
from solvers import assembly_rows, cpsat, delivery_rows, leveling_rows, orders_rows
from solvers.measure import Unavailable, settings

from taktlab import assembly, orders

SOLVERS = assembly_rows.ROWS | leveling_rows.ROWS | orders_rows.ROWS | delivery_rows.ROWS
ROWS = player_rows.ROWS | SOLVERS | {"reach": leveling_rows.reach}
GROUPS = {"players": [*player_rows.ROWS], "solvers": [*SOLVERS], "all": [*ROWS]}
COLUMNS = ("Work", "Peer", "Ours", "Peer's", "Ratio", "Target", "Met", "Peak memory", "Note")


def line(row: dict) -> str:
    ours, theirs, memory = row["ours"], row["theirs"], row["memory"]
    ratio = ""
    if ours and theirs:
        ratio = f"{_figure(theirs / ours)}× faster"
        ratio = ratio if ours <= theirs else f"{_figure(ours / theirs)}× the time"
    cells = [row["work"], row["peer"], _time(ours), _time(theirs), ratio, row["target"]]
    cells += ["yes" if row["met"] else "**no**", f"{_figure(memory)} MB" if memory else ""]
    return f"| {' | '.join([*cells, row['note']])} |"


def machine() -> str:
    processor, listing = platform.processor() or platform.machine(), Path("/proc/cpuinfo")
    for entry in listing.read_text("utf-8").splitlines() if listing.exists() else ():
        if entry.startswith("model name"):
            processor = entry.partition(":")[2].strip()
    memory = psutil.virtual_memory().total / 2**30
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "ortools"))
    return (
        f"{processor}, {psutil.cpu_count()} cores, {memory:.0f} GB, {platform.system()}; "
        f"Python {platform.python_version()}, {libraries}."
    )


def _figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 10 else f"{number:.1f}" if number >= 1 else f"{number:.2f}"


def _time(seconds: float | None) -> str:
    if seconds is None:
        return ""
    return f"{_figure(seconds)} s" if seconds >= 1 else f"{_figure(1000 * seconds)} ms"


def _warm_up() -> None:
    """Let both sides load what they import on first use."""
    cpsat.makespan(assembly.examples.random_network("small"), 1)
    orders.select(backlog := orders.examples.random_backlog(12, 4, seed=0))
    orders_rows.highs(backlog)


def main() -> None:
    names = [*ROWS, *GROUPS]
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("rows", nargs="*", help=f"of {', '.join(names)}; by default, all but reach")
    parser.add_argument("--cpu", action="store_true", help="take the solvers' CPU time")
    parser.add_argument("--workers", type=int, default=1, help="of CP-SAT")
    options = parser.parse_args()
    if strangers := [name for name in options.rows if name not in names]:
        parser.error(f"there is no row {strangers[0]!r}; choose from {', '.join(names)}")
    if options.workers < 1:
        parser.error("CP-SAT needs at least one worker")
    settings.workers = options.workers
    if options.cpu:
        settings.clock = process_time
    _warm_up()
    sys.stdout.reconfigure(encoding="utf-8")
    print(f"| {' | '.join(COLUMNS)} |\n|{'---|' * len(COLUMNS)}", flush=True)
    skipped, faults = [], []
    for choice in options.rows or ["players", "solvers"]:
        for name in GROUPS.get(choice, [choice]):
            try:
                print(*map(line, ROWS[name]()), sep="\n", flush=True)
            except Unavailable as reason:
                skipped.append(f"{name} is skipped: {reason}")
            except AssertionError as fault:
                faults.append(f"{name}: the answers disagree. {fault}")
    clock = "CPU time" if options.cpu else "time on the clock"
    print(f"\n{machine()} The solvers' rows take {clock}.", *skipped, sep="\n")
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
