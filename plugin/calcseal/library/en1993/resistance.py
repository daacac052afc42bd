"""Resistance of a cross-section to tension, bending and shear, each alone: 6.2.3, 6.2.5 and 6.2.6."""

from dataclasses import dataclass

from calcseal import Area, Force, InputError, Moment, SectionModulus, Stress, formula, pi, sqrt, u
from calcseal.library._internal.meanings import Strengths
from calcseal.library.en1993.cross_section import bending_class
from calcseal.library.en1993.grades import check_member
from calcseal.library.guards import one_of, positive, safety_factor, single, within
from calcseal.library.shapes.section import NotCoveredError, Section

AXES = ("major", "minor")


@dataclass(frozen=True)
class Tension(Strengths):
    N_pl_Rd: Force
    N_u_Rd: Force
    N_t_Rd: Force


@dataclass(frozen=True)
class Bending(Strengths):
    Class: int
    W: SectionModulus
    """Plastic in classes 1 and 2, elastic in class 3."""
    M_c_Rd: Moment


@dataclass(frozen=True)
class Shear(Strengths):
    A_v: Area
    V_pl_Rd: Force


@formula(ref="EN 1993-1-1:2005, 6.2.3")
def tension(
    section: Section,
    f_y: Stress,
    f_u: Stress,
    A_net: Area,
    *,
    gamma_M0: float = 1.0,
    gamma_M2: float = 1.25,
    grade: str | None = None,
) -> Tension:
    """Resistance to tension. Slip-resistant joints of category C are not covered."""
    check_member(section, f_y, grade)
    check_partial_factors(gamma_M0=gamma_M0, gamma_M2=gamma_M2)
    _check_net_section(section, f_y, f_u, A_net)
    N_pl_Rd = section.A * f_y / gamma_M0  # Yield of the gross section [EN 1993-1-1:2005 Eq. 6.6]
    N_u_Rd = 0.9 * A_net * f_u / gamma_M2  # Rupture of the net section [EN 1993-1-1:2005 Eq. 6.7]
    N_t_Rd = min(N_pl_Rd, N_u_Rd)  # Resistance to tension [EN 1993-1-1:2005, 6.2.3(2)]
    return Tension(N_pl_Rd=N_pl_Rd, N_u_Rd=N_u_Rd, N_t_Rd=N_t_Rd)


@formula(ref="EN 1993-1-1:2005, 6.2.5")
def bending(
    section: Section, f_y: Stress, *, axis: str = "major", gamma_M0: float = 1.0, grade: str | None = None
) -> Bending:
    """Resistance of the cross-section to bending. Lateral-torsional buckling is not included."""
    check_member(section, f_y, grade)
    check_partial_factors(gamma_M0=gamma_M0)
    one_of(AXES, axis=axis)
    Class = bending_class(section, f_y, axis)
    refuse_class_4(section, Class)
    if Class <= 2 and axis == "major":
        W = section.W_pl_y  # Plastic, in classes 1 and 2
    elif Class <= 2:
        W = section.W_pl_z  # Plastic, in classes 1 and 2
    elif axis == "major":
        W = section.W_el_y  # Elastic, in class 3
    else:
        W = section.W_el_z  # Elastic, in class 3
    M_c_Rd = W * f_y / gamma_M0  # Resistance to bending [EN 1993-1-1:2005 Eq. 6.13, 6.14]
    return Bending(Class=Class, W=W, M_c_Rd=M_c_Rd)


@formula(ref="EN 1993-1-1:2005, 6.2.6")
def shear(
    section: Section,
    f_y: Stress,
    *,
    axis: str = "major",
    gamma_M0: float = 1.0,
    eta: float = 1.0,
    grade: str | None = None,
) -> Shear:
    """Plastic shear resistance.

    `axis` is that of the bending which goes with the shear: "major" is shear along the web. `eta` is the
    factor of EN 1993-1-5, which 6.2.6 allows to be taken as 1.
    """
    check_member(section, f_y, grade)
    check_partial_factors(gamma_M0=gamma_M0, eta=eta)
    within(1, 1.2, eta=eta)
    one_of(AXES, axis=axis)
    if section.kind == "round":
        A_v = 2 * section.A / pi  # Shear area [EN 1993-1-1:2005, 6.2.6(3)]
    elif section.kind == "rectangular" and axis == "major":
        h_w = section.h - 2 * section.t  # Depth of the webs [EN 1993-1-1:2005, 6.2.6(3)]
        stocky_web(section, h_w / section.t, f_y, eta)
        A_v = (
            section.A * section.h / (section.b + section.h)
        )  # Shear area, along z [EN 1993-1-1:2005, 6.2.6(3)]
    elif section.kind == "rectangular":
        h_w = section.b - 2 * section.t  # Depth of the webs [EN 1993-1-1:2005, 6.2.6(3)]
        stocky_web(section, h_w / section.t, f_y, eta)
        A_v = (
            section.A * section.b / (section.b + section.h)
        )  # Shear area, along y [EN 1993-1-1:2005, 6.2.6(3)]
    elif axis == "major":
        h_w = section.h - 2 * section.t_f  # Depth of the web [EN 1993-1-1:2005, 6.2.6(3)]
        stocky_web(section, h_w / section.t_w, f_y, eta)
        A_v = max(  # Shear area, along z [EN 1993-1-1:2005, 6.2.6(3)]
            section.A - 2 * section.b * section.t_f + (section.t_w + 2 * section.r) * section.t_f,
            eta * h_w * section.t_w,
        )
    else:
        A_v = 2 * section.b * section.t_f  # Shear area: the flanges [EN 1993-1-1:2005, 6.2.6(3)]
    V_pl_Rd = A_v * f_y / (sqrt(3) * gamma_M0)  # Shear resistance [EN 1993-1-1:2005 Eq. 6.18]
    return Shear(A_v=A_v, V_pl_Rd=V_pl_Rd)


@formula(ref="EN 1993-1-1:2005, 6.2.6(6)")
def stocky_web(section: Section, ratio: float, f_y: Stress, eta: float) -> None:
    """A web that yields before it buckles in shear."""
    epsilon = sqrt(235 * u.MPa / f_y)  # Material factor [EN 1993-1-1:2005 Table 5.2]
    if ratio > 72 * epsilon / eta:  # Shear buckling? [EN 1993-1-1:2005 Eq. 6.22]
        raise NotCoveredError(
            f"{section.name} has h_w/t_w = {float(ratio):.1f}, above 72 ε/η: shear buckling of its web "
            "(EN 1993-1-5, section 5) is not covered. Take a section with a thicker web."
        )


def refuse_class_4(section: Section, Class: int) -> None:
    if Class == 4:
        raise NotCoveredError(
            f"{section.name} is of class 4 in bending: its effective modulus (EN 1993-1-5) is not covered."
        )


def check_partial_factors(**factors: float) -> None:
    single(**factors)
    safety_factor(**factors)


def _check_net_section(section: Section, f_y: Stress, f_u: Stress, A_net: Area) -> None:
    single(f_u=f_u, A_net=A_net)
    positive(f_u=f_u, A_net=A_net)
    if f_u < f_y:
        raise InputError(f"f_u is {f_u}, less than f_y, {f_y}; are they swapped?")
    if A_net > 1.005 * section.A:  # Published areas have three figures.
        raise InputError(f"A_net is {A_net}, more than the gross area of {section.name}, {section.A}.")
