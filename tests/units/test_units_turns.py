"""Radians, revolutions and cycles. Each expected value is worked out here in plain floats."""

from math import pi

import numpy as np
import pytest

from calcseal import UnitError, q, sin, sqrt, u

NAMES = {
    "n": "1450 rpm", "w": "20 rad/s", "f": "8 Hz", "P": "15 kW", "T": "100 N*m", "D": "0.2 m", "t": "2 s",
    "k": "400 N/m", "m": "4 kg", "V": "50 cm^3", "p": "200 bar", "R": "10 ohm", "C": "2 mF", "L": "5 mH",
}  # fmt: skip
REVS = 1450 / 60


def run(code):
    scope = {name: q(text) for name, text in NAMES.items()}
    return eval(code, {**scope, "q": q, "u": u, "pi": pi, "sqrt": sqrt, "sin": sin, "np": np})


@pytest.mark.parametrize(
    ("code", "unit", "expected"),
    [
        ("q('60 rpm') / u.turn", "Hz", 1),
        ("q('60 rev/min') / u.rev", "cycles/s", 1),
        ("f * u.turn", "rpm", 480),
        ("w / u.turn", "Hz", 20 / (2 * pi)),
        ("w / (2 * pi)", "Hz", 20 / (2 * pi)),
        ("w / 2 / pi", "Hz", 20 / (2 * pi)),
        ("w / 6.28", "Hz", 20 / 6.28),
        ("2 * pi * f", "rad/s", 16 * pi),
        ("f * 2 * pi", "rad/s", 16 * pi),
        ("2 * pi / t", "rad/s", pi),
        ("1 / t", "Hz", 0.5),
        ("sqrt(k / m)", "rpm", 600 / (2 * pi)),
        ("1 / (2 * pi) * sqrt(k / m)", "Hz", 5 / pi),
        ("1 / (2 * pi * sqrt(m / k))", "Hz", 5 / pi),
        ("pi / 2 * sqrt(k / m)", "Hz", 5 * pi),
        ("0.18 * sqrt(k / m)", "Hz", 1.8),
        ("1 / (2 * pi * R * C)", "Hz", 25 / pi),
        ("1 / (2 * pi * sqrt(L * C))", "Hz", 1 / (2 * pi * 1e-5**0.5)),
        ("2 * pi * f * L", "ohm", 0.08 * pi),
        ("2 * pi * L * f", "ohm", 0.08 * pi),
        ("P / n", "N*m", 15000 / (2 * pi * REVS)),
        ("16 * (P / n) / (pi * D**3)", "Pa", 16 * 15000 / (2 * pi * REVS) / (pi * 0.008)),
        ("q('50 MPa') / (P / n / D**3) + 1", "", 5e7 * 0.008 * 2 * pi * REVS / 15000 + 1),
        ("2 * pi * (P / n)", "J", 15000 / REVS),
        ("n * D / 2", "m/s", 0.2 * pi * REVS),
        ("m * D**2 * n / T", "s", 0.16 * 2 * pi * REVS / 100),
        ("n + T / (m * D**2) * t", "rad/s", 2 * pi * REVS + 1250),
        ("n / sqrt(pi * k / m)", "", 2 * pi * REVS / (100 * pi) ** 0.5),
        ("T * n", "W", 200 * pi * REVS),
        ("P / (2 * pi * (n / u.turn))", "N*m", 15000 / (2 * pi * REVS)),
        ("pi * D * (n / u.turn)", "m/s", 0.2 * pi * REVS),
        ("D / 2 * n.to('rad/s')", "m/s", 0.2 * pi * REVS),
        ("m * D * n**2", "N", 0.8 * (2 * pi * REVS) ** 2),
        ("m * D * (2 * pi * f) ** 2", "N", 0.8 * (16 * pi) ** 2),
        ("m * D * 4 * pi**2 * f**2", "N", 0.8 * (16 * pi) ** 2),
        ("V * n / u.turn", "L/min", 72.5),
        ("q('50 cc/rev') * n * p", "W", 50e-6 * REVS * 2e7),
        ("q('1 kN') * (D * n / u.turn)", "W", 200 * REVS),
        ("q('1e6 rev') / n", "s", 1e6 / REVS),
        ("n * t / u.turn", "", 2 * REVS),
        ("f * t", "", 16),
        ("w / sqrt(k / m) + 1", "", 3),
        ("n / (f * u.turn)", "", REVS / 8),
        ("q('2e6 cycles') / 5e6", "", 0.4),
        ("q('2e6 cycles') / f", "s", 250000),
        ("q('2e-5 mm/cycle') * q('1e5 cycles')", "mm", 2),
        ("u.m * sin(2 * pi * f * t / 64)", "m", 1),
        ("u.m * sin(f * t * 2 * pi / 64)", "m", 1),
    ],
)
def test_sound_routes_are_clean(raised, code, unit, expected):
    assert run(code).m_as(unit) == pytest.approx(expected)
    assert raised == {}


@pytest.mark.parametrize(
    "code",
    [
        "w >= f", "n + f", "n.to('Hz')", "f.to('rad/s')", "n / f", "f / w", "max(n, f)", "np.maximum(w, f)",
        "n / u.turn >= w", "w**2 > f**2", "q('1500 cpm') > n", "n * t > 1000", "w / (2 * pi) > n",
    ],
)  # fmt: skip
def test_a_clash_in_the_units_is_refused(code):
    with pytest.raises(UnitError, match=r"u\.turn"):
        run(code)


@pytest.mark.parametrize(
    "code",
    [
        "P / (2 * pi * n)", "2 * pi * T * n", "T * n * 2 * pi", "P / n / (2 * pi)", "2 * pi * n / 60",
        "2 * pi * w", "(pi * D * n).to('m/s')", "D * n < q('9 m/s')", "(V * n).to('L/min')", "(p * V * n).to('kW')",
        "(1e6 / n).to('h')", "q('1 kN') * (D * n)", "n <= q('1500 1/min')", "n.to('1/s')", "1 / t > n",
        "sqrt(k / m) >= f", "sqrt(k / m).to('Hz')", "sqrt(k / m) / f", "sqrt(k / m) / (2 * pi) > n / u.rad",
        "1 / (R * C) > f", "1 / sqrt(L * C) > f", "2 * pi * f > f", "1 / t > w", "(P / f).to('N*m')",
        "(m * D * f**2).to('N')", "(f * L).to('ohm')", "sin(f * t)", "(q('200 turns') * u.A).to('A')",
        "q('2 m/s') / (D * n)", "(P / (n / u.turn)).to('N*m')",
        "P / (n / u.turn) / D", "P / n * 60 / 2 / pi",
    ],
)  # fmt: skip
def test_a_doubtful_route_is_a_point(raised, code):
    try:
        run(code)
    except UnitError as error:
        raised["turns"] = str(error)
    assert "2π" in raised["turns"] or "2 * pi" in raised["turns"]
