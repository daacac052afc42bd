"""What the design codes put on the page, through a real run."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from calcseal.arithmetic.recheck import recheck
from calcseal.library import shapes
from calcseal.review.reading.packages import read_package
from support import codes as oracle
from support.sheet import lines_of

CHAPTER = Path(__file__).parents[2] / "calcs" / "calc_80_design_codes.py"
BRANCHES = '''
"""Branches"""
from calcseal import given, u
from calcseal.library import aisc360, en1993, nds, shapes

def american(name, *feet):
    return aisc360.compression(shapes.lookup(name), 50 * u.ksi, *(length * u.ft for length in feet))

def calc_tee():
    assert 1 * u.kip < american("WT7X15", 2, 3).phi_P_n

def calc_channel():
    assert 1 * u.kip < american("MC10X6.5", 0, 1).phi_P_n

def calc_no_length():
    assert 1 * u.kip < american("WT7X15", 0, 0).phi_P_n
    assert 1 * u.kip < american("HP14X73", 0, 0, 0).phi_P_n

def calc_plain_column():
    assert 1 * u.kip < american("W14X90", 15, 15).phi_P_n

def calc_twisting():
    assert 1 * u.kip < american("W14X90", 30, 15, 30).phi_P_n

def calc_tubes():
    assert 1 * u.kip < american("HSS12X8X3/16", 18, 18).phi_P_n
    assert 1 * u.kip < american("HSS20X.25", 120, 120).phi_P_n

def calc_class_4():
    L = given("3 m", "Length")
    column = en1993.flexural_buckling(shapes.lookup("IPE 600"), 355 * u.MPa, L, L)
    assert 1 * u.kN < column.N_b_Rd

def calc_s460():
    L = given("3 m", "Length")
    column = en1993.flexural_buckling(shapes.lookup("HEB 300"), 440 * u.MPa, L, L, grade="S460M")
    assert 1 * u.kN < column.N_b_Rd

def calc_european_tubes():
    L = given("3 m", "Length")
    square = en1993.flexural_buckling(shapes.lookup("SHS 150x6"), 355 * u.MPa, L, L)
    circle = en1993.flexural_buckling(shapes.lookup("CHS 168.3x8 HF"), 440 * u.MPa, L, 0 * L, grade="S460NH")
    assert 1 * u.kN < min(square.N_b_Rd, circle.N_b_Rd)

def calc_beams():
    long = aisc360.major_axis_flexure(shapes.lookup("W14X90"), 50 * u.ksi, 60 * u.ft)
    weak = aisc360.minor_axis_flexure(shapes.lookup("W14X90"), 50 * u.ksi)
    C_m = aisc360.equivalent_moment_factor(weak.M_n, 2 * weak.M_n, curvature="single")
    assert C_m * weak.M_n < long.M_n

def calc_deep_member():
    L = given("3 m", "Length")
    deep = en1993.member(shapes.lookup("IPE 600"), 355 * u.MPa, L_cr_y=L, L_cr_z=L, L_LT=L, z_g=0 * L)
    for kN, shear in [(-100, 1200), (1500, 10), (500, 10)]:
        en1993.check(deep, N_Ed=kN * u.kN, compression="positive", V_z_Ed=shear * u.kN, M_y_Ed=90 * u.kN * u.m)

def calc_tie():
    tube, t_p, l = shapes.lookup("HSS12X8X3/16"), given("0.5 in", "Gusset"), given("16 in", "Weld")
    net = {"A_n": aisc360.net_area(tube, 2, t_p, tube.t), "U": aisc360.slotted_shear_lag(tube, t_p, l)}
    tie = aisc360.member(tube, 50 * u.ksi, method="ASD", L_b=30 * u.ft, F_u=62 * u.ksi, **net)
    aisc360.check(tie, P_r=60 * u.kip, compression="negative", M_rx=20 * u.kip * u.ft)
    assert 1 * u.kip < aisc360.angle_compression(shapes.lookup("L5X3X1/2"), 50 * u.ksi, l, leg="short").P_n

def calc_braced_beam():
    beam = aisc360.member(shapes.lookup("W16X31"), 50 * u.ksi, method="LRFD", L_b=0 * u.ft)
    aisc360.check(beam, M_rx=86 * u.kip * u.ft, V_major=17 * u.kip)

def calc_own_table():
    section = shapes.read_table("own.csv", "European").lookup("Stock 1")
    assert 1 * u.cm**2 < section.A
'''


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    folder = tmp_path_factory.mktemp("codes")
    (folder / "calc_chapter.py").write_bytes(CHAPTER.read_bytes())
    (folder / "calc_branches.py").write_text(BRANCHES, encoding="utf-8")
    (folder / "own.csv").write_text("name,h,b,t_w,t_f,r\n,mm,mm,mm,mm,mm\nStock 1,200,100,5.6,8.5,12\n")
    command = [sys.executable, "-m", "pytest", "--calc-format", "json,html"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout
    return folder / "reports" / "package.json"


@pytest.fixture(scope="module")
def calcs(record):
    package = json.loads(record.read_text(encoding="utf-8"))
    return {calc["id"].rpartition("::calc_")[2]: calc["steps"] for calc in package["calcs"]}


def of_kind(steps, kind):
    return [step for step in steps if step["kind"] == kind]


def test_every_branch_can_be_recomputed(record):
    assert not recheck(read_package(record)).faults


def test_the_chapter_picks_the_lightest_sections(calcs):
    """AISC's example E.1B takes a W14X90 too. The HE section is checked against the oracle below."""
    chosen = [of_kind(calcs[name], "sizing")[0]["value"]["label"] for name in calcs if "lightest" in name]
    assert chosen == ["W14X90", "HEB 240"]


