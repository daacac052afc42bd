"""Which units may meet in an operation, and the unit of the result. Each answer is cached."""

from functools import lru_cache

from calcseal.units.model.errors import DimensionError, TemperatureError
from calcseal.units.model.measure import (
    NUMBER,
    PLAIN,
    RADIAN,
    WIDTH,
    Measure,
    combine,
    container,
    measure,
    powers_of,
    split_factor,
)
from calcseal.units.writing.dimensions import describe
from calcseal.units.writing.symbols import pretty_unit, unit_text

_DIFFERENCES = 'Write a difference as "30 delta_degC" or 30 * u.delta_degF, or subtract two temperatures.'
_ANGLES = "Give the number its unit (45 * u.deg), or divide the angle by u.deg or u.rad, whichever is meant."
_TURNS = "Count the revolutions with x / u.turn, or take the radians with x / u.rad."

Outcome = tuple[Measure, float, float]
"""The unit of a result, and what to multiply and divide its magnitude by."""


def named(found: Measure) -> str:
    """A unit for an error message, such as "a force (kN)"."""
    unit = pretty_unit(unit_text(found.units))
    return f"{describe(found)} ({unit})" if unit else describe(found)


def require_alike(left: Measure, right: Measure, action: str) -> None:
    """Refuse units that cannot be added or compared. `action` is a phrase such as "compare {} with {}"."""
    if left.dimension == right.dimension and left.role == right.role:
        return
    message = f"Cannot {action.format(named(left), named(right))}."
    roles = {left.role, right.role}
    if left.dimension != right.dimension:
        raise DimensionError(
            message + (" Is a unit missing?" if "number" in roles else _weight_hint(left, right))
        )
    if roles == {"number", "angle"}:
        raise DimensionError(f"{message} {_TURNS if 'turn' in {*left.units, *right.units} else _ANGLES}")
    if roles == {"reading", "difference"}:
        raise DimensionError(f"{message} {_DIFFERENCES}")


def _weight_hint(left: Measure, right: Measure) -> str:
    """A hint for the error, if one side has a mass where the other has a weight."""
    gap = tuple(a - b for a, b in zip(left.dimension, right.dimension, strict=True))
    if gap[:3] not in ((1, 0, -2), (-1, 0, 2)) or any(gap[3:]):
        return ""
    names = " ".join([*left.units, *right.units])
    if "force_pound" in names:
        return " Here lb is a force; the mass is lbm."
    if any(word in names for word in ("gram", "metric_ton")):
        return " kg, t and g are masses; for a weight or for gravity, write kgf, tf or standard_gravity."
    return ""


@lru_cache(maxsize=4096)
def require_convertible(source: Measure, target: Measure) -> None:
    """Refuse a conversion between kinds. The unit is asked for by name, so a number may become an angle."""
    if source.dimension != NUMBER or target.dimension != NUMBER:
        require_alike(source, target, "convert {} to {}")


def require_absolute_zero(*measures: Measure, action: str) -> None:
    """Refuse a reading in °C or °F, whose zero is arbitrary."""
    for found in measures:
        if found.role == "reading":
            raise TemperatureError(
                f"Cannot {action} {named(found)}, as its zero is arbitrary. {_DIFFERENCES}"
            )


def difference_of(reading: Measure) -> Measure:
    return measure(container({f"delta_{name}": 1 for name in reading.units}))


def temperature_sum(left: Measure, right: Measure, sign: int) -> tuple[Measure, Measure, Measure]:
    """The units to take each side in, and that of the result, when either side is a reading in °C or °F."""
    if left.role == right.role == "reading":
        if sign < 0:
            return left, left, difference_of(left)
    elif left.role == "reading":
        if sign > 0 or right.role == "difference":
            return left, difference_of(left), left
    elif sign > 0:
        return difference_of(right), right, right
    elif left.role != "difference":
        return right, right, difference_of(right)
    action = "add {1} to {0}" if sign > 0 else "subtract {1} from {0}"
    raise TemperatureError(f"Cannot {action.format(named(left), named(right))}. {_DIFFERENCES}")


@lru_cache(maxsize=8192)
def product(left: Measure, right: Measure, sign: int) -> Outcome:
    """The unit of `left * right**sign`."""
    require_absolute_zero(left, right, action="multiply or divide")
    if right is PLAIN:
        return left, 1.0, 1.0
    if left is PLAIN and sign > 0:
        return right, 1.0, 1.0
    powers = combine(left.units, right.units, sign)
    for width in [name for name in powers if name.endswith(WIDTH) and powers[name] < 0]:
        length = width.removesuffix(WIDTH)
        other = left if width in right.units else right
        terms = powers_of(other.units)
        if sign < 0 and other is right:
            cancels = terms.get(length) == -1 and len(terms) == 2  # as in M / V, for an eccentricity
        else:
            cancels = terms == {length: 1}  # as in m * b, for the moment on a strip
        if cancels:
            powers[width], powers[length] = powers[width] + 1, powers[length] - 1
    return _reduced(powers)


@lru_cache(maxsize=4096)
def power(base: Measure, exponent: float) -> Outcome:
    if exponent == 1:
        return base, 1.0, 1.0
    require_absolute_zero(base, action="take a power of")
    return _reduced({name: inner * exponent for name, inner in powers_of(base.units).items()})


def _reduced(powers: dict[str, float]) -> Outcome:
    """Units that cancel leave a plain number or an angle, and a percentage leaves no trace."""
    raw = measure(container(powers))
    if raw.dimension != NUMBER:
        result = measure(container({name: n for name, n in powers.items() if _role(name) != "number"}))
    elif raw.role == "angle":
        result = raw if len(raw.units) == 1 else RADIAN
    else:
        result = PLAIN
    return result, *split_factor(raw.exact_factor / result.exact_factor)


def _role(name: str) -> str:
    return measure(container({name: 1})).role
