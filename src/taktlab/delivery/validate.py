"""A check of a plan by simulation, which shares nothing with the cost formula or the solvers."""

import math

from taktlab.delivery.plan import Plan
from taktlab.delivery.simulation import simulate
from taktlab.errors import expect
from taktlab.words import figure


def violations(plan: Plan) -> list[str]:
    """Each way in which a plan is impossible or misreports itself, as a sentence."""
    expect(plan, Plan, "violations")
    supplier = plan.supplier
    if any(set(each) != set(supplier.names) for each in (plan.starts, plan.groups, plan.earliness)):
        return ["The plan does not list exactly the supplier's components."]
    if plan.deliveries < 1 or plan.deliveries % 1 or not 0 < plan.interval < math.inf:
        return ["The plan needs a whole number of deliveries, and an interval above 0."]
    stock = simulate(plan)
    found = [f"{first} and {second} are on the line at once." for first, second in stock.overlaps]
    found += [f"A truck lacks {figure(n)} units of {name}." for name, n in stock.shortages.items()]
    for part in supplier.components:
        name = part.name
        early = plan.groups[name] * plan.interval - plan.starts[name] - part.setup_time
        if not math.isclose(early, plan.earliness[name], abs_tol=1e-9 * plan.cycle):
            found.append(f"{name} is {early:.6g} early, not {plan.earliness[name]:.6g}.")
    load = sum(part.unit_size * part.demand * plan.interval for part in supplier.components)
    if supplier.truck_capacity is not None and load > float(supplier.truck_capacity) * (1 + 1e-9):
        found.append(f"A load of {figure(load)} exceeds the truck's {supplier.truck_capacity}.")
    if not math.isclose(stock.cost, plan.cost, rel_tol=1e-7):
        found.append(f"The plan costs {stock.cost:.8g}, not {plan.cost:.8g}.")
    if plan.bound > stock.cost * (1 + 1e-7):
        found.append(f"The bound {plan.bound:.8g} lies above the plan's own cost.")
    return found
