"""Benchmark cases for the NDS."""

from collections.abc import Callable
from functools import partial
from typing import Any

from calcseal import q, u
from calcseal.library import nds
from calcseal.library.validation.code_cases import ORACLE, Source, code_case

case = partial(code_case, nds)

COLUMN = "column_stability_factor"


def awc(example: str) -> Source:
    return f"AWC Structural Wood Design Examples, {example}, as quoted by others", "second-hand"


def post(F_c: float, inches: tuple[float, ...], result: str, **factors: float) -> Callable[[], Any]:
    """`inches` are the two sides and their effective lengths."""
    d_1, d_2, l_e1, l_e2 = (length * u.inch for length in inches)
    return lambda: getattr(
        nds.compression(F_c * u.psi, q("510000 psi"), d_1, d_2, l_e1, l_e2, **factors), result
    )


def wet_timber() -> Any:
    """The source is in LRFD, which has the same C_P: K_F φ λ goes into F_c, and K_F φ into E_min."""
    F_c, E_min = q("850 psi") * 2.40 * 0.90 * 0.8, q("470000 psi") * 1.76 * 0.85
    side, l_e = q("5.5 in"), q("90 in")
    return nds.compression(F_c, E_min, side, side, l_e, l_e, C_D=1.0, C_M=0.91).C_P


def glulam_post() -> Any:
    """The source finds the side that carries 32 kip. Its stress and modulus are already adjusted."""
    side, l_e = q("6.45 in"), q("14 ft")
    return nds.compression(q("1060 psi"), q("800000 psi"), side, side, l_e, l_e, C_D=1.0, c=0.9).P_allow


def incised_timber() -> Any:
    """The source's F'c, 585.86 psi, is 0.4% above ours: it is F_c* times a C_P rounded to 0.87."""
    side, l_e = q("7.5 in"), q("10 ft")
    E_min_prime = nds.adjusted_modulus(q("440 ksi"), C_i=0.95)
    return nds.compression(q("925 psi"), E_min_prime, side, side, l_e, l_e, C_D=1.0, C_M=0.91, C_i=0.8).C_P


def incised_rail_post() -> Any:
    """Length over deflection of a 4x4 cantilever with 200 lbf at its tip. E takes the factors of E_min."""
    E_prime = nds.adjusted_modulus(q("1300 ksi"), C_i=0.95)
    return (3 * E_prime * q("3.5 in") ** 4 / 12 / (q("200 lbf") * q("3 ft") ** 2)).m_as("")


def braced(F_c: str, E_min: str, d_1: str, d_2: str, **factors: float) -> Callable[[], Any]:
    zero = q("0 in")
    return lambda: nds.compression(q(F_c), q(E_min), q(d_1), q(d_2), zero, zero, **factors).F_c_prime


def thomas(problem: str) -> Source:
    return f"Missouri S&T course 5260 (web.mst.edu/jthomas), solution to problem {problem}", "published"


E1_8 = awc("E1.8")
BEER: Source = (
    "A textbook's problem 10.CA.3 (by its numbering, Beer and Johnston's), as copied on holooly.com",
    "second-hand",
)
CIRSOC: Source = (
    "Manual de Aplicación CIRSOC 601 (the same equation), M.5.E.1, as quoted in a program's tests on GitHub",
    "second-hand",
)
DLUBAL: Source = (
    "Dlubal Knowledge Base 001674 and 001848, with the results as quoted in the tests of Pondus; "
    "CM and Ci are inferred to be the NDS's, which give its Fc* and E'min exactly",
    "computed",
)
HOMEWORK: Source = ("A student's timber homework 4 on wiki.waggy.org, problem 4.30b", "computed")
KODESTRUCT: Source = (
    'NDS "2005 Example problems", problem 2 (LRFD), as quoted in the tests of Kodestruct',
    "second-hand",
)
SIZER: Source = (
    'WoodWorks Sizer 2019 report "Rail Post", in the City of Everett\'s public records (document 1972730, '
    "page 25); it applies Ci to E, which takes the same factor as Emin",
    "published",
)
STUD = (3.5, 1.5, 36, 36)

# fmt: off
CASES = [
    case(COLUMN, "2x4, 36 in, CD 1.6: CP", E1_8, 0.290, post(1450, STUD, "C_P", C_D=1.6)),
    case(COLUMN, "2x4, 36 in, CD 1.15: CP", E1_8, 0.387, post(1450, STUD, "C_P", C_D=1.15)),
    case(COLUMN, "2x4, 36 in, CD 0.9: CP", E1_8, 0.473, post(1450, STUD, "C_P", C_D=0.9)),
    case("compression", "4x4 southern pine, 10 ft: allowable load", awc("E1.4"),
         "4120 lbf", post(1450, (3.5, 3.5, 120, 120), "P_allow", C_D=1.0)),
    case("compression", "2x6 stud, 91.5 in, sheathed: allowable load", awc("E1.5a"), "8458 lbf",
         post(1150, (5.5, 1.5, 91.5, 0), "P_allow", C_D=1.15, C_F=1.1)),
    case("compression", "6x6 in wet service, CM 0.91: CP", KODESTRUCT, 0.827, wet_timber),
    case("compression", "Square glulam, 14 ft: allowable load", BEER, "32 kip", glulam_post),
    case(COLUMN, "Glulam, le/d 26, CD 1.15: CP", CIRSOC, 0.67,
         lambda: nds.column_stability_factor(q("7.5 MPa") * 1.15, q("5700 MPa"), 26, 0.9)),
    case("compression adjusted_modulus", "8x8 cedar, wet and incised: CP", DLUBAL, 0.866, incised_timber),
    case("adjusted_modulus", "Incised 4x4 post, Ci 0.95: length over deflection", SIZER, 178,
         incised_rail_post),
    case("adjusted_modulus", "Glulam in wet service, CM 0.833", thomas("5.13"), "775000 psi",
         lambda: nds.adjusted_modulus(q("930000 psi"), C_M=0.833)),
    case("compression", "Wet glulam, supported against buckling: F'c", thomas("5.15"), "1343 psi",
         braced("1600 psi", "690000 psi", "5.125 in", "28.5 in", C_D=1.15, C_M=0.73, c=0.9)),
    # E_min plays no part in a braced member; this one is from Missouri S&T's solution to the same problem.
    case("compression", "6x14 at 100 to 125 °F, braced, Ct 0.8: F'c", HOMEWORK, "335 psi",
         braced("475 psi", "400000 psi", "5.5 in", "13.5 in", C_D=0.9, C_t=0.8, C_F=0.98)),
    case("column_stability_factor", "Glulam, le/d 21.07: CP", ORACLE, 0.6076,
         lambda: nds.column_stability_factor(q("2242.5 psi"), q("850000 psi"), 108 / 5.125, 0.9)),
    case("column_stability_factor", "Round pole, le/d 30: CP", ORACLE, 0.4346,
         lambda: nds.column_stability_factor(q("1300 psi"), q("690000 psi"), 30, 0.85)),
    case("round_compression", "8 in pole, 20 ft, CD 1.15, Cct 0.9: allowable load", ORACLE, "23085 lbf",
         lambda: nds.round_compression(q("1300 psi"), q("690 ksi"), q("8 in"), q("20 ft"), C_D=1.15,
                                       C_ct=0.9).P_allow),
    case("adjusted_modulus", "Wet, warm and incised",
         ("Direct arithmetic: 580000 × 0.9 × 0.9 × 0.95", "computed"),
         "446310 psi", lambda: nds.adjusted_modulus(q("580000 psi"), C_M=0.9, C_t=0.9, C_i=0.95)),
]
# fmt: on
