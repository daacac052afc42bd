from typing import get_args

import pint
import pytest

from calcseal import Angle, Length, UnitError, q, u
from calcseal.units import Unit
from calcseal.units.display import display_unit, pretty_unit, system_of, unit_text
from calcseal.units.kinds import describe_dimension
from calcseal.units.reading import vocabulary
from calcseal.units.scale import scale


@pytest.mark.parametrize(
    ("unit", "si", "us"),
    [
        ("GPa*mm**4/m**2", "kN", "kip"),
        ("N/mm**2", "MPa", "ksi"),
        ("N/m**2", "kPa", "psf"),
        ("MPa*cm**3", "kN·m", "kip·ft"),
        ("ft", "mm", "in"),
        ("m*mm", "mm²", "in²"),
        ("cm**3", "mm³", "in³"),
        ("ft**4", "mm⁴", "in⁴"),
        ("kPa*m", "kN/m", "kip/ft"),
        ("ksi*in**4/ft**3", "kN/m", "kip/in"),
        ("GPa*mm**4", "kN·m²", "kip·in²"),
        ("kg/m**2/s**2", "kN/m³", "pcf"),
        ("t", "kg", "lbm"),
        ("kPa", "kPa", "psf"),
        ("psf", "kPa", "psf"),
        ("ksf", "kPa", "psf"),
        ("rad", "°", "°"),
        ("%", "", ""),
        ("N*mm/deg", "kN·m/rad", "kip·ft/rad"),
        ("kN/rad", "kN", "kip"),
        ("m*deg", "mm", "in"),
        ("deg/mm", "rad/m", "rad/in"),
        ("1/mm", "1/m", "1/in"),
        ("psi**0.5", "MPa^0.5", "ksi^0.5"),
        ("N**0.5*mm", "kN^0.5·m", "kip^0.5·in"),
        ("GPa*psi", "MPa²", "ksi²"),
        ("degF", "°C", "°F"),
        ("delta_degF", "Δ°C", "Δ°F"),
        ("K", "K", "K"),
        ("1/degC", "1/K", "1/Δ°F"),
        ("Hz", "Hz", "Hz"),
        ("N**0.5/mm**0.5/kg**0.5", "1/s", "1/s"),
        ("kJ", "kJ", "kJ"),
    ],
)
def test_display_unit(unit, si, us):
    shown = [display_unit(Unit(unit), system) for system in ("SI", "US")]
    assert [pretty_unit(unit_text(each)) for each in shown] == [si, us]
    assert {scale(unit_text(each)).dimension for each in shown} == {scale(unit).dimension}


def test_preferred_units_win_within_their_kind():
    preferred = ("m", "N/mm2", "rad", "degF")
    shown = [
        unit_text(display_unit(unit, "US", preferred))
        for unit in ("in", "kPa", "deg", "%", "delta_degC", "N")
    ]
    assert shown == ["m", "N/mm**2", "rad", "", "delta_degF", "kip"]


def test_system_of():
    assert {system_of(Unit(text)) for text in ("kN", "MPa", "mm4", "kg", "degC", "t")} == {"SI"}
    assert {system_of(Unit(text)) for text in ("kip", "psf", "psi", "in4", "lbm", "degF")} == {"US"}
    assert {system_of(Unit(text)) for text in ("", "deg", "s", "%", "K")} == {None}


def test_the_spelling_does_not_depend_on_the_order_of_a_product():
    assert unit_text(u.m * u.kN) == unit_text(u.kN * u.m) == "kN*m"
    assert unit_text((u.mm**2.0) ** 2) == "mm**4"
    assert pretty_unit("W/m**2/K") == "W/(m²·K)"


def test_recorded_units_mean_the_same_to_us_and_to_plain_pint():
    plain = pint.UnitRegistry()
    words = [word for word in vocabulary._EXACT if word not in vocabulary._DOUBTFUL]
    for unit in map(Unit, [*words, "short_ton", "short_ton_force", "ounce", "MPa^(1/3)", "1/degF"]):
        text = unit_text(unit)
        assert Unit(text) == unit
        size = plain.Quantity(1, text).to_base_units().magnitude
        assert size == pytest.approx(scale(text).factor + scale(text).offset), text


def test_a_quantity_reads_well_in_a_message():
    assert [str(q(text)) for text in ("28 kip", "30 deg", "2.5", "5 kNm")] == [
        "28 kip",
        "30°",
        "2.5",
        "5 kN·m",
    ]
    assert str(q("200 GPa") * q("1e6 mm4") / q("3 m") ** 2) == "22.2222 kN"
    assert f"{q('2 kN') / 3:.2f} {q('12 %'):.0%} {[1, 2] * u.m}" == "0.67 kN 12% [1, 2] m"


def test_dimensions_in_words():
    assert describe_dimension(u.kip) == "a force"
    assert describe_dimension(3) == "a plain number"
    assert describe_dimension(q("1 kN") ** 2 / u.m) == "a quantity of dimension force^2 × length^-1"


@pytest.mark.parametrize(
    ("kind", "value", "message"),
    [
        (Length, q("3 kN"), '"3 kN" is a force; expected a length such as "3 m".'),
        (Length, 3, '3 has no unit; expected a length such as "3 m".'),
        (Angle, q("30"), '"30" is a plain number; expected an angle such as "30 deg".'),
    ],
)
def test_a_kind_refuses_another(kind, value, message):
    with pytest.raises(UnitError) as caught:
        get_args(kind)[1].check(value)
    assert str(caught.value) == message
