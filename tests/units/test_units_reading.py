"""Typed quantities. Expected values follow from the definitions: 1 in = 25.4 mm, 1 lb = 0.45359237 kg."""

import math

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcseal import Quantity, UnitError, q, u
from calcseal.units.reading import quantities
from calcseal.units.scale import scale

IN, FT = 0.0254, 0.3048
LBF = 0.45359237 * 9.80665
KIP = 1000 * LBF

READINGS = {
    "N": {
        22e3: ["22 kN", "22kN", " 22\tkN ", "22 KN", "22 kn", "22 k N", "+22 kN",
               "22. kN", "２２ kN", "22 * kN"],
        -5e3: ["−5 kN", "–5 kN", "- 5 kN", "-5 kilonewtons"],
        1e4: ["10 000 N", "10\u00a0000 N", "10\u202f000 N", "10'000 N", "10_000 N", "10^4 N", "1E+04 N"],
        1.25e6: ["1,250,000 N", "1.250.000 N", "12,50,000 N", "1.25 MN", "1,25e6 N"],
        12500.5: ["12,500.5 N", "12.500,5 N", "12 500,5 N"],
        5 * KIP: ["5 kips", "5 k", "5k", "5 KIPS", "5 kip."],
        300 * LBF: ["300 lb", "300 lbs", "300 lbs.", "300 LBS", "300 pounds", "300#", "300 pound-force"],
        2 * 9806.65: ["2 tf", "2000 kgf", "2 metric tons force"],
    },
    "m": {
        2.5: ["2,5 m", "2.5 M", "2500 MM", "250 cm", "2,50 metres", "2½ m"],
        0.25: ["0,250 m", ".25 m", ",25 m", "1/4 m"],
        1.25: ["1.250 m"],
        150 * IN: ["12'-6\"", "12' 6\"", "12'6''", "12′–6″", "12’-6”", "12 ft 6 in",
                   "12ft6in", "12.5'", '150"'],
        -18 * IN: ["-1'-6\""],
        150.5 * IN: ["12'-6 1/2\"", "12'-6½\"", "12 ft. 6.5 in.", "12 feet, 6-1/2 inches"],
        1.5 * IN: ["1 1/2 in", "1-1/2 in", '1½"', "3/2 in"],
        0.003 * IN: ["3 mil", "3 mils", "3 thou"],
        3e-6: ["3 µm", "3 μm", "3 um"],
    },
    "Pa": {
        355e6: ["355 N/mm2", "355 N/mm²", "355 N / mm^2", "355 N mm-2", "355 N·mm⁻²", "355 Mpa", "355 MPA"],
        29e3 * KIP / IN**2: ["29e3 ksi", "29 Msi", "29000 kips per sq. in.", "29000 kip/in.2"],
        40 * LBF / FT**2: ["40 psf", "40 PSF", "40 lb/ft2", "40 lb/sq ft", "0.04 ksf"],
    },
    "m**4": {
        25.3e-6: ["25.3 × 10^6 mm^4", "25.3x10^6 mm4", "25,3·10⁶ mm⁴", "25.3*10**6 mm**4", "2530 cm4"],
        8 * IN**4: ["8.0 in4", "8 in.^4", "8 in⁴"],
    },
    "N*m": {
        5e3: ["5 kNm", "5 kN-m", "5 kN·m", "5 kN m", "5 kN.m", "5 KNM", "5 kN×m", "5000 Nm", "5e6 Nmm"],
        5 * KIP * FT: ["5 kip-ft", "5 k-ft", "5 ft-kips", "60 kip-in.", "5000 ft-lb", "5000 ft_lb"],
    },
    "N*m**2": {5e3: ["5 kNm2", "5 kNm²", "5 kN·m²"]},
    "N/m": {1200 * LBF / FT: ["1.2 klf", "1200 plf", "1.2 k/ft", "100 lb/in"]},
    "N/m**3": {150 * LBF / FT**3: ["150 pcf", "150 lb/ft³", "150 lb/cu ft"]},
    "kg": {2 * 0.45359237: ["2 lbm"], 2000: ["2 t", "2 tonnes", "2 metric tons"], 907.18474: ["1 short ton"]},
    "rad": {math.pi / 6: ["30°", "30 deg", "30º", "30 Degrees"], math.radians(30.26): ["30°15'36\""]},
    "": {0.12: ["12 %", "12%", "120 ‰", "0.12", "120 mm/m"]},
    "K": {293.15: ["20 °C", "20°C", "20 ℃", "20 deg C", "68 °F", "68 degrees Fahrenheit", "293.15 K"]},
    "1/K": {12e-6: ["12e-6 /K", "12e-6/°C", "12e-6 1/K", "12e-6 per °C", "12e-6 K^-1"], 1.8: ["1 /degF"]},
    "W/m**2/K": {5: ["5 W/(m²·K)", "5 W/m2/K", "5 W/(m2 °C)"]},
}  # fmt: skip


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        (text, value, unit)
        for unit, rows in READINGS.items()
        for value, texts in rows.items()
        for text in texts
    ],
)
def test_reads(text, value, unit):
    assert q(text).m_as(unit) == pytest.approx(value, rel=1e-12)


