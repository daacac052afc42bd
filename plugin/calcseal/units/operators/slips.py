"""Habits from calculating without units, which give a wrong value that the dimensions do not show."""

import math
from types import FrameType
from typing import Any

import numpy as np

from calcseal.points import open_point
from calcseal.units.model.measure import PLAIN, TEMPERATURE, Measure

_FORCE_OR_MOMENT = ((1, 1, -2, 0, 0, 0, 0), (2, 1, -2, 0, 0, 0, 0))
_STRESS = (-1, 1, -2, 0, 0, 0, 0)
_PREFIXES = (1000, 1_000_000, 0.001)
_DEGREES = (180, math.pi / 180, 180 / math.pi, 57.3, 57.296, 0.01745)
_SQUARE_FOOT = 144
_TORQUES = (9550, 9549, 9549.3, 9548.8, 9.55, 9.549, 9.55e6, 5252, 5250, 63025, 63000, 33000)
"""60/2π, with the prefixes of kW and N·m or of hp and lbf·ft."""
_POWERS = (*_PREFIXES, 746, 0.746, 745.7, 0.7457, 3412, 3.412)
_HOUR = 3600
_FLOWS = ((3, 0, -1, 0, 0, 0, 0), (0, 1, -1, 0, 0, 0, 0))
_SPEED = (1, 0, -1, 0, 0, 0, 0)
CONVERSIONS = frozenset((*_PREFIXES, *_DEGREES, _SQUARE_FOOT, *_TORQUES, *_POWERS, _HOUR, 3.6))
_COLDER_THAN_WEATHER = 180
"""In kelvins."""
_POWER = (2, 1, -3, 0, 0, 0, 0)
_WANT_RADIANS = {"sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "rect", "degrees", "isnan", "isfinite"}


def scaling(unit: Measure, number: float) -> None:
    """For a quantity times or over one of `CONVERSIONS`."""
    if unit.role == "angle" and number in _DEGREES:
        what = "an angle between degrees and radians"
    elif unit.dimension in _FORCE_OR_MOMENT and number in _PREFIXES:
        what = "a force or a moment to another unit"
    elif unit.dimension == _STRESS and number == _SQUARE_FOOT:
        what = "a pressure between psf and psi"
    elif unit.dimension in (_POWER, _FORCE_OR_MOMENT[1]) and number in _TORQUES:
        what = "a power and a speed in rpm to a torque"
    elif unit.dimension == _POWER and number in _POWERS:
        what = "a power to another unit"
    elif (unit.dimension in (*_FLOWS, _POWER) and number == _HOUR) or (unit.dimension, number) == (
        _SPEED,
        3.6,
    ):
        what = "hours to seconds"
    else:
        return
    open_point(
        f"The factor {number:.7g} looks like a conversion of {what}, but a quantity converts itself, so "
        "the factor changes its size. Leave it out; `.to(...)` chooses the unit that prints.",
        kind="conversion",
    )


def may_mislead(unit: Measure) -> bool:
    """Whether `meeting` has anything to look at."""
    return unit.dimension in (_POWER, TEMPERATURE) or unit.role == "number"


def meeting(a: Any, first: Measure, b: Any, second: Measure) -> None:
    """For two magnitudes in different units, which are added or compared."""
    if first.dimension == _POWER and {_kind_of_power(first), _kind_of_power(second)} == {"watt", "ampere"}:
        open_point(
            "A real power in W meets an apparent power in VA. Allow for the power factor, and say so with "
            '`(P / pf).to("kVA")`.',
            kind="power",
        )
    if first.dimension != TEMPERATURE and first.role != "number":
        return
    for x, one, y, other in ((a, first, b, second), (b, second, a, first)):
        if other.role == "reading" and np.all(y * other.factor + other.offset > _COLDER_THAN_WEATHER):
            as_reading(x, one)
        is_fraction = other is PLAIN and one.role == "number" and one.factor < 1
        if is_fraction and np.all(abs(x) * one.factor < 1) and np.any(np.isfinite(y) & (abs(y) >= 2)):
            open_point(
                "A percentage or its like meets a plain number of 2 or more, which counts as 200 % or more. "
                "Give the number its unit, as in `5 * u.percent`.",
                kind="percent",
            )


def _kind_of_power(unit: Measure) -> str:
    return next((kind for kind in ("watt", "ampere") if [n.endswith(kind) for n in unit.units] == [True]), "")


def as_float(unit: Measure, caller: FrameType) -> None:
    """For a value that is made a float. Our own code wants the radians, as does code that takes a sine."""
    if "degree" not in unit.units or str(caller.f_globals.get("__name__")).startswith("calcseal."):
        return
    if _WANT_RADIANS.isdisjoint(caller.f_code.co_names):
        open_point(
            "An angle in degrees becomes a plain number, which is in radians. Keep it a quantity, or take "
            'the number with `.m_as("deg")` or `.m_as("rad")`.',
            kind="angle",
        )


def as_reading(magnitude: Any, unit: Measure) -> None:
    """For a value that is taken as a reading on a thermometer. A few kelvins are more likely a rise."""
    if unit.role == "amount" and np.any(magnitude * unit.factor < _COLDER_THAN_WEATHER):
        open_point(
            "A value in kelvins is taken as a temperature below −90 °C, but may be a rise. Compare a rise "
            'with `40 * u.K`, or add it to a temperature; write `.to("delta_degC")` to show it in degrees.',
            kind="temperature",
        )


def as_rise(magnitude: Any) -> None:
    """For what is added to a reading in °C or °F."""
    if np.ndim(magnitude) == 0 and magnitude in (273, 273.15, 459.67, 460):
        open_point(
            f"{magnitude:g} is added as a rise, but a temperature knows where its zero is. Leave it out; "
            '`.to("K")` gives the absolute temperature.',
            kind="temperature",
        )


def as_radians(x: Any) -> None:
    """For a plain number in a sine or its like. Nobody means 30 radians."""
    if isinstance(x, np.ndarray) and x.dtype.kind in "iuf" and x.size and np.all(x % 7.5 * (x % 1) == 0):
        x = float(np.abs(x).max())
    if isinstance(x, int | float) and 7 <= abs(x) <= 360 and 2 * x == round(2 * x):
        open_point(f"{x:g} is taken as radians. For degrees, write `{x:g} * u.deg`.", kind="angle")
