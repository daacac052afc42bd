"""The remedies for what a check compares, and for values that miss their check, give the right outcome."""

import math

import pytest

from support.remedies import Remedy

AXIAL = "N = given('-900 kN')\nN_R = given('500 kN')\nassert N <= N_R"
STRESS = "sigma = given('-20 MPa')\nf_t = given('3 MPa')\nf_c = given('24 MPa')\nassert sigma <= f_t"
MOMENTS = "M = np.array([80, -150, 60]) * u.kNm\nM_R = given('100 kNm')\nassert max(M) <= M_R"
SUM = "N = given('-300 kN')\nM = given('80 kNm')\nassert N / q('1000 kN') + M / q('100 kNm') <= 1"

SIGNS = [
    Remedy("sign", "If the limit holds for both signs, write `abs(N)`", AXIAL, {"assert N ": "assert abs(N) "}, 900 / 500),
    Remedy("sign", "a limit of its own, check it too", STRESS, {"<= f_t": "<= f_t\nassert -sigma <= f_c"}, 20 / 24),
    Remedy(
        "sign", "if it does no harm, write `max(U, 0)`",
        "W = given('10 kN')\nG = given('90 kN')\nU = 1.5 * W - 0.9 * G\nassert U <= q('20 kN')",
        {"assert U": "assert max(U, 0)"}, True,
    ),
    Remedy(
        "sign", "a lower limit, give its size, and write the minus sign here",
        "sigma = given('2 MPa')\nf_c = given('-24 MPa')\nassert sigma >= f_c",
        {"'-24": "'24", ">= f_c": ">= -f_c"}, True,
    ),
    Remedy(
        "sign", "For a demand and a capacity, write `abs(N) <= abs(N_R)`", AXIAL.replace("'500", "'-500"),
        {"N <= N_R": "abs(N) <= abs(N_R)"}, 900 / 500,
    ),
    Remedy(
        "sign", "If the lower value is the safer, write `p_max >= p`",
        "p = given('-80 kPa', 'Vacuum')\np_max = given('-50 kPa')\nassert p <= p_max", {"p <= p_max": "p_max >= p"}, True,
    ),
    Remedy("sign", "for both signs, take `abs` before `max`", MOMENTS, {"max(M)": "max(abs(M))"}, 150 / 100),
    Remedy("sign", "If not, check the `min` too", MOMENTS, {"<= M_R": "<= M_R\nassert -min(M) <= q('160 kNm')"}, 150 / 160),
    Remedy(
        "sign", "Give the capacity as a positive value",
        "N = given('900 kN')\nN_R = given('-500 kN')\nassert N / N_R <= 1", {"'-500": "'500"}, 900 / 500,
    ),
    Remedy("sign", "If its size counts, write `abs(...)`", SUM, {"N / q('1000 kN')": "abs(N / q('1000 kN'))"}, 0.3 + 0.8),
    Remedy("sign", "if not, `max(..., 0)`", SUM, {"N / q('1000 kN')": "max(N / q('1000 kN'), 0)"}, 0.8),
    Remedy(
        "sign", "For buckling, write `require(N < N_cr)` first",
        "N = given('1200 kN')\nN_cr = given('1000 kN')\nM = q('10 kNm') / (1 - N / N_cr)\nassert abs(M) <= q('90 kNm')",
        {"M = ": "require(N < N_cr)\nM = "}, False,
    ),
    Remedy(
        "sign", "Above resonance, write `abs(N / N_cr - 1)`",
        "f = given('25 Hz')\nf_n = given('5 Hz')\nF = q('12 kN') / (1 - (f * f) / (f_n * f_n))\nassert abs(F) <= 1 * kN",
        {"(1 - (f * f) / (f_n * f_n))": "abs((f * f) / (f_n * f_n) - 1)"}, 12 / (5**2 - 1),
    ),
]  # fmt: skip

BEAM = "M = given('80 kNm')\nM_R = given('100 kNm')\nV = given('130 kN')\nV_R = given('100 kN')\n"
BENDING = BEAM + "assert M <= M_R\n"
LINKS = "V_Ed = given('130 kN')\nV_Rd = given('100 kN')\nV_d = given('130 kN')\nV_links = given('200 kN')\n"
EULER = "L = np.float64(0)\nN_cr = pi**2 * 200 / L**2\nassert 150 <= N_cr"
FORCES = "P = np.array([60, 130]) * kN\nR = given('100 kN')\n"

