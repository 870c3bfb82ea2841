"""Suppliers to learn from. The paper prints no instance, so these are invented."""

from random import Random

from taktlab.delivery.design import design_problem
from taktlab.delivery.model import Component, Supplier
from taktlab.numeric import whole

__all__ = ["brakes", "design_problem", "drivetrain", "random_supplier", "stampings"]


def drivetrain() -> Supplier:
    """Three components on a line with time to spare. The best plan meets the lower bound."""
    parts = [
        Component("hub", 100, 0.002, 0.02, 60, 2),
        Component("axle", 60, 0.004, 0.03, 150, 3),
        Component("gear", 40, 0.003, 0.01, 40, 5),
    ]
    return Supplier(parts, delivery_cost=25, time_unit="weeks")


def brakes() -> Supplier:
    """Four components on a busy line. The best M is not the bound's M."""
    parts = [
        Component("pad", 120, 0.0025, 0.05, 90, 1.5),
        Component("disc", 80, 0.003, 0.04, 40, 4),
        Component("drum", 50, 0.004, 0.06, 120, 2),
        Component("caliper", 30, 0.005, 0.02, 30, 6),
    ]
    return Supplier(parts, delivery_cost=60, time_unit="weeks")


def stampings() -> Supplier:
    """Six components for three trucks. Regrouping, sorting and a new R each improve SEQ's plan."""
    parts = [
        Component("door", 40, 0.0045, 0.04, 170, 4),
        Component("hood", 80, 0.001125, 0.02, 40, 3),
        Component("roof", 50, 0.0032, 0.02, 110, 6),
        Component("sill", 80, 0.002125, 0.02, 180, 4),
        Component("floor", 40, 0.00375, 0.05, 100, 1),
        Component("fender", 100, 0.0007, 0.03, 190, 1),
    ]
    return Supplier(parts, delivery_cost=60, time_unit="weeks")


def random_supplier(components: int, *, seed: int) -> Supplier:
    """Any number of components, which keep the line about 70 % busy."""
    rng, count = Random(seed), whole(components, "The number of components", least=1)
    parts = []
    for number in range(1, count + 1):
        demand, share = rng.randint(20, 200), rng.uniform(0.45, 0.95) / count
        setup = rng.uniform(0.05, 0.25) / count, rng.randint(20, 200)
        parts.append(Component(f"P{number}", demand, share / demand, *setup, rng.randint(1, 6)))
    return Supplier(parts, delivery_cost=10 * count, time_unit="weeks")
