"""The changes between two packages, as lines for a terminal."""

from collections.abc import Iterator
from itertools import groupby

from calcseal.record import Baseline, Change

_HEADINGS = {
    "verdict": "Verdicts that flipped",
    "added": "Added",
    "removed": "Removed",
    "point": "Open points, and checks that did not run",
    "input": "Inputs",
    "formula": "Formulas",
    "result": "Results",
    "utilization": "Utilizations",
    "text": "Wording only",
}


def change_lines(baseline: Baseline) -> Iterator[str]:
    for kind, changes in groupby(baseline.changes, lambda change: change.kind):
        yield _HEADINGS[kind]
        yield from (f"  {_change(change)}" for change in changes)
        yield ""
    points = sum(change.kind == "point" for change in baseline.changes)
    count = sum(change.kind != "text" for change in baseline.changes) - points
    since = f" since revision {baseline.revision}" if baseline.revision else ""
    design = f"{count:,} change{'' if count == 1 else 's'}" if count else "No change"
    others = f", {'and' if count else 'but'} {points:,} in its open points" if points else ""
    yield f"{design} in the design{since}{others}."


def _change(change: Change) -> str:
    if change.kind == "added":
        return f"{change.title} ({change.sheet}): {change.new}"
    if change.kind == "removed":
        state = ", now ".join(filter(None, [change.old, change.new]))
        return f"{change.title} ({change.sheet}): {state}"
    if change.kind == "point":
        return f"{change.title}: {change.name} [{' -> '.join(filter(None, [change.old, change.new]))}]"
    place = ": ".join(filter(None, [change.title, change.name]))
    if change.old is None:
        return f"{place}: added: {change.new}"
    if change.new is None:
        return f"{place}: removed: {change.old}"
    return f"{place}: {change.old} -> {change.new}"