def test_no_lighter_section_would_do():
    def passing(family, strength, load):
        return [s.name for s in shapes.family(family) if strength(oracle.Plain(s)) >= load]

    assert passing("W", lambda s: 0.9 * oracle.aisc_compression(s, 50, 360, 180), 840)[0] == "W14X90"
    assert passing("HE", lambda s: oracle.en_buckling(s, 355, 8000, 4000, 8000), 2115e3)[0] == "HEB 240"


def test_the_properties_used_print_once_as_inputs_with_their_source(calcs):
    inputs = [step for step in of_kind(calcs["lightest_w_shape"], "input") if "W14X90" in step["source"]]
    assert sorted(step["name"] for step in inputs) == [
        "A",
        "C_w",
        "I_x",
        "I_y",
        "J",
        "b_f",
        "h",
        "r_x",
        "r_y",
        "t_f",
        "t_w",
    ]
    assert all("AISC Shapes Database v16.0" in step["source"] for step in inputs)
    section, first_property, *_ = of_kind(calcs["own_table"], "input")
    assert section["value"]["label"] in first_property["source"]
    assert "own.csv, row 3, SHA-256 " in first_property["source"]


@pytest.mark.parametrize(
    ("calc", "edition", "equations"),
    [
        ("lightest_w_shape", "AISC 360-22", "E3-4 E3-2 E3-1"),
        ("tee", "AISC 360-22", "E4-7 E4-3 E7-5 E7-3"),
        ("twisting", "AISC 360-22", "E4-2"),
        ("tubes", "AISC 360-22", "E3-3 E7-7"),
        ("beam_column", "AISC 360-22", "F1-1 F2-1 F2-2 F2-5 F2-6 F6-1 A-8-3 A-8-5 H1-1b"),
        ("beams", "AISC 360-22", "F2-3 F2-4 F3-1 F6-2 A-8-4"),
        ("lightest_he_section", "EN 1993-1-1:2005", "6.50 6.49 6.52 6.47"),
        ("class_4", "EN 1993-1-1:2005", "6.51"),
        ("deep_member", "EN 1993-1-1:2005", "6.18 6.30 6.36 6.56 6.61 6.62"),
        ("tie", "AISC 360-22", "D2-1 D3-1 F7-3 F7-6 G2-10 H1-1a E5-1"),
        ("timber_post", "NDS 2018", "3.7-1"),
    ],
)
def test_steps_cite_their_edition_and_equation(calcs, calc, edition, equations):
    cited = "; ".join(step.get("reference", "") for step in calcs[calc])
    assert [number for number in equations.split() if f"{edition} Eq. {number}" not in cited] == []


def test_every_formula_of_a_code_cites_its_clause(calcs):
    arithmetic = {"add", "mul", "div", "pow"}
    uncited = {
        step["name"]
        for steps in calcs.values()
        for step in of_kind(steps, "equation")
        if step["depth"] and step["expr"]["op"] in arithmetic and not step.get("reference")
    }
    assert uncited == set()


def test_the_page_says_what_is_assumed_and_not_checked(calcs):
    def prose(calc):
        return " ".join(step["text"] for step in of_kind(calcs[calc], "prose"))

    assert "taken to prevent twist" in prose("plain_column")
    assert "Torsional buckling (6.3.1.4) is not checked" in prose("class_4")
    assert "not checked" not in prose("lightest_he_section")
    finishes = [
        s["value"]["text"] for s in of_kind(calcs["european_tubes"], "input") if "finish" in s["name"]
    ]
    assert finishes == ["cold-formed", "hot-finished"]
    assert "conflict with tests" in prose("s460")
    assert "conflict with tests" not in prose("class_4")
    assert "above 200" in prose("tubes")
    grades = [s["source"] for s in of_kind(calcs["european_tubes"], "input") if s["name"] == "f_y"]
    assert grades == ["Grade S460NH"]


def test_no_python_shows_on_the_page(record):
    page = record.with_suffix(".html").read_text(encoding="utf-8")
    working = " ".join(re.findall(r"<math.*?</math>", page, re.S))
    assert "Rd" in working
    assert re.findall(r"None|\bkind\b|_beam|_column|_flexure|_is_|member\.|loads\.", working) == []


def test_the_chapter_has_no_open_point(record):
    assert [point for point in read_package(record).points or () if "chapter" in point.calc] == []


def test_a_braced_beam_prints_its_two_limit_states_and_why_it_is_compact(record):
    package = read_package(record)
    package.calcs = [calc for calc in package.calcs if calc.id.endswith("calc_braced_beam")]
    page = "\n".join(lines_of(package))
    for wanted in ("M_ux ≤ φM_nx", "V_u ≤ φV_n", "Compact flange: yes", "Noncompact web: no"):
        assert wanted in page
    assert re.findall(r"Z_y|ASD|minor|T_n|L_p", page) == []
