"""The entries of a sheet, call or pass, and the folding of long loops."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from calcseal.capture.model.entries import Entry
from calcseal.capture.model.sites import Site

LISTED_IN_FULL = (20, 6, 3)
"""The most passes or calls that are all listed: at the top, nested once, and nested deeper."""
_LISTED_FAILURES = 10
_LISTED_FAILING_ROWS = 3

_ROUNDING = 1e-12

Severity = tuple[bool, float]
Identity = Site | str | None
"""Of a check: its statement or, as a library may have several statements for one limit state, its label."""


def severity_of(passed: bool, utilization: float | None) -> Severity:
    return not passed, -1.0 if utilization is None else utilization


class Group:
    """The entries of a sheet, a call or one pass of a loop."""

    __slots__ = (
        "failed",
        "has_point",
        "head",
        "is_detailing",
        "items",
        "mark",
        "nesting",
        "parent",
        "passed",
        "rows",
    )

    def __init__(self, parent: Group | None = None, head: Entry | None = None) -> None:
        self.parent = parent
        self.head = head
        self.items: list[Entry | Series] = []
        self.mark = 0
        """Where the current statement's items begin."""
        self.nesting: int = 0 if parent is None else parent.nesting
        self.rows: RowSeries | None = None if parent is None else parent.rows
        """The innermost loop over rows that it is in."""
        self.passed = self.failed = 0
        self.has_point = False
        self.is_detailing: bool = parent is not None and parent.is_detailing
        """It is within a call or a loop that has that tag."""

    def count_check(self, passed: bool, times: int = 1) -> None:
        group: Group | None = self
        while group is not None:
            group.passed += times * passed
            group.failed += times * (not passed)
            group = group.parent

    def mark_point(self, marker: Entry) -> None:
        self.items.append(marker)
        group: Group | None = self
        while group is not None:
            group.has_point = True
            group = group.parent

    def insert_before_statement(self, entry: Entry) -> None:
        self.items.insert(self.mark, entry)
        self.mark += 1

    def insert_among_leading_inputs(self, entry: Entry) -> None:
        is_input = (isinstance(item, Entry) and item.kind == "input" for item in self.items[: self.mark])
        self.items.insert(sum(takewhile(bool, is_input)), entry)
        self.mark += 1

    def entries(self) -> Iterator[Entry]:
        if self.head is not None:
            yield self.head
        for item in self.items:
            if isinstance(item, Entry):
                yield item
            else:
                yield from item.entries()


@dataclass(slots=True)
class Gap:
    count: int = 0
    passed: int = 0
    failed: int = 0

    def __add__(self, other: Gap) -> Gap:
        return Gap(self.count + other.count, self.passed + other.passed, self.failed + other.failed)


