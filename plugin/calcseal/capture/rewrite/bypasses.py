"""Hooks on the ways round the author's checks: loops that end early, errors that are caught, no arm taken."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator

from calcseal.capture.model.blocks import BLOCKS, Block
from calcseal.capture.model.sites import SITES, Site
from calcseal.capture.model.syntax_trees import EXITS, blocks_of
from calcseal.capture.rewrite.syntax import at, called_name, dotted_name, load, runtime_call, statement

_SCOPES = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda | ast.ClassDef
_RESIDUAL = re.compile(r"\b(abs|norm)\(.* - .*(\de-|0\.0)|[<>]=? \de-|\b(tol|err|resid)")
_LOOPS = ast.For | ast.AsyncFor | ast.While


def add_block(head: Site, start: int, *, may_be_left: bool = False, has_loop: bool = False) -> int:
    """Of the sites made since `start`. Returns its index."""
    BLOCKS.append(Block(head, range(start, len(SITES)), may_be_left, has_loop))
    return len(BLOCKS) - 1


def has_loop(body: list[ast.stmt]) -> bool:
    return any(isinstance(node, _LOOPS) for node in _statements(body))


def _statements(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    for node in body:
        yield node
        if not isinstance(node, _SCOPES):
            for inner in blocks_of(node):
                yield from _statements(inner)


def statements_of(node: ast.AST) -> Iterator[ast.AST]:
    """Itself and every statement in it. This is several times quicker than `ast.walk`."""
    yield node
    if hasattr(node, "body") or isinstance(node, ast.Match):
        for body in blocks_of(node):
            for inner in body:
                yield from statements_of(inner)


def may_be_left(loop: ast.For) -> bool:
    """Not a search, which checks what it finds and stops; nor a count of tries, which ends on converging."""
    match loop.iter, loop.target:
        case (ast.Call(ast.Name("range"), [ast.Constant()]), _) | (
            ast.Call(ast.Name("range")),
            ast.Name("_"),
        ):
            return any(isinstance(node, ast.Break | ast.Return) for node in loop.body)
    sifts = any(isinstance(node, ast.If) and isinstance(node.body[-1], ast.Continue) for node in loop.body)
    if sifts and isinstance(loop.body[-1], ast.Break | ast.Return):
        return False
    searches = [node for node in loop.body if isinstance(node, ast.If) and _acts_and_leaves(node.body)]
    others = [node for node in loop.body if node not in searches]
    if searches and any(isinstance(node, ast.Assert | ast.Expr) for node in _statements(others)):
        return True
    return _leaves(others)


def _acts_and_leaves(body: list[ast.stmt]) -> bool:
    acts = any(isinstance(node, ast.Assert | ast.Expr) for node in body)
    return acts and isinstance(body[-1], ast.Break | ast.Return)


def _leaves(body: list[ast.stmt]) -> bool:
    own = (node for node in body if not isinstance(node, _LOOPS | _SCOPES))
    returns = any(isinstance(node, ast.Return) for node in _statements(body))
    return returns or any(isinstance(node, ast.Break) or any(map(_leaves, blocks_of(node))) for node in own)


def has_a_goal(loop: ast.For | ast.AsyncFor | ast.While) -> bool:
    """Whether it seeks convergence, or the first item that is enough, and goes on if it finds none."""
    if loop.orelse:
        return False
    if isinstance(loop, ast.While):
        parts = (
            loop.test.values
            if isinstance(loop.test, ast.BoolOp) and isinstance(loop.test.op, ast.And)
            else []
        )
        return len(parts) == 2 and _is_a_residual(parts[0]) and isinstance(parts[1], ast.Compare)
    tests = [
        node.test for node in loop.body if isinstance(node, ast.If) and isinstance(node.body[-1], ast.Break)
    ]
    if len(tests) != 1 or not isinstance(tests[0], ast.Compare):
        return False
    if called_name(loop.iter) == "range" and _is_a_residual(tests[0]):
        return True
    is_search = isinstance(tests[0].ops[0], ast.Lt | ast.LtE | ast.Gt | ast.GtE) and isinstance(
        loop.body[-1], ast.If
    )
    return is_search and all(isinstance(node, ast.Assign) and _is_fresh(node) for node in loop.body[:-1])


def _is_a_residual(test: ast.expr) -> bool:
    """Whether it compares a difference, or anything with a tiny number, or a value named as a residual is."""
    return _RESIDUAL.search(ast.unparse(test)) is not None


def _is_fresh(node: ast.Assign) -> bool:
    """It does not build on the pass before."""
    return not any(getattr(part, "id", None) == ast.unparse(node.targets[0]) for part in ast.walk(node.value))


def lookups(loop: ast.For | ast.AsyncFor | ast.While) -> list[tuple[ast.If, str]]:
    """Each `if` by which a pass is passed over when a table lacks its key, and the arm that is then taken."""
    found = []
    for place, node in enumerate(loop.body):
        if not isinstance(node, ast.If) or node.orelse:
            continue
        skips = isinstance(node.body[-1], ast.Continue)
        rest = loop.body[place + 1 :] if skips else node.body
        match node.test:
            case ast.Compare(key, [ast.In() | ast.NotIn() as relation], [table]):
                read = f"{ast.unparse(table).removesuffix('.index')}[{ast.unparse(key)}"
                is_lookup = any(read in ast.unparse(part).replace(".loc[", "[") for part in rest)
                is_missing = isinstance(relation, ast.NotIn)
            case ast.Compare(ast.Name(name), [ast.Is() | ast.IsNot() as relation], [ast.Constant(None)]):
                fetched = (part for part in loop.body[:place] if isinstance(part, ast.Assign))
                is_lookup = any(
                    ast.unparse(p.targets[0]) == name and called_name(p.value) == "get" for p in fetched
                )
                is_missing = isinstance(relation, ast.Is)
            case _:
                continue
        if is_lookup and skips == is_missing and (skips or node is loop.body[-1]):
            found.append((node, "body" if skips else "orelse"))
    return found


def on_escape(body: list[ast.stmt], block: int, origin: ast.stmt) -> list[ast.stmt]:
    """`body`, with a hook for an error that leaves it."""
    handling = [statement(runtime_call("escaping", origin, block)), ast.Raise(**at(origin))]
    handler = ast.ExceptHandler(load("Exception", origin), None, handling, **at(origin))
    return [ast.Try(body, [handler], [], [], **at(origin))]


def on_catch(handler: ast.ExceptHandler, block: int, own: int) -> None:
    """`block` is what was tried, and `own` the handler's body."""
    if isinstance(handler.body[-1], ast.Raise):
        return
    kinds = handler.type.elts if isinstance(handler.type, ast.Tuple) else [handler.type]
    is_broad = any(kind is None or dotted_name(kind) in ("Exception", "BaseException") for kind in kinds)
    goes_on = isinstance(handler.body[-1], ast.Continue)
    first = handler.body[0]
    handler.body.insert(0, statement(runtime_call("caught", first, block, own, is_broad, goes_on)))


def expects_an_error(node: ast.With | ast.AsyncWith) -> bool:
    calls = (item.context_expr for item in node.items if isinstance(item.context_expr, ast.Call))
    return any("raises" in (dotted_name(call.func) or "").lower() for call in calls)


def listed_choices(node: ast.If) -> list[ast.If]:
    """The arms of `if kind == "a": ... elif kind == "b": ...`, if it has several and no `else`."""
    arms = [node]
    while len(arms[-1].orelse) == 1 and isinstance(arms[-1].orelse[0], ast.If):
        arms.append(arms[-1].orelse[0])
    are_choices = all(
        isinstance(arm.test, ast.Compare)
        and isinstance(arm.test.ops[0], ast.Eq | ast.In | ast.Is)
        and not isinstance(arm.body[-1], EXITS)
        for arm in arms
    )
    return arms if len(arms) > 1 and are_choices and not arms[-1].orelse else []


def unmatched(block: int, origin: ast.stmt) -> list[ast.stmt]:
    return [statement(runtime_call("unmatched", origin, block))]
