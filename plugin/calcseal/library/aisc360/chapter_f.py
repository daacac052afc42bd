"""Members in flexure: sections F1, F2, F3 and F6, and the choice of F7 or F8 for a tube."""

from dataclasses import dataclass

from calcseal import InputError, Length, Moment, Stress, formula, pi, sqrt, u
from calcseal.library._internal.meanings import Strengths
from calcseal.library.aisc360.scope import check_member
from calcseal.library.aisc360.tubes import (
    round_local_buckling,
    tube_flange_buckling,
    tube_lateral_buckling,
    tube_web_buckling,
)
from calcseal.library.guards import finite, positive_number, single, within
from calcseal.library.shapes.section import NotCoveredError, Section, not_covered

GREATEST_C_B = 5
"""Of Eq. F1-1, when the three inner moments are zero."""
_OTHER_SECTIONS = {"tee": "F9", "angle": "F10"}


@dataclass(frozen=True)
class Flexure(Strengths):
    M_p: Moment
    M_n: Moment
    phi_M_n: Moment
    """The design strength, for LRFD."""
    M_allow: Moment
    """The allowable strength, for ASD."""


@formula(ref="AISC 360-22 Sec. F1", symbol="C_b")
def moment_gradient_factor(M_max: Moment, M_A: Moment, M_B: Moment, M_C: Moment) -> float:
    """Moment gradient in a segment that is braced at both ends.

    The moments are the largest in the segment and those at its quarter points, with any signs.
    """
    _check_moments(M_max, M_A=M_A, M_B=M_B, M_C=M_C)
    return (  # Modification factor [AISC 360-22 Eq. F1-1]
        12.5 * abs(M_max) / (2.5 * abs(M_max) + 3 * abs(M_A) + 4 * abs(M_B) + 3 * abs(M_C))
    )


@formula(ref="AISC 360-22 Ch. F")
def major_axis_flexure(section: Section, F_y: Stress, L_b: Length, C_b: float = 1.0) -> Flexure:
    """Available flexural strength about x."""
    _check(section, F_y, L_b=L_b)
    single(C_b=C_b)
    positive_number(C_b=C_b)
    within(0, GREATEST_C_B, C_b=C_b)
    E = 29000 * u.ksi  # Modulus of elasticity [AISC 360-22 Sec. F2]
    if section.kind == "round":
        M_p = F_y * section.Z_x  # Plastic moment [AISC 360-22 Eq. F8-1]
        M_LB = round_local_buckling(section, F_y, M_p, E)
        M_n = min(M_p, M_LB)  # Nominal strength [AISC 360-22 Sec. F8]
    elif section.kind == "rectangular":
        M_p = F_y * section.Z_x  # Plastic moment [AISC 360-22 Eq. F7-1]
        M_FLB = tube_flange_buckling(section, F_y, M_p, section.b, section.H, section.I_x, section.S_x, E)
        M_WLB = tube_web_buckling(section, F_y, M_p, section.h, section.S_x, E)
        if section.H == section.B:
            M_n = min(M_p, M_FLB, M_WLB)  # Nominal strength [AISC 360-22 Sec. F7]
        else:
            M_LTB = tube_lateral_buckling(section, F_y, M_p, L_b, C_b, E)
            M_n = min(M_p, M_FLB, M_WLB, M_LTB)  # Nominal strength [AISC 360-22 Sec. F7]
    else:
        lambda_w = section.h / section.t_w  # Web ratio [AISC 360-22 Sec. B4.1b(a)]
        lambda_pw = 3.76 * sqrt(E / F_y)  # Limit for a compact web [AISC 360-22 Table B4.1b, case 15]
        if lambda_w > lambda_pw:  # Noncompact web?
            raise _thin_web(section, lambda_w, lambda_pw)
        M_p = F_y * section.Z_x  # Plastic moment [AISC 360-22 Eq. F2-1]
        M_LTB = lateral_torsional_buckling(section, F_y, M_p, L_b, C_b, E)
        M_FLB = major_axis_flange_buckling(section, F_y, M_p, E)
        M_n = min(M_p, M_LTB, M_FLB)  # Nominal strength [AISC 360-22 Sec. F2, F3]
    phi_M_n = 0.90 * M_n  # Design strength, LRFD [AISC 360-22 Sec. F1(a)]
    M_allow = M_n / 1.67  # Allowable strength, ASD [AISC 360-22 Sec. F1(a)]
    return Flexure(M_p=M_p, M_n=M_n, phi_M_n=phi_M_n, M_allow=M_allow)


