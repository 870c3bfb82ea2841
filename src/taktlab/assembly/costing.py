"""LETSA's steps 6 and 7: what a schedule costs (Agrawal et al. 1996, Appendix B)."""

import math

import pandas as pd

from taktlab.assembly.schedule import Schedule
from taktlab.errors import InputError, expect
from taktlab.numeric import Number, amount
from taktlab.results import Result


class Costs(Result):
    """`material` and `labor`, and `wip`: the interest on both until the product is delivered."""

    def __init__(self, schedule: Schedule, labor_rate: float, rate: float) -> None:
        self.schedule, self._labor_rate, self._rate = schedule, labor_rate, rate
        network = schedule.network
        self._values: dict[str, float] = {}  # T: a lot's value when an operation ends
        for name in reversed(network.upstream):
            self._values[name] = self._value(name, schedule[name].end)
        self.material = sum(float(op.material) for op in network.operations)
        self.labor = sum(labor_rate * float(op.share * op.time) for op in network.operations)
        self.total = sum(self._held(name, self._leaves(name)) for name in network.due_dates)
        self.wip = self.total - self.material - self.labor if rate else 0.0

    def in_process(self, time: float) -> float:
        """The value of all lots that have been begun and not yet delivered."""
        return sum(
            self._value(s.operation, time) if time < s.end else self._held(s.operation, time)
            for s in self.schedule
            if s.start <= time < self._leaves(s.operation)
        )

    def to_frame(self) -> pd.DataFrame:
        """What each operation adds, and the value of its lot when it ends."""
        network = self.schedule.network
        table = {
            op.name: (
                float(op.material),
                self._labor_rate * float(op.share * op.time),
                self._values[op.name],
            )
            for op in network.operations
        }
        frame = pd.DataFrame(table.values(), list(table), ["material", "labor", "value"])
        return frame.rename_axis("operation")

    def _shown(self) -> pd.DataFrame:
        return self.to_frame().round(2)

    def _headline(self) -> str:
        return (
            f"Cost {self.total:,.2f}: material {self.material:,.2f}, labor {self.labor:,.2f}, "
            f"and {self.wip:,.2f} of interest on work in process."
        )

    def _value(self, name: str, time: float) -> float:
        """(B1), at any time during an operation. Material may enter at any operation's start."""
        network, r = self.schedule.network, self._rate
        op, x = network[name], time - self.schedule[name].start
        growth = math.expm1(x * math.log1p(r))  # I(x) - 1
        labor = self._labor_rate * float(op.share) * (growth / r if r else x)  # L(x)
        components = sum(self._held(earlier, time) for earlier in network.predecessors(name))
        return labor + float(op.material) * (1 + growth) + components

    def _held(self, name: str, time: float) -> float:
        """The value of an operation's finished lot, with interest up to `time`."""
        return self._values[name] * math.pow(1 + self._rate, time - self.schedule[name].end)

    def _leaves(self, name: str) -> float:
        """When a lot is taken by the next operation, or delivered. Nothing is delivered early."""
        network, end = self.schedule.network, self.schedule[name].end
        if (successor := network[name].successor) is not None:
            return self.schedule[successor].start
        return end if network.due is None else max(end, float(network.due_dates[name]))


def costs(
    schedule: Schedule, *, labor_rate: Number, interest: Number = 0.25, year: Number = 8760
) -> Costs:
    """Cost a schedule at `labor_rate` (u) per unit of time, and a yearly rate of `interest`.

    Interest is compounded at every unit of time, of which a `year` has 8760 if they are hours.
    """
    expect(schedule, Schedule, "Costing")
    if not amount(year, "The length of a year"):
        raise InputError("The length of a year must be above 0.")
    rate = float(amount(interest, "The interest")) / float(year)
    if schedule.makespan * math.log1p(rate) > 100:
        raise InputError(
            f"Interest over a makespan of {schedule.makespan} would be astronomical. "
            f"Does a year have {year} of the schedule's units of time?"
        )
    return Costs(schedule, float(amount(labor_rate, "The labor rate")), rate)
