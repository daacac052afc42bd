"""Writing a unit: for the record, and for people."""

from functools import cache, lru_cache
from typing import Any

from pint.util import UnitsContainer

from calcseal.errors import UnitError
from calcseal.units.model.definitions import u
from calcseal.units.model.measure import measure, powers_of, tidy
from calcseal.units.model.pint_private import terms_of
from calcseal.units.reading.grammar import read_unit

_RECORDED = {
    "percent": "percent",
    "permille": "permille",
    "degree_Celsius": "degC",
    "degree_Fahrenheit": "degF",
    "degree_Rankine": "degR",
    "delta_degree_Celsius": "delta_degC",
    "delta_degree_Fahrenheit": "delta_degF",
    "micrometer": "um",
    "microstrain": "microstrain",
    "thou": "thou",
    "pound": "avoirdupois_pound",
    "ton": "short_ton",
    "force_ton": "short_ton_force",
    "force_long_ton": "long_ton_force",
    "liter": "L",
    "day": "day",
    "year": "yr",
    "meter_of_width": "m",
    "foot_of_width": "ft",
    "oil_barrel": "oil_barrel",
    "megabritish_thermal_unit": "megaBtu",
    "megagallon": "megagallon",
    "count": "count",
}
"""Spellings that mean the same to our reader and to a plain pint registry."""

_PRINTED = {
    "percent": "%",
    "permille": "‰",
    "deg": "°",
    "degC": "°C",
    "degF": "°F",
    "degR": "°R",
    "delta_degC": "Δ°C",
    "delta_degF": "Δ°F",
    "um": "µm",
    "microstrain": "µε",
    "thou": "mil",
    "avoirdupois_pound": "lbm",
    "megapound_force_per_square_inch": "Msi",
    "oil_barrel": "bbl",
    "megaBtu": "MMBtu",
    "megagallon": "Mgal",
    "count": "cycles",
    "turn": "rev",
    "inch_H2O": "inH2O",
    "cubic_centimeter": "cc",
}
_ABBREVIATED = {
    "lbf/ft**2": "psf", "kip/ft**2": "ksf", "lbf/ft**3": "pcf",
    "short_ton_force/ft**2": "tsf", "gal/min": "gpm", "ft**3/min": "cfm",
    "Btu/lbf": "Btu/lb", "Btu/lbf/delta_degF": "Btu/(lb·Δ°F)", "lbf/h": "lb/h",
}  # fmt: skip
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def units_of(unit: Any) -> UnitsContainer:
    """The terms of a unit, of a quantity's unit, or of the text of a unit."""
    if isinstance(unit, str):
        return read_unit(unit)
    return unit if isinstance(unit, UnitsContainer) else terms_of(unit)


def unit_text(unit: Any) -> str:
    """The record's spelling, which pint reads back: "kN*m", "mm**4", "kip/ft", or "" for a plain number."""
    return _unit_text(units_of(unit))


@lru_cache(maxsize=4096)
def _unit_text(units: UnitsContainer) -> str:
    def term(symbol: str, power: float) -> str:
        return symbol if power == 1 else f"{symbol}**{power}"

    terms = _terms(units)
    above = "*".join(term(symbol, power) for symbol, power in terms if power > 0)
    below = "".join("/" + term(symbol, -power) for symbol, power in terms if power < 0)
    return (above or "1") + below if below else above


@lru_cache(maxsize=4096)
def pretty_unit(text: str) -> str:
    """The printed form of a record's unit: "kN·m", "mm⁴", "°C". Text that is no unit comes back as it is."""
    try:
        units = read_unit(text)
    except UnitError:
        return text
    if _unit_text(units) in _ABBREVIATED:
        return _ABBREVIATED[_unit_text(units)]
    terms = _terms(units)
    alone = [power for _, power in terms] == [1]
    above = [_printed(symbol, power, alone) for symbol, power in terms if power > 0]
    below = [_printed(symbol, -power, alone) for symbol, power in terms if power < 0]
    if not below:
        return "·".join(above)
    divisor = below[0] if len(below) == 1 else f"({'·'.join(below)})"
    return f"{'·'.join(above) or '1'}/{divisor}"


def _printed(symbol: str, power: float, alone: bool) -> str:
    if alone or symbol != "deg":
        symbol = _PRINTED.get(symbol, symbol)
    if power != int(power):
        return f"{symbol}^{power:.4g}"
    return symbol if power == 1 else symbol + str(power).translate(_RAISED)


def _terms(units: UnitsContainer) -> list[tuple[str, float]]:
    """A unit's symbols with their powers: forces before lengths, however the unit was arrived at."""
    return [(_symbol(name), tidy(powers_of(units)[name])) for name in sorted(units, key=_rank)]


def _rank(name: str) -> tuple[bool, bool, str]:
    length, mass, *_ = measure(UnitsContainer({name: 1})).dimension
    return not mass, not length, name


@cache
def _symbol(name: str) -> str:
    if name in _RECORDED:
        return _RECORDED[name]
    symbol = u.get_symbol(name)
    try:
        return symbol if read_unit(symbol) == {name: 1} and u.get_name(symbol) == name else name
    except UnitError:
        return name
