"""Members in tension: chapter D, and the net area of section B4.3."""

from dataclasses import dataclass

from calcseal import Area, Force, InputError, Length, Stress, acos, formula, sin, u
from calcseal.library._internal.meanings import Strengths
from calcseal.library.aisc360.scope import check_member
from calcseal.library.guards import (
    lengths,
    less_than,
    one_of,
    positive,
    positive_number,
    single,
    whole_number,
    within,
)
from calcseal.library.shapes.section import Section, not_covered, require_section


@dataclass(frozen=True)
class Tension(Strengths):
    A_e: Area
    P_yield: Force
    """The nominal strength in yielding."""
    P_rupture: Force
    """The nominal strength in rupture."""
    phi_P_n: Force
    """The design strength, for LRFD."""
    P_allow: Force
    """The allowable strength, for ASD."""


@formula(ref="AISC 360-22 Sec. D2")
def tension(section: Section, F_y: Stress, F_u: Stress, A_n: Area, U: float) -> Tension:
    """Available strength in tension.

    `A_n` is the net area and `U` the shear lag factor of Table D3.1. Block shear (J4.3) is not checked.
    """
    check_member(section, F_y)
    _check_net_section(section, F_y, F_u, A_n, U)
    P_yield = F_y * section.A  # Yielding [AISC 360-22 Eq. D2-1]
    A_e = A_n * U  # Effective net area [AISC 360-22 Eq. D3-1]
    P_rupture = F_u * A_e  # Rupture [AISC 360-22 Eq. D2-2]
    phi_P_n = min(0.90 * P_yield, 0.75 * P_rupture)  # Design strength, LRFD [AISC 360-22 Sec. D2]
    P_allow = min(P_yield / 1.67, P_rupture / 2.00)  # Allowable strength, ASD [AISC 360-22 Sec. D2]
    return Tension(A_e=A_e, P_yield=P_yield, P_rupture=P_rupture, phi_P_n=phi_P_n, P_allow=P_allow)


@formula(ref="AISC 360-22 Sec. B4.3b", symbol="A_n")
def net_area(section: Section, holes: int, d_h: Length, t: Length) -> Area:
    """Net area across one straight row of bolt holes.

    `d_h` is the nominal size of a hole, not of its bolt, and `t` the thickness that it passes through.
    """
    require_section(section, "AISC", "AISC 360-22")
    whole_number(0, 100, holes=holes)
    single(d_h=d_h, t=t)
    positive(d_h=d_h, t=t)
    A_n = section.A - holes * (d_h + 0.0625 * u.inch) * t  # Net area [AISC 360-22 Sec. B4.3b]
    if A_n <= 0:
        raise InputError(f"The holes take all of {section.name}; check `holes`, `d_h` and `t`.")
    return A_n


@formula(ref="AISC 360-22 Table D3.1", symbol="U")
def shear_lag(x_bar: Length, l: Length, *, w: Length | None = None) -> float:
    """Shear lag of an open section that is connected by some of its elements.

    `x_bar` is the eccentricity of the connection and `l` its length. Give `w`, the width between the welds,
    if longitudinal welds alone carry the force.
    """
    lengths(x_bar=x_bar, l=l, w=w)
    less_than(l, "the length of the connection l", x_bar=x_bar)
    if w is None:
        return 1 - x_bar / l  # Bolts, or welds with a transverse one [AISC 360-22 Table D3.1, case 2]
    return (
        3 * l**2 / (3 * l**2 + w**2) * (1 - x_bar / l)
    )  # Longitudinal welds [AISC 360-22 Table D3.1, case 4]


@formula(ref="AISC 360-22 Table D3.1, case 5", symbol="U")
def slotted_shear_lag(section: Section, t_p: Length, l: Length, *, parallel_to: str = "B") -> float:
    """Shear lag of an HSS with one concentric gusset through slots.

    The gusset is `t_p` thick and welded over `l`. In a rectangular HSS it is parallel to the side "H", or
    to the shorter side "B", which gives less.
    """
    _check_gusset(section, t_p, l, parallel_to)
    if section.kind == "round":
        theta = acos(t_p / section.D)  # Half the arc beside the gusset [AISC 360-22 Table D3.1, case 5]
        x_bar = section.D / 2 * sin(theta) / theta - t_p / 2  # Eccentricity [AISC 360-22 Table D3.1, case 5]
        return (1 + (x_bar / l) ** 3.2) ** -10  # Shear lag factor [AISC 360-22 Table D3.1, case 5]
    if parallel_to == "H":
        H_p = section.H  # Side along the gusset
        b = (section.B - t_p) / 2  # Gusset to outer face [AISC 360-22 Table D3.1, case 5]
    else:
        H_p = section.B  # Side along the gusset
        b = (section.H - t_p) / 2  # Gusset to outer face [AISC 360-22 Table D3.1, case 5]
    x_bar = b - (  # Eccentricity [AISC 360-22 Table D3.1, case 5]
        (2 * b**2 + section.t * H_p - 2 * section.t**2) / (2 * H_p + 4 * b - 4 * section.t)
    )
    less_than(l, "the length of the connection l", x_bar=x_bar)
    return 1 - x_bar / l  # Shear lag factor [AISC 360-22 Table D3.1, case 5]


def _check_gusset(section: Section, t_p: Length, l: Length, parallel_to: str) -> None:
    require_section(section, "AISC", "AISC 360-22")
    if section.kind not in ("round", "rectangular"):
        raise not_covered(section, "its shear lag as a slotted HSS (AISC 360-22 Table D3.1, case 5)")
    one_of(("B", "H"), parallel_to=parallel_to)
    single(t_p=t_p, l=l)
    positive(t_p=t_p, l=l)
    less_than((section.D if section.kind == "round" else section.B) / 2, "half the tube's width", t_p=t_p)


def _check_net_section(section: Section, F_y: Stress, F_u: Stress, A_n: Area, U: float) -> None:
    single(F_u=F_u, A_n=A_n, U=U)
    positive(F_u=F_u, A_n=A_n)
    positive_number(U=U)
    within(0, 1, U=U)
    if F_u < F_y:
        raise InputError(f"F_u is {F_u}, less than F_y, {F_y}; are they swapped?")
    if A_n > section.A:
        raise InputError(f"A_n is {A_n}, more than the gross area of {section.name}, {section.A}.")
