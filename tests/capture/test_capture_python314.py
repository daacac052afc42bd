"""What Python 3.14 adds: t-strings, and annotations that are worked out only when they are read."""

import sys

import pytest

from calcseal import UnitError
from support.capture import run_calc
from support.projects import run_project

pytestmark = pytest.mark.skipif(sys.version_info < (3, 14), reason="needs Python 3.14")

UNDEFINED = """
from typing import TYPE_CHECKING
if TYPE_CHECKING:
    from models import Beam
"""


@pytest.mark.parametrize(
    ("statement", "kind", "field"),
    [
        ("TEXT", "prose", "text"),
        ("assert 1 < 2, TEXT", "check", "label"),
        ("assert 2 < 1, TEXT", "check", "label"),
        ("label = TEXT\nassert 1 < 2, label", "check", "label"),
        ("require(1 < 2, TEXT)", "check", "label"),
        ("[require(n < 2, TEXT) for n in [1]]", "check", "label"),
        ("b = given(2, TEXT)", "input", "description"),
        ("b = given(2, source=TEXT)", "input", "source"),
        ("table({'a': [1]}, TEXT)", "table", "caption"),
        ("figure(b'<svg xmlns=\"http://www.w3.org/2000/svg\"/>', TEXT)", "figure", "caption"),
    ],
)
def test_a_t_string_prints_as_an_f_string_does(statement, kind, field):
    body = "L = q('2.5 m')\nmark = 'B1'\n" + statement.replace(
        "TEXT", 't"{mark!r} of {L.m:.{1 + 1}f} m, {mark=}"'
    )
    assert getattr(run_calc(body).of(kind)[-1], field) == "'B1' of 2.50 m, mark='B1'"


def test_in_a_table_an_open_point_an_input_and_the_error_of_a_requirement():
    run = run_calc(
        """
        n = 3
        table([[t"B{n}"]], columns=[t"Floor {n}"])
        open_point(t"Floor {n} is assumed.")
        L = given(t"{n} m")
        require(n < 2, t"Only {n}")
        """,
        raises=True,
    )
    (table,) = run.of("table")
    assert (table.columns, table.rows[0][0].text) == (["Floor 3"], "B3")
    assert run.points["doubt"] == "Floor 3 is assumed."
    assert (run.named("L").value.magnitude, run.named("L").value.unit) == (3, "m")
    assert str(run.error) == "Only 3"


def test_a_verdict_in_a_t_string_is_doubted_as_in_an_f_string():
    body = """
        M = given(50)
        M_R = given(40)
        if M <= M_R:
            f"OK at {M}"
        else:
            f"Fails at {M}"
    """
    expected = run_calc(body).points
    assert expected
    assert run_calc(body.replace('f"', 't"')).points == expected


def test_a_t_string_that_the_calc_keeps_is_still_one():
    (part,) = run_calc("n = 3\nkept = t'{n + 1:d}'").variables["kept"]
    assert (part.value, part.expression, part.format_spec) == (4, "n + 1", "d")


def test_a_formula_with_an_undefined_annotation_prints_and_checks_its_other_arguments():
    before = f"{UNDEFINED}@formula\ndef half(beam: Beam | None, L: Length) -> Beam:\n    a: Beam = L / 2\n    return a"
    assert run_calc("x = half(None, q('3 m'))", before).text("a").endswith("= 1.500 m")
    with pytest.raises(UnitError, match="argument L"):
        run_calc("x = half(None, q('3 kN'))", before)


@pytest.mark.parametrize(
    ("definition", "call"),
    [
        ("@formula(units={'L': 'mm'}, returns='mm')\ndef f(L: Beam): return L / 2", "f(q('3 m'))"),
        (
            "class F(float):\n    def __init__(self, L: Beam): pass\n"
            "    def __new__(cls, L: Beam): return super().__new__(cls, L / 2)",
            "formula(F, units={'L': 'mm'}, returns='mm')(q('3 m'))",
        ),
        ("def g(L: Beam): return L / 2\n@formula(follow=[g])\ndef f(L): return g(L)", "f(q('3 m'))"),
        ("def f(L: Beam): return L - q('1.5 m')", "solve(f, '1 m', '2 m')"),
        ("def f(L: Beam): assert L >= q('1.5 m')", "size(f, '1 m', '2 m', '0.5 m')"),
        ("def f(L: Beam): return 0.5", "integrate(f, '0 m', '3 m')"),
    ],
)
def test_whatever_takes_a_function_takes_one_with_an_undefined_annotation(definition, call):
    assert run_calc(f"x = {call}", UNDEFINED + definition).variables["x"].m_as("m") == pytest.approx(1.5)


SCHEDULE = """
from calcseal import Inputs, Length, cases, q
from pydantic import Field
{}
class Row(Inputs):
    L: {} = Field(le="3 m")

    def model(self) -> Beam: ...

@cases("beams.csv", Row)
def calc_beams(row: Beam) -> Beam:
    assert row.L <= q("3 m"), "Span"
"""


def test_a_schedule_with_undefined_annotations(pytester):
    files = {"calc_a.py": SCHEDULE.format(UNDEFINED, "Length"), "beams.csv": "mark,L [m]\nB1,2\n"}
    assert run_project(pytester, files).statuses == {"calc_beams[B1]": "passed"}


def test_a_field_of_an_undefined_type_is_refused_by_name(pytester):
    files = {"calc_a.py": SCHEDULE.format(UNDEFINED, "Beam"), "beams.csv": "mark,L [m]\nB1,2\n"}
    (problem,) = run_project(pytester, files).record["problems"]
    assert 'Row has the type "Beam"' in problem["message"] and "TYPE_CHECKING" in problem["message"]


def test_a_field_whose_kind_is_defined_below_the_class_keeps_its_bound(pytester):
    code = SCHEDULE.format(UNDEFINED, "Span").replace("@cases", "Span = Length\n@cases")
    run = run_project(pytester, {"calc_a.py": code, "beams.csv": "mark,L [m]\nB1,4\n"})
    assert "must be at most 3 m" in run.record["problems"][0]["message"]
