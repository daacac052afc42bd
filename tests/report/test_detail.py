"""The three levels of detail. Expected lines are worked by hand."""

from dataclasses import replace
from pathlib import Path

import pytest

from calcseal.library.validation import run_cases
from calcseal.record import Check, Definition, Input, Point
from calcseal.record.load import load
from calcseal.report.detail import view_of
from calcseal.report.tree.nodes import Row
from support.math_reader import checks_by_hand, is_number, parts
from support.paper import pdf_of, sheets
from support.report import calc, package
from support.sheet import blocks_of, lines_of, record_of, sheet

LEVELS = ["full", "standard", "results"]
FORMULAS = '''
@formula(ref="Code:2020, 6.1", symbol="chi")
def reduction(lambda_):
    """Reduction factor."""
    Phi = 1 + lambda_  # [Code:2020 Eq. 6.2]
    return 1 / Phi

@formula(ref="Code:2020 Table 5.2", symbol="Class")
def grade(ratio, limit_1, limit_2):
    """Class of a part."""
    if ratio <= limit_1:
        return 1
    if ratio <= limit_2:
        return 2
    return 3

@formula(ref="Code:2020, 6", symbol="N_R")
def resistance(N_0, lambda_y, c, t):
    """Resistance."""
    Class = grade(c / t, 9 * lambda_y, 20 * lambda_y)
    chi_y = reduction(lambda_y)  # About y
    assert Class < 3, "Class"
    return chi_y * N_0  # [Other:2019 Eq. 1]
'''
COLUMN = """
N_pl = given("300 kN")
lambda_y = given(0.5)
c, t = given("72 mm"), given("9 mm")
N_Ed = given("250 kN")
N_R = resistance(N_pl, lambda_y, c, t)
N_half = N_R / 2
N_d = 2 * N_half
assert N_Ed <= N_d, "Buckling"
"""
EUROCODE = """
from calcseal.library import en1993, shapes
f_y, L = given("355 MPa"), given("4.2 m")
column = en1993.flexural_buckling(shapes.lookup("HEA 180"), f_y, L_cr_y=L, L_cr_z=L / 2, L_cr_T=L)
assert given("600 kN") <= column.N_b_Rd
"""
AISC = """
from calcseal.library import aisc360, shapes
F_y, L = given("50 ksi"), given("14 ft")
axial = aisc360.compression(shapes.lookup("W10X33"), F_y, L_cx=L, L_cy=L / 2)
major = aisc360.major_axis_flexure(shapes.lookup("W10X33"), F_y, L_b=L, C_b=1.1)
assert given("60 kip") <= axial.phi_P_n
"""
CONFUSING = '''
@formula(symbol="y")
def inner(p, q):
    """Has the caller's names for other things."""
    a = 10 * p
    return a + q

@formula(symbol="z")
def outer(x, b):
    a = x + 1
    w = inner(b, a)
    return w * a + (x if b > 0 else b)
'''
CLASHES = "a, b = given(2.0), given(3.0)\nr = outer(b, a)\ns = inner(a, b) + inner(b, a)\nassert r > s"


def test_standard_reads_as_a_worked_example():
    assert sheet(COLUMN, FORMULAS)[1:6] == [
        "Resistance | Code:2020, 6",
        "Class of a part | c/t > 9·λ_y ⇒ 72 mm/(9 mm) > 9 × 0.5 ⇒ 8.000 > 4.500; "
        "c/t ≤ 20·λ_y ⇒ 72 mm/(9 mm) ≤ 20 × 0.5 ⇒ 8.000 ≤ 10.00; Class = 2 | Table 5.2",
        "Φ = 1 + λ_y = 1 + 0.5 = 1.500 | Eq. 6.2",
        "About y | χ_y = 1/Φ = 1/1.500 = 0.6667 | §6.1",
        "Class | Class < 3 ⇒ 2 < 3",
    ]
    assert "N_R = χ_y·N_pl = 0.6667 × 300 kN = 200.0 kN | Other:2019 Eq. 1" in sheet(COLUMN, FORMULAS)


def test_full_keeps_parameters_headings_and_struck_tests():
    text = "\n".join(sheet(COLUMN, FORMULAS, detail="full"))
    for part in (
        "ratio ≰ limit_1",
        "N_0 = N_pl = 300 kN",
        "Reduction factor | Code:2020, 6.1",
        "Code:2020 Eq. 6.2",
    ):
        assert part in text


