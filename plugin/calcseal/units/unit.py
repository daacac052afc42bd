"""The unit: `u.kN`. With a number it makes a quantity, and from there on behaves as one."""

from __future__ import annotations

import html
from typing import TYPE_CHECKING, Any

import pint

from calcseal.units.model.measure import PLAIN, WIDTH, combine, container, measure, powers_of
from calcseal.units.model.pint_private import terms_of
from calcseal.units.operators import magnitudes, rules
from calcseal.units.operators.labelled import PRIORITY, relabelled
from calcseal.units.operators.operands import make, operand
from calcseal.units.quantity import Quantity
from calcseal.units.writing.latex import as_latex
from calcseal.units.writing.symbols import pretty_unit, unit_text

if TYPE_CHECKING:
    _PintUnit = Any
else:
    _PintUnit = pint.UnitRegistry.Unit

_MOMENT = (2, 1, -2, 0, 0, 0, 0)


class Unit(_PintUnit):  # type: ignore[misc]
    # numpy then leaves `array * unit` to `__rmul__`.
    __array_ufunc__ = None
    __pandas_priority__ = PRIORITY

    def __reduce__(self) -> tuple[Any, ...]:
        return Unit, (terms_of(self),)

    def as_divisor(self, dividend: Any) -> Unit:
        """What this unit means when it divides `dividend`.

        In "per °C" the degree is a difference, and in `45 * u.kNm / u.m` the metre is a width.
        """
        found, above = measure(terms_of(self)), terms_of(dividend)
        if found.role == "reading":
            return Unit(rules.difference_of(found).units)
        is_typed = isinstance(dividend, Unit) or dividend.is_typed
        if is_typed and len(above) == 2 and measure(above).dimension == _MOMENT:
            for length in ("meter", "foot"):
                if powers_of(found.units) == {length: 1} and powers_of(above).get(length) == 1:
                    return Unit(container({length + WIDTH: 1}))
        return self

    def __mul__(self, other: Any) -> Any:
        if type(other) is float or type(other) is int:
            quantity = make(other, measure(terms_of(self)))
            quantity.is_typed = True
            return quantity
        if isinstance(other, Unit):
            return self._combined(other, 1)
        found = operand(other)
        if found is None:
            return NotImplemented
        if found[1] is PLAIN:
            quantity = make(magnitudes.unshared(found[0]), measure(terms_of(self)))
            quantity.is_typed = True
            return relabelled(quantity, other)
        return self._one() * other

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        if isinstance(other, Unit):
            return self._combined(other.as_divisor(self), -1)
        return self._one().__truediv__(other)

    def __rtruediv__(self, other: Any) -> Any:
        found = operand(other)
        if found is None:
            return NotImplemented
        if found[1] is PLAIN:
            result = make(magnitudes.unshared(found[0]), measure(terms_of(self**-1)))
        else:
            result = make(*found) / self
        return relabelled(result, other)

    def __pow__(self, other: Any) -> Unit:
        return Unit(
            container({name: power * float(other) for name, power in powers_of(terms_of(self)).items()})
        )

    def _combined(self, other: Unit, sign: int) -> Unit:
        return Unit(container(combine(terms_of(self), terms_of(other), sign)))

    def _one(self) -> Quantity:
        return make(1, measure(terms_of(self)))

    def __str__(self) -> str:
        return pretty_unit(unit_text(self))

    def __repr__(self) -> str:
        return f"Unit({unit_text(self)!r})"

    def _repr_html_(self) -> str:
        return html.escape(str(self))

    def _repr_latex_(self) -> str:
        return as_latex(str(self))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def __format__(self, spec: str) -> str:
        return super().__format__(spec) if spec else str(self)
