"""The unit that a result prints in. It follows from the result's unit alone."""

import re
from functools import cache, lru_cache
from typing import Any, Literal

import numpy as np
from pint.util import UnitsContainer

from calcseal.units.model.definitions import u
from calcseal.units.model.measure import TEMPERATURE, WIDTH, Measure, container, measure, powers_of, rescale
from calcseal.units.model.pint_private import terms_of
from calcseal.units.operators import turns
from calcseal.units.operators.operands import make
from calcseal.units.reading.grammar import read_unit
from calcseal.units.writing.symbols import pretty_unit, unit_text, units_of

__all__ = [
    "display_unit",
    "is_area_load",
    "is_tangled",
    "pretty_unit",
    "quantity_text",
    "readable",
    "system_of",
    "unit_text",
]

System = Literal["SI", "US"]

_US_WORDS = (
    "inch", "foot", "yard", "mile", "thou", "acre", "pound", "kip", "ounce", "slug", "gallon", "Fahrenheit",
    "Rankine", "british", "horsepower", "long_ton", "force_ton",
)  # fmt: skip
_SI_WORDS = ("meter", "gram", "newton", "pascal", "metric_ton", "bar", "liter", "hectare", "Celsius", "joule")

_USUAL = [
    ("kN", "kip"),
    ("MPa", "ksi"),
    ("kN*m", "kip*ft"),
    ("kN*m/rad", "kip*ft/rad"),
    ("kN/m", "kip/ft"),
    ("kN/m**3", "pcf"),
    ("mm/kN", "in/kip"),
    ("kg", "lbm"),
    ("kg/m", "lbm/ft"),
    ("kg/m**2", "lbm/ft**2"),
    ("kg/m**3", "lbm/ft**3"),
    ("m/s", "ft/s"),
    ("m/s**2", "ft/s**2"),
    ("m**3/s", "ft**3/s"),
    ("kW", "hp"),
    ("W/m", "Btu/h/ft"),
    ("W/m**2", "Btu/h/ft**2"),
    ("W/K", "Btu/h/delta_degF"),
    ("W/m/K", "Btu/h/ft/delta_degF"),
    ("W/m**2/K", "Btu/h/ft**2/delta_degF"),
    ("K/W", "h*delta_degF/Btu"),
    ("m*K/W", "h*ft*delta_degF/Btu"),
    ("m**2*K/W", "h*ft**2*delta_degF/Btu"),
    ("J/kg/K", "Btu/lbm/delta_degF"),
    ("kg/s", "lbm/s"),
    ("Pa*s", "lbf*s/ft**2"),
    ("kg*m**2", "lbm*ft**2"),
    ("m**2/s", "ft**2/s"),
    *((unit, unit) for unit in ("V", "A", "ohm", "siemens", "uF", "mH", "A*h", "ohm*m", "ohm/km", "V/m")),
    ("A/mm**2", "A/in**2"),
    ("deg", "deg"),
    ("degC", "degF"),
    ("delta_degC", "delta_degF"),
    ("1/K", "1/delta_degF"),
]
_AREA_LOADS = {"kPa": "psf", "kN/m**2": "psf", "lbf/ft**2": "psf", "kip/ft**2": "ksf"}
"""Floor loads and bearing pressures, which would be a few thousandths in MPa or ksi; and their US units."""
_STRESS = (-1, 1, -2, 0, 0, 0, 0)
_MOMENT = (2, 1, -2, 0, 0, 0, 0)
_POWER = (2, 1, -3, 0, 0, 0, 0)
_FORCE = (1, 1, -2, 0, 0, 0, 0)
_VISCOSITY = (-1, 1, -1, 0, 0, 0, 0)
_HEAT = re.compile("joule|british|calorie|watt|therm")
_TRADES = re.compile(
    r"bar\b|H2O|Hg|poise|stokes|liter|gallon|barrel|millipascal|_per_hour|knot|farad|henry|volt_ampere"
)
_OF_HEAT: dict[tuple[float, ...], tuple[str | None, str | None]] = {
    _MOMENT: ("kJ", "Btu"),
    (2, 0, -2, 0, 0, 0, 0): ("kJ/kg", "Btu/lbm"),
    (2, 1, -2, -1, 0, 0, 0): ("kJ/K", "Btu/delta_degF"),
}
_SPECIFIC = ((2, 0, -2, 0, 0, 0, 0), (1, 0, 0, 0, 0, 0, 0), (1, 0, 0, -1, 0, 0, 0), (-1, 1, -2, 0, 0, 0, 0))
"""Of heat for each kg, each lb, each lb and degree, and each m³."""


def system_of(unit: Any) -> System | None:
    """The system that most terms of the unit belong to; none for seconds, degrees and plain numbers."""
    return _system_of(units_of(unit))


