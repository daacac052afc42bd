"""A file's syntax as the author wrote it. Rewriting changes the first tree, so this parses it again."""

from __future__ import annotations

import ast
from bisect import bisect_right
from functools import lru_cache

from calcseal.capture.model.sites import SITES, Site
from calcseal.capture.model.source import SourceText, Span, span_of

Function = ast.FunctionDef | ast.AsyncFunctionDef
EXITS = ast.Return | ast.Raise | ast.Continue | ast.Break
Place = tuple[int, int]
"""The line and column at which a statement starts."""


def place_of(node: ast.stmt) -> Place:
    return node.lineno, node.col_offset


def blocks_of(node: ast.AST) -> list[list[ast.stmt]]:
    own = [getattr(node, field, []) for field in ("body", "orelse", "finalbody")]
    return own + [part.body for part in (*getattr(node, "handlers", ()), *getattr(node, "cases", ()))]


class SyntaxTree:
    """Only the parts that are asked about are indexed, as a file may hold a thousand calcs."""

    def __init__(self, source: SourceText) -> None:
        self.module = source.parse()
        self._starts = [node.lineno for node in self.module.body]
        self._indexed: set[ast.stmt] = set()
        self._expressions: dict[Span, ast.expr] = {}
        self._statements: dict[Place, tuple[ast.stmt, list[ast.stmt], Function | None]] = {}
        self._sites = {(site.line, site.column): site for site in map(SITES.__getitem__, source.sites[::-1])}

    def expression(self, span: Span) -> ast.expr | None:
        """For the span of `x += y`, it is `x + y`."""
        self._index(span[0])
        return self._expressions.get(span)

    def statement(self, site: Site) -> ast.stmt | None:
        return self._located(site)[0]

    def after(self, site: Site) -> list[ast.stmt]:
        """The statements that follow it in its block."""
        node, block, _ = self._located(site)
        return [] if node is None else block[block.index(node) + 1 :]

    def function(self, site: Site) -> Function | None:
        """The innermost one round the statement."""
        return self._located(site)[2]

    def sites(self, body: list[ast.stmt]) -> list[Site]:
        places = (place_of(part) for node in body for part in ast.walk(node) if isinstance(part, ast.stmt))
        return [self._sites[place] for place in places if place in self._sites]

    def _located(self, site: Site) -> tuple[ast.stmt | None, list[ast.stmt], Function | None]:
        self._index(site.line)
        return self._statements.get((site.line, site.column), (None, [], None))

    def _index(self, line: int) -> None:
        last = bisect_right(self._starts, line)
        for top in self.module.body[max(last - 1, 0) : last]:
            if top not in self._indexed:
                self._indexed.add(top)
                self._index_statement(top, self.module.body, None)
                for node in ast.walk(top):
                    if isinstance(node, ast.expr):
                        self._expressions.setdefault(span_of(node), node)
                    elif isinstance(node, ast.AugAssign):
                        self._expressions[span_of(node)] = written_out(node)

    def _index_statement(self, node: ast.stmt, block: list[ast.stmt], function: Function | None) -> None:
        self._statements[place_of(node)] = node, block, function
        for body in blocks_of(node):
            for inner in body:
                self._index_statement(inner, body, node if isinstance(node, Function) else function)


def written_out(update: ast.AugAssign) -> ast.BinOp:
    return ast.copy_location(ast.BinOp(update.target, update.op, update.value), update)


@lru_cache(maxsize=64)
def syntax_of(source: SourceText) -> SyntaxTree:
    return SyntaxTree(source)


def lesser_and_greater(test: ast.expr | None) -> tuple[ast.expr, ast.expr] | None:
    """The sides of a single `<`, `<=`, `>` or `>=`, in the order in which it holds."""
    match test:
        case ast.Compare(left, [ast.Lt() | ast.LtE()], [right]):
            return left, right
        case ast.Compare(left, [ast.Gt() | ast.GtE()], [right]):
            return right, left
    return None


def is_zero(side: ast.expr) -> bool:
    """Whether it is written as `0`, `0 * u.kN` or `q("0 kN")`."""
    match side:
        case ast.BinOp(left, ast.Mult() | ast.Div()):
            return is_zero(left)
        case ast.Call(ast.Name("q"), [ast.Constant(str(text))]):
            return text.partition(" ")[0] in ("0", "0.0")
    return isinstance(side, ast.Constant) and side.value == 0
