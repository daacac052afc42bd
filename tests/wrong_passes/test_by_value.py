"""The rules that follow values. No name here means anything, and each slip stands beside a sound calc."""

import textwrap

import pytest

from support.capture import run_calc
from support.projects import run_project

BEFORE = """
from calcseal.library import aisc360, asce7, beams, en1990, en1993, shapes
kN, kNm, m, mm, kip, ft = u.kN, u.kNm, u.m, u.mm, u.kip, u.ft
def moment(w, L):
    return w * L**2 / 8
def holds(a, b, label=""):
    assert a <= b, label
@formula
def bending(w, L):
    return w * L**2 / 8
def post(method="LRFD"):
    return aisc360.member(shapes.lookup("HSS5X5X1/4"), 50 * u.ksi, method=method, L_cx=12 * ft, L_cy=12 * ft)
def joist(L_b):
    return aisc360.member(shapes.lookup("W14X22"), 50 * u.ksi, method="LRFD", L_b=L_b)
def design(combine):
    aisc360.check(post(), P_r=1.05 * combine(20 * kip, L=30 * kip).greatest, compression="positive")
"""
# 20 kN/m on 6 m gives 90 kNm, which passes against 100 kNm. 28.5 kN/m gives 128 kNm.
LOADS = "a, b, c, d = given('10 kN/m'), given('10 kN/m'), given('6 m'), given('100 kNm')\n"
BEAM = "a, c, d = given('20 kN/m'), given('6 m'), given('100 kNm')\n"
PAIRS = "a, b, c, d = given('60 kN'), given('100 kN'), given('135 kNm'), given('100 kNm')\n"
SOUND_PAIRS = PAIRS.replace("135", "85")
TWO_SPANS = "e = beams.analyse([30 * ft, 30 * ft], [beams.Line(given('0.5 klf'))])\n"

