"""Eccentric loads and initial bow

A real column bends from the first load, and fails when its most compressed fibre yields. For an eccentric
load that stress is given by the secant formula. The Week 14 notes print it with a minus sign inside the
bracket; that is the stress on the convex face, which does not govern.
"""

from calcseal import figure, given, pi, sec, solve, sqrt, u
from calcseal.library import columns, imperfect, plots


def calc_eccentric_tube():
    """Square tube with an eccentric load

    The section and the supports stood in a figure. The tube is taken as fixed at its base and free at its
    top, so $L_e = 2L$.
    """
    L = given("8 ft", "Height", source="Karami, example 10")
    e = given("0.75 in", "Eccentricity", source="Karami, example 10")
    FS = given(2, "Factor of safety", source="Karami, example 10")
    K = given(2, "Effective length factor", source="Assumed")
    A = given("3.54 in2", "Area", source="Assumed")
    I = given("8.00 in4", "Second moment of area", source="Assumed")
    r = given("1.50 in", "Radius of gyration", source="Assumed")
    c = given("2 in", "Distance to the extreme fibre", source="Assumed")
    E = given("29e3 ksi", "Elastic modulus", source="Assumed")
    sigma_Y = given("36 ksi", "Yield stress", source="Assumed")
    P = given("18 kip", "Service load", source="Assumed")

    "### Allowable centric load"
    P_cr = pi**2 * E * I / (K * L) ** 2  # Critical load [Euler]
    P_all = P_cr / FS  # Allowable load
    sigma = P_all / A  # Stress under it
    assert P <= P_all, "Buckling"

    "### The same load, off centre"
    w_max = e * (sec(pi / 2 * sqrt(P_all / P_cr)) - 1)  # Sway of the top
    sigma_max = P_all / A * (1 + e * c / r**2 * sec(pi / 2 * sqrt(P_all / P_cr)))  # Stress [Secant formula]
    assert sigma_max < sigma_Y, "Elastic under the allowable centric load"
    figure(plots.load_deflection(P_cr, e=e, P=P_all), "Load against the sway of the top")

    "### Safety against yield"
    """The tube is elastic under $P_{all}$, but it would yield long before twice that load. So the factor is
    applied to the service load, and the stress is found again."""
    P_u = FS * P  # Factored load
    sigma_u = P_u / A * (1 + e * c / r**2 * sec(pi / 2 * sqrt(P_u / P_cr)))  # Stress [Secant formula]
    assert sigma_u <= sigma_Y, "Yield under the factored load"


def calc_measured_sway():
    """Eccentricity from a measured sway

    The top of a W250×58 column, taken as free-standing, moves sideways when it is loaded. The movement tells
    how far off centre the load is, and so what the stress is.
    """
    A = given("7420 mm2", "Area", source="Karami, example 11")
    I_y = given("18.73e6 mm4", "Second moment of area", source="Karami, example 11")
    S_y = given("184.5e3 mm3", "Section modulus", source="Karami, example 11")
    E = given("200 GPa", "Elastic modulus", source="Karami, example 11")
    P = given("350 kN", "Service load", source="Karami, example 11")
    w_max = given("5 mm", "Sway of the top", source="Karami, example 11")
    L = given("3.2 m", "Height", source="Assumed")
    K = given(2, "Effective length factor", source="Assumed")
    sigma_Y = given("250 MPa", "Yield stress", source="Assumed")
    FS = given(2, "Factor of safety", source="Assumed")

    "### Under the service load"
    P_cr = columns.euler_load(E, I_y, L, K)
    e = imperfect.eccentricity_from_deflection(w_max, P, P_cr)
    M_max = P * (w_max + e)  # Moment at the base
    sigma_max = P / A + M_max / S_y  # Peak stress

    "### Allowable load"
    r = sqrt(I_y / A)  # Radius of gyration
    c = I_y / S_y  # Distance to the extreme fibre
    P_Y = imperfect.load_at_stress(sigma_Y, e, P_cr, A, r, c)  # Load at first yield
    assert P <= P_Y / FS, "Yield"


def calc_load_at_first_yield():
    """Allowable eccentric load, by iteration

    The load stands on both sides of the secant formula, so it has to be found by trial. The column, a W8×28,
    is fixed at its base and free at its top.
    """
    A = given("8.25 in2", "Area", source="Karami, example 12")
    r = given("1.62 in", "Radius of gyration", source="Karami, example 12")
    c = given("3.2675 in", "Distance to the extreme fibre", source="Karami, example 12")
    e = given("0.6 in", "Eccentricity", source="Karami, example 12")
    E = given("29e3 ksi", "Elastic modulus", source="Karami, example 12")
    sigma_Y = given("36 ksi", "Yield stress", source="Karami, example 12")
    FS = given(2.5, "Factor of safety", source="Karami, example 12")
    P_i = given("20 kip", "First guess", source="Karami, example 12")
    L = given("6 ft", "Height, from the notes' trials", source="Assumed")
    P = given("45 kip", "Service load", source="Assumed")

    lambda_ = 2 * L / r  # Slenderness
    epsilon = e * c / r**2  # Eccentricity ratio
    P_cr = pi**2 * E * A / lambda_**2  # Critical load [Euler]

    "### First trials"
    for _ in range(3):
        P_i = sigma_Y * A / (1 + epsilon * sec(pi / 2 * sqrt(P_i / P_cr)))  # Next trial [Secant formula]

    "### Load at first yield"
    "The trials close in from both sides, on the root of the same equation."
    P_Y = solve(
        lambda P_Y: P_Y / A * (1 + epsilon * sec(pi / 2 * sqrt(P_Y / P_cr))) - sigma_Y, 0 * u.kip, 0.99 * P_cr
    )

    "### Allowable load"
    "The notes print 123.53 kip. That is the load at first yield, before any factor of safety."
    P_all = P_Y / FS  # Allowable load [result]
    assert P <= P_all, "Yield"
    figure(
        plots.secant_family(E, sigma_Y, lambda_, FS * P / A, ratios=[0.1, 0.3, epsilon, 2]),
        "Mean stress at first yield. The factored load lies below this column's own curve",
    )


def calc_bowed_strut():
    """Pin-ended strut with an initial bow

    The load multiplies a bow in the shape of the buckling mode by $1/(1 - P/P_{cr})$.
    """
    L = given("4 m", "Length", source="Assumed")
    d = given("88.9 mm", "Outside diameter of the tube", source="Assumed")
    t = given("5 mm", "Wall", source="Assumed")
    E = given("200 GPa", "Elastic modulus", source="Assumed")
    sigma_Y = given("275 MPa", "Yield stress", source="Assumed")
    w_0 = given("8 mm", "Initial bow", source="Assumed")
    P = given("55 kN", "Service load", source="Assumed")
    FS = given(2, "Factor of safety", source="Assumed")

    A = pi * t * (d - t)  # Area
    r = sqrt(d**2 + (d - 2 * t) ** 2) / 4  # Radius of gyration
    P_cr = pi**2 * E * A / (L / r) ** 2  # Critical load [Euler]
    assert P < P_cr / FS, "Buckling"

    "### Under the service load"
    alpha = imperfect.amplification(P, P_cr)
    assert alpha * w_0 <= L / 250, "Bow"

    "### Under the factored load"
    P_u = FS * P  # Factored load
    sigma_max = imperfect.bow_stress(w_0, P_u, P_cr, A, r, c=d / 2)
    assert sigma_max <= sigma_Y, "Yield"
