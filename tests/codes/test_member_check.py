"""The member checks: signs, rows along a member, what is refused, and each remedy."""

import math
import subprocess
import sys

import numpy as np
import pytest

from calcseal import InputError, q, u
from calcseal.library import aisc360, en1993, shapes
from calcseal.library.shapes import NotCoveredError, lookup
from support.capture import run_calc

KNM, H, S355, F_Y = u.kN * u.m, q("4 m"), q("355 MPa"), q("50 ksi")
HE, W = lookup("HEB 200"), lookup("W10X33")


def european(section=HE, **options):
    return en1993.member(section, S355, **{"L_cr_y": H, "L_cr_z": H, "L_LT": H, "z_g": 0 * H} | options)


def american(section=W, **options):
    return aisc360.member(section, F_Y, **{"method": "LRFD", "L_cx": H, "L_cy": H, "L_b": H} | options)


CODES = pytest.mark.parametrize(
    ("code", "build", "N", "M_major", "M_minor"),
    [(en1993, european, "N_Ed", "M_y_Ed", "M_z_Ed"), (aisc360, american, "P_r", "M_rx", "M_ry")],
    ids=["EN", "AISC"],
)


@CODES
def test_the_sign_convention_is_stated_and_followed(code, build, N, M_major, M_minor):
    def result(kN, **convention):
        return code.utilization(build(), **{N: kN * u.kN}, **convention)

    assert result(-500, compression="negative") == result(500, compression="positive")
    assert "ompression" in result(500, compression="positive").governing
    assert "Tension" in result(500, compression="negative").governing
    with pytest.raises(InputError, match=f"{N} needs its sign convention"):
        result(-500)
    with pytest.raises(InputError, match="compression is True"):
        result(-500, compression=True)


@CODES
def test_buckling_takes_the_greatest_forces_of_a_combination(code, build, N, M_major, M_minor):
    def U(member, combination, kN, major, minor):
        forces = {N: kN * u.kN, M_major: major * KNM, M_minor: minor * KNM}
        return code.utilization(member, compression="positive", combination=combination, **forces).U

    member = build()
    foot, other, head = U(member, "A", 500, -60, 0), U(member, "B", 100, 0, 5), U(member, "A", 490, 0, 20)
    assert head == U(build(), None, 500, 60, 20) > foot
    assert other == U(build(), None, 100, 0, 5)


@CODES
@pytest.mark.parametrize("bad", [math.nan, math.inf, np.ones(2)])
def test_a_force_that_is_no_number_is_named(code, build, N, M_major, M_minor, bad):
    with pytest.raises(InputError, match=f"{M_minor} is"):
        code.utilization(build(), **{M_minor: bad * KNM})


def test_each_force_alone_is_held_against_its_own_resistance():
    """The resistances come from the single functions, which have their own cases."""
    tube = lookup("CHS 168.3x8 HF")
    net = {"f_u": q("490 MPa"), "A_net": 0.6 * HE.A}
    twisting = en1993.flexural_buckling(HE, S355, 2 * H, H / 2, 2 * H)
    V_pl = en1993.shear(tube, S355).V_pl_Rd
    for member, forces in [
        (european(**net), {"N_Ed": -en1993.tension(HE, S355, **net).N_t_Rd}),
        (european(L_cr_y=2 * H, L_cr_z=H / 2), {"N_Ed": twisting.N_b_Rd}),
        (european(L_LT=None), {"N_Ed": en1993.flexural_buckling(HE, S355, H, H).N_b_Rd}),
        (european(), {"V_y_Ed": 2 * HE.b * HE.t_f * S355 / 3**0.5, "V_z_Ed": 1 * u.kN}),
        (european(tube), {"V_z_Ed": 0.6 * V_pl, "V_y_Ed": -0.8 * V_pl}),
        (european(L_LT=0 * H, L_cr_y=None, L_cr_z=None, gamma_M1=1.1), {"M_y_Ed": HE.W_pl_y * S355}),
    ]:
        assert float(en1993.utilization(member, compression="positive", **forces).U) == pytest.approx(1)
    pipe = lookup("Pipe6STD")
    V_c = aisc360.shear(pipe, F_Y).phi_V_n
    for member, forces in [
        (american(L_cx=2 * H), {"P_r": aisc360.compression(W, F_Y, 2 * H, H, 2 * H).phi_P_n}),
        (american(), {"V_minor": aisc360.shear(W, F_Y, axis="minor").phi_V_n, "V_major": 1 * u.kN}),
        (american(pipe), {"V_major": 0.6 * V_c, "V_minor": -0.8 * V_c}),
        (american(method="ASD"), {"M_ry": aisc360.minor_axis_flexure(W, F_Y).M_allow}),
    ]:
        assert float(aisc360.utilization(member, compression="positive", **forces).U) == pytest.approx(1)


