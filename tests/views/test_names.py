"""Names stay text, wherever they are written.

Everything is made twice: with awkward names, and with twins that have a plain letter for each
awkward one. Letter for letter, both must then show the same words in the same markup.
"""

import json
from functools import cache, partial
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from matplotlib.cbook import is_math_text
from matplotlib.text import Text

from driving import descendants, page
from taktlab import assembly, delivery, leveling, molding, orders
from taktlab.orders.experiments import VertexCounts
from taktlab.results import Result
from taktlab.views import catalog, compare, explore, export, plot, tinker, your_move
from taktlab.views.picture import Picture
from taktlab.views.reel import Reel

ODD = ("<b>", "$x$", "_a", "=1+1", "</script>", "İkiz", r"$\frac$", "&lt;", '"q"')
TAMING = str.maketrans('<>$_=+/\\İ&;"', "KVSLEPJTIGFR")
TAME = tuple(name.translate(TAMING) for name in ODD)


def factory(n):
    bom = [(n[0], n[1], 1), (n[0], n[4], 2), (n[1], n[2], 1, None, 3), (n[4], n[6], 1, None, 2)]
    bom += [(n[1], name, 1) for name in (n[3], n[5], n[7], n[8])]
    routings = [(n[0], 1, n[6], 2), (n[1], 1, n[2], 3), (n[4], 1, n[2], 1)]
    return assembly.Plant(bom, routings, {n[6]: 1, n[2]: 1}, [(n[0], 1, 12)], time_unit=n[1])