REFUSALS = {
    "ambiguous": ["1,000 N", "12,500 lb", "-1,250e3 N"],
    "short, long or metric": ["2 ton", "2 tons", "2 TONS", "2 tons/ft2"],
    "MPa is probably meant": ["250 mPa"],
    "probably meant": ["5 mN", "5 Mm"],
    "not one quantity": ["5 kN + 2 m", "3-4 m", "3 x 4 m", "3 m 40 cm", "5 ± 1 mm",
                         "3 to 4 m", "10 00 N", "12'-6"],
    "not a number": ["nan kN", "inf m", "-Infinity", "kN", "about 3 m", "--3 m", "1,23,4 m", "1.2.3 m"],
    "empty": ["", "  "],
    "too large or too small": ["1e999 m", "1e-999 m", "1 mm^100*nm^100"],
    "not a fraction": ["1/0 in", "1 3/2 in"],
    "12 inches or more": ["5'-13\""],
    "not a known unit": ["3 bananas", "3 c", "3 dB", "3 kilopound", "2 radss"],
    "degC": ["20 C"],
    "write k or kip": ["5 K-ft"],
    "two ways": ["5 W/m·K", "5 kN/m m"],
    "not a unit": ["5 m m", "5 ft-in", "5 kN/", "5 (m", "5 m^", "5 m**2**2", "1m50", "12.5'-6"],
    "too long": ["1" * 500 + " m"],
    "power": ["1 m^999"],
}  # fmt: skip


@pytest.mark.parametrize(
    ("text", "cause"), [(text, cause) for cause, texts in REFUSALS.items() for text in texts]
)
def test_refuses_and_names_the_cause(text, cause):
    with pytest.raises(UnitError, match=cause):
        q(text)


def test_suggests_a_near_unit():
    with pytest.raises(UnitError, match='did you mean "kips"'):
        q("5 kipps")


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [("1,000", ".", 1000), ("1,000", ",", 1), ("1.000", ",", 1000), ("1.000", ".", 1), ("2.5", ",", 2.5)],
)
def test_a_stated_decimal_mark_settles_what_is_open(text, mark, value):
    assert q(f"{text} N", decimal_mark=mark).magnitude == value


def test_the_project_settles_a_comma_but_never_turns_a_point_into_thousands(monkeypatch):
    monkeypatch.setattr(quantities, "project_decimal_mark", None)
    quantities.set_decimal_mark(".")
    assert q("1,125 N").magnitude == 1125
    quantities.set_decimal_mark(",")
    assert q("1,125 N").magnitude == 1.125
    with pytest.raises(UnitError, match="ambiguous"):
        q("1.125 in")


def test_every_way_in_uses_our_reader():
    assert u("2,5 m") == Quantity("2,5 m") == u.Quantity("2,5 m") == u.parse_expression("2,5 m") == 2.5 * u.m
    assert u("kN") == 1 * u.kN
    assert (5000 * u.N * u.m).to("kNm").magnitude == 5
    assert (1 * u.ft**4).m_as("in4") == 12**4
    assert Quantity(1000, "lb") == 1 * u.kip
    assert u.convert(1, "kNm", "Nm") == pytest.approx(1000)
    assert (1 * u.kN * u.m).check("kNm")
    assert (1 * u.kN).is_compatible_with("lb")


@pytest.mark.parametrize(
    "name", ["lb", "lbs", "pound", "lbm", "k", "mil", "Nm", "kNm", "psf", "mm2", "t", "degC"]
)
def test_an_attribute_means_what_the_text_means(name):
    assert getattr(u, name) == q(f"1 {name}").units


def test_a_doubtful_attribute_is_refused():
    with pytest.raises(UnitError, match="short, long or metric"):
        _ = u.ton
    assert not hasattr(u, "mPa")
    assert "kN" in u
    assert "bananas" not in u


def test_pints_own_registry_is_left_alone():
    assert pint.get_application_registry().get() is not u
    assert not issubclass(pint.UnitRegistry.Quantity, Quantity)


def test_scale():
    assert scale("kN*m") == (1000, 0, (2, 1, -2, 0, 0, 0, 0))
    assert scale("") == (1, 0, (0,) * 7)
    assert scale("deg") == (pytest.approx(math.pi / 180), 0, (0,) * 7)
    assert 212 * scale("degF").factor + scale("degF").offset == pytest.approx(373.15)
    assert scale("delta_degF").offset == 0
    assert scale("MPa**0.5").dimension[:3] == (-0.5, 0.5, -1)


@pytest.mark.parametrize(
    "text", ["__import__('os')", "m**9**9**9", "(" * 99 + "m" + ")" * 99, "m*" * 999, "2*m"]
)
def test_scale_refuses_what_is_no_unit(text):
    with pytest.raises(UnitError):
        scale(text)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_any_float_reads_back(value):
    assert q(f"{value!r} kN").magnitude == value


@given(st.text("0123456789 .,/-+'\"^*()e×°²½mkNinft", max_size=14))
def test_text_is_finite_or_refused(text):
    try:
        value = q(text)
    except UnitError as error:
        assert str(error).endswith((".", "?"))
    else:
        assert math.isfinite(value.magnitude)
