"""Chapter 15: what its prose claims, and that its cells work on somebody else's tables."""

from pathlib import Path

import nbformat
import pandas as pd
import pytest

from taktlab import assembly, delivery, leveling, molding, orders, tables

CHAPTER = Path(__file__).parents[1] / "notebooks" / "15_your_own_factory.ipynb"
FANS = CHAPTER.parent / "data" / "fans"


def run(files, results=None):
    cells = nbformat.read(CHAPTER, as_version=4).cells
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    code = code.replace('FILES = "data/fans"', f"FILES = {str(files)!r}")
    exec(code.replace("RESULTS = None", f"RESULTS = {results!r}"), names := {})
    for topic, name in [
        (orders, "selection"),
        (molding, "plan"),
        (assembly, "motors"),
        (leveling, "level"),
        (delivery, "trucks"),
    ]:
        assert not topic.violations(names[name])
    return names


def test_the_prose():
    found = run(FANS)
    first, plan, motors = found["first_plan"], found["plan"], found["motors"]
    assert [(job.name, job.start, job.end) for job in first.assembly[:2]] == [
        ("tower fan", 6, 12),
        ("desk fan", 15.5, 25.5),
    ]
    assert [job.start for job in plan.assembly[:2]] == pytest.approx([7.95, 15.5])
    assert first.makespan == plan.makespan == 36.5
    chain = [found["network"][name].time for name in ("large stator.10", "large motor.10")]
    assert (chain, motors.late) == ([5.25, 2.7], 1.95)
    assert assembly.optimize(found["network"]).start == motors.start
    assert round(100 * (found["each"].cost / found["trucks"].cost - 1)) == 14
    truckload = found["trucks"].interval * found["press"].components[0].demand
    assert truckload < found["motor_shop"].bill.requirements("large motor", 17)["stator plate"]


def test_another_plant_in_one_workbook(tmp_path):
    sheets = {}
    for file in FANS.glob("*.csv"):
        frame = pd.read_csv(file).replace({"fan": "pump", "motor": "drive"}, regex=True)
        sheets[file.stem] = frame
    sheets["order_lines"]["quantity"] += 1
    sheets["routings"]["run_time"] /= 10
    tables.write(sheets, tmp_path / "pumps.xlsx")
    found = run(tmp_path / "pumps.xlsx", str(tmp_path / "week.xlsx"))
    assert found["motors"].late == 0
    assert found["plan"].mean_flow_time == found["first_plan"].mean_flow_time
    written = pd.read_excel(tmp_path / "week.xlsx", sheet_name=None)
    assert list(written) == ["shipped", "plan", "motors", "line", "trucks"]
    assert "tower pump" in set(written["plan"]["name"])
