"""What arithmetic needs to know of a unit, worked out once for each."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, Literal

from pint.util import UnitsContainer

from calcseal.errors import UnitError
from calcseal.units.model.definitions import u
from calcseal.units.model.pint_private import definition_of

BASES = ("meter", "gram", "second", "kelvin", "ampere", "mole", "candela")
"""The base units, in the order of a dimension's exponents."""

Exponents = tuple[float, ...]
NUMBER: Exponents = (0,) * len(BASES)
TEMPERATURE: Exponents = (0, 0, 0, 1, 0, 0, 0)
MAX_POWER = 100
WIDTH = "_of_width"
"""Ends the name of a second metre or foot, which does not cancel the first in kN·m/m."""

Role = Literal["amount", "number", "angle", "reading", "difference"]
"""Tells apart what shares a dimension: numbers from angles, and readings in °C or °F from differences.

A kelvin, which serves as either, is an "amount" like any other dimensioned unit.
"""

Sense = Literal["", "radians", "cycles", "pi", "two_pi", "apparent"]
"""What the working of a value tells and its unit does not.

That is what a frequency counts, that π is a factor, or that a power in watts allows for a power factor.
"""


@dataclass(frozen=True, slots=True, eq=False)
class Measure:
    """A unit's dimension and size. A value in SI units is `magnitude * factor + offset`."""

    units: UnitsContainer
    dimension: Exponents
    exact_factor: Fraction
    factor: float
    offset: float
    angle: float
    """The power of the radian in the unit."""
    role: Role
    sense: Sense = ""


PLAIN = Measure(UnitsContainer(), NUMBER, Fraction(1), 1.0, 0.0, 0, "number")
"""The measure of a plain number. It is known by identity, so there is only this one."""


def tidy(power: float) -> float:
    """An exponent without rounding noise, so that three thirds cancel a whole."""
    if not math.isfinite(power):
        raise UnitError(f"A unit cannot be raised to the power {power}.")
    if power != int(power):
        power = float(_simplest(power, tolerance=1e-10))
    return int(power) if power == int(power) else power


def _simplest(value: float, tolerance: float) -> Fraction:
    """A simple fraction within `tolerance` of the value, or else the decimal that it is written as."""
    near = Fraction(value).limit_denominator(10_000)
    return near if abs(near - value) <= tolerance else Fraction(repr(float(value)))


def powers_of(units: Any) -> dict[str, float]:
    """A unit's terms, as a new dictionary that the caller may change."""
    return dict(units.items())


def combine(left: UnitsContainer, right: UnitsContainer, sign: int) -> dict[str, float]:
    """The terms of `left * right**sign`."""
    powers = powers_of(left)
    for name, power in powers_of(right).items():
        powers[name] = powers.get(name, 0) + sign * power
    return powers


def container(powers: Mapping[str, float]) -> UnitsContainer:
    """A unit from its terms. Within a compound unit, as in 1/°C, a degree is a difference."""
    terms = {name: tidy(power) for name, power in sorted(powers.items()) if tidy(power)}
    if list(terms.values()) == [1] or all(_definition(name).is_multiplicative for name in terms):
        return UnitsContainer(terms)
    differences: dict[str, float] = {}
    for name, power in terms.items():
        difference = name if _definition(name).is_multiplicative else f"delta_{name}"
        differences[difference] = differences.get(difference, 0) + power
    return container(differences)


@lru_cache(maxsize=8192)
def measure(units: UnitsContainer) -> Measure:
    if not units:
        return PLAIN
    if any(abs(power) > MAX_POWER for power in powers_of(units).values()):
        raise UnitError(f"A unit cannot be raised to a power above {MAX_POWER}.")
    exact, roots = _expand(units)
    angle = tidy(roots.pop("radian", 0))
    dimension = tuple(tidy(roots.pop(base, 0)) for base in BASES)
    for name in roots:
        if _definition(name).reference not in ({}, {"[]": 1}, None):
            raise UnitError(f'"{name}" is not a physical unit.')
    if not Fraction("1e-300") < exact < Fraction("1e300"):
        raise UnitError("The unit is too large or too small to work with.")
    offset = sum(getattr(_definition(name).converter, "offset", 0.0) for name in units)
    return Measure(
        units, dimension, exact, float(exact), offset, angle, _role(units, dimension, angle, offset)
    )


@lru_cache(maxsize=8192)
def with_sense(found: Measure, sense: Sense) -> Measure:
    """The same unit with another sense. Measures are compared by identity, so each is made once."""
    plain = measure(found.units)
    return _sensed(plain, sense) if sense else plain


@lru_cache(maxsize=8192)
def _sensed(plain: Measure, sense: Sense) -> Measure:
    return replace(plain, sense=sense)


def _role(units: UnitsContainer, dimension: Exponents, angle: float, offset: float) -> Role:
    if dimension == NUMBER:
        return "angle" if angle == 1 else "number"
    if offset:
        return "reading"
    if dimension == TEMPERATURE and any(name.startswith("delta_") for name in units):
        return "difference"
    return "amount"


def _definition(name: str) -> Any:
    return definition_of(u, u.get_name(name))


def _expand(units: Mapping[str, Any]) -> tuple[Fraction, dict[str, float]]:
    """A unit's exact size, and the powers of the base units in it."""
    factor = Fraction(1)
    roots: dict[str, float] = {}
    for name, power in sorted(units.items()):
        size, inner = _expand_name(name)
        whole = math.floor(power)
        factor *= size**whole * Fraction(abs(float(size)) ** (power - whole))
        for root, exponent in inner.items():
            roots[root] = roots.get(root, 0) + exponent * power
    return factor, roots


@cache
def _expand_name(name: str) -> tuple[Fraction, dict[str, float]]:
    """pint's definition in exact fractions, in which a foot is 12 inches and not 12.000000000000002."""
    definition = _definition(name)
    if definition.is_base:
        return Fraction(1, 1000 if definition.name == "gram" else 1), {definition.name: 1}
    factor, roots = _expand(definition.reference or {})
    scale = definition.converter.scale
    return factor * _simplest(scale, tolerance=abs(scale) * 4e-16), roots


@lru_cache(maxsize=8192)
def _conversion(source: Measure, target: Measure) -> tuple[float, float]:
    return split_factor(source.exact_factor / target.exact_factor)


def split_factor(factor: Fraction) -> tuple[float, float]:
    """A factor as a multiplier and a divisor, since 9 / 1000 is 0.009 and 9 * 0.001 is not."""
    if not Fraction("1e-300") < factor < Fraction("1e300"):
        raise UnitError("The unit is too large or too small to work with.")
    return (1.0, float(factor.denominator)) if factor.numerator == 1 else (float(factor), 1.0)


def rescale(magnitude: Any, source: Measure, target: Measure) -> Any:
    """A magnitude in another unit of the same dimension."""
    if source is target:
        return magnitude
    times, over = _conversion(source, target)
    if source.offset != target.offset:
        return magnitude * times / over + round((source.offset - target.offset) / target.factor, 12)
    return magnitude if times == over else magnitude * times / over


RADIAN = measure(container({"radian": 1}))
