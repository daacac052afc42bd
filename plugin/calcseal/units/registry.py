"""The registry `u`: pint's definitions, with every piece of text sent to our own reader."""

from typing import Any

import pint
from pint.util import UnitsContainer

from calcseal.units.model.definitions import u
from calcseal.units.model.errors import UnknownUnitError
from calcseal.units.model.pint_private import adopt, make_pint_defer_to
from calcseal.units.quantity import Quantity
from calcseal.units.reading.grammar import read_unit
from calcseal.units.unit import Unit

__all__ = ["u"]


class Registry(pint.UnitRegistry):  # type: ignore[type-arg]
    """`u.kN` is a unit, and `u("2,5 m")` a quantity."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        unit = vars(self)[name] = Unit(_read_attribute(name))
        return unit

    def __contains__(self, name: str) -> bool:
        return hasattr(self, name)

    def __reduce__(self) -> str:
        return "u"

    def __deepcopy__(self, memo: object) -> Any:
        return self

    def parse_units_as_container(self, input_string: str, *args: Any, **kwargs: Any) -> UnitsContainer:
        return read_unit(input_string)

    def parse_expression(self, input_string: str, *args: Any, **kwargs: Any) -> Any:
        return Quantity(input_string)

    __call__ = parse_expression

    def get_dimensionality(self, input_units: Any) -> UnitsContainer:
        if isinstance(input_units, str) and "[" not in input_units:
            input_units = read_unit(input_units)
        return super().get_dimensionality(input_units)


def _read_attribute(name: str) -> UnitsContainer:
    """The unit `u.<name>`, which means what the same word means in text: `u.lb`, `u.kNm`, `u.mm2`."""
    try:
        return read_unit(name)
    except ValueError as error:
        raise UnknownUnitError(f"u.{name}: {error}") from None


# pint's definitions are in pint's spelling, in which a pound is a mass, so our reader takes over only now.
u.preprocessors.clear()
adopt(u, Quantity=Quantity, Unit=Unit)
make_pint_defer_to(Quantity, Unit)
u.__class__ = Registry
