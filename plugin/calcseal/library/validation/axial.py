"""Cases for direct stress."""

from calcseal import u
from calcseal.library import axial
from calcseal.library.validation.sources import worked

m, mm, kN, MPa, GPa = u.m, u.mm, u.kN, u.MPa, u.GPa


# fmt: off
CASES = [
    worked("22000/615")("axial.stress", "Strut", "35.772 MPa", lambda: axial.stress(22 * kN, 615 * mm**2)),
    worked("22000 × 500/(615 × 70000)")(
        "axial.shortening", "Strut", "0.25552 mm",
        lambda: axial.shortening(22 * kN, 0.5 * m, 615 * mm**2, 70 * GPa)),
    worked("100000 × 2000/(200000 × 1)")(
        "axial.required_area", "Shortening governs", "1000 mm^2",
        lambda: axial.required_area(100 * kN, 150 * MPa, 2 * m, 200 * GPa, 1 * mm)),
]
# fmt: on
