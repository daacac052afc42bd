"""Habits from calculating without units. Each is an open point, whose remedy is clean."""

import math
import statistics

import numpy as np
import pytest

from calcseal import pi, q, sqrt, tan, u
from calcseal.units.stand_ins import magnitude_of, stand_in

RISE, PHI, M, Z = q("40 W") * q("2 K/W"), q("35 deg"), q("90 kNm"), q("2e5 mm3")
OMEGA = sqrt(q("400 N/m") / q("4 kg"))


@pytest.mark.parametrize(
    ("kind", "slip", "remedy"),
    [
        ("temperature", lambda: q("60 degC") >= RISE, lambda: 40 * u.K >= RISE),
        ("temperature", lambda: RISE.to("degC"), lambda: (RISE.to("delta_degC"), q("20 degC") + RISE)),
        ("percent", lambda: q("28 %") <= 20, lambda: (q("28 %") <= 5 * u.percent, q("95 %") <= 1)),
        ("temperature", lambda: q("20 degC") + 273.15 * u.K, lambda: q("20 degC").to("K")),
        ("conversion", lambda: q("1200 psf") / 144, lambda: q("1200 psf").to("psi")),
        ("angle", lambda: tan(np.array([0, 30])), lambda: tan(np.linspace(0, 9 * pi, 4))),
        ("percent", lambda: 100 - q("28 %"), lambda: (1 - q("28 %"), q("150 %") <= 2.5)),
        ("percent", lambda: q("5 mm/m") <= 3, lambda: q("5 mm/m") <= q("3 mm/m")),
        ("angle", lambda: tan(30), lambda: (tan(30 * u.deg), tan(1), tan(8 * pi))),
        ("angle", lambda: stand_in(math.cos)(60), lambda: stand_in(math.cos)(PHI)),
        ("angle", lambda: float(PHI), lambda: (PHI.m_as("rad"), math.sin(PHI))),
        ("angle", lambda: statistics.fmean([PHI]), lambda: np.mean([PHI])),
        ("turns", lambda: stand_in(math.sin)(q("5 Hz") * u.s), lambda: math.sin(2 * pi * q("5 Hz") * u.s)),
        ("turns", lambda: abs(1.0 * OMEGA) > u.Hz, lambda: (1j * 2 * pi * q("5 Hz") * q("1 mH")).to("ohm")),
        ("conversion", lambda: PHI * pi / 180, lambda: PHI.to("rad")),
        (
            "conversion",
            lambda: M / 1000,
            lambda: (M.to("MNm"), q("6 m") / 1000, 1000 * q("9 MPa"), 1000 * u.kN),
        ),
        ("power", lambda: 1.1 * q("80 kW") <= q("100 kVA"), lambda: 1.1 * (q("70 kW") / 0.8) <= q("100 kVA")),
        (
            "power",
            lambda: q("60 kW") + q("30 kW") <= q("100 kVA"),
            lambda: (q("60 kW") ** 2 + q("30 kW") ** 2) ** 0.5 <= q("100 kVA"),
        ),
        ("power", lambda: q("90 kW") <= q("100 kVA"), lambda: (q("90 kW") / 0.8).to("kVA") <= q("0.1 MVA")),
        ("magnitude", lambda: magnitude_of(M / Z), lambda: (magnitude_of(M), (M / Z).m_as("MPa"))),
    ],
)
def test_a_slip_and_its_remedy(raised, kind, slip, remedy):
    remedy()
    assert raised == {}
    slip()
    assert list(raised) == [kind]


def test_a_cryogenic_temperature_is_no_slip(raised):
    assert q("77 K") < q("-180 degC") < q("300 K")
    assert raised == {}


def test_a_table_in_lists_may_hold_quantities():
    interp = stand_in(np.interp)
    assert interp(15, [10, 20], [1, 2]) == 1.5
    assert interp(15, [10, 20], [1 * u.kN, 2000 * u.N]) == 1.5 * u.kN
