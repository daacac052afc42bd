"""Trusses, against statics and an independent stiffness method."""

from itertools import combinations
from math import inf, sqrt

import numpy as np
import pytest

from calcseal import InputError, u
from calcseal.library import trusses
from calcseal.library.trusses import MechanismError, Member, Truss
from calcseal.library.validation.trusses import bracket

E, A, I = 200 * u.GPa, 900 * u.mm**2, 67500 * u.mm**4
SQUARE = {"A": (0, 0), "B": (1, 0), "C": (1, 1), "D": (0, 1)}
DOWN = (0 * u.kN, -1 * u.kN)


def build(joints, members, supports, areas=None):
    bars = {name: Member(*name, E, (areas or {}).get(name, 1) * A, I) for name in members.split()}
    return Truss({name: (x * u.m, y * u.m) for name, (x, y) in joints.items()}, bars, supports)


def stiffness_method(joints, areas, held, loads):
    names = list(joints)
    stretches = []
    for start, end in areas:
        span = np.subtract(joints[end], joints[start])
        row = np.zeros((len(names), 2))
        row[names.index(end)], row[names.index(start)] = span, -span
        stretches.append(row.ravel() / np.hypot(*span))
    B = np.delete(stretches, held, axis=1)
    k = np.array([area / np.hypot(*np.subtract(joints[b], joints[a])) for (a, b), area in areas.items()])
    return -k * (B @ np.linalg.solve(B.T * k @ B, np.delete(loads.ravel(), held)))


@pytest.mark.parametrize("seed", range(20))
def test_random_indeterminate_trusses_match_the_stiffness_method(seed):
    random = np.random.default_rng(seed)
    names = "ABCDEFGH"[: random.integers(3, 9)]
    joints = dict(zip(names, random.uniform(0, 10, (len(names), 2)), strict=True))
    pairs = [a + b for a, b in combinations(names, 2) if ord(b) - ord(a) <= 2 or random.random() < 0.4]
    areas = {pair: 10 ** random.uniform(-1, 1) for pair in pairs}
    loads = random.normal(size=(len(names), 2))
    second, held = [("pinned", [2, 3]), ("roller", [3]), ("side roller", [2])][seed % 3]
    truss = build(joints, " ".join(pairs), {"A": "pinned", "B": second}, areas)
    applied = {name: (x * u.kN, y * u.kN) for name, (x, y) in zip(names, loads, strict=True)}
    expected = stiffness_method(joints, areas, [0, 1, *held], loads)
    assert trusses.member_forces(truss, applied).P.m_as("kN") == pytest.approx(expected, rel=1e-6, abs=1e-7)


def test_inclined_roller():
    """The reaction at B is square to a 45° slope, so its level part equals its upright part, 0.5 kN."""
    truss = build({"A": (0, 0), "B": (2, 0), "C": (1, 1)}, "AB AC BC", {"A": "pinned", "B": 45 * u.deg})
    forces = trusses.member_forces(truss, {"C": DOWN})
    assert forces["AB"].m_as("kN") == 0
    assert forces["BC"].m_as("kN") == pytest.approx(sqrt(0.5))


def test_two_struts():
    truss = build({"A": (-4, 0), "B": (0, 0), "C": (2, -1.3)}, "AB BC", dict.fromkeys("AC", "pinned"))
    result = trusses.safety(truss, {"B": DOWN}, 250 * u.MPa)
    assert (result.first_to_buckle, result.first_to_yield, result.critical) == ("AB", "BC", "AB")
    assert float(result.FS_buckling) == pytest.approx(5.413, abs=5e-4)
    assert float(result.FS_yield) == pytest.approx(225 * 1.3 / sqrt(2**2 + 1.3**2))
    assert trusses.safety(truss, {"B": DOWN}, [1, 250] * u.MPa).first_to_yield == "AB"


def test_a_truss_in_tension_never_buckles():
    result = trusses.safety(bracket(), {"B": (-1 * u.kN, 0 * u.kN)}, 250 * u.MPa)
    assert (result.FS_buckling, result.first_to_buckle, result.critical) == (inf, None, "AB")
    for degrees in 135, 150, 180:
        limit = trusses.buckling_load(bracket(), "B", degrees * u.deg)
        assert (limit.F_cr.magnitude, limit.member) == (inf, None)


def test_buckling_load_against_direction():
    for degrees, member, load in (0, "AB", 5370.4), (45, "AB", 5370.4 / sqrt(2)), (330, "BC", 2 * 1898.7):
        limit = trusses.buckling_load(bracket(), "B", degrees * u.deg)
        assert (limit.member, limit.F_cr.m_as("N")) == (member, pytest.approx(load, rel=1e-4))
    assert trusses.weakest_direction(bracket(), "B").member == "BC"


@pytest.mark.parametrize(
    ("joints", "members", "supports", "loose"),
    [
        (SQUARE, "AB BC CD DA", {"A": "pinned", "B": "pinned"}, "C, D"),
        (SQUARE, "AB BC CD DA AC BD", {"A": "roller", "B": "roller"}, "A, B, C, D"),
        (SQUARE, "AB BC CD DA AC", {"A": "pinned", "B": "side roller"}, "B, C, D"),
        (SQUARE, "AB BC AC", {"A": "pinned", "B": "roller"}, "D"),
        ({"A": (0, 0), "B": (0.1, 0.3), "C": (0.3, 0.9)}, "AB BC", {"A": "pinned", "C": "pinned"}, "B"),
    ],
)
def test_mechanisms_name_the_joints_that_move(joints, members, supports, loose):
    with pytest.raises(MechanismError, match=f"mechanism: {loose} can move"):
        build(joints, members, supports)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: build(SQUARE, "AZ", {}), r"members\['AZ'\] names the joint 'Z'"),
        (lambda: build(SQUARE, "AA", {}), "has no length"),
        (lambda: build(SQUARE, "", {}), "members is empty"),
        (lambda: build(SQUARE, "AB", {"Z": "pinned"}), "supports names the joint 'Z'"),
        (lambda: build(SQUARE, "AB", {"A": "fixed"}), r"supports\['A'\] is 'fixed'"),
        (lambda: Truss({"A": (0, 0)}, {}, {}), r"joints\['A'\]: 0 has no unit"),
        (lambda: Member("A", "B", E, I, A), "A: "),
        (lambda: trusses.member_forces(bracket(), {"Z": DOWN}), "loads names the joint 'Z'"),
        (lambda: trusses.member_forces(bracket(), {"B": 1 * u.kN}), "expected a pair"),
        (lambda: trusses.member_forces(bracket(), {"B": DOWN})["AC"], "member is 'AC'"),
        (lambda: trusses.safety(bracket(), {"A": DOWN}, E), "No member is strained"),
        (lambda: trusses.safety(bracket(), {"B": DOWN}, [1, 2, 3] * u.MPa), "sigma_Y must be"),
        (lambda: trusses.weakest_direction(bracket(), "Z"), "joint is 'Z'"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
