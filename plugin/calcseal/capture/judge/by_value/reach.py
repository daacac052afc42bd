"""Which values of a function can reach a check, by any way through its text.

This goes by the text, and not by the run, because a value that only the other arm of a branch would have used
is not forgotten. It is the compiler's analysis of live variables, with checks as the only things that count.
"""

from __future__ import annotations

import ast
from collections.abc import Iterable
from functools import lru_cache

from calcseal.capture.model.blocks import may_check
from calcseal.capture.model.sites import MUTATORS, REPORTING, Site
from calcseal.capture.model.source import SourceText
from calcseal.capture.model.syntax_trees import Function, Place, blocks_of, place_of, syntax_of

_SCOPES = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda | ast.ClassDef


class Reach:
    """What a function returns or hands to another is taken to reach a check."""

    def __init__(self, source: SourceText, function: Function, counts_showing: bool) -> None:
        self._tree = syntax_of(source)
        self._counts_showing = counts_showing
        self._useful: set[tuple[Place, str]] = set()
        self._read: set[str] = set()
        parts = [part for node in function.body for part in ast.walk(node)]
        self._own = _names(parts, ast.Store) - {n for part in parts for n in _declared_outside(part)}
        self._parameters = {part.arg for part in ast.walk(function.args) if isinstance(part, ast.arg)}
        self._enclosed = _reads(*(part for part in parts if isinstance(part, _SCOPES)))
        """The names that an inner function reads, which it may do at any time."""
        self._drawn = _drawn(parts) & self._own
        self._block(function.body, set(), overwrites=True)

    def of_definition(self, site: Site, name: str) -> bool:
        """Whether the value that this statement gives to the name can reach a check."""
        return self._escapes(name) or ((site.line, site.column), name) in self._useful

    def of_name(self, name: str) -> bool:
        """Whether any value of that name can."""
        return name in self._read or name in self._enclosed

    def is_a_variable(self, name: str) -> bool:
        """Whether the function sets it or takes it, unlike a module or a function that it uses."""
        return name in self._own or name in self._parameters

    def _escapes(self, name: str) -> bool:
        return name not in self._own or name in self._enclosed

    def _block(self, body: list[ast.stmt], needed: set[str], overwrites: bool) -> tuple[set[str], bool]:
        """From the names that are needed after it: those needed before it, and whether it does any good."""
        is_useful = False
        for node in reversed(body):
            needed, counts = self._statement(node, needed, overwrites)
            is_useful |= counts
        return needed, is_useful

    def _statement(self, node: ast.stmt, needed: set[str], overwrites: bool) -> tuple[set[str], bool]:
        if isinstance(node, _SCOPES | ast.Pass):
            return needed, False
        if any(blocks_of(node)):
            return self._compound(node, needed, overwrites)
        if _called(node) == "figure":  # a sketch shows the factored load, whether or not a check takes it
            return needed, False
        set_whole, changed = _written(node, self._drawn)
        is_result = self._counts_showing and any(site.is_result for site in self._tree.sites([node]))
        useful = {name for name in set_whole | changed if is_result or name in needed or self._escapes(name)}
        self._useful.update((place_of(node), name) for name in useful)
        if overwrites:
            needed = needed - set_whole
        if set_whole or changed:
            counts = bool(useful) or any(map(may_check, self._tree.sites([node])))
        else:
            counts = self._counts_showing or not _only_shows(node)
        if not (counts or is_result):
            return needed, False
        is_message_left_out = isinstance(node, ast.Assert) and not self._counts_showing
        return needed | self._reading(node.test if is_message_left_out else node), True  # type: ignore[attr-defined]

    def _compound(self, node: ast.stmt, needed: set[str], overwrites: bool) -> tuple[set[str], bool]:
        """In a loop or a `try`, a statement may be passed by, so it is not sure to overwrite anything."""
        overwrites = overwrites and isinstance(node, ast.If | ast.Match)
        before = set() if isinstance(node, ast.If) else set(needed)
        while True:
            arms = [self._block(body, needed, overwrites) for body in _arms(node)]
            before = before.union(*(names for names, _ in arms))
            is_useful = any(counts for _, counts in arms) or isinstance(node, ast.With)
            if is_useful:
                before |= self._reading(*_heads(node))
            if isinstance(node, ast.If) or before <= needed:
                return before, is_useful
            needed = before

    def _reading(self, *nodes: ast.AST) -> set[str]:
        names = _reads(*nodes)
        self._read |= names
        return names


