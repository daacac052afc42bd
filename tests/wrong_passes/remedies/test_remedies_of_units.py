"""The remedies for habits from working without units give the right number."""

from math import pi, radians, sin, sqrt, tan

import pytest

from support.remedies import Remedy

MOTOR = "P = given('15 kW')\nn = given('1450 rpm')\n"
OMEGA = 1450 * 2 * pi / 60
TORQUE = 15_000 / OMEGA / 100
"""Of 100 N·m."""
SPRING = "k = given('2 kN/mm')\nM = given('5 t')\n"
OMEGA_N = sqrt(2e6 / 5000)
AS_RADIANS = 'for a torque, or with a radius: write `n.to("rad/s")`'
AS_A_COUNT = "an amount for each revolution, write `(n / u.turn)`"
IN_RADIANS = {"* n": "* n.to('rad/s')"}

TURNS = [
    Remedy("turns", AS_RADIANS, MOTOR + "v = 200 * mm * n\nassert v <= q('25 m/s')", IN_RADIANS, 0.2 * OMEGA / 25),
    Remedy(
        "turns", AS_RADIANS, MOTOR + "T = q('150 bar') * q('60 L/min') / n\nassert T <= q('100 N*m')",
        {"/ n": "/ n.to('rad/s')"}, 150e5 * 0.001 / OMEGA / 100,
    ),
    Remedy("turns", AS_A_COUNT, MOTOR + "Q = q('50 cc') * n\nassert Q <= q('80 L/min')", {"* n": "* (n / u.turn)"}, 0.05 * 1450 / 80),
    Remedy("turns", "To count revolutions, write `(n / u.turn)`", MOTOR + "life = 900e6 / n\nassert life >= q('8000 h')", {"/ n": "/ (n / u.turn)"}, 8000 / (900e6 / 1450 / 60)),
    Remedy(
        "turns", AS_A_COUNT, MOTOR + "pitch = q('7 m/min') / n\nassert pitch <= 4 * mm", {"/ n": "/ (n / u.turn)"}, 7000 / 1450 / 4,
    ),
    Remedy(
        "turns", "Leave out any 60. For a torque, a power or an angular speed, leave out the 2π too",
        MOTOR + "T = 60 * P / (2 * pi * n)\nassert T <= q('100 N*m')", {"60 * ": "", "2 * pi * ": ""}, TORQUE,
    ),
    Remedy(
        "turns", "leave out the 2π too", MOTOR + "P_d = 2 * pi * n * q('100 N*m') / 60\nassert P_d <= P",
        {" / 60": "", "2 * pi * ": ""}, 100 * OMEGA / 15_000,
    ),
    Remedy(
        "turns", "keep the π and count revolutions, as in `pi * D * (n / u.turn)`",
        MOTOR + "D = given('400 mm')\nassert n * pi * D / 60 <= q('25 m/s')", {"n * pi * D / 60": "pi * D * (n / u.turn)"},
        pi * 0.4 * 1450 / 60 / 25,
    ),
    Remedy(
        "turns", AS_A_COUNT + ". Either way, leave out any 60", MOTOR + "v = pi * 400 * mm * n / 60\nassert v <= q('25 m/s')",
        {"n / 60": "(n / u.turn)"}, pi * 0.4 * 1450 / 60 / 25,
    ),
    Remedy("turns", "Give it in `rpm`", MOTOR.replace("rpm", "1/min") + "assert P / n <= q('100 N*m')", {"1/min": "rpm"}, TORQUE),
    Remedy("turns", "To count revolutions, write `(n / u.turn)`", MOTOR + "assert n <= q('1500 1/min')", {"assert n": "assert (n / u.turn)"}, 1450 / 1500),
    Remedy(
        "turns", 'if radians are meant, write `n.to("rad/s")`', MOTOR + "omega = q('30 m/s') / (200 * mm)\nassert n <= omega",
        {"assert n": "assert n.to('rad/s')"}, OMEGA / 150,
    ),
    Remedy(
        "turns", "or `omega * u.rad`", MOTOR + "omega = q('30 m/s') / (200 * mm)\nassert n <= omega", {"<= omega": "<= omega * u.rad"}, OMEGA / 150,
    ),
    Remedy(
        "turns", "Divide the side in radians by `2 * pi`", SPRING + "assert q('4 Hz') <= sqrt(k / M)",
        {"sqrt(k / M)": "sqrt(k / M) / (2 * pi)"}, 4 / (OMEGA_N / (2 * pi)),
    ),
    Remedy(
        "turns", "Divide the side in radians by `2 * pi`", MOTOR + "T = given('0.04 s')\nassert n.to('rad/s') <= 1 / T",
        {"('rad/s')": "('rad/s') / (2 * pi)"}, 1450 / 60 * 0.04,
    ),
    Remedy(
        "turns", "Divide the side in radians by `2 * pi`", MOTOR + "T = given('0.04 s')\nassert n <= 1 / T",
        {"assert n": "assert n / (2 * pi)"}, 1450 / 60 * 0.04,
    ),
    Remedy(
        "turns", "For a period, multiply by `2 * pi`", SPRING + "assert sqrt(M / k) <= q('0.25 s')",
        {"sqrt": "2 * pi * sqrt"}, 2 * pi / OMEGA_N / 0.25,
    ),
    Remedy(
        "turns", "For the angular frequency, write `(2 * pi * f)`", "f = given('25 Hz')\nF = q('2 kg') * 10 * mm * f**2\nassert F <= q('400 N')",
        {"f**2": "(2 * pi * f)**2"}, 2 * 0.01 * (2 * pi * 25) ** 2 / 400,
    ),
    Remedy(
        "turns", "For the angular frequency, write `(2 * pi * f)`", MOTOR + "T = P / (n / u.turn)\nassert T <= q('100 N*m')",
        {"(n / u.turn)": "(2 * pi * (n / u.turn))"}, TORQUE,
    ),
    Remedy(
        "turns", 'For an amount in each cycle, work with the period, `(1 / f).to("s")`',
        "f = given('25 Hz')\nE = q('1 kW') / f\nassert E <= q('50 J')", {"/ f": "* (1 / f).to('s')"}, 1000 / 25 / 50,
    ),
    Remedy(
        "turns", "Multiply it by `2 * pi`", "f = given('2 Hz')\nt = given('0.1 s')\nassert 10 * mm * sin(f * t) <= 8 * mm",
        {"(f * t)": "(2 * pi * f * t)"}, 10 * sin(2 * pi * 0.2) / 8,
    ),
]  # fmt: skip

