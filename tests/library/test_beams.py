"""Beams, against finite elements that try every pattern of load."""

import random
from itertools import accumulate, pairwise, product

import numpy as np
import pytest

from calcseal import InputError, UnitError, approx, u
from calcseal.library import beams, plots
from calcseal.library.beams import Couple, Line, MechanismError, Point, Settlement
from support.capture import run_calc

m, mm, kN, kN_m, kNm = u.m, u.mm, u.kN, u.kN / u.m, u.kN * u.m
W, P, L, E, I = 10 * kN_m, 30 * kN, 6 * m, 200 * u.GPa, 5e7 * mm**4
STEP = 0.125
"""Of the elements, in metres. Every joint and load is at a node, where cubic elements are exact."""


def finite_elements(joints, supports, EI, loads):
    """In kN and m, with places as numbers of nodes. Shear and moment are at both ends of each element."""
    h, count = STEP, joints[-1]
    unit = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / h**3
    unit *= np.outer([1, h, 1, h], [1, h, 1, h])
    spread = h / 60 * np.array([[21, 9], [3 * h, 2 * h], [9, 21], [-2 * h, -3 * h]])
    rigidity = np.repeat(EI, np.diff(joints))
    K, (F, d), w = np.zeros((2 * count + 2,) * 2), np.zeros((2, 2 * count + 2)), np.zeros((count, 2))
    for kind, size, node, *rest in loads:
        if kind == "line":
            values = np.linspace(size, rest[1], rest[0] - node + 1)
            w[node : rest[0]] += np.column_stack([values[:-1], values[1:]])
        else:
            (d if kind == "settlement" else F)[2 * node + (kind == "couple")] += size
    for e in range(count):
        K[2 * e : 2 * e + 4, 2 * e : 2 * e + 4] += rigidity[e] * unit
        F[2 * e : 2 * e + 4] += spread @ w[e]
    free = np.ones(len(F), bool)
    for node, support in zip(joints, supports, strict=True):
        free[2 * node : 2 * node + 2] = support == "free", support != "fixed"
    d[free] = np.linalg.solve(K[np.ix_(free, free)], (F - K @ d)[free])
    ends = np.array([rigidity[e] * unit @ d[2 * e : 2 * e + 4] - spread @ w[e] for e in range(count)])
    return {
        "reaction": (F - K @ d)[::2, None],
        "shear": ends[:, ::2] * [-1, 1],
        "moment": ends[:, 1::2] * [1, -1],
        "deflection": np.column_stack([d[:-2:2], d[2::2]]),
    }


def random_load(rng, joints, supports):
    kind, size = rng.choice(["line", "line", "point", "couple", "settlement"]), rng.uniform(-20, 40)
    if kind == "settlement":
        return (
            kind,
            size / 2000,
            rng.choice([n for n, s in zip(joints, supports, strict=True) if s != "free"]),
        )
    places = [*joints, *rng.sample(range(joints[-1]), 4)]
    if kind == "line":
        start, end = sorted(rng.sample(sorted(set(places)), 2))
        return kind, size, start, end, rng.choice([size, rng.uniform(-20, 40)])
    return kind, size, rng.choice(places)


def for_library(load, joints):
    kind, size, node, *rest = load
    if kind == "line":
        return Line(size * kN_m, node * STEP * m, 1000 * rest[0] * STEP * mm, w_end=rest[1] * kN_m)
    if kind == "settlement":
        return Settlement(size * m, "ABCDE"[joints.index(node)])
    return Point(size * kN, node * STEP * m) if kind == "point" else Couple(size * kNm, node * STEP * m)