def test_results_gives_inputs_results_and_checks():
    assert sheet(COLUMN, FORMULAS, detail="results")[1:] == [
        "Given | N_pl = 300 kN; λ_y = 0.5; c = 72 mm; t = 9 mm; N_Ed = 250 kN",
        "Resistance | Code:2020, 6", "Class of a part | Class = 2 | Table 5.2", "Class | Class < 3 ⇒ 2 < 3",
        "N_d = 200.0 kN", "Buckling | N_Ed ≰ N_d ⇒ 250 kN ≰ 200.0 kN",
    ]  # fmt: skip


def test_results_keeps_values_that_were_typed_without_given():
    body = "L = 3 * u.m\nL_e = L + 200 * u.mm\nM = twice(L_e, 1.5)\nN = 3 * M\nassert N < 99 * u.m"
    text = "\n".join(sheet(body, "\n@formula\ndef twice(x, K):\n    return 2 * K * x", detail="results"))
    assert all(part in text for part in ["L = 3 m", "200 mm", "K = 1.5"])
    assert "M =" not in text


def test_the_nearest_level_wins():
    body = "x = given(0.5)\nwith detail('{}'):\n    a = reduction(x)\nb = 3 * a\nassert b < 9"
    brief = sheet(body.format("results"), FORMULAS, detail="full")
    assert brief[1:3] == ["Reduction factor (results only) | Code:2020, 6.1", "a = 0.6667"]
    assert "b = 3·a = 3 × 0.6667 = 2.000" in brief
    whole = lines_of(record_of(body.format("full"), FORMULAS, detail="results"))
    assert {"with | λ = x = 0.5", "a = 1/Φ = 1/1.500 = 0.6667", "b = 2.000"} <= set(whole)


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ("a <= b", "a > b ⇒ 7.58 > 7.32"),
        ("a < 5", "a = 7.58 ≥ 5"),
        ("not a > b", "a > b ⇒ 7.58 > 7.32"),
        ("b > 1 and a < b and len(str(a))", "a ≥ b ⇒ 7.58 ≥ 7.32"),
        ("a < 1 or b > a", "a ≥ 1 and b ≤ a ⇒ 7.58 ≥ 1 and 7.32 ≤ 7.58"),
        ("1 < a < b", "a ≥ b ⇒ 7.58 ≥ 7.32"),
        ("end == 'fixed'", "end = “free” ≠ “fixed”"),
        ("np.all(v < b)", "all(v < b) is false ⇒ [1, 9] ≮ 7.32 ⇒ 9 ≮ 7.32 (at index 1)"),
    ],
)
def test_a_branch_is_stated_as_what_it_found(test, expected):
    body = f"a, b, end, v = given(7.58), given(7.32), given('free'), given(np.array([1, 9]))\nif {test}:\n    pass"
    assert sheet(body)[-1] == f"Since | {expected}"


def test_a_test_that_a_nan_made_false_has_no_opposite():
    assert "≥" not in sheet("a = math.nan * 1\nif a < 1:\n    pass")[-1]


def test_a_plumbing_line_gives_way_to_its_value():
    body = "L = given('3 m')\nn = 4  # [plumbing]\ns = L / n  # [plumbing]\nx = 2 * s"
    assert sheet(body) == ["L = 3 m", "n = 4", "x = 2 × 0.7500 m = 1.500 m"]
    assert len(sheet(body, detail="full")) == 4


def test_only_the_librarys_guards_and_code_are_left_out():
    before = (
        "\ndef root(x):\n    return x\n@formula(symbol='k')\ndef f(x):\n    if x > 0:\n        return root(x)"
    )
    body = "x = given(2.0)\nk = f(x)"
    assert sheet(body, before)[2:] == ["Since | x = 2 > 0", "k = root(x) = root(2) = 2.000"]
    assert lines_of(record_of(body, before, functions=["plates.f"]))[2:] == [
        "k = 2.000 | Computed by calcseal"
    ]


def test_a_conversion_does_not_repeat_its_name():
    assert sheet("theta = given('30 deg')\ntheta = theta.to('rad')")[1] == "θ = 0.5236 rad"


@pytest.fixture(scope="module")
def samples():
    sources = [(COLUMN, FORMULAS), (EUROCODE, ""), (AISC, ""), (CLASHES, CONFUSING)]
    released = load((Path(__file__).parents[1] / "formats/1/package.json").read_bytes())
    return [record_of(*source).calcs[0].steps for source in sources] + [c.steps for c in released.calcs]


