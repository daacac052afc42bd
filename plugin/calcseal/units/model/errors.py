"""Unit errors that are pint's errors too, so that code written for either catches them."""

from typing import Any

import pint

from calcseal.errors import UnitError


class _WithMessage(UnitError):
    """pint's errors are built from units and word their own message; these are given the message."""

    def __init__(self, message: str) -> None:
        self.args = (message,)

    def __str__(self) -> str:
        return self.args[0]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args


class DimensionError(_WithMessage, pint.DimensionalityError):
    """Quantities of different kinds were added, compared or converted."""

    units1 = units2 = None


class TemperatureError(_WithMessage, pint.OffsetUnitCalculusError):
    """A reading in °C or °F was used as if it were a difference."""

    units1 = units2 = None


class UnknownUnitError(_WithMessage, pint.UndefinedUnitError):
    """A word is no unit. It is an `AttributeError` as well, so that `hasattr(u, name)` works."""

    unit_names = ()
