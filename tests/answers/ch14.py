from itertools import permutations
from math import sqrt

from taktlab import delivery


def waiting(order, parts, T):
    clock, cost = 0, 0
    for name in reversed(order):
        s, u, w = parts["ABCD".index(name)]
        clock, cost = clock + s + u * T, cost + w * clock
    return cost


def trace_with(choose):
    def trace(parts, T):
        order = choose(permutations("DCBA"), key=lambda order: waiting(order, parts, T))
        return "".join(order), waiting(order, parts, T)

    return trace


def shortest(parts):
    return sum(s for s, _, _ in parts) / (1 - sum(u for _, u, _ in parts))


def cycle_by_search(parts, K):
    def cost(T):
        total, clock = K / T, 0
        for s, u, w in reversed(parts):
            total += w * (1 - u) * T / 2 + w * (clock + u * T)
            clock += s + u * T
        return total

    low, high = shortest(parts), 1000
    while high - low > 1e-5:
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, right) if cost(left) < cost(right) else (left, high)
    return high


def cycle_with(held, floor=shortest):
    def cycle(parts, K):
        shares = [u for _, u, _ in parts]
        slope = sum(w * ((1 - u) / 2 + sum(held(shares, j))) for j, (_, u, w) in enumerate(parts))
        return max(sqrt(K / slope), floor(parts))

    return cycle


def break_even_with(method=delivery.optimize, plus=0):
    def break_even(time, cost):
        def wants_more(A):
            changed = brakes.scaled(setup_time=time, setup_cost=cost, delivery_cost=A / 60)
            return method(changed).deliveries > 1

        brakes, A = delivery.examples.brakes(), 1
        for step in (100, 10, 1):
            while wants_more(A + step):
                A += step
        return A + 1 + plus

    return break_even


RIGHT = {
    "trace": trace_with(min),
    "cycle": cycle_by_search,
    "circle": [[[2, 0.1, 1], [0, 0.3, 1]], 135],
    "break_even": break_even_with(),
}
WRONG = {
    "trace": [
        (trace_with(max), "the ratios must fall"),
        (lambda parts, T: (trace_with(min)(parts, T)[0], 1), "The order is right"),
    ],
    "cycle": [
        (cycle_with(lambda u, j: u[j:], floor=lambda parts: 0), "shorter than τ"),
        (cycle_with(lambda u, j: u[: j + 1]), "not for those before"),
        (cycle_with(lambda u, j: u[j + 1 :]), "own time counts"),
        (cycle_with(lambda u, j: [u[j]]), "also waits"),
        (cycle_with(lambda u, j: []), "Earliness grows"),
    ],
    "circle": [
        (([(0, 0.3, 100), (1, 0.1, 100)], 1000), "No other order does better"),
        (([(0, 0.6, 1), (1, 0.5, 1)], 10), "cannot keep up"),
    ],
    "break_even": [
        (break_even_with(plus=-1), "the next one"),
        (lambda time, cost: break_even_with()(cost, time), "the reverse"),
        (break_even_with(delivery.lower_bound), "it is so already at"),
    ],
}
