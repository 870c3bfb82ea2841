"""Workloads and plants to learn from. None of the thesis's data survives, so all are invented."""

from taktlab.molding.capital import Job, Workload
from taktlab.molding.invented import armatures
from taktlab.molding.items import Mold, Product
from taktlab.molding.model import Plant

__all__ = ["armatures", "fittings", "four_jobs"]


def four_jobs() -> Workload:
    """The shortest job, the most valuable one and the one that should go first all differ."""
    return Workload(
        [
            Job("mixer", quantity=4, capital=120, unit_time=3),
            Job("valve", quantity=3, capital=20, unit_time=1),
            Job("tap", quantity=10, capital=30, unit_time=0.5),
            Job("shower", quantity=4, capital=90, unit_time=2),
        ]
    )


def fittings() -> Plant:
    """A plant to schedule by hand, in crates and hours. Each rule of the algorithm decides once."""
    products = [
        Product("tap", 30, 3, {"body": 1, "knob": 1, "gasket": 1}),
        Product("mixer", 50, 2, {"body": 1, "knob": 2, "spout": 1, "gasket": 2}),
        Product("shower", 10, 2, {"knob": 1, "head": 1}),
        Product("valve", 20, 1, {"seat": 1, "cap": 1, "gasket": 1}),
    ]
    molds = [
        Mold("body", ["M1"], 1, setup_time=1, lot=6),
        Mold("knob", ["M1", "M2"], 1, setup_time=1, lot=5, coloured=True),
        Mold("spout", ["M1", "M2"], 1, setup_time=1, lot=2),
        Mold("head", ["M2"], 1, setup_time=1, lot=4),
        Mold("seat", ["M1", "M2"], 1, setup_time=1, lot=4),
        Mold("cap", ["M2"], 1, setup_time=1, lot=8),
    ]
    orders = {
        "A": {("mixer", "white"): 2},
        "B": {("shower", "white"): 1, ("valve", "white"): 1},
        "C": {("tap", "white"): 2, ("shower", "red"): 2},
        "D": {("mixer", "white"): 1, ("valve", "red"): 3},
    }
    return Plant(
        products,
        molds,
        {"M1": 0, "M2": 2},
        orders,
        colours=["white", "red"],
        stock={"body": 2, ("knob", "white"): 12, "cap": 6, "gasket": 6},
        purchased=["gasket"],
        time_unit="hours",
    )
