"""Lines as engineers write them: their units, and that they check by hand."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcseal import UnitError, q, u
from calcseal.capture.to_record.steps import UnitChoice
from calcseal.report.math import Printer
from support.capture import run_calc
from support.math_reader import last_digit, parts, value_of


def last_line(body, **options):
    return Printer().step_text(run_calc(body, **options).steps[-1]).replace("\u202f", " ")


@pytest.mark.parametrize(
    ("body", "ending"),
    [
        ("y = 2 * q('8.87 m')", "= 17.74 m"),
        ("y = q('2.5 m') / 6", "= 0.4167 m"),
        ("y = q('2.5 m') ** 2", "= 6.250 m²"),
        ("y = q('2.5 m') ** 2 * q('0.4 m')", "= 2.500 m³"),
        ("y = q('300 mm') * q('600 mm') ** 2 / 6", "= 18.00×10⁶ mm³"),
        ("y = q('20.5 ft') * 5", "= 102.5 ft"),
        ("y = q('18.5 kN/m3') * q('4.2 m')", "= 77.70 kPa"),
        ("y = q('900 kN') / q('2.5 m') ** 2", "= 144.0 kPa"),
        ("y = q('900 kN') / q('0.25 m') ** 2", "= 14.40 MPa"),
        ("y = 1.5 * q('800 kPa')", "= 1200 kPa"),
        ("y = q('120 pcf') * q('10.5 ft')", "= 1260 psf"),
        ("y = 1.5 * q('523 mm2/m')", "= 784.5 mm²/m"),
        ("y = q('50 mm') / q('0.035 W/mK')", "= 1.429 m²·K/W"),
        ("y = q('200 ft2') * q('60 delta_degF') / q('19 ft2*delta_degF*h/Btu')", "= 631.6 Btu/h"),
        ("y = q('150 W') * q('24 h')", "= 3.600 kWh"),
        ("y = q('43.25 in') / 2", "= 21.63 in"),
        ("T = q('-10 degC')\ny = T.to('K') ** 2 / u.K**2", "(263.15 K)²/(1 K²) = 69.25×10³"),
        ("a = q('45 deg')\ny = 1 - a / (90 * u.deg)", "= 1 − 45°/(90°) = 0.5000"),
        ("L = q('5 m')\ny = L.magnitude", "y = L/m = 5 m/(1 m) = 5"),
        ("L = q('14 ft')\nassert L > 0", "L > 0 ⇒ 14 ft > 0"),
        ("r = []\nP = q('3 kN')\nr.append(2 * P)", "r[0] = 2·P = 2 × 3 kN = 6 kN"),
        ("_f = lambda a, b: b\nx = 2.5\ny = _f(object(), x)", "= _f(…, 2.5) = 2.500"),
    ],
)
def test_lines(body, ending):
    assert last_line(body).endswith(ending)


def test_a_preferred_unit_holds_at_any_size():
    assert last_line("y = 2 * q('8 m')", units=UnitChoice(preferred=("mm",))).endswith("= 16 000 mm")


def test_a_residual_that_is_only_rounding_prints_as_zero():
    residual = run_calc("x = solve(lambda x: 1 + tan(x) - x, 4, 4.6)").of("residual")[0]
    assert re.fullmatch(r"1 \+ tan\(x\) = x  with residual (≈ )?0", Printer().step_text(residual))
    residual.value.magnitude = 3e-16
    assert Printer().step_text(residual).endswith("residual ≈ 0")
    residual.value.magnitude = 0.002
    assert Printer().step_text(residual).endswith("residual 0.0020")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("W/mK", "W/(m*K)"), ("W/m²K", "W/(m2*K)"), ("W/(m2K)", "W/(m2*K)"), ("W/m°C", "W/(m*K)"),
        ("m²K/W", "m2*K/W"), ("kJ/kgK", "kJ/(kg*K)"),
    ],
)  # fmt: skip
def test_thermal_units_as_they_are_typed(typed, meant):
    assert q(f"2 {typed}") == q(f"2 {meant}")


def test_a_caret_is_named_as_the_fault():
    with pytest.raises(UnitError, match=r"write \*\*"):
        _ = q("2 m") ^ 2


def test_interpolation_in_lists_of_quantities():
    assert np.interp(5 * u.m, [0 * u.m, 10_000 * u.mm], [1 * u.kN, 2 * u.kN]) == 1.5 * u.kN


_TEMPERATURE = re.compile(r"(-?[\d.]+(?: \* 10 \*\* \(-?\d+\))?) \* unit\('(Δ?)°([CF])'\)")


def in_kelvins(text):
    def convert(match):
        zero = 0 if match[2] else {"C": 273.15, "F": 459.67}[match[3]]
        return f"(({match[1]} + {zero}) / {1.8 if match[3] == 'F' else 1})"

    return _TEMPERATURE.sub(convert, text)


def assert_checks_by_hand(step):
    *_, working, result = parts(Printer().step(step))
    digit = last_digit(_TEMPERATURE.sub(r"\1 * unit('K')", result))
    gap = np.abs(value_of(in_kelvins(working)) - value_of(in_kelvins(result)))
    assert np.all(gap <= digit * (1 + 1e-9)), Printer().step_text(step)


numbers = st.lists(st.integers(1, 99_999).map(lambda n: n / 997), min_size=4, max_size=4, unique=True)


@settings(max_examples=40)
@given(numbers)
def test_arrays_elements_and_temperatures_check_by_hand(values):
    run = run_calc(
        """
        v = np.array([a, b, c]) * u.m / 7
        T_1 = 0 * u.degC + a / 3 * u.delta_degC
        T_2 = 0 * u.degF + b / 3 * u.delta_degF
        y_1 = (v - v[0] / 3) * d
        y_2 = (v[2] - v[1]) / v[0]
        y_3 = T_1 - T_2
        y_4 = T_2 + (T_1 - T_2) * c / 100
        y_5 = (T_1.to("K") ** 4 - T_2.to("K") ** 4) / u.K**4
        """,
        names=dict(zip("abcd", values, strict=True)),
    )
    for n in range(1, 6):
        assert_checks_by_hand(run.named(f"y_{n}"))


@settings(max_examples=40)
@given(numbers, st.floats(-1e-5, 1e-5).filter(lambda x: abs(x) > 1e-9))
def test_a_close_call_with_approx_or_an_array_shows_numbers_that_bear_it_out(values, hair):
    run = run_calc(
        """
        x = a / 7 * u.kN
        y = x * (1.001 + hair)
        assert y == approx(x, rel=1e-3)
        v = np.array([0.5, 1 + hair, 0.9]) * x
        assert v <= x
        """,
        names={"a": values[0], "hair": hair},
    )
    near, within = (Printer().step_text(check).rpartition("⇒")[2] for check in run.of("check"))
    y, x, margin = (float(number) for number in re.findall(r"([\d.]+) kN", plain(near)))
    assert (round(abs(y - x), 14) <= margin) == (hair < 0) == ("≈" in near), near
    element, limit = (float(number) for number in re.findall(r"([\d.]+) kN", within))
    assert (element <= limit) == (hair < 0) == ("≤" in within), within
    assert within.endswith("(at index 1)")


def plain(text):
    """With powers of ten written out."""
    powers = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
    return re.sub(r"([\d.]+)×10(\S+)", lambda m: f"{float(f'{m[1]}e{m[2].translate(powers)}'):.25f}", text)


def test_a_list_may_mix_percentages_and_plain_numbers():
    assert list(u.Quantity([10 * u.percent, 0.5]).m_as("%")) == [10, 50]
