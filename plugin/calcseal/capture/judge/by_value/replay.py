"""The steps behind a check, and whether it would still hold with another value in one of them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from calcseal.capture.judge.by_value.supposing import Supposition, Unknown
from calcseal.capture.model.entries import Entry, Trace
from calcseal.capture.model.lifetimes import Trail
from calcseal.capture.model.sites import Node
from calcseal.capture.model.snapshots import Array, Listing
from calcseal.capture.model.source import Span
from calcseal.capture.model.syntax_trees import syntax_of
from calcseal.units import Quantity

_SAME = object()
"""The outcome for a value that the change does not touch."""


@dataclass(eq=False)
class Passed:
    """A check that held, the first time that a statement of the calc made it."""

    check: Entry
    statement: Trace
    """The calc's own, which is the check itself or a call that led to it."""
    changed: dict[Entry, Entry] = field(default_factory=dict)
    """The calc's lists and their like that had been changed in place by then, and what they held."""

    @cached_property
    def behind(self) -> dict[Entry, None]:
        return behind(self.statement, self.check.trace or self.statement)


def read_by(trace: Trace, node: Node | None = None) -> Iterator[Entry]:
    """The steps that a statement reads, or one part of it."""
    for part in trace.site.nodes if node is None else node.walk():
        if (cited := trace.cited.get(part.index)) is not None:
            yield from cited if isinstance(cited, list) else [cited]
        elif (result := trace.results.get(part.index)) is not None:
            yield from filter(None, (result.entry, *result.parts))


def sources(entry: Entry) -> Iterator[Entry]:
    if entry.trace is not None:
        yield from read_by(entry.trace, entry.node)
    if entry.result_of is not None:
        yield entry.result_of


def behind(*starts: Trace | Entry) -> dict[Entry, None]:
    """Every step that went into them, the nearest first."""
    waiting = [
        e for start in starts for e in (read_by(start) if isinstance(start, Trace) else sources(start))
    ]
    found = dict.fromkeys(waiting)
    for entry in waiting:
        fresh = [source for source in sources(entry) if source not in found]
        found.update(dict.fromkeys(fresh))
        waiting += fresh
    return found


def would_fail(passed: Passed, step: Entry, value: Any) -> bool | None:
    """Whether the check would fail if that step had this value, a snapshot. None if it cannot be told."""
    try:
        replay = _Replay(step, thawed(value))
        for trace in dict.fromkeys([passed.check.trace or passed.statement, passed.statement]):
            assert trace.site.root is not None
            outcome = replay.of_node(trace, trace.site.root)
            if outcome is not _SAME:
                return replay.has_failed or (trace.site.is_check and not np.all(outcome))
    except (Unknown, RecursionError):
        return None
    return None


class _Replay:
    """A branch is taken to go as it did."""

    def __init__(self, step: Entry, value: Any) -> None:
        self._values: dict[Entry, Any] = {step: value}
        self.has_failed = False
        """Whether an `assert` would fail in a function of the author's that is called on the way."""

    def of_entry(self, entry: Entry) -> Any:
        if entry not in self._values:
            self._values[entry] = _SAME
            self._values[entry] = self._worked_out(entry)
        return self._values[entry]

    def _worked_out(self, entry: Entry) -> Any:
        if entry.result_of is not None:
            value = self.of_entry(entry.result_of)
        elif entry.trace is not None and entry.node is not None:
            value = self.of_node(entry.trace, entry.node)
            if value is not _SAME and "position" in entry.fields:
                raise Unknown
        else:
            return _SAME
        if value is not _SAME and entry.unit is not None:
            raise Unknown
        return value

    def of_node(self, trace: Trace, node: Node) -> Any:
        known: dict[Span, Any] = {}
        variables: dict[str, Any] = {}
        if not self._gather(trace, node, known, variables):
            return _SAME
        expression = syntax_of(trace.site.source).expression(node.span)
        if expression is None:
            raise Unknown
        supposition = Supposition(variables, known)
        try:
            return supposition.value(expression)
        finally:
            self.has_failed |= supposition.would_fail

    def _gather(self, trace: Trace, node: Node, known: dict[Span, Any], variables: dict[str, Any]) -> bool:
        """Note the values of the parts that need no working out, and say whether any has changed."""
        cited, result = trace.cited.get(node.index), trace.results.get(node.index)
        if isinstance(cited, list):  # code that is not looked into
            values = {entry: self.of_entry(entry) for entry in cited}
            has_changed = any(value is not _SAME for value in values.values())
            if has_changed:
                variables.update((e.name, thawed(e.value) if v is _SAME else v) for e, v in values.items())
        elif (entry := cited or (result and result.entry)) is not None:
            if (value := self.of_entry(entry)) is not _SAME:
                known[node.span] = value
                return True
            has_changed = False
        else:
            parts = [*filter(None, [node.function]), *node.children]
            changes = [self._gather(trace, part, known, variables) for part in parts]
            has_changed = any(changes)
        if not has_changed and node.index in trace.values:
            known[node.span] = thawed(trace.values[node.index])
        return has_changed


def thawed(frozen: Any) -> Any:
    """A value like the one that a snapshot was taken of. One that was kept only in part stays a snapshot."""
    if type(frozen) is Array and len(frozen.numbers) == math.prod(frozen.shape):
        array = np.array(frozen.numbers, dtype=float if frozen.truth is None else bool).reshape(frozen.shape)
        return array if frozen.unit is None else Quantity(array, frozen.unit)
    if type(frozen) is Listing and len(frozen.items) == frozen.length:
        items = [thawed(item) for item in frozen.items]
        return items if frozen.keys is None else dict(zip(frozen.keys, items, strict=True))
    return frozen.living() if type(frozen) is Trail else frozen
