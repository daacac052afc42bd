"""The usual unit of each kind of quantity, in which it prints where nothing else chooses one."""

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

_HEAT = "joule|british|calorie|watt|therm|volt|ampere"
_OF_A_SECTION = r"(milli|centi)meter|inch\b|(mega|giga)pascal"

_BY_WORKING: list[tuple[str, str | None, str | None]] = [
    (f"^(?!.*({_OF_A_SECTION}))", "kPa", "psf"),  # a load or a pressure, and no stress in a section
    ("square_inch|^(?!.*foot).*inch", None, "kip/in"),  # a stiffness, and no line load
    (r"^(?!.*(\bmeter|kilo|centi)).*millimeter", "N/mm", None),
    ("revolution|turn|radian.*second|horsepower", "N*m", "lbf*ft"),  # a torque
    ("british", "kJ", "Btu"),
    (f"({_HEAT}).*(hour|day|year)|(hour|day|year).*({_HEAT})", "kWh", "kWh"),
    (_HEAT, "kJ", "kJ"),
    (_HEAT, "kJ/kg", "Btu/lbm"),
    ("british", None, "Btu/lbf"),  # typed as Btu/lb, where lb is a force
    ("british", None, "Btu/lbf/delta_degF"),
    ("british", None, "Btu/h"),
    (_HEAT, None, "kW"),
    *(("lumen|lux", unit, unit) for unit in ("lm", "lx", "lm/W")),  # and no candelas
    ("^(?!.*(hour|gram|metric_ton)).*(newton|kip)", "kN*s/m", "kip*s/in"),  # a damper, and no flow of mass
]
"""Where two things share a dimension, the units in the working tell which it is.

Each row has a pattern for the names of those units, then the SI unit and the US one.
"""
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
    ("kJ/K", "Btu/delta_degF"),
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
_PER_WIDTH = [
    ("kN*m/m", "kip*ft/ft"),
    *((f"mm**{power}/m", f"in**{power}/ft") for power in (2, 3, 4)),
]
LARGER = {
    "mm": (1e4, "m"), "mm**2": (1e6, "m**2"), "mm**3": (1e8, "m**3"),
    "in": (1e3, "ft"), "in**2": (1e4, "ft**2"), "in**3": (1e4, "ft**3"),
    "kPa": (2e3, "MPa"), "lbf/ft**2": (2e4, "ksi"), "N*m": (1e4, "kN*m"), "lbf*ft": (1e4, "kip*ft"),
    "s": (1e4, "h"), "kg": (1e4, "t"), "kJ": (1e4, "MJ"),
    "V": (1e4, "kV"), "A": (1e4, "kA"), "ohm": (1e4, "kohm"),
}  # fmt: skip
"""The number from which a usual unit gives way to a larger one."""
SMALLER = {
    "kN": (1, "N"), "kN*m": (1, "N*m"), "MPa": (0.1, "kPa"), "kPa": (0.1, "Pa"),
    "kip": (1, "lbf"), "kip*ft": (1, "lbf*ft"), "kip/ft": (1, "lbf/ft"), "kip/in": (1, "lbf/in"),
    "ksi": (1, "psi"), "kW": (1, "W"), "m**3/s": (0.1, "L/s"), "A": (0.1, "mA"), "V": (0.1, "mV"),
}  # fmt: skip
"""The number below which it gives way to a smaller one."""

_STRESS = (-1, 1, -2, 0, 0, 0, 0)
_MOMENT = (2, 1, -2, 0, 0, 0, 0)
_POWER = (2, 1, -3, 0, 0, 0, 0)
_FORCE = (1, 1, -2, 0, 0, 0, 0)
_VISCOSITY = (-1, 1, -1, 0, 0, 0, 0)

Kind = tuple[Any, ...]


def system_of(unit: Any) -> System | None:
    """The system that most terms of the unit belong to; none for seconds, degrees and plain numbers."""
    return _system_of(units_of(unit))


@lru_cache(maxsize=1024)
def _system_of(units: UnitsContainer) -> System | None:
    us = sum(name == "ton" or any(word in name for word in _US_WORDS) for name in units)
    si = sum(any(word in name for word in _SI_WORDS) for name in units)
    return None if us == si else "US" if us > si else "SI"


