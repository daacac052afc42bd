"""Mathematical functions of numbers, arrays and quantities alike.

An angle may be a quantity in any angular unit; a plain number is in radians. An argument outside a function's
domain is an error, never NaN; only a complex argument gives a complex result.
"""

import math
from collections.abc import Callable
from functools import wraps
from math import pi
from typing import Any, TypeVar, cast

import numpy as np

from calcseal.errors import InputError
from calcseal.units import Quantity, Unit
from calcseal.units.model.measure import PLAIN, RADIAN
from calcseal.units.operators import magnitudes, slips, turns
from calcseal.units.operators.labelled import relabelled
from calcseal.units.operators.operands import align, as_number, make, operand

__all__ = [
    "acos", "asin", "atan", "atan2", "ceil", "cos", "cosh", "cot", "csc", "exp", "floor", "hypot", "log",
    "log10", "pi", "sec", "sin", "sinh", "sqrt", "tan", "tanh",
]  # fmt: skip

Function = TypeVar("Function", bound=Callable[..., Any])


def _keeps_labels(function: Function) -> Function:
    """A Series or a DataFrame gives another."""

    @wraps(function)
    def labelled(*args: Any, **named: Any) -> Any:
        return relabelled(function(*args, **named), *args, *named.values())

    return cast(Function, labelled)


def _apply(name: str, scalar: Callable[[Any], Any], array: Callable[[Any], Any], x: Any) -> Any:
    try:
        if not isinstance(x, np.ndarray | complex):
            return scalar(x)
        with np.errstate(invalid="raise", divide="raise", over="raise"):
            return array(x) if isinstance(x, np.ndarray) else complex(array(x))
    except (ValueError, ArithmeticError):
        value = "some of these values" if isinstance(x, np.ndarray) else f"{x:.6g}"
        raise InputError(f"{name}() has no finite real value for {value}.") from None


def _of_angle(name: str, scalar: Callable[[Any], Any], array: Callable[[Any], Any], x: Any) -> Any:
    if name in ("sin", "cos", "tan", "sec", "csc", "cot"):
        slips.doubt_radians(x)
        if isinstance(x, Quantity) and x.sensed:
            turns.require_radians(x.sensed)
    return _apply(name, scalar, array, as_number(x, f"{name}()", angle=True))


def _of_number(name: str, scalar: Callable[[Any], Any], array: Callable[[Any], Any], x: Any) -> Any:
    return _apply(name, scalar, array, as_number(x, f"{name}()"))


def _has_unit(x: Any) -> bool:
    found = operand(x)
    return isinstance(x, Quantity | Unit) or (found is not None and found[1] is not PLAIN)


@_keeps_labels
def sqrt(x: Any) -> Any:
    if not _has_unit(x):
        return _of_number("sqrt", math.sqrt, np.sqrt, x)
    return (x if type(x) is Quantity else Quantity(x)) ** 0.5


@_keeps_labels
def exp(x: Any) -> Any:
    return _of_angle("exp", math.exp, np.exp, x)  # an angle is allowed for belt friction, exp(mu * theta)


@_keeps_labels
def log(x: Any, base: Any = None) -> Any:
    """The natural logarithm, or that to `base`."""
    natural = _of_number("log", math.log, np.log, x)
    return natural if base is None else natural / log(base)


@_keeps_labels
def log10(x: Any) -> Any:
    return _of_number("log10", math.log10, np.log10, x)


@_keeps_labels
def sin(x: Any) -> Any:
    return _of_angle("sin", math.sin, np.sin, x)


@_keeps_labels
def cos(x: Any) -> Any:
    return _of_angle("cos", math.cos, np.cos, x)


@_keeps_labels
def tan(x: Any) -> Any:
    return _of_angle("tan", math.tan, np.tan, x)


@_keeps_labels
def sec(x: Any) -> Any:
    return _of_angle("sec", lambda a: 1 / math.cos(a), lambda a: 1 / np.cos(a), x)


@_keeps_labels
def csc(x: Any) -> Any:
    return _of_angle("csc", lambda a: 1 / math.sin(a), lambda a: 1 / np.sin(a), x)


@_keeps_labels
def cot(x: Any) -> Any:
    return _of_angle("cot", lambda a: 1 / math.tan(a), lambda a: 1 / np.tan(a), x)


@_keeps_labels
def sinh(x: Any) -> Any:
    return _of_angle("sinh", math.sinh, np.sinh, x)


@_keeps_labels
def cosh(x: Any) -> Any:
    return _of_angle("cosh", math.cosh, np.cosh, x)


@_keeps_labels
def tanh(x: Any) -> Any:
    return _of_angle("tanh", math.tanh, np.tanh, x)


@_keeps_labels
def asin(x: Any) -> Quantity:
    """An angle. The argument may pass 1 by rounding, as a ratio of equal lengths in two units does."""
    return make(_apply("asin", math.asin, np.arcsin, magnitudes.snap(as_number(x, "asin()"))), RADIAN)


@_keeps_labels
def acos(x: Any) -> Quantity:
    return make(_apply("acos", math.acos, np.arccos, magnitudes.snap(as_number(x, "acos()"))), RADIAN)


@_keeps_labels
def atan(x: Any) -> Quantity:
    return make(_of_number("atan", math.atan, np.arctan, x), RADIAN)


@_keeps_labels
def atan2(y: Any, x: Any) -> Quantity:
    """The angle from the x axis to the point (x, y)."""
    rise, run, _ = align(y, x, "take atan2() of {} and {}")
    return make(magnitudes.as_magnitude(np.arctan2(rise, run)), RADIAN)


@_keeps_labels
def hypot(*sides: Any) -> Any:
    """The root of the sum of the squares."""
    if not sides or any(operand(side) is None for side in sides):
        raise InputError("hypot() needs numbers or quantities.")
    length = abs(Quantity(sides[0]))
    for side in sides[1:]:
        length = np.hypot(length, side)
    return length if any(map(_has_unit, sides)) else length.magnitude


@_keeps_labels
def floor(x: Any) -> Any:
    """Of a plain number, which may be a ratio: `floor(L / s)`. Rounding noise does not cost a whole step."""
    return _apply("floor", math.floor, np.floor, magnitudes.snap(as_number(x, "floor()")))


@_keeps_labels
def ceil(x: Any) -> Any:
    """Of a plain number; to round a size up, write `ceil(d / step) * step`."""
    return _apply("ceil", math.ceil, np.ceil, magnitudes.snap(as_number(x, "ceil()")))
