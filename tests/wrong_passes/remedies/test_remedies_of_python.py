"""The remedies for Python, numpy and pandas that do not do what they seem to give the right outcome."""

import pytest

from support.remedies import Remedy

LISTS = "G = [40 * kN, 60 * kN]\nQ = [30 * kN, 50 * kN]\nP = G + Q\nassert max(P) <= 100 * kN"
PAIRS = "P = [60 * kN, 130 * kN]\nR = [100 * kN]\nfor N, N_R in zip(P, R):\n  assert N <= N_R"
FLOORS = "P = {1: 130, 2: 60}\n"
TWICE = "loads = [('C1', 70 * kN), ('C1', 50 * kN)]\nP = {name: N for name, N in loads}\nassert max(P.values()) <= 100 * kN"
STIFFNESS = "K = np.array([[200.0, -100.0], [-100.0, 100.0]])\nF = np.array([0.0, 10.0])\nC = K**-1\n"
CURVE = "k = np.interp(30, [10, 20], [1.0, 0.8])\nassert 70 * kN <= k * 100 * kN"
BLANK = "d = pd.DataFrame({'post': ['C1', None, 'C2'], 'P': [70.0, 50.0, 60.0]})\nP = d.groupby('post').P.sum()\nassert P.max() * kN <= 100 * kN"
JOIN = """
forces = pd.DataFrame({'post': ['C1', 'C2x'], 'P': [60.0, 130.0]})
posts = pd.DataFrame({'post': ['C1', 'C2'], 'R': [100.0, 100.0]})
d = forces.merge(posts, on='post')
assert (d.P / d.R).max() <= 1
"""
ROWS = "d = pd.DataFrame({'kind': ['beam', 'post'], 'P': [60.0, 80.0]})\n"

