"""Cases for sizing in closed form."""

from calcseal import u
from calcseal.library import sizing
from calcseal.library.validation.sources import KARAMI, KARAMI_DATA, WEEK_14, worked

m, inch, ft, kN, psi, MPa, GPa = u.m, u.inch, u.ft, u.kN, u.psi, u.MPa, u.GPa


def _strut_in_inches() -> sizing.Rectangle:
    return sizing.efficient_rectangle(5 * u.kip, 2.5, 10.1e6 * psi, 20 * inch, 0.7, 2)


# fmt: off
CASES = [
    WEEK_14("sizing.efficient_rectangle", "Aluminium strut: side b", "4.06 cm",
            lambda: sizing.efficient_rectangle(22 * kN, 2.5, 70 * GPa, 50 * u.cm, 0.7, 2).b),
    KARAMI("sizing.efficient_rectangle", "Example 8: a/b", 0.35, lambda: _strut_in_inches().ratio),

    KARAMI_DATA("sizing.efficient_rectangle", "Example 8: side a", "0.567 in", lambda: _strut_in_inches().a),
    KARAMI_DATA("sizing.square_side", "Example 5: buckling governs", "99.3 mm",
                lambda: sizing.square_side(100 * kN, 2.5, 12.5 * GPa, 12 * MPa, 2 * m)),
    KARAMI_DATA("sizing.square_side", "Example 5: stress governs", "129.1 mm",
                lambda: sizing.square_side(200 * kN, 2.5, 12.5 * GPa, 12 * MPa, 2 * m)),
    worked("5000 × 168²/(π² × 1.5 × 10⁶)")(
        "sizing.required_inertia", "Fixed-pinned prop", "9.5323 in^4",
        lambda: sizing.required_inertia(1000 * u.lbf, 5, 1.5e6 * psi, 20 * ft, 0.7)),
]
# fmt: on
