"""A project's decimal mark is for the project's text. It never changes how calcseal reads its own."""

import ast
import csv
import subprocess
import sys
from pathlib import Path

import pytest

import calcseal
from calcseal import Inputs, Length, UnitError, q
from calcseal.library.validation import run_cases
from calcseal.units.reading.quantities import set_decimal_mark
from support.projects import run_project

HOME = Path(calcseal.__file__).parent


@pytest.fixture(autouse=True)
def no_mark_afterwards():
    yield
    set_decimal_mark(None)


def test_a_calc_with_decimal_commas_calls_the_library(pytester):
    code = """
    from calcseal import given
    from calcseal.library import axial

    def calc_strut():
        P = given("22,500 kN")
        A = given("615 mm^2")
        f = given("37 MPa")
        sigma = axial.stress(P, A)
        assert sigma <= f, "Stress"
    """
    run = run_project(pytester, {"calc_a.py": code, "calcseal.toml": 'decimal_mark = ","'})
    assert run.result.ret == 0, run.output
    assert run.record["calcs"][0]["steps"][-1]["utilization"] == pytest.approx(22500 / 615 / 37)
    assert run.record["validation"][0]["reference"]["magnitude"] == 35.772


def test_every_validation_case_is_imported_and_passes_under_a_comma():
    program = (
        "from calcseal.units.reading.quantities import set_decimal_mark; set_decimal_mark(',')\n"
        "from calcseal.library.validation import run_cases\n"
        "cases = run_cases(); assert len(cases) > 100; print([case.title for case in cases if not case.passed])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"


def test_the_projects_mark_holds_again_after_the_cases():
    set_decimal_mark(",")
    assert run_cases(["axial.stress"])
    assert q("1,250 m").magnitude == 1.25


def texts_in(path):
    text = path.read_text(encoding="utf-8")
    if ".csv" in path.suffixes:
        return [cell for row in csv.reader(text.splitlines()) for cell in row]
    constants = (node.value for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Constant))
    return [value for value in constants if isinstance(value, str)]


def readings(text):
    for mark in None, ".", ",":
        set_decimal_mark(mark)
        try:
            yield repr(q(text))
        except UnitError:
            yield "refused"


def test_all_that_is_read_while_a_calc_runs_reads_the_same_with_any_mark():
    """Formulas and templates run among the project's text, so theirs must leave nothing to settle."""
    files = [*HOME.rglob("*.py"), *HOME.rglob("*.py.txt"), *(HOME / "scaffold").rglob("*.csv*")]
    files = [path for path in files if "validation" not in path.relative_to(HOME).with_suffix("").parts]
    texts = {text for path in files for text in texts_in(path) if text.lstrip("+-")[:1].isdigit()}
    assert {"200 GPa", "3.5", "20 kN"} <= texts
    assert [text for text in texts if len(set(readings(text))) > 1] == []
    assert len(set(readings("7.275 ksi"))) > 1


@pytest.mark.parametrize("inches", [1.125, -1.125, 1.5, 1125])
def test_inputs_that_were_saved_as_json_load_under_a_comma(inches):
    class Plate(Inputs):
        t: Length

    set_decimal_mark(",")
    saved = Plate(t=inches * q("1 in")).model_dump_json()
    assert Plate.model_validate_json(saved).t.m_as("in") == inches
