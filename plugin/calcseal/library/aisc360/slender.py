"""Members in compression with slender elements: section E7 and Table B4.1a.

Just past their limits, Eq. E7-3 and E7-7 give slightly more than the gross width or area; they are capped.
"""

from collections.abc import Callable

from calcseal import Area, Length, Stress, formula, sqrt
from calcseal.library.shapes.section import NotCoveredError, Section


@formula(ref="AISC 360-22 Sec. E7.1", symbol="b_e")
def effective_width(
    b: Length, lambda_: float, lambda_r: float, F_y: Stress, F_n: Stress, c_1: float, c_2: float
) -> Length:
    """Effective width of a slender element, with the factors of Table E7.1."""
    if lambda_ <= lambda_r * sqrt(F_y / F_n):  # Fully effective at this stress? [AISC 360-22 Sec. E7.1(a)]
        return b  # Effective width [AISC 360-22 Eq. E7-2]
    F_el = (c_2 * lambda_r / lambda_) ** 2 * F_y  # Elastic local buckling stress [AISC 360-22 Eq. E7-5]
    return min(
        b * (1 - c_1 * sqrt(F_el / F_n)) * sqrt(F_el / F_n), b
    )  # Effective width [AISC 360-22 Eq. E7-3]


@formula(ref="AISC 360-22 Sec. E7.1", symbol="A_e")
def i_shape_effective_area(section: Section, F_y: Stress, F_n: Stress, E: Stress) -> Area:
    """Local buckling of a rolled I-shape."""
    A_e = section.A  # Area before any loss [AISC 360-22 Sec. E7]
    lambda_f = section.b_f / (2 * section.t_f)  # Flange ratio [AISC 360-22 Sec. B4.1a(a)]
    lambda_r_flange = 0.56 * sqrt(E / F_y)  # Limit for a flange [AISC 360-22 Table B4.1a, case 1]
    if lambda_f > lambda_r_flange:  # Slender flanges?
        b_e = effective_width(section.b_f / 2, lambda_f, lambda_r_flange, F_y, F_n, c_1=0.22, c_2=1.49)
        A_e = A_e - 4 * (section.b_f / 2 - b_e) * section.t_f  # Less the flanges' loss [AISC 360-22 Sec. E7]
    lambda_w = section.h / section.t_w  # Web ratio [AISC 360-22 Sec. B4.1b(a)]
    lambda_r_web = 1.49 * sqrt(E / F_y)  # Limit for a web [AISC 360-22 Table B4.1a, case 5]
    if lambda_w > lambda_r_web:  # Slender web?
        h_e = effective_width(section.h, lambda_w, lambda_r_web, F_y, F_n, c_1=0.18, c_2=1.31)
        A_e = A_e - (section.h - h_e) * section.t_w  # Less the web's loss [AISC 360-22 Sec. E7]
    return A_e


@formula(ref="AISC 360-22 Sec. E7.1", symbol="A_e")
def channel_effective_area(section: Section, F_y: Stress, F_n: Stress, E: Stress) -> Area:
    """Local buckling of a channel."""
    A_e = section.A  # Area before any loss [AISC 360-22 Sec. E7]
    lambda_f = section.b_f / section.t_f  # Flange ratio [AISC 360-22 Sec. B4.1a(b)]
    lambda_r_flange = 0.56 * sqrt(E / F_y)  # Limit for a flange [AISC 360-22 Table B4.1a, case 1]
    if lambda_f > lambda_r_flange:  # Slender flanges?
        b_e = effective_width(section.b_f, lambda_f, lambda_r_flange, F_y, F_n, c_1=0.22, c_2=1.49)
        A_e = A_e - 2 * (section.b_f - b_e) * section.t_f  # Less the flanges' loss [AISC 360-22 Sec. E7]
    lambda_w = section.h / section.t_w  # Web ratio [AISC 360-22 Sec. B4.1b(a)]
    lambda_r_web = 1.49 * sqrt(E / F_y)  # Limit for a web [AISC 360-22 Table B4.1a, case 5]
    if lambda_w > lambda_r_web:  # Slender web?
        h_e = effective_width(section.h, lambda_w, lambda_r_web, F_y, F_n, c_1=0.18, c_2=1.31)
        A_e = A_e - (section.h - h_e) * section.t_w  # Less the web's loss [AISC 360-22 Sec. E7]
    return A_e


