"""Cases for rigid bars on springs."""

from calcseal import q, u
from calcseal.library import rigid_bars
from calcseal.library.validation.sources import worked

m, kN = u.m, u.kN
_SPRING = q("900 kN*m/rad")


# fmt: off
CASES = [
    worked("900/3")(
        "rigid_bars.one_bar_load", "Post on a spring", "300 kN",
        lambda: rigid_bars.one_bar_load(_SPRING, 3 * m)),
    worked("(900 − 300)/3")(
        "rigid_bars.effective_stiffness", "Post under 100 kN", "200 kN",
        lambda: rigid_bars.effective_stiffness(_SPRING, 3 * m, 100 * kN)),
    worked("0.8/200")(
        "rigid_bars.tilt", "Post under 100 kN and 0.8 kN", "0.004 rad",
        lambda: rigid_bars.tilt(_SPRING, 3 * m, 100 * kN, 0.8 * kN)),
    worked("4 × 900/3")(
        "rigid_bars.two_bar_load", "Two bars", "1200 kN", lambda: rigid_bars.two_bar_load(_SPRING, 3 * m)),
    worked("100 × (π/6)/0.5")(
        "rigid_bars.post_buckling_load", "Bars at 30°", "104.72 kN",
        lambda: rigid_bars.post_buckling_load(100 * kN, 30 * u.deg)),
]
# fmt: on
