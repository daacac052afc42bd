"""Columns to the design codes

Steel columns to AISC 360-22 and EN 1993-1-1:2005, and a timber post to the NDS. The steel is checked
under factored loads, and the timber under service loads. Connections, base plates and the braces
themselves are outside the scope.
"""

from calcseal import given, size
from calcseal.library import aisc360, en1993, nds, shapes


def calc_lightest_w_shape():
    """The lightest W shape for a gravity column (AISC 360-22, LRFD)

    The column is pinned at both ends. Beams at mid-height brace it about its weak axis and against twist.
    The W shapes are tried in order of weight, until one passes.
    """
    P_D = given("140 kip", "Dead load", source="AISC Design Examples, E.1B")
    P_L = given("420 kip", "Live load", source="AISC Design Examples, E.1B")
    F_y = given("50 ksi", "Yield stress", source="ASTM A992")
    L_cx = given("30 ft", "Effective length about x", source="AISC Design Examples, E.1B")
    L_cy = given("15 ft", "Effective length about y", source="AISC Design Examples, E.1B")

    P_u = max(1.4 * P_D, 1.2 * P_D + 1.6 * P_L)  # Required strength [ASCE/SEI 7, Ch. 2]

    def design(section):
        """The lightest W shape that passes."""
        strength = aisc360.compression(section, F_y, L_cx, L_cy, L_cz=L_cy)
        assert P_u <= strength.phi_P_n, "Compression"

    size(design, shapes.family("W"))  # Section [result]


def calc_lightest_he_section():
    """The lightest HE section for a gravity column (EN 1993-1-1)

    The column is pinned at both ends. A rail at mid-height braces it about its minor axis but lets it twist,
    so torsional buckling is checked over the full height. The HEA, HEB and HEM sections are tried in order of
    weight, each with the yield strength that S355 has at its thickness.
    """
    G_k = given("900 kN", "Permanent action", source="Assumed")
    Q_k = given("600 kN", "Variable action", source="Assumed")
    L = given("8 m", "Height", source="Assumed")
    gamma_M1 = given(1.0, "Partial factor, as recommended", source="EN 1993-1-1:2005, 6.1(1)")

    N_Ed = 1.35 * G_k + 1.5 * Q_k  # Design force [EN 1990 Eq. 6.10]

    def design(section):
        """The lightest HE section that passes."""
        f_y = en1993.yield_strength(section, "S355", by="Table 3.1")
        column = en1993.flexural_buckling(section, f_y, L_cr_y=L, L_cr_z=L / 2, L_cr_T=L, gamma_M1=gamma_M1)
        assert N_Ed <= column.N_b_Rd, "Buckling"

    size(design, shapes.family("HE"))  # Section [result]


def calc_beam_column():
    """W10X33 in compression and biaxial bending (AISC 360-22, LRFD)

    The member is pinned at both ends, braced only there, and does not sway. Uniform loads bend it about both
    axes, so $C_m = 1$. The loads are factored, and the stiffness is unreduced, as in the effective length
    method. Shear is greatest at the ends, and the moments at mid-span.
    """
    _example = "AISC Design Examples, H.4"
    P_u = given("30 kip", "Axial load", source=_example)
    M_ntx = given("90 kip*ft", "First-order moment about x", source=_example)
    M_nty = given("12 kip*ft", "First-order moment about y", source=_example)
    L = given("14 ft", "Length", source=_example)
    F_y = given("50 ksi", "Yield stress", source="ASTM A992")
    section = given(shapes.lookup("W10X33"), "Section", source=_example)

    "Under a uniform load, the moment at the quarter points is three quarters of that at mid-span."
    C_b = aisc360.moment_gradient_factor(M_ntx, 0.75 * M_ntx, M_ntx, 0.75 * M_ntx)
    V_x = 4 * M_ntx / L  # Shear along the web [Statics]
    V_y = 4 * M_nty / L  # Shear across the web [Statics]

    column = aisc360.member(
        section, F_y, method="LRFD", L_cx=L, L_cy=L, L_b=L, C_b=C_b, analysis="effective length"
    )
    aisc360.check(column, P_r=P_u, compression="positive", V_major=V_x, V_minor=V_y, M_rx=M_ntx, M_ry=M_nty)


def calc_timber_post():
    """Timber post under a roof (NDS 2018, ASD)

    A 4×6 of Douglas fir-larch No. 2, dry and not incised, is pinned at both ends. The loads are
    service loads. Their duration changes the strength, so dead load is checked alone as well as with snow.
    """
    P_D = given("3 kip", "Dead load", source="Assumed")
    P_S = given("4 kip", "Snow load", source="Assumed")
    l_e = given("9 ft", "Effective length, both ways", source="Assumed")
    d_1 = given("5.5 in", "Wide face", source="Dressed size")
    d_2 = given("3.5 in", "Narrow face", source="Dressed size")
    _table = "NDS Supplement Table 4A"
    F_c = given("1350 psi", "Reference design value", source=_table)
    E_min = given("580000 psi", "Reference modulus for stability", source=_table)
    C_F = given(1.1, "Size factor", source=_table)

    E_min_prime = nds.adjusted_modulus(E_min)

    "### Dead load and snow"
    snow = nds.compression(F_c, E_min_prime, d_1, d_2, l_e, l_e, C_D=1.15, C_F=C_F)
    assert P_D + P_S <= snow.P_allow, "Dead load and snow"

    "### Dead load alone"
    dead = nds.compression(F_c, E_min_prime, d_1, d_2, l_e, l_e, C_D=0.9, C_F=C_F)
    assert P_D <= dead.P_allow, "Dead load alone"
