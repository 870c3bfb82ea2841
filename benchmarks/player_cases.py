"""What the kernel runs for the players' rows: our widgets, and `interact` on the same pictures."""

import time
from fractions import Fraction

import matplotlib.pyplot as plt
import psutil
from ipywidgets import IntSlider, SelectionSlider, interact

from taktlab import assembly, leveling, orders, views
from taktlab.steps import finish
from taktlab.views.picture import DPI, HEIGHT, WIDTH
from taktlab.views.reel import Reel

CARS, AWKWARD = leveling.examples.cars(), leveling.Mix([6, 6, 1])
RUNS = {
    "letsa_steps": lambda: assembly.letsa_steps(assembly.examples.pump()),
    "bisection_steps": lambda: leveling.bisection_steps(leveling.examples.thesis().without_parts()),
    "dp_steps": lambda: leveling.dp_steps(leveling.examples.furniture()),
    "enumeration_steps": lambda: orders.enumeration_steps(orders.examples.wholesalers()),
}
WEIGHTS = [Fraction(halves, 2) for halves in range(1, 11)]


def redraw(reel, index):
    """The scene on a new pyplot figure of the player's size, and its caption."""
    reel.scene.draw(plt.figure(figsize=(WIDTH, HEIGHT), dpi=DPI), index)
    plt.show()
    print(reel.caption(index))


def solved(steps):
    reel = Reel(steps)
    reel.run.advance()
    return reel


def our_steps(name):
    return views.play(RUNS[name]())


def their_steps(name):
    reel = solved(RUNS[name]())
    interact(lambda step: redraw(reel, step), step=IntSlider(max=len(reel.run.steps) - 1))


def our_target():
    """Chapter 6's slider for the target."""
    return views.explore(leveling.matching_steps, CARS, target=Fraction(13, 20), index=-1)


def their_target():
    @interact(twentieths=IntSlider(13, max=20))
    def _(twentieths):
        reel = solved(leveling.matching_steps(CARS, Fraction(twentieths, 20)))
        redraw(reel, len(reel.run.steps) - 1)


def weighted_cars(wagon=1):
    """Chapter 7's function for `tinker`."""
    demands = dict(zip(CARS.products, CARS.demands, strict=True))
    return leveling.minimax(leveling.Mix(demands, weights={"wagon": wagon}))


def our_weight():
    return views.tinker(weighted_cars, wagon=WEIGHTS)


def their_weight():
    model = views.plot(weighted_cars())

    @interact(wagon=SelectionSlider(options=WEIGHTS, value=1))
    def _(wagon):
        result = weighted_cars(wagon)
        figure = plt.figure(figsize=model.get_size_inches(), dpi=DPI)
        views.plot(result, figure.add_axes(model.axes[0].get_position()))
        plt.show()
        print(repr(result).partition("\n")[0])


def long_run():
    return orders.enumeration_steps(orders.examples.random_backlog(22, 12, seed=1))


def solve_alone():
    """Print the seconds that the long run takes with no player, and its value."""
    start = time.perf_counter()
    value = finish(long_run()).value
    print(time.perf_counter() - start, value)


def scrub(player, frames):
    """Show frames from all over a run, and print the kernel's MB after a third, and after all."""
    vertices, megabytes = len(player) - 2, []
    for number in range(1, frames + 1):
        player.index = number * vertices // frames
        megabytes.append(psutil.Process().memory_info().rss / 1e6)
    print(megabytes[frames // 3], max(megabytes), vertices)
