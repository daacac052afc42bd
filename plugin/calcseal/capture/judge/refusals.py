"""Refusing what Python would let pass although it checks nothing, or not what its author meant."""

from __future__ import annotations

import math
from collections.abc import ItemsView, ValuesView
from functools import reduce
from types import FunctionType, GeneratorType
from typing import Any

import numpy as np

from calcseal.capture.judge.operands import truth_as_number
from calcseal.capture.model.entries import Trace
from calcseal.capture.model.functions import argument_of
from calcseal.capture.model.lifetimes import kind_of
from calcseal.capture.model.sites import Node
from calcseal.capture.model.snapshots import TRUTHS, is_number, native
from calcseal.errors import CheckError
from calcseal.record import COMPARISONS
from calcseal.units import Quantity
from calcseal.units.operators.labelled import is_labelled

_ORDERINGS = COMPARISONS - {"eq", "ne"}
_GROWING = {"mul": np.multiply, "pow": np.power}
_FLOAT = np.dtype(float)
_VIEWS = (set, frozenset, ValuesView, ItemsView)
_LAZY = (GeneratorType, map, filter)


def truth_of_condition(value: Any, code: str, lead: str = "") -> bool:
    """An array of conditions holds if all do. Anything else that Python would call true is an error."""
    if isinstance(value, TRUTHS):
        return bool(value)
    if (error := truth_as_number(value, code)) is not None:
        raise error
    value = native(value)
    if type(value) is np.ndarray and value.dtype.kind == "b":
        if value.size == 0:
            raise _nothing_compared(code)
        return bool(value.all())
    if is_labelled(value) and value.empty:
        raise _nothing_compared(code)
    if isinstance(value, tuple):
        raise CheckError(
            f"{lead}`{code}` is a tuple, not a condition; write `assert condition, message` unbracketed."
        )
    what = "a quantity" if isinstance(value, Quantity) else f"a value of type {type(value).__name__}"
    raise CheckError(f"{lead}`{code}` is {what}, not a condition; compare it, as in `demand <= capacity`.")


def _nothing_compared(code: str) -> CheckError:
    return CheckError(f"`{code}` compares no elements, so it checks nothing; the list or array is empty.")


def refuse_meaningless(trace: Trace) -> None:
    """Of a check whose condition has been evaluated."""
    for node in trace.site.judged:
        if not trace.ran(node):
            continue
        if node.op in _ORDERINGS:
            _refuse_ordering(node, trace)
        elif node.op == "not":
            operand = native(trace.value(node.children[0]))
            if isinstance(operand, np.ndarray) and operand.size > 1:
                raise CheckError(
                    f"`{trace.code(node)}` is ambiguous for an array; turn it round, or use any()."
                )
        elif node.function is not None:
            _refuse_call(node, trace)


def _refuse_ordering(node: Node, trace: Trace) -> None:
    sides = [trace.value(child) for child in node.children]
    if _is_finite(sides[0]) and _is_finite(sides[1]):
        return
    for child, side in zip(node.children, sides, strict=True):
        if type(side) is not Quantity and (error := truth_as_number(side, trace.code(child))):
            raise error
    sides = [native(side) for side in sides]
    if all(isinstance(side, list | tuple) for side in sides):
        fault = "compares lists, which Python decides by the first items that differ; make arrays of them"
    elif any(map(_is_text, sides)):
        fault = "compares text, which Python puts in alphabetical order; compare numbers"
    elif any(isinstance(side, TRUTHS) for side in sides):
        fault = "compares true or false with a number; see to its brackets"
    elif any(isinstance(side, complex) for side in sides):
        fault = "compares a complex number; look for the root of a negative value"
    elif all(map(_is_infinite, sides)):
        fault = "compares two infinities; look for an overflow or a division by zero"
    else:
        return
    raise CheckError(f"`{trace.code(node)}` {fault}.")


def _is_finite(value: Any) -> bool:
    number = value.magnitude if type(value) is Quantity else value
    return type(number) is int or (type(number) is float and math.isfinite(number))