def test_a_purlin_adds_its_two_moments():
    M_b = en1993.lateral_torsional_buckling(HE, S355, en1993.critical_moment(HE, H)).M_b_Rd
    purlin = european(L_cr_y=None, L_cr_z=None, C_mz=0.95)
    result = en1993.utilization(purlin, M_y_Ed=0.6 * M_b, M_z_Ed=0.3 * HE.W_pl_z * S355)
    assert float(result.U) == pytest.approx(0.6 + 0.95 * 0.3)


@pytest.mark.parametrize(("method", "alpha"), [("LRFD", 1.0), ("ASD", 1.6)])
@pytest.mark.parametrize("C_m", [0.6, 1.0])
def test_the_member_check_amplifies_as_the_single_functions_do(method, alpha, C_m):
    member, P, M = american(method=method, C_mx=C_m, C_my=C_m), q("120 kip"), q("9 kip*ft")
    B_x, B_y = (
        aisc360.p_delta_multiplier(P, 0.8 * q("29000 ksi") * I, H, alpha=alpha, C_m=C_m)
        for I in (W.I_x, W.I_y)
    )
    expected = aisc360.interaction(P, member.P_c, B_x * M, member.beam.M_cx, B_y * M, member.beam.M_cy)
    found = aisc360.utilization(member, P_r=P, compression="positive", M_rx=M, M_ry=M)
    assert float(found.U) == pytest.approx(float(expected))


def test_a_squashed_section_fails_with_any_moment():
    member = european(L_cr_y=0 * H, L_cr_z=0 * H, L_LT=0 * H)
    assert en1993.utilization(member, N_Ed=HE.A * S355, compression="negative", M_y_Ed=1 * KNM).U > 1


def test_a_column_at_its_buckling_load_fails_and_does_not_raise():
    """In ASD, 1.6 P can pass 0.8 P_e while P is still below the allowable strength."""
    member = american(method="ASD", L_cy=3 * H)
    result = aisc360.utilization(member, P_r=0.98 * member.P_c, compression="positive", M_ry=0.1 * KNM)
    assert result.U > 1 > result.ratios["Compression (Ch. E)"]


def test_a_deep_section_is_elastic_unless_bending_relieves_its_web():
    def U(kN, M_y):
        forces = {"N_Ed": kN * u.kN, "M_y_Ed": M_y * KNM, "M_z_Ed": 15 * KNM}
        return en1993.utilization(european(lookup("UB 457x152x82")), compression="positive", **forces).U

    assert U(500, 0) > 1.03 * U(500, 10)
    assert U(960, 20) > 1.04 * U(940, 20)


@pytest.mark.parametrize("M_y", [0, 1e-12, -0.5, 7])
def test_a_trace_of_major_moment_does_not_make_a_slender_web_plastic(M_y):
    """By Eq. 6.44. The elastic moduli are the Blue Book's, and A_eff is by EN 1993-1-5 Eq. 4.2."""
    column = european(lookup("UB 457x152x82"), L_cr_y=0 * H, L_cr_z=0 * H, L_LT=0 * H)
    forces = {"N_Ed": 500 * u.kN, "M_y_Ed": M_y * KNM, "M_z_Ed": 55 * KNM}
    expected = (500e3 / 9920 + abs(M_y) * 1e6 / 1570e3 + 55e6 / 153e3) / 355
    found = en1993.utilization(column, compression="positive", **forces)
    assert float(found.U) == pytest.approx(expected, rel=0.005)


def test_the_arc_of_a_slotted_tube_ends_at_the_gusset():
    """Example D.5 of the AISC Design Examples v16 has θ = 1.49 and an eccentricity of 1.76 in."""
    U = aisc360.slotted_shear_lag(lookup("HSS6.000X0.500"), q("0.5 in"), q("6 in"))
    assert float(U) == pytest.approx((1 + (1.76 / 6) ** 3.2) ** -10, rel=0.002)


