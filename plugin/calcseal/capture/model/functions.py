"""The functions that have a mathematical form. They are known by identity, never by their spelling."""

import builtins
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from calcseal import maths
from calcseal.capture.model.entries import Trace
from calcseal.capture.model.sites import Node
from calcseal.capture.model.snapshots import Array, Listing
from calcseal.capture.model.values import is_reading, to_value, unit_of
from calcseal.record import FUNCTIONS
from calcseal.units import Quantity, q, u
from calcseal.units.operators.labelled import is_labelled

_SPELLINGS = {
    "fabs": "abs", "absolute": "abs", "fsum": "sum", "arcsin": "asin", "arccos": "acos", "arctan": "atan",
    "arctan2": "atan2", "deg2rad": "radians", "rad2deg": "degrees", "minimum": "min", "maximum": "max",
    "amin": "min", "amax": "max", "pow": "pow", "power": "pow", "array": "array", "asarray": "array",
}  # fmt: skip
_REDUCTIONS = frozenset({"min", "max", "sum", "mean", "all", "any", "abs"})
_CONVERSIONS = frozenset({"to", "m_as"})


def _known() -> Iterator[tuple[Any, str]]:
    yield q, "q"
    yield u, "q"
    yield float, "float"
    yield Quantity, "array"
    for module in (builtins, math, np, maths):
        for spelling in (*FUNCTIONS, *_SPELLINGS):
            if hasattr(module, spelling):
                yield getattr(module, spelling), _SPELLINGS.get(spelling, spelling)


_NAMES = {id(function): name for function, name in _known()}
_SECOND_ARGUMENT_IS_AN_AXIS = {id(function) for function in (np.min, np.max, np.amin, np.amax)}
_ARITY = {"atan2": (2,), "pow": (2,), "log": (1, 2), "round": (1, 2)}


def canonical_name(function: Any) -> str | None:
    """One of the record's FUNCTIONS, or "pow", "array", "float", "q", "to" or "m_as"."""
    if (name := _NAMES.get(id(function))) is not None:
        return name
    method = getattr(function, "func", function)  # pint hands out numpy's methods as partials
    owner = getattr(method, "__self__", None) if callable(method) else None
    if not (isinstance(owner, Quantity | np.generic) or type(owner) is np.ndarray or is_labelled(owner)):
        return None
    name = getattr(method if method is function else function.args[0], "__name__", None)
    return name if name in _REDUCTIONS or name in _CONVERSIONS else None


def argument_of(call: Node, trace: Trace, *names: str) -> Node | None:
    """The `x` of `all(x)` or `x.all()`, if `call` is of a function with one of these names."""
    if call.function is None:
        return None
    operands = call.children or call.function.children
    is_named = len(operands) == 1 and canonical_name(trace.value(call.function)) in names
    return operands[0] if is_named else None


def inside_all(node: Node, trace: Trace) -> Node | None:
    """The `x` of `all(x)`, and of a DataFrame's `x.all().all()`."""
    inner = argument_of(node, trace, "all")
    return inner and (inside_all(inner, trace) or inner)


def takes(function: Any, name: str, count: int) -> bool:
    """Whether `count` arguments mean what they do in mathematics: `np.log(x, y)` writes into `y`."""
    if isinstance(function, np.ufunc):
        return count == function.nin
    if name in ("min", "max", "hypot") and id(function) not in _SECOND_ARGUMENT_IS_AN_AXIS:
        return count >= 1
    return count in _ARITY.get(name, (1,))


def means_the_same(name: str, operands: list[Any], result: Any) -> bool:
    """Whether the function gave what the printed one would, in any unit."""
    if any(type(a) is Array and a.index and any(map(math.isnan, a.numbers)) for a in operands):
        return False  # pandas passes over NaN
    if name in ("all", "any") and type(result) is Array:
        return False  # by column
    if name in ("floor", "ceil", "round", "radians", "degrees", "float"):
        return all(unit is None or not to_value(unit).unit for unit in map(unit_of, [*operands, result]))
    if name in ("abs", "hypot", "sum") and is_reading(result):
        return False
    if name in ("min", "max", "sum", "mean") and len(operands) == 1:
        return to_value(result).shape is None and to_value(operands[0]).magnitude is not None
    return name == "array" or not any(type(operand) is Listing for operand in operands)
