"""A greedy heuristic's steps: the sequence so far, and how the rule rated each product."""

from matplotlib.figure import Figure

from taktlab.leveling.greedy import Build, Start, Step
from taktlab.leveling.pareto import point
from taktlab.steps import Done
from taktlab.views.leveling.building import Site
from taktlab.views.leveling.tags import called
from taktlab.views.run import Run
from taktlab.views.scene import Scene
from taktlab.words import figure as number

RATINGS = {
    "one-stage": "the largest deviation that it leaves",
    "two-stage": "the largest deviation over this slot and the best next one",
    "H1": "the sum of squared deviations that it leaves",
    "H2": "the sum of squared deviations over this slot and the best next one",
    "goal chasing": "the squared distance of the parts used from a steady rate",
}


class GreedyScene(Scene[Step]):
    start: Start
    title = "One slot at a time"
    lines = (
        "Start with nothing built.",
        "Rate every product that is still in demand, and build the best. Repeat.",
        "Score the whole sequence.",
    )

    def __init__(self, run: Run[Step]) -> None:
        super().__init__(run)
        self.rule, self.site = self.start.rule, Site(self.start.mix)

    def say(self, index: int) -> tuple[int, str]:
        match self.steps[index]:
            case Start():
                return 0, f"The rule, {self.rule}, rates a product by {RATINGS[self.rule]}."
            case Build(slot, product, ratings):
                text = f"Slot {slot} goes to {called(product)}, rated {number(ratings[product])}"
                others = {name: rating for name, rating in ratings.items() if name != product}
                if not others:
                    return 1, f"{text}. Nothing else is left to build."
                rival = min(others, key=others.__getitem__)
                if others[rival] == ratings[product]:
                    return 1, f"{text}. It ties with {called(rival)}, and is listed first."
                return 1, f"{text}. Next best is {called(rival)}, with {number(others[rival])}."
            case Done(result):
                largest, squares, _ = point(result)
                return 2, (
                    f"With {self.rule}, the largest deviation is {number(largest)}, and the "
                    f"squared deviations add up to {number(squares)}."
                )

    def telling(self) -> int:
        """The last slot but one, or a good way into a long sequence."""
        return max(len(self.run.first(100)) - 3, 1)

    def draw(self, figure: Figure, index: int) -> None:
        step = self.steps[index]
        self.site.draw(figure, [s.product for s in self.steps[: index + 1] if isinstance(s, Build)])
        if isinstance(step, Build):
            ratings = {product: float(rating) for product, rating in step.ratings.items()}
            self.site.draw_products(figure, f"Ratings for slot {step.slot}", ratings, step.product)
        else:
            self.site.draw_products(figure, "Ratings", {})