REFUSED = {
    "give `L_LT`": lambda: en1993.check(european(L_LT=None), M_y_Ed=1 * KNM),
    "give `L_b`": lambda: aisc360.check(american(L_b=None), V_major=1 * u.kN),
    "give `L_cr_y` and `L_cr_z`": lambda: en1993.check(
        european(L_cr_y=None, L_cr_z=None), N_Ed=1 * u.kN, compression="positive"
    ),
    "give `L_cx` and `L_cy`": lambda: aisc360.check(
        american(L_cx=None, L_cy=None), P_r=-1 * u.kN, compression="negative"
    ),
    "L_cr_z must be given too": lambda: european(L_cr_z=None),
    "A_n and U must be given too": lambda: american(F_u=q("65 ksi")),
    "L_LT needs z_g": lambda: european(z_g=None),
    "z_g needs C_2": lambda: european(z_g=HE.h / 2),
    "C_2 needs z_g": lambda: en1993.critical_moment(HE, H, 1.13, C_2=0.45),
    "k_c belongs to 6.3.2.3": lambda: european(k_c=0.9),
    "C_mLT is 0.2": lambda: european(C_mLT=0.2),
    "C_1 is 11": lambda: european(C_1=11.3),
    "method is 'LSD'": lambda: american(method="LSD"),
    "belong to B_1": lambda: american(analysis="second-order", C_mx=0.6),
    "y_a needs L_cz": lambda: aisc360.compression(W, F_Y, H, H, y_a=W.d / 2),
    "A_net is .* more than the gross": lambda: european(f_u=q("490 MPa"), A_net=2 * HE.A),
    "F_u is .* swapped": lambda: aisc360.tension(W, q("65 ksi"), F_Y, W.A, 1),
    "U is 90": lambda: aisc360.tension(W, F_Y, q("65 ksi"), W.A, 90),
    "holes take all": lambda: aisc360.net_area(W, 40, q("1 in"), W.t_f),
    "x_bar is .* less than the length": lambda: aisc360.shear_lag(q("9 in"), q("1 in")),
    "expected what `en1993.member": lambda: en1993.check(american()),
    "expected what `aisc360.member": lambda: aisc360.check(W),
    "combination is": lambda: en1993.check(european(), combination=["A"]),
    "no single angle": lambda: aisc360.angle_compression(W, F_Y, H, leg="long"),
}
NOT_COVERED = {
    "shear buckling": lambda: en1993.shear(lookup("UB 406x140x39"), S355),
    "class 4 in bending": lambda: en1993.bending(lookup("SHS 300x6"), S355),
    "RHS 300x100x6 .* class 4 in bending": lambda: en1993.check(
        european(lookup("RHS 300x100x6"), L_cr_y=None, L_cr_z=None), M_z_Ed=1 * KNM
    ),
    "Table 6.5": lambda: european(lookup("RHS 200x100x8"), method="rolled"),
    "is a tee: .*F9": lambda: american(lookup("WT7X15")),
    r"E4\(f\)": lambda: aisc360.compression(lookup("C15X50"), F_Y, H, H, H, y_a=q("1 in")),
    "flexural-torsional": lambda: aisc360.angle_compression(lookup("L6X6X5/16"), F_Y, H, leg="long"),
    "above 200": lambda: aisc360.angle_compression(lookup("L3X3X1/4"), F_Y, H, leg="long"),
    "ratio of 1.7": lambda: aisc360.angle_compression(lookup("L8X4X1/2"), F_Y, H, leg="long"),
    "flange that is not compact": lambda: aisc360.major_axis_flexure(lookup("MC6X15.3"), q("70 ksi"), H),
    "slender web": lambda: aisc360.major_axis_flexure(shapes.hss(q("30 in"), q("4 in"), q("0.2 in")), F_Y, H),
    "Sec. F8": lambda: aisc360.minor_axis_flexure(shapes.round_hss(q("30 in"), q("0.1 in")), F_Y),
    "slotted HSS": lambda: aisc360.slotted_shear_lag(W, q("0.5 in"), H),
    "raised by tension": lambda: aisc360.tension_gradient_factor(lookup("C15X50"), 1, 1 * u.kip, H, alpha=1),
}


@pytest.mark.parametrize("message", REFUSED)
def test_bad_input_is_refused_with_its_remedy(message):
    with pytest.raises(InputError, match=message):
        REFUSED[message]()


@pytest.mark.parametrize("message", NOT_COVERED)
def test_what_is_not_covered_is_refused_by_name(message):
    with pytest.raises(NotCoveredError, match=message):
        NOT_COVERED[message]()


