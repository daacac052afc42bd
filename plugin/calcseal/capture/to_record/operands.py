"""The numbers and units of a recorded tree, as a person would write them and a calculator needs them."""

import math
from dataclasses import replace
from typing import Any

from calcseal.capture.model.values import to_value, typed
from calcseal.capture.to_record.display_units import unit_to_follow
from calcseal.record import COMPARISONS, Expr, Value
from calcseal.units import Unit
from calcseal.units.scale import scale

_TRIGONOMETRY = frozenset({"sin", "cos", "tan", "sec", "csc", "cot"})
_KEEP_THEIR_UNIT = frozenset({"abs", "min", "max", "sum", "mean"})


def literal(value: Any) -> Expr:
    shown = typed(value)
    if type(value) in (float, complex):
        shown.exact = True
    return Expr("number", value=shown)


def gains_a_unit(before: Value | None, after: Value | None) -> bool:
    return bool(
        before
        and after
        and after.unit
        and (before.magnitude, before.complex) == (after.magnitude, after.complex)
    )


def over(tree: Expr, unit: str | None) -> Expr | None:
    if unit is None or scale(unit).offset:
        return None
    return Expr("div", [tree, Expr("unit", value=Value(1, unit, exact=True))]) if unit else tree


def with_units_joined(tree: Expr, value: Any) -> Expr:
    """`x * u.kN / u.m` prints as x times one unit, and `mm**2` as one unit."""
    first, *others = tree.args or []
    if tree.op == "mul":
        factors = _attach_units([first, *others])
        return factors[0] if len(factors) == 1 else Expr("mul", factors)
    if tree.op == "div" and first.op == "mul" and first.args:
        last = _with_unit(first.args[-1], others[0], -1)
        return Expr("mul", [*first.args[:-1], last]) if last else tree
    if tree.op == "pow" and first.op == "unit" and (whole := to_value(value)).magnitude == 1:
        return Expr("unit", value=Value(1, whole.unit, exact=True))
    return tree


def _attach_units(factors: list[Expr]) -> list[Expr]:
    """`x * 2 * u.kN * u.m` prints as x times 2 kN·m."""
    joined: list[Expr] = []
    for factor in factors:
        if joined and (merged := _with_unit(joined[-1], factor, 1)):
            joined[-1] = merged
        else:
            joined.append(factor)
    return joined


def _with_unit(factor: Expr, unit: Expr, power: int) -> Expr | None:
    """A literal or a bare unit, times a power of `unit`; none if they would cancel, or are no such things."""
    if factor.op not in ("number", "unit") or unit.op != "unit" or not factor.value or not unit.value:
        return None
    first, second = factor.value.unit, unit.value.unit
    if first is None or not second or scale(second).offset or (first and scale(first).offset):
        return None
    product = to_value(Unit(first) * Unit(second) ** power).unit if first else second if power == 1 else None
    if not product or (first and not any(scale(product).dimension)):
        return None
    if first and not math.isclose(scale(product).factor, scale(first).factor * scale(second).factor ** power):
        return None
    return replace(factor, value=replace(factor.value, unit=product))


def unit_of_sides(args: list[Expr]) -> str | None:
    """The unit that the author asked for, or else the one in which a side is already on the page."""
    for arg in args:
        if arg.op == "convert":
            return arg.name
    units = (unit_to_follow(arg.value) for arg in args if arg.op in ("symbol", "number") and arg.value)
    return next((unit for unit in units if unit), None)


def side_value(side: Any, unit: str | None, tree: Expr) -> Value:
    value = to_value(side, unit)
    if tree.value is not None and tree.value.unit == value.unit and tree.op in ("symbol", "number"):
        value.exact = tree.value.exact
    return value


def restate_operands(expr: Expr, result: Value | None) -> None:
    """`P * theta / sin(theta)` reads P × 0.5236 rad / sin(30°), and `T.to("K") ** 4` reads (293.15 K)⁴."""
    _show_radians(expr, result is None or result.unit == "deg" or not expr.args)
    while expr.op == "convert" and expr.args:  # a closing conversion shows in the result
        expr = expr.args[0]
    if expr.args:
        _show_absolute(expr)


def _show_radians(node: Expr, stays_an_angle: bool) -> None:
    value = node.value
    if value is not None and value.unit == "deg" and not stays_an_angle and node.op not in ("number", "unit"):
        node.value = _rescaled(value, "rad", math.pi / 180)
    args = node.args
    if not args:
        return
    if node.op in COMPARISONS:
        stays_an_angle = node.sides is None or node.sides[0].unit == "deg"
    elif node.op == "call" and node.name not in _KEEP_THEIR_UNIT:
        stays_an_angle = node.name in _TRIGONOMETRY
    elif node.op in ("apply", "code", "index") or (node.op == "div" and args[1].op == "unit"):
        stays_an_angle = True
    elif node.op == "pow":
        stays_an_angle = False
    elif node.op == "div" and all(arg.value and arg.value.unit == "deg" and not arg.args for arg in args):
        return  # the degrees cancel
    for position, arg in enumerate(args):
        _show_radians(arg, stays_an_angle and not (node.op == "div" and position == 1))


def _show_absolute(node: Expr, unit: str | None = None) -> None:
    """`unit` is that of an enclosing conversion, which is not printed."""
    if node.op == "convert" or (node.op == "div" and node.args and node.args[1].op == "unit"):
        target = node.name if node.op == "convert" else node.args[1].value.unit  # type: ignore[index,union-attr]
        unit = target if target in ("K", "degR") else None
    value = node.value
    if unit and value is not None and value.unit in ("degC", "degF") and node.op != "unit":
        source, absolute = scale(value.unit), scale(unit)
        node.value = _rescaled(value, unit, source.factor / absolute.factor, source.offset / absolute.factor)
    if node.op not in ("apply", "code"):
        for arg in node.args or ():
            if unit or arg.args:
                _show_absolute(arg, unit)


def _rescaled(value: Value, unit: str, factor: float, offset: float = 0.0) -> Value:
    numbers = value.magnitude
    if isinstance(numbers, list):
        return Value([x * factor + offset for x in numbers], unit, value.shape)
    return Value((numbers or 0) * factor + offset, unit)
