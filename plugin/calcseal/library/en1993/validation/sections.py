"""Benchmark cases for EN 1993-1-1:2005: classification and the effective area."""

from collections.abc import Callable
from functools import partial
from math import sqrt
from typing import Any

from calcseal import q, u
from calcseal.library import en1993, shapes
from calcseal.library.en1993.validation.buckling import GUIDE, SAP2000, case
from calcseal.library.shapes.computed import european_i
from calcseal.library.shapes.section import Section
from calcseal.library.validation.code_cases import ORACLE, Source, sci
from calcseal.toolkit import Case

GUIDE_CLASS: Source = ("SDC Verifier's Eurocode 3 example 6.6, as quoted in the tests of XC", "second-hand")
TABLE_5_2: Source = ("BS EN 1993-1-1:2005+A1:2014, Table 5.2, as copied on Scribd", "published")
NTC: Source = (
    "Norme Tecniche per le Costruzioni (2018), Tab. 4.2.V, whose limits for tubes are those of Table 5.2, "
    "as transcribed in claudiopagani/structural-codes on GitHub",
    "second-hand",
)
KTH: Source = ("B. Norlin, notes to course AF1746 (2021), F7, example 1, as copied on Scribd", "published")
STABILEO: Source = ("A calculation in the validation notes of lambdaclass/stabileo on GitHub", "computed")
EFFECTIVE: Source = (
    "SCI P363 (2015), page B-66, as quoted in the tests of ITEC-GPA/Checker on GitHub",
    "second-hand",
)
SLENDER: Source = (
    "Comparison of Design Guidelines for Hot-Rolled I-Shaped Steel Compression Members according to "
    "AISC 360-16 and EC3 (Hindawi, 2020, article 6853176), Table 4, which lists class 4 sections",
    "published",
)
ARITHMETIC: Source = ("Table 5.2, by direct arithmetic", "computed")

CLASS = "classify i_section_class part_class"
EPSILON = sqrt(235 / 355)


def classed(name: str, f_y: float) -> Callable[[], Any]:
    return lambda: en1993.classify(shapes.lookup(name), f_y * u.MPa)


def hd_260_class() -> Any:
    """The dimensions are those tabulated in the steelsnakes package."""
    return en1993.classify(european_i("HD 260x54.1", "", 244, 260, 6.5, 9.5, 24), q("460 MPa"))


def area(name: str, f_y: float) -> Callable[[], Any]:
    return lambda: en1993.effective_area(shapes.lookup(name), f_y * u.MPa)


def thin_flanged_area(*sizes: float) -> Callable[[], Any]:
    """No tabulated section has class 4 flanges."""
    return lambda: en1993.effective_area(european_i("Thin", "", *sizes), q("355 MPa"))


def class_limits(
    functions: str, title: str, source: Source, build: Callable[[float], Section], *limits: float
) -> list[Case]:
    """The slenderness at which classes 1, 2 and 3 end in S355, found by bisection."""

    def limit(Class: int) -> float:
        within, beyond = 5.0, 100.0
        while beyond - within > 0.005:
            middle = (within + beyond) / 2
            if en1993.classify(build(middle), q("355 MPa")) <= Class:
                within = middle
            else:
                beyond = middle
        return within

    return [
        case(functions, f"S355, end of class {Class}: {title}", source, stated, partial(limit, Class))
        for Class, stated in enumerate(limits, 1)
    ]


def flange_of(ratio: float) -> Section:
    return european_i("Wide", "", 200, 40 + 20 * ratio * EPSILON, 20, 10, 10)


def web_of(ratio: float) -> Section:
    return european_i("Deep", "", 60 + 10 * ratio * EPSILON, 100, 10, 20, 10)


def box_of(ratio: float) -> Section:
    side = (30 + 10 * ratio * EPSILON) * u.mm
    return shapes.rhs(side, side, q("10 mm"), "hot-finished")