def test_a_load_on_the_top_flange_and_a_brace_on_one_flange_lower_the_resistance():
    top, centre = european(z_g=HE.h / 2, C_2=0.454), european()
    assert top.flexure.plastic.M_b_Rd < centre.flexure.plastic.M_b_Rd
    assert american(L_cy=H / 4, y_a=W.d / 2).P_c < american(L_cy=H / 4).P_c


BEFORE = """
from calcseal.library import aisc360, en1993, shapes
HE, W, H, kN, kNm = shapes.lookup("HEB 200"), shapes.lookup("W10X33"), 4 * u.m, u.kN, u.kN * u.m
"""
EN = "m = en1993.member(HE, 355 * u.MPa, L_cr_y=H, L_cr_z=H, L_LT=H, z_g=0 * H{})\n"
US = "m = aisc360.member(W, 50 * u.ksi, method='ASD', L_cx=H, L_cy=H, L_b=H{})\n"
SAG_AND_HOG = [(0, 60, 0), (0, -40, 0)]


def en_rows(forces, more=""):
    row = "N_Ed=N * kN, compression='positive', M_y_Ed=y * kNm, M_z_Ed=z * kNm"
    return f"for N, y, z in {forces}:\n    en1993.check(m, {row}{more})"


def us_rows(forces, more=""):
    row = "P_r=N * kN, compression='positive', M_rx=x * kNm, M_ry=y * kNm"
    return f"for N, x, y in {forces}:\n    aisc360.check(m, {row}{more})"


@pytest.mark.parametrize(
    ("body", "kinds"),
    [
        (EN.format("") + "en1993.check(m, N_Ed=-900 * kN, compression='positive')", ["tension"]),
        (EN.format("") + "en1993.check(m, N_Ed=-900 * kN, compression='negative')", []),
        (EN.format("") + "en1993.check(m, N_Ed=-9 * kN, compression='positive')", []),
        (
            EN.format(", f_u=490 * u.MPa, A_net=HE.A")
            + "en1993.check(m, N_Ed=900 * kN, compression='negative')",
            [],
        ),
        (US.format("") + "aisc360.check(m, P_r=500 * kN, compression='negative')", ["tension"]),
        (
            US.format(", F_u=65 * u.ksi, A_n=W.A, U=1")
            + "aisc360.check(m, P_r=500 * kN, compression='negative')",
            [],
        ),
        (EN.format("") + en_rows([(300, 90, 0), (300, 0, 45)]), ["stations"]),
        (EN.format("") + en_rows([(0, 150, 0), (0, 0, 45)]), ["stations"]),
        (EN.format("") + en_rows([(1200, 0, 0), (-10, 0, 0), (100, -90, 0)]), ["stations"]),
        (EN.format("") + en_rows([(100, -90, 0), (1200, 0, 0)]), ["stations"]),
        (EN.format("") + en_rows([(1200, 0, 0), (100, -90, 0)], ", combination=N"), []),
        (EN.format("") + en_rows([(300, 30, 0), (300, 0, 10)]), []),
        (US.format("") + us_rows([(500, 0, 0), (50, 60, 0)]), ["stations"]),
        (US.format("") + us_rows([(0, 80, 0), (0, 0, 25)]), ["stations"]),
        (US.format("") + us_rows([(500, 0, 0), (50, 60, 0)], ", combination=N"), []),
        (US.format("") + us_rows([(100, 0, 0), (50, 20, 0)]), []),
        (EN.format("").replace("L_LT=H", "L_LT=0 * H") + en_rows(SAG_AND_HOG), ["flange"]),
        (EN.format("").replace("L_LT=H", "L_LT=0 * H") + en_rows([(0, 60, 0), (0, -1, 0)]), []),
        (EN.format("") + en_rows(SAG_AND_HOG), []),
        (US.format("").replace("L_b=H", "L_b=0 * H") + us_rows(SAG_AND_HOG), ["flange"]),
        (US.format("").replace("L_b=H", "L_b=0 * H") + us_rows([(0, -60, 0), (0, -30, 0)]), []),
        (US.format("") + us_rows(SAG_AND_HOG), []),
    ],
)
def test_points_and_their_remedies(body, kinds):
    run = run_calc(body, BEFORE)
    assert list(run.points) == kinds
    assert {check.passed for check in run.of("check")} == {True}