# The kind of point, the slip, and a sound calc like it.
CASES = [
    # A value that reaches no check, and would have failed one
    ("unused", LOADS + "e = a + b\nf = 1.35 * a + 1.5 * b\nassert e * c**2 / 8 <= d",
     LOADS + "e = a + b\nf = 1.35 * a + 1.5 * b\nassert e * c**2 / 8 <= d\ntable({'f': [f]})"),
    ("unused", LOADS + "e = a + b\nf = 1.35 * a + 1.5 * b\nholds(moment(e, c), d)",
     LOADS + "e = a + b\nf = 1.35 * a + 1.5 * b\nholds(moment(e, c), d)\nholds(moment(f, c), 2 * d)"),
    ("unused", LOADS + "e = a + b\nf = 1.35 * a + 1.5 * b\ng = bending(e, c)\nassert g <= d",
     LOADS + "e = a + b\nf = 1.35 * a + 1.5 * b\ng = bending(e, c)\nassert g <= 2 * d"),
    ("unused", "a = given('100 kN')\nb = 0.75 * a\nassert 90 * kN <= a", "a = given('100 kN')\nb = a / 1.67\nassert 80 * kN <= 0.9 * a"),
    ("unused", BEAM + "e = a * c / 2\nf = e + given('9 kN')\nassert e <= 65 * kN", BEAM + "e = a * c / 2\nf = a * c\nassert e <= 65 * kN"),
    ("unused", BEAM + "e = a * c**2 / 8\nf = 1.2 * e\nassert e <= d", BEAM + "e = a * c**2 / 8\nf = 1.2 * e\ng = e if c < 9 * m else f\nassert g <= d"),
    ("unused", BEAM + "e = a * c**2 / 6\ne = a * c**2 / 8\nassert e <= d", BEAM + "e = a * c**2 / 6\nif c > 5 * m:\n  e = a * c**2 / 8\nassert e <= d"),
    ("unused", BEAM + "e = a * c**2 / 12\ne = a * c**2 / 10\nassert e <= d", BEAM + "e = a * c**2 / 24\ne += a * c**2 / 12\nassert e <= d"),
    ("unused", BEAM + "assert a * c**2 / 8 <= d\na += given('8 kN/m')", BEAM + "assert a * c**2 / 8 <= d\na += given('1 kN/m')"),
    ("unused", "a = given('380 kN')\nb = given('220 kN')\nassert 250 * kN <= a", "a = given('380 kN')\nb = given('120 kN')\nassert 250 * kN <= a"),
    ("unused", "a, b, c = given('6 m'), given('9000 cm4'), given('900 cm4')\nd = given('2e6 MPa') * b / a**2\ne = given('2e6 MPa') * b / a**2\nassert 900 * kN <= d\nassert 900 * kN <= e",
     "a, b, c = given('6 m'), given('9000 cm4'), given('900 cm4')\nd = given('2e6 MPa') * b / a**2\nassert 900 * kN <= d"),
    # A ratio above 1, or a limit, that is never checked
    ("unused", PAIRS + "assert a <= b\ne = c / d", SOUND_PAIRS + "assert a <= b\ne = c / d"),
    ("unused", PAIRS + "assert a / b <= 1\ne = abs(c) / (0.9 * d)\nprint(e)", PAIRS + "assert a <= b\ne = b / a"),
    ("unused", SOUND_PAIRS + "assert a <= b\nassert c <= d\ne = a / b + c / d", PAIRS + "assert a <= b\ne = c / d\nf = ceil(e)"),
    ("unused", "a, b = 135.0, 100.0\nassert 1 < 2\ne = a / b", "a, b = given('6 m'), given('4 m')\nassert a * b <= 30 * m**2\ne = a / b"),
    ("exceeded", BEAM + "assert a * c**2 / 8 <= d\ne = 5 * a * c**4 / (384 * given('17000 kN*m**2'))\nf = c / 360",
     BEAM + "assert a * c**2 / 8 <= d\ne = 5 * a * c**4 / (384 * given('27000 kN*m**2'))\nf = c / 360"),
    # The same check twice
    ("twice", PAIRS + "assert a <= b, 'One'\nassert a <= b, 'Other'", PAIRS + "assert a <= b\na = given('60 kN')\nassert a <= b"),
    ("twice", PAIRS + "holds(a, b, 'One')\nholds(a, b, 'Other')", PAIRS + "for e in 'xy':\n  holds(a, b, e)"),
    # An input that is bound again
    *[("stale", BEAM + f"e = a * c**2 / 8\n{change}\nassert e <= d\nassert a * c / 2 <= 200 * kN",
       BEAM + f"{change}\ne = a * c**2 / 8\nassert e <= 2 * d\nassert a * c / 2 <= 200 * kN")
      for change in ["a += given('8 kN/m')", "a = 1.4 * a", "a, f = a * 1.4, 1", "if c > 5 * m:\n  a *= 1.4",
                     "for f in (4, 4):\n  a = a + f * kN / m", "for a in [28 * kN / m]:\n  pass"]],
    ("stale", BEAM + "e = moment(a, c)\na *= 1.4\nholds(e, d)\nassert a <= 50 * kN / m", BEAM + "e = moment(a, c)\na *= 1.05\nholds(e, d)\nassert a <= 50 * kN / m"),
    ("stale", "a = [40 * kN, 50 * kN]\nb = sum(a)\na.append(30 * kN)\nassert b <= 100 * kN", "a = [40 * kN]\nb = sum(a)\na.append(30 * kN)\nassert b <= 100 * kN"),
    ("stale", "a = np.array([40.0, 50])\nb = a.sum()\na[0] = 70\nassert b <= 100", "a = np.zeros(2)\nb = len(a)\na[0] = 70\nassert a.sum() / b <= 100"),
    ("stale", BEAM + "e = a * c**2 / 8\nassert e <= d\nc = given('7 m')\nf = a * c / 2\nassert f <= 99 * kN",
     BEAM + "e = a * c**2 / 8\nassert e <= d\nc = given('7 m')\nf = a * c**2 / 8\nassert f <= 2 * d"),
    # A test that hides the failure of its own check, in one pass of several
    ("branch", "for a in (2, 6):\n  if a < 5:\n    assert a <= 2.5", "for a in (6, 2):\n  if a <= 2.5:\n    assert a <= 2.5\n    break"),
    ("branch", "for a in (2, 6):\n  if a > 5:\n    continue\n  assert a <= 2.5", "for a in (2, 6):\n  if a > 5:\n    assert a <= 9"),
    # A false comparison behind a passing check
    ("any", PAIRS + "assert a <= b or c <= d", SOUND_PAIRS + "assert a <= b or c <= d"),
    ("any", PAIRS + "assert c <= d or a <= b", PAIRS + "assert a < 0.8 * b or a > 1.2 * b"),
    ("any", PAIRS + "assert (c <= d) | (a <= b)", PAIRS + "e = given(True)\nassert e or c <= d"),
    ("any", PAIRS + "e = a <= b\nf = c <= d\nassert e or f", PAIRS + "assert not a > b or c <= d"),
    ("any", PAIRS + "e = a <= b or c <= d\nassert e", PAIRS + "assert a - b <= 0 * kN or a - b <= -50 * kN"),
    ("any", PAIRS + "assert any([a <= b, c <= d])", SOUND_PAIRS + "assert any([a <= b, c <= d])"),
    ("any", "a = [400, 900] * kN\nassert any(b <= 700 * kN for b in a)", "a = [900, 400] * kN\nc = 700 * kN\nassert any(c <= b for b in a)"),
    ("any", "a = [b <= 100 for b in [150, 50]]\nassert any(a)", "a = [b <= 100 for b in [60, 50]]\nassert any(a)"),
    ("any", "a = {'x': 1.2, 'y': 2}\nassert any(b >= 1.5 for b in a.values())", "a = 'xy'\nassert any(b == 'y' for b in a)"),
    ("any", PAIRS + "e = False\nif a <= b:\n  e = True\nif c <= d:\n  e = True\nassert e", SOUND_PAIRS + "e = False\nif a <= b and c <= d:\n  e = True\nassert e"),
    ("unused", PAIRS + "e = True\nif c > d:\n  e = False\nif a > b:\n  e = False\nelse:\n  e = True\nassert e", PAIRS + "e = False\nif a <= b:\n  e = True\nassert e"),
    ("always", PAIRS + "e = 'gut' if c <= d else 'nicht gut'\nassert 'gut' in e", SOUND_PAIRS + "e = 'gut' if c <= d else 'nicht gut'\nassert 'gut' in e"),
    ("always", PAIRS + "if c > d:\n  e = 'mal'\nelse:\n  e = 'bien'\nassert e != 'malo'", PAIRS + "e = 'x' if c <= d else 'y'\nassert e in ('x', 'y')"),
    ("unused", PAIRS + "assert a <= b\ne = '良' if c <= d else '否'", PAIRS + "assert a <= b\ne = 'x' if b < a else 'y'"),
    ("unused", PAIRS + "assert a <= b\nif c > d:\n  print('zu groß')", SOUND_PAIRS + "assert a <= b\nif c > d:\n  print('zu groß')"),
    # Words waive nothing
    ("unused", PAIRS + "assert a <= b\nneeds_plate = c <= d", PAIRS + "assert a <= b\ne = b < a\nf = d > c"),
    ("sign", "a_min = given('-900 kN')\nb = 2 * given('250 kN')\nassert b >= a_min", "a, b = given('-10 MPa'), given('-24 MPa')\nassert a >= b"),
    ("sign", "a = given('-30 mm')\nassert given('6 m') / 360 >= a", "a, b = given('0.5 m'), given('-2 m')\nassert a >= b\nassert given('-3 m') <= b"),
    # What the library's results are
    ("service", "a = asce7.allowable(20 * kip, L=30 * kip).greatest\naisc360.check(post(), P_r=a / 2, compression='positive')",
     "a = asce7.allowable(20 * kip, L=30 * kip).greatest\naisc360.check(post('ASD'), P_r=a / 2, compression='positive')"),
    ("service", "design(asce7.allowable)", "design(asce7.strength)"),
    ("service", "for a in asce7.allowable(20 * kip, L=30 * kip).combinations:\n  aisc360.check(post(), P_r=a.value, compression='positive')",
     "for a in asce7.strength(20 * kip, L=30 * kip).combinations:\n  aisc360.check(post(), P_r=a.value, compression='positive')"),
    ("service", "a = aisc360.shear(shapes.lookup('W14X22'), 50 * u.ksi)\nassert asce7.allowable(20 * kip).greatest <= a.phi_V_n",
     "a = aisc360.shear(shapes.lookup('W14X22'), 50 * u.ksi)\nassert asce7.allowable(20 * kip).greatest <= a.V_allow"),
    ("service", "a = beams.simple_uniform(asce7.allowable(given('0.5 klf')).greatest, 20 * ft)\naisc360.check(joist(0 * ft), M_rx=a.M_max)",
     "b = joist(0 * ft)\na = beams.simple_uniform(asce7.allowable(given('0.5 klf')).greatest, 20 * ft, 29e3 * u.ksi, b.section.I_x)\nassert a.delta_max <= 1 * u.inch"),
    *[("service", f"a = en1993.member(shapes.lookup('HEB 200'), 355 * u.MPa, L_cr_y=4 * m, L_cr_z=4 * m)\nen1993.check(a, N_Ed=en1990.{loads}(G=90 * kN).greatest, compression='positive')",
       "a = en1993.member(shapes.lookup('HEB 200'), 355 * u.MPa, L_cr_y=4 * m, L_cr_z=4 * m)\nen1993.check(a, N_Ed=en1990.ultimate(G=90 * kN).greatest, compression='positive')")
      for loads in ("characteristic", "quasi_permanent")],
    ("flange", TWO_SPANS + "f = e.M_max\naisc360.check(joist(0 * ft), M_rx=f)",
     TWO_SPANS + "aisc360.check(joist(0 * ft), M_rx=e.M_sag, V_major=e.V_max)\naisc360.check(joist(8 * ft), M_rx=e.M_hog)"),
    ("flange", "a = asce7.strength(20 * kip * ft, W=-60 * kip * ft)\naisc360.check(joist(0 * ft), M_rx=a.absolute)",
     "a = beams.simple_uniform(given('0.5 klf'), 20 * ft)\naisc360.check(joist(0 * ft), M_rx=a.M_max)"),
]  # fmt: skip


