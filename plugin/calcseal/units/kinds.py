"""Kinds of quantity, to annotate the arguments of a formula and the fields of a schedule."""

from dataclasses import dataclass
from functools import reduce
from operator import or_
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from calcseal.units.model.errors import DimensionError
from calcseal.units.model.measure import Measure, measure
from calcseal.units.model.pint_private import terms_of
from calcseal.units.quantity import Quantity, q
from calcseal.units.reading.numerals import is_ambiguous
from calcseal.units.writing.dimensions import describe, describe_dimension

__all__ = [
    "Angle", "Area", "Density", "Dimension", "Force", "Inertia", "Length", "LineLoad", "Mass", "Moment",
    "RotationalStiffness", "SectionModulus", "Stiffness", "Stress", "Temperature", "UnitWeight", "Volume",
    "describe_dimension", "unaliased",
]  # fmt: skip


@dataclass(frozen=True)
class Dimension:
    """Marks an annotation: `Speed = Annotated[Quantity, Dimension("a speed", "3 m/s")]`."""

    name: str
    example: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "_measure", measure(terms_of(q(self.example))))

    def accepts(self, found: Measure) -> bool:
        expected: Measure = vars(self)["_measure"]
        if found.dimension != expected.dimension:
            return False
        return (found.role == "angle") == (expected.role == "angle")

    def check(self, value: Any) -> Quantity:
        """Return `value` if it is a quantity of this kind, or raise a `UnitError` that says what it is."""
        if isinstance(value, Quantity):
            found = measure(terms_of(value))
            if self.accepts(found):
                return value
            raise self.refuse(f'"{value}" is {describe(found)}')
        if isinstance(value, str):
            raise self.refuse(f'"{value}" is text (q("{value}") makes a quantity of it)')
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        raise self.refuse(f"{value} has no unit" if is_number else f"{value!r} is not a quantity")

    def refuse(self, fault: str) -> DimensionError:
        return DimensionError(f'{fault}; expected {self.name} such as "{self.example}".')

    def read(self, value: Any) -> Quantity:
        """Check `value` as `check` does, after reading it as a quantity if it is text."""
        if not isinstance(value, str):
            return self.check(value)
        quantity = q(value)
        if not terms_of(quantity):
            raise self.refuse(f'"{value}" has no unit')
        return self.check(quantity)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        from pydantic_core import core_schema

        as_text = core_schema.plain_serializer_function_ser_schema(_in_full, when_used="json")
        return core_schema.no_info_plain_validator_function(self.read, serialization=as_text)


def unaliased(annotation: Any) -> Any:
    """An annotation with each `type Span = Length` or `NewType` in it replaced by what it stands for."""
    for _ in range(20):  # an alias may name itself
        if type(annotation).__name__ == "TypeAliasType":
            annotation = annotation.__value__
        else:
            annotation = getattr(annotation, "__supertype__", annotation)
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return Annotated[(unaliased(parts[0]), *parts[1:])]
    if origin in (Union, UnionType):
        try:
            return reduce(or_, map(unaliased, parts))
        except (TypeError, RecursionError):  # a forward reference, or an alias of itself
            return annotation
    return annotation


def _in_full(value: Quantity) -> str:
    """Such that it reads the same with any decimal mark, which "1.125 inch" would not."""
    digits = repr(value.magnitude)
    return f"{digits}0 {value.units}" if is_ambiguous(digits.lstrip("-")) else f"{digits} {value.units}"


Angle = Annotated[Quantity, Dimension("an angle", "30 deg")]
Area = Annotated[Quantity, Dimension("an area", "2500 mm^2")]
Density = Annotated[Quantity, Dimension("a density", "7850 kg/m^3")]
Force = Annotated[Quantity, Dimension("a force", "20 kN")]
Inertia = Annotated[Quantity, Dimension("a second moment of area", "8e6 mm^4")]
Length = Annotated[Quantity, Dimension("a length", "3 m")]
LineLoad = Annotated[Quantity, Dimension("a line load", "5 kN/m")]
Mass = Annotated[Quantity, Dimension("a mass", "50 kg")]
Moment = Annotated[Quantity, Dimension("a moment", "40 kN*m")]
RotationalStiffness = Annotated[Quantity, Dimension("a rotational stiffness", "500 kN*m/rad")]
SectionModulus = Annotated[Quantity, Dimension("a section modulus", "2e5 mm^3")]
Stiffness = Annotated[Quantity, Dimension("a stiffness", "200 kN/m")]
Stress = Annotated[Quantity, Dimension("a stress", "250 MPa")]
Temperature = Annotated[Quantity, Dimension("a temperature", "20 degC")]
UnitWeight = Annotated[Quantity, Dimension("a unit weight", "25 kN/m^3")]
Volume = Annotated[Quantity, Dimension("a volume", "2 m^3")]
