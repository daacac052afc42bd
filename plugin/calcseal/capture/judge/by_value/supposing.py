"""Working out code that did not run, on the values at hand.

Nothing of the author's is run. This does arithmetic on plain values, calls the functions of mathematics, and
reads its way through the author's own functions. At anything else it gives up.
"""

from __future__ import annotations

import ast
import builtins
import inspect
import operator
import sys
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from enum import Enum
from functools import cached_property
from itertools import count, pairwise
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from calcseal import points
from calcseal.authorship import is_authored_code
from calcseal.capture.model.blocks import FUNCTIONS
from calcseal.capture.model.functions import canonical_name
from calcseal.capture.model.lifetimes import locals_of
from calcseal.capture.model.provenance import has_inputs
from calcseal.capture.model.snapshots import NUMBERS, TRUTHS, native
from calcseal.capture.model.source import Span, span_of
from calcseal.capture.model.syntax_trees import syntax_of, written_out
from calcseal.python314 import TemplateStr, signature_of
from calcseal.units import Quantity, Unit, q, u
from calcseal.units.operators.labelled import is_labelled


def _product(left: Any, right: Any) -> Any:
    """A list that is repeated could fill the memory."""
    for items, times in ((left, right), (right, left)):
        if type(items) in (list, tuple, str) and len(items) * times > _LONGEST:
            raise Unknown
    return left * right


_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: _product, ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv, ast.Mod: operator.mod, ast.MatMult: operator.matmul,
    ast.Pow: lambda base, exponent: (float(base) if type(base) is int else base) ** exponent,
    ast.BitAnd: operator.and_, ast.BitOr: operator.or_, ast.USub: operator.neg, ast.UAdd: operator.pos,
    ast.Not: operator.not_, ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt,
    ast.GtE: operator.ge, ast.Eq: operator.eq, ast.NotEq: operator.ne, ast.Is: operator.is_,
    ast.IsNot: operator.is_not,
    ast.In: lambda item, whole: item in whole, ast.NotIn: lambda item, whole: item not in whole,
}  # fmt: skip
_PLAIN = (*NUMBERS, *TRUTHS, str, complex, range, type(None), Quantity, Unit, Enum)
_WITH_SUBCLASSES = (np.number, Enum)
"""A subclass of any other plain type may have operators of the author's."""
_METHODS: dict[type, tuple[str, ...]] = {
    dict: ("items", "keys", "values"),
    str: ("startswith", "endswith", "lower", "upper", "strip"),
}
_LONGEST = 10_000
"""Items of all the comprehensions in one supposition, and of a range."""
_DEEPEST = 6
"""The author's functions, within one another."""
_UNKNOWN = object()


class Unknown(Exception):
    """The value cannot be told without running the author's code."""


@contextmanager
def quietly() -> Iterator[None]:
    """A supposed value raises no point and no warning, and any error in it only makes it unknown."""
    try:
        with points.unheard(), np.errstate(all="ignore"):
            yield
    except Exception as error:
        raise Unknown from error


def variables_at_hand() -> dict[str, Any]:
    """Those of the innermost function of the author's that is running."""
    frame = sys._getframe(1)
    while frame.f_back is not None and not is_authored_code(frame.f_code.co_filename):
        frame = frame.f_back
    return {**frame.f_globals, **locals_of(frame)}


