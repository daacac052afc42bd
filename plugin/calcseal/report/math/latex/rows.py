"""Gives a row of LaTeX its structure: what each bracket and each sum holds, and where it may break."""

from collections.abc import Sequence
from dataclasses import replace

from calcseal.report.math.equation import (
    MINUS,
    Fence,
    Large,
    Node,
    Nodes,
    Operator,
    Row,
    Run,
    Scripts,
    Space,
    as_one,
)  # fmt: skip

_SIGNS = ("+", MINUS, "±", "∓")
_WITHIN_A_TERM = ("·", "×", "∗", "∘")
_SEPARATORS = (",", ";")


class OpenRow:
    """A row that is being read. Brackets need not match in LaTeX, as in [0, 1), nor come in pairs."""

    def __init__(self, is_script: bool) -> None:
        self.nodes: list[Node] = []
        self._is_script = is_script
        self._openings: list[tuple[int, str]] = []

    def open(self, bracket: str) -> None:
        self._openings.append((len(self.nodes), bracket))
        self.nodes.append(Operator(bracket, "tight"))

    def close(self, bracket: str) -> None:
        if not self._openings:
            self.nodes.append(Operator(bracket, "tight"))
            return
        start, left = self._openings.pop()
        self.nodes[start:] = [Fence(self._arranged(self.nodes[start + 1 :]), left, bracket)]

    def take_base(self) -> Node:
        """What a script that comes next belongs to."""
        has_just_opened = self._openings and self._openings[-1][0] == len(self.nodes) - 1
        return Row() if has_just_opened or not self.nodes else self.nodes.pop()

    def whole(self) -> Node:
        return self._arranged(self.nodes)

    def _arranged(self, nodes: Sequence[Node]) -> Node:
        stretches: list[list[Node]] = [[]]
        last: Node | None = None
        for node in _with_bodies(nodes):
            if isinstance(node, Operator) and node.role == "infix":
                if node.text in _SIGNS and (last is None or _infix(last)):
                    node = Operator(node.text, "prefix")
                elif self._is_script and not node.text.isalpha():
                    node = Operator(node.text, "tight")
            opens = _infix(node) not in ("", *_SEPARATORS) and not _infix(last)
            if stretches[-1] and (opens or _infix(last) in _SEPARATORS):
                stretches.append([])
            stretches[-1].append(node)
            last = last if isinstance(node, Space) and _infix(last) not in _SEPARATORS else node
        return Run(tuple(map(tuple, stretches))) if len(stretches) > 1 else as_one(tuple(stretches[0]))


def _infix(node: Node | None) -> str:
    """Its sign, if it stands between two things."""
    if isinstance(node, Scripts):
        return _infix(node.base)
    return node.text if isinstance(node, Operator) and node.role == "infix" else ""


def _with_bodies(nodes: Sequence[Node]) -> Nodes:
    """A sum or an integral applies to the term that follows it."""
    done: list[Node] = []
    for node in reversed(nodes):
        if isinstance(node, Large) and not node.body:
            body: list[Node] = []
            while done and _infix(done[-1]) in ("", *(_WITHIN_A_TERM if body else _SIGNS)):
                body.append(done.pop())
            node = replace(node, body=tuple(body))
        done.append(node)
    return tuple(reversed(done))
