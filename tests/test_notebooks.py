"""How the chapters are stored. Their outputs are compared by nbval."""

import re
from pathlib import Path

import nbformat
import pytest

CHAPTERS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))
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


@chapters
def test_links_lead_somewhere(path):
    prose = "\n".join(cell.source for cell in nbformat.read(path, as_version=4).cells)
    links = re.findall(r"\]\(([^)#:]+\.(?:ipynb|md))\)", prose)
    assert links
    assert [link for link in links if not (path.parent / link).is_file()] == []


def test_chapter_00_lists_every_chapter():
    text = CHAPTERS[0].read_text(encoding="utf-8")
    assert [path.name for path in CHAPTERS[1:] if f"({path.name}) |" not in text] == []