def network(n):
    operations = [
        assembly.Operation(
            name, n[(1, 2, 6)[k % 3]], 3 + k % 2, n[(k - 1) // 2] if k else None, material=1
        )
        for k, name in enumerate(n)
    ]
    return assembly.Network(operations, {n[1]: 1, n[2]: 2, n[6]: 1}, 20, time_unit=n[6])


def mix(n, parts=False):
    if parts:
        table = {name: [k % 3, 1, k % 2] for k, name in enumerate(n[:6])}
        return leveling.Mix({n[6]: 2, n[0]: 1, n[2]: 1}, [table])
    return leveling.Mix(dict(zip(n, [3, 2, 1, 1, 1, 1, 1], strict=False)))


def workload(n):
    return molding.Workload(molding.Job(name, 2, 1 + k % 4, 1) for k, name in enumerate(n[:7]))


def plant(n):
    products = [
        molding.Product(n[0], 3, 1, {n[2]: 1, n[5]: 1}),
        molding.Product(n[1], 5, 2, {n[6]: 2}),
    ]
    molds = [molding.Mold(n[2], [n[1]], 2, coloured=True), molding.Mold(n[6], [n[1], n[4]], 1)]
    wanted = {n[6]: {(n[0], n[3]): 2}, n[4]: {(n[1], n[1]): 1, (n[0], n[1]): 1}}
    options = {"colours": [n[3], n[1]], "purchased": [n[5]], "stock": {n[5]: 9}, "time_unit": n[6]}
    return molding.Plant(products, molds, {n[1]: 0, n[4]: 1}, wanted, **options)


def backlog(n):
    demands = {name: [1 + k % 3, k % 2, 2] for k, name in enumerate(n[:7])}
    return orders.Backlog(demands, {n[6]: 5, n[2]: 2, n[0]: 7}, prices=[1, 2, 3])


def supplier(n):
    rows = zip((n[6], n[0], n[2], n[4]), delivery.examples.brakes().to_frame().values, strict=True)
    parts = [delivery.Component(name, *row) for name, row in rows]
    return delivery.Supplier(parts, delivery.examples.brakes().delivery_cost, time_unit=n[1])


def schedule(n):
    return assembly.letsa(network(n))


THINGS = {
    "bill": lambda n: factory(n).bill,
    "factory": factory,
    "network": network,
    "critical path": lambda n: assembly.critical_path(network(n)),
    "schedule": schedule,
    "solution": lambda n: assembly.branch_and_bound(network(n)),
    "mrp": lambda n: assembly.mrp(network(n)),
    "revision": lambda n: assembly.reschedule(schedule(n), 8, method=assembly.letsa),
    "costs": lambda n: assembly.costs(schedule(n), labor_rate=1),
    "batches": lambda n: assembly.batch_sizes(factory(n), n[0], [1, 2], labor_rate=1),
    "mix": mix,
    "sequence": lambda n: leveling.minimax(mix(n)),
    "sequence with parts": lambda n: leveling.minimax(mix(n, parts=True)),
    "lineup": lambda n: leveling.lineup(mix(n), {n[6]: leveling.h1, n[2]: leveling.h2}),
    "points": lambda n: leveling.nearest_points(mix(n)),
    "matching": lambda n: leveling.match(mix(n), 0.8),
    "tasks": lambda n: leveling.schedule_tasks(dict.fromkeys(n, (1, 12))),
    "survivors": lambda n: leveling.survivors(mix(n, parts=True), 3),
    "front": lambda n: leveling.pareto_front(mix(n, parts=True)),
    "workload": workload,
    "profile": lambda n: molding.fcr(workload(n)),
    "plant": plant,
    "requirements": lambda n: molding.requirements(plant(n)),
    "three levels": lambda n: molding.schedule(plant(n)),
    "groups": lambda n: molding.in_groups(plant(n), [[n[6]], [n[4]]]),
    "backlog": backlog,
    "selection": lambda n: orders.select(backlog(n)),
    "trees": lambda n: orders.trees(backlog(n)),
    "supplier": supplier,
    "bound": lambda n: delivery.lower_bound(supplier(n)),
    "natural": lambda n: delivery.natural_intervals(supplier(n)),
    "plan": lambda n: delivery.heuristic(supplier(n)),
    "stock": lambda n: delivery.simulate(delivery.heuristic(supplier(n))),
    "by deliveries": lambda n: delivery.cost_by_deliveries(supplier(n), [1, 2]),
    "by interval": lambda n: delivery.cost_by_interval(supplier(n)),
    "map": lambda n: delivery.just_in_time_map(
        supplier(n), setup_times=[0.5, 1], setup_costs=[0.5, 1]
    ),
}
RUNS = {
    "letsa": (assembly.letsa_steps, network, {}),
    "branching": (assembly.branching_steps, network, {"max_vertices": 30}),
    "greedy": (leveling.greedy_steps, mix, {}),
    "matching": (leveling.matching_steps, mix, {"target": 0.8}),
    "bisection": (leveling.bisection_steps, mix, {}),
    "dp": (leveling.dp_steps, lambda n: mix(n, parts=True), {}),
    "sum dp": (leveling.sum_dp_steps, lambda n: mix(n, parts=True), {}),
    "best first": (leveling.best_first_steps, lambda n: mix(n, parts=True), {}),
    "swaps": (molding.swap_steps, workload, {}),
    "levels": (molding.schedule_steps, plant, {}),
    "search": (molding.best_sequence_steps, plant, {}),
    "enumeration": (orders.enumeration_steps, backlog, {}),
    "seq": (delivery.seq_steps, supplier, {}),
    "bestr": (delivery.bestr_steps, supplier, {}),
    "heuristic": (delivery.heuristic_steps, supplier, {}),
}


@cache
def thing(name, names):
    return THINGS[name](names)


@cache
def reel(name, names):
    algorithm, instance, options = RUNS[name]
    found = Reel(algorithm(instance(names), **options))
    found.run.advance()
    return found


def view(name):
    return catalog.view_for(reel(name, ODD).run.steps[0])


def assert_alike(show):
    """`show(names)` lists texts. Those that were cut to a width may be cut at another letter."""
    odd, tame = ([text.translate(TAMING) for text in show(names)] for names in (ODD, TAME))
    assert len(odd) == len(tame) > 0
    assert [(a, b) for a, b in zip(odd, tame, strict=True) if a != b and "…" not in a + b] == []


def lettering(figure):
    """A figure's texts as they are drawn. None may be read as maths."""
    for ax in figure.axes:
        for axis in (ax.xaxis, ax.yaxis) if ax.axison else ():
            axis.get_majorticklabels()  # they are written only when someone looks
    texts = [(t.get_text(), t.get_parse_math()) for t in figure.findobj(Text) if t.get_visible()]
    assert [text for text, parsed in texts if parsed and is_math_text(text)] == []
    return [text.replace(r"\$", "$") if parsed else text for text, parsed in texts if text]


class Markup(HTMLParser):
    """A page as a browser takes it apart: its tags, its alt texts and its words."""

    def __init__(self, html):
        super().__init__()
        self.pieces, self._is_data = [], False
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.pieces += [tag, *(f"{key} {value}" if key == "alt" else key for key, value in attrs)]
        self._is_data = ("type", "application/json") in attrs

    def handle_data(self, data):
        is_data, self._is_data = self._is_data, False
        self.pieces += [frame[2] for frame in json.loads(data)["frames"]] if is_data else [data]


def labels(widget):
    """The words on a widget's controls. Jupyter would typeset those of labels and descriptions."""
    texts = []
    for part in descendants(widget):
        kind, description = type(part).__name__, getattr(part, "description", "")
        assert "$" not in (part.value if kind == "Label" else description * (kind != "Button"))
        texts += [description, *getattr(part, "_options_labels", ())]
    return texts


def on_show(widget):
    assert widget.message == ""
    assert "mathjax_ignore" in widget._screen.box._dom_classes
    return [*Markup(page(widget)).pieces, *labels(widget)]


def is_plotted(name):
    return isinstance(thing(name, ODD), tuple(catalog.PLOTS))


def test_every_plot_and_every_scene_is_among_the_cases():
    things = [thing(name, ODD) for name in THINGS]
    missed = {kind for kind in catalog.PLOTS if not any(isinstance(t, kind) for t in things)}
    assert missed == {molding.EconomicLot, VertexCounts}  # which hold no names
    assert {view(name) for name in RUNS} == set(catalog._VIEWS.values())


@pytest.mark.parametrize("name", THINGS)
def test_plots_and_tables(name):
    assert_alike(lambda n: [repr(thing(name, n))])
    if is_plotted(name):
        assert_alike(lambda n: lettering(plot(thing(name, n))))
    if isinstance(thing(name, ODD), Result):
        assert_alike(lambda n: Markup(thing(name, n)._repr_html_()).pieces)
        assert (
            thing(name, ODD)._repr_html_().startswith('<div class="tex2jax_ignore mathjax_ignore">')
        )


@pytest.mark.parametrize("name", RUNS)
def test_scenes(name):
    steps = reel(name, ODD).run.steps
    assert_alike(lambda n: [reel(name, n).caption(index) for index in range(len(steps))])
    for index in {type(step): index for index, step in enumerate(steps)}.values():
        assert_alike(lambda n, index=index: lettering(reel(name, n).picture(index)))


def test_forms():
    for name in RUNS:
        if form := view(name).form:
            assert_alike(lambda n, f=form, name=name: labels(f(reel(name, n).run.steps[0]).box))


def test_games():
    def played(name, names):
        game, moves, texts = view(name).game(reel(name, names).run.steps[0]), (), []
        while options := game.options(moves):
            texts += [game.say(moves), *(label for label, _ in options)]
            moves = (*moves, game.suggest(moves))
        for so_far in (moves[: len(moves) // 2], moves):
            game.draw(picture := Picture(""), so_far)
            texts += lettering(picture)
        return [*texts, game.say(moves), *game.lines]

    for name in RUNS:
        if view(name).game:
            assert_alike(partial(played, name))


def test_live_widgets():
    assert_alike(lambda n: on_show(explore(assembly.letsa_steps, network(n), index=2)))
    assert_alike(lambda n: on_show(your_move(assembly.letsa_steps, network(n))))
    assert_alike(lambda n: on_show(tinker(lambda part: compare({part: backlog(n)}), part=n)))


@pytest.mark.parametrize("name", ["letsa", "greedy", "levels", "enumeration", "seq"])
def test_exported_pages(name, tmp_path):
    def exported(names):
        export(reel(name, names).run.steps, tmp_path / "a.html", steps=[2])
        return Markup((tmp_path / "a.html").read_text(encoding="utf-8")).pieces

    assert_alike(exported)
    assert any(odd in piece for piece in exported(ODD) for odd in ODD)


def test_compared_things_and_exported_pictures(tmp_path):
    things = dict.fromkeys(ODD[4:7], backlog(ODD))
    for suffix in ("png", "pdf", "svg"):
        export(things, tmp_path / f"a.{suffix}", **{"dpi": 30} if suffix == "png" else {})
    texts = {text.text for text in ElementTree.parse(tmp_path / "a.svg").iterfind(".//{*}text")}
    assert set(ODD[:7]) <= texts


def test_the_checks_notice_what_they_are_for():
    picture = plot(backlog(ODD))
    picture.text(0, 0, ODD[1])
    with pytest.raises(AssertionError):
        lettering(picture)
    with pytest.raises(AssertionError):
        assert_alike(lambda n: Markup(f"<p>{n[0]} and</p>").pieces)
    with pytest.raises(AssertionError):
        assert_alike(lambda n: [n[2].lstrip("_")])
