import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page):
    return re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", list(filter(blocks, PAGES)), ids=lambda page: page.name)
def test_the_code_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec("\n".join(blocks(page)), {})


def test_links_lead_somewhere_and_the_readme_lists_everything():
    targets = {
        page: {(page.parent / link).resolve() for link in re.findall(r"\]\(([^)#:]+)[)#]", text)}
        for page in PAGES
        if (text := page.read_text(encoding="utf-8"))
    }
    assert [path for paths in targets.values() for path in paths if not path.exists()] == []
    assert {*PAGES[1:], *ROOT.glob("notebooks/*.ipynb")} <= targets[PAGES[0]]
