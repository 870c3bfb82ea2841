import pytest

from driving import clutter, control, enter, picture
from taktlab import InputError, assembly, leveling
from taktlab.views import compare, plot, tinker

PUMP = assembly.examples.pump()


def test_each_kind_of_control_redraws():
    def plan(name, time=6, as_network=False, scale=1):
        network = PUMP.with_time(name, time * scale)
        return plot(network) if as_network else assembly.letsa(network)

    bench = tinker(
        plan,
        name=["motor", "test"],
        time=range(-1, 9),
        as_network=(False, True),
        scale={"x1": 1, "x2": 2},
    )
    seen = [picture(bench)]
    for name, value in (("time", 5), ("name", "test"), ("scale", 2), ("as network", True)):
        enter(bench, name, value)
        seen.append(picture(bench))
    assert [alt[:11] for _, alt in seen] == [
        *(f"Makespan {n}" for n in (15, 20, 19, 24)),
        "Network of ",
    ]
    assert len({png for png, _ in seen}) == 5
    assert type(control(bench, "time")).__name__ == "SelectionSlider"
    assert bench._repr_mimebundle_()["image/png"]

    enter(bench, "time", -1)
    assert "must not be negative" in bench.message
    assert picture(bench) == seen[-1]
    enter(bench, "time", 1)
    assert bench.message == ""


@pytest.mark.parametrize(
    ("choices", "message"), [(3, "list of"), ([], "no choices"), ([1], "not among")]
)
def test_bad_choices(choices, message):
    with pytest.raises(InputError, match=message):
        tinker(lambda n=2: leveling.minimax(leveling.Mix([n])), n=choices)


def test_compare_names_its_plots_and_aligns_them():
    plans = {"slow": assembly.optimize(PUMP), "$fast$": assembly.letsa(PUMP.with_time("motor", 5))}
    figure = compare(plans)
    assert figure.description.endswith(". $fast$: Makespan 20, from 4 to 24.")
    assert figure.axes[0].get_xlim() == figure.axes[1].get_xlim()
    assert "$fast$" in [text.get_text() for text in figure.axes[1].texts]
    assert clutter(figure) == []
    assert tinker(lambda: plans).caption == figure.description
    with pytest.raises(InputError, match="mapping from names"):
        compare(list(plans.values()))