@pytest.mark.parametrize(
    ("call", "outcomes"),
    [
        (EN.format("") + "en1993.check(m, V_z_Ed=600 * kN)", {"Shear": False}),
        (
            EN.format("") + "en1993.check(m, M_y_Ed=-200 * kNm)",
            {"Bending": True, "Lateral-torsional buckling": False},
        ),
        (EN.format("") + "en1993.check(m, M_z_Ed=120 * kNm)", {"Bending about z": False}),
        (
            US.format("") + "aisc360.check(m, M_rx=200 * kNm, V_major=20 * kN)",
            {"Flexure": False, "Shear": True},
        ),
        (US.format("") + "aisc360.check(m, V_minor=20 * kN)", {"Shear, minor axis": True}),
    ],
)
def test_each_limit_state_that_applies_is_a_check_of_demand_against_capacity(call, outcomes):
    run = run_calc(call, BEFORE)
    assert {check.label: check.passed for check in run.of("check")} == outcomes
    assert all(side.value.unit for check in run.of("check") for side in check.expr.args)
    assert any("Not checked" in step.text for step in run.of("prose"))


@pytest.mark.parametrize(("method", "demand"), [("LRFD", "M_ux"), ("ASD", "M_ax")])
def test_the_required_strength_has_the_symbol_of_the_method(method, demand):
    run = run_calc(US.format("").replace("ASD", method) + "aisc360.check(m, M_rx=20 * kNm)", BEFORE)
    assert run.check.expr.args[0].name == demand


def test_utilization_asserts_nothing_and_prints_its_ratios():
    """Example F.1-2B of the AISC Design Examples v16 has φMn = 305 kip·ft; its φVn is 1.0 × 0.6 Fy d tw."""
    body = """
    m = aisc360.member(shapes.lookup("W18X50"), 50 * u.ksi, method="LRFD", L_b=11.7 * u.ft, C_b=1.01)
    result = aisc360.utilization(m, M_rx=610 * u.kip * u.ft, V_major=96 * u.kip)
    assert result.U <= 3
    """
    run = run_calc(body, BEFORE)
    ratios = {step.description: step.value.magnitude for step in run.of("equation") if step.name[:2] == "U_"}
    assert ratios == pytest.approx({"Flexure": 2, "Shear": 96 / (30 * 18 * 0.355)}, rel=0.005)
    assert [check.passed for check in run.of("check")] == [True]
    assert run.check.expr.args[0].cites is not None


def test_each_force_in_an_interaction_and_the_result_cite_their_lines():
    call = "result = aisc360.check(m, P_r=-200 * kN, compression='negative', M_rx=20 * kNm)\n"
    run = run_calc(US.format("") + call + "assert result.U <= 0.9", BEFORE)
    assert all(step.expr for step in run.of("argument") if step.name in ("P_a", "M_rx", "P_c"))
    assert run.of("check")[-1].expr.args[0].cites is not None


def test_outside_a_calc_the_worst_failure_raises():
    with pytest.raises(AssertionError, match=r"^Shear$"):
        aisc360.check(american(), M_rx=200 * KNM, V_major=5000 * u.kN)


SAG = "assert 5 * kN * H**3 / (48 * 200 * u.GPa * {}) <= H / 360, '{}'"
ANALYSED = """
from calcseal.library import beams
live = beams.analyse([H, H], [beams.Line(1 * kN / u.m)], E=200 * u.GPa, I=W.I_x)
assert live.delta_max <= H / 360, "Deflection"
"""


@pytest.mark.parametrize(
    ("more", "heading", "is_listed"),
    [
        ("", "Not checked", True),
        (SAG.format("W.I_x", "Live load deflection"), "Not checked", False),
        (ANALYSED, "Not checked", False),
        (SAG.format("W.I_x", "Bearing"), "Not checked", True),
        (SAG.format("W.I_x", "Bending with deflection"), "Not checked", True),
        (SAG.format("HE.I_y", "Deflection of the joist"), "Not part of this check", True),
        (US.format("") + SAG.format("W.I_x", "Deflection"), "Not part of this check", True),
    ],
)
def test_what_the_calc_goes_on_to_check_is_not_listed_as_unchecked(more, heading, is_listed):
    run = run_calc(US.format("") + "aisc360.check(m, M_rx=20 * kNm)\n" + more, BEFORE)
    lists = [step.text for step in run.of("prose") if "fatigue" in step.text]
    assert {(text.split(":")[0], "deflection" in text) for text in lists} == {(f"**{heading}", is_listed)}


def test_a_check_asserts_even_when_python_drops_asserts():
    code = f"from calcseal import u{BEFORE}{US.format('')}aisc360.check(m, M_rx=200 * kNm)"
    finished = subprocess.run([sys.executable, "-O", "-c", code], capture_output=True, text=True)
    assert finished.stderr.endswith("AssertionError: Flexure\n")
