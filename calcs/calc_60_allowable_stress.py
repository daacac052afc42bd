"""Allowable-stress design

These empirical curves allow for crookedness and residual stress, and include the factor of safety. They are
the ones that the textbooks teach. The steel method has been superseded, and later editions of the aluminium
rules differ, so neither is a basis for a permit.
"""

from calcseal import ceil, figure, given, pi, solve, sqrt, u
from calcseal.library import allowable, plots


def calc_steel_column():
    """Steel column by the superseded AISC method

    A pin-ended W10×39 is braced about its weak axis at mid-height.
    """
    A = given("11.5 in2", "Area", source="Assumed")
    r_x = given("4.27 in", "Radius of gyration, strong axis", source="Assumed")
    r_y = given("1.98 in", "Radius of gyration, weak axis", source="Assumed")
    L = given("24 ft", "Height", source="Assumed")
    E = given("29e3 ksi", "Elastic modulus", source="Assumed")
    sigma_Y = given("36 ksi", "Yield stress", source="Assumed")
    P = given("160 kip", "Service load", source="Assumed")

    lambda_x = L / r_x  # Slenderness about each axis
    lambda_y = 0.5 * L / r_y
    lambda_ = max(lambda_x, lambda_y)  # The larger governs
    steel = allowable.steel(E, sigma_Y, lambda_)
    sigma = P / A  # Service stress
    assert sigma <= steel.sigma_all, "Compression"
    figure(
        plots.column_curve(E, sigma_Y, lambda_, sigma, steel=True),
        "Steel column curves and the service stress",
    )


def calc_aluminium_rods():
    """Aluminium rods of two lengths

    The rods are of alloy 2014-T6, and their ends are taken as pinned. Which formula applies depends on the
    diameter, so one is tried and the slenderness is checked afterwards. For a solid rod $r = d/4$.
    """
    P = given("60 kN", "Service load", source="Karami, example 13")
    L_1 = given("750 mm", "Longer rod", source="Karami, example 13")
    L_2 = given("300 mm", "Shorter rod", source="Karami, example 13")
    K = given(1, "Effective length factor", source="Assumed")
    s = given("1 mm", "Step in diameter", source="Assumed")

    "### Longer rod"
    C_3 = given("372000 MPa", "Constant for long columns", source="Karami")
    d_1_req = (64 * P * (K * L_1) ** 2 / (pi * C_3)) ** (1 / 4)  # From P/A = C₃/λ²
    assert 4 * K * L_1 / d_1_req >= 55, "It is a long column"
    d_1 = ceil(d_1_req / s) * s  # Diameter adopted [result]
    lambda_long = 4 * K * L_1 / d_1  # Its slenderness
    sigma_all_1 = allowable.aluminium("2014-T6", lambda_long)
    assert 4 * P / (pi * d_1**2) <= sigma_all_1, "Compression, longer rod"

    "### Shorter rod"
    "The allowable stress, from the formula for short columns, is set equal to $P/A$."
    C_1 = given("212 MPa", "Intercept of the line", source="Karami")
    C_2 = given(1.585 * u.MPa, "Its slope", source="Karami")
    d_2_req = solve(  # Diameter needed
        lambda d: C_1 - C_2 * (4 * K * L_2 / d) - 4 * P / (pi * d**2), 10 * u.mm, 50 * u.mm
    )
    assert 4 * K * L_2 / d_2_req < 55, "It is a short column"
    d_2 = ceil(d_2_req / s) * s  # Diameter adopted [result]
    lambda_short = 4 * K * L_2 / d_2  # Its slenderness
    sigma_all_2 = allowable.aluminium("2014-T6", lambda_short)
    assert 4 * P / (pi * d_2**2) <= sigma_all_2, "Compression, shorter rod"


def calc_allowable_stress_method():
    """Eccentric load: allowable-stress method

    A square bar of alloy 2014-T6 is loaded off centre. This method holds the direct and the bending stress
    together to the allowable stress for a centric load, which is simple and errs on the safe side.
    """
    a = given("2 in", "Side of the square", source="Assumed")
    L_e = given("28 in", "Effective length", source="Assumed")
    e = given("0.8 in", "Eccentricity", source="Assumed")
    P = given("21 kip", "Service load", source="Assumed")

    A = a**2  # Area
    I = a**4 / 12  # Second moment of area
    lambda_ = L_e / sqrt(I / A)  # Slenderness
    sigma_all = allowable.aluminium("2014-T6", lambda_, units="ksi")
    sigma_max = allowable.combined_stress(P, P * e, A, I, c=a / 2)
    assert sigma_max <= sigma_all, "Combined stress"
    P_all = P * sigma_all / sigma_max  # Largest load by this method


def calc_interaction_method():
    """Eccentric load: interaction method

    The bar is the same. Measuring the bending stress against its own, higher, allowable stress lets it carry
    the same load with more to spare.
    """
    a = given("2 in", "Side of the square", source="Assumed")
    L_e = given("28 in", "Effective length", source="Assumed")
    e = given("0.8 in", "Eccentricity", source="Assumed")
    sigma_all_bending = given("24 ksi", "Allowable stress in bending", source="Assumed")
    P = given("21 kip", "Service load", source="Assumed")

    lambda_ = L_e * sqrt(12) / a  # Slenderness
    sigma_all_centric = allowable.aluminium("2014-T6", lambda_, units="ksi")
    eta = allowable.interaction(P, P * e, a**2, a**4 / 12, a / 2, sigma_all_centric, sigma_all_bending)
    assert eta <= 1, "Interaction"
    P_all = P / eta  # Largest load by this method