TOO_EASY = [
    Remedy("rounding", "Check it as it is", BEAM + "assert round(V / V_R) <= 1", {"round(V / V_R)": "V / V_R"}, 1.3),
    Remedy("rounding", "divide with `/`", BEAM + "assert V // V_R <= 1", {"//": "/"}, 1.3),
    Remedy("rounding", "capping", BEAM + "assert min(V / V_R, 1) <= 1", {"min(V / V_R, 1)": "V / V_R"}, 1.3),
    Remedy(
        "infinite", "Mend the zero", EULER,
        {"(0)": "(4)"}, 150 / (math.pi**2 * 200 / 4**2),
    ),
    Remedy(
        "infinite", "write `math.inf` where there is no limit", EULER,
        {"pi**2 * 200 / L**2": "math.inf"}, True,
    ),
    Remedy("branch", "Put a check on that way too", BEAM + "assert M <= M_R if V <= V_R else True", {"True": "M <= M_R / 2"}, False),
    Remedy(
        "always", "Write `atol=0`", "creep = given(9e-9)\nassert np.isclose(creep, 1e-9)", {"1e-9)": "1e-9, atol=0)"}, False,
    ),
    Remedy("always", "Write `rel=0.05` for 5 %", BEAM + "assert V == approx(V_R, rel=5)", {"rel=5": "rel=0.05"}, False),
    Remedy("always", "Take it out", BEAM + "assert V <= V_R or True", {" or True": ""}, 1.3),
    Remedy("always", "Compare the demand with the capacity", BEAM + "assert V_R <= V_R", {"V_R <=": "V <="}, 1.3),
    Remedy("always", "Divide the demand by the capacity", BEAM + "assert V / V <= 1", {"V / V": "V / V_R"}, 1.3),
    Remedy(
        "always", "Write `grade in ('S355', 'S460')`",
        "grade = 'S235'\nif grade == 'S355' or 'S460':\n  f_y = 355 * MPa\nelse:\n  f_y = 235 * MPa\nassert 300 * MPa <= f_y",
        {"grade == 'S355' or 'S460'": "grade in ('S355', 'S460')"}, 300 / 235,
    ),
    Remedy(
        "always", "Write `==` or `!=`",
        FORCES + "holds = (P <= R).all()\nif holds is False:\n  R = 2 * R\nassert P.max() <= R", {" is ": " == "}, 130 / 200,
    ),
    Remedy(
        "always", "Call it: `web.is_stiffened()`",
        BEAM + "web = Web()\nk = 1.5 if web.is_stiffened else 1.0\nassert V <= k * V_R", {"is_stiffened else": "is_stiffened() else"}, 1.3,
        before="class Web:\n  def is_stiffened(self):\n    return False\n",
    ),
    Remedy(
        "always", "Write the comparison that chose between them as an `assert`",
        BEAM + "status = 'OK' if V <= V_R else 'NOT OK'\nassert 'OK' in status",
        {"status = 'OK' if V <= V_R else 'NOT OK'\nassert 'OK' in status": "assert V <= V_R"}, 1.3,
    ),
    Remedy("type", "Compare two numbers instead", BEAM + "assert bool([V <= V_R])", {"bool([V <= V_R])": "V <= V_R"}, 1.3),
    Remedy(
        "type", "Take its number, as with `float(...)`, and give that its unit",
        "V = Reading()\nassert V <= 100 * kN", {"assert V": "assert float(V) * kN"}, 1.3,
        before="class Reading:\n  def __le__(self, other): return True\n  def __float__(self): return 130.0\n",
    ),
    Remedy(
        "unit", "First divide by the unit that the formula is written for",
        "f_c = 30 * si.MPa\nf_r = 0.62 * math.sqrt(f_c)\nassert 3.5 <= f_r", {"sqrt(f_c)": "sqrt(f_c / si.MPa)"},
        3.5 / (0.62 * math.sqrt(30)), before="import forallpeople as si\nsi.environment('structural')\n",
    ),
    Remedy("any", "If each must pass, write `all`", FORCES + "assert (P <= R).any()", {"any": "all"}, 1.3),
    Remedy("any", "If one is enough, check the best, as with `min`", FORCES + "assert (P <= R).any()", {"(P <= R).any()": "min(P) <= R"}, 0.6),
    Remedy("any", "Write `and` if both must hold", BEAM + "assert M <= M_R or V <= V_R", {" or ": " and "}, 1.3),
    Remedy(
        "any", "`if` where one says when the other applies", BEAM + "assert V <= 0.5 * V_R or M <= 0.9 * M_R",
        {"assert V <= 0.5 * V_R or": "if V > 0.5 * V_R:\n  assert"}, 80 / 90,
    ),
    Remedy(
        "any", "Give each comparison an `assert` of its own",
        BEAM + "ok = False\nif M <= M_R:\n  ok = True\nif V <= V_R:\n  ok = True\nassert ok",
        {"ok = False\n": "", "if ": "assert ", ":\n  ok = True": "", "\nassert ok": ""}, 1.3,
    ),
]  # fmt: skip

