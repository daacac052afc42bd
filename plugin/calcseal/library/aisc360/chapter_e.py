"""Members in compression: sections E1 to E4."""

from dataclasses import dataclass
from math import inf

from calcseal import Area, Force, InputError, Length, Quantity, Stress, formula, pi, sqrt, u, unrecorded
from calcseal.library._internal.meanings import Strengths
from calcseal.library.aisc360.scope import check_member
from calcseal.library.aisc360.slender import EFFECTIVE_AREAS
from calcseal.library.guards import doubt_twist
from calcseal.library.shapes.section import NotCoveredError, Section, not_covered

_NO_BUCKLING = Quantity(inf, "ksi")


@dataclass(frozen=True)
class Compression(Strengths):
    F_e: Stress
    F_n: Stress
    A_e: Area
    P_n: Force
    phi_P_n: Force
    """The design strength, for LRFD."""
    P_allow: Force
    """The allowable strength, for ASD."""


@formula(ref="AISC 360-22 Ch. E")
def compression(
    section: Section,
    F_y: Stress,
    L_cx: Length,
    L_cy: Length,
    L_cz: Length | None = None,
    *,
    y_a: Length | None = None,
) -> Compression:
    """Available strength in axial compression.

    The lengths are effective lengths: about x, about y, and for twist. Without `L_cz`, an I-shape is taken as
    held against twist wherever it is braced about y, and a tee or a channel takes the longer of the two.
    `y_a` is the distance from the shear centre to braces about y that let an I-shape twist, such as girts.
    """
    _check(section, F_y, L_cx, L_cy, L_cz, y_a)
    E = 29000 * u.ksi  # Modulus of elasticity [AISC 360-22 Sec. E3]
    lambda_x = L_cx / section.r_x  # Slenderness about x [AISC 360-22 Sec. E2]
    lambda_y = L_cy / section.r_y  # Slenderness about y [AISC 360-22 Sec. E2]
    lambda_max = max(lambda_x, lambda_y)  # Greater slenderness [AISC 360-22 Sec. E2]
    _is_very_slender = lambda_max > 200
    if _is_very_slender:
        "The slenderness is above 200, which Sec. E2 permits but its user note advises against."
    if section.kind in ("tee", "channel") and L_cz is None:
        L_cz = max(L_cx, L_cy)  # For twist, taken as the longer
    if L_cz is None or section.kind in ("rectangular", "round"):
        F_e = flexural_buckling_stress(lambda_max, E)
    elif section.kind == "I":
        F_e = i_shape_buckling_stress(section, lambda_max, L_cz, E, y_a)
    elif section.kind == "tee":
        F_e = tee_buckling_stress(section, lambda_x, lambda_y, L_cz, E)
    else:
        F_e = channel_buckling_stress(section, lambda_x, lambda_y, L_cz, E)
    F_n = nominal_stress(F_y, F_e)
    _effective_area = EFFECTIVE_AREAS[section.kind]
    A_e = _effective_area(section, F_y, F_n, E)
    P_n = F_n * A_e  # Nominal strength [AISC 360-22 Eq. E3-1, E4-1, E7-1]
    phi_P_n = 0.90 * P_n  # Design strength, LRFD [AISC 360-22 Sec. E1]
    P_allow = P_n / 1.67  # Allowable strength, ASD [AISC 360-22 Sec. E1]
    _twists_at_braces = L_cz is not None and L_cz > L_cy
    if section.kind == "I" and L_cz is None:
        "Each brace about $y$ is taken to prevent twist too, so torsional buckling does not apply."
        _doubt_twist(section, F_y, L_cx, L_cy, phi_P_n)
    elif section.kind == "I" and _twists_at_braces and y_a is None:
        "The braces about $y$ are taken to act at the shear centre. On one flange they give less."
    return Compression(F_e=F_e, F_n=F_n, A_e=A_e, P_n=P_n, phi_P_n=phi_P_n, P_allow=P_allow)


@formula(ref="AISC 360-22 Sec. E3", symbol="F_e")
def flexural_buckling_stress(lambda_: float, E: Stress) -> Stress:
    """Flexural buckling."""
    if lambda_ > 0:
        return pi**2 * E / lambda_**2  # Elastic buckling stress [AISC 360-22 Eq. E3-4]
    return _NO_BUCKLING  # Braced throughout


@formula(ref="AISC 360-22 Sec. E3, E4(a)", symbol="F_e")
def i_shape_buckling_stress(
    section: Section, lambda_max: float, L_cz: Length, E: Stress, y_a: Length | None
) -> Stress:
    """Elastic stress of an I-shape, which bends or twists."""
    F_exy = flexural_buckling_stress(lambda_max, E)
    if y_a is None:
        F_ez = torsional_buckling_stress(section, L_cz, E)
    else:
        F_ez = offset_buckling_stress(section, L_cz, y_a, E)
    return min(F_exy, F_ez)  # Lowest elastic buckling stress [AISC 360-22 Sec. E1]


@formula(ref="AISC 360-22 Sec. E3, E4(b)", symbol="F_e")
def tee_buckling_stress(
    section: Section, lambda_x: float, lambda_y: float, L_cz: Length, E: Stress
) -> Stress:
    """Elastic stress of a tee, which twists as it bends about y."""
    F_ex = flexural_buckling_stress(lambda_x, E)  # About x [AISC 360-22 Eq. E4-5]
    F_ey = flexural_buckling_stress(lambda_y, E)  # About y [AISC 360-22 Eq. E4-6]
    F_ez = twisting_stress(section, L_cz, E)
    F_eyz = flexural_torsional_buckling_stress(F_ey, F_ez, section.H)
    return min(F_ex, F_eyz)  # Lowest elastic buckling stress [AISC 360-22 Sec. E1]