ONLY_A_CONVERSION = "If it is only a conversion, leave it out"
RISE = "dT = q('900 W') / q('20 W/K')\n"
TABLE = "k = np.interp(30 * m, np.array([10, 20]) * m, [1.0, 0.8])\nassert 70 * kN <= k * 100 * kN"

HABITS = [
    Remedy("conversion", ONLY_A_CONVERSION, "R = q('400 mm2') * 235 * MPa * 1000\nassert 100 * kN <= R", {" * 1000": ""}, 100 / 94),
    Remedy("conversion", ONLY_A_CONVERSION, MOTOR + "T = 9550 * P / n\nassert T <= q('100 N*m')", {"9550 * ": ""}, TORQUE),
    Remedy(
        "conversion", ONLY_A_CONVERSION, "phi = given('30 deg')\nassert 0.5 <= tan(phi * (pi / 180))", {" * (pi / 180)": ""}, 0.5 / tan(radians(30)),
    ),
    Remedy(
        "conversion", ONLY_A_CONVERSION, "phi = given('30 deg')\nassert 0.5 <= tan(phi * pi / 180)", {" * pi / 180": ""}, 0.5 / tan(radians(30)),
    ),
    Remedy("conversion", ONLY_A_CONVERSION, "p = given('2880 psf') / 144\nassert p <= q('15 psi')", {" / 144": ""}, 2880 / 144 / 15),
    Remedy("conversion", ONLY_A_CONVERSION, "P = given('20 hp') * 0.746\nassert P <= q('14 kW')", {" * 0.746": ""}, 20 * 0.7457 / 14),
    Remedy("conversion", ONLY_A_CONVERSION, "Q = given('90 m3/h') / 3600\nassert Q <= q('20 L/s')", {" / 3600": ""}, 25 / 20),
    Remedy(
        "power", '`(P / pf).to("kVA")`', "P = given('90 kW')\npf = given(0.8)\nassert P <= q('100 kVA')",
        {"assert P": "assert (P / pf).to('kVA')"}, 90 / 0.8 / 100,
    ),
    Remedy("percent", "as in `5 * u.percent`", "drop = given('6 %')\nassert drop <= 5", {"<= 5": "<= 5 * u.percent"}, 6 / 5),
    Remedy("grams", 'Write "gram" for a mass', "m = given('360 g')\nassert m <= q('0.5 kg')", {"360 g": "360 gram"}, 360 / 500),
    Remedy("grams", '"standard_gravity"', "a = given('0.36 g')\nassert a <= q('0.4 g')", {"0.36 g": "0.36 standard_gravity", "0.4 g": "4 m/s2"}, 0.36 * 9.80665 / 4),
    Remedy("grams", "a plain number", "a = given('0.36 g')\nassert a <= q('0.4 g')", {"'0.36 g'": "0.36", "q('0.4 g')": "0.4"}, 0.9),
    Remedy("angle", "For degrees, write `30 * u.deg`", "assert 0.5 <= abs(tan(30))", {"(30)": "(30 * u.deg)"}, 0.5 / tan(radians(30))),
    Remedy("angle", '`.m_as("deg")`', "slope = given('40 deg')\nassert float(slope) <= 35", {"float(slope)": "slope.m_as('deg')"}, 40 / 35),
    Remedy("angle", '`.m_as("rad")`', "twist = given('2 deg')\nassert float(twist) <= 0.04", {"float(twist)": "twist.m_as('rad')"}, radians(2) / 0.04),
    Remedy("angle", "Keep it a quantity", "slope = given('40 deg')\nassert float(slope) <= 35", {"float(slope)": "slope", "35": "35 * u.deg"}, 40 / 35),
    Remedy("temperature", "Compare a rise with `40 * u.K`", RISE + "assert dT <= q('40 degC')", {"q('40 degC')": "40 * u.K"}, 45 / 40),
    Remedy("temperature", "add it to a temperature", RISE + "assert dT <= q('60 degC')", {"assert dT": "assert q('20 degC') + dT"}, False),
    Remedy(
        "temperature", '`.to("delta_degC")`', RISE + "rise = dT.to('degC')\nassert rise <= 40 * u.K", {"'degC'": "'delta_degC'"}, 45 / 40,
    ),
    Remedy("temperature", "If it is that cold, give it in °C", "T = given('77 K')\nassert T <= q('-40 degC')", {"77 K": "-196.15 degC"}, True),
    Remedy(
        "temperature", 'Leave it out; `.to("K")` gives the absolute temperature',
        "T = given('20 degC') + 273.15 * u.K\nassert q('287 J/(kg*K)') * q('1.2 kg/m3') * T.to('K') <= q('110 kPa')",
        {" + 273.15 * u.K": ""}, 287 * 1.2 * 293.15 / 110e3,
    ),
    Remedy(
        "magnitude", 'Name the unit, as in `.m_as("MPa")`', "sigma = q('50 kNm') / q('200 cm3')\nassert sigma.magnitude <= 235",
        {".magnitude": ".m_as('MPa')"}, 250 / 235,
    ),
    Remedy(
        "magnitude", "Compare the quantities themselves", "P = given('1.3 MN')\nR = given('1000 kN')\nassert P.magnitude <= R.magnitude",
        {".magnitude": ""}, 1.3,
    ),
    Remedy("range", "Extend the table", TABLE, {"20]": "20, 40]", "0.8]": "0.8, 0.4]"}, 70 / 60),
    Remedy("range", "say what holds beyond it with `right=`", TABLE, {"0.8])": "0.8], right=0.5)"}, 70 / 50),
    Remedy(
        "designation", '`given("316L", text=True)`', "steel = given('316L')\nassert 200 * MPa <= (170 if str(steel) == '316L' else 235) * MPa",
        {"given('316L')": "given('316L', text=True)"}, 200 / 170,
    ),
    Remedy("designation", '`given("316 L")`', "V = given('316L')\nassert V <= q('0.4 m3')", {"316L": "316 L"}, 316 / 400),
]  # fmt: skip

REMEDIES = TURNS + HABITS


@pytest.mark.parametrize("remedy", REMEDIES, ids=str)
def test_the_remedy_gives_the_right_outcome(remedy):
    remedy.try_out()