@lru_cache(maxsize=1024)
def _system_of(units: UnitsContainer) -> System | None:
    us = sum(name == "ton" or any(word in name for word in _US_WORDS) for name in units)
    si = sum(any(word in name for word in _SI_WORDS) for name in units)
    return None if us == si else "US" if us > si else "SI"


def unit_label(unit: Any) -> str:
    """As the sheets print it, such as "kip·ft" or "psf"."""
    return pretty_unit(unit_text(unit))


def display_unit(unit: Any, system: System | None, preferred: tuple[str, ...] = ()) -> Any:
    """The first of `preferred` that is of the same kind, or else the system's unit for that kind."""
    return _display_unit(units_of(unit), system == "US", tuple(preferred))


@lru_cache(maxsize=4096)
def _display_unit(units: UnitsContainer, us: bool, preferred: tuple[str, ...]) -> Any:
    found = measure(units)
    if turns.doubt_of(found):  # m/s would hide that m·rpm holds 2π
        return u.Unit(units)
    per_width = _per_width(found, us)
    for text in preferred:
        unit = measure(read_unit(text))
        if kind_of(unit) == kind_of(found) and bool(_per_width(unit, us)) == bool(per_width):
            return u.Unit(text)
    if per_width:
        return u.Unit(per_width)
    return u.Unit(_special(found, us) or _usual(us).get(kind_of(found)) or _composed(found, us))


def is_area_load(text: str | None) -> bool:
    """Of a unit as the record spells it."""
    return text in _AREA_LOADS


def kind_of(found: Measure) -> tuple[Any, ...]:
    """Units of one kind print alike. An angle in a unit counts only in kN·m/rad, rad/m, rad/s and such."""
    length, mass, time, *_ = found.dimension
    is_stiffness = found.dimension == _MOMENT and found.angle == -1
    is_rate = found.angle == 1 and not mass and length <= 0 and time <= 0
    return found.dimension, found.role, found.angle if is_stiffness or is_rate else 0


@cache
def _usual(us: bool) -> dict[tuple[Any, ...], UnitsContainer]:
    return {kind_of(measure(read_unit(pair[us]))): read_unit(pair[us]) for pair in _USUAL}


def _special(found: Measure, us: bool) -> UnitsContainer | None:
    """Where two things share a dimension, the unit that the result came in tells which it is."""
    names = set(found.units)
    text = unit_text(found.units)
    if text in _AREA_LOADS:
        return read_unit(_AREA_LOADS[text] if us else "kPa")
    if found.dimension == turns.FREQUENCY and not found.angle and names & {"count", "turn"}:
        return read_unit("Hz")
    if _is_of_a_trade(found):
        return found.units
    if len(names) > 1 and (other := _not_structural(found, us)) is not None:
        return read_unit(other)
    if us and found.dimension == (0, 1, -2, 0, 0, 0, 0):
        from_modulus = any(name.endswith("per_square_inch") for name in names)
        if from_modulus or ("inch" in names and "foot" not in names):
            return read_unit("kip/in")  # a stiffness, not a line load
    if len(names) == 1 and found.role == "amount":
        length, mass, _, _, *electrical = found.dimension
        is_energy = found.dimension == _MOMENT and "foot_pound" not in names
        if not (length or mass or found.dimension[3] < 0) or is_energy or any(electrical):
            return found.units  # hours, Hz, rpm, kelvins, kJ, volts
    return None


def _per_width(found: Measure, us: bool) -> str | None:
    """Moments, reinforcement and section properties for each metre or foot of a slab."""
    length, mass, time, *others = found.dimension
    has_width = any(name.endswith(WIDTH) and power == -1 for name, power in powers_of(found.units).items())
    if any(others) or not (has_width or unit_text(found.units) in ("mm**2/m", "cm**2/m", "in**2/ft")):
        return None
    if (length, mass, time) == (1, 1, -2):
        return "kip*ft/ft" if us else "kN*m/m"
    if mass or time or length not in (1, 2, 3):
        return None
    if length > 1 and _is_simple(found):  # m³/m is earthwork
        return unit_text(found.units)
    return f"in**{length + 1}/ft" if us else f"mm**{length + 1}/m"


def _is_simple(found: Measure) -> bool:
    return len(found.units) <= 2 and all(power == int(power) for power in powers_of(found.units).values())


def _is_of_a_trade(found: Measure) -> bool:
    """A unit that someone chose, and that no structural one should replace: m³/h, bar, cP, Btu/lb, rev."""
    names = " ".join(found.units)
    if is_tangled(found.units) or len(found.units) > 3:
        return False
    if found.dimension in (_MOMENT, _POWER) and len(found.units) > 1 and "/" not in unit_text(found.units):
        return False
    if found.role == "angle":
        return names == "turn"
    is_rate = bool(re.search(r"(minute|hour|day|year|mole)\b", names)) and "/" in unit_text(found.units)
    is_rate = is_rate and _is_simple(found) and unit_text(found.units) not in ("m/h", "m/min")
    is_heat = len(found.units) > 1 and found.dimension in _SPECIFIC and bool(_HEAT.search(names))
    return (
        found.role == "amount"
        and not found.angle
        and (
            is_heat
            or (is_rate and not _HEAT.search(names))
            or (_is_simple(found) and bool(_TRADES.search(names)))
        )
    )


