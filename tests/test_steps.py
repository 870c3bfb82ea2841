from dataclasses import FrozenInstanceError, fields

import pytest

from taktlab import assembly, leveling, orders
from taktlab.steps import finish, table

RUNS = {
    "letsa": lambda: assembly.letsa_steps(assembly.examples.pump()),
    "matching": lambda: leveling.matching_steps(leveling.examples.cars(), 0.65),
    "bisection": lambda: leveling.bisection_steps(leveling.Mix([6, 6, 1])),
    "dp": lambda: leveling.dp_steps(leveling.examples.furniture()),
    "enumeration": lambda: orders.enumeration_steps(orders.examples.wholesalers()),
}


@pytest.mark.parametrize("run", RUNS.values(), ids=RUNS)
def test_a_run_is_frozen_records_that_end_with_its_result(run):
    steps = list(run())
    assert steps[-1].result.to_frame().equals(finish(run()).to_frame())
    assert list(table(run()).kind) == [type(step).__name__ for step in steps]
    for step in steps:
        with pytest.raises(FrozenInstanceError):
            setattr(step, fields(step)[0].name, None)


def test_a_results_html_keeps_names_as_text():
    html = orders.select(orders.Backlog({"<b>x": [1]}, {"<i>": 1}, [1]))._repr_html_()
    assert "<b>" not in html
    assert "<i>" not in html
    assert html.count("&lt;b&gt;x") == 2
