"""The texts by which a file says that a design fails, whatever their words: the alternatives to "OK"."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Sequence

from calcseal.capture.judge.by_name import wording
from calcseal.capture.model.sites import REPORTING, Verdict
from calcseal.capture.rewrite.syntax import called_name
from calcseal.python314 import TemplateStr

_ALARMS = ("warning", "error", "critical")


def failing_verdicts(nodes: list[ast.AST]) -> Iterator[Verdict]:
    """`nodes` are all of a file's."""
    for node in nodes:
        match node:
            case ast.If(body=body, orelse=orelse):
                arms = [_said(body), _said(orelse)]
                for arm, texts in zip((body, orelse), arms, strict=True):
                    if all(map(_reports, arm)):
                        is_alarm = any(
                            called_name(n.value) in _ALARMS for n in arm if isinstance(n, ast.Expr)
                        )
                        yield from (said for said in texts if is_alarm or _complains(said.text))
                yield from _alternative(*arms)
            case ast.FunctionDef(body=[*_, ast.If(body=early, orelse=[]), ast.Return() as last]):
                yield from _alternative(_said(early), _said([last]))
            case ast.IfExp(body=one, orelse=other) | ast.Call(ast.Attribute(attr="where"), [_, one, other]):
                yield from _alternative(_texts([one]), _texts([other]))


def _complains(text: str) -> bool:
    return bool(wording.COMPLAINT.search(text)) and not wording.is_passing(text)


def _alternative(one: list[Verdict], other: list[Verdict]) -> Iterator[Verdict]:
    for good, bad in ((one, other), (other, one)):
        is_excused = _passes(bad) or any(wording.EXCUSING.search(said.text) for said in bad)
        if bad and _passes(good) and not is_excused:
            yield max(bad, key=lambda said: len(said.text))


def _passes(texts: list[Verdict]) -> bool:
    return any(wording.is_passing(said.text) for said in texts)


def _reports(node: ast.stmt) -> bool:
    value = node.value if isinstance(node, ast.Expr) else None
    return isinstance(value, ast.Constant | ast.JoinedStr | TemplateStr) or called_name(value) in REPORTING


def _said(arm: list[ast.stmt]) -> list[Verdict]:
    """By an arm that does nothing but say something, or keep a text."""
    values: list[ast.expr] = []
    for node in arm:
        match node:
            case ast.Expr(ast.Call(args=args) as call) if _reports(node) or called_name(call) == "append":
                values += args
            case (
                ast.Expr(ast.Constant() | ast.JoinedStr() | TemplateStr() as value)
                | ast.Assign(value=ast.Constant() | ast.JoinedStr() | TemplateStr() as value)
                | ast.Return(ast.Constant() | ast.JoinedStr() | TemplateStr() as value)
            ):
                values.append(value)
            case _:
                return []
    return _texts(values)


def _texts(values: Sequence[ast.expr]) -> list[Verdict]:
    found = []
    for value in values:
        for piece in value.values if isinstance(value, ast.JoinedStr | TemplateStr) else [value]:
            if isinstance(piece, ast.Constant) and isinstance(piece.value, str):
                text = piece.value.strip().partition("\n")[0]
                found += [Verdict(text, value.lineno)] * any(map(str.isalpha, text))
                found += [Verdict(text, value.lineno)] * (
                    len(text) == 1 and not text.isascii() and text != "—"
                )
    return found