def groups_of(patterned, joints):
    """The loads that come and go together."""
    groups = {}
    for kind, size, node, *rest in patterned:
        if kind == "line":
            for span, (left, right) in enumerate(pairwise(joints)):
                if (a := max(left, node)) < (b := min(right, rest[0])):
                    w_a, w_b = np.interp([a, b], [node, rest[0]], [size, rest[1]])
                    groups.setdefault(span, []).append((kind, w_a, a, b, w_b))
        elif kind == "settlement" or node in joints[1:-1]:
            groups.setdefault((kind == "settlement", node), []).append((kind, size, node))
        else:
            groups.setdefault(sum(node > joint for joint in joints[1:-1]), []).append((kind, size, node))
    return list(groups.values())


@pytest.mark.parametrize("seed", range(40))
def test_random_beams_agree_with_finite_elements(seed):
    rng = random.Random(seed)
    lengths = [rng.randint(8, 32) for _ in range(rng.randint(1, 4))]
    joints, supports = [0, *accumulate(lengths)], []
    while "fixed" not in supports and supports.count("pinned") < 2:
        supports = rng.choices(["pinned", "fixed", "free"], [4, 1, 2], k=len(joints))
    EI = [rng.uniform(2e3, 5e4) for _ in lengths]
    loads = [("line", 5, 0, joints[-1], 5), *(random_load(rng, joints, supports) for _ in range(3))]
    patterned = [random_load(rng, joints, supports) for _ in range(3 * (seed % 2))]

    found = beams.analyse(
        [n * STEP * m for n in lengths], [for_library(load, joints) for load in loads], supports,
        E=1 * u.kPa, I=EI * m**4, patterned=[for_library(load, joints) for load in patterned],
    )  # fmt: skip

    groups = groups_of(patterned, joints)
    patterns = [
        finite_elements(joints, supports, EI, loads + [load for group in acting for load in group])
        for acting in product(*([group, []] for group in groups))
    ]
    results = {name: np.array([pattern[name] for pattern in patterns]) for name in patterns[0]}
    for name, unit in ("shear", kN), ("moment", kNm), ("deflection", m):
        values = results[name]
        for node in {*joints, *rng.sample(range(joints[-1]), 4)}:
            sides = np.hstack([values[:, max(node - 1, 0) : node, 1], values[:, node : node + 1, 0]])
            ours = [
                getattr(found, name)(node * STEP * m, which).m_as(unit) for which in ("greatest", "least")
            ]
            assert ours == pytest.approx([sides.max(), sides.min()], abs=1e-6 * abs(values).max()), name
    for name, node, support in zip("ABCDE", joints, supports, strict=False):
        if support != "free":
            values = results["reaction"][:, node]
            ours = [found.reaction(name, which).m_as(kN) for which in ("greatest", "least")]
            assert ours == pytest.approx([values.max(), values.min()], abs=1e-6 * abs(results["shear"]).max())

    # A peak may lie between two nodes: it is no less than the elements give, and only a little more.
    parts = [(found.span("ABCDE"[n : n + 2]), slice(*ends)) for n, ends in enumerate(pairwise(joints))]
    for peaks, part in [(found, slice(None)), *parts]:
        for ours, values in [
            (peaks.V_max.m_as(kN), abs(results["shear"])),
            (peaks.M_sag.m_as(kNm), results["moment"]),
            (peaks.M_hog.m_as(kNm), -results["moment"]),
            (peaks.M_max.m_as(kNm), abs(results["moment"])),
            (peaks.delta_max.m_as(m), abs(results["deflection"])),
        ]:
            assert -1e-6 < (ours - max(values[:, part].max(), 0)) / abs(values).max() < 0.02


