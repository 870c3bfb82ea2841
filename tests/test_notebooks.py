"""How the chapters are stored. Their outputs are compared by nbval."""

import re
from pathlib import Path

import nbformat
import pytest

ROOT = Path(__file__).parents[1]
CHAPTERS = sorted(ROOT.glob("notebooks/*.ipynb"))
EXERCISES = sorted(ROOT.glob("exercises/*.ipynb")) + sorted(
    ROOT.glob("exercises/solutions/*.ipynb")
)
chapters = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


@chapters
def test_is_stored_executed_with_light_described_stills(path):
    notebook = nbformat.read(path, as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert "widgets" not in notebook.metadata
    outputs = [output for cell in code for output in cell.outputs]
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]
    assert not [kind for o in outputs for kind in o.get("data", {}) if "widget" in kind]
    stills = [o for o in outputs if "image/png" in o.get("data", {})]
    assert stills
    for still in stills:
        assert still.metadata["image/png"]["alt"]
        assert len(still.data["image/png"]) < 130_000


@pytest.mark.parametrize("path", CHAPTERS + EXERCISES, ids=lambda p: f"{p.parent.name}-{p.stem}")
def test_links_lead_somewhere(path):
    prose = "\n".join(cell.source for cell in nbformat.read(path, as_version=4).cells)
    links = re.findall(r"\]\(([^)#:]+\.(?:ipynb|md))\)", prose)
    assert links
    assert [link for link in links if not (path.parent / link).is_file()] == []


@pytest.mark.parametrize("path", CHAPTERS + EXERCISES, ids=lambda p: f"{p.parent.name}-{p.stem}")
def test_pictures_have_alt_text_and_stay_out_of_the_text_that_nbval_compares(path):
    for cell in nbformat.read(path, as_version=4).cells:
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            assert "data:image" not in str(data)
            assert "image/png" not in data or output.metadata["image/png"]["alt"]


def test_chapter_00_lists_every_chapter():
    text = CHAPTERS[0].read_text(encoding="utf-8")
    assert [path.name for path in CHAPTERS[1:] if f"({path.name}) |" not in text] == []


@chapters
def test_each_prediction_has_one_right_option_and_explains_the_others(path):
    cells = nbformat.read(path, as_version=4).cells
    questions = [part for cell in cells for part in cell.source.split("**Predict.**")[1:]]
    assert questions
    for question in questions:
        options = re.findall(r"</summary>\n\n\*\*(Yes|No)\.\*\* (.+)", question)
        assert len(options) >= 2, question
        assert [verdict for verdict, _ in options].count("Yes") == 1, question
        assert all(len(why.split()) >= 6 for _, why in options), question


@pytest.mark.parametrize("path", CHAPTERS[1:15], ids=lambda path: path.stem)
def test_a_chapter_links_to_its_exercises(path):
    assert f"(../exercises/{path.name})" in path.read_text(encoding="utf-8")