@formula(ref="AISC 360-22 Sec. F2.2", symbol="M_n")
def lateral_torsional_buckling(
    section: Section, F_y: Stress, M_p: Moment, L_b: Length, C_b: float, E: Stress
) -> Moment:
    """Lateral-torsional buckling, before the limit of the plastic moment."""
    if L_b == 0:
        return M_p
    L_p = 1.76 * section.r_y * sqrt(E / F_y)  # Limiting length for yielding [AISC 360-22 Eq. F2-5]
    if L_b <= L_p:  # Closely braced? [AISC 360-22 Sec. F2.2(a)]
        return M_p  # No lateral-torsional buckling
    if section.kind == "channel":
        c = section.h_o / 2 * sqrt(section.I_y / section.C_w)  # For a channel [AISC 360-22 Eq. F2-8b]
        j = section.J * c / (section.S_x * section.h_o)  # Torsion term [AISC 360-22 Eq. F2-4]
    else:
        j = section.J / (section.S_x * section.h_o)  # Torsion term, with c = 1 [AISC 360-22 Eq. F2-8a]
    L_r = (  # Limiting length, inelastic [AISC 360-22 Eq. F2-6]
        1.95 * section.r_ts * (E / (0.7 * F_y)) * sqrt(j + sqrt(j**2 + 6.76 * (0.7 * F_y / E) ** 2))
    )
    if L_b <= L_r:  # Inelastic buckling? [AISC 360-22 Sec. F2.2(b)]
        return C_b * (  # Lateral-torsional buckling [AISC 360-22 Eq. F2-2]
            M_p - (M_p - 0.7 * F_y * section.S_x) * ((L_b - L_p) / (L_r - L_p))
        )
    F_cr = (  # Critical stress [AISC 360-22 Eq. F2-4]
        C_b * pi**2 * E / (L_b / section.r_ts) ** 2 * sqrt(1 + 0.078 * j * (L_b / section.r_ts) ** 2)
    )
    return F_cr * section.S_x  # Elastic buckling [AISC 360-22 Eq. F2-3]


@formula(ref="AISC 360-22 Sec. F3.2", symbol="M_n")
def major_axis_flange_buckling(section: Section, F_y: Stress, M_p: Moment, E: Stress) -> Moment:
    """Local buckling of the compression flange."""
    lambda_f = flange_ratio(section)
    lambda_pf = 0.38 * sqrt(E / F_y)  # Limit for a compact flange [AISC 360-22 Table B4.1b, case 10]
    if lambda_f <= lambda_pf:  # Compact flange?
        return M_p  # No flange local buckling
    _refuse_channel(section)
    lambda_rf = sqrt(E / F_y)  # Limit for a noncompact flange [AISC 360-22 Table B4.1b, case 10]
    if lambda_f <= lambda_rf:  # Noncompact flange?
        return M_p - (  # Flange local buckling [AISC 360-22 Eq. F3-1]
            (M_p - 0.7 * F_y * section.S_x) * ((lambda_f - lambda_pf) / (lambda_rf - lambda_pf))
        )
    k_c = min(max(4 / sqrt(section.h / section.t_w), 0.35), 0.76)  # [AISC 360-22 Sec. F3.2(b)]
    return 0.9 * E * k_c * section.S_x / lambda_f**2  # Slender flange [AISC 360-22 Eq. F3-2]


@formula(ref="AISC 360-22 Sec. B4.1a", symbol="lambda_f")
def flange_ratio(section: Section) -> float:
    """Width over thickness of a flange."""
    if section.kind == "channel":
        return section.b_f / section.t_f  # Flange ratio [AISC 360-22 Sec. B4.1a(b)]
    return section.b_f / (2 * section.t_f)  # Flange ratio [AISC 360-22 Sec. B4.1a(a)]


