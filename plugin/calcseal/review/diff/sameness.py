"""Whether two values or two formulas are the same, in whatever units they are stated."""

import math
from collections.abc import Hashable, Iterator

from calcseal.errors import UnitError
from calcseal.record import Expr, Value
from calcseal.units.scale import scale

TOLERANCE = 1e-9

_LITERALS = frozenset({"number", "unit"})
_VARIABLE = frozenset({"symbol", "hidden", "apply", "code"})
_SWAPPED = {"gt": "lt", "ge": "le"}


def same_number(old: float, new: float, size: float = 0.0) -> bool:
    """Whether two numbers differ only by rounding.

    `size` is that of the terms that gave the numbers, which sets the noise where they cancel.
    """
    if math.isnan(old) or math.isnan(new):
        return math.isnan(old) and math.isnan(new)
    return math.isclose(old, new, rel_tol=TOLERANCE, abs_tol=TOLERANCE * size)


def same_value(old: Value, new: Value, size: float = 0.0) -> bool:
    if (old.truth, old.text, old.label, old.shape) != (new.truth, new.text, new.label, new.shape):
        return False
    if (old.magnitude, old.unit) == (new.magnitude, new.unit):
        return True
    (was, dimension), (now, other) = in_si(old), in_si(new)
    return dimension == other and len(was) == len(now) and first_difference(was, now, size) is None


def first_difference(old: list[float], new: list[float], size: float = 0.0) -> int | None:
    pairs = enumerate(zip(old, new, strict=False))
    return next((index for index, (was, now) in pairs if not same_number(was, now, size)), None)


def in_si(value: Value) -> tuple[list[float], Hashable]:
    """A value's elements in SI, and its dimension. A unit that cannot be read is a dimension of its own."""
    if value.magnitude is None:
        return [], None
    elements = value.magnitude if isinstance(value.magnitude, list) else [value.magnitude]
    try:
        factor, offset, dimension = scale(value.unit or "")
        return [element * factor + offset for element in elements], dimension
    except UnitError:
        return [], (value.unit, repr(elements))
    except OverflowError:
        return [], (value.unit, tuple(elements))


def size_of_terms(expr: Expr, result: Value) -> float:
    """The largest finite operand of a sum, in SI, of those with the result's dimension. Zero if no sum."""
    if _unconverted(expr).op != "add":
        return 0.0
    dimension = in_si(result)[1]
    operands = [in_si(node.value) for node in expr.walk() if node.value is not None]
    sizes = [abs(element) for elements, other in operands if other == dimension for element in elements]
    return max(filter(math.isfinite, sizes), default=0.0)


def is_literal(expr: Expr) -> bool:
    """Whether it is only a way of writing a value, such as `8 * u.ft + 6 * u.inch`."""
    return not any(node.op in _VARIABLE for node in expr.walk())


def outline(expr: Expr) -> Hashable:
    """The formula without its numbers."""
    op, name, args = _parts(expr)
    return op, name, *map(outline, args)


def same_formula(old: Expr, new: Expr) -> bool:
    (op, name, args), (other_op, other_name, other_args) = _parts(old), _parts(new)
    if (op, name, len(args)) != (other_op, other_name, len(other_args)):
        return False
    was, now = _unconverted(old).value, _unconverted(new).value
    if op in _LITERALS and was is not None and now is not None:
        return same_value(was, now)
    return all(map(same_formula, args, other_args))


def unlisted_operands(expr: Expr) -> Iterator[Expr]:
    """The operands that are no step of the sheet, in an order that is the same for the same formula."""
    bare = _unconverted(expr)
    if bare.op in _VARIABLE:
        if bare.cites is None:
            yield bare
    else:
        for argument in _parts(bare)[2]:
            yield from unlisted_operands(argument)


def _unconverted(expr: Expr) -> Expr:
    while expr.op == "convert" and expr.args:
        expr = expr.args[0]
    return expr


def _parts(expr: Expr) -> tuple[str, str | None, list[Expr]]:
    """A formula's operator, name and operands, with `.to(...)` left out and a > b read as b < a."""
    expr = _unconverted(expr)
    args = expr.args or []
    if expr.op in _SWAPPED:
        return _SWAPPED[expr.op], None, args[::-1]
    if expr.op in _LITERALS or expr.op == "hidden":
        return expr.op, None, args
    return expr.op, expr.name, args
