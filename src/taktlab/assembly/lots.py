"""Which operations of a network work on the same lot of a part."""

from taktlab.assembly.model import Network


def routings(network: Network) -> list[list[str]]:
    """Each lot's operations, first to last. A lot comes after the one that it goes into.

    An operation carries on the routing of a predecessor with the same `part`. Where no parts are
    named, it carries on that of its only predecessor.
    """
    lots: list[list[str]] = []
    carried: dict[str, list[str]] = {}
    for name in network.upstream:
        if name not in carried:
            lots.append(carried.setdefault(name, []))
        carried[name].append(name)
        part, earlier = network[name].part, network.predecessors(name)
        same = [other for other in earlier if network[other].part == part]
        if same and (part is not None or len(earlier) == 1):
            carried[same[0]] = carried[name]
    return [lot[::-1] for lot in lots]