@pytest.mark.parametrize(("kind", "slip", "sound"), CASES)
def test_a_slip_is_a_point_and_its_sound_twin_is_not(kind, slip, sound):
    run = run_calc(slip, BEFORE)
    assert all(check.passed for check in run.of("check"))
    assert kind in run.points
    run = run_calc(sound, BEFORE)
    assert all(check.passed for check in run.of("check"))
    assert run.points == {}


# A body with a check that no case makes, and whether that is a point. `a` is 120 kN and `b` 100 kN.
SKIPPED = [
    ("if c > 9 * u.m:\n  assert a <= b\nelse:\n  'No check is required.'", True),
    ("if c > 9 * u.m:\n  assert b <= a", False),
    ("if c > 9 * u.m:\n  d = 2 * b\n  e = given('30 kN')\n  assert a + e <= d", False),
    ("if c > 9 * u.m:\n  d = b / 2\n  assert a <= d\nelse:\n  'Not applicable'", True),
    ("if c > 9 * u.m:\n  holds(a, b)\nelse:\n  'Not needed'", True),
    ("if c > 9 * u.m:\n  holds(b, a)", False),
    ("if c < 9 * u.m:\n  return\nassert a <= b", True),
    ("if c < 9 * u.m:\n  return\nassert b <= a", False),
    ("d = b - 3 * a\nif d > 0:\n  assert d <= b", False),  # no uplift is left
    ("d = given('-260 kN')\nif d > 0:\n  assert d <= b", True),  # it acts the other way
    ("if a > 2 * b:\n  assert a <= b", False),  # the check is for large demands
    ("if c > 9 * u.m:\n  assert a <= Section().strength()", True),
    ("if c > 9 * u.m:\n  assert a <= Section().strength()\nelse:\n  'Zu kurz dafür'", False),
    (
        "if a < b:\n  assert a <= Section().strength()\nelse:\n  'It does not have the required strength.'",
        True,
    ),
    ("runway = given(False)\nif runway:\n  assert a <= b", False),
    ("check_shear = given(False)\nif check_shear:\n  assert a <= b", True),
]
AROUND = """
from calcseal import given, u
def holds(a, b):
    assert a <= b
class Section:
    def strength(self):
        raise SystemExit("A skipped check must run nothing.")
def calc_x():
    a, b, c = given("120 kN"), given("100 kN"), given("6 m")
    holds(c, 20 * u.m)
"""


