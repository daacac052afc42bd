"""Whether two values are alike enough for an author to take one for the other."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import cache, lru_cache
from typing import Any

from calcseal.capture.judge.by_value.replay import behind, sources
from calcseal.capture.judge.by_value.supposing import Unknown, quietly
from calcseal.capture.model.entries import Entry, Trace
from calcseal.capture.model.sites import Node
from calcseal.capture.model.snapshots import Array, is_number
from calcseal.units import Quantity, Unit
from calcseal.units.writing.symbols import units_of

_WIDEST_FACTOR = 1.9
"""Factors on loads and strengths are less than 2. A value that is twice another is more likely its total."""


def is_scalar(value: Any) -> bool:
    return is_number(value) and not isinstance(value, Array | Unit)


def dimension(value: Any) -> Hashable:
    """Of a snapshot. It is None for a plain number, and for whatever is no number."""
    holder = value.unit if type(value) is Array else value if isinstance(value, Quantity) else None
    return None if holder is None else _dimension(units_of(holder))


@lru_cache(maxsize=1024)
def _dimension(units: Any) -> Hashable:
    return Unit(units).dimensionality or None


def is_stated(entry: Entry) -> bool:
    """Whether it was given or typed, and not worked out from other steps."""
    unnamed_inputs = (source.kind == "input" and not source.name for source in sources(entry))
    return entry.kind == "input" or all(unnamed_inputs)


def form(node: Node) -> Hashable:
    """Its formula, without its names and texts, and without the signs of its terms."""
    if node.op in ("name", "member") or isinstance(node.constant, str):
        return "name"
    if node.op == "minus":
        return form(node.children[0])
    return node.op, node.constant, node.function and node.function.key, *map(form, node.children)


def working(node: Node, trace: Trace) -> Hashable:
    """Its formula, with the steps that its names stand for. Texts are left out, as they only label."""
    if node.op == "literal":
        return None if isinstance(node.constant, str) else node.constant
    cited = trace.cited.get(node.index)
    if isinstance(cited, Entry):
        return cited
    if not node.children and node.function is None:
        return trace.code(node), *(cited or ())
    is_typed = node.function is not None and node.function.key in ("given", "q")
    parts = (working(part, trace) for part in (*filter(None, [node.function]), *node.children))
    return trace.code(node) if is_typed else (node.op, node.key if node.op != "call" else None, *parts)


class Ancestry:
    """What went into each step. It is worked out once, as each step is set beside many others."""

    def __init__(self) -> None:
        self.behind = cache(behind)
        self.inputs = cache(self._inputs)

    def _inputs(self, entry: Entry) -> set[Entry]:
        """Those that have a dimension, since a factor may be an input too."""
        return {s for s in (entry, *self.behind(entry)) if is_stated(s) and dimension(s.value) is not None}


def are_alike(one: Entry, other: Entry, ancestry: Ancestry) -> bool:
    """Whether `one`, which was worked out, is a variant of `other`, which has the same dimension.

    It is if one formula gave both. If they are close, it is also one if it is `other` with a factor or a term
    more, or comes of the same inputs.
    """
    own = set(sources(one))
    if one.node and other.node and form(one.node) == form(other.node) and len(own) > 1:
        return dimension(one.value) is not None and len(own - set(sources(other))) <= 1
    if dimension(one.value) is None:
        return False
    if other not in ancestry.behind(one):
        is_related = ancestry.inputs(one) == ancestry.inputs(other)
    else:
        is_related = bool(one.trace and one.node and other in _terms_and_factors(one.node, one.trace))
    return is_related and are_close(one.value, other.value)


def _terms_and_factors(node: Node, trace: Trace) -> Iterator[Any]:
    yield trace.cited.get(node.index)
    if node.op in ("add", "mul", "div"):
        for child in node.children[:1] if node.op == "div" else node.children:
            yield from _terms_and_factors(child, trace)


def are_close(one: Any, other: Any) -> bool:
    """A speed in rpm and a frequency have one dimension, but no ratio."""
    try:
        with quietly():
            return 1 / _WIDEST_FACTOR < float(one / other) < _WIDEST_FACTOR
    except Unknown:
        return False
