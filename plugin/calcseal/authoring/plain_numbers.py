"""Calling a function that was written for plain floats with quantities, and printing the conversions."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from calcseal.capture.model.entries import Entry, Result
from calcseal.capture.model.snapshots import is_number, native, snapshot
from calcseal.capture.trace.recorder import Invitation
from calcseal.errors import InputError, UnitError
from calcseal.python314 import signature_of
from calcseal.units import Quantity, Unit
from calcseal.units.display import unit_text
from calcseal.units.scale import scale


def working_of(function: Callable[..., Any]) -> Callable[..., Any]:
    """A class that is a number, as the formulas of Blueprints are, works itself out in `_evaluate`."""
    return getattr(function, "_evaluate", function) if isinstance(function, type) else function


class PlainNumbers:
    def __init__(self, function: Callable[..., Any], units: Mapping[str, Any], returns: Any) -> None:
        self._name = function.__name__
        if isinstance(function, type):
            self._signature = signature_of(inspect.getattr_static(function, "__init__").__get__(object()))
        else:
            self._signature = signature_of(function)
        self._units = {name: unit_text(Unit(unit)) for name, unit in units.items()}
        self._returns = returns
        parameters = self._signature.parameters
        takes_any = any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters.values())
        if (unknown := [name for name in units if name not in parameters]) and not takes_any:
            raise InputError(
                f'{self._name}() has no argument "{unknown[0]}"; it has {", ".join(parameters)}.'
            )

    def arguments(
        self, args: tuple[Any, ...], kwargs: dict[str, Any]
    ) -> tuple[tuple[Any, ...], dict[str, Any], dict[str, Any]]:
        """As plain numbers; and what they were, by name."""
        self._signature.bind(*args, **kwargs)
        kinds = inspect.Parameter
        names = [n for n, p in self._signature.parameters.items() if p.kind <= kinds.VAR_POSITIONAL]
        named = [*zip([*names, *names[-1:] * len(args)], args, strict=False)]
        numbers = tuple(self._number(name, value) for name, value in named)
        return (
            numbers,
            {name: self._number(name, value) for name, value in kwargs.items()},
            dict(named) | kwargs,
        )

    def _number(self, name: str, value: Any) -> Any:
        unit = self._units.get(name)
        if isinstance(value, list | tuple):
            return type(value)(self._number(name, item) for item in value)
        value = native(value)
        where = f"{self._name}(), argument {name}"
        if not isinstance(value, Quantity):
            if unit and is_number(snapshot(value)) and np.any(value):
                raise UnitError(
                    f'{where}: {value} has no unit; give a quantity, such as q("{value} {unit}").'
                )
            return value
        if unit is None and unit_text(value) not in ("", "percent", "permille"):
            remedy = f'say which unit the function expects, as in units={{"{name}": "{unit_text(value)}"}}'
            raise UnitError(f"{where}: {value} has a unit; {remedy}.")
        try:
            return value.m_as(unit or "")
        except UnitError as error:
            raise type(error)(f"{where}: {error}") from None

    def result(self, value: Any) -> Any:
        returns = self._returns
        if isinstance(returns, Mapping):
            return {key: _with_unit(item, returns.get(key)) for key, item in value.items()}
        if isinstance(returns, list | tuple):
            return tuple(_with_unit(item, unit) for item, unit in zip(value, returns, strict=True))
        if returns and isinstance(value, tuple | dict):
            raise InputError(
                f"{self._name}() gives several results; give `returns` a unit for each, or None."
            )
        return _with_unit(value, returns)

    def recorded(self, invitation: Invitation, quantities: dict[str, Any], value: Any) -> Result:
        """Tie the plain numbers in the working to the caller's quantities."""
        for entry in invitation.group.items:
            if isinstance(entry, Entry) and entry.kind == "argument" and entry.name in quantities:
                entry.owner, entry.unit = quantities[entry.name], self._units.get(entry.name)
        result = self.result(value)
        returned = invitation.returned
        inner = returned.entry if returned is not None else None
        is_plain = type(result) is not bool and isinstance(value, int | float)
        if inner is None or not (inner.live is value or (is_plain and inner.value == native(value))):
            return Result(result, None)
        if not isinstance(result, Quantity):
            return Result(result, inner)
        if scale(unit := unit_text(result)).offset:  # a temperature is no multiple of its unit
            return Result(result, None)
        entry = Entry("equation", inner.name, result, snapshot(result), result_of=inner, unit=unit)
        entry.fields["returned"], entry.nan_line = True, inner.nan_line
        invitation.group.items.append(entry)
        return Result(result, entry)


def _with_unit(value: Any, unit: Any) -> Any:
    if isinstance(value, float) and type(value).__bool__ not in (float.__bool__, np.float64.__bool__):
        return bool(value)  # the outcome of a check
    value = native(value)
    return Quantity(value, unit) if unit and value is not None else value