@lru_cache(maxsize=256)
def _reach(source: SourceText, function: Function, counts_showing: bool) -> Reach:
    return Reach(source, function, counts_showing)


def reach_round(site: Site, *, counts_showing: bool = False) -> Reach | None:
    """For the function round the statement. With `counts_showing`, a table, prose or a result counts too."""
    function = syntax_of(site.source).function(site)
    return None if function is None else _reach(site.source, function, counts_showing)


def _arms(node: ast.stmt) -> list[list[ast.stmt]]:
    return [node.body, node.orelse] if isinstance(node, ast.If) else blocks_of(node)


def _heads(node: ast.stmt) -> list[ast.AST]:
    """What a compound statement evaluates itself."""
    parts = [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr | ast.withitem)]
    return parts + [
        part for case in getattr(node, "cases", ()) for part in (case.pattern, case.guard) if part
    ]


def _written(node: ast.stmt, drawn: set[str]) -> tuple[set[str], set[str]]:
    """The names that it binds afresh, and those whose values it changes. Any method may change a drawing."""
    match node:
        case ast.Assign(targets):
            pass
        case ast.AnnAssign(target, value=ast.expr()):
            targets = [target]
        case ast.AugAssign(target):
            return set(), _owners([target])
        case ast.Expr(ast.Call(ast.Attribute(owner, method))) if (
            method in MUTATORS or _owners([owner]) & drawn
        ):
            return set(), _owners([owner])
        case _:
            return set(), set()
    bound = _names((part for target in targets for part in ast.walk(target)), ast.Store)
    return bound, _owners(targets) - bound


def _owners(targets: list[ast.expr]) -> set[str]:
    """The `a` of `a`, `a.b` and `a[i]`."""
    owners = set()
    for target in targets:
        if isinstance(target, ast.Name):
            owners.add(target.id)
        elif isinstance(target, ast.Attribute | ast.Subscript | ast.Starred):
            owners |= _owners([target.value])
        elif isinstance(target, ast.Tuple | ast.List):
            owners |= _owners(target.elts)
    return owners


def _drawn(parts: list[ast.AST]) -> set[str]:
    """The names that go into a `figure`, and those that are bound with one, as `fig, ax = ...` binds them."""
    calls = [part.value for part in parts if isinstance(part, ast.Expr) and _called(part) == "figure"]
    names = _reads(*(argument for call in calls for argument in getattr(call, "args", ())[:1]))
    for part in reversed(parts) if names else ():
        if isinstance(part, ast.Assign) and (bound := _owners(part.targets)) & names:
            names |= bound | _reads(part.value)
    return names


def _called(node: ast.stmt) -> str | None:
    """The function of a statement that is only a call."""
    match node:
        case ast.Expr(ast.Call(ast.Name(name) | ast.Attribute(attr=name))):
            return name
    return None


def _only_shows(node: ast.stmt) -> bool:
    if (name := _called(node)) is not None:
        return name in REPORTING
    return isinstance(node, ast.Expr) and not isinstance(node.value, ast.Call | ast.Yield | ast.YieldFrom)


def _reads(*nodes: ast.AST) -> set[str]:
    parts = [part for node in nodes for part in ast.walk(node)]
    return _names(parts, ast.Load) | _owners(
        [part.target for part in parts if isinstance(part, ast.AugAssign)]
    )


def _names(parts: Iterable[ast.AST], context: type) -> set[str]:
    return {part.id for part in parts if isinstance(part, ast.Name) and isinstance(part.ctx, context)}


def _declared_outside(node: ast.AST) -> list[str]:
    return node.names if isinstance(node, ast.Global | ast.Nonlocal) else []