@formula(ref="AISC 360-22 Sec. E3, E4(b)", symbol="F_e")
def channel_buckling_stress(
    section: Section, lambda_x: float, lambda_y: float, L_cz: Length, E: Stress
) -> Stress:
    """Elastic stress of a channel, which twists as it bends about x."""
    F_ex = flexural_buckling_stress(lambda_x, E)  # About x [AISC 360-22 Eq. E4-5]
    F_ey = flexural_buckling_stress(lambda_y, E)  # About y [AISC 360-22 Eq. E4-6]
    F_ez = twisting_stress(section, L_cz, E)
    F_exz = flexural_torsional_buckling_stress(F_ex, F_ez, section.H)
    return min(F_exz, F_ey)  # Lowest elastic buckling stress [AISC 360-22 Sec. E1]


@formula(ref="AISC 360-22 Sec. E4(a)", symbol="F_e")
def torsional_buckling_stress(section: Section, L_cz: Length, E: Stress) -> Stress:
    """Torsional buckling about the shear centre."""
    if L_cz > 0:
        G = 11200 * u.ksi  # Shear modulus [AISC 360-22 Sec. E4]
        return (  # Elastic buckling stress [AISC 360-22 Eq. E4-2]
            (pi**2 * E * section.C_w / L_cz**2 + G * section.J) / (section.I_x + section.I_y)
        )
    return _NO_BUCKLING  # Braced throughout


@formula(ref="AISC 360-22 Sec. E4(d)", symbol="F_e")
def offset_buckling_stress(section: Section, L_cz: Length, y_a: Length, E: Stress) -> Stress:
    """Torsional buckling about the line of the braces."""
    if L_cz > 0:
        G = 11200 * u.ksi  # Shear modulus [AISC 360-22 Sec. E4]
        r_o = sqrt(section.r_x**2 + section.r_y**2 + y_a**2)  # Polar radius [AISC 360-22 Eq. E4-11]
        return (  # Elastic buckling stress [AISC 360-22 Eq. E4-10]
            (pi**2 * E * section.I_y / L_cz**2 * (section.h_o**2 / 4 + y_a**2) + G * section.J)
            * (1 / (section.A * r_o**2))
        )
    return _NO_BUCKLING  # Braced throughout


@formula(ref="AISC 360-22 Sec. E4", symbol="F_ez")
def twisting_stress(section: Section, L_cz: Length, E: Stress) -> Stress:
    """Twist alone, about the shear centre."""
    if L_cz > 0:
        G = 11200 * u.ksi  # Shear modulus [AISC 360-22 Sec. E4]
        return (  # Elastic buckling stress [AISC 360-22 Eq. E4-7]
            (pi**2 * E * section.C_w / L_cz**2 + G * section.J) * (1 / (section.A * section.r_o_bar**2))
        )
    return _NO_BUCKLING  # Braced throughout


@formula(ref="AISC 360-22 Sec. E4(b)", symbol="F_e")
def flexural_torsional_buckling_stress(F_es: Stress, F_ez: Stress, H: float) -> Stress:
    """Flexural-torsional buckling; s is the axis of symmetry."""
    # Past this ratio Eq. E4-3 is within a millionth of its limit, and rounding starts to spoil its bracket.
    if max(F_es, F_ez) < 1e6 * min(F_es, F_ez):  # Both modes free?
        return (  # Elastic buckling stress [AISC 360-22 Eq. E4-3]
            (F_es + F_ez) / (2 * H) * (1 - sqrt(1 - 4 * F_es * F_ez * H / (F_es + F_ez) ** 2))
        )
    return min(F_es, F_ez)  # The limit for one mode alone [AISC 360-22 Eq. E4-3]


@formula(ref="AISC 360-22 Sec. E3", symbol="F_n")
def nominal_stress(F_y: Stress, F_e: Stress) -> Stress:
    """Nominal stress, from the column curve."""
    if F_y / F_e <= 2.25:  # Inelastic buckling? [AISC 360-22 Sec. E3(a)]
        return 0.658 ** (F_y / F_e) * F_y  # Nominal stress [AISC 360-22 Eq. E3-2]
    return 0.877 * F_e  # Nominal stress, elastic buckling [AISC 360-22 Eq. E3-3]


def _doubt_twist(section: Section, F_y: Stress, L_cx: Length, L_cy: Length, phi_P_n: Force) -> None:
    if L_cy < L_cx:
        with unrecorded():
            free = compression(section, F_y, L_cx, L_cy, L_cz=L_cx)
        doubt_twist(section.name, phi_P_n.to("kip"), float(free.phi_P_n / phi_P_n), "L_cz", "L_cy")


def _check(
    section: Section, F_y: Stress, L_cx: Length, L_cy: Length, L_cz: Length | None, y_a: Length | None
) -> None:
    check_member(section, F_y, L_cx=L_cx, L_cy=L_cy, L_cz=L_cz, y_a=y_a)
    if section.kind == "angle":
        raise NotCoveredError(
            f"{section.name} is a single angle: its strength depends on how it is connected (AISC 360-22 "
            'Sec. E5). Call `aisc360.angle_compression(section, F_y, L, leg="long")`.'
        )
    if y_a is not None and section.kind != "I":
        raise not_covered(section, "bracing away from its shear centre (AISC 360-22 Sec. E4(f))")
    if y_a is not None and L_cz is None:
        raise InputError("y_a needs L_cz too: the length between the points that prevent twist.")
