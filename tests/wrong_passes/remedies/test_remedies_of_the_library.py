"""The remedies that the library offers give what the plain floats of `support.codes` give."""

from math import pi, sqrt

import pytest

from calcseal.library import shapes
from support import codes
from support.remedies import Remedy

W14, W18, HEB, UC = (codes.Plain(shapes.lookup(n)) for n in ("W14X90", "W18X50", "HEB 300", "UC 356x406x634"))

STEEL = "ksi, ft, kip = u.ksi, u.ft, u.kip\nW14, W18 = shapes.lookup('W14X90'), shapes.lookup('W18X50')\n"
COLUMN = (
    STEEL
    + "column = aisc360.compression(W14, 50 * ksi, 30 * ft, 15 * ft)\nassert 900 * kip <= column.phi_P_n"
)
STRUT = "strut = en1993.flexural_buckling(shapes.lookup('HEB 300'), 235 * MPa, 8 * m, 4 * m)\nassert 2750 * kN <= strut.N_b_Rd"
THICK = """
section = shapes.lookup('UC 356x406x634')
f_y = 355 * MPa
assert 24_000 * kN <= en1993.flexural_buckling(section, f_y, 4 * m, 4 * m).N_b_Rd
"""
WOOD = "F_c, E, inch = 1300 * u.psi, 690 * u.ksi, u.inch\n"
POLE = (
    WOOD
    + "post = nds.compression(F_c, E, 8 * inch, 8 * inch, 9 * u.ft, 9 * u.ft, C_D=1, c=0.85)\nassert 65 * u.kip <= post.P_allow"
)
WIDE = (
    WOOD
    + "post = nds.compression(F_c, E, 13.25 * inch, 3.5 * inch, 3 * u.ft, 3 * u.ft, C_D=1)\nassert 53 * u.kip <= post.P_allow"
)
SIDE = sqrt(pi * 8**2 / 4)

BRACE = (
    STEEL
    + "brace = aisc360.member(W14, 50 * ksi, method='LRFD', L_cx=30 * ft, L_cy=30 * ft)\naisc360.check(brace, P_r=700 * kip, compression='negative')"
)
TIE = "tie = en1993.member(shapes.lookup('HEB 300'), 235 * MPa)\nen1993.check(tie, N_Ed=3000 * kN, compression='negative')"
STATIONS = """
column = aisc360.member(W14, 50 * ksi, method='LRFD', L_cx=14 * ft, L_cy=14 * ft, L_b=14 * ft)
aisc360.check(column, P_r=600 * kip, compression='positive')
aisc360.check(column, M_rx=400 * kip * ft, compression='positive')
"""
HELD = STEEL + "held = aisc360.member(W18, 50 * ksi, method='LRFD', L_b=0 * ft)\n"
FREE = "free = aisc360.member(W18, 50 * ksi, method='LRFD', L_b=20 * ft)\n"
SERVICE = HELD + "M = asce7.allowable(100 * kip * ft, L=180 * kip * ft).greatest\naisc360.check(held, M_rx=M)"
UPLIFT = "w = asce7.strength(q('0.2 kip/ft'), W=q('-0.8 kip/ft'))\n"


# M_n of the W18X50 in kip·ft: plastic, and over 20 ft by AISC 360-22 Eq. F2-3 and F2-4.
M_HELD = 50 * W18.Z_x / 12
SLENDERNESS = 240 / W18.r_ts
F_CR = pi**2 * 29_000 / SLENDERNESS**2 * sqrt(1 + 0.078 * W18.J / (W18.S_x * W18.h_o) * SLENDERNESS**2)
M_FREE = F_CR * W18.S_x / 12


def beam_column(P, M):
    """AISC 360-22 Eq. H1-1a for the W14X90, with B_1 of Eq. A-8-3 on 0.8 E I."""
    B_1 = 1 / (1 - P / (pi**2 * 0.8 * 29_000 * W14.I_x / 168**2))
    P_c, M_c = (
        0.9 * codes.aisc_compression(W14, 50, 168, 168),
        0.9 * codes.aisc_major_flexure(W14, 50, 168) / 12,
    )
    return P / P_c + 8 / 9 * B_1 * M / M_c


