"""Each slip raises its point or error; the remedy that it names, and sound calcs like it, raise none."""

import pytest

from support.capture import run_calc

BEFORE = """
import pandas as pd
from scipy import optimize
from contextlib import suppress
from concurrent.futures import ThreadPoolExecutor
kN = u.kN
def check(P):
    assert P <= 100, "Axial"
def careless(P):
    if P > 100:
        print("FAIL")
def fragile(member):
    P = member["P"]
    assert P <= 100
def forgetful(P):
    ok = P <= 100
    return P
class Interval:
    def __le__(self, other): return True
    def __float__(self): return 0.5
"""

# The kind of point, the slip, and the calc as the point says to write it.
POINTS = [
    ("unused", "ok = 120 <= 100\nprint(ok)", "ok = 80 <= 100\nassert ok"),
    ("unused", "for P in [150, 50]:\n  ok = P <= 100\nassert ok", "for P in [60, 50]:\n  ok = P <= 100\n  assert ok"),
    ("unused", "r = []\nfor P in [150, 50]:\n  r.append(P <= 100)", "r = [P <= 100 for P in [60, 50]]\nassert all(r)"),
    ("unused", "M = 120\nstatus = 'OK' if M <= 100 else 'NG'", "M = 80\nstatus = 'OK' if M <= 100 else 'NG'"),
    ("unused", "careless(120)", "careless(80)"),
    ("unused", "forgetful(120)", "forgetful(80)"),
    ("unused", "M = 120\nif M > 100:\n  '**Fails** in bending'", "'The load at which it fails'"),
    ("unused", "M = 120\neta = M / 100", "M = 120\neta = M / 100\nn = ceil(eta)"),
    ("unused", "M = 120\noverstressed = M > 100", "M = 80\noverstressed = M > 100"),
    ("unused", "M = np.array([50, 120])\ntable({'M': M, 'ok': M <= 100})", "table({'braced': [True, False]})"),
    ("unused", "d = pd.DataFrame({'M': [50, 120]})\nd['ok'] = d.M <= 100\ntable(d)", "d = pd.DataFrame({'M': [50, 120]})\nd['big'] = d.M > 100\ne = d[d.big]"),
    ("unused", "M = np.array([50, 120])\ns = np.where(M <= 100, 'OK', 'FAIL')", "braced = given(False)\nsway = False"),
    ("loop", "for P in []:\n  check(P)", "t = 0\nfor P in []:\n  t += P"),
    ("loop", "for P in [50, 150]:\n  check(P)\n  break", "for n, P in [(1, 50), (2, 150)]:\n  if n == 1:\n    check(P)\n    break"),
    ("loop", "L = [50, 150]\nfor P in L:\n  check(P)\n  L.remove(P)", "L = [50, 60]\nfor P in list(L):\n  check(P)\n  L.remove(P)"),
    ("loop", "x = [check(P) for P in []]", "x = [abs(P) for P in []]"),
    ("loop", "g = (P for P in [50])\nfor n in (1, 2):\n  for P in g:\n    check(n * P)", "g = list(P for P in [50])\nfor n in (1, 2):\n  for P in g:\n    check(n * P)"),
    ("zip", "assert all(P <= R for P, R in zip([50, 150], [100]))", "x = [1, 2, 3]\nassert all(a <= b for a, b in zip(x, x[1:]))"),
    ("zip", "for P, R in zip([50, 150], [100]):\n  assert P <= R", "for P, R in zip([50, 150], [100], strict=False):\n  assert P <= R"),
    ("branch", "k = 'c'\nif k == 'a':\n  check(1)\nelif k == 'b':\n  check(2)", "k = 'c'\nif k == 'a':\n  check(1)\nelif k == 'b':\n  check(2)\nelse:\n  check(3)"),
    ("branch", "match 'c':\n  case 'a':\n    check(1)", "match 'c':\n  case 'a':\n    check(1)\n  case _:\n    check(2)"),
    ("caught", "try:\n  M = 1 / 0\nexcept Exception:\n  M = 0", "try:\n  M = 1 / 0\nexcept ZeroDivisionError:\n  M = 0"),
    ("caught", "with suppress(KeyError):\n  check({}['P'])", "with pytest.raises(KeyError):\n  {}['P']"),
    ("caught", "with ThreadPoolExecutor() as pool:\n  pool.submit(fragile, {})", "fragile({'P': 1})"),
    ("caught", "for m in [{}, {'P': 1}]:\n  try:\n    fragile(m)\n  except KeyError:\n    continue", "try:\n  check(1)\n  {}['P']\nexcept KeyError:\n  pass"),
    ("text", "kind = 'Beam '\nif kind == 'beam':\n  M = 1", "kind = 'column'\nif kind == 'beam':\n  M = 1"),
    ("text", "d = pd.DataFrame({'k': ['beam', 'Beam']})\ne = d[d.k == 'beam']", "a = 'Y'\nif a in ('y', 'Y'):\n  M = 1"),
    ("empty", "ok = all(P <= 100 for P in [])\nassert ok", "ok = all(P <= 100 for P in [1])\nassert ok"),
    ("empty", "P = pd.Series([900.0])\nassert P[P < 0].sum() <= 100", "assert sum([]) <= 100"),
    ("keys", "assert max({1: 150, 2: 50}) <= 100", "assert max({1: 90, 2: 50}.values()) <= 100"),
    ("key", "P = {'C1': 150, 'C1': 50}", "P = {'C1': 150, 'C2': 50}"),
    ("power", "L = 6\nM = 10 * L ^ 2", "L = 6\nM = 10 * L**2"),
    ("angle", "K = tan(30)", "K = tan(30 * u.deg) + tan(0.5) + math.sin(4 * pi)"),
    ("percent", "assert q('6 %') <= 4", "assert q('3 %') <= 4 * u.percent"),
    ("matrix", "K = np.eye(2) + 1\nF = K**-1", "K = np.eye(2) + 1\nF = np.linalg.inv(K)\nG = 1 / K"),
    ("sign", "N = -900 * kN\nassert N <= 500 * kN", "N = -400 * kN\nassert abs(N) <= 500 * kN\nassert N <= 500 * kN"),
    ("sign", "s = -20\nassert s <= 3", "s = -20\nassert s <= 3\nassert s >= -24"),
    ("sign", "N, R = -900, -500\nassert N <= R", "s, f_c, f_t = -10, -24, 3\nassert s >= f_c\nassert s <= f_t"),
    ("sign", "N = -900\nassert not N > 500", "N = 900\nassert -N <= 500"),
    ("sign", "P, R = 50, -100\neta = P / R\nassert eta <= 1", "P, R = 50, 100\neta = P / R\nassert eta <= 1"),
    ("sign", "N = np.array([400, -1200]) * kN\nassert N <= 1000 * kN", "T = given('-30 degC')\nassert T <= q('20 degC')"),
    ("sign", "N = pd.Series([400, -1200])\nok = (N <= 1000).all()\nassert ok", "z = -8\nassert -10 <= z <= 5"),
    ("sign", "n, a, b = 0.5, -60, 100\nU = n / 1 + 8 / 9 * (a / b + 10 / b)\nassert U <= 1", "n, a, b = 0.5, -60, 100\nassert n / 1 + max(a / b, 0) <= 1"),
    ("sign", "n = np.array([-0.9, 0.1])\nassert (n / 1 + 95 / 100).min() <= 2 and n / 1 + 0.85 / 1 <= 1", "C = 0.6 + 0.4 * (-50 / 100)\nassert C * (90 / 40) <= 1"),
    ("stale", "L = 4\nM = L**2\nL = 8\nV = L\nassert M <= 30", "L = given(4)\nM_1 = L**2\nL = given(5)\nM_2 = L**2\nassert M_1 <= 30\nassert M_2 <= 30"),
    ("type", "assert Interval() <= 1", "assert float(Interval()) * kN <= 1 * kN"),
    ("type", "ok = Interval() <= 1\nassert ok", "from fractions import Fraction\nassert Fraction(1, 2) <= 1"),
    ("type", "assert all(x <= 1 for x in [Interval()])", "assert [1, 'a'] == [1, 'a']"),
    ("type", "assert bool('FAIL')", "assert bool(1 < 2)"),
    ("type", "assert np.ma.masked_greater([1.0, 5.0], 2).max(axis=0, keepdims=True) <= 2", "assert np.float32(1) <= 2"),
    ("unused", "R, H = 90, 100\nFS_sliding = R / H", "R, H = 90, 100\nFS = R / H\nassert FS <= 1\nsubmerged = R > H"),
    ("unused", "s = 300\nMS = 250 / s - 1", "s = 200\nMS = 250 / s - 1"),
    ("unused", "d = 30\nif d <= 20:\n  print('OK')\nelse:\n  print('Go deeper')", "d = 30\nif d <= 20:\n  print('OK')\nelse:\n  print('No check is needed')"),
    ("unused", "d = 30\nif d > 20:\n  print(f'{d} exceeds the limit')", "for d in (30, 10):\n  if d > 20:\n    print('too large')\n    continue"),
    ("unused", "n_fail = 0\nif 150 > 100:\n  n_fail += 1", "n_fail = 0\nif 50 > 100:\n  n_fail += 1\nassert n_fail == 0"),
    ("unused", "failed = [P for P in [150] if P > 100]", "failed = [P for P in [50] if P > 100]\nassert not failed"),
    ("unused", "all_ok = True\nif 150 > 100:\n  all_ok = False", "all_ok = True\nif 50 > 100:\n  all_ok = False"),
    ("unused", "M = pd.Series([1.0])\nM.mul(1.5)", "M = pd.Series([1.0])\nM = M.mul(1.5)"),
    ("unused", "r = optimize.root(lambda y: np.cos(y) + 4, 0.5)\ny = r.x[0]", "r = optimize.root(np.cos, 1.5)\nassert r.success"),
    ("exceeded", "V_Ed, V_Rd = 300, 200\nassert V_Ed > 0", "V_Ed, V_Rd = 300, 200\nassert V_Ed <= 2 * V_Rd"),
    ("exceeded", "M_u, phi_M_n = 300, 200\nassert phi_M_n <= M_u", "M_u, phi_M_n = 100, 200\nassert M_u <= phi_M_n"),
    ("loop", "for P in [150, 50]:\n  r = P / 100\nassert r <= 1", "N = 0\nfor P in [40, 50]:\n  N += P\n  r = N / 100\nassert r <= 1"),
    ("loop", "P = [150, 50]\nfor i in range(1, len(P)):\n  check(P[i])", "P = [60, 50]\nfor i in range(len(P)):\n  check(P[i])\nfor i in range(1, len(P)):\n  check(P[i] - P[i - 1] + 20)"),
    ("loop", "f = [lambda: P <= 100 for P in (150, 50)]", "f = [lambda P=P: P <= 100 for P in (60, 50)]"),
    ("sign", "M = np.array([40, -180]) * kN\nassert M.max() <= 100 * kN", "M = np.array([40, -180]) * kN\nassert M.max() <= 100 * kN\nassert -M.min() <= 200 * kN"),
    ("sign", "assert abs(max(40, -180)) <= 100", "assert max(abs(40), abs(-80)) <= 100\ns_min = -24\nassert -10 >= s_min"),
    ("always", "g = 'S235'\nif g == 'S355' or 'S460':\n  f = 355", "g = 'S235'\nif g in ('S355', 'S460'):\n  f = 355"),
    ("always", "V_Rd = 1\nassert V_Rd <= V_Rd", "V, V_Rd = 1, 2\nassert V <= V_Rd"),
    ("always", "braced = 'no'\nK = 1 if braced else 2", "braced = 'no'\nK = 1 if braced != 'no' else 2"),
    ("always", "ok = np.array([False])\nif ok.all:\n  K = 1", "hit = np.array([False])\nif hit.all():\n  K = 1"),
    ("always", "ok = np.float64(2) <= 1\nassert ok is not False", "ok = np.float64(1) <= 2\nassert ok == True"),
    ("always", "assert np.isclose(5e-9, 1e-10)", "assert np.isclose(1e-10, 1e-10, atol=0)"),
    ("rounding", "r = 140 / 100\nassert round(r) <= 1", "r = 100.4 / 100\nassert round(r, 2) <= 1"),
    ("rounding", "assert 190 // 100 <= 1", "assert 90 / 100 <= 1"),
    ("infinite", "with np.errstate(all='ignore'):\n  R = 5 / np.float64(0)\nassert 150 <= R", "R = math.inf\nassert 150 <= R"),
    ("any", "r = np.array([0.5, 1.4])\nassert (r <= 1).any()", "R = np.array([50, 140])\nP = 90\nassert (P <= R).any()\nassert (R <= 150).all()"),
    ("dropped", "j = pd.DataFrame({'m': ['B1', 'B3']}).merge(pd.DataFrame({'m': ['B1']}))", "j = pd.merge(pd.DataFrame({'m': ['B1', 'B3']}), pd.DataFrame({'m': ['B1']}), how='inner')"),
    ("dropped", "d = pd.DataFrame({'m': ['B1', None]})\ng = d.groupby('m')", "d = pd.DataFrame({'m': ['B1', None]})\ng = d.ffill().groupby('m')\nh = d.groupby('m', dropna=False)"),
    ("key", "M = dict(zip(['B1', 'B1'], [150, 50]))", "M = list(zip(['B1', 'B1'], [150, 50]))"),
    ("key", "M = {m: P for m, P in [('B1', 150), ('B1', 50)]}", "for n in (1, 2):\n  M = {m: n * P for m, P in [('B1', 50), ('B1', 50)]}"),
    ("keys", "assert 'NG' not in pd.Series(['NG'])", "assert 'NG' not in pd.Series(['OK']).tolist()"),
    ("keys", "d = max({16: 201, 20: 314})", "T = {16: 201, 20: 314}\nd = max(T.keys())\nA = T[max(T)]\nassert min(T) <= d <= max(T)"),
    ("text", "P = max(['95', '120'])", "P = max(float(P) for P in ['95', '120'])"),
    ("comma", "gamma = 1,5", "gamma, P, pair = 1.5, 12_500, (1,5)"),
    ("lost", "gamma = 1\nif gamma:\n  gama = 1.35", "M_sag = 1\nif M_sag:\n  M_hog = 1.35"),
    ("list", "G, Q = [6, 8], [5, 4]\nF = G + Q", "G, Q = [1, 2], [3, 4]\nF = np.array(G) + Q\nboth = [*G, *Q]"),
    ("list", "G = [1, 2]\nF = 2 * G", "F = [0.0] * 3 + [1, 2] * 2"),
    ("alias", "R = np.ones(2)\nS = R\nS[0] = 2\nassert R.sum() <= 5", "R = np.ones(2)\nS = R.copy()\nS *= 2\na = 1\nb = a\nb += 1\nassert a <= R.sum()"),
    ("range", "k = np.interp(45, [10, 30], [1, 2])", "k = np.interp(45, [10, 30], [1, 2], right=2)"),
    ("turns", "assert sqrt(q('2 t') / q('50 kN/m')) <= q('0.5 s')", "assert 2 * pi * sqrt(q('2 t') / q('50 kN/m')) <= q('2 s')\nassert sqrt(q('3 m') / q('9.81 m/s2')) <= q('1 s')"),
    ("turns", "assert sqrt(q('2 kN/m') / q('2 t')) <= q('3 Hz')", "assert sqrt(q('2 kN/m') / q('2 t')) / (2 * pi) <= q('3 Hz')"),
    ("turns", "T = q('15 kW') / q('1450 1/min')", "T = q('15 kW') / q('1450 rpm')\nS = q('15 kW') / (2 * pi * q('1450 1/min'))"),
    ("turns", "F = q('2 kg') * q('1 m') * q('1450 1/min')**2", "F = q('2 kg') * q('1 m') * (2 * pi * q('1450 1/min'))**2\nQ = q('40 1/min') * q('2 L')"),
    ("conversion", "T = 9550 * q('15 kW') / q('1450 rpm')", "T = (q('15 kW') / q('1450 rpm')).to('N*m')"),
    ("conversion", "Q = q('90 m3/h') / 3600", "Q = q('90 m3/h').to('m3/s')"),
    ("loop", "R = {'a': 1}\nfor m in 'ab':\n  if m not in R:\n    continue\n  check(R[m])", "R = {'a': 1, 'b': 2}\nfor m in 'ab':\n  if m not in R:\n    continue\n  check(R[m])"),
    ("loop", "R = {'a': 1}\nfor m in 'ab':\n  P = R.get(m)\n  if P is not None:\n    check(P)", "R = {'a': 1}\nt = 0\nfor m in 'ab':\n  if m in R:\n    t += R[m]"),
    ("loop", "def ok(L):\n  for P in L:\n    if P > 100:\n      return False\n    else:\n      return True\nassert ok([1, 150])", "def ok(L):\n  for P in L:\n    if P > 100:\n      return False\n  return True\nassert ok([1])"),
    ("unused", "x = 1\nfor i in range(3):\n  x = x / 2\n  if abs(x - 0) < 1e-6:\n    break", "x = 1\nfor i in range(30):\n  x = x / 2\n  if abs(x - 0) < 1e-6:\n    break\nelse:\n  raise ValueError"),
    ("unused", "err, n = 1, 0\nwhile err > 1e-6 and n < 3:\n  err, n = err / 2, n + 1", "err, n = 1, 0\nwhile err > 1e-6 and n < 30:\n  err, n = err / 2, n + 1"),
    ("unused", "for R in (1, 2):\n  if 9 <= R:\n    break", "for R in (1, 20):\n  if 9 <= R:\n    break"),
    ("caught", "try:\n  raise ValueError('Too long')\nexcept ValueError as e:\n  print(e)", "try:\n  raise ValueError('No table')\nexcept ValueError:\n  k = 1"),
    ("caught", "def f():\n  try:\n    1 / 0\n  finally:\n    return True\nassert f()", "def f():\n  try:\n    x = 1\n  finally:\n    pass\n  return True\nassert f()"),
    ("text", "Q = {'live': 1}.get('Live', 0)", "Q = {'live': 1}.get('snow', 0)"),
    ("lost", "G = 1\nF = 1.35 * G\n+ 1.5 * G", "G = 1\nF = (1.35 * G\n+ 1.5 * G)\n-G"),
    ("lost", "N = 1\nN =+ 2", "N = 1\nN += 2"),
    ("empty", "failed = [P for P in [] if P > 100]\nassert not failed", "big = [P for P in [] if P > 100]"),
    ("lost", "b = Interval()\nb.span = 4\nb.Span = 9\nL = b.span", "d = pd.Series([1])\nd.index = pd.Index([2])"),
    ("key", "M = pd.Series([9, 1], index=['a', 'a']).to_dict()", "M = pd.Series([9, 1], index=['a', 'a']).groupby(level=0).max().to_dict()"),
    ("lost", "gamma: 1.5\nx = 1", "gamma: float | None\ngamma = 1.5"),
    ("lost", "L = [1]\nfor M in L:\n  M = 1.5 * M", "L = [1.5 * M for M in [1]]"),
    ("lost", "d = pd.DataFrame({'M': [1]})\nfor _, r in d.iterrows():\n  r['M'] = 2", "d = pd.DataFrame({'M': [1]})\nd['M'] = 2"),
    ("lost", "def M(w, L=4):\n  return w * L\nw, L2 = 1, 2\ndef g():\n  L = 9\n  return M(w)\ny = g()", "def M(w, L=4):\n  return w * L\ndef g():\n  L = 9\n  return M(1, L=L)\ny = g()"),
    ("stale", "class B:\n  def __init__(self, M):\n    self.r = M / 100\nb = B(50)\nb.M = 150\nassert b.r <= 1", "class B:\n  def __init__(self, M):\n    self.r = M / 100\nb = B(50)\nb = B(60)\nassert b.r <= 1"),
    ("magnitude", "d, lim = q('0.05 m'), q('20 mm')\nassert d.magnitude <= lim.magnitude", "d, lim = q('0.01 m'), q('20 mm')\nassert d <= lim\nassert d.m_as('mm') <= lim.magnitude"),
    ("magnitude", "r = q('2 kN').m_as('kN') / q('1 kN').m_as('N')\nassert r <= 1", "assert q('1 MPa').m_as('MPa') / q('2 MPa').m_as('N/mm2') <= 1"),
    ("loop", "for d in [1, 2]:\n  R = 50 * d\nassert 80 / R <= 1", "for k in [1, 2]:\n  P = 40 * k\nassert P / 100 <= 1"),
    ("unused", "def f(P):\n  return {'ok': P <= 100}\nr = f(150)", "def f(P):\n  return {'ok': P <= 100}\nr = f(150)\nif not r['ok']:\n  check(1)"),
    ("unused", "M = np.array([150])\ntable({'Utilisation': M / 100})", "M = np.array([90])\ntable({'Utilisation': M / 100, 'Utilisation %': M})"),
    ("sign", "M = 40 / (1 - 1500 / 1000)", "N, N_cr = 500, 1000\nrequire(N < N_cr)\nM = 40 / (1 - N / N_cr)\nX = 1 / (1 - 3**2 / 2**2)"),
    ("commented", "M = 150\n# assert M <= 100", "M = 150\n# We assert that M > 0"),
    ("commented", "M = 150\n'assert M <= 100'", "M = 90\nassert M <= 100"),
    ("always", "assert 150 <= 100 or True", "assert 90 <= 100"),
    ("always", "assert 150 == pytest.approx(100, 5)", "assert 102 == pytest.approx(100, rel=0.05)"),
    ("branch", "on = 0\nassert 150 <= 100 if on else True", "on = 0\nassert 150 <= 100 if on else 1 <= 2"),
    ("rounding", "uc = min(150 / 100, 1.0)\nassert uc <= 1", "chi = min(150 / 100, 1.0)\nassert chi <= 1"),
]  # fmt: skip


