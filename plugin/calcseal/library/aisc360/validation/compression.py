"""Benchmark cases for AISC 360-22, chapter E."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import hypot
from typing import Any

from calcseal import q, u
from calcseal.library import aisc360, shapes
from calcseal.library.aisc360.chapter_e import (
    channel_buckling_stress,
    nominal_stress,
    torsional_buckling_stress,
)
from calcseal.library.aisc360.slender import channel_effective_area, tee_effective_area
from calcseal.library.shapes.computed import aisc_i
from calcseal.library.validation.code_cases import ORACLE, Source, code_case, v16

case = partial(code_case, aisc360)

JULIA: Source = ("Tests of the AISCSteel.jl package", "computed")

# Each case names only what sets it apart, so that a package lists those for the shapes that it uses.
COLUMN = "compression"
CURVE = "flexural_buckling_stress nominal_stress"
W = "i_shape_effective_area"
WIDTH = "effective_width"
TWIST = "i_shape_buckling_stress torsional_buckling_stress"
WT = "tee_buckling_stress tee_effective_area"
C = "channel_buckling_stress channel_effective_area"
COUPLED = "twisting_stress flexural_torsional_buckling_stress"
HSS = "rectangular_hss_effective_area"
ROUND = "round_hss_effective_area"


def v13(example: str) -> Source:
    return f"AISC Design Examples v13, {example}", "published"


def manual(table: str) -> Source:
    return f"AISC Manual, Table {table}, as quoted in the tests of AISCSteel.jl", "second-hand"


def column(name: str, F_y: float, *feet: float, result: str = "phi_P_n") -> Callable[[], Any]:
    lengths = [length * u.ft for length in feet]
    return lambda: getattr(aisc360.compression(shapes.lookup(name), F_y * u.ksi, *lengths), result)


def example_e3_torsion() -> Any:
    sizes = {"A": 9.69, "d": 8, "b_f": 10.5, "t_f": 0.375, "k_des": 0.375}
    section = aisc_i("E.3", "", sizes | {"I_x": 122, "I_y": 72.4, "J": 0.407, "C_w": 1050})
    return torsional_buckling_stress(section, q("15 ft"), q("29000 ksi"))


def lipped_channel(L_cy: float) -> Any:
    """Elastic stress of a 362CS162-54, 120 in long, with this length in inches about y."""
    A, r_x, r_y, x_o = 0.422, 1.44, 0.605, 1.28
    r_o = hypot(r_x, r_y, x_o)
    sizes = {"A": A, "r_x": r_x, "r_y": r_y, "I_x": A * r_x**2, "I_y": A * r_y**2}
    sizes |= {"J": 0.000451, "C_w": 0.457, "r_o_bar": r_o, "H": 1 - (x_o / r_o) ** 2}
    section = shapes.Section("362CS162-54", "AISC", "channel", "", sizes)
    return channel_buckling_stress(section, 120 / r_x, L_cy / r_y, q("120 in"), q("29000 ksi"))


def example_e1e_as_channel() -> Any:
    """With its flanges moved to one side, the W16X31 keeps its area and web, and they stay nonslender."""
    section, F_y = shapes.lookup("W16X31"), q("50 ksi")
    F_n = aisc360.compression(section, F_y, q("5 ft"), q("5 ft")).F_n
    return channel_effective_area(section, F_y, F_n, q("29000 ksi"))


def strong_channel() -> Any:
    """With AISC's h/t_w of 19.4; d - 2k gives 19.1. Up to 100 ksi the web is nonslender either way."""
    listed, F_y, L, E = shapes.lookup("C12X30"), q("250 ksi"), q("6 in"), q("29000 ksi")
    section = replace(listed, _values={**listed._values, "h": 19.4 * listed.t_w.m_as("in")})
    F_n = nominal_stress(F_y, channel_buckling_stress(section, L / section.r_x, L / section.r_y, L, E))
    return 0.9 * F_n * channel_effective_area(section, F_y, F_n, E)


def split_pile() -> Any:
    """Design strength of the two tees that make an HP16X88. Their stems are nonslender, as its web is."""
    pile, F_y = shapes.lookup("HP16X88"), q("50 ksi")
    sizes = {name: getattr(pile, name).m_as("in") for name in ("b_f", "t_f", "t_w")}
    sizes |= {"A": pile.A.m_as("in^2") / 2, "d": pile.d.m_as("in") / 2}
    sizes |= dict.fromkeys(("I_x", "r_x", "I_y", "r_y"), 0.0)  # A section needs them; Sec. E7 does not.
    tee = shapes.Section("Half of HP16X88", "AISC", "tee", "", sizes)
    return 2 * 0.9 * F_y * tee_effective_area(tee, F_y, F_y, q("29000 ksi"))


