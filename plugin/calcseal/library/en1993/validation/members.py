"""Benchmark cases for EN 1993-1-1:2005: tension, shear, bending, lateral-torsional buckling and 6.3.3."""

from collections.abc import Callable
from functools import partial
from typing import Any

from calcseal import q, u
from calcseal.library import en1993, shapes
from calcseal.library.en1993 import annex_b, combined
from calcseal.library.en1993.cross_section import bending_class, plastic_compression_limit
from calcseal.library.en1993.members import Member
from calcseal.library.en1993.validation.buckling import PIPE, TWO_FIGURES, case
from calcseal.library.en1993.validation.sections import EPSILON, TABLE_5_2, box_of, flange_of, web_of
from calcseal.library.shapes.forces import greatest_ratio
from calcseal.library.shapes.section import Section
from calcseal.library.validation.code_cases import Source, sci

KNM = u.kN * u.m
QUOTED = "as quoted in the tests of a design program on GitHub"
GUIDE: Source = (f"Designers' Guide to EN 1993-1-1, example 6.6, {QUOTED}", "second-hand")
GUIDE_2005: Source = (
    f"Designers' Guide (2005), example 6.6, by way of Robot's manual, {QUOTED}",
    "second-hand",
)
STRUCTVILLE: Source = (f"Structville (2022), biaxial bending, {QUOTED}", "second-hand")
ECCS: Source = (f"ECCS 119, example 5, by way of SOFiSTiK DCE-EN24, {QUOTED}", "second-hand")
SCHNEIDER: Source = (f"Schneider Bautabellen 8-41, by way of SOFiSTiK DCE-EN29, {QUOTED}", "second-hand")
NSC: Source = (f"NSC Technical Digest 2018, p. 9, {QUOTED}", "second-hand")
MSB04: Source = ("Steel Buildings in Europe, MSB04, A.1", "published")
MSB08: Source = ("Steel Buildings in Europe, MSB08, example 5", "published")
SSB04: Source = ("Steel Buildings in Europe, SSB04, appendix D", "published")
BOTH: Source = ("steelsnakes 0.0.1a11; metku 0.1.35 gives the same value or the same factors", "computed")
METKU: Source = ("The limits in metku 0.1.35", "computed")
EURO: Source = ("steelsnakes 0.0.1a11 and eurocodepy 2027.0.12, which agree", "computed")
BLUE: Source = ("steelsnakes 0.0.1a11 and blue-prints 0.8.0, which agree", "computed")
SNAKES: Source = ("steelsnakes 0.0.1a11 alone", "computed")

MEMBER = "member utilization check check_section check_shear check_bending check_buckling"
BEAM_COLUMN = f"{MEMBER} column_resistances flexural_resistances beam_resistances major_factor"
SHEAR = "shear stocky_web"
LTB = "lateral_torsional_buckling buckling_moment"
Y, Z = "Buckling about y with bending (Eq. 6.61)", "Buckling about z with bending (Eq. 6.62)"
SECTION, HIGH_SHEAR = "Bending and axial force (6.2.9)", "Cross-section with shear (6.2.8, 6.2.10)"


def shear(name: str, f_y: float, axis: str = "major") -> Callable[[], Any]:
    return lambda: en1993.shear(shapes.lookup(name), f_y * u.MPa, axis=axis).V_pl_Rd


def bending(name: str, f_y: float, axis: str = "major") -> Callable[[], Any]:
    return lambda: en1993.bending(shapes.lookup(name), f_y * u.MPa, axis=axis).M_c_Rd


def reduced_moment(name: str, f_y: float, kN: float, axis: str = "major") -> Any:
    section = shapes.lookup(name)
    reduced = combined.reduced_major_moment if axis == "major" else combined.reduced_minor_moment
    return reduced(section, kN * u.kN / (section.A * f_y * u.MPa), bending(name, f_y, axis)())


def reduced(name: str, f_y: float, kN: float, axis: str = "major") -> Callable[[], Any]:
    return lambda: reduced_moment(name, f_y, kN, axis)


