"""Cases for trusses."""

from calcseal import u
from calcseal.library import trusses
from calcseal.library.validation.sources import EXAMPLES, worked

m, mm, kN, GPa = u.m, u.mm, u.kN, u.GPa

_E, _I = 1 * GPa, 1e6 * mm**4


def bracket() -> trusses.Truss:
    joints = {"A": (3 * m, 0 * m), "B": (0 * m, 0 * m), "C": (3 * m, -3 * m)}
    bar = 210 * GPa, 23**2 * mm**2, 23**4 / 12 * mm**4
    members = {"AB": trusses.Member("A", "B", *bar), "BC": trusses.Member("B", "C", *bar)}
    return trusses.Truss(joints, members, {"A": "pinned", "C": "pinned"})


def _three_bars() -> trusses.Forces:
    joints = {"O": (0 * m, 1 * m), "A": (-1 * m, 0 * m), "B": (0 * m, 0 * m), "C": (1 * m, 0 * m)}
    members = {foot: trusses.Member(foot, "O", _E, 1000 * mm**2, _I) for foot in "ABC"}
    truss = trusses.Truss(joints, members, dict.fromkeys("ABC", "pinned"))
    return trusses.member_forces(truss, {"O": (0 * kN, -100 * kN)})


def _pushed_down() -> trusses.Safety:
    return trusses.safety(bracket(), {"B": (0 * kN, -1 * kN)}, 250 * u.MPa)


# fmt: off
CASES = [
    EXAMPLES("trusses.safety", "Critical load of AB", "5370.4 N", lambda: _pushed_down().P_cr[0]),
    EXAMPLES("trusses.safety", "Critical load of BC", "2685.2 N", lambda: _pushed_down().P_cr[1]),
    EXAMPLES("trusses.buckling_load", "Load at 270°", "1898.7 N",
             lambda: trusses.buckling_load(bracket(), "B", 270 * u.deg).F_cr),
    EXAMPLES("trusses.weakest_direction", "Least load", "1898.7 N",
             lambda: trusses.weakest_direction(bracket(), "B").F_cr),
    EXAMPLES("trusses.weakest_direction", "Its direction", "270 deg",
             lambda: trusses.weakest_direction(bracket(), "B").theta),
    worked("2685.2/(1000 √2)")(
        "trusses.safety", "Buckling factor under 1 kN", 1.8987, lambda: _pushed_down().FS_buckling),
    worked("250 × 23²/(1000 √2)")(
        "trusses.safety", "Yield factor under 1 kN", 93.515, lambda: _pushed_down().FS_yield),
    worked("100/(1 + 2 cos³ 45°)")(
        "trusses.member_forces", "Middle bar of three, statically indeterminate", "58.579 kN",
        lambda: _three_bars()["B"]),
]
# fmt: on
