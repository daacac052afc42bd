"""The part of building a tree that concerns matrices, complex numbers and integrals."""

from __future__ import annotations

from typing import Any, Protocol

from calcseal.capture.model import algebra, functions
from calcseal.capture.model.entries import Entry, Trace
from calcseal.capture.model.sites import Node
from calcseal.capture.to_record.display_units import Display
from calcseal.capture.to_record.integrals import integrand_of
from calcseal.capture.to_record.operands import literal
from calcseal.record import Expr, Step, Value
from calcseal.units import q


class Steps(Protocol):
    """The sheet that the expression stands in."""

    display: Display
    made: list[Step]
    """The steps before this one."""
    latest: dict[str, Entry]
    """The last of those to have each name."""

    def value_of(self, entry: Entry) -> Value: ...

    def name_of(self, entry: Entry, path: str | None) -> str: ...

    def contradicts(self, name: str, value: Value) -> bool: ...


class AlgebraBuilder:
    """`TreeBuilder` adds the other nodes."""

    def __init__(self, trace: Trace, steps: Steps) -> None:
        self._trace = trace
        self._steps = steps
        self._display = steps.display

    def build(self, node: Node) -> Expr:
        raise NotImplementedError

    def _matmul(self, node: Node, value: Any) -> Expr | None:
        operands = [self._trace.value(child) for child in node.children]
        return (
            self._algebra("matmul", node.children, value) if algebra.fits("matmul", operands, value) else None
        )

    def _algebra(self, name: str, operands: list[Node], value: Any) -> Expr | None:
        """Of matrices or of a complex number."""
        if any(getattr(self._trace.value(operand), "index", None) for operand in operands):
            return None  # pandas matches elements by their labels
        args = [self.build(operand) for operand in operands]
        if name == "matmul":
            return Expr("matmul", args)
        return Expr("call", args, name, self._display.result(value))

    def eigen(self, node: Node, position: int | None, value: Any) -> Expr | None:
        """One of the pair that `eigh` gives. Vectors are known only up to their sign, so they stay opaque."""
        if node.op != "call" or node.function is None or position not in (0, 1):
            return None
        operands = [self._trace.value(child) for child in node.children]
        is_eigh = algebra.name_of(self._trace.value(node.function)) == "eigh"
        if not is_eigh or not are_positional(node) or not algebra.fits("eigh", operands, value):
            return None
        tree = self._algebra("eigenvalues", node.children, value)
        return Expr("apply", tree.args, "eigenvectors", tree.value) if tree and position else tree

    def _integral(self, node: Node, function: Any, value: Any) -> Expr | None:
        if (
            node.index not in self._trace.results
            or getattr(function, "__calcseal_integrate__", None) is not function
        ):
            return None
        parameters = ("function", "low", "high")
        given = {
            (child.name if child.op == "keyword" else name): child.children[0]
            if child.op == "keyword"
            else child
            for name, child in zip(parameters, node.children, strict=False)
        }
        sample = self._trace.results[node.index].parts
        if set(given) != set(parameters) or not sample or sample[0].index is None:
            return None
        head, _, body = self._trace.code(given["function"]).partition(":")
        found = integrand_of(
            self._steps.made, sample[0].index, body.strip() if head.startswith("lambda") else None
        )
        bounds = [
            literal(q(bound))
            if isinstance(bound := self._trace.value(given[end]), str)
            else self.build(given[end])
            for end in parameters[1:]
        ]
        return found and Expr("integral", [found[1], *bounds], found[0], self._display.result(value))

    def _algebraic_call(self, node: Node, function: Any, value: Any) -> Expr | None:
        assert node.function is not None
        operands = node.children
        name = algebra.name_of(function) or functions.canonical_name(function)
        if name is None and (receiver := node.function.children):
            name = algebra.method_name(node.function.key, self._trace.value(receiver[0]))
            operands = [*receiver, *operands]
        if name in (None, "eigh") or not algebra.fits(name or "", [*map(self._trace.value, operands)], value):
            return None
        return self._algebra(name or "", operands, value)


def are_positional(call: Node) -> bool:
    return all(child.op not in ("keyword", "starred") for child in call.children)
