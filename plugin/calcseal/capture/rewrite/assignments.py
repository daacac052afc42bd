"""Rewriting `x = ...` and `x += ...`."""

from __future__ import annotations

import ast
import copy

from calcseal.capture.model.sites import (
    OPERATORS,
    Node,
    Target,
    is_hidden,
)
from calcseal.capture.model.source import SourceText, span_of
from calcseal.capture.rewrite.expressions import ExpressionRewriter
from calcseal.capture.rewrite.syntax import (
    LOAD,
    STORE,
    assignment,
    at,
    dotted_name,
    frame_call,
    load,
    runtime_call,
    statement,
    store,
)  # fmt: skip

_OWNER, _KEY, _ITEM = "_@owner", "_@key", "_@item"


def _name_of(target: ast.expr, source: SourceText) -> str:
    return dotted_name(target) or source.code(span_of(target))


def assign(
    node: ast.Assign | ast.AnnAssign, targets: list[ast.expr], rewriter: ExpressionRewriter
) -> list[ast.stmt]:
    assert node.value is not None
    source = rewriter.site.source
    site = rewriter.site
    node.value = rewriter.root(node.value, name=_name_of(targets[0], source))
    assert site.root is not None
    for target in targets:
        site.targets += _targets(target, site.root, source)
    site.hidden = all(is_hidden(target.name) for target in site.targets)
    after: list[ast.stmt] = []
    if source.is_authored and isinstance(targets[0], ast.Subscript):
        after.append(_forget(node, _ITEM))
        node.value = ast.NamedExpr(store(_ITEM, node), node.value, **at(node))
        _watch_store(targets[0])
    unpacked = [load(target.name, node) for target in site.targets if target.node is None]
    return [
        statement(rewriter.hook("begin")),
        node,
        statement(frame_call("assigned", node, *unpacked)),
        *after,
    ]


def _targets(target: ast.expr, value: Node, source: SourceText) -> list[Target]:
    if not isinstance(target, ast.Tuple | ast.List):
        return [Target(_name_of(target, source), value)]
    starred = any(isinstance(item, ast.Starred) for item in target.elts)
    written_out = value.op == "list" and all(child.op != "starred" for child in value.children)
    if written_out and not starred and len(value.children) == len(target.elts):
        pairs = zip(target.elts, value.children, strict=True)
        return [found for item, child in pairs for found in _targets(item, child, source)]
    if all(isinstance(item, ast.Name) for item in target.elts):
        return [Target(_name_of(item, source), None, place) for place, item in enumerate(target.elts)]
    return [Target(name, None) for name in bound_names(target)] or [Target(_name_of(target, source), value)]


def update(node: ast.AugAssign, rewriter: ExpressionRewriter) -> list[ast.stmt]:
    """`x += y` keeps its in-place operator. The parts of a target such as `a[i]` are evaluated once."""
    source = rewriter.site.source
    target = node.target
    old = rewriter.node("name", target)
    old.name = old.key = _name_of(target, source)
    node.value, term = rewriter.term(node.op, node.value)
    root = rewriter.node(OPERATORS.get(type(node.op), "other"), node, old, term)
    rewriter.set_root(root)
    rewriter.site.targets = [Target(old.name, root)]
    rewriter.site.hidden = is_hidden(old.name)
    before: list[ast.stmt] = [statement(rewriter.hook("begin"))]
    after: list[ast.stmt] = []
    if isinstance(target, ast.Name):
        variable = target.id
    else:
        variable = _ITEM
        before.append(assignment(store(_OWNER, node), target.value))
        target.value = load(_OWNER, node)
        if isinstance(target, ast.Subscript):
            key = ast.Subscript(runtime_call("keys", node), target.slice, LOAD, **at(node))
            before.append(assignment(store(_KEY, node), key))
            target.slice = load(_KEY, node)
        current = copy.copy(target)
        current.ctx = LOAD
        before.append(assignment(store(_ITEM, node), current))
        if source.is_authored and isinstance(target, ast.Subscript):
            _watch_store(target)
        after.append(assignment(target, load(_ITEM, node)))
        node.target = ast.Name(_ITEM, STORE, **at(node))
    before.append(statement(frame_call("symbol", node, old.index, load(variable, node))))
    after.append(statement(frame_call("value", node, root.index, load(variable, node))))
    after.append(statement(frame_call("assigned", node)))
    if variable == _ITEM:
        after.append(_forget(node, _OWNER, _KEY, _ITEM))
    return [*before, node, *after]


def _forget(origin: ast.stmt, *names: str) -> ast.stmt:
    """So that our own variables keep nothing alive."""
    return ast.Assign([store(name, origin) for name in names], ast.Constant(None, **at(origin)), **at(origin))


def _watch_store(target: ast.Subscript) -> None:
    target.value = runtime_call("receiving", target, target.value, load(_ITEM, target))


def bound_names(target: ast.expr) -> list[str]:
    match target:
        case ast.Name():
            return [target.id]
        case ast.Starred():
            return bound_names(target.value)
        case ast.Tuple() | ast.List():
            return [name for item in target.elts for name in bound_names(item)]
    return []
