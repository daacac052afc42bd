"""Taking quantities apart into a magnitude and a measure, and putting them together."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from calcseal.errors import UnitError
from calcseal.units.model.definitions import u
from calcseal.units.model.errors import DimensionError
from calcseal.units.model.measure import NUMBER, PLAIN, Measure, measure, rescale
from calcseal.units.model.pint_private import fill, number_of, terms_of
from calcseal.units.operators import magnitudes, rules, slips, turns
from calcseal.units.operators.foreign import adopted
from calcseal.units.operators.labelled import cells_of, is_labelled
from calcseal.units.writing.symbols import unit_text

Operand = tuple[Any, Measure]
_new = object.__new__


def make(magnitude: Any, found: Measure) -> Any:
    """A quantity from parts that are known to be sound."""
    quantity = fill(_new(u.Quantity), magnitude, found.units)
    quantity.sensed = found
    return quantity


def operand(value: Any) -> Operand | None:
    """The magnitude and measure of a quantity, unit, number or array; `None` for anything else."""
    if type(value) is u.Quantity:
        return number_of(value), value.sensed or measure(terms_of(value))
    if type(value) is float or type(value) is int:
        return value, PLAIN
    if isinstance(value, u.Quantity | u.Unit):
        return getattr(value, "magnitude", 1), measure(terms_of(value))
    if (ours := adopted(value)) is not None:
        return operand(ours)
    if is_labelled(value):
        value = cells_of(value)
    if isinstance(value, np.ndarray) and value.dtype == object:
        found = _gather(value.ravel().tolist())
        return found and (magnitudes.as_magnitude(found[0].reshape(value.shape)), found[1])
    if isinstance(value, list | tuple) and not set(map(type, value)) <= {int, float}:
        return _gather(value)
    magnitude = magnitudes.as_magnitude(value)
    return None if magnitude is None else (magnitude, PLAIN)


def holds_quantities(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(holds_quantities, value))
    if isinstance(value, np.ndarray):
        return value.dtype == object and any(map(holds_quantities, value.flat))
    return isinstance(value, u.Quantity)


def _gather(items: Any) -> Operand | None:
    """The items as one array, in the unit of the first that has one. None if any is no operand."""
    parts = [part for part in map(operand, items) if part is not None]
    if len(parts) < len(items):
        return None
    unit = next((found for _, found in parts if found is not PLAIN), PLAIN)
    rows = [magnitude_in(part, unit, "put {} and {} in one array") for part in parts]
    try:
        return magnitudes.as_magnitude(np.array(rows)), unit
    except ValueError:
        raise UnitError("The rows of an array must all be of one length.") from None


def magnitude_in(part: Operand, unit: Measure, action: str) -> Any:
    """The operand's magnitude in `unit`, if the two could be compared.

    `action` words the error. Its first blank takes `unit`, and its second the operand's.
    """
    magnitude, found = part
    if found is unit or (found is PLAIN and type(magnitude) is float and not math.isfinite(magnitude)):
        return magnitude
    _, magnitude, common = aligned_operands((1, unit), part, action)
    return rescale(magnitude, common, unit)


def align(left: Any, right: Any, action: str) -> tuple[Any, Any, Measure]:
    """Two magnitudes in one unit, and that unit. `action` words the error: "compare {} with {}"."""
    first, second = operand(left), operand(right)
    if first is None or second is None:
        raise UnitError(f"Cannot {action.format(repr(left), repr(right))}.")
    return aligned_operands(first, second, action)


def aligned_operands(left: Operand, right: Operand, action: str) -> tuple[Any, Any, Measure]:
    (a, first), (b, second) = left, right
    if first is second:
        return a, b, first
    if second is PLAIN and first.role != "reading" and magnitudes.suits_any_unit(b):
        return a, b, first
    if first is PLAIN and second.role != "reading" and magnitudes.suits_any_unit(a):
        return a, b, second
    if not _meet_freely(first, second):
        rules.require_alike(first, second, action)
        turns.meet(first, second, action)
        slips.doubt_meeting(a, first, b, second)
    common = PLAIN if second is PLAIN else first
    return rescale(a, first, common), rescale(b, second, common), common


@lru_cache(maxsize=8192)
def _meet_freely(first: Measure, second: Measure) -> bool:
    """Whether no rule and no doubt applies when these meet, as with two forces or two stresses."""
    are_alike = first.dimension == second.dimension and first.role == second.role == "amount"
    return are_alike and not slips.may_mislead(first) and turns.are_at_ease(first, second)


def as_number(value: Any, use: str, *, angle: bool = False) -> Any:
    """The bare value of a dimensionless quantity; with `angle`, also of an angle, in radians."""
    found = operand(value)
    if found is None:
        raise UnitError(f"{use} needs a number, not {value!r}.")
    magnitude, unit = found
    if unit.dimension != NUMBER or (unit.role == "angle" and not angle):
        text = unit_text(unit.units)
        raise DimensionError(
            f"{use} needs {'an angle or ' if angle else ''}a plain number, not {rules.named(unit)}. "
            f'Divide by a unit or a step first, or take the number with .m_as("{text}").'
        )
    return rescale(magnitude, unit, PLAIN)