def _not_structural(found: Measure, us: bool) -> str | None:
    """Energy is no moment, a flow of heat is not in horsepower, and ½ρv² is no stress."""
    names = " ".join(found.units)
    if (
        found.dimension == _STRESS
        and re.search(r"gram|metric_ton|slug|\bpound\b", names)
        and "force" not in names
    ):
        return "psf" if us else "kPa"
    if found.dimension == (0, 1, -1, 0, 0, 0, 0) and re.search("newton|kip", names) and "hour" not in names:
        return "kip*s/in" if us else "kN*s/m"  # a damper, not a flow of mass
    if found.dimension == _POWER and us:
        return "Btu/h" if "british" in names else "kW" if re.search("watt|volt|ampere", names) else None
    if unit_text(found.units) in ("N*m", "lbf*ft"):
        return "lbf*ft" if us else "N*m"  # a torque, such as a power over a speed
    if found.dimension == _MOMENT and found.angle > 0 and "gram" in names and not us:
        return "kJ" if found.angle == 2 else "N*m"  # of a flywheel: its energy, and the torque to speed it up
    if found.dimension == _MOMENT and re.search("watt|volt|ampere", names):
        return "kWh" if re.search("hour|day|year", names) else "kJ"
    if not _HEAT.search(names):
        return None
    if (
        found.dimension[:3] == (1, 0, 0) and "force_pound" in names
    ):  # as in Btu/lb, where lb is read as a force
        return "Btu/lbf/delta_degF" if found.dimension[3] else "Btu/lbf"
    return _OF_HEAT.get(found.dimension, (None, None))[us]


def _composed(found: Measure, us: bool) -> UnitsContainer:
    """A product of powers of the system's force or mass, its length, and seconds."""
    length, mass, time, temperature, *others = found.dimension
    if mass and abs(time + 2 * mass) < abs(time):
        force, mass, length, time = mass, 0, length - mass, time + 2 * mass
    else:
        force = 0
    if force and length == -2 * force:
        powers = {"kip_per_square_inch" if us else "megapascal": force}
    else:
        is_section = length > 0 and not (force or mass or time)
        span = ("foot" if mass or time else "inch") if us else ("millimeter" if is_section else "meter")
        powers = {"kip" if us else "kilonewton": force, "pound" if us else "kilogram": mass, span: length}
    degree = "delta_degree_Fahrenheit" if us and found.dimension != TEMPERATURE else "kelvin"
    powers.update({"second": time, degree: temperature, "radian": kind_of(found)[2]})
    powers.update(zip(("ampere", "mole", "candela"), others, strict=True))
    return container(powers)


def readable(quantity: Any) -> Any:
    """In its own unit, unless nobody would have typed that."""
    if not is_tangled(terms_of(quantity)):
        return quantity
    source, target = (
        measure(terms_of(quantity)),
        measure(terms_of(display_unit(quantity, system_of(quantity)))),
    )
    return make(rescale(quantity.magnitude, source, target), target)


def quantity_text(quantity: Any, spec: str = "") -> str:
    """Such as "28 kip": six significant figures, unless `spec` is a format for the number."""
    quantity = readable(quantity)
    if spec.endswith("%") and quantity.dimensionless:
        quantity = quantity.to("")
    magnitude = quantity.magnitude
    if isinstance(magnitude, np.ndarray):
        number = np.array2string(
            magnitude, separator=", ", threshold=12, formatter={"all": lambda x: format(x, spec or ".6g")}
        )
    else:
        number = format(magnitude, spec or ".6g")
        number = f"({number})" if isinstance(magnitude, complex) else number
    unit = pretty_unit(unit_text(quantity))
    if unit.startswith("1/"):
        return f"{number} {unit[1:]}"
    return number + unit if unit in ("", "°") else f"{number} {unit}"


@lru_cache(maxsize=1024)
def is_tangled(units: UnitsContainer) -> bool:
    """As GPa·mm⁴/m² is: nobody would have typed it."""
    found = measure(units)
    dimensions = [measure(container({name: 1})).dimension for name in units if not name.endswith(WIDTH)]
    if len(dimensions) < 2 or not any(found.dimension):
        return False
    if len(set(dimensions)) < len(dimensions) or (_STRESS in dimensions and found.dimension != _VISCOSITY):
        return True
    has_force = any(mass and time == -2 for _, mass, time, *_ in dimensions)
    is_derived = found.dimension in (_STRESS, _MOMENT, _POWER, _FORCE) and not has_force
    return is_derived or (any(d[4] for d in dimensions) and all(d[1] or d[4] for d in dimensions))