@pytest.mark.parametrize(("kind", "slip", "sound"), POINTS)
def test_a_slip_is_a_point_and_its_sound_twin_is_not(kind, slip, sound):
    run = run_calc(slip, BEFORE, raises=True)
    assert kind in run.points or (kind == "type" and run.error)
    run = run_calc(sound, BEFORE)
    assert run.points == {}
    assert all(check.passed for check in run.of("check"))


@pytest.mark.parametrize(
    ("line", "is_a_point"),
    [
        ("warnings.warn('Too slender')", True),
        ("y = optimize.fsolve(lambda y: y**2 + 4, 0.5)", True),
        ("y = 1 / np.zeros(2)", False),
        ("warnings.warn('Use check2', DeprecationWarning)", False),
    ],
)
def test_a_warning_about_a_result_is_a_point_and_is_still_given(line, is_a_point):
    with pytest.warns(Warning, match="."):
        run = run_calc(f"import warnings\n{line}", BEFORE)
    assert ("warning" in run.points) == is_a_point


@pytest.mark.parametrize(
    "body",
    [
        "drift = pd.Series([1.0, 2, 4]).diff()\nassert drift.abs().max() <= 2",
        "assert pd.Series([1.0, 2, 4]).rolling(2).mean().max() <= 3",
        "N = pd.Series([1, np.nan]).dropna()\nassert N.max() <= 2",
        "d = pd.DataFrame({'N': [1, 2], 'note': [np.nan, 3]})\nassert d.N.max() <= 2",
        "for r in pd.DataFrame({'N': [1], 'note': [None]}, dtype=float).itertuples():\n  if pd.notna(r.note):\n    pass\n  assert r.N <= 2",
    ],
)
def test_a_blank_that_goes_into_no_check_fails_none(body):
    assert run_calc(body, BEFORE).check.passed