def biaxial(name: str, f_y: float, kN: float, M_y: float, M_z: float) -> Callable[[], Any]:
    def compute() -> Any:
        section = shapes.lookup(name)
        n = kN * u.kN / (section.A * f_y * u.MPa)
        reduced = (reduced_moment(name, f_y, kN, axis) for axis in ("major", "minor"))
        return greatest_ratio(combined.biaxial_interaction, "", section, n, M_y * KNM, M_z * KNM, *reduced)

    return compute


def top_loaded() -> Any:
    return en1993.critical_moment(shapes.lookup("IPE 330"), q("5.7 m"), 1.127, C_2=0.454, z_g=q("165 mm"))


def beam(name: str, f_y: float, M_cr: Any, **options: Any) -> en1993.LateralBuckling:
    return en1993.lateral_torsional_buckling(shapes.lookup(name), f_y * u.MPa, M_cr, **options)


def span(name: str, f_y: float, metres: float, C_1: float) -> en1993.LateralBuckling:
    return beam(name, f_y, en1993.critical_moment(shapes.lookup(name), metres * u.m, C_1))


def rafter() -> Any:
    """The source gives the slenderness, 0.470."""
    return beam("IPE 450", 355, bending("IPE 450", 355)() / 0.470**2, method="rolled").M_b_Rd


def member(name: str, f_y: float, L_y: float, L_z: float, **options: Any) -> Member:
    lengths = {"L_cr_y": L_y * u.m} | dict.fromkeys(("L_cr_z", "L_cr_T", "L_LT"), L_z * u.m)
    return en1993.member(shapes.lookup(name), f_y * u.MPa, z_g=q("0 mm"), **lengths, **options)


def ratio(
    name: str, build: Callable[[], Member], N: float, M_y: float, M_z: float = 0, V_z: float = 0
) -> Callable[[], Any]:
    forces = {"N_Ed": -N * u.kN, "M_y_Ed": M_y * KNM, "M_z_Ed": -M_z * KNM, "V_z_Ed": V_z * u.kN}
    return lambda: en1993.utilization(build(), compression="negative", combination=1, **forces).ratios[name]


def schneider() -> Member:
    """The source gives M_cr, from which C_1 follows."""
    C_1 = 220.9 * KNM / en1993.critical_moment(shapes.lookup("HEA 200"), q("4 m"))
    return member("HEA 200", 235, 8, 4, C_1=float(C_1), method="rolled", C_my=0.95, C_mLT=0.8, gamma_M1=1.1)


def schneider_factor(factor: Callable[..., float], C_m: float, axis: str) -> Any:
    column = schneider().gross_column
    return factor(
        True, C_m, getattr(column, f"lambda_bar_{axis}"), q("300 kN") / getattr(column, f"N_b_{axis}_Rd")
    )


def nsc() -> Member:
    """The moment falls linearly to zero."""
    factors = {"C_1": 1.77, "k_c": 0.75, "C_my": 0.6, "C_mz": 0.6, "C_mLT": 0.6}
    return member("UB 457x152x82", 345, 4, 4, method="rolled", **factors)


def nsc_k_zz() -> Any:
    built = nsc()
    column = built.gross_column
    assert column
    return annex_b.minor_factor(built.section, True, 0.6, column.lambda_bar_z, q("800 kN") / column.N_b_z_Rd)


def portal(lambda_bar_z: float, C_mLT: float, n_z: float, m_y: float) -> Callable[[], Any]:
    return lambda: n_z + annex_b.twisting_factor(True, C_mLT, lambda_bar_z, n_z) * m_y


def p374_5() -> Member:
    return member("SHS 150x6.3 HF", 355, 3.5, 3.5, C_my=0.6, C_mz=0.6)


def p374_6() -> Member:
    return member("SHS 150x5 HF", 355, 3.6, 1.8, C_my=0.8)


def p364_3() -> Any:
    options: dict[str, Any] = {
        "L_LT": q("9 m"),
        "z_g": q("0 mm"),
        "C_1": 2.65,
        "method": "rolled",
        "k_c": 0.61,
    }
    built = en1993.member(shapes.lookup("UB 457x191x67"), q("275 MPa"), **options)
    return en1993.check(built, M_y_Ed=260 * KNM, V_z_Ed=q("137 kN")).U