class Supposition:
    def __init__(
        self, variables: Mapping[str, Any], known: Mapping[Span, Any] | None = None, depth: int = 0
    ) -> None:
        """`known` are the values of parts of an expression, by their place in its file."""
        self._variables: ChainMap[str, Any] = ChainMap({}, variables, vars(builtins))  # type: ignore[arg-type]
        self._known = known or {}
        self._depth = depth
        self._items_made = count()
        self.checks: list[tuple[ast.Assert, bool]] = []
        """Each `assert` that was met, and whether it would hold."""

    @property
    def would_fail(self) -> bool:
        return not all(holds for _, holds in self.checks)

    def value(self, node: ast.expr) -> Any:
        with quietly():
            return self._value(node)

    def run(self, node: ast.stmt) -> None:
        """One statement. If it is unknown, so are the names that it sets from here on."""
        try:
            with quietly():
                self._block([node])
        except Unknown:
            stored = (n for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))
            self._variables.update((name.id, _UNKNOWN) for name in stored)
            raise

    def holds(self, condition: ast.expr) -> bool:
        with quietly():
            return _truth(self._value(condition))

    def holds_for_all(self, node: ast.GeneratorExp) -> bool:
        with quietly():
            return all(_truth(inner._value(node.elt)) for inner in self._passes(node.generators))

    # Statements

    def _block(self, body: list[ast.stmt]) -> tuple[Any] | None:
        """What it returns, if it does."""
        for place, node in enumerate(body):
            match node:
                case ast.Assign([target], value) | ast.AnnAssign(target, value=ast.expr() as value):
                    self._bind(target, self._value(value))
                case ast.AugAssign(target):
                    self._bind(target, self._value(written_out(node)))
                case ast.Assert(test) if not isinstance(node.msg, ast.Compare):
                    self.checks.append((node, _truth(self._value(test))))
                case ast.If(test, one, other):
                    taken, passed_by = (one, other) if _truth(self._value(test)) else (other, one)
                    returned = self._block(taken)
                    if any(map(_may_hold_a_check, passed_by + body[place + 1 :] * bool(returned))):
                        raise Unknown  # nobody has judged the checks on the way not taken
                    if returned:
                        return returned
                case ast.Return(value) if place == len(body) - 1:
                    return (value and self._value(value),)
                case (
                    ast.Expr(ast.Call(ast.Name("print")))
                    | ast.Expr(ast.Constant() | ast.JoinedStr() | TemplateStr())
                    | ast.Pass()
                ):
                    pass
                case ast.Expr(ast.Call() as call):
                    self._value(call)
                case _:
                    raise Unknown
        return None

    def _bind(self, target: ast.expr, value: Any) -> None:
        if isinstance(target, ast.Name):
            self._variables[target.id] = value
        elif isinstance(target, ast.Tuple | ast.List):
            for part, item in zip(target.elts, _listed(value), strict=True):
                self._bind(part, item)
        else:
            raise Unknown

    # Expressions

    def _value(self, node: ast.expr) -> Any:
        if self._known and span_of(node) in self._known:
            return self._known[span_of(node)]
        match node:
            case ast.Constant(constant):
                return constant
            case ast.Name(name) if (value := self._variables[name]) is not _UNKNOWN:
                return value
            case ast.Attribute(owner, name):
                return _attribute(self._value(owner), name)
            case ast.Subscript(owner, key) if type(whole := self._value(owner)) in _SUBSCRIPTED:
                return whole[self._plain(key)]
            case ast.BinOp(left, op, right):
                return _OPERATORS[type(op)](self._plain(left), self._plain(right))
            case ast.UnaryOp(op, operand):
                return _OPERATORS[type(op)](self._plain(operand))
            case ast.Compare(left, ops, others):
                links = zip(ops, pairwise(map(self._plain, [left, *others])), strict=True)
                outcomes = [_OPERATORS[type(op)](*sides) for op, sides in links]
                return all(outcomes) if outcomes[1:] else outcomes[0]
            case ast.BoolOp(op, parts):
                return (all if isinstance(op, ast.And) else any)(_truth(self._value(part)) for part in parts)
            case ast.IfExp(test, one, other):
                return self._value(one if _truth(self._value(test)) else other)
            case ast.List(items) | ast.Tuple(items):
                return (list if isinstance(node, ast.List) else tuple)(map(self._value, items))
            case ast.GeneratorExp(item, loops) | ast.ListComp(item, loops):
                return [inner._value(item) for inner in self._passes(loops)]
            case ast.Call(function, args, keywords):
                named = {keyword.arg or "": self._value(keyword.value) for keyword in keywords}
                return self._call(self._value(function), [*map(self._value, args)], named)
        raise Unknown

    def _plain(self, node: ast.expr) -> Any:
        return _plain(self._value(node))

    def _passes(self, loops: list[ast.comprehension]) -> Iterator[Supposition]:
        """For each item of a comprehension, a supposition that holds its variables."""
        if not loops:
            yield self
            return
        for item in _listed(self._value(loops[0].iter)):
            if next(self._items_made) >= _LONGEST:
                raise Unknown
            inner = self._inner(self._variables, self._depth)
            inner._bind(loops[0].target, item)
            if all(_truth(inner._value(test)) for test in loops[0].ifs):
                yield from inner._passes(loops[1:])

    def _inner(self, variables: Mapping[str, Any], depth: int) -> Supposition:
        inner = Supposition(variables, depth=depth)
        inner.checks, inner._items_made = self.checks, self._items_made
        return inner

    def _call(self, function: Any, args: list[Any], named: dict[str, Any]) -> Any:
        owner = getattr(function, "__self__", None)
        if canonical_name(function) or function in (bool, int, len, range):
            if _leaves_a_mark(function, _plain(args), _plain(named)):
                raise Unknown
            return function(*args, **named)
        if function is zip:
            return list(zip(*map(_listed, args), strict=True))
        if type(owner) in _METHODS and function.__name__ in _METHODS[type(owner)]:
            result = function(*_plain(args))
            return list(result) if type(owner) is dict else result
        if type(function) is not FunctionType:
            raise Unknown
        if (function.__module__, function.__name__) == ("calcseal.inputs.declare", "given"):
            return q(args[0]) if isinstance(args[0], str) else _plain(args[0])
        return self._read_through(function, args, named)

    def _read_through(self, function: FunctionType, args: list[Any], named: dict[str, Any]) -> Any:
        """The value of a call of one of the author's functions."""
        if getattr(function, "__calcseal_formula__", False):
            function = inspect.unwrap(function)
        code = function.__code__
        heads = (block.head for block in FUNCTIONS.get(code.co_name, ()))
        head = next(h for h in heads if h.source.path == code.co_filename and h.line >= code.co_firstlineno)
        definition = syntax_of(head.source).statement(head)
        if not isinstance(definition, ast.FunctionDef) or self._depth >= _DEEPEST:
            raise Unknown
        arguments = signature_of(function).bind(*args, **named)
        arguments.apply_defaults()
        enclosing = inspect.getclosurevars(function).nonlocals
        inner = self._inner(ChainMap(arguments.arguments, enclosing, function.__globals__), self._depth + 1)  # type: ignore[arg-type]
        return (inner._block(definition.body) or (None,))[0]


