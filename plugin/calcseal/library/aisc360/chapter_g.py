"""Shear, with no stiffeners and no tension field: sections G1, G2.1 and G3 to G6."""

from dataclasses import dataclass

from calcseal import Force, Length, Stress, formula, sqrt, u
from calcseal.library._internal.meanings import Strengths
from calcseal.library.aisc360.scope import check_member
from calcseal.library.guards import one_of, positive
from calcseal.library.shapes.section import Section


@dataclass(frozen=True)
class Shear(Strengths):
    V_n: Force
    phi_V_n: Force
    """The design strength, for LRFD."""
    V_allow: Force
    """The allowable strength, for ASD."""


@formula(ref="AISC 360-22 Ch. G")
def shear(section: Section, F_y: Stress, *, axis: str = "major", L_v: Length | None = None) -> Shear:
    """Available shear strength.

    `axis` is that of the bending which goes with the shear: "major" is shear along the web, the stem or the
    long leg. `L_v`, the distance from the greatest shear to none, can raise the strength of a thin round HSS.
    """
    _check(section, F_y, axis, L_v)
    E = 29000 * u.ksi  # Modulus of elasticity [AISC 360-22 Sec. G2.1]
    if section.kind == "round":
        V_n = round_shear(section, F_y, L_v, E)
    elif axis == "major" and section.kind in ("I", "channel"):
        lambda_w = section.h / section.t_w  # Web ratio [AISC 360-22 Sec. G2.1]
        if section.kind == "I":  # noqa: SIM102 - only the inner test prints
            if lambda_w <= 2.24 * sqrt(E / F_y):  # Stocky web? [AISC 360-22 Sec. G2.1(a)]
                V_n = 0.6 * F_y * section.d * section.t_w  # Nominal strength [AISC 360-22 Eq. G2-1, G2-2]
                phi_V_n = 1.00 * V_n  # Design strength, LRFD [AISC 360-22 Sec. G2.1(a)]
                V_allow = V_n / 1.50  # Allowable strength, ASD [AISC 360-22 Sec. G2.1(a)]
                return Shear(V_n=V_n, phi_V_n=phi_V_n, V_allow=V_allow)
        C_v1 = min(1.10 * sqrt(5.34 * E / F_y) / lambda_w, 1)  # With kv = 5.34 [AISC 360-22 Eq. G2-3, G2-4]
        V_n = 0.6 * F_y * section.d * section.t_w * C_v1  # Nominal strength [AISC 360-22 Eq. G2-1]
    else:
        V_n = plate_shear(section, F_y, axis, E)
    phi_V_n = 0.90 * V_n  # Design strength, LRFD [AISC 360-22 Sec. G1(a)]
    V_allow = V_n / 1.67  # Allowable strength, ASD [AISC 360-22 Sec. G1(a)]
    return Shear(V_n=V_n, phi_V_n=phi_V_n, V_allow=V_allow)


@formula(ref="AISC 360-22 Sec. G3, G4, G6", symbol="V_n")
def plate_shear(section: Section, F_y: Stress, axis: str, E: Stress) -> Force:
    """Shear in walls, flanges, a stem or a leg."""
    if section.kind == "rectangular":
        if axis == "major":
            h_w = section.h  # Flat width in shear [AISC 360-22 Sec. G4]
        else:
            h_w = section.b  # Flat width in shear [AISC 360-22 Sec. G4]
        A_w = 2 * h_w * section.t  # Shear area [AISC 360-22 Sec. G4]
        C_v2 = shear_buckling_coefficient(h_w / section.t, 5, F_y, E)
    elif section.kind == "angle":
        if axis == "major":
            b_w = section.b  # The long leg [AISC 360-22 Sec. G3]
        else:
            b_w = section.d  # The short leg [AISC 360-22 Sec. G3]
        A_w = b_w * section.t  # Shear area [AISC 360-22 Sec. G3]
        C_v2 = shear_buckling_coefficient(b_w / section.t, 1.2, F_y, E)
    elif axis == "major":
        A_w = section.d * section.t_w  # Area of the stem [AISC 360-22 Sec. G3]
        C_v2 = shear_buckling_coefficient(section.d / section.t_w, 1.2, F_y, E)
    elif section.kind == "tee":
        A_w = section.b_f * section.t_f  # Area of the flange [AISC 360-22 Sec. G6]
        C_v2 = shear_buckling_coefficient(section.b_f / (2 * section.t_f), 1.2, F_y, E)
    elif section.kind == "channel":
        A_w = 2 * section.b_f * section.t_f  # Area of the flanges [AISC 360-22 Sec. G6]
        C_v2 = shear_buckling_coefficient(section.b_f / section.t_f, 1.2, F_y, E)
    else:
        A_w = 2 * section.b_f * section.t_f  # Area of the flanges [AISC 360-22 Sec. G6]
        C_v2 = shear_buckling_coefficient(section.b_f / (2 * section.t_f), 1.2, F_y, E)
    return 0.6 * F_y * A_w * C_v2  # Nominal strength [AISC 360-22 Eq. G3-1, G4-1, G6-1]


@formula(ref="AISC 360-22 Sec. G2.2", symbol="C_v2")
def shear_buckling_coefficient(ratio: float, k_v: float, F_y: Stress, E: Stress) -> float:
    """Shear buckling coefficient."""
    if ratio <= 1.10 * sqrt(k_v * E / F_y):  # Yields in shear?
        return 1.0  # No buckling [AISC 360-22 Eq. G2-9]
    if ratio <= 1.37 * sqrt(k_v * E / F_y):  # Inelastic buckling?
        return 1.10 * sqrt(k_v * E / F_y) / ratio  # Inelastic buckling [AISC 360-22 Eq. G2-10]
    return 1.51 * k_v * E / (ratio**2 * F_y)  # Elastic buckling [AISC 360-22 Eq. G2-11]


@formula(ref="AISC 360-22 Sec. G5", symbol="V_n")
def round_shear(section: Section, F_y: Stress, L_v: Length | None, E: Stress) -> Force:
    """Shear in a round HSS."""
    lambda_ = section.D / section.t  # Wall ratio [AISC 360-22 Sec. G5]
    F_cr = 0.78 * E / lambda_**1.5  # Buckling of a long tube [AISC 360-22 Eq. G5-2b]
    if L_v is not None:
        F_cr = max(  # Or of a short one [AISC 360-22 Eq. G5-2a]
            1.60 * E / (sqrt(L_v / section.D) * lambda_**1.25), F_cr
        )
    return min(F_cr, 0.6 * F_y) * section.A / 2  # Nominal strength [AISC 360-22 Eq. G5-1]


def _check(section: Section, F_y: Stress, axis: str, L_v: Length | None) -> None:
    check_member(section, F_y, L_v=L_v)
    one_of(("major", "minor"), axis=axis)
    if L_v is not None:
        positive(L_v=L_v)
