"""Functions written for plain floats, and statements that used to leave no trace."""

import sys

import pytest

from support.capture import run_calc, shape
from support.projects import run_project

CONCRETE = """
from structuralcodes.codes import ec2_2004, mc2010
f_ctm_of = formula(ec2_2004.fctm, units={"fck": "MPa"}, returns="MPa", follow=True)
"""
# EN 1992-1-1, Table 3.1: 0.30 × 30^(2/3)
F_CTM = 2.8965
with_structuralcodes = pytest.mark.skipif(
    sys.version_info >= (3, 14), reason="structuralcodes cannot be installed on Python 3.14"
)


@with_structuralcodes
def test_arguments_and_result_are_converted_and_helpers_followed():
    run = run_calc("f_ck = given('4351.13 psi')\nf = f_ctm_of(f_ck)", CONCRETE)
    assert run.variables["f"].m_as("MPa") == pytest.approx(F_CTM, abs=1e-4)
    assert shape(run.of("argument")[0].expr) == "div(f_ck, unit:1 MPa)"
    assert len(run.of("call")) == 2
    assert any("pow(" in shape(step.expr) for step in run.of("equation"))


@with_structuralcodes
@pytest.mark.parametrize(("follow", "calls"), [("False", 1), ("[mc2010.fctm]", 2), ("[mc2010.fcm]", 1)])
def test_which_helpers_are_followed(follow, calls):
    body = f"f = formula(ec2_2004.fctm, units=dict(fck='MPa'), returns='MPa', follow={follow})(q('30 MPa'))"
    assert len(run_calc(body, CONCRETE).of("call")) == calls


@with_structuralcodes
@pytest.mark.parametrize(
    ("slip", "message", "remedy"),
    [
        ("f_ctm_of(30)", 'q("30 MPa")', 'f_ctm_of(q("30 MPa"))'),
        ("f_ctm_of(q('30 kN'))", "argument fck", "f_ctm_of(q('30 N/mm2'))"),
        ("formula(mc2010.fctm, returns='MPa')(q('30 MPa'))", 'units={"fck": "MPa"}', "formula(mc2010.fctm, units={'fck': 'MPa'}, returns='MPa')(q('30 MPa'))"),
        ("formula(mc2010.fctm, units={'f_ck': 'MPa'})", "it has fck", "formula(mc2010.fctm, units={'fck': 'MPa'})(q('30 MPa')) * u.MPa"),
    ],
)  # fmt: skip
def test_errors_and_their_remedies(slip, message, remedy):
    assert message in str(run_calc(f"f = {slip}", CONCRETE, raises=True).error)
    assert run_calc(f"f = {remedy}", CONCRETE).variables["f"].m_as("MPa") == pytest.approx(F_CTM, abs=1e-4)


def test_several_results():
    before = "\ndef ends(w, L):\n  return w * L / 2, w * L**2 / 12, 2"
    body = "V, M, n = formula(ends, units=dict(w='kN/m', L='m'), returns=('kN', 'kN*m', None))(q('10 kN/m'), q('6000 mm'))"
    found = run_calc(body, before).variables
    assert (found["V"].m_as("kN"), found["M"].m_as("kN*m"), found["n"]) == (30, 30, 2)
    assert "a unit for each" in str(
        run_calc(body.replace("('kN', 'kN*m', None)", "'kN'"), before, raises=True).error
    )


def test_a_class_that_is_a_number_and_the_asserts_of_another_package(pytester):
    package = """
        class Strength(float):
            def __new__(cls, *args, **kwargs):
                return super().__new__(cls, cls._evaluate(*args, **kwargs))
            def __init__(self, f_ck, gamma):
                pass
            @staticmethod
            def _evaluate(f_ck, gamma):
                assert gamma
                return f_ck / gamma
    """
    calc = """
        import pytest
        from calcseal import formula, q
        from theirs import Strength
        strength = formula(Strength, units={"f_ck": "MPa"}, returns="MPa")
        def calc_a():
            f_cd = strength(q("0.03 GPa"), gamma=1.5)
        def calc_b():
            strength(q("30 MPa"), 0)
    """
    files = {
        "site-packages/theirs.py": package,
        "calc_a.py": calc,
        "pytest.ini": "[pytest]\npythonpath = site-packages",
    }
    run = run_project(pytester, files, apart=True)
    assert run.statuses == {"calc_a": "unchecked", "calc_b": "failed"}
    results = [step for step in run.record["calcs"][0]["steps"] if step["kind"] == "equation"]
    assert results[0]["expr"]["op"] == "div"
    assert results[-1]["value"] == {"magnitude": 20, "unit": "MPa"}


def test_a_bare_expression_and_a_commented_call_print():
    before = "\nclass Model:\n  def add_load(self, P): pass\nmodel = Model()"
    run = run_calc(
        "L = q('6 m')\n2 * L\nmodel.add_load(-30)  # Design load\nmodel.add_load(0)\nprint(L)  # Look", before
    )
    bare, call = run.of("equation")[1:]
    assert (shape(bare.expr), bare.value.magnitude) == ("mul(2, L)", 12)
    assert (shape(call.expr), call.description) == ("apply:model.add_load(-30)", "Design load")


def test_printed_text_and_the_versions_of_packages(pytester):
    calc = "import calcseal, jsonschema\ndef calc_a():\n print('``` <b>', 1)\n print('next')\n assert 1 < 2"
    run = run_project(pytester, {"calc_a.py": calc}, apart=True)
    assert [step["kind"] for step in run.record["calcs"][0]["steps"]] == ["check"]
    assert "jsonschema" in run.record["run"]["software"]
    run = run_project(
        pytester, {"calcseal.toml": "print_output = true"}, "-s", formats="html,json", apart=True
    )
    assert "``` <b> 1\nnext" in run.output
    assert "``` &lt;b&gt; 1\nnext" in (run.reports / "package.html").read_text(encoding="utf-8")