class Series:
    """The passes of a loop, or the calls made by one statement.

    Once it is long, it keeps the first few, the latest, the one that governs each check, the first
    failures and those in which a point was raised.
    """

    __slots__ = (
        "_failures",
        "_first",
        "_governing",
        "_latest",
        "_limit",
        "count",
        "note",
        "of",
        "owner",
        "parts",
    )

    def __init__(self, owner: Group, of: str) -> None:
        self.owner = owner
        self.of = of
        self.parts: list[Group | Gap] = []
        self.count = 0
        self.note: str | None = None
        """For the first pass that is listed."""
        self._limit = LISTED_IN_FULL[min(owner.nesting, len(LISTED_IN_FULL) - 1)]
        self._first = 3 if owner.nesting == 0 else 1
        self._latest: Group | None = None
        self._governing: dict[tuple[Identity, int], tuple[Severity, Group]] = {}
        """By check, and how often it had run before in the same group."""
        self._failures: list[Group] = []
        owner.items.append(self)

    def open(self, head: Entry | None) -> Group:
        if self._latest is not None:
            self._rank(self._latest, min(_LISTED_FAILURES, self._limit))
        self.count += 1
        if self.count > self._limit:
            self._fold()
        group = self._latest = Group(self.owner, head)
        group.nesting += self.of == "passes" or self.count > 1
        self.parts.append(group)
        return group

    def skip(self, labels: Sequence[str | None] = ()) -> None:
        """Count a call whose working is not recorded, and the checks with these labels that it passed."""
        gap = self._gap()
        gap.count += 1
        gap.passed += len(labels)
        self.owner.count_check(True, len(labels))
        if labels and self.owner.rows is not None:
            self.owner.items.append(Entry("outranked", value=labels, listed=False))

    def _gap(self) -> Gap:
        last = self.parts[-1] if self.parts else None
        if not isinstance(last, Gap):
            self.parts.append(last := Gap())
        return last

    def listed(self) -> list[Group | Gap]:
        return self.parts

    def entries(self) -> Iterator[Entry]:
        for part in self.parts:
            if isinstance(part, Group):
                yield from part.entries()

    def _rank(self, group: Group, most_failures: int) -> None:
        if not (group.passed or group.failed):
            return
        for key, check in _checks_of(group, Counter()):
            severity = severity_of(check.fields["passed"], check.fields.get("utilization"))
            if key not in self._governing or severity > self._governing[key][0]:
                self._governing[key] = severity, group
        if group.failed and len(self._failures) < most_failures:
            self._failures.append(group)

    def _fold(self) -> None:
        governing = [group for _, group in self._governing.values()]
        kept = self.parts[: self._first]
        for part in self.parts[self._first :]:
            if isinstance(part, Group):
                if part in governing or part.has_point or part in self._failures:
                    kept.append(part)
                    continue
                part = _folded(part)
            if isinstance(gap := kept[-1], Gap):
                kept[-1] = gap + part
            else:
                kept.append(part)
        self.parts = kept


class RowSeries(Series):
    """The passes over a member's rows. It keeps the row that governs each check, and the first failures."""

    __slots__ = ("_rest",)

    def __init__(self, owner: Group, of: str) -> None:
        super().__init__(owner, of)
        self._rest = Gap()

    def open(self, head: Entry | None) -> Group:
        self.close()
        self.count += 1
        group = self._latest = Group(self.owner, head)
        group.nesting += 1
        group.rows = self
        self.parts.append(group)
        return group

    @property
    def has_checks(self) -> bool:
        return bool(self._governing)

    def outranks(self, checks: Iterable[tuple[str | None, float]]) -> bool:
        """Whether earlier rows govern all of a library's next checks, given by label and utilization."""
        seen: Counter[Identity] = Counter()
        if self._latest is not None and (self._latest.passed or self._latest.failed):
            list(_checks_of(self._latest, seen))
        for label, utilization in checks:
            held = None if label is None else self._governing.get((label, seen[label]))
            if held is None or not severity_of(True, utilization * (1 - _ROUNDING)) <= held[0]:
                return False
            seen[label] += 1
        return True

    def _gap(self) -> Gap:
        return self._rest

    def close(self) -> None:
        """Rank the latest pass, and fold whichever no longer governs."""
        group, self._latest = self._latest, None
        if group is None:
            return
        self._rank(group, _LISTED_FAILING_ROWS)
        governing = [other for _, other in self._governing.values()] or self.parts[:1]
        kept: list[Group | Gap] = []
        for part in self.parts:
            if isinstance(part, Group) and (part in governing or part.has_point or part in self._failures):
                kept.append(part)
            elif isinstance(part, Group):
                self._rest += _folded(part)
        self.parts = kept

    def listed(self) -> list[Group | Gap]:
        self.close()
        return [*self.parts, *[self._rest] * bool(self._rest.count)]


def _checks_of(group: Group, seen: Counter[Identity]) -> Iterator[tuple[tuple[Identity, int], Entry]]:
    """Each that is recorded, with how often it had run before. `seen` counts the unrecorded ones too."""
    for entry in group.entries():
        if entry.kind == "outranked":
            seen.update(entry.value)
        elif entry.kind == "check":
            site = entry.trace.site if entry.trace else None
            identity = site if site is None or site.source.is_authored else entry.fields["label"] or site
            yield (identity, seen[identity]), entry
            seen[identity] += 1


def _folded(group: Group) -> Gap:
    for entry in group.entries():
        entry.folded = True
        entry.trace = entry.result_of = None  # or each pass would keep the one before it alive
    return Gap(1, group.passed, group.failed)
