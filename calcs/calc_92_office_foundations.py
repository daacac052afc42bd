"""Office building: foundations"""

from types import SimpleNamespace

import pytest
from office_loads import H, g_floor, g_roof, n_f, q_floor, s_roof, w_column, w_k
from pydantic import Field

from calcseal import Force, Inputs, approx, figure, given, rows, size
from calcseal.library import en1990
from calcseal.sketch import Sketch

_PSI = {"Q_k": "B", "S_k": "snow up to 1000 m", "W_k": "wind"}


class Axial(Inputs):
    member: str = Field(alias="Unique Name")
    P: Force = Field(description="Axial force, tension positive")


_forces = rows("office_forces.xlsx", Axial, by="member", where={"Case Type": "Combination"})


@pytest.fixture(scope="module")
def b3():
    """Load take-down for column B3"""
    A_t = given("40.5 m2", "Tributary area", source="Plan")
    G_k = (n_f * g_floor + g_roof) * A_t + (n_f + 1) * H * w_column  # Permanent load
    Q_k = n_f * q_floor * A_t  # Imposed load
    S_k = s_roof * A_t  # Snow load
    return SimpleNamespace(G_k=G_k, Q_k=Q_k, S_k=S_k)


def calc_take_down(b3):
    """The table of forces against a take-down

    Column B3 is in no braced bay, so it carries no wind.
    """
    N_Ed = en1990.ultimate(G_k=b3.G_k, Q_k=b3.Q_k, S_k=b3.S_k, psi=_PSI).greatest  # By take-down
    _greatest = max(-row.P for row in _forces["B3"])
    N_table = given(_greatest, "Greatest compression in the table", source="office_forces.xlsx")
    assert N_table == approx(N_Ed, rel=1e-4), "The two agree"


@pytest.mark.sensitivity
def calc_uplift():
    """Holding down column A1

    This corner column has the least weight of those in a braced bay. The diagonal meets its base, so the base
    takes the whole overturning moment of the bay. Compression is positive. The factors are those for
    equilibrium (EN 1990 Table A1.2(A)), which give more uplift than those for strength.
    """
    A_t = given("9 m2", "Tributary area", source="Plan")
    B = given("19.5 m", "Width facing the wind", source="Plan")
    b = given("6 m", "Braced bay", source="Plan")
    T_Rd = given("300 kN", "Resistance of the anchorage", source="Assumed")

    G_k = (n_f * g_floor + g_roof) * A_t + (n_f + 1) * H * w_column  # Permanent load
    Q_k = n_f * q_floor * A_t  # Imposed load
    S_k = s_roof * A_t  # Snow load
    M_k = w_k * B * ((n_f + 1) * H) ** 2 / 4  # Overturning of one bay
    R_w = M_k / b  # Wind, either way
    R = en1990.ultimate(
        G_k=G_k, Q_k=Q_k, S_k=S_k, W_k=[R_w, -R_w], psi=_PSI, gamma_G_sup=1.1, gamma_G_inf=0.9
    )
    T_Ed = -R.least  # Design uplift [result]
    assert T_Ed <= T_Rd, "Uplift"


def calc_pad_footing(b3):
    """Plan size of the pad under column B3

    The pad is square. Its size follows from the bearing pressure under the characteristic combination; its
    reinforcement is outside the scope.
    """
    p_all = given("200 kPa", "Allowable bearing pressure", source="Assumed")
    h = given("0.6 m", "Depth of the pad", source="Assumed")
    gamma_c = given("25 kN/m3", "Unit weight of concrete", source="Assumed")
    N_k = en1990.characteristic(G_k=b3.G_k, Q_k=b3.Q_k, S_k=b3.S_k, psi=_PSI).greatest  # Service load

    def pad(B):
        """The least side, in steps of 0.1 m."""
        p = (N_k / B**2 + gamma_c * h).to("kPa")  # Bearing pressure
        assert p <= p_all, "Bearing"

    B = size(pad, "1 m", "5 m", step="0.1 m")  # Side of the pad [result]

    s = Sketch(width="60 mm")
    s.rectangle(B, h, "concrete")
    s.force(N_k, (B / 2, h), label="N_k = {}")
    s.line_load(p_all, (0, 0), (B, 0), "up", "p_all = {}")
    s.dimension((0, 0), (B, 0), "B = {}")
    s.dimension((B, 0), (B, h))
    figure(s, "Section through the pad")
