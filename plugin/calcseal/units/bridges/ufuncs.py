"""numpy's element-by-element functions on quantities, by the rules of the operators."""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from calcseal.units.bridges.array_functions import apply_function, without_units
from calcseal.units.model.definitions import u
from calcseal.units.model.measure import PLAIN, RADIAN
from calcseal.units.operators import magnitudes, rules, turns
from calcseal.units.operators.labelled import relabelled, scalars
from calcseal.units.operators.operands import (
    Operand,
    aligned_operands,
    as_number,
    holds_quantities,
    make,
    operand,
)

_OPERATORS: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "floor_divide": operator.floordiv,
    "remainder": operator.mod,
    "divmod": divmod,
    "power": operator.pow,
    "float_power": operator.pow,
    "matmul": operator.matmul,
    "equal": operator.eq,
    "not_equal": operator.ne,
    "less": operator.lt,
    "less_equal": operator.le,
    "greater": operator.gt,
    "greater_equal": operator.ge,
    "negative": operator.neg,
    "absolute": abs,
    "fabs": abs,
    "sqrt": lambda x: x**0.5,
    "square": lambda x: x**2,
    "reciprocal": lambda x: 1 / x,
    "cbrt": lambda x: np.sign(x.magnitude) * abs(x) ** (1 / 3),
    "copysign": lambda x, y: abs(x) * np.where(np.signbit(y), -1, 1),
    "ldexp": lambda x, y: x * 2.0**y,
}
_ROUNDING = {"floor", "ceil", "trunc", "rint"}
_ANGULAR = {"radians": "rad", "deg2rad": "rad", "degrees": "deg", "rad2deg": "deg"}
_PAIRED = {"maximum", "minimum", "fmax", "fmin", "hypot", "fmod", "nextafter", "arctan2"}
_OF_ANGLES = {"sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "expm1", "exp2"}
_TO_ANGLES = {"arcsin", "arccos", "arctan", "arcsinh", "arccosh", "arctanh"}
_SIGNS = {"sign", "signbit"}
_REDUCTIONS: dict[tuple[str, str], Any] = {
    ("add", "reduce"): np.sum,
    ("add", "accumulate"): np.cumsum,
    ("multiply", "reduce"): np.prod,
}


def apply_ufunc(ufunc: Any, method: str, inputs: Any, options: dict[str, Any]) -> Any:
    name = ufunc.__name__
    if method != "__call__":
        return _apply_method(ufunc, method, inputs, options)
    if name == "matmul" and any(isinstance(x, np.ndarray) and x.dtype == object for x in inputs):
        # The terms of a stiffness matrix differ in kind, so they are multiplied one by one.
        return ufunc(*(scalars(x) if isinstance(x, u.Quantity) else x for x in inputs), **options)
    parts = [part for part in map(operand, inputs) if part is not None]
    if len(parts) < len(inputs):
        return NotImplemented
    if options.keys() - {"out"}:
        return without_units(f"{name}() with {', '.join(options)}", ufunc, inputs, options)
    result = _apply(ufunc, parts)
    if "out" not in options:
        return relabelled(result, *inputs)
    (out,) = options["out"]  # as in `array *= ratio`; an array of floats refuses a dimension
    if isinstance(out, np.ndarray) and out.dtype.kind in "iu":
        np.copyto(out, as_number(result, "An array of whole numbers"))  # refuses, where `[...] =` would cut
    else:
        out[...] = result
    return out


def _apply(ufunc: Any, parts: list[Operand]) -> Any:
    name, values = ufunc.__name__, [make(*part) for part in parts]
    (magnitude, unit), first = parts[0], values[0]
    if name in _OPERATORS:
        return _OPERATORS[name](*values)
    if name in _ROUNDING:
        return ufunc(magnitudes.snap(as_number(first, f"{name}()")))
    if name in _PAIRED:
        a, b, unit = aligned_operands(parts[0], parts[1], f"take {name}() of {{}} and {{}}")
        if name in ("hypot", "fmod", "arctan2"):
            rules.require_absolute_zero(unit, action=f"take {name}() of")
        return make(magnitudes.as_magnitude(ufunc(a, b)), RADIAN if name == "arctan2" else unit)
    if name in _ANGULAR and unit.role == "angle":
        return first.to(_ANGULAR[name])
    if name in _SIGNS:
        rules.require_absolute_zero(unit, action="take the sign of")
    if name in _SIGNS or name in ("isnan", "isinf", "isfinite"):
        return ufunc(magnitude)
    if name in ("positive", "conjugate"):
        return make(magnitudes.as_magnitude(ufunc(magnitude)), unit)
    if name in ("vecdot", "matvec", "vecmat"):
        return apply_function(ufunc, values, {})
    if name in _OF_ANGLES and not name.startswith("exp"):
        turns.require_radians(unit)
    result = ufunc(*(as_number(value, f"{name}()", angle=name in _OF_ANGLES) for value in values))
    if name in _ANGULAR or isinstance(result, tuple) or result.dtype == bool:
        return result
    return make(magnitudes.as_magnitude(result), RADIAN if name in _TO_ANGLES else PLAIN)


def _apply_method(ufunc: Any, method: str, inputs: Any, options: dict[str, Any]) -> Any:
    name = ufunc.__name__
    if (name, method) in _REDUCTIONS:
        return _REDUCTIONS[name, method](*inputs, **{"axis": 0, **options})
    is_extreme = name in ("maximum", "minimum", "fmax", "fmin") and method in ("reduce", "accumulate")
    if is_extreme and not holds_quantities(list(options.values())):
        result = getattr(ufunc, method)(inputs[0].magnitude, **options)
        return u.Quantity(result, inputs[0].units)
    if method == "outer" and not options:
        a, b = map(u.Quantity, inputs)
        return ufunc(np.reshape(a, np.shape(a) + (1,) * np.ndim(b)), b)
    return without_units(f"{name}.{method}()", getattr(ufunc, method), inputs, options)
