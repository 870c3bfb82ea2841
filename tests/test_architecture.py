"""Imports run one way: course, views, storage, topics, shared modules."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import taktlab

PACKAGE = Path(taktlab.__file__).parent
TOPICS = {path.parent.name for path in PACKAGE.glob("*/model.py")}
LAYERS = ["course", "views", "storage"]
MODULES = [path for path in sorted(PACKAGE.rglob("*.py")) if path != PACKAGE / "__init__.py"]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_run_one_way():
    assert {"assembly", "leveling", "orders"} <= TOPICS
    for path in MODULES:
        room = path.relative_to(PACKAGE).parts[0]
        above = LAYERS[: LAYERS.index(room)] if room in LAYERS else [*LAYERS, *TOPICS - {room}]
        for name in imports(path):
            top, second, *_ = [*name.split("."), ""]
            assert not (top == "taktlab" and second in above), f"{path} imports {name}"


@pytest.mark.parametrize(
    ("module", "unwanted"),
    [("taktlab", "matplotlib ipywidgets ortools"), ("taktlab.views", "matplotlib.pyplot ortools")],
)
def test_what_an_import_leaves_unloaded(module, unwanted):
    code = f"import sys, {module}; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert "numpy" in loaded.stdout.split()
    assert not set(unwanted.split()) & set(loaded.stdout.split())
