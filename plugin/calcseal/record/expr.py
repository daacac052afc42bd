"""Values and expression trees."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Literal


class Part:
    """Base of the record's classes: slotted dataclasses, which pydantic validates.

    A large schedule holds a million tree nodes, and a `BaseModel` instance is several times their size.
    A field added to a released format must default to `None`, which is not written, so digests hold.
    """

    __slots__ = ()
    __pydantic_config__: ClassVar[Any] = {"extra": "forbid", "ser_json_inf_nan": "strings"}


@dataclass(slots=True)
class Value(Part):
    """A number, array, truth value, text or other object, as it is to be printed."""

    magnitude: int | float | list[float] | None = None
    """At full precision. An array is flattened row by row. NaN and the infinities are written as strings."""
    unit: str | None = None
    """Set with `magnitude`, and spelled as pint reads it: "kN*m", "mm**4", "" for a plain number."""
    shape: list[int] | None = None
    """Of an array. If `magnitude` is shorter than this implies, it holds the first and last elements only."""
    exact: bool | None = None
    """The author typed it, so it prints unrounded and without padding zeros."""
    truth: bool | None = None
    """Of a condition. An array of conditions has 0 and 1 in `magnitude`, and is true if all are."""
    text: str | None = None
    """A string."""
    label: str | None = None
    """Stands for any other object: its name or a short listing. Empty if there is nothing useful to show."""
    index: list[str] | None = None
    """Of a pandas Series: the label of each number in `magnitude`."""
    complex: list[float] | None = None
    """In place of `magnitude`: the real and imaginary parts of a complex number, in `unit`."""
    latex: str | None = None
    """Of a sympy value, whose `label` is its plain text."""
    feet_and_inches: bool | None = None
    """A length in inches that was typed as 12'-6" is, and prints so."""


MAX_DEPTH = 60
"""Of an expression tree. What lies deeper in a formula is recorded as code."""
MAX_ELEMENTS = 1000
"""Of an array that is recorded whole."""

COMPARISONS = frozenset({"lt", "le", "gt", "ge", "eq", "ne"})

Op = Literal[
    # Leaves; each has a `value`.
    "number",  # a literal, with its unit if written `8 * u.ft` or `q("8 ft")`; also a literal string or bool
    "unit",  # a bare unit, as in `f_c / u.psi`; its value is 1 of that unit
    "constant",  # `name` is "pi", "e", "tau" or "inf"
    "symbol",  # `name` is a variable, or a path such as "weak.P_cr"; `cites` the step that defined it
    "hidden",  # a `_name`, which prints as its value
    # Arithmetic on `args`.
    "add",  # a run of + and -, worked from the left: a - b + c is add(a, minus(b), c)
    "minus",  # a subtracted term of an "add", never its first
    "mul",  # a run of *, worked from the left
    "div", "floordiv", "mod", "pow", "neg", "pos",
    "call",  # `name` is one of FUNCTIONS, known by identity and not by spelling; has a `value`
    "list",  # a list or tuple written out, or `np.array` of one
    "index",  # args[0][args[1]], with one whole-number index; has a `value`
    "matmul",  # the matrix product of two matrices or vectors
    "integral",  # of args[0] over the variable `name`, from args[1] to args[2]; has a `value`
    "variable",  # `name` is that of the enclosing integral; neither it nor what depends on it has a value
    "convert",  # args[0].to(name): the same quantity
    # Conditions; each has a `value` with its truth.
    "lt", "le", "gt", "ge", "eq", "ne",
    "chain",  # a < b < c: `args` are the comparisons, and each repeats the operand that it shares
    "and", "or", "not",
    "approx",  # one side of eq or ne: args[0] is the expected value, `value` the absolute tolerance
    "ifelse",  # args are the test, the value if true and the value if false
    # Python with no mathematical form; each has a `value`.
    "apply",  # a call of the function `name`. If its working is recorded, `cites` the step of its result
    "keyword",  # name=args[0], among the args of an "apply"; has no value
    "code",  # `name` is the source text, and `args` are the recorded symbols that it reads
]  # fmt: skip

FUNCTIONS = frozenset({
    "sqrt", "cbrt", "exp", "log", "log10", "log2", "abs", "hypot",
    "sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh",
    "asin", "acos", "atan", "atan2",  # these four give radians
    "radians", "degrees",  # of a plain number, giving a plain number
    "floor", "ceil", "round",  # of a dimensionless value; round takes an optional count of decimals
    "min", "max",  # of one array or list, or element by element of several arguments
    "sum", "mean", "all", "any",  # of one array or list
    "transpose", "trace", "inv", "det",  # of a matrix
    "linsolve",  # of a matrix and a right-hand side
    "eigenvalues",  # in rising order: of a symmetric matrix, or of it and a mass matrix
    "real", "imag", "conj", "arg",  # of a complex number; arg gives radians
})  # fmt: skip


@dataclass(slots=True)
class Expr(Part):
    """One node of an expression, as it was evaluated."""

    op: Op
    args: list[Expr] | None = None
    name: str | None = None
    value: Value | None = None
    cites: int | None = None
    """Index of an earlier step of the same sheet."""
    skipped: bool | None = None
    """Python did not evaluate this subtree (short circuit, arm not taken): only literals have values."""
    sides: list[Value] | None = None
    """Of a comparison of numbers: both sides in one unit. For arrays, those of the governing element."""
    element: int | None = None
    """Of a comparison of arrays: the flat index of the governing element."""
    utilization: float | None = None
    """Of a comparison within a check: demand over capacity, where that means something."""

    def walk(self) -> Iterator[Expr]:
        """This node and all below it, parents first, left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            if node.args:
                stack.extend(reversed(node.args))
