"""What a condition says: its two sides and its utilization."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from calcseal.capture.judge.labels import label_of
from calcseal.capture.model.entries import Compared, Trace
from calcseal.capture.model.functions import argument_of, canonical_name, inside_all
from calcseal.capture.model.sites import Node
from calcseal.capture.model.snapshots import TRUTHS, is_numbers, native, snapshot
from calcseal.record import COMPARISONS
from calcseal.units import Quantity, Unit
from calcseal.units.approx import Approx, as_array
from calcseal.units.model.measure import NUMBER, PLAIN, Measure, measure, rescale
from calcseal.units.model.pint_private import terms_of
from calcseal.units.operators.operands import make


def compared(node: Node, trace: Trace) -> Compared | None:
    """None unless numbers were compared. For arrays, this must be asked before the statement is settled."""
    if node.index not in trace.compared:
        trace.compared[node.index] = _compare(node, trace)
    return trace.compared[node.index]


def utilization_of(node: Node, trace: Trace) -> float | None:
    if node.op in COMPARISONS:
        sides = compared(node, trace)
        return None if sides is None else sides.utilization
    if (inner := inside_all(node, trace)) is not None:
        is_whole = isinstance(trace.value(node), TRUTHS) and node.index not in trace.unvouched
        return utilization_of(inner, trace) if is_whole else None
    if node.op not in ("and", "chain", "or"):
        return None
    parts = [
        (trace.truths[child.index], utilization_of(child, trace))
        for child in node.children
        if child.index in trace.truths
    ]
    ratios = [ratio for _, ratio in parts if ratio is not None]
    if node.op == "or" and parts[-1][0]:
        return parts[-1][1]
    if any(ratio is None and not holds for holds, ratio in parts):
        return None
    return (min if node.op == "or" else max)(ratios, default=None)


def _compare(node: Node, trace: Trace) -> Compared | None:
    operands = [native(trace.value(child)) for child in node.children]
    outcome = trace.value(node)
    holds = native(outcome)
    if not (_is_scalar(operands[0]) and _is_scalar(operands[1])):
        if (found := _as_numbers(operands, holds)) is None:
            return None
        operands, holds = found
    left, right, unit = _in_one_unit(*operands)
    demand, capacity = (right, left) if node.op in ("gt", "ge") else (left, right)
    meaningful = (
        node.op not in ("eq", "ne")
        and not _is_literal_zero(node.children[node.op in ("gt", "ge")], trace)
        and (unit is None or not unit.offset)
    )
    element = at = None
    is_floor = meaningful and _is_floor(node, trace)
    if isinstance(left, np.ndarray) or isinstance(right, np.ndarray):
        left, right, demand, capacity, holds = np.broadcast_arrays(left, right, demand, capacity, holds)
        if left.size == 0:
            return None
        is_mirrored = is_floor and np.all(demand < 0)
        sides = (-capacity, -demand) if is_mirrored else (demand, capacity)
        element, ratio = _governing(*sides, holds, meaningful)
        at = label_of(outcome, element)
        worst = int(np.argmin(np.where(holds, demand + np.abs(capacity), np.inf)))
        demand, capacity = demand.flat[worst].item(), capacity.flat[worst].item()
        left, right = left.flat[element].item(), right.flat[element].item()
    elif is_floor and demand < 0 and capacity < 0:
        ratio = _ratio(-capacity, -demand)
    else:
        ratio = _ratio(demand, capacity) if meaningful else None
    negative = (demand, capacity) if meaningful and capacity != 0 and demand < -abs(capacity) else None
    if unit is not None:
        left, right = make(left, unit), make(right, unit)
        negative = negative and (make(demand, unit), make(capacity, unit))
    return Compared(left, right, element, ratio, at, negative)


def is_negated(node: Node, trace: Trace) -> bool:
    """Written with its minus sign, as `-f`, `-0.6 * f_ck` and `q("-5 kN")` are."""
    if node.op in ("mul", "div"):
        return is_negated(node.children[0], trace)
    is_typed = node.function is not None and canonical_name(trace.value(node.function)) == "q"
    return node.op == "neg" or (is_typed and str(node.children[0].constant).lstrip().startswith(("-", "−")))


def _is_floor(node: Node, trace: Trace) -> bool:
    """Whether the lesser side is the limit, as in `-f <= sigma`. Below zero, the ratio is inverted."""
    lesser = node.children[node.op in ("gt", "ge")]
    if trace.site.has_chain:
        chains = (other.children for other in trace.site.nodes if other.op == "chain")
        if any(node in links and node is links[-1 if node.op in ("gt", "ge") else 0] for links in chains):
            return True
    return is_negated(lesser, trace)


def _is_scalar(side: Any) -> bool:
    return type(side.magnitude if type(side) is Quantity else side) in (float, int)


def _as_numbers(operands: list[Any], holds: Any) -> tuple[list[Any], Any] | None:
    """Both sides as numbers or arrays, and the outcome for each element."""
    for place, operand in enumerate(operands):
        if isinstance(operand, Approx) and is_numbers(snapshot(operands[1 - place])):
            holds = operand.matches(operands[1 - place])
            operands = [as_array(side.expected if isinstance(side, Approx) else side) for side in operands]
            break
    if not all(is_numbers(snapshot(side)) and not isinstance(side, Unit) for side in operands):
        return None
    if any(isinstance(side, list | tuple) for side in operands):
        if not isinstance(holds, np.ndarray):  # Python compared the lists whole
            return None
        operands = [as_array(side) for side in operands]
    return [side.item() if type(side) is np.ndarray and not side.ndim else side for side in operands], holds


def _in_one_unit(*sides: Any) -> tuple[Any, Any, Measure | None]:
    """That of the first side that has one. A ratio beside a plain number is plain; zero suits any unit."""
    units = [measure(terms_of(side)) if isinstance(side, Quantity) else None for side in sides]
    numbers = [side if unit is None else side.magnitude for side, unit in zip(sides, units, strict=True)]
    first, second = units
    if first is second:
        return numbers[0], numbers[1], first
    if first and second and (first.dimension == NUMBER) == (second.dimension == NUMBER):
        return numbers[0], sides[1].m_as(first.units), first
    own = 0 if second is None or (first and first.dimension != NUMBER) else 1
    unit, other = units[own], numbers[1 - own]
    if unit and unit.dimension == NUMBER and (other if type(other) in (float, int) else np.any(other)):
        numbers[own], unit = rescale(numbers[own], unit, PLAIN), PLAIN
    return numbers[0], numbers[1], unit


def _ratio(demand: Any, capacity: Any) -> float | None:
    try:
        demand, capacity = float(demand), float(capacity)
    except OverflowError:
        return None
    if 0 <= demand < math.inf and 0 < capacity < math.inf and math.isfinite(ratio := demand / capacity):
        return ratio
    return None


def _governing(demand: Any, capacity: Any, holds: Any, meaningful: bool) -> tuple[int, float | None]:
    """The element with the greatest ratio; failing that, the first that is false."""
    if meaningful:
        with np.errstate(all="ignore"):
            ratios = np.true_divide(demand, capacity)
        if np.all(np.isfinite(ratios) & np.isfinite(capacity) & (capacity > 0)) and np.any(demand >= 0):
            element = int(np.argmax(ratios if np.all(holds) else np.where(holds, -np.inf, ratios)))
            return element, float(ratios.flat[element])
    return int(np.argmin(holds)), None


def _is_literal_zero(node: Node, trace: Trace) -> bool:
    """`x > 0`, `x > 0 * u.kN` and `x > q("0 kN")` test a sign; they have no demand."""
    if node.op == "literal":
        return bool(node.constant == 0)
    if node.op in ("mul", "div", "neg"):
        units_only = all(isinstance(trace.value(child), Unit) for child in node.children[1:])
        return units_only and _is_literal_zero(node.children[0], trace)
    if (inner := argument_of(node, trace, "float", "array")) is not None:
        return _is_literal_zero(inner, trace)
    if node.function is not None and canonical_name(trace.value(node.function)) == "q":
        return not np.any(getattr(trace.value(node), "magnitude", 1))
    return False