def trial(name: str, L_y: float, L_z: float, f_y: float = 355, C_mLT: float = 0.7) -> Callable[[], Member]:
    return lambda: member(name, f_y, L_y, L_z, C_my=0.9, C_mz=0.8, C_mLT=C_mLT)


def rolled(name: str, metres: float, k_c: float = 1) -> Callable[[], Any]:
    def compute() -> Any:
        M_cr = en1993.critical_moment(shapes.lookup(name), metres * u.m)
        return beam(name, 355, M_cr, method="rolled", k_c=k_c).M_b_Rd

    return compute


def end_of_class(Class: int, build: Callable[[float], Section]) -> Any:
    """The slenderness over ε at which the class in bending ends, by bisection."""
    within, beyond = 5.0, 200.0
    while beyond - within > 0.005:
        middle = (within + beyond) / 2
        if bending_class(build(middle), q("355 MPa"), "major") <= Class:
            within = middle
        else:
            beyond = middle
    return within


def deep_box(ratio: float) -> Section:
    return shapes.rhs((30 + 10 * ratio * EPSILON) * u.mm, q("70 mm"), q("10 mm"), "hot-finished")


def limit(name: str, f_y: float) -> Callable[[], Any]:
    return lambda: plastic_compression_limit(shapes.lookup(name), f_y * u.MPa, 1.0)