SPAN = "w = given('10 kN/m')\nL = given('6 m')\nM_R = given('50 kNm')\nM = w * L**2 / 8\n"
TWO = "w_1 = given('10 kN/m')\nw_2 = given('12 kN/m')\nL = given('6 m')\nM_1 = w_1 * L**2 / 8\nM_2 = w_2 * L**2 / 8\nassert M_1 <= q('50 kNm')\n"
REPLACED = "G = given('60 kN')\nQ = given('30 kN')\nP = 1.35 * G\nP = 1.5 * Q\nassert P <= 100 * kN"
LATE = "G = given('80 kN')\nP = 1.0 * G\nassert P <= 100 * kN\nP = 1.35 * P\n"
PANEL = "class Panel:\n  def __init__(self, t):\n    self.t = t\n    self.R = self.t * q('10 kN/mm')\n"
AS_AN_ASSERT = "If it is a design check, write it as an `assert`"

MISSED = [
    Remedy(
        "stale", "If the new value is meant, work `M` out afresh", SPAN + "L = given('7 m')\nassert M <= M_R",
        {"assert": "M = w * L**2 / 8\nassert"}, 10 * 7**2 / 8 / 50,
    ),
    Remedy(
        "stale", "If the old one is, give the new one a name of its own",
        SPAN + "L = given('7 m')\nassert M <= M_R\nassert L <= 10 * m", {"L = given('7": "L_2 = given('7", "assert L": "assert L_2"},
        10 * 6**2 / 8 / 50,
    ),
    Remedy(
        "stale", "Make a new `Panel`", "p = Panel(12 * mm)\np.t = 8 * mm\nassert 100 * kN <= p.R",
        {"p.t = 8 * mm": "p = Panel(8 * mm)"}, 100 / 80, before=PANEL,
    ),
    Remedy(
        "stale", "use a `@property`", "p = Panel(12 * mm)\np.t = 8 * mm\nassert 100 * kN <= p.R",
        {"    self.R = ": "  @property\n  def R(self):\n    return "}, 100 / 80, before=PANEL,
    ),
    Remedy("twice", "Give it the values that it was meant for", BENDING + "assert M <= M_R, 'Shear'", {"M <= M_R,": "V <= V_R,"}, 1.3),
    Remedy("twice", "or delete it", SPAN + "assert M <= M_R\nassert M <= M_R, 'Again'", {"\nassert M <= M_R, 'Again'": ""}, 45 / 50),
    Remedy("unused", "Use it there", TWO, {"assert M_1": "assert M_2"}, 12 * 6**2 / 8 / 50),
    Remedy("unused", "check it too", TWO, {"kNm')\n": "kNm')\nassert M_2 <= q('60 kNm')"}, 0.9),
    Remedy("unused", "put it in a `table`", TWO, {"kNm')\n": "kNm')\ntable({'M_2': [M_2]})"}, 0.9),
    Remedy("unused", "tag it `# [result]`", TWO, {"8\nassert": "8  # [result]\nassert"}, 0.9),
    Remedy("unused", "If they add up, write `+=` there", REPLACED, {"P = 1.5": "P += 1.5"}, (1.35 * 60 + 1.5 * 30) / 100),
    Remedy(
        "unused", "If not, give each a name, and check both", REPLACED,
        {"P = 1.35": "P_G = 1.35", "assert P": "assert P_G <= 100 * kN\nassert P"}, 1.35 * 60 / 100,
    ),
    Remedy(
        "unused", "move it above the first line that uses `P`", LATE,
        {"P = 1.35 * P\n": "", "assert": "P = 1.35 * P\nassert"}, 1.35 * 80 / 100,
    ),
    Remedy(
        "unused", "give it a name and a check of its own", LATE,
        {"P = 1.35 * P\n": "P_d = 1.35 * P\nassert P_d <= 120 * kN"}, 1.35 * 80 / 120,
    ),
    Remedy("unused", "write `assert z <= 1`", BENDING + "z = V / V_R\n", {"/ V_R\n": "/ V_R\nassert z <= 1"}, 1.3),
    Remedy("unused", AS_AN_ASSERT, BENDING + "ok = V <= V_R", {"ok =": "assert"}, 1.3),
    Remedy("unused", AS_AN_ASSERT, BENDING + "print(V <= V_R)", {"print(V <= V_R)": "assert V <= V_R"}, 1.3),
    Remedy("unused", AS_AN_ASSERT, BENDING + "if V > V_R:\n  print('FAIL')", {"if V > V_R:\n  print('FAIL')": "assert V <= V_R"}, 1.3),
    Remedy("unused", AS_AN_ASSERT, BENDING + "if V > V_R:\n  'Te zwak'", {"if V > V_R:\n  'Te zwak'": "assert V <= V_R"}, 1.3),
    Remedy(
        "unused", "Write `assert found.success`",
        "found = optimize.root(lambda x: x**2 + 4, 1.0)\nassert abs(found.x[0]) * mm <= 5 * mm",
        {"assert abs": "assert found.success\nassert abs"}, False,
    ),
    Remedy(
        "exceeded", "If that is a failure, write `assert V_Ed <= V_Rd`", LINKS + "assert V_d <= V_links",
        {"assert": "assert V_Ed <= V_Rd\nassert"}, 1.3,
    ),
    Remedy(
        "exceeded", "put that under `if V_Ed > V_Rd:`", LINKS + "assert V_d <= V_links",
        {"assert": "if V_Ed > V_Rd:\n  assert"}, 130 / 200,
    ),
    Remedy("exceeded", "If it is a check, change them over", LINKS + "assert V_Rd <= V_Ed", {"V_Rd <= V_Ed": "V_Ed <= V_Rd"}, 1.3),
    Remedy(
        "exceeded", "If it says which case applies, make it an `if`", LINKS + "assert V_Ed > V_Rd\nassert V_Ed <= V_links",
        {"assert V_Ed > V_Rd\n": "if V_Ed > V_Rd:\n  "}, 130 / 200,
    ),
    Remedy(
        "exceeded", "If that is its limit, write `assert a <= b`",
        SPAN + "assert M <= M_R\na = 5 * w * L**4 / (384 * q('8000 kN*m2'))\nb = L / 360\n", {"360\n": "360\nassert a <= b"},
        5 * 10 * 6**4 / (384 * 8000) / (6 / 360),
    ),
]  # fmt: skip

