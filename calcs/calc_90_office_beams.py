"""Office building: beams and braces

A braced frame of S355 carries three floors and a roof on a grid of three bays by two; its plan is bound in as
an appendix. All joints are pinned, and two braced bays in each direction share the wind. The actions are
combined by EN 1990 and the members checked by EN 1993-1-1, with the recommended values. Connections, cladding
and the second-order effects of sway are outside the scope of this example.
"""

import pytest
from office_loads import H, g_floor, n_f, q_floor, w_k

from calcseal import figure, given, size, sqrt, u
from calcseal.library import beams, en1990, en1993, shapes, sketches


def calc_floor_beam():
    """Floor beam FB1

    This is the longest secondary beam. The slab holds its top flange throughout, but does not act with it.
    """
    L = given("7.5 m", "Span", source="Plan")
    s = given("3 m", "Spacing", source="Plan")
    E = given("210 GPa", "Elastic modulus", source="EN 1993-1-1, 3.2.6")

    "### Design forces"
    G_k = g_floor * s  # Permanent load
    Q_k = q_floor * s  # Imposed load
    w_Ed = en1990.ultimate(G_k=G_k, Q_k=Q_k).greatest  # Design load
    ultimate = beams.simple_uniform(w_Ed, L)
    R_Ed = ultimate.V_max  # End reaction [result]
    figure(sketches.beam(ultimate), "FB1 under its design load")

    "### Lightest section"
    "The limit on deflection is taken as span/250, under the whole load."
    w_ser = G_k + Q_k  # Characteristic load [EN 1990 Eq. 6.14b]

    def floor_beam(section):
        """The lightest IPE that passes."""
        f_y = en1993.yield_strength(section, "S355")
        member = en1993.member(section, f_y, L_LT=0 * u.m)
        en1993.check(member, V_z_Ed=R_Ed, M_y_Ed=ultimate.M_max)
        delta = 5 * w_ser * L**4 / (384 * E * section.I_y)  # Deflection
        assert delta <= L / 250, "Deflection"

    size(floor_beam, [shapes.lookup(f"IPE {d}") for d in (270, 300, 330, 360, 400)])  # Section [result]


@pytest.mark.parametrize("_face", ["19.5 m", "12 m"], ids=["North and south", "East and west"])
def calc_brace(_face):
    """Ground-storey braces

    Each braced bay has one diagonal in each storey, which the wind puts in compression or in tension. The
    lower half of the ground storey sheds its wind straight to the ground.
    """
    B = given(_face, "Width facing the wind", source="Plan")
    b = given("6 m", "Braced bay", source="Plan")
    section = given(shapes.lookup("CHS 168.3x8 HF"), "Section", source="Assumed")
    f_u = given("470 MPa", "Tensile strength", source="Assumed")
    t_p = given("15 mm", "Slots for the gusset plate", source="Assumed")

    "### Design forces"
    L = sqrt(b**2 + H**2).to("m")  # Length
    V_k = w_k * B * (n_f + 0.5) * H / 2  # Shear in one bay
    W_k = V_k * L / b  # Force in the diagonal
    W_d = 1.5 * W_k  # Design force [EN 1990 Eq. 6.10] [result]

    "### Resistance"
    f_y = en1993.yield_strength(section, "S355")
    A_net = section.A - 2 * t_p * section.t  # Area at the slots
    member = en1993.member(section, f_y, L_cr_y=L, L_cr_z=L, f_u=f_u, A_net=A_net)
    en1993.check(member, N_Ed=W_d, compression="positive")
    en1993.check(member, N_Ed=-W_d, compression="positive")
