"""Capital flow on one machine, and the fastest capital release rule (İkiz 1985, section 2.2)."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from fractions import Fraction
from functools import cached_property

import pandas as pd

from taktlab.errors import InputError, expect
from taktlab.inputs import Name, refuse_repeats
from taktlab.molding.checks import chosen_from, members
from taktlab.numeric import Exact, Number, amount, plain, whole
from taktlab.results import Result
from taktlab.words import figure, listing, plural


def release_rate(capital: Exact, time: Exact) -> Number:
    """Capital freed per unit of time. What takes no time goes before everything else."""
    return Fraction(capital, time) if time else math.inf


def mean_flow(held: Exact, capital: Exact) -> float:
    """The mean flow time of capital: the capital-time that is held, over the capital."""
    return plain(Fraction(held, capital)) if capital else 0


@dataclass(frozen=True)
class Job:
    """x units of one type, each with the capital c and the time p, after one setup s."""

    name: Name
    quantity: int
    capital: Number
    unit_time: Number
    setup_time: Number = 0

    def __post_init__(self) -> None:
        quantity = whole(self.quantity, f"The quantity of {self.name}", least=1)
        object.__setattr__(self, "quantity", quantity)
        _ = self.ratio  # reads, and so checks, the other numbers

    @cached_property
    def worth(self) -> Exact:
        """x c: the capital in the whole job."""
        return self.quantity * amount(self.capital, f"The capital of {self.name}")

    @cached_property
    def pace(self) -> Exact:
        """p, exactly."""
        return amount(self.unit_time, f"The unit time of {self.name}")

    @cached_property
    def duration(self) -> Exact:
        """s + x p."""
        return amount(self.setup_time, f"The setup time of {self.name}") + self.quantity * self.pace

    @cached_property
    def ratio(self) -> Number:
        """c / (p + s/x), which is c/p where there is no setup."""
        return release_rate(self.worth, self.duration)


class Workload:
    """Jobs that wait for one machine, all from time 0."""

    def __init__(self, jobs: Iterable[Job]) -> None:
        self.jobs = members(jobs, Job, "The jobs")
        if not self.jobs:
            raise InputError("The workload has no jobs.")
        self.names = tuple(job.name for job in self.jobs)
        refuse_repeats(self.names, "The jobs")

    def __repr__(self) -> str:
        return f"<Workload of {plural(len(self.jobs), 'job')}: {listing(self.names)}>"

    def to_frame(self) -> pd.DataFrame:
        """A row per job: its data, then its worth, its duration, and the ratio of the two."""
        rows = [
            (*astuple(job), plain(job.worth), plain(job.duration), float(job.ratio))
            for job in self.jobs
        ]
        data = ["job", "quantity", "capital", "unit_time", "setup_time"]
        return pd.DataFrame(rows, columns=[*data, "worth", "duration", "ratio"]).set_index("job")

    def in_order(self, sequence: Iterable[Name] | None) -> list[Job]:
        """All the jobs, in the given sequence or else as listed."""
        jobs = dict(zip(self.names, self.jobs, strict=True))
        names = chosen_from(jobs if sequence is None else sequence, jobs, "job", "The sequence")
        if missing := [name for name in jobs if name not in names]:
            raise InputError(f"The sequence leaves out {listing(missing)}.")
        return [jobs[name] for name in names]


@dataclass(frozen=True, repr=False)
class Profile(Result):
    """Released capital against time. The area above that curve is the capital-time `held`."""

    workload: Workload
    sequence: tuple[Name, ...]
    ends: tuple[float, ...]
    held: float
    mean_flow_time: float
    lumped: bool = True

    def to_frame(self) -> pd.DataFrame:
        """A row per job, in sequence: when it ends, and the capital released by then."""
        worth = [plain(job.worth) for job in self.workload.in_order(self.sequence)]
        columns = {"start": (0, *self.ends[:-1]), "end": self.ends, "worth": worth}
        frame = pd.DataFrame(columns, index=pd.Index(self.sequence, name="job"))
        return frame.assign(released=frame["worth"].cumsum())

    def _headline(self) -> str:
        return (
            f"Mean flow time of capital {figure(self.mean_flow_time)}, "
            f"area {figure(self.held)}: {listing(self.sequence)}."
        )


def profile(
    workload: Workload, sequence: Sequence[Name] | None = None, *, lumped: bool = True
) -> Profile:
    """The profile of a sequence. A lumped job leaves whole; otherwise units leave as made."""
    expect(workload, Workload, "A profile")
    jobs = workload.in_order(sequence)
    clock: Exact = 0
    held: Exact = 0
    ends = []
    for job in jobs:
        clock += job.duration
        head_start = 0 if lumped else job.pace * Fraction(job.quantity - 1, 2)  # of the mean unit
        held += job.worth * (clock - head_start)
        ends.append(plain(clock))
    mean = mean_flow(held, sum(job.worth for job in jobs))
    return Profile(workload, tuple(j.name for j in jobs), tuple(ends), plain(held), mean, lumped)


def fcr(workload: Workload, *, setups: bool = True, lumped: bool = True) -> Profile:
    """Sort by falling c / (p + s/x). With `setups=False` sort by c/p; setups still happen."""
    expect(workload, Workload, "The FCR rule")

    def ratio(job: Job) -> Number:
        return job.ratio if setups else release_rate(job.worth, job.quantity * job.pace)

    jobs = sorted(workload.jobs, key=ratio, reverse=True)
    return profile(workload, [job.name for job in jobs], lumped=lumped)
