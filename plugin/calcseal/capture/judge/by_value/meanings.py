"""Results of a library that remember what they are, and must not meet in one check."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from calcseal.capture.judge.by_value.replay import Passed
from calcseal.capture.model.entries import Entry, Finding, Trace
from calcseal.capture.model.provenance import Meaning, meanings_of
from calcseal.capture.model.sites import Node
from calcseal.libraries import is_any_loaded


def clashes(passed: Passed, made: Collection[Meaning]) -> Iterator[Finding]:
    """`made` are the results that the statement got, perhaps in a function whose steps are not recorded."""
    if not is_any_loaded():
        return
    found = dict.fromkeys(_behind(passed))
    if len(made) == 1:  # of several, it cannot be told which went into this check
        found.update(dict.fromkeys(made))
    names = {meaning.name for meaning in found}
    for meaning in found:
        if meaning.clashes_with in names:
            yield Finding(meaning.kind, meaning.text, passed.statement.site, passed.check)


def _behind(passed: Passed) -> Iterator[Meaning]:
    """An input ends the search: a section is no less a section for having been chosen by its deflection."""
    traces = filter(None, (passed.statement, passed.check.trace))
    waiting: list[tuple[Trace, Node]] = [(trace, trace.site.root) for trace in traces if trace.site.root]
    seen: set[Entry] = set()

    def visit(entry: Entry | None) -> None:
        if entry is not None and entry not in seen:
            seen.add(entry)
            if entry.trace is not None and entry.node is not None and entry.kind != "input":
                waiting.append((entry.trace, entry.node))
            if entry.looped_over is not None and entry.looped_over.site.root is not None:
                waiting.append((entry.looped_over, entry.looped_over.site.root))
            visit(entry.result_of)

    while waiting:
        trace, root = waiting.pop()
        attributes = {node.children[0]: node.key for node in root.walk() if node.op == "member"}
        for node in root.walk():
            yield from meanings_of(trace.value(node), attributes.get(node))
            cited, result = trace.cited.get(node.index), trace.results.get(node.index)
            for entry in cited if isinstance(cited, list) else [cited, result and result.entry]:
                visit(entry)