@pytest.mark.parametrize("level", LEVELS)
def test_no_level_hides_an_authors_input_or_a_check(samples, level):
    for steps in samples:
        shown = view_of(steps, level, library=[getattr(s, "function", "") for s in steps]).shown
        for index, step in enumerate(steps):
            if isinstance(step, Input) and not step.depth and not step.source:
                assert shown[index].value == step.value
            elif isinstance(step, Check):
                assert (shown[index].passed, shown[index].utilization) == (step.passed, step.utilization)


@pytest.mark.parametrize("level", LEVELS[1:])
def test_each_symbol_stands_for_the_value_of_a_line_that_prints(samples, level):
    checked = 0
    for steps in samples:
        view = view_of(steps, level)
        for index in view.shown:
            meanings = {}
            for node in view.nodes(index):
                if node.op == "symbol" and node.cites is not None:
                    source = view.shown[view.resolve(node.cites)]
                    assert isinstance(source, Definition)
                    assert source.name.rpartition(".")[2] == node.name.rpartition(".")[2]
                    assert source.value == node.value == meanings.setdefault(node.name, node.value)
                    checked += 1
    assert checked > (150 if level == "standard" else 10)


def test_a_parameter_stays_where_the_callers_name_means_something_else():
    text = "\n".join(sheet(CLASHES, CONFUSING))
    assert "with | x := b = 3; b := a = 2" in text
    assert "a = 10·a" not in text


def test_the_lines_of_the_design_codes_check_by_hand_at_standard(samples):
    checked = 0
    for steps in samples[1:3]:
        rows = [block for block in blocks_of(package(calc(steps=steps))) if isinstance(block, Row)]
        for line in (row.math for row in rows if row.style == "equation" and row.math):
            if len(found := parts(line)) == 3 and is_number(found[2]):
                assert checks_by_hand(*found[1:]), found
                checked += 1
    assert checked > 25


@pytest.mark.parametrize("level", LEVELS)
def test_a_point_keeps_its_line_at_every_level(level):
    record = record_of("a = given(2.0)\nb = 3 * a  # [plumbing]\nc = b + 1\nassert c < 9")
    record.points = [Point(kind="odd", calc=record.calcs[0].id, text="Odd.", step=1)]
    lines = lines_of(record, detail=level)
    assert "Odd." in lines[lines.index("b = 3·a = 3 × 2 = 6.000") + 1]


def test_an_argument_made_of_its_own_name_is_no_false_equation():
    lines = sheet("P = given(2)\ny = f(3 * P)", "\n@formula\ndef f(P):\n    return P + 1")
    assert lines[2:] == ["with | P_1 = 3·P = 3 × 2 = 6", "y = P_1 + 1 = 6 + 1 = 7"]


def test_a_eurocode_column_fits_one_sheet_and_its_package_five(engine):
    body = """
    from calcseal.library import en1993, shapes
    N_Ed = given("660 kN", "Design force")
    L = given("4.2 m", "Storey height")
    f_y = given("355 MPa", "Yield strength")
    section = shapes.lookup("HEA 180")
    column = en1993.flexural_buckling(section, f_y, L_cr_y=L, L_cr_z=L)
    assert N_Ed <= column.N_b_Rd, "Resists"
    """
    record = record_of(body)
    used = [f"en1993.{step.function}" for step in record.calcs[0].steps if step.kind == "call"]
    record = package(replace(record.calcs[0], functions=used), validation=run_cases(used))
    pages = sheets(pdf_of(record, engine=engine))
    assert len(pages) <= 5
    (working,) = (page for page in pages if "Storey height" in page)
    assert "Resists" in working
    assert "7.579 > 7.323" in working


def test_the_results_of_a_library_formula_are_what_the_calc_goes_on_to_use():
    record = record_of(EUROCODE + "N_half = column.N_c_Rd / 2")
    record.calcs[0].functions = [step.function for step in record.calcs[0].steps if step.kind == "call"]
    text = "\n".join(lines_of(record, detail="results"))
    assert "N_c,Rd = 1606 kN" in text  # 4525 mm² × 355 MPa
    assert all(part in text for part in ["N_b,Rd = ", "γ_M1 = 1", "α_y = 0.34"])
    assert not any(part in text for part in ["Φ", "curve_y", "E = "])