# fmt: off
CASES = [
    case("tension", "HEA 200, S355, net area 4500 mm²: Nt,Rd", BOTH, "1587.6 kN",
         lambda: en1993.tension(shapes.lookup("HEA 200"), q("355 MPa"), q("490 MPa"), q("4500 mm^2")).N_t_Rd),
    case(SHEAR, "IPE 500, S355: Vpl,Rd", MSB08, "1237 kN", shear("IPE 500", 355), TWO_FIGURES),
    case(SHEAR, "UB 457x191x67, S275: Vpl,Rd", sci("P364", 3), "650 kN", shear("UB 457x191x67", 275)),
    case(SHEAR, "RHS 250x150x16, S355: Vpl,Rd", sci("P374", 3), "1473 kN", shear("RHS 250x150x16 HF", 355)),
    case(SHEAR, "CHS 114.3x8, S275: Vpl,Rd", PIPE, "269.9 kN", shear("CHS 114.3x8 HF", 275)),
    case(SHEAR, "RHS 200x100x8, S355: Vpl,Rd along y", BLUE, "305.7 kN",
         shear("RHS 200x100x8 HF", 355, "minor")),
    case("bending bending_class", "IPE 450, S355: Mpl,Rd", SSB04, "604 kN*m", bending("IPE 450", 355)),
    case("bending", "UC 203x203x46, S275: Mpl,z,Rd", sci("P364", 11), "63.5 kN*m",
         bending("UC 203x203x46", 275, "minor")),
    case("bending", "RHS 250x150x16, S355: Mc,Rd", sci("P374", 3), "322 kN*m",
         bending("RHS 250x150x16 HF", 355)),
    case("bending", "CHS 114.3x8, S275: Mc,Rd", PIPE, "24.92 kN*m", bending("CHS 114.3x8 HF", 275)),
    case("bending", "HEA 300, S355, class 3: Mel,Rd", EURO, "447.3 kN*m", bending("HEA 300", 355)),
    case("bending", "HEA 300, S355, class 3: Mel,z,Rd", EURO, "149.3 kN*m", bending("HEA 300",
         355, "minor")),
    *(
        case("bending_class", f"{part}, end of class {Class} in bending: c/(tε)", source, stated,
             partial(end_of_class, Class, build))
        for part, source, build, limits in [
            ("Web", METKU, web_of, (72, 83, 124)), ("Tube's web", METKU, deep_box, (72, 83, 124)),
            ("Flange", TABLE_5_2, flange_of, (9, 10, 14)), ("Tube's flange", TABLE_5_2, box_of, (33, 38, 42)),
        ]
        for Class, stated in enumerate(limits, 1)
    ),
    case("plastic_compression_limit", "UB 457x152x82, 345 MPa: compression that ends class 2", BOTH,
         "952.9 kN", limit("UB 457x152x82", 345)),
    case("plastic_compression_limit", "RHS 250x150x7.1, S355: compression that ends class 2", BOTH,
         "1067.4 kN", limit("RHS 250x150x7.1 HF", 355)),
    case("reduced_major_moment", "UB 457x191x98, 265 MPa, 1400 kN: MN,y,Rd (6.36)", GUIDE, "425.3 kN*m",
         reduced("UB 457x191x98", 265, 1400)),
    case("reduced_major_moment", "UB 457x191x98, S235, 1400 kN: MN,y,Rd (6.36)", GUIDE_2005, "342.2 kN*m",
         reduced("UB 457x191x98", 235, 1400)),
    case("reduced_major_moment", "UC 203x203x46, S275, 590 kN: MN,y,Rd (6.36)", sci("P364", 11), "97.9 kN*m",
         reduced("UC 203x203x46", 275, 590), TWO_FIGURES),
    case("reduced_minor_moment", "UC 203x203x46, S275, 590 kN: MN,z,Rd (6.38)", sci("P364", 11), "61.6 kN*m",
         reduced("UC 203x203x46", 275, 590, "minor")),
    case("reduced_major_moment", "SHS 150x6.3, S355, 600 kN: MN,y,Rd (6.39)", sci("P374", 5), "47 kN*m",
         reduced("SHS 150x6.3 HF", 355, 600), TWO_FIGURES),
    case("reduced_minor_moment", "RHS 200x100x8, S355, 500 kN: MN,z,Rd (6.40)", EURO, "48.74 kN*m",
         reduced("RHS 200x100x8 HF", 355, 500, "minor")),
    case("reduced_major_moment", "CHS 244.5x10, S355, 1000 kN: MN,Rd", EURO, "157.2 kN*m",
         reduced("CHS 244.5x10 HF", 355, 1000)),
    case("biaxial_interaction", "UC 254x254x89, 265 MPa: Eq. 6.41", STRUCTVILLE, 0.240,
         biaxial("UC 254x254x89", 265, 1500, 89, 7.9)),
    case("biaxial_interaction", "SHS 150x6.3, S355: Eq. 6.41", sci("P374", 5), 0.16,
         biaxial("SHS 150x6.3 HF", 355, 600, 20, 5), 0.03),
    case("biaxial_interaction", "CHS 244.5x10, S355: Eq. 6.41", EURO, 0.2104,
         biaxial("CHS 244.5x10 HF", 355, 1000, 60, 40)),
    case("plastic_interaction", "SHS 150x5, S355: Eq. 6.31", sci("P374", 6), 0.29,
         ratio(SECTION, p374_6, 525, 10.1), 0.02),
    case("linear_interaction", "HEA 300, S355, class 3: Eq. 6.42", EURO, 0.438,
         ratio(SECTION, trial("HEA 300", 12, 8), 500, 80, 20)),
    case("web_class", "IPE 600, S355, class 4: Eq. 6.44", EURO, 0.5663,
         ratio(SECTION, trial("IPE 600", 8, 4), 1500, 200, 10)),
    case("web_in_shear", "UB 406x178x74, S275, 525 kN of shear: Eq. 6.30", EURO, 0.9648,
         ratio(HIGH_SHEAR, trial("UB 406x178x74", 0, 0, 275), 0, 367.5, V_z=525)),
    case("section_in_shear", "SHS 150x6.3, S355, 280 kN of shear, at its MV,Rd of 49.24 kN·m", SNAKES, 1.0,
         ratio(HIGH_SHEAR, p374_5, 0, 49.24, V_z=280)),
    case("critical_moment", "IPE 330, 5.7 m, load on the top flange: Mcr", MSB04, "113.9 kN*m", top_loaded),
    case("critical_moment", "UB 457x191x67, 9 m, uniform moment: Mcr", sci("P364", 3), "134.2 kN*m",
         lambda: en1993.critical_moment(shapes.lookup("UB 457x191x67"), q("9 m"))),
    case(f"{LTB} rolled_factor", "IPE 330, S235: χLT (6.57)", MSB04, 0.480,
         lambda: beam("IPE 330", 235, top_loaded(), method="rolled").chi_LT),
    case(f"{LTB} general_factor", "IPE 500, S235, 3.75 m: χLT (6.56)", ECCS, 0.787,
         lambda: span("IPE 500", 235, 3.75, 1.194).chi_LT),
    case("rolled_factor", "UB 457x191x67, S275, kc 0.61: Mb,Rd (6.58)", sci("P364", 3), "291 kN*m",
         lambda: beam("UB 457x191x67", 275, 355.7 * KNM, method="rolled", k_c=0.61).M_b_Rd, TWO_FIGURES),
    case("rolled_factor", "IPE 450, S355, λLT 0.470: Mb,Rd (6.57)", SSB04, "581 kN*m", rafter),
    case("rolled_factor", "IPE 330, S355, 15 m: Mb,Rd held to Mcr", EURO, "42.23 kN*m", rolled("IPE 330",
         15)),
    case("rolled_factor", "IPE 330, S355, 1.5 m, kc 0.6: Mb,Rd held to Mpl", SNAKES, "285.5 kN*m",
         rolled("IPE 330", 1.5, 0.6)),
    case("rolled_factor", "IPE 330, S355, 8 m, kc 0.6: Mb,Rd with f held to 1", SNAKES, "82.53 kN*m",
         rolled("IPE 330", 8, 0.6)),
    case(LTB, "HEA 300, S355, 6 m, class 3: Mb,Rd", EURO, "367.5 kN*m", rolled("HEA 300", 6)),
    case("plastic_interaction", "HEB 300, S235, tension and Mz: Eq. 6.31", EURO, 0.7833,
         ratio(SECTION, trial("HEB 300", 0, 0, 235), -1500, 0, 150)),
    case("plastic_interaction", "HEB 300, S235, β held to 1: Eq. 6.41", EURO, 0.6964,
         ratio(SECTION, trial("HEB 300", 0, 0, 235), 100, 200, 100)),
    case("twisting_factor", "HEB 300, S235, λz above 1, CmLT 0.4: Eq. 6.62", EURO, 0.7532,
         ratio(Z, trial("HEB 300", 9, 9, 235, 0.4), 400, 200)),
    case("twisting_factor", "HEB 300, S235, λz just below 0.4, CmLT 0.4: Eq. 6.62", EURO, 0.8852,
         ratio(Z, trial("HEB 300", 3, 2.7, 235, 0.4), 1500, 200)),
    case("twisting_factor", "HEA 300, S355, class 3, CmLT 0.4: Eq. 6.62", EURO, 1.0292,
         ratio(Z, trial("HEA 300", 5, 3, 355, 0.4), 2000, 200), 0.001),
    case("minor_factor", "HEB 300, S235, 5 m, Mz alone: Eq. 6.62", EURO, 1.1697,
         ratio(Z, trial("HEB 300", 5, 5, 235), 1500, 0, 100)),
    case("buckling_moment", "RHS 250x150x16, S355, 5 m: λLT", sci("P374", 4), 0.24,
         lambda: span("RHS 250x150x16 HF", 355, 5, 1.127).lambda_bar_LT, 0.03),
    case("general_factor", "RHS 300x100x10, S355, 20 m, curve d: Mb,Rd", EURO, "147.4 kN*m",
         lambda: span("RHS 300x100x10 HF", 355, 20, 1).M_b_Rd),
    case(MEMBER, "UB 457x191x67, S275, 9 m: utilization of a beam", sci("P364", 3), 0.89, p364_3,
         TWO_FIGURES),
    case("equivalent_moment_factor", "Cm at ψ = 0.5", BOTH, 0.8,
         lambda: en1993.equivalent_moment_factor(0.5)),
    case("equivalent_moment_factor", "Cm at ψ = −1", BOTH, 0.4, lambda: en1993.equivalent_moment_factor(-1)),
    case("major_factor", "HEA 200, S235: kyy", SCHNEIDER, 1.292,
         lambda: schneider_factor(annex_b.major_factor, 0.95, "y")),
    case("twisting_factor", "HEA 200, S235: kzy", SCHNEIDER, 0.936,
         lambda: schneider_factor(annex_b.twisting_factor, 0.8, "z")),
    case(BEAM_COLUMN, "HEA 200, S235: Eq. 6.61", SCHNEIDER, 0.96, ratio(Y, schneider, 300, 32), TWO_FIGURES),
    case(BEAM_COLUMN, "HEA 200, S235: Eq. 6.62", SCHNEIDER, 0.79, ratio(Z, schneider, 300, 32), TWO_FIGURES),
    case("rolled_factor", "UB 457x152x82, 345 MPa: MEd over its Mb,Rd of 518 kN·m", NSC, 60 / 518,
         ratio("Lateral-torsional buckling (6.3.2)", nsc, 800, 60)),
    case("minor_factor gross_resistances", "UB 457x152x82, 345 MPa: kzz", NSC, 1.16, nsc_k_zz),
    case(BEAM_COLUMN, "UB 457x152x82, 345 MPa: Eq. 6.61", NSC, 0.42, ratio(Y, nsc, 800, 60, 15), TWO_FIGURES),
    case(BEAM_COLUMN, "UB 457x152x82, 345 MPa: Eq. 6.62", NSC, 0.97, ratio(Z, nsc, 800, 60, 15), TWO_FIGURES),
    case("minor_factor", "SHS 150x6.3, S355: Eq. 6.61", sci("P374", 5), 0.86, ratio(Y, p374_5, 600, 20, 5),
         TWO_FIGURES),
    case("minor_factor", "SHS 150x6.3, S355: Eq. 6.62", sci("P374", 5), 0.79, ratio(Z, p374_5, 600, 20, 5),
         TWO_FIGURES),
    case("major_factor", "SHS 150x5, S355: Eq. 6.61", sci("P374", 6), 0.85, ratio(Y, p374_6, 525, 10.1),
         TWO_FIGURES),
    case("twisting_factor", "IPE 500, λz 1.15: Eq. 6.62", SSB04, 0.758,
         portal(1.15, 0.6, 168 / 2092, 444 / 640)),
    case("twisting_factor", "IPE 450, λz 0.540: Eq. 6.62", SSB04, 0.653,
         portal(0.540, 1, 127 / 3034, 356 / 581)),
    case("twisting_factor", "HEB 300, S235, λz below 0.4: Eq. 6.62", BOTH, 0.8518,
         ratio(Z, trial("HEB 300", 2, 1.5, 235), 1500, 150, 40)),
    case("major_factor", "HEA 300, S355, class 3, slender: Eq. 6.61", BOTH, 0.6750,
         ratio(Y, trial("HEA 300", 12, 8), 500, 80, 20)),
    case("minor_factor", "HEA 300, S355, class 3, slender: Eq. 6.62", BOTH, 0.7384,
         ratio(Z, trial("HEA 300", 12, 8), 500, 80, 20)),
    case("major_factor", "HEA 300, S355, class 3, stocky: Eq. 6.61", EURO, 0.7578,
         ratio(Y, trial("HEA 300", 5, 3), 1200, 100, 30)),
    case("check_beam_column", "IPE 600, S355, class 4: Eq. 6.62", BOTH, 0.8815,
         ratio(Z, trial("IPE 600", 8, 4), 1500, 200, 10)),
    case("check_beam_column", "RHS 250x150x7.1, S355, class 3: Eq. 6.62", BOTH, 0.9840,
         ratio(Z, trial("RHS 250x150x7.1 HF", 14, 9), 300, 30, 10)),
    case("check_beam_column", "CHS 244.5x10, S355: Eq. 6.61", BOTH, 0.8806,
         ratio(Y, trial("CHS 244.5x10 HF", 4, 4), 1000, 60, 40)),
]
# fmt: on
