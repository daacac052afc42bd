"""Benchmark cases for AISC 360-22, chapters F and H and appendix 8."""

from collections.abc import Callable
from functools import partial
from typing import Any

from calcseal import q, u
from calcseal.library import aisc360, shapes
from calcseal.library.aisc360.chapter_f import lateral_torsional_buckling
from calcseal.library.shapes.computed import aisc_i
from calcseal.library.validation.code_cases import ORACLE, Source, code_case, v16

case = partial(code_case, aisc360)

KIP_FT = u.kip * u.ft

MAJOR = "major_axis_flexure"
LATERAL = "lateral_torsional_buckling"
FLANGE = "major_axis_flange_buckling flange_ratio"
MINOR = "minor_axis_flexure minor_axis_flange_buckling"


def beam(name: str, feet: float, C_b: float = 1, result: str = "phi_M_n") -> Callable[[], Any]:
    return lambda: getattr(
        aisc360.major_axis_flexure(shapes.lookup(name), q("50 ksi"), feet * u.ft, C_b), result
    )


def weak_beam(name: str, result: str = "phi_M_n") -> Callable[[], Any]:
    return lambda: getattr(aisc360.minor_axis_flexure(shapes.lookup(name), q("50 ksi")), result)


def girder_before_limit() -> Any:
    section, F_y = shapes.lookup("W21X44"), q("50 ksi")
    return 0.9 * lateral_torsional_buckling(section, F_y, F_y * section.Z_x, q("10 ft"), 2.21, q("29000 ksi"))


def example_f5_limit() -> Any:
    """The source works out both sides of Eq. F6-1, and Fy Zy governs. A doubled Zy leaves the other."""
    listed = shapes.lookup("W12X58")
    sizes = {"b_f": listed.b_f.m_as("in"), "t_f": listed.t_f.m_as("in"), "S_y": 21.4, "Z_y": 2 * 32.5}
    sizes |= dict.fromkeys(("A", "I_x", "r_x", "I_y", "r_y"), 0.0)  # A section needs them; Sec. F6 does not.
    return aisc360.minor_axis_flexure(shapes.Section("F.5", "AISC", "I", "", sizes), q("50 ksi")).M_n


def thin_flanged() -> shapes.Section:
    """No tabulated shape has flanges that are slender in flexure."""
    sizes = {"A": 13.9, "d": 12, "b_f": 14, "t_w": 0.35, "t_f": 0.35, "k_des": 0.75}
    return aisc_i(
        "Thin", "", sizes | {"I_x": 374, "I_y": 160, "Z_x": 68.9, "Z_y": 34.7, "J": 0.65, "C_w": 5430}
    )


def example_h4(P_r: float, M_x: float, M_y: float, alpha: float) -> Any:
    section, F_y, L, E = shapes.lookup("W10X33"), q("50 ksi"), q("14 ft"), q("29000 ksi")
    axial = aisc360.compression(section, F_y, L, L)
    major, minor = aisc360.major_axis_flexure(section, F_y, L, 1.14), aisc360.minor_axis_flexure(section, F_y)
    B_1x, B_1y = (
        aisc360.p_delta_multiplier(P_r * u.kip, E * I, L, alpha=alpha) for I in (section.I_x, section.I_y)
    )
    if alpha == 1:
        P_c, M_cx, M_cy = axial.phi_P_n, major.phi_M_n, minor.phi_M_n
    else:
        P_c, M_cx, M_cy = axial.P_allow, major.M_allow, minor.M_allow
    return aisc360.interaction(P_r * u.kip, P_c, B_1x * M_x * KIP_FT, M_cx, B_1y * M_y * KIP_FT, M_cy)


def example_h1b() -> Any:
    return aisc360.interaction(q("400 kip"), q("1130 kip"), *(M * KIP_FT for M in (250, 642, 80, 311)))


def axial_only(P_r: float) -> Callable[[], Any]:
    return lambda: aisc360.interaction(P_r * u.kip, q("1000 kip"), *(M * KIP_FT for M in (0, 1, 0, 1)))


def example_h4_multiplier() -> Any:
    return aisc360.p_delta_multiplier(q("20 kip"), q("29000 ksi") * q("36.6 in^4"), q("14 ft"), alpha=1.6)


def building_multiplier() -> Any:
    EI = q("29000 ksi") * q("1110 in^4")
    return aisc360.p_delta_multiplier(q("335 kip"), EI, q("13.5 ft"), alpha=1.0, C_m=0.326)


def example_bc40_factor() -> float:
    return aisc360.equivalent_moment_factor(q("200 kN*m"), q("240 kN*m"), curvature="single")


def example_bc40_multiplier() -> Any:
    EI = q("200 GPa") * q("164e6 mm^4")
    return aisc360.p_delta_multiplier(q("1000 kN"), EI, q("5.5 m"), alpha=1.0, C_m=example_bc40_factor())


def gradient(*moments: float) -> Callable[[], Any]:
    return lambda: aisc360.moment_gradient_factor(*(M * KIP_FT for M in moments))


def end_moments(M_1: float, M_2: float, curvature: str) -> Callable[[], Any]:
    return lambda: aisc360.equivalent_moment_factor(M_1 * KIP_FT, M_2 * KIP_FT, curvature=curvature)