@pytest.mark.parametrize(
    ("closed", "loads", "supports"),
    [
        (lambda: beams.simple_uniform(W, L, E, I), [Line(W)], None),
        (lambda: beams.simple_point(P, L, E, I), [Point(P, L / 2)], None),
        (lambda: beams.simple_point(P, L, E, I, a=1 * m), [Point(P, 1 * m)], None),
        (lambda: beams.simple_point(P, L, E, I, a=4500 * mm), [Point(P, 4.5 * m)], None),
        (lambda: beams.simple_uniform_and_point(W, P, L, E, I), [Line(W), Point(P, L / 2)], None),
        (lambda: beams.cantilever_uniform(W, L, E, I), [Line(W)], ["fixed", "free"]),
        (lambda: beams.cantilever_point(P, L, E, I), [Point(P, L)], ["fixed", "free"]),
        (lambda: beams.propped_uniform(W, L, E, I), [Line(W)], ["fixed", "roller"]),
        (lambda: beams.fixed_uniform(W, L, E, I), [Line(W)], ["fixed", "fixed"]),
        (lambda: beams.fixed_point(P, L, E, I), [Point(P, L / 2)], ["fixed", "fixed"]),
    ],
)
def test_closed_forms_agree_with_the_solver(closed, loads, supports):
    found, solved = closed(), beams.analyse(L, loads, supports, E=E, I=I)
    for name in "V_max", "M_sag", "M_hog", "M_max", "delta_max":
        assert getattr(found, name) == approx(getattr(solved, name), rel=1e-8), name
    assert approx(solved.reaction("A")) == found.R_A
    assert approx(0 * kN if supports == ["fixed", "free"] else solved.reaction("B")) == found.R_B
    assert found.moment(2 * m) == approx(solved.moment(2 * m))


def test_peaks_are_exact_and_never_negative():
    # One of two spans is loaded: R = 7wL/16, and M = R²/2w.
    assert beams.analyse([L, L], patterned=Line(W)).M_sag == approx(49 / 512 * W * L**2, rel=1e-9)
    lifted = beams.analyse(L, Line(-W), E=E, I=I)
    assert (lifted.M_sag, lifted.M_hog, lifted.M_max, lifted.V_max) == (0 * kNm, 45 * kNm, 45 * kNm, 30 * kN)
    assert (lifted.delta_max, lifted.deflection(L / 2)) == (16.875 * mm, -16.875 * mm)


def test_a_settlement_does_not_strain_a_simple_span():
    tilted = beams.analyse(L, Settlement(7 * mm, "B"), E=E, I=I)
    assert (tilted.M_max, tilted.reaction("A"), tilted.delta_max) == (0 * kNm, 0 * kN, 7 * mm)
    assert plots.beam(tilted).axes


def test_a_place_in_other_units_is_at_its_joint():
    beam = beams.analyse([0.1 * m, 0.2 * m, 12 * u.inch], Point(P, 300 * mm))
    assert (beam.V_max, beam.reaction("C")) == (0 * kN, P)


def test_the_longest_beam_tends_to_the_endless_one():
    # Its first inner support carries (3 − √3)/12 wL², and those in the middle wL²/12.
    beam = beams.analyse([L] * 25, Line(W))
    assert beam.M_hog == approx((3 - 3**0.5) / 12 * W * L**2, rel=1e-8)
    assert beam.moment(12 * L) == approx(-W * L**2 / 12, rel=1e-6)


def test_a_very_short_span_clamps_its_neighbour():
    assert beams.analyse([1 * mm, L], Line(W)).M_hog == approx(W * L**2 / 8, rel=1e-3)


def test_the_page_names_the_patterns_and_the_uplift():
    calc = run_calc(
        'beams.analyse([4 * u.m, 2 * u.m], beams.Line(1 * u.kN / u.m), ["pinned", "pinned", "free"],'
        " patterned=beams.Line(10 * u.kN / u.m))",
        "; from calcseal.library import beams",
    )
    _, joints, spans = ([[c.text or c.magnitude for c in row] for row in t.rows] for t in calc.of("table"))
    # R_A = 1.5 kN from the fixed load, + 20 kN from AB or − 5 kN from the overhang.
    assert joints[0][3:] == [21.5, -3.5, 0, "Uplift: hold it down"]
    assert [(row[1], row[-1]) for row in spans[1:3]] == [("Sagging", "AB"), ("Hogging", "BC")]