def tube_of(ratio: float) -> Section:
    return shapes.chs(10 * ratio * EPSILON**2 * u.mm, q("10 mm"), "hot-finished")


# fmt: off
CASES = [
    case("effective_area", "UB 610x178x82, S275, class 4 web: Aeff", EFFECTIVE, "90.7 cm^2",
         area("UB 610x178x82", 275)),
    case("effective_area", "UB 610x178x82, S355, class 4 web: Aeff", EFFECTIVE, "86.9 cm^2",
         area("UB 610x178x82", 355)),
    case("effective_area", "Class 4 flanges, S355: Aeff", ORACLE, "8623 mm^2",
         thin_flanged_area(300, 320, 10, 10, 15)),
    case("effective_area", "Welded I 600x300x6x12, S355, class 4 web and flanges: Aeff", STABILEO,
         "8330 mm^2", thin_flanged_area(600, 300, 6, 12, 0)),
    case(CLASS, "UC 305x305x97, S275: class", sci("P364", 10), 2, classed("UC 305x305x97", 275)),
    case(CLASS, "UC 356x368x129, 345 MPa: class", sci("P364", 9), 3, classed("UC 356x368x129", 345)),
    case(CLASS, "UB 457x191x98, S275: class", GUIDE_CLASS, 3, classed("UB 457x191x98", 275)),
    case(CLASS, "HEB 700, S355, web just past 42ε: class", SLENDER, 4, classed("HEB 700", 355)),
    case(CLASS, "IPE 600, S355: class", SLENDER, 4, classed("IPE 600", 355)),
    case(CLASS, "HD 260x54.1, S460, flange past 14ε: class", SLENDER, 4, hd_260_class),
    case("rhs_class", "SHS 150x6.3, S355: class", sci("P374", 5), 1, classed("SHS 150x6.3 HF", 355)),
    case("rhs_class", "SHS 150x5, S355, wall just past 33ε: class", sci("P374", 6), 2,
         classed("SHS 150x5 HF", 355)),
    case("rhs_class", "SHS 200x6.3, S355: class", sci("P374", 2), 2, classed("SHS 200x6.3 HF", 355)),
    case("rhs_class", "RHS 220x120x6.3, S355: class", KTH, 3, classed("RHS 220x120x6.3 HF", 355)),
    case("chs_class", "CHS 244.5x10, S355: class", GUIDE, 1, classed("CHS 244.5x10 HF", 355)),
    case("chs_class", "CHS 400x10, S355: class", SAP2000, 2, classed("CHS 400x10 CF", 355)),
    *class_limits(CLASS, "c/(t ε) of a flange", TABLE_5_2, flange_of, 9, 10, 14),
    *class_limits(CLASS, "c/(t ε) of a web", TABLE_5_2, web_of, 33, 38, 42),
    *class_limits("rhs_class", "c/(t ε) of an RHS", TABLE_5_2, box_of, 33, 38, 42),
    *class_limits("chs_class", "d/(t ε²) of a CHS", NTC, tube_of, 50, 70, 90),
    case(CLASS, "IPE 300, S275: web 35.0 ≤ 38ε = 35.1", ARITHMETIC, 2, classed("IPE 300", 275)),
    case(CLASS, "IPE 300, S355: web 35.0 > 42ε = 34.2", ARITHMETIC, 4, classed("IPE 300", 355)),
    case(CLASS, "HEA 300, S355: flange 8.48 > 10ε = 8.14", ARITHMETIC, 3, classed("HEA 300", 355)),
    case("rhs_class", "SHS 200x6, S355: wall 30.3 ≤ 38ε = 30.9", ARITHMETIC, 2, classed("SHS 200x6", 355)),
    case("chs_class", "CHS 323.9x6.3, S355: 51.4 ≤ 90ε² = 59.6", ARITHMETIC, 3,
         classed("CHS 323.9x6.3", 355)),
]
# fmt: on
