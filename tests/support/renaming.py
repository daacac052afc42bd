"""Giving a calc's variables names that mean nothing, and leaving the rest of its text as it is."""

import ast
import builtins
import re

import calcseal

TAKEN = {*dir(builtins), *calcseal.__all__, "self", "_"}


def renamed(source):
    """A name stays if it is also a keyword, a field, a fixture or a word in a query, where it must match."""
    nodes = list(ast.walk(ast.parse(source)))
    uses = [node for node in nodes if isinstance(node, ast.Name | ast.arg)]
    lines = source.encode().split(b"\n")
    variables = {_name(node) for node in uses if isinstance(getattr(node, "ctx", ast.Store()), ast.Store)}
    variables -= TAKEN | {*re.findall(r"[\"' ]@(\w+)", source)} | {name for n in nodes for name in _fixed(n)}
    variables -= {
        _name(n) for n in uses if not lines[n.lineno - 1][n.col_offset :].startswith(_name(n).encode())
    }
    new = {name: f"v{number}".encode() for number, name in enumerate(sorted(variables))}
    for node in sorted(uses, key=lambda node: -node.col_offset):
        if (name := _name(node)) in new:
            line, start = lines[node.lineno - 1], node.col_offset
            lines[node.lineno - 1] = line[:start] + new[name] + line[start + len(name.encode()) :]
    return b"\n".join(lines).decode()


def _name(node):
    return node.id if isinstance(node, ast.Name) else node.arg


def _fixed(node):
    match node:
        case ast.keyword(name):
            return [name]
        case ast.Global(names) | ast.Nonlocal(names):
            return names
        case ast.FunctionDef(name, args) if name.startswith(("calc_", "test_")) or node.decorator_list:
            return [name, *(arg.arg for arg in args.args)]
        case ast.FunctionDef(name) | ast.alias(name) | ast.ExceptHandler(name=name):
            return [name]
        case ast.ClassDef(name, body=body):
            fields = (part for part in body if isinstance(part, ast.Assign | ast.AnnAssign))
            return [name, *(n.id for part in fields for n in ast.walk(part) if isinstance(n, ast.Name))]
    return []