def test_a_skipped_check_is_a_point_if_it_would_have_failed(pytester):
    files = {f"calc_{n}.py": AROUND + textwrap.indent(body, "    ") for n, (body, _) in enumerate(SKIPPED)}
    record = run_project(pytester, files).record
    assert (record["verdict"], record["omitted"]) == ("passed", [])
    found = sorted((int(point["calc"][5:].partition(".")[0]), point["kind"]) for point in record["points"])
    assert found == [(n, "branch") for n, (_, is_a_point) in enumerate(SKIPPED) if is_a_point]


def test_the_values_of_a_module_are_followed_into_its_calcs(pytester):
    calc = """
        from calcseal import given, u
        from calcseal.library import aisc360, asce7, shapes
        w, L = given("20 kN/m"), given("6 m")
        M = w * L**2 / 8
        w += given("8 kN/m")
        V = asce7.allowable(20 * u.kip).greatest
        def calc_bending():
            assert M <= 100 * u.kNm
        def calc_shear():
            assert V <= aisc360.shear(shapes.lookup("W14X22"), 50 * u.ksi).phi_V_n
    """
    points = run_project(pytester, {"calc_a.py": calc}).record["points"]
    assert [(point["line"], point["kind"]) for point in points] == [(8, "stale"), (10, "service")]


def test_a_point_stands_beside_its_own_line(pytester):
    calc = "from calcseal import *\ndef calc_x():\n" + textwrap.indent(
        f"{PAIRS}e = c / d\nassert a <= b", "    "
    )
    record = run_project(pytester, {"calc_a.py": calc}).record
    (point,) = record["points"]
    assert (point["line"], record["calcs"][0]["steps"][point["step"]]["name"]) == (4, "e")
