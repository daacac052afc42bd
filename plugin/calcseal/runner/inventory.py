"""What collection found: the chapters, every calc that could have run, and the files behind them."""

from __future__ import annotations

import inspect
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from importlib.util import resolve_name
from itertools import islice
from pathlib import Path
from types import ModuleType
from typing import Any, ClassVar

import pytest

from calcseal.authorship import is_authored
from calcseal.capture.model.blocks import FUNCTIONS, asserts, callees, may_check
from calcseal.capture.model.sites import SITES
from calcseal.capture.model.source import split_docstring, title_from
from calcseal.record import Chapter, Problem
from calcseal.record.verdict import family_of
from calcseal.review.published import as_published
from calcseal.runner.discovery import relative

_IMPORT = re.compile(r"^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]*(\([^)]*\)|.*)", re.MULTILINE)


@dataclass
class Findings:
    """Keyed by node id, or by the path from rootdir."""

    # A workbook is no text, and older versions of pydantic do not hand their settings down to a dataclass.
    __pydantic_config__: ClassVar[Any] = {"ser_json_bytes": "base64", "val_json_bytes": "base64"}

    chapters: dict[str, Chapter] = field(default_factory=dict)
    calcs: dict[str, str] = field(default_factory=dict)
    """In the order in which they are written; the value is the file."""
    selected: set[str] = field(default_factory=set)
    marked_for_sensitivity: set[str] = field(default_factory=set)
    problems: dict[str, Problem] = field(default_factory=dict)
    skipped: dict[str, str] = field(default_factory=dict)
    """Whole files and classes, with the reason."""
    sources: dict[str, bytes] = field(default_factory=dict)
    functions: set[str] = field(default_factory=set)
    """The library functions that modules and fixtures used."""
    read: dict[str, str] = field(default_factory=dict)
    """The SHA-256 of each file that a calc opened for itself. These are not attached."""
    packages: set[str] = field(default_factory=set)
    """The installed packages that the sources import, by the names that they are imported by."""
    members: dict[str, tuple[str, int, str, list[str]]] = field(default_factory=dict)
    """For each `rows(...)`: its file and line, the name of the export, and its members."""
    taken: set[tuple[str, str]] = field(default_factory=set)
    """The key in `members`, and a member that a calc looked up."""
    failed_tests: dict[str, int] = field(default_factory=dict)
    """The line of the first test that failed, in each file that is no calc file."""
    instrumented: set[str] = field(default_factory=set)
    checks: set[tuple[str, int, int]] = field(default_factory=set)
    """The file, line and column of each statement that makes a check, or calls a function that does."""
    calls: set[tuple[str, int, int, str, str, str]] = field(default_factory=set)
    """One of those places, the functions round it as "a.b", and the file and name of one that it may call."""
    reached: set[tuple[str, int, int]] = field(default_factory=set)
    """Those of every statement that ran."""
    passed_by: set[tuple[str, int, int, str]] = field(default_factory=set)
    """Those of each `if` that passed by checks, with what they would have done."""
    starts: dict[str, int] = field(default_factory=dict)
    """By family: the line of the calc's `def`."""
    written_with_checks: dict[str, int] = field(default_factory=dict)
    """By family: the line of the first check in the calc's own body."""

    def update(self, other: Findings) -> None:
        for name, mine in vars(self).items():
            mine.update(getattr(other, name))


class Inventory:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.findings = Findings()
        self._modules: list[ModuleType] = []
        self._first_site = len(SITES)
        FUNCTIONS.clear()  # of an earlier run in this process

    def describe_chapter(self, path: Path, docstring: str | None) -> None:
        file = relative(path, self.root)
        title, text = split_docstring(docstring, title_from(path.stem))
        self.findings.chapters[file] = Chapter(file=file, title=title, text=text)

    def add_module(self, module: ModuleType, path: Path, source: bytes) -> None:
        """`source` is the very text that ran."""
        self.findings.sources[relative(path, self.root)] = source
        self.findings.instrumented.add(relative(path, self.root))
        self._modules.append(module)
        for folder in path.parents:
            if folder.is_relative_to(self.root):
                self.add_file(folder / "conftest.py")

    def add_calc(self, item: pytest.Function) -> None:
        code = getattr(inspect.unwrap(item.function), "__code__", None)
        if code is None or (family := family_of(item.nodeid)) in self.findings.starts:
            return
        blocks = (
            block for block in FUNCTIONS.get(code.co_name, ()) if block.head.source.path == code.co_filename
        )
        if (block := next((b for b in blocks if b.head.line >= code.co_firstlineno), None)) is not None:
            self.findings.starts[family] = block.head.line
            own = (site.line for site in block.sites() if asserts(site) and site.scope is block.head.scope)
            self.findings.written_with_checks.update((family, line) for line in islice(own, 1))

    def add_coverage(self) -> None:
        """Which of the author's statements ran in this process."""
        files: dict[str, str] = {}
        for site in SITES[self._first_site :]:
            if site.source.is_authored:
                path = site.source.path
                place = (
                    files.get(path) or files.setdefault(path, relative(Path(path), self.root)),
                    site.line,
                    site.column,
                )
                if site.reached:
                    self.findings.reached.add(place)
                if site.skipped is not None:
                    self.findings.passed_by.add((*place, site.skipped))
                if may_check(site):
                    self.findings.checks.add(place)
                    caller = site.scope.path if site.scope else ""
                    for other, name in callees(site):
                        self.findings.calls.add((*place, caller, relative(Path(other), self.root), name))

    def add_tables(self) -> None:
        """Of forces, with the members that were looked up in this process."""
        tables = getattr(sys.modules.get("calcseal.inputs.forces"), "TABLES", [])
        while tables:
            table = tables.pop()
            members = table.members
            key = sha256(repr((table.name, members)).encode()).hexdigest()
            place = relative(Path(table.place[0]), self.root), table.place[1], table.name, members
            self.findings.members[key] = min(place, self.findings.members.get(key, place))
            self.findings.taken.update((key, member) for member in table.taken)

    def add_read(self, path: Path) -> None:
        name = relative(path, self.root)
        if name not in self.findings.sources:
            self.findings.read[name] = sha256(as_published(name, path.read_bytes())).hexdigest()

    def add_file(self, path: Path) -> bool:
        """Whether it is new."""
        name = relative(path, self.root)
        if name in self.findings.sources or not path.is_file():
            return False
        self.findings.sources[name] = path.read_bytes()
        return True

    def add_imports(self, importer: ModuleType | None = None) -> None:
        """The user's other modules that this one, or any so far, imports directly or not."""
        pending = list(self._modules) if importer is None else [importer]
        while pending:
            module = pending.pop()
            source = self.findings.sources[relative(Path(module.__file__ or ""), self.root)]
            for name in _imported_names(source.decode(errors="replace"), module.__package__):
                path = Path(getattr(sys.modules.get(name), "__file__", None) or "")
                if path.suffix == ".py" and is_authored(path) and self.add_file(path):
                    pending.append(sys.modules[name])
                elif path.is_absolute() and not is_authored(path):
                    self.findings.packages.add(name.partition(".")[0])


def _imported_names(source: str, package: str | None) -> Iterator[str]:
    for base, listed in _IMPORT.findall(source):
        names = re.findall(r"[\w.]+", listed)
        if not base:
            yield from names
        elif package or not base.startswith("."):
            try:
                base = resolve_name(base, package)
            except ImportError:
                continue
            yield base
            yield from (f"{base}.{name}" for name in names)