_SUBSCRIPTED = (list, tuple, dict, np.ndarray, Quantity)


def _plain(value: Any) -> Any:
    """The value itself, if no operator on it could run the author's code."""
    if type(value) in (list, tuple, dict):
        for item in value.values() if type(value) is dict else value:
            _plain(item)
    elif type(value) is range and len(value) > _LONGEST:
        raise Unknown
    elif type(value) is np.ndarray:
        if value.dtype.kind == "O":
            raise Unknown
    elif type(value) not in _PLAIN and not isinstance(value, _WITH_SUBCLASSES):
        raise Unknown
    return value


def _leaves_a_mark(function: Any, args: list[Any], named: dict[str, Any]) -> bool:
    """numpy writes into an array that it is given for the result, and warns of the mean of nothing."""
    if "out" in named or (isinstance(function, np.ufunc) and len(args) > function.nin):
        return True
    if canonical_name(function) != "mean":
        return False
    return not len(args[0] if args else getattr(function, "func", function).__self__)


def _truth(value: Any) -> bool:
    """An array of conditions holds if all do, as in a check."""
    value = native(value) if is_labelled(value) else value
    if isinstance(value, TRUTHS) or (type(value) is np.ndarray and value.dtype.kind == "b" and value.size):
        return bool(np.all(value))
    raise Unknown


def _listed(values: Any) -> list[Any]:
    is_known = type(values) in (*_SUBSCRIPTED, range) or hasattr(type(values), "_fields")
    if not is_known or not 0 < len(values) <= _LONGEST:
        raise Unknown
    return list(values)


def _attribute(owner: Any, name: str) -> Any:
    """A property is the author's code, or may remember that it was read."""
    is_a_property = isinstance(inspect.getattr_static(type(owner), name, None), property | cached_property)
    if is_a_property and not type(owner).__module__.startswith(("calcseal.", "numpy")):
        raise Unknown
    is_stored = name in getattr(owner, "_fields", ()) if isinstance(owner, tuple) else has_inputs(owner)
    is_plain = type(owner) in (ModuleType, *_SUBSCRIPTED, *_PLAIN) or isinstance(owner, _WITH_SUBCLASSES)
    if is_stored or is_plain or owner is u:
        return getattr(owner, name)
    stored = inspect.getattr_static(owner, name)
    if hasattr(type(stored), "__get__"):  # a method, a slot or another descriptor
        raise Unknown
    return stored


def _may_hold_a_check(node: ast.stmt) -> bool:
    calls = (part.value for part in ast.walk(node) if isinstance(part, ast.Expr))
    return any(isinstance(p, ast.Assert) for p in ast.walk(node)) or any(
        isinstance(c, ast.Call) for c in calls
    )
