"""Cases for columns with any restraints."""

from typing import Any

from calcseal import pi, q, u
from calcseal.library import stability
from calcseal.library.stability import Brace, End, Segment
from calcseal.library.validation.sources import Source

m, mm, kN, GPa = u.m, u.mm, u.kN, u.GPa

# With EI = 1 kN·m² and L = 1 m, a load in kN is its own eigenvalue.
_E, _I = 1 * GPa, 1e6 * mm**4

_ASTER = Source("Code_Aster validation manual, SSLL403", "published", 0.0001)


def _load(bottom: Any, top: Any, **options: Any) -> Any:
    return stability.buckle(_E, _I, 1 * m, bottom, top, **options).P_cr


def _varying(segments: list[Segment], bottom: str, top: str) -> Any:
    return stability.buckle_varying(_E, segments, bottom, top).P_cr


def _exact(equation: str) -> Source:
    return Source("Closed form, with EI = 1 kN·m² and L = 1 m", tolerance=0.0001, working=equation)


# fmt: off
CASES = [
    _ASTER("stability.buckle_distributed", "Cantilever under its own weight: qL³/EI", 7.837,
           lambda: stability.buckle_distributed(_E, _I, 1 * m, "fixed", "free").lambda_),
    _exact("tan x = x")(
        "stability.buckle", "Fixed and pinned", "20.191 kN", lambda: _load("fixed", "pinned")),
    _exact("tan x = x")(
        "stability.buckle", "Fixed ends, second mode", "80.763 kN", lambda: _load("fixed", "fixed", mode=2)),
    _exact("x tan x = 5")(
        "stability.buckle", "Free top, base spring of 5 EI/L", "1.72617 kN",
        lambda: _load(End("fixed", q("5 kN*m/rad")), "free")),
    _exact("P = kL")(
        "stability.buckle", "Pinned base, very soft spring at the top", "0.001 N",
        lambda: _load("pinned", End(lateral=q("0.001 N/m")))),
    _exact("P = 4π²")(
        "stability.buckle", "Brace of 16π² EI/L³, where two modes coincide", "39.478 kN",
        lambda: _load("pinned", "pinned", braces=[Brace(0.5 * m, 16 * pi**2 * kN / m)])),
    _exact("tan x tan 2x = 2")(
        "stability.buckle_varying", "Cantilever whose upper half has I/4", "1.51526 kN",
        lambda: _varying([Segment(0.5 * m, _I), Segment(0.5 * m, _I / 4)], "fixed", "free")),
    _exact("P = π² E √(I₁I₂)/L²")(
        "stability.buckle_varying", "Pin-ended cone that halves in diameter", "2.4674 kN",
        lambda: _varying([Segment(1 * m, _I, _I / 16, power=4)], "pinned", "pinned")),
]
# fmt: on
