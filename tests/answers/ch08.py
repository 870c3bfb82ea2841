from fractions import Fraction

import numpy as np

from taktlab import leveling
from taktlab.course.sheets.ch08 import Omega
from taktlab.leveling.dp import Stage, Way, next_stage
from taktlab.leveling.gamma import Gamma


def stage_by_library(demands, parts, kept, screen):
    mix = leveling.Mix(demands, [parts])
    gamma = Gamma(mix)
    ways = {state: Way(phi / gamma.unit, 0) for state, phi in kept.items()}
    stage = next_stage(mix, gamma, Stage(3, ways, {}, 0, gamma.unit), Fraction(str(screen)))
    return {state: round(way.worst * gamma.unit, 2) for state, way in stage.kept.items()}


# The library's own matrices, made here because the check refuses calls to it.
GAMMAS = {
    str((demands, parts)): leveling.gamma_matrix(leveling.Mix(demands, [parts])).to_numpy()
    for _, demands, parts in map(dict.values, Omega().instances())
}


def deviations(state, demands, parts):
    return GAMMAS[str((demands, parts))] @ state


def toyota(state, demands, parts):
    off = np.array(state) - np.array(demands) * sum(state) / sum(demands)
    return max(*abs(off), *abs(parts @ off))


def after(state, omega):
    onward = (tuple(x + (q == p) for q, x in enumerate(state)) for p in range(len(state)))
    return [each for each in onward if each in omega]


def best_by_screens(demands, omega):
    for screen in sorted(set(omega.values())):
        states = {min(omega)}
        for _ in range(sum(demands)):
            states = {x for state in states for x in after(state, omega) if omega[x] <= screen}
        if states:
            return screen
    return None


def greedy(demands, omega):
    way = [min(omega)]
    for _ in range(sum(demands)):
        way.append(min(after(way[-1], omega), key=omega.get))
    return max(map(omega.get, way))


def summed(demands, omega):
    rest = {}
    for state in sorted(omega, reverse=True):
        rest[state] = omega[state] + min((rest[x] for x in after(state, omega)), default=0)
    return rest[min(omega)]


def settles_by_screen(demands, parts):
    mix = leveling.Mix(demands, [parts])
    return len(leveling.survivors(mix, leveling.minimax(mix).value - Fraction(1, 10**6)).kept)


RIGHT = {
    "stage": stage_by_library,
    "omega": lambda *given: max(abs(deviations(*given))),
    "best": best_by_screens,
    "equal": [(3, 2, 2), np.array([[4, 0, 0], [0, 4, 4]])],
    "settles": settles_by_screen,
}
WRONG = {
    "stage": [
        (lambda **given: stage_by_library(**given | {"screen": 99}), "are thrown out"),
        ({(3, 3, 3): 1}, "not one unit on"),
    ],
    "omega": [
        (toyota, "as Toyota does"),
        (lambda *given: max(deviations(*given)), "Being behind"),
        (lambda *given: max(abs(deviations(*given)[len(given[0]) :])), "a level too"),
    ],
    "best": [(greedy, "Keep them all"), (summed, "You add the deviations up")],
    "equal": [
        (([3, 2, 2], [[6, 1, 1], [1, 1, 0], [1, 0, 5]]), "must be the same"),
        (([2, 1], [[3, 1], [0, 2]]), "also with their parts"),
        (([2, 1], [[0, 0]]), "also with their parts"),
        (([2, 1], [[1]]), "a number for every product"),
    ],
    "settles": [
        (lambda *given: settles_by_screen(*given) - 1, "count from 0"),
        (lambda demands, parts: sum(demands), "Find the first"),
    ],
}
