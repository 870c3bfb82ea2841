"""The chapters' own sliders and games, with every control moved to both its ends."""

import ast
from pathlib import Path

import nbformat
import pytest
from ipywidgets import Checkbox, Dropdown, SelectionSlider

from driving import click, descendants, picture
from taktlab.views import Player
from taktlab.views.arena import Arena
from taktlab.views.panel import Panel

CHAPTERS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))


def widgets(path):
    """Run a chapter, and return the widgets that its cells end with."""
    names, shown = {"__name__": "chapter"}, []
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.cell_type == "code":
            body = ast.parse(cell.source).body
            last = (
                body.pop().value
                if isinstance(body[-1], ast.Expr)
                else ast.Constant(None, lineno=1, col_offset=0)
            )
            exec(compile(ast.Module(body, []), path.name, "exec"), names)
            shown.append(eval(compile(ast.Expression(last), path.name, "eval"), names))
    return [thing for thing in shown if isinstance(thing, Panel)]


def ends(control):
    """The trait to set, and its extreme values."""
    if isinstance(control, Checkbox):
        return "value", {False, True}
    if isinstance(control, Dropdown | SelectionSlider):
        return "index", {0, len(control.options) - 1}
    return "description", set()


def drive(widget):
    """Work each control in turn, and after each change yield its name."""
    if isinstance(widget, Player):
        return  # the tests of its scene and its form go further
    if isinstance(widget, Arena):
        for _ in range(3):
            click(widget, "Move for me")
            yield "Move for me"
        click(widget, "Start again")
    for control in descendants(widget):
        trait, values = ends(control)
        before = getattr(control, trait, None)
        for value in sorted(values - {before}):
            setattr(control, trait, value)
            yield f"{control.description} = {control.value}"
        if values:
            setattr(control, trait, before)


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_no_control_ends_in_an_error(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    found = widgets(path)
    assert found
    for widget in found:
        first, seen = picture(widget), set()
        for change in drive(widget):
            assert widget.message == "", change
            seen.add(picture(widget))
        assert isinstance(widget, Player) or seen - {first}, f"nothing moves in {widget!r}"
        assert picture(widget) == first
