"""The order of chapters and shared sheets."""

from calcseal.report.compose.outline import Outline
from calcseal.review.reading.packages import read_package
from calcseal.settings import Settings
from support.projects import run_project

GIVEN = "from calcseal import given\n"


def order(pytester, files):
    run = run_project(pytester, files, apart=True)
    outline = Outline(read_package(run.reports / "package.json"), Settings())
    return run, [
        (section.title, [(entry.shared or entry.cases[0]).file for entry in section.entries])
        for section in outline.sections
    ]


def test_design_criteria_come_first_and_are_no_file_without_a_calc(pytester):
    run, found = order(
        pytester,
        {
            "calc_beams.py": f"{GIVEN}from calc_criteria import q\ndef calc_beam():\n    assert q <= 5",
            "calc_criteria.py": f"{GIVEN}from z_site import s\nq = 2 * s",
            "calc_materials.py": f"{GIVEN}f_y = given('355 MPa')",
            "calc_script.py": f"{GIVEN}a = given(2)\nb = 2 * a",
            "z_site.py": f"{GIVEN}s = given(2)",
        },
    )
    assert found == [
        ("Criteria", ["z_site.py", "calc_criteria.py"]),
        ("Materials", ["calc_materials.py"]),
        ("Beams", ["calc_beams.py"]),
        ("Script", ["calc_script.py"]),
    ]
    assert [line.split()[0] for line in run.output.splitlines() if "has no calc" in line] == [
        "calc_script.py"
    ]


def test_a_shared_sheet_stands_before_what_uses_it(pytester):
    _, found = order(
        pytester,
        {
            "calc_a.py": f"{GIVEN}from calc_b import P\ndef calc_a():\n    assert P <= 9",
            "calc_b.py": f"{GIVEN}from loads import w\nP = 2 * w\ndef calc_b():\n    assert P <= 8",
            "loads.py": f"{GIVEN}from weights import g\nw = 2 * g",
            "weights.py": f"{GIVEN}g = given(1.5)",
        },
    )
    assert found == [
        ("Shared values", ["weights.py", "loads.py", "calc_b.py"]),
        ("A", ["calc_a.py"]),
        ("B", ["calc_b.py"]),
    ]
