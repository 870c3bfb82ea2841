"""Which M and R are possible, and the best R for a cost of the form fixed / R + slope * R."""

import math

from taktlab.delivery.model import EPS, Supplier
from taktlab.errors import InputError
from taktlab.numeric import amount, whole
from taktlab.words import figure, plural


def fixed_cost(supplier: Supplier, M: int) -> float:
    """S / M + A: what each delivery interval pays for setups and freight."""
    return supplier.setup_cost / M + supplier.delivery_cost


def cheapest(fixed: float, slope: float, low: float, high: float) -> float:
    """The R from `low` to `high` at which fixed / R + slope * R is least."""
    return min(max(math.sqrt(fixed / slope), low), high) if slope > 0 else high


def below(fixed: float, slope: float, ceiling: float) -> tuple[float, float]:
    """The range of R in which fixed / R + slope * R is under `ceiling`. Empty ones run backward."""
    square = ceiling * ceiling - 4 * fixed * slope
    if square < 0 or (reach := ceiling + math.sqrt(square)) <= 0:
        return math.inf, 0.0
    return 2 * fixed / reach, reach / (2 * slope) if slope > 0 else math.inf


def fewest_deliveries(supplier: Supplier) -> int:
    """The least M for which a cycle of tau needs no more than one truck per delivery."""
    return max(1, math.ceil(supplier.tau / supplier.longest_interval * (1 - EPS)))


def checked_deliveries(supplier: Supplier, deliveries: int) -> int:
    M, fewest = whole(deliveries, "The number of deliveries", least=1), fewest_deliveries(supplier)
    if fewest > M:
        raise InputError(
            f"{plural(M, 'delivery', 'deliveries')} per cycle cannot carry the demand: the cycle "
            f"takes at least {figure(supplier.tau)}, and a truckload lasts "
            f"{figure(supplier.longest_interval)}. It takes at least {fewest:,}."
        )
    return M


def checked_interval(supplier: Supplier, M: int, interval: float) -> float:
    R = float(amount(interval, "The interval"))
    if R == 0:
        raise InputError("The interval must be above 0.")
    if supplier.tau * (1 - EPS) > M * R:
        raise InputError(
            f"A cycle of {M:,} × {R:.6g} is too short: setups and production need at least "
            f"tau = {supplier.tau:.6g}, so the interval must be at least {supplier.tau / M:.6g}."
        )
    if supplier.longest_interval * (1 + EPS) < R:
        raise InputError(
            f"An interval of {R:.6g} overloads the truck, whose load lasts "
            f"{supplier.longest_interval:.6g}."
        )
    return max(R, supplier.tau / M)


def interval_range(supplier: Supplier, M: int) -> tuple[float, float]:
    """The R that the line (3) and the truck (section 7) allow. One of them must be the best."""
    if supplier.alpha == 0 and supplier.longest_interval == math.inf:
        raise InputError(_FREE_STOCK)
    if supplier.tau == 0 and fixed_cost(supplier, M) == 0:
        raise InputError(
            "There is no finite optimum: with no setup time, setup cost or delivery cost, a "
            "shorter cycle is never dearer, all the way down to 0."
        )
    return supplier.tau / M, max(supplier.longest_interval, supplier.tau / M)


def require_best_deliveries(supplier: Supplier) -> None:
    """Refuse a supplier whose cost goes on falling as M grows."""
    if supplier.alpha == 0 and supplier.setup_cost > 0:
        raise InputError(_FREE_STOCK)
    if supplier.delivery_cost == 0:
        raise InputError(
            "There is no finite optimum: with a delivery cost of 0, twice as many deliveries are "
            "never dearer, without end. Give the delivery cost a value, or fix `deliveries`."
        )


_FREE_STOCK = (
    "There is no finite optimum: no component has both a demand and a holding cost, so stock is "
    "free, and a longer cycle is never dearer."
)
