"""Cases for imperfect columns."""

from calcseal import pi, u
from calcseal.library import imperfect
from calcseal.library.validation.sources import KARAMI, KARAMI_DATA, worked

mm, inch, kN, kip, ksi = u.mm, u.inch, u.kN, u.kip, u.ksi

_TUBE_LOADS = 31.055 * kip, 62.11 * kip
_TUBE = 3.54 * inch**2, 1.5 * inch, 2 * inch
_COLUMN = (
    0.6 * inch,
    pi**2 * 29e3 * 8.25 * (1.62 / 144) ** 2 * kip,
    8.25 * inch**2,
    1.62 * inch,
    3.2675 * inch,
)


# fmt: off
CASES = [
    KARAMI("imperfect.load_at_stress", "Example 12: first yield, with 6 ft assumed", "123.53 kip",
           lambda: imperfect.load_at_stress(36 * ksi, *_COLUMN)),

    KARAMI_DATA("imperfect.max_deflection", "Example 10: sway", "0.939 in",
                lambda: imperfect.max_deflection(0.75 * inch, *_TUBE_LOADS)),
    KARAMI_DATA("imperfect.deflection", "Example 10 as a pin-ended column: mid-height", "0.939 in",
                lambda: imperfect.deflection(8 * u.ft, 16 * u.ft, 0.75 * inch, *_TUBE_LOADS)),
    KARAMI_DATA("imperfect.max_stress", "Example 10: peak stress", "21.94 ksi",
                lambda: imperfect.max_stress(0.75 * inch, *_TUBE_LOADS, *_TUBE)),
    KARAMI_DATA("imperfect.eccentricity_at_stress", "Example 10, backwards", "0.75 in",
                lambda: imperfect.eccentricity_at_stress(21.94 * ksi, *_TUBE_LOADS, *_TUBE)),
    KARAMI_DATA("imperfect.eccentricity_from_deflection", "Example 11: eccentricity", "6.33 mm",
                lambda: imperfect.eccentricity_from_deflection(5 * mm, 350 * kN, 902.6 * kN)),
    KARAMI_DATA("imperfect.allowable_load", "Example 12: allowable load", "49.4 kip",
                lambda: imperfect.allowable_load(36 * ksi, 2.5, *_COLUMN)),
    worked("123.53/8.25, from Karami's example 12")(
        "imperfect.mean_stress", "KL/r = 88.89 and ec/r² = 0.747", "14.973 ksi",
        lambda: imperfect.mean_stress(29e3 * ksi, 36 * ksi, 88.889, 0.74703)),
    worked("31.055 × (0.939 + 0.75)")(
        "imperfect.max_moment", "Tube at half its critical load", "52.45 kip*in",
        lambda: imperfect.max_moment(0.75 * inch, *_TUBE_LOADS)),
    worked("31.055/3.54 × (1 + 2/3)")(
        "imperfect.short_column_stress", "Stub of the tube", "14.621 ksi",
        lambda: imperfect.short_column_stress(0.75 * inch, 31.055 * kip, *_TUBE)),
    worked("1/(1 − 3/4)")(
        "imperfect.amplification", "Three quarters of the critical load", 4,
        lambda: imperfect.amplification(75 * kN, 100 * kN)),
    worked("31.055/3.54 × (1 + 2 × 0.45 × 2/1.5²)")(
        "imperfect.bow_stress", "Tube with a bow of 0.45 in", "15.791 ksi",
        lambda: imperfect.bow_stress(0.45 * inch, *_TUBE_LOADS, *_TUBE)),
]
# fmt: on
