"""What is known about a statement before it runs. Instrumented code names these by their index."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from calcseal.capture.model.source import SourceText, Span
from calcseal.capture.model.tags import read_tags, split_flags
from calcseal.errors import InputError
from calcseal.record import COMPARISONS

# No identifier can clash with these, and the underscore keeps them out of `import *`.
RUNTIME = "_@calcseal"
FRAME = "_@frame"


@dataclass(slots=True, eq=False)
class Node:
    """A subexpression. Its value is kept under `index` while the statement runs."""

    op: str
    index: int
    span: Span
    children: list[Node] = field(default_factory=list)
    name: str | None = None
    """A variable or dotted path, a keyword, the spelling of the function called, or the text of code."""
    key: str | None = None
    """The last part of a path; for a call, the name that an input declared by it should take."""
    function: Node | None = None
    """Of a call. For a method, its one child is the receiver."""
    constant: Any = None
    """Of a literal; or the keys of a dictionary, if they are literals."""
    reads: tuple[str, ...] = ()
    """The variables in code that is not looked into."""

    def walk(self) -> Iterator[Node]:
        yield self
        if self.function is not None:
            yield from self.function.walk()
        for child in self.children:
            yield from child.walk()


class Target(NamedTuple):
    name: str
    node: Node | None
    """The expression whose value it takes. Without one, the value is handed over after the assignment."""
    position: int | None = None
    """Its place in the sequence that is unpacked."""


class Remark(NamedTuple):
    text: str
    kind: str | None = None
    """Of an open point. Without one, it is an error."""
    left_over: str | None = None
    """A name from the last pass of a loop. There is no point if that pass was the worst."""


class Verdict(NamedTuple):
    """A text, or a part of an f-string, by which a file says that a design fails."""

    text: str
    line: int


@dataclass(slots=True, eq=False)
class Site:
    """A statement."""

    source: SourceText
    line: int
    column: int = 0
    scope: Scope | None = None
    """The function that it is in."""
    description: str | None = None
    reference: str | None = None
    text: str | None = None
    """The head of a loop, or a constant message of a check."""
    nodes: list[Node] = field(default_factory=list)
    root: Node | None = None
    watched: list[int] = field(default_factory=list)
    """The nodes whose NaN would taint the result."""
    deciding: set[int] = field(default_factory=set)
    """The operands of comparisons, `min` and `max`, where a NaN would vanish."""
    reductions: list[Node] = field(default_factory=list)
    """The calls, such as `sum(...)`, whose comprehension's items are gathered."""
    alternatives: tuple[Node, ...] = ()
    """Each `or`, `|` and `any(...)` of the author's."""
    targets: list[Target] = field(default_factory=list)
    is_check: bool = False
    is_assert: bool = False
    """And not one such as `assert False`, which is meant never to be reached."""
    is_conditional: bool = False
    """It stands in an arm of an `if` or a `match`."""
    is_plumbing: bool = False
    is_result: bool = False
    is_detailing: bool = False
    is_case: bool = False
    reached: bool = False
    skipped: Literal["holds", "unknown", "fails"] | None = None
    """Of an `if`: the worst that the checks which it has passed by would have done."""
    remarks: tuple[Remark, ...] = ()
    """What its text alone shows to be amiss. They are raised if it runs."""
    verdicts: tuple[Verdict, ...] = ()
    """Those of its file."""
    inner_calls: tuple[str, ...] = ()
    """The functions called in code that is not looked into."""
    has_chain: bool = False
    has_is_or_in: bool = False
    hidden: bool = False
    """It assigns only `_names`."""

    _judged: list[Node] | None = None

    @property
    def judged(self) -> list[Node]:
        """The nodes at which a condition can go wrong: comparisons, `not` and calls."""
        if self._judged is None:
            self._judged = [n for n in self.nodes if n.op in COMPARISONS or n.op == "not" or n.function]
        return self._judged

    def annotate(self, first: int, last: int) -> None:
        """From the trailing comments of these lines."""
        self.description, references = self.source.annotation(first, last)
        if not references:
            self.is_plumbing = self.is_result = self.is_detailing = self.is_case = False
            self.reference = None
            return
        flags, self.reference = split_flags(references)
        self.is_plumbing = "plumbing" in flags
        self.is_result = "result" in flags
        self.is_detailing = "detailing" in flags
        self.is_case = "case" in flags
        try:
            read_tags(self.reference or "")
        except InputError as error:
            self.remarks += (Remark(str(error)),)


@dataclass(slots=True, eq=False)
class Scope:
    """A function."""

    file: str
    name: str
    parameters: list[str]
    is_calc: bool = False
    outer: Scope | None = None
    keywords: str | None = None
    """The name of its `**keywords`."""

    @property
    def path(self) -> str:
        return self.name if self.outer is None else f"{self.outer.path}.{self.name}"


OPERATORS: dict[type, str] = {
    ast.Add: "add", ast.Sub: "add", ast.Mult: "mul", ast.Div: "div", ast.FloorDiv: "floordiv", ast.Mod: "mod",
    ast.Pow: "pow", ast.MatMult: "matmul", ast.USub: "neg", ast.UAdd: "pos", ast.And: "and", ast.Or: "or",
    ast.Lt: "lt", ast.LtE: "le", ast.Gt: "gt", ast.GtE: "ge", ast.Eq: "eq", ast.NotEq: "ne",
}  # fmt: skip
MUTATORS = frozenset({"append", "extend", "insert", "add", "update"})
SKIP_NAN = frozenset({
    "max", "min", "amax", "amin", "sum", "prod", "mean", "median", "std", "var", "quantile", "idxmax",
    "idxmin", "argmax", "argmin", "nlargest", "nsmallest", "cumsum", "cummax", "cummin", "agg", "aggregate",
    "transform", "describe", "pivot_table", "lt", "le", "gt", "ge", "between", "query",
})  # fmt: skip
"""pandas passes over a blank in each of these."""
SHIFTING = frozenset({"diff", "shift", "pct_change", "rolling"})
"""These leave blanks at the ends of a Series, where nothing is missing."""
REPORTING = frozenset({"print", "table", "display", "info", "warning", "error", "critical"})
WATCHED_CALLS = (
    SKIP_NAN | SHIFTING | REPORTING | {"all", "any", "zip", "interp", "merge", "groupby", "get", "to_dict"}
)
"""The calls whose arguments are looked at, in the author's code."""

SITES: list[Site] = []
SCOPES: list[Scope] = []


def condition_as_message(code: str) -> str:
    return f"After the comma, `{code}` is the message and is not checked; give it an `assert` of its own."


def is_calc_name(name: str) -> bool:
    return name.startswith(("calc_", "test_"))


def is_hidden(name: str) -> bool:
    return name.startswith("_")