ARITHMETIC: Source = ("Eq. A-8-4, by direct arithmetic: 0.6 + 0.4 × 60/80", "computed")
AT_THE_STEP: Source = ("Sec. H1.1, by direct arithmetic", "computed")
BUILDING: Source = (
    "AISC Design Examples v13, p. III-54 (Eq. C2-2 and C2-4 of 360-05), from a transcription on GitHub",
    "second-hand",
)
STAAD_F5: Source = (
    "Bentley, STAAD.Pro verification example AISC 360-16 I Minor Axis Bending F.5 "
    "(which gives this limit, though it does not govern there)",
    "published",
)
HOLTZ: Source = (
    "Course notes in nholtz/steel1-book on GitHub, example BC40 (ω1 and U1 of CSA S16, the same equations)",
    "published",
)

# fmt: off
CASES = [
    case("moment_gradient_factor", "Cb of a half span", v16("F.1-3B"), 1.30, gradient(1, 0.438, 0.75, 0.938)),
    case(MAJOR, "W18X50, braced: φMn (F2-1)", v16("F.1-1B"), "379 kip*ft", beam("W18X50", 0)),
    case(LATERAL, "W18X50, 11.7 ft: Mn (F2-2)", v16("F.1-2B"), "4060 kip*in",
         beam("W18X50", 11.7, 1.01, "M_n")),
    case(LATERAL, "W18X50, 17.5 ft: φMn (F2-3)", v16("F.1-3B"), "288 kip*ft", beam("W18X50", 17.5, 1.30)),
    case(LATERAL, "W21X44, 10 ft, Cb = 2.21: φMn before its limit (F2-2)", v16("p. III-41"), "583 kip*ft",
         girder_before_limit),
    case(LATERAL, "W21X44, 10 ft, Cb = 2.21: φMn held to φMp (F2-2)", v16("p. III-41"), "358 kip*ft",
         beam("W21X44", 10, 2.21)),
    case(LATERAL, "W18X35, 15 ft, Cb = 2.38: φMn held to φMp (F2-3)", v16("p. III-18"), "249 kip*ft",
         beam("W18X35", 15, 2.38)),
    case(FLANGE, "W21X48, braced: Mn/Ω (F3-1)", v16("F.3A"), "265 kip*ft", beam("W21X48", 0, 1, "M_allow")),
    case(MAJOR, "W14X99, 14 ft: φMn", v16("H.1B"), "642 kip*ft", beam("W14X99", 14)),
    case(FLANGE, "HP14X73, 100 ksi, flanges nearly slender: Mn (F3-1)", ORACLE, "8541 kip*in",
         lambda: aisc360.major_axis_flexure(shapes.lookup("HP14X73"), q("100 ksi"), q("0 ft")).M_n),
    case(FLANGE, "Slender flanges, 100 ksi: Mn (F3-2)", ORACLE, "2970 kip*in",
         lambda: aisc360.major_axis_flexure(thin_flanged(), q("100 ksi"), q("0 ft")).M_n),
    case(MINOR, "W10X33 about y: Mn/Ω (F6-1)", v16("H.4"), "34.9 kip*ft", weak_beam("W10X33", "M_allow")),
    case(MINOR, "W12X58 about y: the limit 1.6 Fy Sy (F6-1)", STAAD_F5, "1712 kip*in", example_f5_limit),
    case(MINOR, "W40X392 about y, held to 1.6 Fy Sy: Mn", ORACLE, "10400 kip*in",
         weak_beam("W40X392", "M_n")),
    case(MINOR, "W14X99 about y: φMn (F6-2)", v16("H.1B"), "311 kip*ft", weak_beam("W14X99")),
    case(MINOR, "HP14X73 about y, 100 ksi, flanges nearly slender: Mn (F6-2)", ORACLE, "3226 kip*in",
         lambda: aisc360.minor_axis_flexure(shapes.lookup("HP14X73"), q("100 ksi")).M_n),
    case(MINOR, "Slender flanges about y, 100 ksi: Mn (F6-3)", ORACLE, "1160.1 kip*in",
         lambda: aisc360.minor_axis_flexure(thin_flanged(), q("100 ksi")).M_n),
    case("equivalent_moment_factor", "Cm, single curvature", ARITHMETIC, 0.9, end_moments(60, 80, "single")),
    case("equivalent_moment_factor", "Cm, single curvature, 200 and 240 kN·m", HOLTZ, 0.9333,
         example_bc40_factor),
    case("equivalent_moment_factor", "Cm, reverse curvature", BUILDING, 0.326,
         end_moments(157, 229, "reverse")),
    case("p_delta_multiplier", "W10X33 about y, ASD: B1", v16("H.4"), 1.09, example_h4_multiplier),
    case("p_delta_multiplier", "W250x101, 5.5 m, Cm below 1: B1", HOLTZ, 1.03, example_bc40_multiplier),
    case("p_delta_multiplier", "W14X99, 13.5 ft: B1 held to 1", BUILDING, 1.0, building_multiplier),
    case("interaction", "W14X99: ratio (H1-1a)", v16("H.1B"), 0.929, example_h1b),
    case("interaction", "Pr/Pc = 0.2, no moment (H1-1a)", AT_THE_STEP, 0.2, axial_only(200)),
    case("interaction", "Pr/Pc = 0.19, no moment (H1-1b)", AT_THE_STEP, 0.095, axial_only(190)),
    case("interaction", "W10X33, 14 ft, LRFD: ratio (H1-1b)", v16("H.4"), 0.979,
         lambda: example_h4(30, 90, 12, alpha=1.0)),
    case("interaction", "W10X33, 14 ft, ASD: ratio (H1-1b)", v16("H.4"), 0.982,
         lambda: example_h4(20, 60, 8, alpha=1.6)),
]
# fmt: on
