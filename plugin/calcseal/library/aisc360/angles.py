"""Single angles in compression: section E5."""

from calcseal import Area, InputError, Length, Stress, formula, sqrt, u
from calcseal.library.aisc360.chapter_e import Compression, flexural_buckling_stress, nominal_stress
from calcseal.library.aisc360.scope import check_member
from calcseal.library.aisc360.slender import effective_width
from calcseal.library.guards import one_of
from calcseal.library.shapes.section import NotCoveredError, Section


@formula(ref="AISC 360-22 Sec. E5")
def angle_compression(
    section: Section, F_y: Stress, L: Length, *, leg: str, truss: str = "planar"
) -> Compression:
    """Available strength of a single angle in compression.

    `leg` is the one connected at both ends, "long" or "short", and `L` the length between work points.
    `truss` is "planar", which includes a member on its own, or "space". With `leg="both"`, the load is at
    the centroid and `L` is the effective length.
    """
    _check(section, F_y, L, leg, truss)
    E = 29000 * u.ksi  # Modulus of elasticity [AISC 360-22 Sec. E3]
    if section.b / section.t > 0.71 * sqrt(E / F_y):  # Flexural-torsional buckling? [AISC 360-22 Sec. E5]
        raise NotCoveredError(
            f"{section.name} has b/t above 0.71 √(E/F_y): its flexural-torsional buckling (AISC 360-22 "
            "Sec. E4) is not covered. Take a thicker angle."
        )
    if leg == "both":
        "The load is taken to act at the centroid."
        lambda_ = L / section.r_z  # Slenderness about z [AISC 360-22 Sec. E2]
    else:
        "Both ends are welded, or have two bolts or more, in the same leg. No transverse load acts between."
        lambda_ = angle_slenderness(section, L, leg, truss)
    F_e = flexural_buckling_stress(lambda_, E)
    F_n = nominal_stress(F_y, F_e)
    A_e = angle_effective_area(section, F_y, F_n, E)
    P_n = F_n * A_e  # Nominal strength [AISC 360-22 Eq. E3-1, E7-1]
    phi_P_n = 0.90 * P_n  # Design strength, LRFD [AISC 360-22 Sec. E1]
    P_allow = P_n / 1.67  # Allowable strength, ASD [AISC 360-22 Sec. E1]
    return Compression(F_e=F_e, F_n=F_n, A_e=A_e, P_n=P_n, phi_P_n=phi_P_n, P_allow=P_allow)


@formula(ref="AISC 360-22 Sec. E5", symbol="lambda_")
def angle_slenderness(section: Section, L: Length, leg: str, truss: str) -> float:
    """Effective slenderness, which allows for the eccentricity."""
    if leg == "long":
        lambda_a = L / section.r_y  # About the long leg's axis [AISC 360-22 Sec. E5]
    else:
        lambda_a = L / section.r_x  # About the short leg's axis [AISC 360-22 Sec. E5]
    if truss == "planar":
        if lambda_a <= 80:  # Short? [AISC 360-22 Sec. E5(a)]
            lambda_ = 72 + 0.75 * lambda_a  # Effective slenderness [AISC 360-22 Eq. E5-1]
        else:
            lambda_ = 32 + 1.25 * lambda_a  # Effective slenderness [AISC 360-22 Eq. E5-2]
    elif lambda_a <= 75:  # Short? [AISC 360-22 Sec. E5(b)]
        lambda_ = 60 + 0.8 * lambda_a  # Effective slenderness [AISC 360-22 Eq. E5-3]
    else:
        lambda_ = 45 + lambda_a  # Effective slenderness [AISC 360-22 Eq. E5-4]
    if leg == "short" and section.b > section.d:
        if truss == "planar":
            lambda_ = max(  # By the shorter leg [AISC 360-22 Sec. E5(a)(2)]
                lambda_ + 4 * ((section.b / section.d) ** 2 - 1), 0.95 * L / section.r_z
            )
        else:
            lambda_ = max(  # By the shorter leg [AISC 360-22 Sec. E5(b)(2)]
                lambda_ + 6 * ((section.b / section.d) ** 2 - 1), 0.82 * L / section.r_z
            )
    if lambda_ > 200:  # Past its limit? [AISC 360-22 Sec. E5]
        raise NotCoveredError(
            f"{section.name} has L_c/r = {float(lambda_):.0f}: above 200, AISC 360-22 Sec. E5 does not cover "
            "an angle that is loaded through one leg. Take a larger angle."
        )
    return lambda_


@formula(ref="AISC 360-22 Sec. E7.1", symbol="A_e")
def angle_effective_area(section: Section, F_y: Stress, F_n: Stress, E: Stress) -> Area:
    """Local buckling of a single angle."""
    A_e = section.A  # Area before any loss [AISC 360-22 Sec. E7]
    lambda_r = 0.45 * sqrt(E / F_y)  # Limit for the legs [AISC 360-22 Table B4.1a, case 3]
    lambda_b = section.b / section.t  # Ratio of the long leg [AISC 360-22 Sec. B4.1a(b)]
    if lambda_b > lambda_r:  # Slender long leg?
        b_e = effective_width(section.b, lambda_b, lambda_r, F_y, F_n, c_1=0.22, c_2=1.49)
        A_e = A_e - (section.b - b_e) * section.t  # Less its loss [AISC 360-22 Sec. E7]
    lambda_d = section.d / section.t  # Ratio of the short leg [AISC 360-22 Sec. B4.1a(b)]
    if lambda_d > lambda_r:  # Slender short leg?
        d_e = effective_width(section.d, lambda_d, lambda_r, F_y, F_n, c_1=0.22, c_2=1.49)
        A_e = A_e - (section.d - d_e) * section.t  # Less its loss [AISC 360-22 Sec. E7]
    return A_e


def _check(section: Section, F_y: Stress, L: Length, leg: str, truss: str) -> None:
    check_member(section, F_y, L=L)
    one_of(("long", "short", "both"), leg=leg)
    one_of(("planar", "space"), truss=truss)
    if section.kind != "angle":
        raise InputError(f"{section.name} is no single angle; call `aisc360.compression`.")
    if leg != "both" and section.b / section.d >= 1.7:
        raise NotCoveredError(
            f"{section.name} has legs in a ratio of 1.7 or more: AISC 360-22 Sec. E5 does not cover it when "
            "it is loaded through one leg."
        )
