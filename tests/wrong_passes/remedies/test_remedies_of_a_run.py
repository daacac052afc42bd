"""The remedies for checks and files that a whole run left out bring them in, with the right outcome."""

import textwrap

import pytest

from support.projects import run_project
from support.remedies import Remedy

HEAD = "import pytest\nfrom calcseal import *\nV = given('130 kN')\nV_R = given('100 kN')\n"
BENDING = "def calc_bending():\n  assert q('80 kNm') <= q('100 kNm')\n"
SHEAR = "def calc_shear():\n  assert V <= V_R\n"
BRACED = BENDING + "  L = given('6 m')\n  if L < 3 * u.m:\n    assert V <= V_R\n"
UNCALLED = BENDING + SHEAR.replace("calc_", "")
CASES = """
@pytest.mark.parametrize('kind', ['beam', 'post'])
def calc_member(kind):
  if kind == 'beam':
    assert q('80 kNm') <= q('100 kNm')
"""
MEMBERS = """
class Forces(Inputs):
  member: str
  P: Force
forces = rows('forces.csv', Forces, by='member')
def calc_posts():
  for key in ['C1']:
    for row in forces[key]:
      assert row.P <= V_R
"""

IN_A_FILE = [
    Remedy("branch", "If it always applies, take it out of the `if`", BRACED, {"if L < 3 * u.m:\n    ": ""}, 1.3),
    Remedy(
        "branch", "If not, put the check that does apply on the other way", BRACED, {"<= V_R\n": "<= V_R\n  else:\n    assert V <= 2 * V_R"}, 0.8,
    ),
    Remedy("uncalled", "Call it", UNCALLED, {"kNm')\n": "kNm')\n  shear()\n"}, 1.3),
    Remedy("uncalled", "name it `calc_...`", UNCALLED, {"def shear": "def calc_shear"}, 1.3),
    Remedy(
        "uncalled", "Run it to its end", "def stages():\n  yield V\n  assert V <= V_R\n" + BENDING + "  next(stages())", {"next(": "list("}, 1.3,
    ),
    Remedy("unchecked", "Give it one", CASES, {"kNm')\n": "kNm')\n  else:\n    assert V <= V_R"}, 1.3),
    Remedy("unchecked", "leave it out of the cases", CASES, {", 'post'": ""}, 0.8),
    Remedy("members", "Loop over `forces[key]` for each", MEMBERS, {"['C1']": "['C1', 'C2']"}, 1.3),
    Remedy("members", "leave them out with `where=`", MEMBERS, {"by='member'": "by='member', where={'member': 'C1'}"}, 0.6),
]  # fmt: skip

# The slip is the name of a file that holds a failing check of shear.
IN_A_NAME = [
    Remedy("file", "Rename the folder", "build/calc_shear.py", {"build": "building"}, 1.3),
    Remedy("file", "name it `calc_....py`", "shear.py", {"shear": "calc_shear"}, 1.3),
    Remedy("file", "For a draft, start with `_`", "shear.py", {"shear": "_shear"}, 0.8),
    Remedy("file", "if it is a calc, name the file `calc_....py`", "test_shear.py", {"test": "calc"}, 1.3),
]
REMEDIES = IN_A_FILE + IN_A_NAME


def points_of(record):
    return {point["kind"]: point["text"] for point in record.get("points", ())}


def assert_mended(remedy, record):
    assert (points_of(record), record["omitted"]) == ({}, [])
    checks = [step for calc in record["calcs"] for step in calc["steps"] if step["kind"] == "check"]
    remedy.assert_right([(check["passed"], check["utilization"]) for check in checks])


@pytest.mark.parametrize("remedy", IN_A_FILE, ids=str)
def test_a_check_that_did_not_run(pytester, remedy):
    def run(text):
        files = {"calc_a.py": HEAD + textwrap.dedent(text), "forces.csv": "member,P [kN]\nC1,60\nC2,130\n"}
        return run_project(pytester, files).record

    remedy.assert_offered(points_of(run(remedy.slip)))
    assert_mended(remedy, run(remedy.mended(remedy.slip)))


@pytest.mark.parametrize("remedy", IN_A_NAME, ids=str)
def test_a_file_that_is_not_in_the_package(pytester, remedy):
    shear = HEAD + (SHEAR.replace("calc_", "test_") if remedy.slip.startswith("test") else SHEAR)
    remedy.assert_offered(
        points_of(run_project(pytester, {"calc_a.py": HEAD + BENDING, remedy.slip: shear}).record)
    )
    (pytester.path / remedy.slip).unlink()
    assert_mended(remedy, run_project(pytester, {remedy.mended(remedy.slip): shear}).record)