@pytest.mark.parametrize("series", ["N", "N.diff()", "N + pd.Series([1, 1, 1]).diff().fillna(0)"])
def test_a_blank_of_the_data_still_fails(series):
    assert not run_calc(f"N = pd.Series([1, 1, np.nan])\nassert ({series}).max() <= 2", BEFORE).check.passed


def test_statistics_of_a_series_of_quantities():
    run = run_calc(
        "M = pd.Series([1.0, 2, 6]) * kN\ny = M.mean(), M.median(), M.std(), M.quantile(0.25)", BEFORE
    )
    assert [value.m_as("kN") for value in run.variables["y"]] == pytest.approx([3, 2, 7**0.5, 1.5])
    run = run_calc("M = pd.Series([1.0, None]) * kN\nassert M.mean() <= 5 * kN", BEFORE)
    assert not run.check.passed


ERRORS = [
    ("`raise`", "if 2 > 1:\n  ValueError('Too long')", "if 1 > 2:\n  raise ValueError('Too long')"),
    ("values()", "assert all({'a': 1 > 2})", "assert all({'a': 1 < 2}.values())"),
    ("axis=None", "d = pd.DataFrame({'a': [2]})\nok = all(d <= 1)", "d = pd.DataFrame({'a': [1]})\nassert (d <= 1).all(axis=None)"),
    ("axis=None", "assert max(pd.DataFrame({1: [5]})) <= 2", "assert pd.DataFrame({1: [1]}).max(axis=None) <= 2"),
    ("of its own", "a, b = 1 < 2, 3 < 2\nassert a, b", "assert 1 < 2\nassert 2 < 3"),
    ("dtype=float", "x = np.zeros(2, int)\nx[0] += 0.5", "x = np.zeros(2, dtype=float)\nx[0] += 0.5"),
    ("dtype=float", "L = pd.Series([60_000])\nI = L**4", "L = pd.Series([60_000], dtype=float)\nI = L**4"),
    ("rename one", "ℓ = 2\nl = 3", "ϕ = 2\nx = φ"),
    ("[::-1]", "p = np.interp(15, [30, 10], [2, 1])", "assert np.interp(15, [30, 10][::-1], [2, 1][::-1]) == 1.25"),
    ("no elements", "assert pd.Series([], dtype=float) <= 1", "assert pd.Series([0.5]) <= 1"),
    ("compares text", "assert (pd.Series(['900']) <= '95').all()", "assert (pd.Series(['90']).astype(float) <= 95).all()"),
    ("bool(r)", "class V(float):\n  def __bool__(self): return self != 0\nr = V(1)\nassert r", "class V(float):\n  def __bool__(self): return self != 0\nr = V(1)\nassert bool(r)"),
]  # fmt: skip


@pytest.mark.parametrize(("remedy", "slip", "sound"), ERRORS)
def test_an_error_names_a_remedy_that_works(remedy, slip, sound):
    assert remedy in str(run_calc(slip, BEFORE, raises=True).error)
    run = run_calc(sound, BEFORE)
    assert run.points == {}
    assert all(check.passed for check in run.of("check"))


def test_a_derated_apparent_power_prints_as_one():
    assert run_calc("S = 0.8 * q('500 kVA')").named("S").value.unit == "kVA"
