from fractions import Fraction
from itertools import permutations
from math import floor, sqrt

from taktlab import molding


def area(jobs, sequence, until_start=False):
    total = 0
    for position, name in enumerate(sequence):
        before = [jobs[other] for other in sequence[: position + (not until_start)]]
        total += jobs[name][0] * jobs[name][1] * sum(s + x * p for x, _, p, s in before)
    return total


def savings_by_profile(jobs):
    work = molding.Workload(molding.Job(name, *job) for name, job in jobs.items())
    old = molding.profile(work).held
    return [old - molding.profile(work, list(new)).held for new in ("BACD", "ACBD", "ABDC")]


def sort_by(key, step=-1, **options):
    def best_sequence(jobs):
        sequence = sorted(jobs, key=lambda name: key(*jobs[name]))[::step]  # ties go the other way
        return sequence, area(jobs, sequence, **options)

    return best_sequence


def ratio(x, c, p, s):
    return c / (p + Fraction(s, x))


def periods_by_trial(D, P, h, risk):  # ties go to the larger lot
    return min(range(20, 0, -1), key=lambda n: risk / n + n * D * (1 - D / P) * h / 2)


def ideal(D, P, h, risk):
    return sqrt(2 * risk / (D * (1 - D / P) * h))


def losses(jobs, s, whole=100):
    jobs = {name: (*job, s) for name, job in jobs.items()}
    least = min(area(jobs, sequence) for sequence in permutations(jobs))
    rules = sort_by(lambda x, c, p, s: c / p), sort_by(lambda x, c, p, s: x * c)
    return [whole * (rule(jobs)[1] / least - 1) for rule in rules]


RIGHT = {
    "swaps": savings_by_profile,
    "sort": sort_by(ratio),
    "periods": periods_by_trial,
    "trap": [[46, 1], [47, 2], [50, 200], [48, 1], [49, 3]],
    "setups": losses,
}
WRONG = {
    "swaps": [
        (lambda jobs: [-saving for saving in savings_by_profile(jobs)], "signs are reversed"),
        (
            lambda jobs: savings_by_profile({n: j[:3] for n, j in jobs.items()}),
            "left out the setups",
        ),
    ],
    "sort": [
        (sort_by(lambda x, c, p, s: c / p), "includes its setup"),
        (sort_by(ratio, step=1), "greatest ratio goes first"),
        (sort_by(ratio, until_start=True), "until it ends"),
    ],
    "periods": [
        (lambda *lot: max(round(ideal(*lot)), 1), "nearer whole number"),
        (lambda *lot: max(floor(ideal(*lot)), 1), "always to round down"),
        (lambda *lot: round(ideal(*lot)), "at least one period"),
        (lambda D, P, h, risk: periods_by_trial(D, float("inf"), h, risk), "factor 1 − D/P"),
    ],
    "trap": [
        ([(1000, 1000), (999, 1), (998, 1)], "you need more than 3"),
        ([(9, 1000), (9, 1), (9, 1), (9, 1)], "different worth"),
        ([(k, 1) for k in range(1, 7)], "1 to 5 jobs"),
    ],
    "setups": [
        (lambda jobs, s: losses(jobs, s, whole=1), "Multiply by 100"),
        (lambda jobs, s: losses(jobs, 0), "still take time"),
    ],
}