VIEWER: Source = (
    "AISC, commentary on wide-flange column buckling, in aisc-org/aisc-model-viewer on GitHub",
    "published",
)
STAAD_AISI: Source = (
    "Bentley, STAAD.Pro verification example AISI 2016 CS Compressive Strength "
    "(the equations of Sec. E4, but with G = 11,300 ksi)",
    "published",
)
STAAD_E1D: Source = ("Bentley, STAAD.Pro verification example AISC 360-10 W E.1D", "published")
SAME_WEB: Source = (f"Derived from a W shape, whose web has a channel's rule: {v16('E.1E')[0]}", "computed")
SAME_FLANGES: Source = (
    f"Derived from the whole pile, whose flanges have a tee's rule: {manual('4-2')[0]}",
    "computed",
)

# fmt: off
CASES = [
    case(COLUMN, "W14X132, 30 ft: φPn (E3-2)", v13("E.1C"), "892 kip", column("W14X132", 50, 30, 30)),
    case(COLUMN, "W14X132, 30 ft: Pn/Ω", v13("E.1C"), "594 kip",
         column("W14X132", 50, 30, 30, result="P_allow")),
    case(COLUMN, "W14X90, 30 and 15 ft: φPn about x", v13("E.1D"), "928 kip", column("W14X90", 50, 30, 15)),
    case(WIDTH, "W16X31, 5 ft, slender web: Ae (E7-3)", v16("E.1E"), "8.44 in^2",
         column("W16X31", 50, 5, 5, result="A_e")),
    case(W, "W16X31, 5 ft: φPn", v16("E.1E"), "314 kip", column("W16X31", 50, 5, 5)),
    case(W, "W16X31, 10 ft: φPn (E7-2)", v16("E.1E"), "190 kip", column("W16X31", 50, 10, 10)),
    case(CURVE, "W16X31, 15 ft: φPn (E3-3)", v16("E.1E"), "87.1 kip", column("W16X31", 50, 15, 15)),
    case(CURVE, "W14X605, 42 ft: φPn", manual("4-1a"), "3270 kip", column("W14X605", 50, 42, 42)),
    case(W, "HP16X88, no length, flanges reduced: φPn (E7-3)", manual("4-2"), "1130 kip",
         column("HP16X88", 50, 0, 0)),
    case(W, "HP16X88, 11 ft, slender flanges: φPn", manual("4-2"), "1050 kip", column("HP16X88", 50, 11, 11)),
    case(W, "HP14X73, 5 ft, slender flanges: Pn", ORACLE, "1026.1 kip",
         column("HP14X73", 50, 5, 5, result="P_n")),
    case(W, "HP14X73, 100 ksi, no length, flanges much reduced: Pn", ORACLE, "1801.4 kip",
         column("HP14X73", 100, 0, 0, result="P_n")),
    case(TWIST, "Built-up I-shape, 15 ft: torsional Fe (E4-2)", v16("E.3"), "71.2 ksi", example_e3_torsion),
    case(TWIST, "W8X31, 12 and 6 ft, free to twist over 12 ft: Fe (E4-2)", VIEWER, "90.5 ksi",
         column("W8X31", 50, 12, 6, 12, result="F_e")),
    case(TWIST, "W14X90, 30 and 15 ft, held against twist at 15 ft: φPn about x", STAAD_E1D, "927 kip",
         column("W14X90", 50, 30, 15, 15)),
    case(TWIST, "W14X90, 15 and 30 ft, held against twist at 15 ft: Pn about y", ORACLE, "663.1 kip",
         column("W14X90", 50, 15, 30, 15, result="P_n")),
    case(TWIST, "W14X90, 30 and 15 ft, free to twist over 30 ft: Pn", ORACLE, "931.4 kip",
         column("W14X90", 50, 30, 15, 30, result="P_n")),
    case(WT, "WT7X34, 20 ft: Pn/Ω about x", v16("E.7"), "85.5 kip",
         column("WT7X34", 50, 20, 20, result="P_allow")),
    case(WT, "WT7X34, 20 ft, braced about x: φPn (E4-3)", v16("E.7"), "222 kip",
         column("WT7X34", 50, 0, 20)),
    case(COUPLED, "WT7X15, 20 ft: φPn (E4-3)", v13("E.8"), "36.5 kip", column("WT7X15", 50, 20, 20)),
    case(WT, "WT7X15, no length, stem reduced: φPn (E7-3)", manual("4-7"), "183 kip",
         column("WT7X15", 50, 0, 0)),
    case(WT, "WT7X15, 1 ft, stem reduced: φPn (E4-3, E7-3)", manual("4-7"), "142 kip",
         column("WT7X15", 50, 1, 1)),
    case(WT, "WT7X15, 2 ft, slender stem: Pn", ORACLE, "149.97 kip",
         column("WT7X15", 50, 2, 2, result="P_n")),
    case("tee_effective_area", "HP16X88 as two tees, no length, flanges reduced: φPn (E7-3)", SAME_FLANGES,
         "1130 kip", split_pile),
    case(WT, "WT3X7.5, 100 ksi, no length, slender flange: Pn", ORACLE, "204.59 kip",
         column("WT3X7.5", 100, 0, 0, result="P_n")),
    case("channel_buckling_stress", "Lipped channel 362CS162-54, 10 ft: Fe about y (E4-6)",
         STAAD_AISI, "7.275 ksi", lambda: lipped_channel(120)),
    # The source gives the stress of each mode. Bracing about y leaves this one.
    case(f"channel_buckling_stress {COUPLED}", "Lipped channel 362CS162-54, 10 ft: coupled Fe (E4-3)",
         STAAD_AISI, "7.560 ksi", lambda: lipped_channel(0)),
    case("channel_effective_area", "The plates of a W16X31 as a channel, web reduced: Ae (E7-3)", SAME_WEB,
         "8.44 in^2", example_e1e_as_channel),
    case(C, "C15X50, 5 ft: φPn about y", JULIA, "465 kip", column("C15X50", 50, 5, 5)),
    case(C, "C12X30, 250 ksi, 6 in, web and flanges reduced: φPn (E7-3)", JULIA, "1790 kip", strong_channel),
    case(C, "C15X33.9, 20 and 2 ft: flexural-torsional Pn", ORACLE, "280.6 kip",
         column("C15X33.9", 50, 20, 2, result="P_n")),
    case(C, "MC10X6.5, 1 ft, slender web: Pn", ORACLE, "67.51 kip",
         column("MC10X6.5", 50, 1, 1, result="P_n")),
    case(HSS, "HSS12X10X3/8, 16 ft: φPn", v16("E.9"), "556 kip", column("HSS12X10X3/8", 50, 16, 16)),
    case(HSS, "HSS12X8X3/16, 18 ft, four walls reduced: Pn", v16("E.10"), "197 kip",
         column("HSS12X8X3/16", 50, 18, 18, result="P_n")),
    case(HSS, "HSS12X8X3/16, 18 ft: φPn", ("AISC Design Examples, E.10, as quoted", "second-hand"),
         "178 kip", column("HSS12X8X3/16", 50, 18, 18)),
    case(HSS, "HSS12X8X3/16, 24 ft, two walls reduced: φPn", v16("E.10"), "151 kip",
         column("HSS12X8X3/16", 50, 24, 24)),
    # The source carries Fn as 12.3 ksi; unrounded, it is 12.23 ksi.
    case(HSS, "HSS12X8X3/16, 40 ft, no wall reduced: Pn", v16("E.10"), "83.1 kip",
         column("HSS12X8X3/16", 50, 40, 40, result="P_n"), tolerance=0.006),
    case(HSS, "HSS12X12X3/16, no length, four walls much reduced: Pn", ORACLE, "249.37 kip",
         column("HSS12X12X3/16", 50, 0, 0, result="P_n")),
    case(ROUND, "Pipe 10 Std, 30 and 15 ft: φPn", v16("E.11"), "222 kip", column("Pipe10STD", 35, 30, 15)),
    case(ROUND, "HSS20.000X0.250, 20 ft, slender wall: Pn (E7-7)", ORACLE, "610.0 kip",
         column("HSS20.000X0.250", 50, 20, 20, result="P_n")),
    case(ROUND, "HSS20.000X0.250, 18 ft, slender wall: φPn (E7-7)", JULIA, "558 kip",
         column("HSS20.000X0.250", 50, 18, 18)),
]
# fmt: on
