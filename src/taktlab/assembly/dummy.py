"""Several products as one (Agrawal et al. 1996, section 2.1 and Figure 3)."""

from dataclasses import replace
from itertools import pairwise

from taktlab.assembly.dates import shown
from taktlab.assembly.model import Network, Operation
from taktlab.errors import expect


def dummy_assembly(network: Network) -> Network:
    """A network with one product and one due date, in which waiting takes the other dates' place.

    Dummy operation k takes in the products with the kth latest due date, and lasts until the next
    later one. The dummies form a chain, so a work center of their own never holds them up.
    """
    expect(network, Network, "The dummy assembly")
    center = "dummy"
    while center in network.machines or any(str(n).startswith(f"{center}.") for n in network.times):
        center += "+"
    dates = sorted(set(network.due_dates.values()), reverse=True)
    names = {date: f"{center}.{k}" for k, date in enumerate(dates, 1)}
    dummies = [Operation(names[dates[0]], center, 0, share=0)] + [
        Operation(names[date], center, shown(later - date), names[later], share=0)
        for later, date in pairwise(dates)
    ]
    products = [
        op
        if op.successor is not None
        else replace(op, successor=names[network.due_dates[op.name]], due=None)
        for op in network.operations
    ]
    due = None if network.due is None else shown(dates[0])
    return network.replace(
        operations=dummies + products, machines=network.machines | {center: 1}, due=due
    )