POSTS = "P = [130 * kN, 60 * kN, 90 * kN]\nR = given('100 kN')\n"
LAST = POSTS + "for P_i in P:\n  N = 1.0 * P_i\nassert N <= R"
FROM_ONE = POSTS + "for i in range(1, len(P)):\n  assert P[i] <= R"
KEYS = "R = {'M16': 60 * kN}\nV = given('70 kN')\nassert V <= 200 * kN\n"

NOT_RUN = [
    Remedy("loop", "If each must pass, indent the check into the loop", LAST, {"\nassert": "\n  assert"}, 1.3),
    Remedy("loop", "For their total, add them up with `+=`", LAST, {"for ": "N = 0 * kN\nfor ", "N = 1.0": "N += 1.0"}, 2.8),
    Remedy("loop", "For all, write `range(len(P))`", FROM_ONE, {"range(1, ": "range("}, 1.3),
    Remedy("loop", "loop over a slice such as `P[1:]`", FROM_ONE, {"i in range(1, len(P))": "P_i in P[1:]", "P[i]": "P_i"}, 0.9),
    Remedy("loop", "take out the `break` or `return`", POSTS + "for N in P[::-1]:\n  assert N <= R\n  break", {"\n  break": ""}, 1.3),
    Remedy(
        "loop", "loop over a copy, `list(...)`", "P = [60 * kN, 130 * kN]\nfor N in P:\n  assert N <= 100 * kN\n  P.remove(N)",
        {"in P": "in list(P)"}, 1.3,
    ),
    Remedy(
        "loop", "make that a list", POSTS + "N = (1.5 * x for x in P)\ntotal = sum(N)\nfor N_i in N:\n  assert N_i <= R",
        {"(1.5 * x for x in P)": "[1.5 * x for x in P]"}, 1.5 * 1.3,
    ),
    Remedy(
        "loop", "See why it is empty", POSTS + "done = [check(N, R) for N in P if N < 0 * kN]", {"N < 0": "N > 0"}, 1.3,
        before="def check(N, R):\n  assert N <= R\n",
    ),
    Remedy(
        "loop", "Add it to the table", KEYS + "for bolt in ['M16', 'M20']:\n  if bolt not in R:\n    continue\n  assert V / 2 <= R[bolt]",
        {"60 * kN}": "60 * kN, 'M20': 94 * kN}"}, 35 / 60,
    ),
    Remedy(
        "loop", "leave it out of what the loop goes through",
        KEYS + "for bolt in ['M16', 'M20']:\n  if bolt not in R:\n    continue\n  assert V / 2 <= R[bolt]", {", 'M20'": ""}, 35 / 60,
    ),
    Remedy(
        "loop", "Return after the loop", POSTS + "assert all_hold(P[::-1], R)", {"    else:\n      return True": "  return True"}, False,
        before="def all_hold(P, R):\n  for N in P:\n    if N > R:\n      return False\n    else:\n      return True\n",
    ),
    Remedy(
        "loop", "Write `lambda k=k: ...`", "cases = [lambda: k * 80 * kN for k in (1.5, 1.0)]\nassert max(f() for f in cases) <= 100 * kN",
        {"lambda:": "lambda k=k:"}, 1.5 * 80 / 100,
    ),
    Remedy(
        "unused", "Give it more to try, and end it with `else: raise ...`",
        "for t in [6 * mm, 8 * mm]:\n  if t * q('10 kN/mm') >= 95 * kN:\n    break\nassert t <= 20 * mm",
        {"8 * mm]": "8 * mm, 10 * mm]", "break\n": "break\nelse:\n  raise ValueError('No plate will do')\n"}, 10 / 20,
    ),
    Remedy("branch", "Take the check out of the `if`", BENDING + "if V < V_R:\n  assert V <= V_R", {"if V < V_R:\n  ": ""}, 1.3),
    Remedy(
        "branch", "Add an `else:` or a `case _:` with its own check",
        BEAM + "kind = 'tie'\nif kind == 'beam':\n  assert M <= M_R\nelif kind == 'slab':\n  assert M <= M_R / 2\n",
        {"/ 2\n": "/ 2\nelse:\n  assert V <= V_R"}, 1.3,
    ),
    Remedy(
        "branch", "or with `assert False`", BEAM + "match 'tie':\n  case 'beam':\n    assert M <= M_R\n",
        {"<= M_R\n": "<= M_R\n  case _:\n    assert False"}, False,
    ),
    Remedy("commented", "Put it back", BENDING + "# assert V <= V_R", {"# ": ""}, 1.3),
    Remedy("commented", "or delete it", BENDING + "# assert M <= M_R / 2", {"# assert M <= M_R / 2": ""}, 0.8),
    Remedy(
        "caught", "Let it stop the calc, and mend its cause", KEYS + "try:\n  V_R = R['m16']\n  assert V <= V_R\nexcept KeyError:\n  pass",
        {"try:\n  ": "", "  assert": "assert", "\nexcept KeyError:\n  pass": "", "'m16'": "'M16'"}, 70 / 60,
    ),
    Remedy(
        "caught", "write its condition as an `assert`",
        BEAM + "try:\n  if V > V_R:\n    raise ValueError('Shear')\nexcept ValueError as error:\n  print(error)",
        {"try:\n  if V > V_R:\n    raise ValueError('Shear')\nexcept ValueError as error:\n  print(error)": "assert V <= V_R"}, 1.3,
    ),
    Remedy(
        "caught", "Catch only the error that you expect",
        KEYS + "try:\n  V_R = R['M20']\nexcept Exception:\n  V_R = 94 * kN\nassert V <= V_R", {"Exception": "KeyError"}, 70 / 94,
    ),
    Remedy(
        "caught", "Move it below the `try`", "assert factored(80 * kN) <= 100 * kN", {"    return P": "    pass\n  return P"}, 1.2,
        before="def factored(P):\n  try:\n    P = 1.5 * P\n  finally:\n    return P\n",
    ),
    Remedy(
        "warning", "make it an `assert`", BENDING + "if V > V_R:\n  warnings.warn('Shear')",
        {"if V > V_R:\n  warnings.warn('Shear')": "assert V <= V_R"}, 1.3,
    ),
    Remedy(
        "warning", "Mend its cause", "d = optimize.fsolve(lambda d: d**2 + 400, 10.0)[0] * mm\nassert abs(d) <= 16 * mm",
        {"+ 400": "- 400"}, 20 / 16,
    ),
]  # fmt: skip

REMEDIES = SIGNS + TOO_EASY + MISSED + NOT_RUN


@pytest.mark.filterwarnings("always")
@pytest.mark.parametrize("remedy", REMEDIES, ids=str)
def test_the_remedy_gives_the_right_outcome(remedy):
    remedy.try_out()