def _is_text(value: Any) -> bool:
    if is_labelled(value) or type(value) is np.ndarray:
        return value.size > 0 and isinstance(np.asarray(value).flat[0], str)
    return isinstance(value, str)


def _is_infinite(value: Any) -> bool:
    number = value.magnitude if isinstance(value, Quantity) else value
    return isinstance(number, float) and math.isinf(number)


def _refuse_call(call: Node, trace: Trace) -> None:
    assert call.function is not None
    function = trace.value(call.function)
    if function is max or function is min or function is abs:
        return
    if (argument := argument_of(call, trace, "all", "any")) is not None:
        _refuse_members(trace.value(argument), trace.code(argument), function in (all, any))
    elif call.children and function is bool and is_number(number := trace.value(call.children[0])):
        truth_of_condition(number, trace.code(call.children[0]))
    elif call.children and function is np.allclose and np.size(trace.value(call.children[0])) == 0:
        raise _nothing_compared(trace.code(call))


def _refuse_members(members: Any, code: str, is_builtin: bool) -> None:
    """Of what `all` or `any` was given."""
    if isinstance(members, _VIEWS):
        members = list(members)
    if isinstance(members, np.ndarray | Quantity) or is_labelled(members):
        truth_of_condition(members, code)
    elif issubclass(kind_of(members), _LAZY) and not is_builtin:
        raise CheckError(f"numpy takes `{code}` as true without running it; use Python's own all() or any().")
    elif isinstance(members, list | tuple):
        if not members:
            raise _nothing_compared(code)
        for member in members:
            if not isinstance(member, TRUTHS):
                truth_of_condition(member, code, "An item of ")


def is_condition(value: Any) -> bool:
    """A truth, an array or list of them, or a truth with its message."""
    if type(value) in (list, tuple) and value:
        value = value[0]
    value = native(value) if is_labelled(value) else value
    return isinstance(value, TRUTHS) or (type(value) is np.ndarray and value.dtype.kind == "b")


def is_false_condition(value: Any) -> bool:
    parts = value if type(value) in (list, tuple) else [value]
    return is_condition(value) and not all(np.all(native(part)) for part in parts if is_condition(part))


def unasserted(code: str) -> CheckError:
    return CheckError(f"`{code}` is a condition that nothing checks; put `assert` before it.")


def unraised(code: str) -> CheckError:
    return CheckError(f"`{code}` stops nothing; put `raise` before it.")


def discarded(trace: Trace, value: Any, has_failed: bool) -> CheckError | None:
    """Of a statement that is an expression. A function may return the outcome of a check that it made."""
    root = trace.site.root
    assert root is not None
    if not has_failed and root.op not in ("and", "or") and is_false_condition(value):
        return unasserted(trace.code(root))
    if isinstance(value, _LAZY):
        return CheckError(f"`{trace.code(root)}` does not run until it is looped over; write a `for` loop.")
    if isinstance(value, Exception) and root.function and type(value).__name__ == root.function.key:
        return unraised(trace.code(root))
    if root.op == "name" and isinstance(value, FunctionType):
        return CheckError(f"`{root.name}` is not called; write `{root.name}(...)`.")
    return None


def overflow(index: int, trace: Trace, result: Any) -> CheckError | None:
    """numpy's whole numbers wrap round silently, as 60 000⁴ does."""
    node = trace.site.nodes[index]
    if (
        node.op not in _GROWING
        or isinstance(result, Quantity)
        or getattr(result, "dtype", _FLOAT).kind not in "iu"
    ):
        return None
    operands = [trace.value(child) for child in node.children]
    if any(operand is result for operand in operands):  # changed in place, so the operand is gone
        return None
    with np.errstate(all="ignore"):
        true = reduce(_GROWING[node.op], (np.asarray(operand, dtype=float) for operand in operands))
    if not np.any(np.abs(true) > np.iinfo(getattr(result.dtype, "numpy_dtype", result.dtype)).max):
        return None
    return CheckError(
        f"`{trace.code(node)}` overflows numpy's whole numbers; make the array with dtype=float."
    )
