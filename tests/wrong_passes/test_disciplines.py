"""Calcs in the habits of many disciplines. None that is sound raises a doubt, and no other is a clean pass.

Each file of `disciplines/` holds several, under `#### sound NAME`, `#### unsound NAME` or `#### file NAME`.
They run as they are written, and again with names that mean nothing.
"""

import re
from pathlib import Path

import pytest

from support.projects import run_project
from support.renaming import renamed

HEAD = "import math\nimport numpy as np\nimport pandas as pd\nimport pytest\nfrom calcseal import *\n"
COLLECTIONS = sorted((Path(__file__).parent / "disciplines").glob("*.txt"))
MANUAL = Path(__file__).parents[2] / "docs" / "reference" / "open-points.md"
# The calcs that only their names give away, under the manual's words for each kind of name.
BY_NAME = {
    "A demand and its capacity": "b_defl d_areq d_wrongvar e_demand e_limit g2 h2 f_inverted nevercompared reversed_",
    "A utilization": "clip g3 pct100",
    "A factor of safety or a margin": "d_fos d_ms fos g21 margin",
    "A flag": "e_cav",
    "A count or a list of failures": "collect_fail count_fail f_tally",
    "A misspelt name": "typo_var",
    "An attribute": "mutable_class",
}


@pytest.mark.parametrize("spelling", [str, renamed], ids=["as written", "renamed"])
@pytest.mark.parametrize("kind", ["sound", "unsound"])
def test_just_the_unsound_ones_are_noticed(pytester, kind, spelling):
    text = "".join(path.read_text(encoding="utf-8") for path in COLLECTIONS)
    parts = re.findall(r"^#### (\w+) (\S+)\n(.*?)(?=^#### |\Z)", text, re.DOTALL | re.MULTILINE)
    calcs = {f"calc_{name}.py": HEAD + spelling(body) for its, name, body in parts if its == kind}
    files = {name: body for its, name, body in parts if its == "file"}
    formats = "json" if spelling is renamed else "json,html"
    record = run_project(pytester, calcs | files, "--tb=no", formats=formats, apart=True).record
    places = [calc["id"] for calc in record["calcs"] if calc["status"] != "passed"]
    places += [omission["id"] for omission in record["omitted"]]
    places += [point["calc"] for point in record.get("points", ())]
    expected = set(calcs) if kind == "unsound" else set()
    if spelling is renamed:
        expected -= {f"calc_{name}.py" for names in BY_NAME.values() for name in names.split()}
    assert record["problems"] == []
    assert len({calc["file"] for calc in record["calcs"]}) == len(calcs) > 75
    assert {place.partition("::")[0] for place in places} == expected


def test_the_manual_lists_what_goes_by_name():
    section = (
        MANUAL.read_text(encoding="utf-8").partition("## Points that go by name")[2].partition("\n## ")[0]
    )
    assert [words for words in BY_NAME if f"| {words}" not in section] == []