REMEDIES = [
    Remedy(
        "twist", "`L_cz`: the same as `L_cy` if the braces prevent twist", COLUMN, {"15 * ft": "15 * ft, L_cz=15 * ft"},
        900 / (0.9 * codes.aisc_compression(W14, 50, 360, 180, 180)),
    ),
    Remedy(
        "twist", "or else the length between the points that do", COLUMN, {"15 * ft": "15 * ft, L_cz=30 * ft"},
        900 / (0.9 * codes.aisc_compression(W14, 50, 360, 180, 360)),
    ),
    Remedy(
        "twist", "`L_cr_T`: the same as `L_cr_z`", STRUT, {"4 * m": "4 * m, L_cr_T=4 * m"}, 2750e3 / codes.en_buckling(HEB, 235, 8000, 4000, 4000),
    ),
    Remedy(
        "twist", "or else the length between the points that do", STRUT, {"4 * m": "4 * m, L_cr_T=8 * m"},
        2750e3 / codes.en_buckling(HEB, 235, 8000, 4000, 8000),
    ),
    Remedy(  # EN 10025-2 gives S355 a strength of 325 MPa from 63 to 80 mm
        "thickness", '`f_y = en1993.yield_strength(section, "S355")`', THICK, {"355 * MPa": "en1993.yield_strength(section, 'S355')"},
        24_000e3 / codes.en_buckling(UC, 325, 4000, 4000),
    ),
    Remedy(
        "pole", "`nds.round_compression(F_c, E_min_prime, D, l_e, C_D=..., C_ct=...)`", POLE,
        {"nds.": "nds.round_", "8 * inch, 9 * u.ft, ": "", "c=0.85": "C_ct=1"},
        65_000 / (SIDE**2 * 1300 * codes.ylinen(1300, 690e3, 108 / SIDE, 0.85)),
    ),
    Remedy(
        "size", "has 0.9. Give `C_F`", WIDE, {"C_D=1": "C_D=1, C_F=0.9"},
        53_000 / (13.25 * 3.5 * 1170 * codes.ylinen(1170, 690e3, 36 / 3.5, 0.8)),
    ),
    Remedy(
        "tension", "If it should be in compression, change `compression=`", BRACE, {"negative": "positive"},
        700 / (0.9 * codes.aisc_compression(W14, 50, 360, 360)),
    ),
    Remedy(
        "tension", "Otherwise give `F_u`, `A_n` and `U`", BRACE, {"L_cx=": "F_u=65 * ksi, A_n=22 * u.inch**2, U=0.6, L_cx="},
        700 / (0.75 * 65 * 0.6 * 22),
    ),
    Remedy(
        "tension", "Otherwise give `f_u` and `A_net`", TIE, {"235 * MPa": "235 * MPa, f_u=360 * MPa, A_net=11_000 * mm**2"},
        3000e3 / (0.9 * 11_000 * 360 / 1.25),
    ),
    Remedy(
        "stations", "Give each row's load combination", STEEL + STATIONS, {"'positive'": "'positive', combination='D+L'"}, beam_column(600, 400),
    ),
    Remedy(
        "stations", "Give each row's load combination", STEEL + STATIONS,
        {"P_r=": "combination='D+L', P_r=", "M_rx=": "combination='D+W', M_rx="}, beam_column(0, 400) * 9 / 8,
    ),
    Remedy(
        "flange", "on a second member, whose `L_b` is the length between its restraints",
        HELD + "aisc360.check(held, M_rx=350 * kip * ft)\naisc360.check(held, M_rx=-150 * kip * ft)",
        {"aisc360.check(held, M_rx=-": FREE + "aisc360.check(free, M_rx=-"}, 350 / (0.9 * M_HELD),
    ),
    Remedy(  # two equal spans sag by 9/128 w L², and hog by 1/8 w L²
        "flange", "Check `M_sag` on this member, and `M_hog` on one whose `L_b`",
        HELD + "girder = beams.analyse([20 * ft, 20 * ft], beams.Line(5 * kip / ft))\naisc360.check(held, M_rx=girder.M_max)",
        {"M_max)": "M_sag)\n" + FREE + "aisc360.check(free, M_rx=girder.M_hog)"}, 5 * 20**2 / 8 / (0.9 * M_FREE),
    ),
    Remedy(
        "flange", "Check `greatest` on this member, and `least` on one whose `L_b`",
        HELD + "M = asce7.strength(100 * kip * ft, W=-340 * kip * ft)\naisc360.check(held, M_rx=M.absolute)",
        {"absolute)": "greatest)\n" + FREE + "aisc360.check(free, M_rx=M.least)"}, (340 - 0.9 * 100) / (0.9 * M_FREE),
    ),
    Remedy(
        "service", "Take the load from `asce7.strength`", SERVICE, {"allowable": "strength"}, (1.2 * 100 + 1.6 * 180) / (0.9 * M_HELD),
    ),
    Remedy("service", 'the strength by `method="ASD"`', SERVICE, {"LRFD": "ASD"}, (100 + 180) / (M_HELD / 1.67)),
    Remedy(
        "envelope", "Check `-least` too, against the resistance in that direction", UPLIFT + "assert w.greatest <= q('0.9 kip/ft')",
        {"0.9 kip/ft')": "0.9 kip/ft')\nassert -w.least <= q('0.5 kip/ft')"}, (0.8 - 0.9 * 0.2) / 0.5,
    ),
    Remedy(
        "envelope", "Check `absolute`", UPLIFT.replace("'0.2", "'-0.2") + "assert abs(w.greatest) <= q('0.9 kip/ft')",
        {"abs(w.greatest)": "w.absolute"}, (1.2 * 0.2 + 0.8) / 0.9,
    ),
    Remedy(
        "envelope", "or `-least`", UPLIFT.replace("'0.2", "'-0.2") + "assert abs(w.greatest) <= q('0.9 kip/ft')",
        {"abs(w.greatest)": "-w.least"}, (1.2 * 0.2 + 0.8) / 0.9,
    ),
]  # fmt: skip


@pytest.mark.parametrize("remedy", REMEDIES, ids=str)
def test_the_remedy_gives_the_right_outcome(remedy):
    remedy.try_out()