def kind_of(found: Measure) -> Kind:
    """Units of one kind print alike. An angle in a unit counts only in kN·m/rad, rad/m, rad/s and such."""
    length, mass, time, *_ = found.dimension
    is_stiffness = found.dimension == _MOMENT and found.angle == -1
    is_rate = found.angle == 1 and not mass and length <= 0 and time <= 0
    return found.dimension, found.role, found.angle if is_stiffness or is_rate else 0


def is_per_width(units: UnitsContainer) -> bool:
    """As kN·m/m and mm²/m are, for each metre or foot of a slab or a wall."""
    return any(name.endswith(WIDTH) and power == -1 for name, power in powers_of(units).items())


def is_of_heat(units: UnitsContainer) -> bool:
    """Or of electricity. It tells kJ from kN·m, and Btu/lb from a length."""
    return bool(re.search(_HEAT, " ".join(units)))


def unit_label(unit: Any) -> str:
    """As the sheets print it, such as "kip·ft" or "psf"."""
    return pretty_unit(unit_text(unit))


def display_unit(unit: Any, system: System | None, preferred: tuple[str, ...] = ()) -> Any:
    """The first of `preferred` that is of the same kind, or else the system's usual unit for that kind."""
    units = units_of(unit)
    per_width = is_per_width(units)
    return u.Unit(
        preferred_unit(units, per_width, preferred) or usual_unit(units, per_width, system, frozenset(units))
    )


def preferred_unit(
    units: UnitsContainer, per_width: bool, preferred: tuple[str, ...]
) -> UnitsContainer | None:
    wanted = kind_of(measure(units)), per_width
    choices = map(read_unit, preferred)
    return next((unit for unit in choices if (kind_of(measure(unit)), is_per_width(unit)) == wanted), None)


@lru_cache(maxsize=4096)
def usual_unit(
    units: UnitsContainer, per_width: bool, system: System | None, working: frozenset[str]
) -> UnitsContainer:
    """For a value that came out in `units`. `working` has the names of the units that went into it."""
    found, us = measure(units), system == "US"
    if turns.doubt_of(found):  # m/s would hide that m·rpm holds 2π
        return units
    if found.dimension == turns.FREQUENCY and not found.angle and {"count", "turn"} & set(units):
        return read_unit("Hz")
    if len(units) == 1 and _is_of_no_system(found):
        return units
    if not is_of_heat(units):  # it has cancelled, as from a thickness of insulation
        working = frozenset(name for name in working if not re.search(_HEAT, name))
    names = " ".join(sorted(working))
    for pattern, unit in _rows(us, per_width).get(kind_of(found), ()):
        if re.search(pattern, names):
            return unit
    return _composed(found, us)


def _is_of_no_system(found: Measure) -> bool:
    """Hours, Hz, revolutions and kelvins are the same in both."""
    length, mass, _, temperature, *_ = found.dimension
    is_amount = found.role == "amount" and not (length or mass or temperature < 0)
    return is_amount or found.units == {"turn": 1}


@cache
def _rows(us: bool, per_width: bool) -> dict[Kind, list[tuple[str, UnitsContainer]]]:
    """The patterns and units of each kind, in the order in which they are tried."""
    rows: dict[Kind, list[tuple[str, UnitsContainer]]] = {}
    plain = [("", si, customary) for si, customary in (*(_PER_WIDTH if per_width else ()), *_USUAL)]
    for pattern, si, customary in (*_BY_WORKING, *plain):
        if text := customary if us else si:
            rows.setdefault(kind_of(measure(read_unit(text))), []).append((pattern, read_unit(text)))
    return rows


@lru_cache(maxsize=1024)
def is_usual(text: str) -> bool:
    """Whether a unit has the size of one that a system gives, as kN/m² has, and bar, cm and gpm have not."""
    found = measure(read_unit(text))
    usual = [read_unit(unit) for _, unit in (*LARGER.values(), *SMALLER.values())]
    for us in (False, True):
        usual += [_composed(found, us), *(unit for _, unit in _rows(us, True).get(kind_of(found), ()))]
    return any(
        (each.dimension, each.factor) == (found.dimension, found.factor) for each in map(measure, usual)
    )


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