@formula(ref="AISC 360-22 Sec. E7.1", symbol="A_e")
def tee_effective_area(section: Section, F_y: Stress, F_n: Stress, E: Stress) -> Area:
    """Local buckling of a tee."""
    A_e = section.A  # Area before any loss [AISC 360-22 Sec. E7]
    lambda_f = section.b_f / (2 * section.t_f)  # Flange ratio [AISC 360-22 Sec. B4.1a(a)]
    lambda_r_flange = 0.56 * sqrt(E / F_y)  # Limit for a flange [AISC 360-22 Table B4.1a, case 1]
    if lambda_f > lambda_r_flange:  # Slender flange?
        b_e = effective_width(section.b_f / 2, lambda_f, lambda_r_flange, F_y, F_n, c_1=0.22, c_2=1.49)
        A_e = A_e - 2 * (section.b_f / 2 - b_e) * section.t_f  # Less the flange's loss [AISC 360-22 Sec. E7]
    lambda_s = section.d / section.t_w  # Stem ratio [AISC 360-22 Sec. B4.1a(d)]
    lambda_r_stem = 0.75 * sqrt(E / F_y)  # Limit for a stem [AISC 360-22 Table B4.1a, case 4]
    if lambda_s > lambda_r_stem:  # Slender stem?
        d_e = effective_width(section.d, lambda_s, lambda_r_stem, F_y, F_n, c_1=0.22, c_2=1.49)
        A_e = A_e - (section.d - d_e) * section.t_w  # Less the stem's loss [AISC 360-22 Sec. E7]
    return A_e


@formula(ref="AISC 360-22 Sec. E7.1", symbol="A_e")
def rectangular_hss_effective_area(section: Section, F_y: Stress, F_n: Stress, E: Stress) -> Area:
    """Local buckling of a rectangular HSS."""
    A_e = section.A  # Area before any loss [AISC 360-22 Sec. E7]
    lambda_r = 1.40 * sqrt(E / F_y)  # Limit for the walls [AISC 360-22 Table B4.1a, case 6]
    lambda_h = section.h / section.t  # Ratio of the longer walls [AISC 360-22 Sec. B4.1b(d)]
    if lambda_h > lambda_r:  # Slender longer walls?
        h_e = effective_width(section.h, lambda_h, lambda_r, F_y, F_n, c_1=0.20, c_2=1.38)
        A_e = A_e - 2 * (section.h - h_e) * section.t  # Less their loss [AISC 360-22 Sec. E7]
    lambda_b = section.b / section.t  # Ratio of the shorter walls [AISC 360-22 Sec. B4.1b(d)]
    if lambda_b > lambda_r:  # Slender shorter walls?
        b_e = effective_width(section.b, lambda_b, lambda_r, F_y, F_n, c_1=0.20, c_2=1.38)
        A_e = A_e - 2 * (section.b - b_e) * section.t  # Less their loss [AISC 360-22 Sec. E7]
    return A_e


@formula(ref="AISC 360-22 Sec. E7.2", symbol="A_e")
def round_hss_effective_area(section: Section, F_y: Stress, _F_n: Stress, E: Stress) -> Area:
    """Local buckling of a round HSS or a pipe, whatever the stress."""
    lambda_ = section.D / section.t  # Wall ratio [AISC 360-22 Sec. B4.1b(g)]
    _refuse_thin_tube(section, lambda_, 0.45 * E / F_y)
    if lambda_ <= 0.11 * E / F_y:  # Nonslender? [AISC 360-22 Table B4.1a, case 9]
        A_e = section.A  # Effective area [AISC 360-22 Eq. E7-6]
    else:
        A_e = min(0.038 * E / (F_y * lambda_) + 2 / 3, 1) * section.A  # Effective area [AISC 360-22 Eq. E7-7]
    return A_e


EFFECTIVE_AREAS: dict[str, Callable[[Section, Stress, Stress, Stress], Area]] = {
    "I": i_shape_effective_area,
    "channel": channel_effective_area,
    "tee": tee_effective_area,
    "rectangular": rectangular_hss_effective_area,
    "round": round_hss_effective_area,
}


def _refuse_thin_tube(section: Section, ratio: float, limit: float) -> None:
    if ratio >= limit:
        raise NotCoveredError(
            f"{section.name} has D/t = {float(ratio):.0f}: a round HSS at or above 0.45 E/F_y = "
            f"{float(limit):.0f} is not covered by AISC 360-22 Sec. E7.2. Take a thicker wall."
        )
