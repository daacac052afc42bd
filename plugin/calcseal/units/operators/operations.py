"""The operators, on operands: a magnitude and its measure."""

import operator
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from calcseal.errors import UnitError
from calcseal.points import open_point
from calcseal.units.model.measure import PLAIN, Measure, rescale, split_factor
from calcseal.units.operators import magnitudes, rules, slips, turns
from calcseal.units.operators.operands import Operand, aligned_operands, as_number, make

_REAL = (float, int)


def add(left: Operand, right: Operand, sign: int) -> Any:
    (a, first), (b, second) = left, right
    if (first.offset or second.offset) and first.dimension == second.dimension:
        for_a, for_b, unit = rules.temperature_sum(first, second, sign)
        if sign > 0:
            slips.doubt_rise(b if first.offset else a)
        a, b = rescale(a, first, for_a), rescale(b, second, for_b)
    else:
        a, b, unit = aligned_operands(left, right, "add {} and {}" if sign > 0 else "subtract {1} from {0}")
    return make(a + b if sign > 0 else a - b, unit)


@lru_cache(maxsize=8192)
def _product(left: Measure, right: Measure, sign: int) -> tuple[rules.Outcome, str | None]:
    outcome = rules.product(left, right, sign)
    if right is PLAIN or (left is PLAIN and sign > 0):
        return outcome, None
    unit, doubt = turns.of_product(left, right, sign, outcome[0])
    if unit.units == outcome[0].units:
        return (unit, *outcome[1:]), doubt
    return (unit, *split_factor(left.exact_factor * right.exact_factor**sign / unit.exact_factor)), doubt


def product(magnitude: Any, left: Operand, right: Operand, sign: int = 1) -> Any:
    """Give `magnitude`, which is already worked out, the unit of `left * right**sign`."""
    (unit, times, over), doubt = _product(left[1], right[1], sign)
    if doubt:
        open_point(doubt, kind="turns")
    if times != over:
        magnitude = magnitude * times / over
    if right[1] is PLAIN:
        number = right[0]
    elif left[1] is not PLAIN:
        return make(magnitude, unit)
    elif sign > 0:
        number = left[0]
    else:
        return make(magnitude, turns.of_reciprocal(left[0], right[1], unit))
    if not isinstance(number, np.ndarray) and number in slips.CONVERSIONS:
        slips.doubt_conversion(unit, number)
    final = turns.scaled(unit, number, sign)
    if sign < 0:
        final = slips.over_a_factor(final, number)
    return make(magnitude if final is unit else rescale(magnitude, unit, final), final)


def multiply(left: Operand, right: Operand) -> Any:
    return product(left[0] * right[0], left, right)


def divide(left: Operand, right: Operand) -> Any:
    return product(left[0] / right[0], left, right, -1)


def multiply_matrices(left: Operand, right: Operand) -> Any:
    return product(magnitudes.as_magnitude(np.matmul(left[0], right[0])), left, right)


def divide_whole(left: Operand, right: Operand) -> tuple[Any, Any]:
    rules.require_absolute_zero(left[1], right[1], action="divide")
    a, b, unit = aligned_operands(left, right, "take the whole quotient or remainder of {} and {}")
    count, rest = magnitudes.divide_whole(a, b)
    return make(count, PLAIN), make(rest, unit)


def power(left: Operand, right: Operand) -> Any:
    base, unit = left
    exponent = right[0] if right[1] is PLAIN else as_number(make(*right), "An exponent")
    if isinstance(exponent, np.ndarray):
        return make(magnitudes.real_power(as_number(make(*left), "An array of powers"), exponent), PLAIN)
    raised = magnitudes.real_power(base, exponent)
    if unit is PLAIN:
        return make(raised, PLAIN)
    result, times, over = _power(unit, exponent)
    return make(raised if times == over else raised * times / over, result)


@lru_cache(maxsize=4096)
def _power(unit: Measure, exponent: float) -> rules.Outcome:
    result, times, over = rules.power(unit, exponent)
    return slips.of_root(turns.of_power(unit, exponent, result), exponent), times, over


def comparison(relation: Callable[[Any, Any], Any]) -> Callable[[Operand, Operand], Any]:
    is_ordered = relation not in (operator.eq, operator.ne)

    def compare(left: Operand, right: Operand) -> Any:
        a, b, unit = aligned_operands(left, right, "compare {} with {}")
        is_plain = type(a) in _REAL and type(b) in _REAL and not unit.offset
        if is_plain and magnitudes.are_apart(a, b):  # the usual case, quickly
            return relation(a, b)
        if is_ordered and (magnitudes.is_complex(a) or magnitudes.is_complex(b)):
            raise UnitError("A complex value is not more or less than another; compare abs(x) or x.real.")
        if unit.offset and left[1] is not right[1]:  # close to 0 °C is measured from absolute zero
            a, b = a * unit.factor + unit.offset, b * unit.factor + unit.offset
        return magnitudes.compare(a, b, relation)

    return compare
