"""Arithmetic on bare magnitudes that forgives the noise of a change of unit."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from calcseal.errors import InputError

TOLERANCE = 1e-12
"""Values that differ by no more than this fraction are equal: 9 mm is 0.009 m."""


def as_magnitude(value: Any) -> Any:
    """A Python number or an array of floats, or `None` if `value` is neither.

    Arrays of whole numbers become floats, which do not wrap round when a length in mm is raised to a power.
    """
    if type(value) is float or type(value) is int:
        return value
    if isinstance(value, np.ndarray | list | tuple | range):
        array = np.asanyarray(value)
        if array.dtype.kind not in "biufc":
            return None
        if array.ndim == 0:
            return array.item()
        return array.astype(float) if array.dtype.kind in "biu" else array
    if isinstance(value, np.number | np.bool_):
        return value.item()
    if isinstance(value, int | complex):
        return value + 0
    is_real = isinstance(value, float) or hasattr(type(value), "as_integer_ratio")  # Fraction, Decimal
    return float(value) if is_real else None


def is_complex(magnitude: Any) -> bool:
    return type(magnitude) is complex or (isinstance(magnitude, np.ndarray) and magnitude.dtype.kind == "c")


def unshared(magnitude: Any) -> Any:
    """A copy of an array, so that two quantities made from it do not change together."""
    return magnitude.copy() if isinstance(magnitude, np.ndarray) else magnitude


def suits_any_unit(magnitude: Any) -> bool:
    """Whether it needs no unit, as zero, the infinities and NaN are the same in every one."""
    if isinstance(magnitude, int | float):
        return magnitude == 0 or not abs(magnitude) < math.inf
    return bool(np.all((magnitude == 0) | ~np.isfinite(magnitude)))


def are_apart(a: float, b: float) -> bool:
    """Whether two numbers differ by more than rounding could explain."""
    return abs(a - b) > 2 * TOLERANCE * (abs(a) + abs(b))


def close(a: Any, b: Any) -> Any:
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        with np.errstate(invalid="ignore", over="ignore"):
            gap = np.abs(a - b)
            return (a == b) | (np.isfinite(gap) & (gap <= TOLERANCE * np.maximum(np.abs(a), np.abs(b))))
    gap = abs(a - b)
    return a == b or (gap < math.inf and gap <= TOLERANCE * max(abs(a), abs(b)))


def compare(a: Any, b: Any, relation: Callable[[Any, Any], Any]) -> Any:
    """`relation(a, b)`, taking close values as equal."""
    equal = close(a, b)
    if isinstance(equal, np.ndarray):
        return np.where(equal, relation(0, 0), relation(a, b))
    return bool(relation(0, 0) if equal else relation(a, b))


def snap(value: Any) -> Any:
    """The whole number that `value` is close to, or else `value`: 2.9999999999999996 must not floor to 2."""
    if isinstance(value, np.ndarray):
        whole = np.rint(value)
        return np.where(close(value, whole), whole, value)
    if math.isfinite(value) and close(value, round(value)):
        return float(round(value))
    return value


def divide_whole(a: Any, b: Any) -> tuple[Any, Any]:
    """`divmod`, by which 0.3 holds 0.1 three times with nothing left."""
    count = snap(a / b) // 1
    rest = a - count * b
    exact = close(a, count * b)
    return count, np.where(exact, 0.0, rest) if isinstance(rest, np.ndarray) else (0.0 if exact else rest)


def real_power(base: Any, exponent: Any) -> Any:
    """`base**exponent`, which refuses where Python would give a complex number for a negative base."""
    if type(exponent) is int or (type(base) in (float, int) and base >= 0):
        return base**exponent
    if not np.iscomplexobj(base) and not np.iscomplexobj(exponent):
        imaginary = (base < 0) & (exponent % 1 > 0)
        if imaginary is not False and np.any(imaginary):
            raise InputError(
                f"A negative value ({np.nanmin(base):.6g}) has no real root or fractional power."
            )
    return base**exponent