def test_a_closed_form_prints_as_in_a_table_of_beams():
    calc = run_calc("beams.simple_uniform(10 * u.kN / u.m, 6 * u.m)", "; from calcseal.library import beams")
    assert "L²/8" in calc.text("M_max").replace("(", "").replace(")", "").replace("^2", "²")


def test_the_diagrams_are_envelopes_with_their_peaks_labelled():
    loads = [Line(W), Point(0 * P, 1 * m), Couple(0 * kNm, 2 * m)]
    _, shear, moment = plots.beam(beams.analyse([L, L], loads, patterned=Line(W))).axes
    # At B: 2 × 5wL/8 and 2 × wL²/8. In the span: R = (3/8 + 7/16) wL = 48.75 kN, and M = R²/4w.
    assert {text.get_text() for text in shear.texts} == {"$V$ (kN)", "48.75", "−75", "75", "−48.75"}
    assert {text.get_text() for text in moment.texts} == {"$M$ (kN·m)", "59.41", "−90"}
    curves = {line.get_gid(): line.get_ydata() for line in moment.lines}
    assert curves["moment-least"].min() == pytest.approx(-90)
    assert curves["moment-greatest"].max() == pytest.approx(59.41, rel=1e-3)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: beams.analyse(L, Line(W), ["pinned", "free"]), MechanismError, "mechanism"),
        (lambda: beams.analyse(L, Line(W), "fixed"), InputError, "one word for each of the joints A, B"),
        (
            lambda: beams.analyse([L, L], Line(W), ["fixed", "hinge", "fixed"]),
            InputError,
            "hinge is not covered",
        ),
        (lambda: beams.analyse(L, Line(W), ["fixed", "spring"]), InputError, "spring support is not covered"),
        (lambda: beams.analyse(L), InputError, "loads must hold"),
        (lambda: beams.analyse(L, [W]), InputError, r"expected beams.Line\(w\)"),
        (lambda: beams.analyse([L] * 26, Line(W)), InputError, "from 1 to 25"),
        (lambda: beams.analyse([L, 0.1 * mm], Line(W)), InputError, "Check its unit"),
        (lambda: beams.analyse([L, 6], Line(W)), UnitError, "spans"),
        (lambda: beams.analyse(L, Point(P, 7 * m)), InputError, "off the beam"),
        (lambda: beams.analyse([L, L], Point(P, 7 * m, span="AB")), InputError, "off span AB"),
        (lambda: beams.analyse(L, Line(W, span="BC")), InputError, "one of 'AB'"),
        (lambda: beams.analyse(L, Line(W, 4 * m, 2 * m)), InputError, "end to the right"),
        (lambda: beams.analyse([L, L], Settlement(1 * mm, "B")), InputError, "give E and I"),
        (
            lambda: beams.analyse(L, Settlement(1 * mm, "B"), ["fixed", "free"], E=E, I=I),
            InputError,
            "one of 'A'",
        ),
        (lambda: beams.analyse(L, Line(W), E=E), InputError, "both E and I"),
        (lambda: beams.analyse(L, Line(W), E=E, I=[I, I]), InputError, "I has 2 values"),
        (lambda: beams.analyse(L, Line(W)).delta_max, InputError, "give the beam E and I"),
        (lambda: beams.simple_uniform(W, L).deflection(L / 2), InputError, "give the beam E and I"),
        (lambda: beams.simple_uniform(W, L, I=I), InputError, "both E and I"),
        (lambda: beams.simple_uniform(-W, L), InputError, "use beams.analyse"),
        (lambda: beams.simple_point(P, L, a=7 * m), InputError, "a is 7"),
        (lambda: beams.simple_uniform(W, L).moment(L, "max"), InputError, "which"),
        (lambda: Line(3 * u.kPa), UnitError, "w: "),
        (lambda: Point(float("nan") * kN, L), InputError, "finite"),
        (lambda: plots.beam(L), InputError, "beams.analyse"),
        (lambda: plots.beam(beams.simple_uniform(W, L), ["slope"]), InputError, "diagrams"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()