@formula(ref="AISC 360-22 Ch. F")
def minor_axis_flexure(section: Section, F_y: Stress) -> Flexure:
    """Available flexural strength about y."""
    _check(section, F_y)
    E = 29000 * u.ksi  # Modulus of elasticity [AISC 360-22 Sec. F2]
    if section.kind == "round":
        M_p = F_y * section.Z_y  # Plastic moment [AISC 360-22 Eq. F8-1]
        M_LB = round_local_buckling(section, F_y, M_p, E)
        M_n = min(M_p, M_LB)  # Nominal strength [AISC 360-22 Sec. F8]
    elif section.kind == "rectangular":
        M_p = F_y * section.Z_y  # Plastic moment [AISC 360-22 Eq. F7-1]
        M_FLB = tube_flange_buckling(section, F_y, M_p, section.h, section.B, section.I_y, section.S_y, E)
        M_WLB = tube_web_buckling(section, F_y, M_p, section.b, section.S_y, E)
        M_n = min(M_p, M_FLB, M_WLB)  # Nominal strength [AISC 360-22 Sec. F7]
    else:
        M_p = min(F_y * section.Z_y, 1.6 * F_y * section.S_y)  # Plastic moment [AISC 360-22 Eq. F6-1]
        M_n = minor_axis_flange_buckling(section, F_y, M_p, E)
    phi_M_n = 0.90 * M_n  # Design strength, LRFD [AISC 360-22 Sec. F1(a)]
    M_allow = M_n / 1.67  # Allowable strength, ASD [AISC 360-22 Sec. F1(a)]
    return Flexure(M_p=M_p, M_n=M_n, phi_M_n=phi_M_n, M_allow=M_allow)


@formula(ref="AISC 360-22 Sec. F6.2", symbol="M_n")
def minor_axis_flange_buckling(section: Section, F_y: Stress, M_p: Moment, E: Stress) -> Moment:
    """Local buckling of the flanges."""
    lambda_f = flange_ratio(section)
    lambda_pf = 0.38 * sqrt(E / F_y)  # Limit for a compact flange [AISC 360-22 Table B4.1b, case 13]
    if lambda_f <= lambda_pf:  # Compact flanges?
        return M_p  # Nominal strength [AISC 360-22 Eq. F6-1]
    lambda_rf = sqrt(E / F_y)  # Limit for a noncompact flange [AISC 360-22 Table B4.1b, case 13]
    if lambda_f <= lambda_rf:  # Noncompact flanges?
        return M_p - (  # Nominal strength [AISC 360-22 Eq. F6-2]
            (M_p - 0.70 * F_y * section.S_y) * ((lambda_f - lambda_pf) / (lambda_rf - lambda_pf))
        )
    F_cr = 0.70 * E / lambda_f**2  # Critical stress of slender flanges [AISC 360-22 Eq. F6-4]
    return F_cr * section.S_y  # Nominal strength [AISC 360-22 Eq. F6-3]


def _refuse_channel(section: Section) -> None:
    if section.kind == "channel":
        raise not_covered(section, "a flange that is not compact, in flexure about x (AISC 360-22 Sec. F2),")


def _check(section: Section, F_y: Stress, **lengths: Length) -> None:
    check_member(section, F_y, **lengths)
    if section.kind in _OTHER_SECTIONS:
        raise not_covered(
            section, f"its flexural strength (AISC 360-22 Sec. {_OTHER_SECTIONS[section.kind]})"
        )


def _check_moments(M_max: Moment, **inner: Moment) -> None:
    single(M_max=M_max, **inner)
    finite(M_max=M_max, **inner)
    if not M_max.magnitude:
        raise InputError("M_max is zero; a segment with no moment needs no C_b.")
    for name, moment in inner.items():
        if abs(moment) > abs(M_max):
            raise InputError(f"{name} is {moment}; it cannot be larger than M_max, {M_max}.")


def _thin_web(section: Section, ratio: float, limit: float) -> NotCoveredError:
    return NotCoveredError(
        f"{section.name} has h/t_w = {float(ratio):.1f}, above {float(limit):.1f} at this F_y: "
        "a noncompact or slender web in flexure (AISC 360-22 Sec. F4, F5) is not covered."
    )
