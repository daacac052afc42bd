"""Why a check in the author's source never ran, and whether that is in order.

It is in order if it would have held, or if the run took another arm of the same branch and made a check
there. Loops with no pass and errors that were caught are judged as they happen, in `trace/bypasses.py`.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Collection, Iterator, Mapping
from typing import Literal, NamedTuple

from calcseal.capture.judge.by_name import wording
from calcseal.capture.model.sites import is_calc_name
from calcseal.capture.model.syntax_trees import EXITS, Function, Place, is_zero, lesser_and_greater, place_of


class Unreached(NamedTuple):
    why: Literal["dead", "uncalled", "branch", "stopped"]
    line: int
    """Of the check; for "uncalled", of its function."""
    within: tuple[str, ...]
    """The classes and functions round it, from the outside in."""
    cause: int = 0
    """The line of the branch that went the other way."""


class Run(NamedTuple):
    """What became of the statements of one file, in all cases together."""

    checks: Collection[Place]
    """Those that make a check, or call a function that does."""
    reached: Collection[Place]
    skipped: Mapping[Place, Collection[str]]
    """For each `if` that passed by checks: what they would have done, as `Site.skipped` says it."""


def unreached(tree: ast.Module, run: Run) -> Iterator[Unreached]:
    return _Search(run).block(tree.body, ())


class _Search:
    def __init__(self, run: Run) -> None:
        self._checks, self._reached, self._skipped = run
        self._body: list[ast.AST] = []
        """Every node of the function that is being searched."""

    def block(self, body: list[ast.stmt], within: tuple[str, ...]) -> Iterator[Unreached]:
        """Of a block that was entered, or might have been."""
        left_at: ast.stmt | None = None
        for place, node in enumerate(body):
            if isinstance(node, ast.ClassDef):
                yield from self.block(node.body, (*within, node.name))
            elif isinstance(node, Function):
                yield from self._function(node, (*within, node.name))
            elif any(isinstance(earlier, EXITS) for earlier in body[:place]):
                yield from self._first([node], "dead", within)
            elif self._ran([node]) or not self._missed([node]) or _only_defines(node):
                yield from self._arms(node, body[place + 1 :], within)
                left_at = node if _may_exit(node) else left_at
            elif left_at is None:
                yield from self._first(body[place:], "stopped", within)
                return
            elif not (self._checked([left_at]) or self._is_harmless(left_at, [left_at])):
                yield from self._first([node], "branch", within, left_at.lineno)

    def _function(self, node: Function, within: tuple[str, ...]) -> Iterator[Unreached]:
        if self._ran(node.body) or any(isinstance(part, ast.Return) for part in node.body[:-1]):
            outer, self._body = self._body, list(ast.walk(node))
            yield from self.block(node.body, within)
            self._body = outer
        elif self._missed(node.body) or (is_calc_name(node.name.lower()) and _asserts_by_call(node)):
            yield Unreached("uncalled", node.lineno, within)

    def _arms(self, node: ast.stmt, after: list[ast.stmt], within: tuple[str, ...]) -> Iterator[Unreached]:
        if isinstance(node, ast.If | ast.Match):
            arms = _arms_of(node)
            for head, arm in arms:
                test = head.test if isinstance(head, ast.If) and arm is head.body else None
                instead = [part for _, other in arms if other is not arm for part in other]
                if self._ran(arm) or not self._missed(arm):
                    yield from self.block(arm, within)
                elif isinstance(test, ast.Constant) and not test.value:
                    yield from self._first(arm, "dead", within)
                elif test is not None and "__name__" in ast.unparse(test):
                    yield from self._first(
                        [p for p in arm if isinstance(p, ast.Assert)], "branch", within, node.lineno
                    )
                elif not (
                    self._checked(instead + after * isinstance(arm[-1], EXITS))
                    or self._is_harmless(head, instead)
                    or self._is_below_threshold(test, arm)
                    or self._is_given(test)
                ):
                    yield from self._first(arm, "branch", within, node.lineno)
            return
        for field in ("body", "orelse", "finalbody"):
            arm = getattr(node, field, [])
            if self._ran(arm) or not isinstance(node, ast.For | ast.While):
                yield from self.block(arm, within)
            elif isinstance(node, ast.While) and field == "body":
                yield from self._first(arm, "branch", within, node.lineno)
            else:
                yield from (gap for gap in self.block(arm, within) if gap.why == "uncalled")
        for handler in getattr(node, "handlers", ()):
            if self._ran(handler.body):
                yield from self.block(handler.body, within)

    def _is_harmless(self, test: ast.stmt, instead: list[ast.stmt]) -> bool:
        """Whether the checks that this `if` passed by would have held.

        Where that cannot be told, it is enough that the author wrote prose on the way taken. It is not if
        the test has the form of a check, `demand <= capacity`, and so went that way for a large value.
        """
        outcomes = set(self._skipped.get(place_of(test), ["unknown"]))
        if "unknown" not in outcomes or "fails" in outcomes:
            return outcomes == {"holds"}
        match test:
            case ast.If(ast.Compare(ops=[ast.Lt() | ast.LtE()]), body) if not self._ran(body):
                return False
        said = (part for node in instead for part in ast.walk(node) if isinstance(part, ast.Expr))
        return any(place_of(part) in self._reached for part in said)

    def _is_given(self, test: ast.expr | None) -> bool:
        """As `restrained = given(True)` is: a fact of the design that the page states, and no switch."""
        flag = test.operand if isinstance(test, ast.UnaryOp) else test
        if not isinstance(flag, ast.Name) or wording.SWITCH.search(flag.id):
            return False
        stated = (part for part in self._body if isinstance(part, ast.Assign))
        return any(re.match(rf"{flag.id} = (\w+\.)?given\(", ast.unparse(part)) for part in stated)

    def _is_below_threshold(self, test: ast.expr | None, arm: list[ast.stmt]) -> bool:
        """As in `if V > 0.5 * V_Rd:`, where `V` is the demand of a check, and the arm is for large values."""
        if isinstance(test, ast.BoolOp):
            return all(self._is_below_threshold(part, arm) for part in test.values)
        sides = lesser_and_greater(test)
        if sides is None or is_zero(sides[0]) or isinstance(sides[1], ast.Constant):
            return False
        checks = (
            n for n in self._body if isinstance(n, ast.Assert) and (place_of(n) in self._reached or n in arm)
        )
        pairs = filter(None, (lesser_and_greater(check.test) for check in checks))
        return _demand(sides[1]) in {_demand(demand) for demand, _ in pairs}

    def _first(
        self,
        body: list[ast.stmt],
        why: Literal["dead", "branch", "stopped"],
        within: tuple[str, ...],
        cause: int = 0,
    ) -> Iterator[Unreached]:
        for line, _ in self._missed(body)[:1]:
            yield Unreached(why, line, within, cause)

    def _ran(self, body: list[ast.stmt]) -> bool:
        return any(place in self._reached for place in _places(body))

    def _checked(self, body: list[ast.stmt]) -> bool:
        return any(place in self._reached and place in self._checks for place in _places(body))

    def _missed(self, body: list[ast.stmt]) -> list[Place]:
        return sorted(
            place for place in _places(body) if place in self._checks and place not in self._reached
        )


def _places(body: list[ast.stmt]) -> Iterator[Place]:
    return (place_of(part) for node in body for part in ast.walk(node) if isinstance(part, ast.stmt))


def _demand(side: ast.expr) -> str:
    """The `V` of `V` or `V / V_Rd`."""
    return ast.unparse(side.left if isinstance(side, ast.BinOp) and isinstance(side.op, ast.Div) else side)


def _arms_of(node: ast.If | ast.Match) -> list[tuple[ast.If | ast.Match, list[ast.stmt]]]:
    """Each with the statement whose test decides on it."""
    if isinstance(node, ast.Match):
        return [(node, case.body) for case in node.cases]
    rest = node.orelse
    if len(rest) == 1 and isinstance(rest[0], ast.If):
        return [(node, node.body), *_arms_of(rest[0])]
    return [(node, node.body), (node, rest)] if rest else [(node, node.body)]


def _only_defines(node: ast.stmt) -> bool:
    """A `with` or a `try` that holds nothing but definitions leaves no trace of having run."""
    if isinstance(node, ast.With | ast.Try):
        return all(map(_only_defines, node.body))
    return isinstance(node, Function | ast.ClassDef)


def _may_exit(node: ast.stmt) -> bool:
    exits = ast.Return if isinstance(node, ast.For | ast.While) else ast.Return | ast.Continue | ast.Break
    return any(isinstance(part, exits) for part in ast.walk(node))


def _asserts_by_call(function: Function) -> bool:
    """As unittest's `self.assertLess` does."""
    return any(
        isinstance(part, ast.Attribute) and part.attr.startswith("assert") for part in ast.walk(function)
    )