REMEDIES = [
    Remedy("list", "For each element's, use `np.array(...)`", LISTS, {"G + Q": "np.array(G) + np.array(Q)"}, (60 + 50) / 100),
    Remedy("list", "to join lists, write `[*a, *b]`", LISTS, {"G + Q": "[*G, *Q]"}, 0.6),
    Remedy("list", "repeats the list", LISTS.replace("G + Q", "2 * G"), {"2 * G": "2 * np.array(G)"}, 1.2),
    Remedy("zip", "Make them equal", PAIRS, {"[100 * kN]": "[100 * kN, 120 * kN]"}, 130 / 120),
    Remedy("zip", "write `strict=False` if it is meant", PAIRS, {"P, R)": "P, R, strict=False)"}, 0.6),
    Remedy("keys", "Give it `.values()`", FLOORS + "assert max(P) * kN <= 100 * kN", {"max(P)": "max(P.values())"}, 1.3),
    Remedy("keys", "`.keys()` if they are meant", FLOORS + "assert max(P) * 3 * m <= 10 * m", {"max(P)": "max(P.keys())"}, 0.6),
    Remedy(
        "keys", "Write `.tolist()` after it", ROWS + "k = 1.5 if 'post' in d.kind else 1.0\nassert k * 80 * kN <= 100 * kN",
        {"d.kind": "d.kind.tolist()"}, 1.2,
    ),
    Remedy(
        "key", "Rename one", "P = {'C1': 130 * kN, 'C1': 60 * kN}\nassert max(P.values()) <= 100 * kN", {"'C1': 60": "'C2': 60"}, 1.3,
    ),
    Remedy(
        "key", "To check each, keep a list of pairs", TWICE,
        {"{name: N for name, N in loads}": "[(name, N) for name, N in loads]", "P.values()": "N for _, N in P"}, 0.7,
    ),
    Remedy(
        "key", "If they act together, sum them for each key", TWICE,
        {"name: N for name, N": "name: sum(N for other, N in loads if other == name) for name, _"}, 1.2,
    ),
    Remedy(
        "text", "Take `float(...)` of each", "cells = ['90', '130']\nassert float(max(cells)) * kN <= 100 * kN",
        {"float(max(cells))": "max(float(cell) for cell in cells)"}, 1.3,
    ),
    Remedy(
        "text", "capitals and spaces count. Spell them alike",
        "use = 'Storage'\nk = 1.5 if use == 'storage' else 1.0\nassert k * 80 * kN <= 100 * kN", {"'Storage'": "'storage'"}, 1.2,
    ),
    Remedy(
        "text", "so the default is used. Spell them alike",
        "f_y = {'S235': 235 * MPa}.get('s235', 355 * MPa)\nassert 300 * MPa <= f_y", {"'s235'": "'S235'"}, 300 / 235,
    ),
    Remedy("empty", "See why nothing was selected", ROWS + "assert d.P[d.kind == 'column'].sum() * kN <= 70 * kN", {"'column'": "'post'"}, 80 / 70),
    Remedy(
        "empty", "looked at no elements", "P = [130 * kN]\nok = all(N <= 100 * kN for N in P if N < 0 * kN)\nassert ok", {"N < 0": "N > 0"}, False,
    ),
    Remedy(
        "empty", "See why there are none", "P = [130 * kN][1:]\nfailures = [N for N in P if N > 100 * kN]\nassert len(failures) == 0",
        {"[1:]": ""}, False,
    ),
    Remedy("matrix", "For the inverse write `np.linalg.inv(K)`", STIFFNESS + "assert (C @ F)[1] <= 0.15", {"K**-1": "np.linalg.inv(K)"}, (10 / 100 + 10 / 100) / 0.15),
    Remedy("matrix", "for each element's, `1 / K`", STIFFNESS + "assert C[0, 0] <= 0.01", {"K**-1": "1 / K"}, 0.5),
    Remedy("range", "Extend the table", CURVE, {"20]": "20, 40]", "0.8]": "0.8, 0.4]"}, 70 / 60),
    Remedy("range", "say what holds there with `right=`", CURVE, {"0.8])": "0.8], right=0.5)"}, 70 / 50),
    Remedy("dropped", "If a blank repeats the cell above, write `.ffill()` first", BLANK, {"d.groupby": "d.ffill().groupby"}, 1.2),
    Remedy("dropped", "write `dropna=False`", BLANK, {"('post')": "('post', dropna=False)"}, 0.7),
    Remedy("dropped", "Mend the names", JOIN, {"C2x": "C2"}, 1.3),
    Remedy("dropped", 'write `how="inner"` if it is meant', JOIN, {"on='post'": "on='post', how='inner'"}, 0.6),
    Remedy(
        "unused", "Write `d = d.sort_values(...)`", ROWS + "d.sort_values('P', ascending=False)\nassert d.P.iloc[0] * kN <= 70 * kN",
        {"d.sort_values": "d = d.sort_values"}, 80 / 70,
    ),
    Remedy(
        "alias", "Write `R_fire = R.copy()`", "R = np.array([100.0, 120.0])\nR_fire = R\nR_fire[0] = 50.0\nassert 80 * kN <= R.min() * kN",
        {"= R\n": "= R.copy()\n"}, 0.8,
    ),
    Remedy("power", "Write `**`", "L = 6\nM = (10 * L ^ 2) / 8 * u.kNm\nassert M <= q('40 kNm')", {"^": "**"}, 10 * 6**2 / 8 / 40),
    Remedy("comma", "Write `1.5`", "gamma = 1,5\nassert np.min(gamma) * 80 * kN <= 100 * kN", {"1,5": "1.5"}, 1.2),
    Remedy("comma", "`12_500`", "P = 12,500\nassert np.max(P) * u.N <= 10 * kN", {"12,500": "12_500"}, 1.25),
    Remedy("comma", "for a pair, use brackets", "sides = 300,500\nassert max(sides) * mm <= 600 * mm", {"300,500": "(300, 500)"}, 5 / 6),
    Remedy(
        "lost", "Put brackets round the whole formula", "G = 60 * kN\nQ = 30 * kN\nP = 1.35 * G\n+ 1.5 * Q\nassert P <= 100 * kN",
        {"P = ": "P = (", "* Q": "* Q)"}, (1.35 * 60 + 1.5 * 30) / 100,
    ),
    Remedy("lost", "Write `gamma = ...`", "gamma = 1.0\ngamma: 1.5\nassert gamma * 80 * kN <= 100 * kN", {"gamma:": "gamma ="}, 1.2),
    Remedy("lost", "Write `+=`", "P = 70 * kN\nQ = 50 * kN\nP =+ Q\nassert P <= 100 * kN", {"=+": "+="}, 1.2),
    Remedy(
        "lost", "Spell them alike", "gamma_Q = 1.0\nis_variable = given(True)\nif is_variable:\n  gamma_q = 1.5\nassert gamma_Q * 80 * kN <= 100 * kN",
        {"gamma_q": "gamma_Q"}, 1.2,
    ),
    Remedy(
        "lost", "Make a new list, as in `[1.5 * x for x in values]`",
        "P = [60 * kN, 80 * kN]\nfor N in P:\n  N = 1.5 * N\nassert max(P) <= 100 * kN", {"for N in P:\n  N = 1.5 * N": "P = [1.5 * N for N in P]"}, 1.2,
    ),
    Remedy(
        "lost", "Set the whole column", ROWS + "for _, row in d.iterrows():\n  row['P'] = 1.5 * row['P']\nassert d.P.max() * kN <= 100 * kN",
        {"for _, row in d.iterrows():\n  row['P'] = 1.5 * row['P']": "d['P'] = 1.5 * d['P']"}, 1.2,
    ),
    Remedy(
        "lost", "Pass it: `gamma=gamma`", "gamma = given(1.5)\nassert factored(80 * kN) <= 100 * kN", {"(80 * kN)": "(80 * kN, gamma=gamma)"}, 1.2,
        before="def factored(P, gamma=1.0):\n  return gamma * P\n",
    ),
]  # fmt: skip


@pytest.mark.parametrize("remedy", REMEDIES, ids=str)
def test_the_remedy_gives_the_right_outcome(remedy):
    remedy.try_out()
