"""Approximate equality that keeps units. `pytest.approx` would strip them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from calcseal.errors import InputError
from calcseal.units import Quantity
from calcseal.units.operators.operands import holds_quantities

_RELATIVE = 1e-6
_ABSOLUTE = 1e-12


class Approx:
    __array_ufunc__ = None  # so that `array == approx(...)` comes here

    def __init__(self, expected: Any, tolerance: Any) -> None:
        self.expected = expected
        self.tolerance = tolerance

    def matches(self, actual: Any) -> Any:
        """Whether each element of `actual` is within the tolerance."""
        actual = as_array(actual)
        if np.ndim(self.expected) and np.shape(actual) != np.shape(self.expected):
            raise InputError(f"approx: shape {np.shape(actual)} is compared with {np.shape(self.expected)}.")
        with np.errstate(invalid="ignore"):
            return (actual == self.expected) | (abs(actual - self.expected) <= self.tolerance)

    def __eq__(self, actual: object) -> bool:
        return _is_numeric(actual) and bool(np.all(self.matches(actual)))

    def _unordered(self, _: object) -> bool:
        raise InputError("approx(...) goes with == and != only; for a limit, write `value <= 1.001 * limit`.")

    __lt__ = __le__ = __gt__ = __ge__ = _unordered

    def __bool__(self) -> bool:
        raise InputError("approx(...) is no condition by itself; write `value == approx(...)`.")

    def __repr__(self) -> str:
        return f"{self.expected} ± {self.tolerance}"


def approx(expected: Any, rel: float | None = None, abs: Any = None) -> Approx:
    """A value that compares equal to anything near `expected`.

    The tolerance is the larger of `rel` times `expected`, and `abs`. Without either, `rel` is a millionth.
    """
    expected = as_array(expected)
    if not (rel is None or rel >= 0) or not (abs is None or np.all(abs >= 0 * abs)):
        raise InputError(f"approx: a tolerance must be zero or more, not rel={rel}, abs={abs}.")
    if rel is None:
        rel = _RELATIVE if abs is None else 0.0
    if not isinstance(expected, Quantity):
        return Approx(expected, _tolerance(expected, rel, _ABSOLUTE if abs is None else float(abs)))
    step = (expected - expected).units  # differs from the unit itself for °C and °F
    floor = 0.0 if abs is None else (0 * step + abs).m_as(step)
    return Approx(expected, Quantity(_tolerance(expected.magnitude, rel, floor), step))


def _tolerance(expected: Any, rel: float, floor: float) -> Any:
    size = np.where(np.isfinite(expected), np.abs(expected), 0.0)
    return np.maximum(float(rel) * size, floor)[()]


def with_units(function: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap `pytest.approx`, so that numbers and quantities go to our `approx` and the rest to pytest's."""

    def choose(expected: Any, rel: Any = None, abs: Any = None, nan_ok: bool = False) -> Any:
        return approx(expected, rel, abs) if _is_numeric(expected) else function(expected, rel, abs, nan_ok)

    return choose


def as_array(value: Any) -> Any:
    """A list or a tuple as one array, with its unit if it has one. Anything else is returned as it is."""
    if not isinstance(value, list | tuple):
        return value
    if holds_quantities(value):
        return Quantity(value)
    return np.array(value, dtype=float)


def _is_numeric(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return all(map(_is_numeric, value))
    return isinstance(value, Quantity | int | float | np.number | np.ndarray) and not isinstance(value, bool)
