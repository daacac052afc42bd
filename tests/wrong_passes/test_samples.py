"""Calcs as engineers write them. The first word of each docstring is its right outcome."""

import re
from pathlib import Path

import pytest

from support.projects import run_project

SAMPLES = sorted((Path(__file__).parent / "samples").glob("*.py.txt"))
UTILIZATIONS = {
    "calc_band": (233 / 235, None),
    "calc_one_tension_element": (0.85, None),
    "calc_sound_frame": (0.8, "B2"),
    "calc_shaft": (16 * 15_000e3 / (1450 * 2 * 3.14159265 / 60) / (3.14159265 * 27**3) / 40, None),
    "calc_torque": (15_000 / (1450 * 2 * 3.14159265 / 60) / 120, None),
}


def outcome(record, name, line):
    def is_its(item, key):
        return re.search(rf"::{name}(\[|$)", item[key]) or (
            "::" not in item[key] and item.get("line") == line
        )

    calcs = [calc for calc in record["calcs"] if is_its(calc, "id")]
    if any(calc["status"] in ("failed", "error") for calc in calcs):
        return "Stops"
    if any(is_its(omission, "id") for omission in record["omitted"]):
        return "Incomplete"
    if any(is_its(point, "calc") for point in record.get("points", ())):
        return "Point"
    return "Clean" if calcs and all(calc["status"] == "passed" for calc in calcs) else "Unchecked"


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_each_has_its_outcome(pytester, sample):
    text = sample.read_text(encoding="utf-8")
    record = run_project(pytester, {"calc_sample.py": text}, formats="json,html", apart=True).record
    found = re.finditer(r'def (\w+)\(.*\):\n\s+"""(Stops|Incomplete|Point|Clean)', text)
    expected = {(match[1], text.count("\n", 0, match.start()) + 1): match[2] for match in found}
    assert len(expected) > 5
    assert {place: outcome(record, *place) for place in expected} == expected
    for calc in record["calcs"]:
        if (name := calc["id"].partition("::")[2]) in UTILIZATIONS:
            checks = (step for step in calc["steps"] if step["kind"] == "check")
            worst = max(checks, key=lambda check: check["utilization"])
            assert (worst["utilization"], worst.get("at")) == pytest.approx(UTILIZATIONS[name])
