"""Sizing struts and posts

Each calculation finds the least size, rounds it up to one that can be made, and checks that size.
"""

from calcseal import ceil, given, pi, size, sqrt
from calcseal.library import axial, columns, sizing


def calc_strut():
    """Aluminium strut: the most efficient rectangle

    The foot is fixed. At the top, two smooth plates stop the strut moving along side $a$ and leave it free
    along side $b$. No material is wasted when it would buckle both ways at the same load.
    """
    L = given("50 cm", "Length", source="Week 14")
    E = given("70 GPa", "Elastic modulus", source="Week 14")
    P = given("22 kN", "Service load", source="Week 14")
    FS = given(2.5, "Factor of safety", source="Week 14")
    K_a = given(0.7, "Along a: fixed and pinned", source="Week 14")
    K_b = given(2, "Along b: fixed and free", source="Week 14")
    sigma_Y = given("240 MPa", "Yield stress", source="Assumed")
    delta_spec = given("0.5 mm", "Limit on shortening", source="Assumed")
    s = given("1 mm", "Step in size", source="Assumed")

    "### Least section"
    "The radii of gyration are $a/\\sqrt{12}$ and $b/\\sqrt{12}$, so equal slenderness means $K_a/a = K_b/b$."
    ratio = K_a / K_b  # Ratio of the sides, a/b
    P_req = FS * P  # Critical load needed
    b_req = (12 * P_req * (K_b * L) ** 2 / (pi**2 * E * ratio)) ** (1 / 4)  # Sides, from I = ab³/12 [Euler]
    a_req = ratio * b_req

    "### Section adopted"
    """The notes round this to 1.4 × 4.1 cm. That rounds $a$ down, and since the load varies as $a^3$ the
    factor of safety falls to 2.40. Both sides must be rounded up."""
    a = ceil(a_req / s) * s  # Thickness, rounded up [result]
    b = ceil(b_req / s) * s  # Width, rounded up [result]
    P_cr_a = pi**2 * E * (b * a**3 / 12) / (K_a * L) ** 2  # Buckling along a [Euler]
    P_cr_b = pi**2 * E * (a * b**3 / 12) / (K_b * L) ** 2  # Buckling along b [Euler]
    assert P <= P_cr_a / FS, "Buckling along a"
    assert P <= P_cr_b / FS, "Buckling along b"

    "### Stress and shortening"
    A = a * b  # Area
    assert max(P_cr_a, P_cr_b) / A < sigma_Y, "Buckles before it yields"
    "The notes write the shortening as $LEP/A$, which is not a length: the modulus belongs below the line."
    delta = P * L / (A * E)  # Shortening [Hooke's law]
    assert delta <= delta_spec, "Shortening"


def calc_strut_in_inches():
    """A similar strut, in US units

    The supports are those of the last calculation, and the library does the working.
    """
    L = given("20 in", "Length", source="Karami, example 8")
    E = given("10.1e6 psi", "Elastic modulus", source="Karami, example 8")
    P = given("5 kip", "Service load", source="Karami, example 8")
    FS = given(2.5, "Factor of safety", source="Karami, example 8")
    K_a = given(0.7, "Along a: fixed and pinned", source="Karami, example 8")
    K_b = given(2, "Along b: fixed and free", source="Karami, example 8")
    sigma_Y = given("35 ksi", "Yield stress", source="Assumed")
    s = given("0.125 in", "Step in size", source="Assumed")

    least = sizing.efficient_rectangle(P, FS, E, L, K_a, K_b)

    "### Section adopted"
    a_1 = ceil(least.a / s) * s  # Sides, rounded up
    b_1 = ceil(least.b / s) * s
    lambda_ = max(K_a * L / a_1, K_b * L / b_1) * sqrt(12)  # Larger slenderness
    sigma_cr = columns.euler_stress(E, lambda_)
    assert sigma_cr < sigma_Y, "Buckles before it yields"
    assert P / (a_1 * b_1) <= sigma_cr / FS, "Buckling"


def calc_square_posts():
    """Square timber posts for two loads

    The posts are pin-ended. The side needed grows as $P^{1/4}$ for buckling and as $P^{1/2}$ for stress, so
    buckling governs the lighter load and stress the heavier.
    """
    L = given("2 m", "Length", source="Karami, example 5")
    E = given("12.5 GPa", "Elastic modulus", source="Karami, example 5")
    sigma_all = given("12 MPa", "Allowable stress along the grain", source="Karami, example 5")
    FS = given(2.5, "Factor of safety against buckling", source="Karami, example 5")
    P_1 = given("100 kN", "Lighter load", source="Karami, example 5")
    P_2 = given("200 kN", "Heavier load", source="Karami, example 5")
    s = given("25 mm", "Step in size", source="Assumed")

    "### Lighter load"
    a_1_req = sizing.square_side(P_1, FS, E, sigma_all, L)
    a_1 = ceil(a_1_req / s) * s  # Side adopted [result]
    assert P_1 <= pi**2 * E * a_1**4 / (12 * L**2 * FS), "Buckling, lighter load"
    assert P_1 / a_1**2 <= sigma_all, "Stress, lighter load"

    "### Heavier load"
    a_2_req = sizing.square_side(P_2, FS, E, sigma_all, L)
    a_2 = ceil(a_2_req / s) * s  # Side adopted [result]
    assert P_2 <= pi**2 * E * a_2**4 / (12 * L**2 * FS), "Buckling, heavier load"
    sigma_2 = axial.stress(P_2, a_2**2)
    assert sigma_2 <= sigma_all, "Stress, heavier load"


def calc_plank():
    """Thickness of a timber prop

    A prop of given width is fixed at its foot and pinned at its head, about both axes.
    """
    b = given("4 in", "Width", source="Karami, example 7")
    L = given("20 ft", "Length", source="Karami, example 7")
    K = given(0.7, "Effective length factor", source="Karami, example 7")
    E = given("1.5e6 psi", "Elastic modulus", source="Karami, example 7")
    P = given("1 kip", "Service load", source="Karami, example 7")
    FS = given(5, "Factor of safety", source="Karami, example 7")
    sigma_cu = given("4800 psi", "Crushing stress", source="Assumed")

    "### Least thickness"
    I_req = sizing.required_inertia(P, FS, E, L, K)
    t_req = (12 * I_req / b) ** (1 / 3)  # Thickness needed

    "### Thickness adopted"

    def prop(t):
        """The least thickness that passes, in quarters of an inch."""
        I = min(b * t**3, t * b**3) / 12  # Inertia, weak axis
        P_cr = pi**2 * E * I / (K * L) ** 2  # Critical load [Euler]
        assert P_cr / (b * t) < sigma_cu, "Buckles before it crushes"
        assert P <= P_cr / FS, "Buckling"

    t = size(prop, "1 in", "6 in", step="0.25 in")  # Thickness [result]
